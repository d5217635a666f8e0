/** puzz.link URLs: PREFIX?TYPE/[v:NAME/][FLAGS/]WIDTH/HEIGHT/BODY. */

import type { PuzzlinkCode } from "../../puzzles/codes.js";
import { kindsWith } from "../../puzzles/kinds/index.js";
import { newGrid, type Puzzle, type PuzzleKind, type Variant } from "../../puzzles/puzzle.js";
import { listing } from "../../puzzles/wording.js";
import { InputError, quote } from "../../support/errors.js";
import { type Notify, omission } from "../../support/notes.js";
import { puzzleOfData, reporterOf } from "./own-codes.js";

const LINKED = kindsWith(({ puzzlink }) => puzzlink);
const typesOf = (kind: PuzzleKind | undefined): readonly string[] => kind?.puzzlink?.types ?? [];
const BARE_LINK = `(${LINKED.flatMap(typesOf).join("|")})\\w*/(\\S+/)?\\d+/\\d+(/\\S*)?`;
const LINK = new RegExp(`^(https?://\\S+|[^\\s?]+\\?pzprv3\\S+|[^\\s?]+\\?\\S+/\\d+/\\d+\\S*|${BARE_LINK})$`, "i");

export const isPuzzlinkUrl = (text: string): boolean => LINK.test(text);

/** The kind that was asked for comes first, if it has the type. */
export function kindOfType(type: string, asked?: PuzzleKind): { kind: PuzzleKind; code: PuzzlinkCode } {
  const name = type.toLowerCase().replace(/_(edit|play)$/, "");
  const kind = [asked, ...LINKED].find((each) => typesOf(each).includes(name));
  if (kind?.puzzlink) return { kind, code: kind.puzzlink };
  throw new InputError(
    `unknown puzzle type ${quote(type)}: expected ${listing(
      LINKED.map((each) => typesOf(each)[0]),
      "or",
    )}`,
  );
}

export function variantOfFlags({ name, variant: own, puzzlink }: PuzzleKind, flags: string): Variant | undefined {
  const stray = [...flags].find((flag) => flag !== own?.flag && !puzzlink?.idleFlags?.includes(flag));
  if (stray) throw new InputError(`the flag ${quote(stray)} is not known for ${name}`);
  return own && flags.includes(own.flag) ? own.name : undefined;
}

/** The puzzle, or the text of the saved game that the URL holds. */
export function readPuzzlinkUrl(url: string, notify: Notify, asked?: PuzzleKind): Puzzle | string {
  // Only %-escapes are undone: form decoding would turn "+" into a space.
  const query = url
    .slice(url.indexOf("?") + 1)
    .replace(/%(?!23)([0-7][0-9a-f])/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)))
    .replace(/^(\w+=[^&/]*&)+/, "")
    .replace(/^(?!pzprv3)(.*?)([#&].*|=)$/, "$1")
    .replaceAll("%23", "#");
  const [typeName, ...parts] = query.split("/");
  if (typeName.startsWith("pzprv3")) return query.replaceAll("/", "\n").replaceAll("_", " ");
  if (!/^\w+$/.test(typeName))
    throw new InputError(
      "this link does not hold its puzzle, and nothing is fetched: type the grid, or use a puzz.link URL",
    );
  const { kind, code } = kindOfType(typeName, asked);
  if (parts[0]?.startsWith("v:"))
    notify(omission(`the URL announces a variant (${quote(parts.shift() ?? "")}), whose extra rules are not applied`));
  const variant = variantOfFlags(kind, /^\d*$/.test(parts[0] ?? "") ? "" : (parts.shift() ?? ""));
  const [width, height, ...body] = parts;
  if (!/^\d+$/.test(width ?? "") || !/^\d+$/.test(height ?? "")) {
    throw new InputError("expected a URL that ends in TYPE/WIDTH/HEIGHT/BODY");
  }
  const grid = newGrid(kind, Number(height), Number(width));
  const data = code.read(body.join("/").replace(/\/+$/, ""), { ...reporterOf(notify), grid });
  return { ...puzzleOfData(kind, data, grid), ...(variant && { variant }) };
}

export function writePuzzlinkUrl(puzzle: Puzzle, notify: Notify): string {
  const { kind, grid, variant } = puzzle;
  if (!kind.puzzlink) throw new InputError(`puzz.link has no ${kind.name} puzzles`);
  const body = kind.puzzlink.write(puzzle, { ...reporterOf(notify), grid });
  const path = [kind.puzzlink.types[0], ...(variant ? [kind.variant?.flag] : []), grid.columns, grid.rows, body];
  return `https://puzz.link/p?${path.join("/")}`;
}

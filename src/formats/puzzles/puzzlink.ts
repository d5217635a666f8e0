/** puzz.link URLs: PREFIX?TYPE/[v:NAME/][FLAGS/]WIDTH/HEIGHT/BODY. */

import { KINDS } from "../../puzzles/kinds/index.js";
import { EMPTY, newGrid, type Puzzle, type PuzzleKind, type Variant } from "../../puzzles/puzzle.js";
import { InputError, quote } from "../../support/errors.js";
import { type Notify, omission } from "../../support/notes.js";

const CODES = Object.values(KINDS).flatMap((kind) =>
  kind.traits?.puzzlink ? { kind, code: kind.traits.puzzlink } : [],
);
const BARE_LINK = `(${CODES.flatMap(({ code }) => code.types).join("|")})\\w*/(\\S+/)?\\d+/\\d+(/\\S*)?`;
const LINK = new RegExp(`^(https?://\\S+|[^\\s?]+\\?pzprv3\\S+|[^\\s?]+\\?\\S+/\\d+/\\d+\\S*|${BARE_LINK})$`, "i");

export const isPuzzlinkUrl = (text: string): boolean => LINK.test(text);

export function kindOfType(type: string): (typeof CODES)[number] {
  const known = CODES.find(({ code }) => code.types.includes(type.toLowerCase().replace(/_(edit|play)$/, "")));
  if (known) return known;
  const types = CODES.map(({ code }) => code.types[0]);
  throw new InputError(
    `unknown puzzle type ${quote(type)}: expected ${types.slice(0, -1).join(", ")} or ${types.at(-1)}`,
  );
}

export function variantOfFlags({ name, traits }: PuzzleKind, flags: string): Variant | undefined {
  const own = traits?.variant;
  const stray = [...flags].find((flag) => flag !== own?.flag && !traits?.puzzlink?.idleFlags?.includes(flag));
  if (stray) throw new InputError(`the flag ${quote(stray)} is not known for ${name}`);
  return own && flags.includes(own.flag) ? own.name : undefined;
}

/** The puzzle, or the text of the saved game that the URL holds. */
export function readPuzzlinkUrl(url: string, notify: Notify): Puzzle | string {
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
  const { kind, code } = kindOfType(typeName);
  if (parts[0]?.startsWith("v:"))
    notify(omission(`the URL announces a variant (${quote(parts.shift() ?? "")}), whose extra rules are not applied`));
  const variant = variantOfFlags(kind, /^\d*$/.test(parts[0] ?? "") ? "" : (parts.shift() ?? ""));
  const [width, height, body = "", ...extra] = parts;
  if (!/^\d+$/.test(width ?? "") || !/^\d+$/.test(height ?? "") || extra.some((part) => part !== "")) {
    throw new InputError("expected a URL that ends in TYPE/WIDTH/HEIGHT/BODY");
  }
  const grid = newGrid(kind, Number(height), Number(width));
  const found = code.read(body, notify);
  if (found.some((clue, cell) => cell >= grid.size && clue !== EMPTY)) {
    throw new InputError(`the URL has clues beyond its ${grid.rows}×${grid.columns} board`);
  }
  return { kind, grid, clues: grid.cells.map((cell) => found[cell] ?? EMPTY), ...(variant && { variant }) };
}

export function writePuzzlinkUrl({ kind, grid, clues, variant }: Puzzle): string {
  const { puzzlink, variant: own } = kind.traits ?? {};
  if (!puzzlink) throw new InputError(`puzz.link has no ${kind.name} puzzles`);
  const path = [puzzlink.types[0], ...(variant ? [own?.flag] : []), grid.columns, grid.rows, puzzlink.write(clues)];
  return `https://puzz.link/p?${path.join("/")}`;
}

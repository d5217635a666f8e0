/** puzz.link URLs: PREFIX?TYPE/[v:NAME/][FLAGS/]WIDTH/HEIGHT/BODY. */

import { arrowOf } from "../../puzzles/kinds/yajilin.js";
import { KINDS, type KindName } from "../../puzzles/kinds.js";
import type { Variant } from "../../puzzles/puzzle.js";
import { EMPTY, newGrid, type Puzzle, VARIANTS } from "../../puzzles/puzzle.js";
import { InputError, quote } from "../../support/errors.js";
import type { Notify } from "../text.js";
import { refuseUnwritable, runLengths } from "./runs.js";

const TYPES = new Map<string, KindName>([
  ["mashu", "masyu"],
  ["masyu", "masyu"],
  ["pearl", "masyu"],
  ["yajilin", "yajilin"],
  ["yajirin", "yajilin"],
  ["yinyang", "yinyang"],
  ["tatamibari", "tatamibari"],
]);
const STONES = [EMPTY, "w", "b"];
const SHAPES = new Map(Object.entries({ 1: "|", 2: "-", 3: "+", ".": "?" }));
/** By the URL's direction digit. */
const ARROWS = " nswe";

export const isPuzzlinkUrl = (text: string): boolean =>
  /^(https?:\/\/\S+|[^\s?]+\?pzprv3\S+|[^\s?]+\?\S+\/\d+\/\d+\S*|(mashu|masyu|pearl|yaji[lr]in|yinyang|tatamibari)\w*\/(\S+\/)?\d+\/\d+(\/\S*)?)$/i.test(
    text,
  );

export function kindOfType(type: string): KindName {
  const name = TYPES.get(type.toLowerCase().replace(/_(edit|play)$/, ""));
  if (name) return name;
  throw new InputError(`unknown puzzle type ${quote(type)}: expected mashu, yajilin, yinyang or tatamibari`);
}

export function variantOfFlags(name: KindName, flags: string): Variant | undefined {
  const own = (Object.keys(VARIANTS) as Variant[]).find((variant) => VARIANTS[variant].kind === name);
  // Yajilin's b only changes how clues are drawn.
  const stray = [...flags].find(
    (flag) => !(own && flag === VARIANTS[own].flag) && !(name === "yajilin" && flag === "b"),
  );
  if (stray) throw new InputError(`the flag ${quote(stray)} is not known for ${name}`);
  return own && flags.includes(VARIANTS[own].flag) ? own : undefined;
}

/** `count` is NaN where it is unknown. */
export function arrowClueOf(direction: number, count: number, notify: Notify): string {
  if (Number.isNaN(count)) return "?";
  if (direction === 0) notify(`a clue ${count} has no arrow, so it counts nothing and only blocks its cell`);
  return direction === 0 ? "?" : count + ARROWS[direction];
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
  const name = kindOfType(typeName);
  if (parts[0]?.startsWith("v:"))
    notify(`the URL announces a variant (${quote(parts.shift() ?? "")}), whose extra rules are not applied`);
  const variant = variantOfFlags(name, /^\d*$/.test(parts[0] ?? "") ? "" : (parts.shift() ?? ""));
  const [width, height, body = "", ...extra] = parts;
  if (!/^\d+$/.test(width ?? "") || !/^\d+$/.test(height ?? "") || extra.some((part) => part !== "")) {
    throw new InputError("expected a URL that ends in TYPE/WIDTH/HEIGHT/BODY");
  }
  const kind = KINDS[name];
  const grid = newGrid(kind, Number(height), Number(width));
  const read = name === "yajilin" ? readArrows : name === "tatamibari" ? readShapes : readStones;
  const found = read(body, notify);
  if (found.some((clue, cell) => cell >= grid.size && clue !== EMPTY)) {
    throw new InputError(`the URL has clues beyond its ${grid.rows}×${grid.columns} board`);
  }
  return { kind, grid, clues: grid.cells.map((cell) => found[cell] ?? EMPTY), ...(variant && { variant }) };
}

function tokensOf(body: string, token: RegExp): RegExpExecArray[] {
  const tokens = [...body.matchAll(token)];
  const length = tokens.reduce((total, [text]) => total + text.length, 0);
  if (length === body.length) return tokens;
  throw new InputError(
    `unexpected ${quote(body.slice(length, length + 4))} at character ${length + 1} of the URL's body`,
  );
}

const skipped = (count: number): string[] => new Array<string>(count).fill(EMPTY);

const readStones = (body: string): string[] =>
  tokensOf(body, /[0-9a-q]/gy).flatMap(([digit]) =>
    [9, 3, 1].map((place) => STONES[Math.floor(Number.parseInt(digit, 27) / place) % 3]),
  );

const readShapes = (body: string): string[] =>
  tokensOf(body, /[123.g-z]/gy).flatMap(([symbol]) => SHAPES.get(symbol) ?? skipped(Number.parseInt(symbol, 36) - 15));

const readArrows = (body: string, notify: Notify): string[] =>
  tokensOf(body, /[a-z+]|([0-4])([0-9a-f.])|([5-9])([0-9a-f]{2})|-([0-4])([0-9a-f]{3})/gy).flatMap(
    ([text, ...groups]) => {
      if (text.length === 1) return text === "+" ? "?" : skipped(Number.parseInt(text, 36) - 9);
      const [digit, count] = groups.filter((group) => group !== undefined);
      return arrowClueOf(Number(digit) % 5, Number.parseInt(count, 16), notify);
    },
  );

function arrowToken(clue: string): string {
  const count = arrowOf(clue)?.count;
  if (count === undefined) return "0.";
  if (count > 0xfff) throw new InputError(`a URL cannot hold the count ${count}`);
  const direction = ARROWS.indexOf(clue[clue.length - 1]);
  return (count < 16 ? direction : count < 256 ? direction + 5 : `-${direction}`) + count.toString(16);
}

export function writePuzzlinkUrl({ kind, grid, clues, variant }: Puzzle): string {
  refuseUnwritable(kind, clues, "a puzz.link URL");
  let body = "";
  if (kind === KINDS.yajilin) body = runLengths(clues, "a", arrowToken);
  else if (kind === KINDS.tatamibari) {
    const symbols = new Map([...SHAPES].map(([symbol, clue]) => [clue, symbol]));
    body = runLengths(clues, "g", (clue) => symbols.get(clue) ?? "");
  } else if (kind === KINDS.masyu || kind === KINDS.yinyang) {
    for (let cell = 0; cell < grid.size; cell += 3) {
      body += [0, 1, 2].reduce((digit, i) => 3 * digit + STONES.indexOf(clues[cell + i] ?? EMPTY), 0).toString(27);
    }
  } else throw new InputError(`puzz.link has no ${kind.name} puzzles`);
  return `https://puzz.link/p?${kind === KINDS.masyu ? "mashu" : kind.name}/${variant ? `${VARIANTS[variant].flag}/` : ""}${grid.columns}/${grid.rows}/${body}`;
}

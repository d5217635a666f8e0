/** A user's own alphabet, as in `0=b,1=w,_=.`: the file's symbol, then ours. */

import { EMPTY, type PuzzleKind } from "../../puzzles/puzzle.js";
import { InputError, quote } from "../../support/errors.js";
import { sum } from "../../support/lists.js";
import { RECOGNISED } from "./alphabet.js";
import { SIZE_HEADER } from "./table.js";

export type Symbols = ReadonlyMap<string, string>;

export function symbolsOf(given: string | Readonly<Record<string, string>>): Symbols {
  const pairs = typeof given === "string" ? [...given.matchAll(/(.[^=,]*)=([^,]+)(?:,|$)/guy)] : undefined;
  if (pairs && (pairs.length === 0 || sum(pairs.map(([text]) => text.length)) !== given.length)) {
    throw new InputError(
      `--symbols takes pairs of the file's symbol and ours, as in 0=b,1=w,_=. and not ${quote(String(given))}`,
    );
  }
  const symbols = new Map<string, string>();
  for (const [theirs, ours] of pairs?.map(([, ...pair]) => pair) ?? Object.entries(given)) {
    const symbol = theirs.trim() || " ";
    if (symbols.has(symbol)) throw new InputError(`--symbols gives ${quote(symbol)} twice`);
    symbols.set(symbol, String(ours).trim().toLowerCase());
  }
  return symbols;
}

export function checkSymbols(symbols: Symbols, kind: PuzzleKind | undefined): void {
  const kinds = kind ? [kind] : RECOGNISED;
  const isBuiltIn = (token: string): boolean => token === EMPTY || kinds.some(({ clueToken }) => clueToken.test(token));
  const stray = [...symbols.values()].find((token) => !isBuiltIn(token));
  if (stray !== undefined)
    throw new InputError(
      `--symbols names ${quote(stray)}, which is neither . nor a clue of ${kind?.name ?? "any kind"}`,
    );
}

/** Letter case matters only where the list itself has both. */
export const translatedCell = (symbols: Symbols, cell: string): string =>
  symbols.get(cell) ?? symbols.get(cell.toLowerCase()) ?? symbols.get(cell.toUpperCase()) ?? cell;

/** The text with our symbols in the rows of its grid. A title, a comment or a header is left as it is. */
export function translated(text: string, symbols: Symbols): string {
  const escaped = [...symbols.keys()]
    .sort((a, b) => b.length - a.length)
    .map((symbol) => symbol.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  const known = new RegExp(escaped.join("|"), "giu");
  const isRow = (line: string): boolean => {
    const others = line.replace(known, "").replace(/[\s,;"._*|=/-]/g, "");
    const isComment = /^\s*(#|\/\/)/.test(line) && others !== "";
    return (
      line !== "" && !isComment && (2 * others.length <= line.replace(/\s/g, "").length || !/\p{L}{4}/u.test(others))
    );
  };
  const lines = text.split("\n");
  const rows = lines.map((_, i) => i).filter((i) => isRow(lines[i]));
  const header = SIZE_HEADER.exec(lines[rows[0]]?.trim() ?? "");
  const sizes = header && !header[0].startsWith("0") ? [Number(header[1]), Number(header[2] ?? header[1])] : [];
  if (
    rows.length > 2 &&
    sizes.includes(rows.length - 1) &&
    lines[rows[0]].trim().length !== lines[rows[1]].trim().length
  )
    rows.shift();
  const width = symbols.has(" ") ? rows.reduce((most, i) => Math.max(most, [...lines[i]].length), 0) : 0;
  for (const i of rows) {
    const padding = " ".repeat(Math.max(0, width - [...lines[i]].length));
    lines[i] = (lines[i] + padding).replace(known, (symbol) => translatedCell(symbols, symbol));
  }
  return lines.join("\n");
}

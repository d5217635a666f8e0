/** Boards that are not written out: lists of clues, and run lengths. */

import { EMPTY, newGrid } from "../../puzzles/puzzle.js";
import { at, InputError } from "../../support/errors.js";
import { LIMITS } from "../../support/limits.js";
import { range } from "../../support/lists.js";
import type { Line } from "../text.js";
import type { Table } from "./table.js";

const wordsOf = ({ text }: Line): string[] =>
  text
    .toLowerCase()
    .split(/[\s,;()×]+|(?<=^\d+)x(?=\d+$)/)
    .filter((word) => word !== "");
const isNumber = (word: string): boolean => /^\d+$/.test(word);

const emptyRows = (height: number, width: number, line: number): { cells: string[]; line: number }[] => {
  newGrid(undefined, height, width);
  return range(height).map(() => ({ cells: new Array<string>(width).fill(EMPTY), line }));
};

/** The size, perhaps the number of clues, and then `row column value` for each. Nothing if the lines are anything else. */
export function readClueList(lines: readonly Line[], translate: (cell: string) => string): Table | undefined {
  const words = lines.map(wordsOf);
  const start = words.findIndex(({ length }) => length > 2);
  const [size, counted] = start < 0 ? [] : words.slice(0, start);
  const entries = words.slice(start);
  const isEntry = (entry: string[]): boolean => entry.length === 3 && entry.slice(0, 2).every(isNumber);
  if (!size?.every(isNumber) || start > 2 || counted?.every(isNumber) === false || !entries.every(isEntry))
    return undefined;
  const [height, width = height] = size.map(Number);
  // A header over a grid of three columns looks the same.
  const isGrid = start === 1 && [height, width].includes(3) && height * width === 3 * entries.length;
  if (isGrid || size[0].startsWith("0") || height < 2) return undefined;
  if (counted && (counted.length > 1 || Number(counted[0]) !== entries.length)) {
    throw new InputError(`this line promises ${counted.join(" ")} clues, but ${entries.length} follow`, {
      line: lines[1].number,
    });
  }
  const rows = at({ line: lines[0].number }, () => emptyRows(height, width, lines[0].number));
  const hasZero = entries.some(([r, c]) => Number(r) === 0 || Number(c) === 0);
  const base = !hasZero && entries.some(([r, c]) => Number(r) === height || Number(c) === width) ? 1 : 0;
  for (const [i, [r, c, value]] of entries.entries()) {
    const line = lines[start + i].number;
    const row = rows[Number(r) - base];
    const [before, clue] = [row?.cells[Number(c) - base], translate(value)];
    if (before === undefined)
      throw new InputError(`row ${r}, column ${c} is not on the ${height}×${width} board`, { line });
    if (before !== EMPTY && before !== clue)
      throw new InputError(`row ${r}, column ${c} already has another clue`, { line });
    row.cells[Number(c) - base] = clue;
    row.line = line;
  }
  return { rows, note: `read as a list of clues, with rows and columns counted from ${base}` };
}

/** One line of `0`, `1` and the letters `a` to `z` for 1 to 26 empty cells, perhaps after the size. */
export function readRunLengths(lines: readonly Line[]): Table | undefined {
  const match = /^(?:(\d+)(?:\s*[x×,\s]\s*(\d+))?\s*[\s:,;]\s*)?([01a-z]+)$/.exec(
    lines
      .slice(0, 3)
      .map(({ text }) => text)
      .join("\n"),
  );
  if (!match || lines.length > 2) return undefined;
  const [, height, width = height, body] = match;
  // These letters could also be a row of one of our own alphabets.
  if (
    !/[01]/.test(body) ||
    (/^([01x]+|(\d+[nsewudlrv])+|([nsewudlrv]\d+)+)$/.test(body) && !height) ||
    /^[01x]+$/.test(body) ||
    body.length > LIMITS.binarySide ** 2
  )
    return undefined;
  const cells = [...body].flatMap((symbol) =>
    symbol < "a" ? symbol : new Array<string>(Number.parseInt(symbol, 36) - 9).fill(EMPTY),
  );
  const { number: line } = lines[lines.length - 1];
  const [rows, columns] = height ? [Number(height), Number(width)] : [Math.sqrt(cells.length), Math.sqrt(cells.length)];
  if (rows * columns !== cells.length || !Number.isInteger(rows)) {
    const size = height
      ? `${rows}×${columns} has ${rows * columns}`
      : "that is no square: put the size on a line above";
    throw new InputError(`as run lengths this line has ${cells.length} cells, but ${size}`, { line });
  }
  return {
    rows: range(rows).map((r) => ({ cells: cells.slice(r * columns, (r + 1) * columns), line })),
    note: "read as run lengths, where a to z stand for 1 to 26 empty cells",
  };
}

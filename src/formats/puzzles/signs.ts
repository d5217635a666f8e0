/** Tango and Binairo+ grids: cells at the even positions of the even lines, with `=` or `x` between them. */

import type { Grid } from "../../puzzles/grid.js";
import { type Puzzle, rowsOf, type Sign } from "../../puzzles/puzzle.js";
import { InputError, quote } from "../../support/errors.js";
import { ascending, range } from "../../support/lists.js";
import { doubt, type Notify } from "../../support/notes.js";
import { contentLines, type Line } from "../text.js";
import { type Row, ShapeError, type Sheet, separatorOf, type Table } from "./table.js";

const SIGN = /^[=x×≠]$/;
const NO_SIGN = /^[ |.+_-]?$/;

/** Nothing if the sheet is an ordinary grid. */
export function readSigns({ lines, title }: Sheet): { table: Table; signs: Sign[] } | undefined {
  const body =
    /^\s*([3-8]|1[2-8]|\d+[ x]\d+)\s*$/.test(lines[0].text) && lines[1]?.text.length > 6 ? lines.slice(1) : lines;
  const text = body.map((line) => line.text.toLowerCase()).join("\n");
  const isCertain = /[=≠]/.test(text);
  // "x" is also a value and "|" a clue, so without "=" they must stand beside other values, and in the right places.
  if (
    !isCertain &&
    !(/[x×|]/.test(text) && (/[01sm☀☼☾☽🌞🌙]/u.test(text) || /\|.*\n[-x]{3}/.test(text)) && !/\d[nsew]|\+/.test(text))
  ) {
    return undefined;
  }
  try {
    const { rows, signs } = interleaved(positionsOf(body));
    return { table: { rows, title }, signs };
  } catch (error) {
    if (isCertain || !(error instanceof InputError)) throw error;
    return undefined;
  }
}

/** One symbol a position, whether the positions are packed, spaced out or separated. */
function positionsOf(lines: readonly Line[]): Row[] {
  const texts = lines.map((line) => line.text.toLowerCase().trimEnd());
  const separator = separatorOf(texts.slice(0, 1));
  if (separator)
    return texts.map((text, i) => ({ cells: text.split(separator).map((cell) => cell.trim()), line: lines[i].number }));
  const indent = texts.reduce((least, text) => (text ? Math.min(least, text.search(/\S/)) : least), Infinity);
  const rows = texts.map((text, i) => ({ cells: [...text.slice(indent)], line: lines[i].number }));
  const isSpaced = rows.every(({ cells }) => cells.every((symbol, i) => i % 2 === 0 || symbol === " "));
  const hasSignAcross = rows.some(
    ({ cells }, r) => r % 2 === 0 && cells.some((symbol, i) => i % 4 === 2 && /[=≠|]/.test(symbol)),
  );
  const isDoubled = isSpaced && (hasSignAcross || rows[0].cells.length === 2 * rows.length - 1);
  return isDoubled ? rows.map(({ cells, line }) => ({ cells: cells.filter((_, i) => i % 2 === 0), line })) : rows;
}

function interleaved(positions: readonly Row[]): { rows: Row[]; signs: Sign[] } {
  const width = positions[0].cells.length;
  const columns = (width + 1) >> 1;
  // With signs only within the rows, the lines between the rows may be left out.
  const step = positions.length === columns && columns % 2 === 0 ? 1 : 2;
  const last = positions[positions.length - 1];
  if (width % 2 === 0 || (positions.length - 1) % step !== 0) {
    const cause = "a grid with signs has a line between every two rows and a position between every two cells";
    throw new ShapeError(cause, { line: width % 2 === 0 ? positions[0].line : last.line });
  }
  const rows: Row[] = [];
  const signs: Sign[] = [];
  for (const [y, { cells, line }] of positions.entries()) {
    const isRow = y % step === 0;
    if (isRow ? cells.length !== width : cells.length > width) {
      throw new ShapeError(`this line has ${cells.length} positions, but the first has ${width}`, { line });
    }
    if (isRow) rows.push({ cells: cells.filter((_, x) => x % 2 === 0), line });
    for (const [x, symbol] of cells.entries()) {
      if ((isRow && x % 2 === 0) || NO_SIGN.test(symbol)) continue;
      if (!SIGN.test(symbol) || (!isRow && x % 2 === 1)) {
        throw new InputError(
          `unexpected ${quote(symbol)} at position ${x + 1}: only = or x may stand between two cells`,
          { line },
        );
      }
      const from = (rows.length - 1) * columns + (x >> 1);
      signs.push({ from, to: from + (isRow ? 1 : columns), equal: symbol === "=" });
    }
  }
  if (signs.length === 0) throw new InputError("expected a sign");
  return { rows, signs };
}

export function writeWithSigns({ grid, clues, signs = [] }: Puzzle): string {
  const lines = rowsOf(grid, clues, "|").flatMap((row) => [[...row], range(row.length).map(() => "-")]);
  for (const { from, to, equal } of signs) {
    lines[grid.row(from) + grid.row(to)][grid.column(from) + grid.column(to)] = equal ? "=" : "x";
  }
  return lines
    .slice(0, -1)
    .map((line) => line.join(""))
    .join("\n");
}

const NUMBER = "[\\s,;([]*r?(\\d+)[\\s,;c]+(\\d+)[\\s,;)\\]]*";
const MARK = "[\\s,;]*([=x×≠]|!=)[\\s,;:]*";
/** Two cells, with the sign before, between or after them. */
const LISTED_SIGN = new RegExp(
  `^(?:${MARK}${NUMBER}[\\s,;(-]${NUMBER}|${NUMBER}${MARK}${NUMBER}|${NUMBER}[\\s,;(-]${NUMBER}${MARK})$`,
  "i",
);

/** The lines at the end of a text that each list a sign, and the text without them. */
export function withoutListedSigns(text: string): { rest: string; listed: Line[] } {
  const lines = [...contentLines(text)];
  const start = lines.findLastIndex((line) => line.text.length > 40 || !LISTED_SIGN.test(line.text)) + 1;
  const listed = lines.slice(start);
  // A row of five cells may look the same, but has only its own digits.
  if (
    start < 2 ||
    !listed.some((line) => /[=≠3-8]/.test(line.text) || lines[start - 1].text.split(/[\s,;]+/).length !== 5)
  )
    return { rest: text, listed: [] };
  const end =
    /^[a-z ]{4,}:?$/i.test(lines[start - 1].text) && /[ac-ln-rt-vyz]/i.test(lines[start - 1].text) ? start - 1 : start;
  return { rest: text.split("\n", lines[end].number - 1).join("\n"), listed };
}

/** Rows and columns count from `usualBase`, unless only the other way fits the board. */
export function listedSigns(grid: Grid, listed: readonly Line[], notify: Notify, usualBase = 1): Sign[] {
  const numbers = listed.map(({ text }) => (text.match(/\d+/g) ?? []).map(Number));
  const reachesEnd = numbers.some((own) => own.some((number, k) => number === (k % 2 ? grid.columns : grid.rows)));
  const base = numbers.flat().includes(0) ? 0 : reachesEnd ? 1 : usualBase;
  notify(doubt(`the signs are read as row, column, row, column, counted from ${base}`));
  return listed.map(({ text, number: line }, i) => {
    const [from, to] = [0, 2].map((k) => grid.at(numbers[i][k] - base, numbers[i][k + 1] - base)).sort(ascending);
    if (from < 0 || !grid.neighbours(from).includes(to))
      throw new InputError(`a sign stands between two neighbouring cells of the board, and ${quote(text)} does not`, {
        line,
      });
    return { from, to, equal: /(?<!!)=/.test(text) };
  });
}

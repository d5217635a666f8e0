import { COMPASS, type Grid } from "../../puzzles/board/grid.js";
import { KINDS } from "../../puzzles/kinds.js";
import { EMPTY, type Puzzle } from "../../puzzles/puzzle.js";
import { hasLoop } from "../../puzzles/puzzle-ideal.js";
import { InputError, quote } from "../../support/errors.js";
import { decodeText } from "../text.js";
import { readClues } from "./alphabet.js";
import { looksLikeJson, parseJson } from "./read.js";
import { sheetOf, type Table, tableOf, tableOfJson } from "./table.js";

/** An answer's tokens, from a typed grid, a JSON matrix, or a line of `solve --json`. */
export function readAnswer(puzzle: Puzzle, input: string | Uint8Array): string[] {
  const { grid, kind } = puzzle;
  const table = answerTable(decodeText(input), grid);
  const [rows, columns] = [table.rows.length, table.rows[0].cells.length];
  if (rows !== grid.rows || columns !== grid.columns) {
    const cause = `the answer is ${rows}×${columns}, but the puzzle is ${grid.rows}×${grid.columns}`;
    throw new InputError(cause, { line: table.rows[0].line });
  }
  const hasStones = kind === KINDS.binary || kind === KINDS.yinyang;
  const symbols = table.rows.flatMap((row) => row.cells);
  const tokens = hasStones
    ? readClues(table, kind, () => {}).clues
    : symbols.map((symbol, cell) => tokenOf(puzzle, symbol, cell));
  const bad = tokens.findIndex((token) => !kind.answerToken.test(token));
  if (bad < 0) return tokens;
  const cause = `${quote(symbols[bad])} in column ${grid.column(bad) + 1} is not part of a ${kind.name} answer`;
  throw new InputError(cause, { line: table.rows[grid.row(bad)].line });
}

function answerTable(text: string, grid: Grid): Table {
  if (!looksLikeJson(text)) return typedTable(text, grid);
  const json = parseJson(text) as { solutions?: unknown[]; solution?: unknown };
  const matrix = Array.isArray(json) ? json : (json.solution ?? json.solutions?.[0]);
  const isRows = Array.isArray(matrix) && matrix.every((row) => typeof row === "string");
  return isRows ? typedTable(matrix.join("\n"), grid) : tableOfJson(matrix);
}

function typedTable(text: string, grid: Grid): Table {
  // `solve` marks clues with brackets, and ends with its verdict.
  const sheet = sheetOf(text.replace(/\[(.)\]/gu, " $1 ").replace(/^unique: .*/m, ""));
  // Tokens such as "10" or "ns" look like packed cells, so spacing that fits the puzzle is taken at its word.
  const spaced = sheet.lines.map(({ text: row, number }) => ({
    cells: row
      .trim()
      .toLowerCase()
      .split(/[\s,;]+/),
    line: number,
  }));
  const fits = spaced.length === grid.rows && spaced.every(({ cells }) => cells.length === grid.columns);
  return fits ? { rows: spaced } : tableOf(sheet);
}

function tokenOf(puzzle: Puzzle, symbol: string, cell: number): string {
  // The Tatamibari papers put the clue beside the region's number.
  if (puzzle.kind === KINDS.tatamibari) return symbol.replace(/^[-+|]|[-+|]$/, "").replace(/^0+(?=\d)/, "");
  if (!hasLoop(puzzle)) return symbol;
  if (["", "-", "_"].includes(symbol) || (puzzle.kind === KINDS.yajilin && symbol === puzzle.clues[cell])) return EMPTY;
  return [...symbol].sort((a, b) => COMPASS.indexOf(a) - COMPASS.indexOf(b)).join("");
}

import { COMPASS, type Grid } from "../../puzzles/grid.js";
import { PuzzleIdeal, partsOf, sketchOf } from "../../puzzles/ideal.js";
import { Listing } from "../../puzzles/listing.js";
import { BLANKS } from "../../puzzles/parts/alphabet.js";
import { type Progress, progressOfMarks, progressOfTokens } from "../../puzzles/progress.js";
import { EMPTY, HOLE, type Mark, type Puzzle, SHADED, UNDECIDED } from "../../puzzles/puzzle.js";
import { InputError, quote } from "../../support/errors.js";
import { doubt, type NoteOptions, notifierOf } from "../../support/notes.js";
import { isBlocked, readDrawing } from "../draw/cells.js";
import { decodeText } from "../text.js";
import { readClues } from "./alphabet.js";
import { isListOfRecords, looksLikeJson, parseJson } from "./json.js";
import { withoutAliases } from "./own-codes.js";
import { isSavedGameOrLink, type ReadPuzzleOptions, readPuzzle } from "./read.js";
import { symbolsOf, translated } from "./symbols.js";
import { sheetOf, spreadsheetCell, type Table, tableOf, tableOfJson } from "./table.js";

/** An answer or a half-played board: its text, its rows, a saved game, or the marks themselves. */
export type Played = string | Uint8Array | readonly string[] | readonly Mark[];

export function readProgress(
  puzzle: Puzzle,
  played: Played,
  options: Pick<ReadPuzzleOptions, "symbols" | keyof NoteOptions> = {},
): Progress {
  if (Array.isArray(played) && played.every((item) => typeof item !== "string"))
    return progressOfMarks(puzzle, checkedMarks(puzzle, played));
  const text = decodeText(typeof played === "string" || played instanceof Uint8Array ? played : played.join("\n"));
  const list = isListOfRecords(text) && parseJson(text);
  if (Array.isArray(list)) return progressOfMarks(puzzle, checkedMarks(puzzle, list));
  if (isSavedGameOrLink(text)) {
    const saved = readPuzzle(text, { kind: puzzle.kind });
    const isSame = saved.grid.columns === puzzle.grid.columns && saved.clues.join() === puzzle.clues.join();
    if (!isSame) throw new InputError("this is a game of another puzzle");
    return progressOfMarks(puzzle, saved.played ?? []);
  }
  const tokens =
    readDrawing(puzzle, text) ??
    readTokens(puzzle, options.symbols ? translatedAnswer(text, puzzle, options.symbols) : text);
  const unshaded = puzzle.grid.cells.filter((cell) => tokens[cell] === EMPTY && puzzle.clues[cell] === EMPTY);
  if (partsOf(puzzle).shading && !tokens.includes(SHADED) && unshaded.length > 0) {
    notifierOf(options)(doubt("no cell is marked as shaded, so those off the loop are taken to be"));
    for (const cell of unshaded) tokens[cell] = SHADED;
  }
  return progressOfTokens(puzzle, tokens);
}

/** Only stones are written in an answer as they are in its puzzle. */
const translatedAnswer = (text: string, puzzle: Puzzle, symbols: NonNullable<ReadPuzzleOptions["symbols"]>): string =>
  partsOf(puzzle).values && !looksLikeJson(text) ? translated(text, symbolsOf(symbols)) : text;

/** JSON names a cell `r2c3`, and the library numbers it. */
function checkedMarks({ grid }: Puzzle, marks: readonly Mark[]): readonly Mark[] {
  const numberOf = (cell: number | string): number =>
    typeof cell === "string" && /^\w+$/.test(cell) ? grid.cellNamed(cell) : (cell as number);
  const isCell = (cell: number): boolean => Number.isInteger(cell) && cell >= 0 && cell < grid.size;
  return marks.map((mark, i) => {
    const cells = Array.isArray(mark?.cells) ? mark.cells.map(numberOf) : [];
    if (
      [0, 1].includes(mark?.value) &&
      (mark.variable ? cells.length > 0 : [1, 2].includes(cells.length)) &&
      cells.every(isCell)
    )
      return { cells, value: mark.value, ...(mark.variable !== undefined && { variable: mark.variable }) };
    throw new InputError(`mark ${i + 1} must have one or two cells of the board, and the value 0 or 1`);
  });
}

const declaredTokens = (puzzle: Puzzle): string[] => {
  const answer = puzzle.kind.rectangles ? undefined : sketchOf(puzzle).answer;
  return [...new Set(answer ? puzzle.grid.cells.flatMap((cell) => answer.tokensAt(cell)) : [])];
};

/** The kind's aliases and the symbols that we draw, unless they are tokens themselves. */
function aliasesOf(puzzle: Puzzle): Record<string, string> {
  const { glyphs = {}, aliases } = puzzle.kind;
  const tokens = declaredTokens(puzzle);
  const drawn = Object.entries(glyphs).map(([token, glyph]) => [glyph, token]);
  const shadings = tokens.includes(SHADED) ? [..."#█■"].map((symbol) => [symbol, SHADED]) : [];
  const all = [...shadings, ...drawn, ...Object.entries(aliases ?? {})];
  return Object.fromEntries(all.filter(([symbol]) => !tokens.includes(symbol)));
}

/** People leave a cell blank, or copy its clue. That is the token `.` where the kind has it, and otherwise an open cell. */
function plainToken(puzzle: Puzzle, symbol: string, cell: number, mayBeToken: (symbol: string) => boolean): string {
  const clue = puzzle.clues[cell];
  const { answer } = sketchOf(puzzle);
  const tokens = answer?.tokensAt(cell) ?? [];
  if (symbol === SHADED && isBlocked(puzzle, cell) && !tokens.includes(SHADED)) return EMPTY;
  const own = [symbol, symbol.toUpperCase()].find((token) => tokens.includes(token));
  if (own !== undefined || !(BLANKS.includes(symbol) || ["0", clue].includes(symbol))) return own ?? symbol;
  if (tokens.includes(EMPTY)) return EMPTY;
  // Without a declared answer, a blank is open only if no solution has it as a token.
  if (!answer && mayBeToken(symbol || EMPTY)) return symbol || EMPTY;
  if (symbol === clue && clue !== EMPTY) return symbol;
  return tokens.includes(clue) ? clue : UNDECIDED;
}

function readTokens(puzzle: Puzzle, text: string): string[] {
  const { grid, kind, clues } = puzzle;
  const keepsCase = /\p{Lu}/u.test(kind.answerToken.source.replace(/\\./g, "") + declaredTokens(puzzle).join(""));
  const table = answerTable(withoutAliases(text, aliasesOf(puzzle)), grid, keepsCase);
  const [rows, columns] = [table.rows.length, table.rows[0].cells.length];
  if (rows !== grid.rows || columns !== grid.columns) {
    const cause = `the answer is ${rows}×${columns}, but the puzzle is ${grid.rows}×${grid.columns}`;
    throw new InputError(cause, { line: table.rows[0].line });
  }
  if (kind.symbols && partsOf(puzzle).values) {
    const rowsWithBlanks = table.rows.map(({ cells, line }) => ({
      cells: cells.map((cell) => (cell === UNDECIDED ? EMPTY : cell)),
      line,
    }));
    const stones = readClues({ rows: rowsWithBlanks }, { kind }).clues;
    return stones.map((stone, cell) => [stone, clues[cell]].find((token) => token !== EMPTY) ?? UNDECIDED);
  }
  const symbols = table.rows.flatMap((row) => row.cells);
  let known: Listing | undefined;
  const mayBeToken = (symbol: string): boolean => {
    known ??= new Listing(new PuzzleIdeal(puzzle));
    const { answer, isComplete } = known;
    const spellings = symbol === "-" ? [symbol, EMPTY] : [symbol];
    return (
      (!isComplete && symbol === "0") ||
      grid.cells.some((cell) => spellings.some((token) => answer.literalsOf(cell, token)))
    );
  };
  const tokens = symbols.map((symbol, cell) => tokenOf(puzzle, symbol, cell, mayBeToken));
  const openToken = partsOf(puzzle).lines ? /^n?s?e?w?\?$/ : /^\?$/;
  const isWellFormed = (token: string, cell: number): boolean =>
    clues[cell] === HOLE && kind.rectangles ? token === EMPTY : kind.answerToken.test(token) || openToken.test(token);
  const bad = tokens.findIndex((token, cell) => !isWellFormed(token, cell));
  if (bad < 0) return tokens;
  const cause = `${quote(symbols[bad])} in column ${grid.column(bad) + 1} is not part of a ${kind.name} answer`;
  throw new InputError(cause, { line: table.rows[grid.row(bad)].line });
}

function answerTable(text: string, grid: Grid, keepsCase: boolean): Table {
  if (!looksLikeJson(text)) return typedTable(text, grid, keepsCase);
  const json = parseJson(text) as { solutions?: unknown[]; solution?: unknown; common?: unknown };
  const matrix = Array.isArray(json) ? json : (json.common ?? json.solution ?? json.solutions?.[0]);
  const isRows = Array.isArray(matrix) && matrix.every((row) => typeof row === "string");
  return isRows ? typedTable(matrix.join("\n"), grid, keepsCase) : tableOfJson(matrix);
}

function typedTable(text: string, grid: Grid, keepsCase: boolean): Table {
  // `solve` marks clues with brackets, and ends with its verdict.
  const sheet = sheetOf(text.replace(/\[([^\s[\]]{1,4})\]/gu, " $1 ").replace(/^unique: .*/m, ""));
  // Tokens such as "10" or "ns" look like packed cells, so spacing that fits the puzzle is taken at its word.
  const spaced = sheet.lines.map(({ text: row, number }) => ({
    cells: (keepsCase ? row : row.toLowerCase())
      .trim()
      .split(/[\s,;]+/)
      .map(spreadsheetCell),
    line: number,
  }));
  const fits = spaced.length === grid.rows && spaced.every(({ cells }) => cells.length === grid.columns);
  return fits ? { rows: spaced } : tableOf(sheet);
}

function tokenOf(puzzle: Puzzle, symbol: string, cell: number, mayBeToken: (symbol: string) => boolean): string {
  const { walls, lines, shading } = partsOf(puzzle);
  if (walls && puzzle.clues[cell] === HOLE && /^[-_@?]?$/.test(symbol)) return EMPTY;
  // The papers put the clue beside the region's number.
  if (walls) return symbol.replace(/^[-+|]|[-+|]$/, "").replace(/^0+(?=\d)/, "");
  if (!lines) return plainToken(puzzle, symbol, cell, mayBeToken);
  if (
    ["", "-", "_"].includes(symbol) ||
    (shading && puzzle.clues[cell] !== EMPTY && [puzzle.clues[cell], UNDECIDED].includes(symbol))
  )
    return EMPTY;
  const order = COMPASS + UNDECIDED;
  return [...symbol].sort((a, b) => order.indexOf(a) - order.indexOf(b)).join("");
}

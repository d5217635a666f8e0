/** From typed text to a rectangle of symbols: titles, headers, comments and separators. Knows no kind of puzzle. */
import { InputError, quote } from "../../support/errors.js";
import { grouped, LIMITS, plural } from "../../support/limits.js";
import { type Line, linesOf, withoutComment } from "../text.js";

export interface Row {
  readonly cells: readonly string[];
  readonly line: number;
}

/** Every row has the same number of cells. Symbols are in lower case, and an empty cell is "". */
export interface Table {
  readonly rows: readonly Row[];
  readonly title?: string;
  /** How the size was settled, where the file left it in doubt. */
  readonly note?: string;
}

/** Rows of different lengths. Nearly any text has this fault as a grid, so it says little about what the text is. */
export class ShapeError extends InputError {}

export interface Sheet {
  /** From the first line of the grid to the last, without comments. */
  readonly lines: readonly Line[];
  readonly title?: string;
  /** The lines of prose between the title and the grid. */
  readonly remarks: readonly string[];
}

/** Far more than the largest board takes, however it is spaced and commented. */
const MAX_CHARACTERS = 100 * LIMITS.boardSide ** 2;
/** A shorter line on its own is a board of one row. */
const MIN_FOLDED_SIDE = 4;
export const SIZE_HEADER = /^(?:size\W*)?(\d+)(?:\s*[x×,;\s]\s*(\d+))?[\s,;]*$/i;
const BLANK_SYMBOL = /^[._*-]$/;
const ARROW = /^(\d+[a-z^<>←-↓]|[a-z^<>←-↓]\d+)$/;

/** Undoes what word processors do to typed symbols. */
const plainSymbols = (text: string): string =>
  text
    .replace(/[^\0-\x7f×←-↓●○]/gu, (character) => character.normalize("NFKC"))
    .replace(/[‐-―−]/g, "-")
    .replace(/[·∙⋅]/g, ".")
    .replace(/[“”]/g, '"');

export function checkPuzzleSize(text: string): void {
  if (text.length > MAX_CHARACTERS) {
    const sizes = `${grouped(text.length)} characters, and a board may have at most ${LIMITS.boardSide} cells a side`;
    throw new InputError(`too large for a puzzle: this input has ${sizes}`);
  }
}

const BOX_RULE = /^\s*(\+(-+\+)+|[┌├└╔╠╚][─═┬┼┴╦╬╩╤╪╧]+[┐┤┘╗╣╝]|\|( ?:?-{3,}:? ?\|)+)\s*$/;

/** A grid that is drawn with a box round each cell, or as a Markdown table, becomes one with commas. */
function withoutBoxes(lines: readonly Line[]): readonly Line[] {
  const isBoxed = ({ text }: Line): boolean => /^\s*[|│║].*[|│║]\s*$/.test(text);
  const rules = lines.filter(({ text }) => BOX_RULE.test(text));
  const rows = lines.filter((line) => isBoxed(line) && !rules.includes(line));
  // With no padding this could be a row of clues that are bars.
  if (rules.length === 0 || rows.length === 0 || !rules.some(({ text }) => /[^-+\s]|--/.test(text))) return lines;
  if (!rows.every(({ text }) => /[^-+|.?@]/.test(text.trim()))) return lines;
  const cellsOf = ({ text }: Line): string[] => text.split(/[|│║]/).slice(1, -1);
  if (rows.some((row) => cellsOf(row).some((cell) => /\S\s+\S/.test(cell)))) return lines;
  return lines
    .filter((line) => !rules.includes(line))
    .map((line) =>
      isBoxed(line)
        ? {
            ...line,
            text: cellsOf(line)
              .map((cell) => cell.trim() || ".")
              .join(),
          }
        : line,
    );
}

export function sheetOf(text: string): Sheet {
  checkPuzzleSize(text);
  const lines = withoutBoxes(linesOf(text))
    .filter((line) => !/^\s*"?(#|\/\/)/.test(line.text))
    .map(({ text: content, number }) => ({ text: plainSymbols(withoutComment(content)), number }));
  const isEmpty = (line: Line): boolean => /^ *$/.test(line.text);
  const lastRow = lines.findLast((line) => line.text.trim() !== "")?.text ?? "";
  const titles: string[] = [];
  let first = 0;
  for (; first < lines.length; first++) {
    if (isEmpty(lines[first])) continue;
    if (!isTitle(lines[first].text, lastRow)) break;
    titles.push(lines[first].text.replace(/^[\s"]+|[\s",;]+$/g, ""));
  }
  const body = lines.slice(first, lines.findLastIndex((line) => !isEmpty(line)) + 1);
  if (body.every((line) => line.text.trim() === "")) {
    const cause = titles.length > 0 ? `no grid follows ${quote(titles[0])}` : "this input is empty";
    throw new InputError(`${cause}: expected one line for each row of the board`, { line: 1 });
  }
  const [title, ...remarks] = titles.filter((each) => !/^sep=/.test(each));
  return { lines: body, title, remarks };
}

/** Prose, as opposed to a first row with a slip in it: dropping that would be a silent misread. */
function isTitle(line: string, lastRow: string): boolean {
  const letters = (text: string): string => text.toLowerCase().replace(/[\s,;"]/g, "");
  const text = letters(line);
  const words = line.toLowerCase().match(/[a-zß-öø-\u1fff\u3040-\ud7ff]{3,}/g) ?? [];
  if (SIZE_HEADER.test(line.trim()) || words.every((word) => /^([bwxosm]+|[shv]+)$/.test(word))) return false;
  // A spreadsheet's title is alone in its first cell.
  const [cells, width] = [line, lastRow].map((row) => row.split(/[,;\t]/.test(lastRow.trim()) ? /[,;\t]/ : / +/));
  const plain = cells.filter((cell) => /^\s*"?([^a-z]|[bwxo]|\d+\D)?"?\s*$/i.test(cell));
  if (cells.length === width.length && 2 * plain.length > cells.length && cells.slice(1).join("").trim() !== "")
    return false;
  const symbols = text.replace(/[^-._*+|\dbwxo]/g, "").length;
  return Math.abs(text.length - letters(lastRow).length) > 1 || 2 * symbols < text.length;
}

/** Rows of a JSON matrix, each a list or a string. */
export function tableOfJson(matrix: unknown, translate = (cell: string) => cell): Table {
  if (!Array.isArray(matrix) || matrix.length === 0) throw new InputError("expected a JSON list of rows", { line: 1 });
  if (matrix.every((row) => typeof row === "string")) return tableOf(sheetOf(matrix.join("\n")));
  const rows = matrix.map((row: unknown, i) => {
    if (!Array.isArray(row)) throw new InputError(`row ${i + 1} of the JSON matrix is not a list`, { line: 1 });
    const cells = row.map((cell: unknown) => {
      if (cell !== null && typeof cell === "object")
        throw new InputError(`row ${i + 1} of the matrix holds a list or a record, not a cell`, { line: 1 });
      const symbol = translate(String(cell).trim());
      return symbol === "null" || symbol === "-1" ? "" : symbol.toLowerCase();
    });
    return { cells, line: i + 1 };
  });
  return { rows: rectangular(rows) };
}

export function tableOf({ lines, title }: Sheet): Table {
  const header = SIZE_HEADER.exec(lines[0].text.replaceAll('"', "").trim());
  // "1" and "01" are rows of a narrow board, whatever follows.
  if (header && lines.length > 1 && !/^(0|1$)/.test(header[0])) {
    const [height, width] = [Number(header[1]), Number(header[2] ?? header[1])];
    const rest = splitRows(lines.slice(1));
    const rows = rest.length === 1 && rest[0].cells.length === height * width ? folded(rest[0], width) : rest;
    const found = [rows.length, rows[0]?.cells.length ?? 0];
    if ((found[0] === height && found[1] === width) || (found[0] === width && found[1] === height)) {
      return { rows: rectangular(rows), title };
    }
    if (/[3-8]|\d[x×]\d/i.test(header[0]) && header[1].length <= 3 && header[0].length !== found[1]) {
      rectangular(rows);
      const cause = `the header says ${height}×${width}, but the grid below is ${found[0]}×${found[1]}`;
      throw new InputError(cause, { line: lines[0].number });
    }
  }
  const rows = rectangular(splitRows(lines));
  const side = Math.sqrt(rows[0].cells.length);
  if (rows.length === 1 && Number.isInteger(side) && side >= MIN_FOLDED_SIDE)
    return { rows: folded(rows[0], side), title };
  refuseSeveralGrids(rows, lines);
  return { ...withoutEmptyEdges(rows), title };
}

/**
 * Where an empty cell is nothing at all, an empty row or last column may be the board's or the spreadsheet's. They
 * are dropped if just that makes the board square, and otherwise kept.
 */
function withoutEmptyEdges(rows: readonly Row[]): Table {
  const filled = rows.filter(({ cells }) => cells.some((cell) => cell !== ""));
  const width = rows[0].cells.length;
  const endsEmpty = rows.every(({ cells }) => cells[width - 1] === "");
  if (rows.length === width || (filled.length === rows.length && !endsEmpty)) return { rows };
  const advice = "Write . in the empty cells to settle it";
  if (filled.length === width)
    return { rows: filled, note: `the empty rows are left out, which makes the board square. ${advice}` };
  if (endsEmpty && rows.length === width - 1) {
    const note = `the empty last column is left out, which makes the board square. ${advice}`;
    return { rows: rows.map(({ cells, line }) => ({ cells: cells.slice(0, -1), line })), note };
  }
  return { rows, note: `the board is read as ${rows.length}×${width}, with its empty rows and columns. ${advice}` };
}

const folded = ({ cells, line }: Row, width: number): Row[] =>
  Array.from({ length: cells.length / width }, (_, r) => ({ cells: cells.slice(r * width, (r + 1) * width), line }));

/** What parts the cells, unless that is spaces or nothing. */
export const separatorOf = (texts: readonly string[]): string | undefined =>
  [";", ",", "\t"].find((mark) => texts.some((text) => text.trim().includes(mark)));

function splitRows(given: readonly Line[]): Row[] {
  const lines = given.length > 1 ? given : given[0].text.split("/").map((text) => ({ text, number: given[0].number }));
  const texts = lines.map((line) => line.text.toLowerCase());
  const separator = separatorOf(texts);
  const rows = lines.flatMap((line, i) => {
    const text = texts[i];
    if (text.trim() === "" && !(separator && text.includes(separator))) return [];
    const cells = separator ? text.split(separator).map(spreadsheetCell) : text.trim().split(/\s+/).map(wholeNumber);
    return [{ cells, line: line.number }];
  });
  const trimmed = separator ? withoutMargins(rows) : rows;
  const isPacked = trimmed.every((row) => row.cells.length === 1) || (!separator && areRuns(trimmed));
  return isPacked
    ? trimmed.map(({ cells, line }) => ({ cells: unpacked(cells.join("").replace(/^"(.*)"$/, "$1")), line }))
    : trimmed;
}

/** As numeric programs write one: 1.000e+00. Their -1 is a blank. */
const wholeNumber = (cell: string): string =>
  /^-?\d(\.\d+)?e[-+]\d\d+$|^-1(\.0+)?$/.test(cell) && Number.isInteger(Number(cell))
    ? String(Number(cell)).replace("-1", ".")
    : cell;

/** Without its quotes, and without the 1.0 and NaN that a column with gaps gets from a data frame. */
export const spreadsheetCell = (cell: string): string =>
  wholeNumber(cell.trim().replace(/^"\s*(.*?)\s*"$/, "$1")).replace(/^(\d+)\.0+$|^nan$/, "$1");

/** Whether spaces only group the symbols, as in `01. ..1`. */
const areRuns = (rows: readonly Row[]): boolean =>
  rows.every(({ cells }) => !cells.some((cell) => ARROW.test(cell) || /^([nsew]{2}|\D?\d*[2-9]\d*\D?)$/.test(cell))) &&
  rows.some(({ cells }) => cells.some((cell) => cell.length > 2 && !/^\[.\]$/.test(cell)));

/** One symbol a character, except that a count and its arrow are one clue. */
const unpacked = (text: string): string[] => text.match(/\d+[nsewudlrv^<>←-↓]|\[.\]|./gu) ?? [];

/** Where empty cells are written as a symbol, rows and columns with nothing in them are a spreadsheet's margins. */
function withoutMargins(rows: readonly Row[]): Row[] {
  if (!rows.some(({ cells }) => cells.some((cell) => BLANK_SYMBOL.test(cell) && cell !== "-"))) return [...rows];
  const filled = rows.filter(({ cells }) => cells.some((cell) => cell !== ""));
  const left = filled.reduce(
    (least, { cells }) =>
      Math.min(
        least,
        cells.findIndex((cell) => cell !== ""),
      ),
    Infinity,
  );
  const right = filled.reduce(
    (most, { cells }) =>
      Math.max(
        most,
        cells.findLastIndex((cell) => cell !== ""),
      ),
    0,
  );
  return filled.map(({ cells, line }) => ({ cells: cells.slice(left, right + 1), line }));
}

function rectangular(rows: Row[]): Row[] {
  if (rows.length === 0 || rows[0].cells.length === 0) throw new InputError("the grid has no cells", { line: 1 });
  const width = (row: number): number => rows[row].cells.length;
  if (rows.length > 2 && width(0) !== width(1) && width(1) === width(2)) {
    const cause = `this row has ${plural(width(0), "cell")}, but the rows below have ${width(1)}`;
    throw new ShapeError(cause, { line: rows[0].line });
  }
  const odd = rows.find((row) => row.cells.length !== width(0));
  if (!odd) return rows;
  throw new ShapeError(`this row has ${plural(odd.cells.length, "cell")}, but the rows above have ${width(0)}`, {
    line: odd.line,
  });
}

/** Equal stacks of rows with empty lines between them are several puzzles, unless together they make a square. */
function refuseSeveralGrids(rows: readonly Row[], lines: readonly Line[]): void {
  const gaps = new Set(lines.filter((line) => line.text.trim() === "").map((line) => line.number));
  const height = rows.findIndex((row, i) => i > 0 && gaps.has(row.line - 1) && row.line - 1 !== rows[i - 1].line);
  if (height < MIN_FOLDED_SIDE || rows.length % height !== 0 || rows.length === rows[0].cells.length) return;
  throw new InputError("a second grid starts here, and one puzzle is wanted", {
    line: rows[height].line,
  });
}

/** The grids of a text that is no single grid, but several with empty lines or size headers between them. */
export function gridsIn(text: string): Line[] | undefined {
  const isTable = (part: string): boolean => {
    try {
      return tableOf(sheetOf(part)).rows.length >= MIN_FOLDED_SIDE;
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  };
  const parts: Line[] = [];
  let rows = Infinity;
  let isAfterGap = false;
  for (const { text: line, number } of linesOf(text)) {
    const content = withoutComment(line).trim();
    const isHeader =
      SIZE_HEADER.test(content) && /^[4-9]|^[1-9][2-9]?\d?\W|^[1-9][2-9]$/.test(content) && content.length < 8;
    if (rows >= MIN_FOLDED_SIDE && content !== "" && (parts.length === 0 || isAfterGap || isHeader)) {
      parts.push({ text: "", number });
      rows = 0;
    }
    isAfterGap = line.trim() === "" || (isAfterGap && content === "");
    rows += Number(content !== "");
    const last = parts.pop();
    if (last) parts.push({ ...last, text: `${last.text}${line}\n` });
  }
  return parts.length > 1 &&
    parts.every((part) => isTable(part.text)) &&
    (text.length > MAX_CHARACTERS || !isTable(text))
    ? parts
    : undefined;
}

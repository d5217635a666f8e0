/** The plain format of a kind with a layout: `ROWS COLUMNS` and any parameters, then the blocks of its layout. */

import { hasChecker } from "../../puzzles/judge.js";
import { ANY_CLUE, ANY_TOKEN } from "../../puzzles/kinds/defined.js";
import { EMPTY, newGrid, type Puzzle, type PuzzleKind, rowsOf } from "../../puzzles/puzzle.js";
import { listing } from "../../puzzles/wording.js";
import { at, InputError, quote } from "../../support/errors.js";
import { plural } from "../../support/limits.js";
import { groupBy, range, sum } from "../../support/lists.js";
import { convention, type Notify, omission } from "../../support/notes.js";
import { contentLines, type Line } from "../text.js";
import { checkPuzzleSize, sheetOf, spreadsheetCell, type Table, tableOf } from "./table.js";

const HEADER = /^\d+(?:(?:\s*[x×,;]\s*|\s+)\d+)+[\s,;]*$/;
const BLANK = /^[-._]?$/;

const wordsOf = ({ text }: Line): string[] =>
  text
    .replace(/[\s,;]+$/, "")
    .split(/\s*[,;]\s*|\s+/)
    .map(spreadsheetCell);
const layoutOf = (kind: PuzzleKind): NonNullable<PuzzleKind["layout"]> => kind.layout ?? ["clues"];

function clueOf({ clueToken, name }: PuzzleKind, word: string, column: number, line: number): string {
  const clue = [word, word.toLowerCase()].find((each) => clueToken.test(each));
  if (clue !== undefined) return clue;
  if (BLANK.test(word) || word === "0" || word === "*") return EMPTY;
  throw new InputError(
    `unexpected symbol ${quote(word)} in column ${column + 1}: expected a clue of ${name} or . for an empty cell`,
    { line },
  );
}

/** Without the lines that people draw between the boxes of a Sudoku. */
const withoutRules = (text: string, { clueToken }: PuzzleKind): string =>
  clueToken.test("|")
    ? text
    : text
        .replace(
          text.includes("|") ? /^[ \t]*[-+=|!]*[-=+]{4}[-+=|! ]*$/gm : /^[ \t]*[-+=]*(\+[-=]|[-=]\+)[-+= ]*$/gm,
          "",
        )
        .replaceAll("|", " ");

function cellsOfRow(line: Line, columns: number): string[] {
  const words = wordsOf(line);
  const packed = [...words.join("")];
  if (words.length === columns || packed.length === columns) return words.length === columns ? words : packed;
  throw new InputError(`this row has ${plural(words.length, "cell")}, but the header says ${columns}`, {
    line: line.number,
  });
}

const regionsOf = (labels: readonly string[]): number[][] => [
  ...groupBy(
    range(labels.length).filter((cell) => !BLANK.test(labels[cell])),
    (cell) => labels[cell],
  ).values(),
];

/** Regions are often typed as a square of letters, which must not be taken for a title. */
function squareOfLabels(lines: readonly Line[]): Table | undefined {
  const cellsOf = (line: Line): string[] => (wordsOf(line).length > 1 ? wordsOf(line) : [...line.text]);
  const rows = lines.map((line) => ({ cells: cellsOf(line), line: line.number }));
  return rows.length > 1 && rows.every(({ cells }) => cells.length === rows.length) ? { rows } : undefined;
}

/** A layout of one block needs no header. */
export function puzzleOfBlock({ rows, title }: Table, kind: PuzzleKind, notify: Notify): Puzzle {
  const [block, ...others] = layoutOf(kind);
  if (others.length > 0 || (block !== "clues" && block !== "regions"))
    throw new InputError(`expected the header ROWS COLUMNS, and then ${listing(layoutOf(kind))}`, {
      line: rows[0].line,
    });
  const grid = newGrid(kind, rows.length, rows[0].cells.length);
  if (block === "clues")
    return {
      kind,
      grid,
      title,
      clues: rows.flatMap(({ cells, line }) => cells.map((word, column) => clueOf(kind, word, column, line))),
    };
  notify(
    convention("the grid is read as regions. It has no header, so any number that a header would give has its default"),
  );
  return {
    kind,
    grid,
    title,
    clues: grid.cells.map(() => EMPTY),
    regions: regionsOf(rows.flatMap(({ cells }) => cells)),
  };
}

export function readLaidOut(given: string, kind: PuzzleKind, notify: Notify): Puzzle {
  checkPuzzleSize(given);
  const text = withoutRules(given, kind);
  const all = [...contentLines(text)];
  // A title may stand before the header.
  const start = Number(
    all.length > 2 && !HEADER.test(all[0].text) && /\p{L}{3}/u.test(all[0].text) && HEADER.test(all[1].text),
  );
  const [header, ...lines] = all.slice(start);
  const [rows, columns, ...parameters] = HEADER.test(header?.text ?? "")
    ? (header.text.match(/\d+/g) ?? []).map(Number)
    : [];
  const layout = layoutOf(kind);
  const lengths = layout.map((block) => (block === "top" ? columns : rows));
  const isWhole = sum(lengths) === lines.length;
  const isGrouped = all.every((line) => line.text.replaceAll(" ", "").length === all.length);
  if (
    layout.join() === "clues" &&
    !(isWhole && (parameters.length + 2 !== wordsOf(lines[0]).length || columns === parameters.length + 2))
  ) {
    const sheet = sheetOf(isGrouped ? text.replaceAll(" ", "") : text);
    for (const remark of sheet.remarks) notify(omission(`${quote(remark)} is no row of the grid, and is left out`));
    return puzzleOfBlock(tableOf(sheet), kind, notify);
  }
  const labels =
    layout.join() === "regions" && !(isWhole && parameters.length + 2 !== all.length) ? squareOfLabels(all) : undefined;
  if (labels) return puzzleOfBlock(labels, kind, notify);
  if (rows === undefined)
    throw new InputError(`expected the header ROWS COLUMNS, and then ${listing(layout)}`, {
      line: header?.number ?? 1,
    });
  const grid = at({ line: header.number }, () => newGrid(kind, rows, columns));
  // With one clue to a line, a whole side may stand on one line of the file.
  const compact = layout.map((block) => (block === "top" || block === "left" ? 1 : rows));
  if (!isWhole && sum(compact) !== lines.length) {
    const needs = listing(layout.map((block, i) => `${lengths[i]} for ${block}`));
    throw new InputError(`${plural(lines.length, "line")} follow the header, but ${kind.name} needs ${needs}`, {
      line: header.number,
    });
  }
  const puzzle = { kind, grid, clues: grid.cells.map(() => EMPTY), parameters, title: start ? all[0].text : undefined };
  const blocks = layout.map((block, i) => {
    const own = lines.splice(0, (isWhole ? lengths : compact)[i]);
    if (block === "clues")
      return own.flatMap((line) =>
        cellsOfRow(line, columns).map((word, column) => clueOf(kind, word, column, line.number)),
      );
    if (block === "regions") return regionsOf(own.flatMap((line) => cellsOfRow(line, columns)));
    const lists = isWhole ? own.map(wordsOf) : cellsOfRow(own[0], lengths[i]).map((word) => [word]);
    return lists.map((words) =>
      words.filter((word) => !BLANK.test(word)).map((word) => (/^\d+$/.test(word) ? Number(word) : word)),
    );
  });
  return { ...puzzle, ...Object.fromEntries(layout.map((block, i) => [block, blocks[i]])) };
}

export function writeLaidOut(puzzle: Puzzle): string {
  const { kind, grid, clues, parameters = [], regions = [] } = puzzle;
  const labels = grid.cells.map(() => "-");
  for (const [i, cells] of regions.entries()) for (const cell of cells) labels[cell] = String(i + 1);
  const blocks = layoutOf(kind).flatMap((block) => {
    if (block === "top" || block === "left") return (puzzle[block] ?? []).map((list) => list.join(" ") || "-");
    return rowsOf(grid, block === "regions" ? labels : clues.map((clue) => (clue === EMPTY ? "-" : clue)));
  });
  return [[grid.rows, grid.columns, ...parameters].join(" "), ...blocks].join("\n");
}

/** Kinds with a checker and tokens of their own, and no layout, take every form of a typed grid. */
export const isLaidOut = (kind: PuzzleKind): boolean =>
  !kind.symbols &&
  (kind.layout !== undefined || !hasChecker(kind) || kind.clueToken === ANY_CLUE || kind.answerToken === ANY_TOKEN);

/** Whether the text starts with a header that has more than the size, and that no row below is like. */
export function hasParameters(text: string): boolean {
  const [header, ...rows] = [...contentLines(text)].map(wordsOf);
  return (
    header?.length > 2 &&
    Number(header[0]) === rows.length &&
    rows[0]?.length === Number(header[1]) &&
    rows[0].length !== header.length
  );
}

/** What a player's gestures do to the marks on a board, and the marks as links keep them. */
import { markKey } from "../../src/puzzles/progress.js";
import { EMPTY, HOLE, type Mark, type Puzzle, partsOf } from "../../src/puzzles/puzzle.js";
import { ownBoardOf } from "./own-board.js";

type Marks = readonly Mark[];

export function isPlace(puzzle: Puzzle, cells: readonly number[]): boolean {
  const { grid, clues } = puzzle;
  const { values, shading = false } = partsOf(puzzle);
  const [cell, other] = cells;
  if (!cells.every((c) => c >= 0 && c < grid.size && clues[c] !== HOLE)) return false;
  if (!puzzle.kind.traits) return other === undefined && ownBoardOf(puzzle).choices[cell].length > 1;
  const isFree = cells.every((c) => clues[c] === EMPTY);
  if (other === undefined) return isFree && (shading || values !== undefined);
  return !values && grid.neighbours(cell).includes(other) && (isFree || !shading);
}

const isAt = ({ cells }: Mark, place: readonly number[]): boolean =>
  cells.length === place.length && cells.every((cell) => place.includes(cell));

export const valueAt = (marks: Marks, cells: readonly number[]): number | undefined =>
  marks.find((mark) => isAt(mark, cells))?.value;

/** Without a value, the place is cleared. */
export const withMark = (marks: Marks, cells: readonly number[], value?: number): Marks => [
  ...marks.filter((mark) => !isAt(mark, cells)),
  ...(value === undefined ? [] : [{ cells, value }]),
];

/** A place's values, from what is most often entered there to what is only a note. */
export function valuesAt(puzzle: Puzzle, [cell]: readonly number[]): number[] {
  if (!puzzle.kind.traits) return [...ownBoardOf(puzzle).choices[cell].keys()];
  return partsOf(puzzle).lines ? [1, 0] : [0, 1];
}

/** Every place gets what the first would: its next value, or for a note its last, which a second time clears. */
export function painted(puzzle: Puzzle, marks: Marks, given: readonly (readonly number[])[], isNote = false): Marks {
  const places = given.filter((cells) => isPlace(puzzle, cells));
  if (places.length === 0) return marks;
  const [values, before] = [valuesAt(puzzle, places[0]), valueAt(marks, places[0])];
  const note = before === values.at(-1) ? undefined : values.at(-1);
  const value = isNote ? note : values[values.indexOf(before ?? -1) + 1];
  return places.reduce((all, cells) => withMark(all, cells, value), marks);
}

export const edgesOf = (path: readonly number[]): number[][] => path.slice(1).map((cell, i) => [path[i], cell]);

/** A line along the path, or none there if the path starts along one. */
export function withLine(puzzle: Puzzle, marks: Marks, path: readonly number[]): Marks {
  const edges = edgesOf(path).filter((edge) => isPlace(puzzle, edge));
  const value = edges.length > 0 && valueAt(marks, edges[0]) === 1 ? undefined : 1;
  return edges.reduce((all, edge) => withMark(all, edge, value), marks);
}

/** Walls around the rectangle with these corners, and none within it. */
export function withRectangle(puzzle: Puzzle, marks: Marks, from: number, to: number): Marks {
  const { grid } = puzzle;
  const isInside = (cell: number): boolean =>
    (grid.row(cell) - grid.row(from)) * (grid.row(cell) - grid.row(to)) <= 0 &&
    (grid.column(cell) - grid.column(from)) * (grid.column(cell) - grid.column(to)) <= 0;
  return grid.cells
    .filter(isInside)
    .flatMap((cell) => grid.neighbours(cell).map((other) => [cell, other]))
    .filter((edge) => isPlace(puzzle, edge))
    .reduce((all, edge) => withMark(all, edge, isInside(edge[1]) ? undefined : 0), marks);
}

/** As in `3_1.4-5_0`: cell 3 has the value 1, and the place between cells 4 and 5 has 0. */
export const writeMarks = (marks: Marks): string =>
  marks.map(({ cells, value }) => `${cells.join("-")}_${value}`).join(".");

export function readMarks(puzzle: Puzzle, text: string): { marks: Marks; strays: string[] } {
  const marks = new Map<string, Mark>();
  const strays: string[] = [];
  for (const word of text.split(".").filter(Boolean)) {
    const [, place = "-1", value] = /^(\d+(?:-\d+)?)_(\d\d?)$/.exec(word) ?? [];
    const cells = place.split("-").map(Number);
    if (value && isPlace(puzzle, cells) && valuesAt(puzzle, cells).includes(Number(value)))
      marks.set(markKey(cells), { cells, value: Number(value) });
    else strays.push(word);
  }
  return { marks: [...marks.values()], strays };
}

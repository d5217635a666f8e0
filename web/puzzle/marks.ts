/** What a player's gestures do to the marks on a board, and the marks as links keep them. */
import { markKey } from "../../src/puzzles/progress.js";
import { EMPTY, HOLE, type Mark, type Puzzle, partsOf } from "../../src/puzzles/puzzle.js";

type Marks = readonly Mark[];

export function isPlace(puzzle: Puzzle, cells: readonly number[]): boolean {
  const { grid, clues } = puzzle;
  const { values, shading = false } = partsOf(puzzle);
  const [cell, other] = cells;
  if (!cells.every((c) => c >= 0 && c < grid.size && clues[c] !== HOLE)) return false;
  const isFree = cells.every((c) => clues[c] === EMPTY);
  if (other === undefined) return isFree && (shading || values !== undefined);
  return !values && grid.neighbours(cell).includes(other) && (isFree || !shading);
}

export const valueAt = (marks: Marks, cells: readonly number[]): number | undefined =>
  marks.find((mark) => markKey(mark.cells) === markKey(cells))?.value;

/** Without a value, the place is cleared. */
export const withMark = (marks: Marks, cells: readonly number[], value?: number): Marks => [
  ...marks.filter((mark) => markKey(mark.cells) !== markKey(cells)),
  ...(value === undefined ? [] : [{ cells, value }]),
];

/** A place goes from empty to what is most often entered there, to the other value, and back. */
export function cycled(puzzle: Puzzle, marks: Marks, cells: readonly number[]): Marks {
  const first = partsOf(puzzle).lines ? 1 : 0;
  const value = valueAt(marks, cells);
  return withMark(marks, cells, value === undefined ? first : value === first ? 1 - first : undefined);
}

/** A line along the path, or none there if the path starts along one. */
export function withLine(puzzle: Puzzle, marks: Marks, path: readonly number[]): Marks {
  const edges = path
    .slice(1)
    .map((cell, i) => [path[i], cell])
    .filter((edge) => isPlace(puzzle, edge));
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
    const [, place = "-1", value] = /^(\d+(?:-\d+)?)_([01])$/.exec(word) ?? [];
    const cells = place.split("-").map(Number);
    if (value && isPlace(puzzle, cells)) marks.set(markKey(cells), { cells, value: Number(value) });
    else strays.push(word);
  }
  return { marks: [...marks.values()], strays };
}

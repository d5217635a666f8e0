import { LimitError } from "../../support/errors.js";
import { grouped } from "../../support/limits.js";
import type { Grid } from "../grid.js";
import { EMPTY, HOLE, type Puzzle, UNDECIDED } from "../puzzle.js";

export interface Rectangle {
  readonly top: number;
  readonly left: number;
  readonly height: number;
  readonly width: number;
}

/** The candidate rectangles' areas may add up to this much. A very large board with very few clues exceeds it. */
const MAX_TOTAL_AREA = 10_000_000;

/** The clue for a shape. */
export const shapeClue = (height: number, width: number): string =>
  height === width ? "+" : width > height ? "-" : "|";

/** `?` is a clue of unknown shape. */
export const fitsClue = (clue: string, height: number, width: number): boolean =>
  clue === "?" || clue === shapeClue(height, width);

export function cellsOf(grid: Grid, { top, left, height, width }: Rectangle): number[] {
  const cells: number[] = [];
  for (let r = top; r < top + height; r++) for (let c = left; c < left + width; c++) cells.push(r * grid.columns + c);
  return cells;
}

/** The rectangles that hold exactly one clue and no hole, and have its shape; with `partitions`, those that hold no clue. */
export function candidateRectangles({ grid, clues }: Puzzle, partitions = false): Rectangle[] {
  const rectangles: Rectangle[] = [];
  let area = 0;
  if (!partitions && clues.every((clue) => clue === EMPTY)) return rectangles;
  // For the rows from `top` down so far: how many clues each column has, and the last of them.
  const counts = new Int32Array(grid.columns);
  const found = new Array<string>(grid.columns).fill(EMPTY);
  for (let top = 0; top < grid.rows; top++) {
    counts.fill(0);
    for (let height = 1; top + height <= grid.rows && counts.some((count) => count < 2); height++) {
      for (let c = 0; c < grid.columns; c++) {
        const clue = clues[grid.at(top + height - 1, c)];
        if (clue === EMPTY) continue;
        counts[c] += clue === HOLE ? 2 : 1;
        found[c] = clue;
      }
      for (let left = 0; left < grid.columns; left++) {
        let inside = 0;
        let clue = EMPTY;
        for (let width = 1; left + width <= grid.columns && inside < 2; width++) {
          inside += counts[left + width - 1];
          if (counts[left + width - 1] > 0) clue = found[left + width - 1];
          if (partitions ? inside > 0 : inside !== 1 || !fitsClue(clue, height, width)) continue;
          rectangles.push({ top, left, height, width });
          area += height * width;
          if (area <= MAX_TOTAL_AREA) continue;
          throw new LimitError(
            "size",
            `too few clues for this size: the possible rectangles cover over ${grouped(MAX_TOTAL_AREA)} cells`,
          );
        }
      }
    }
  }
  return rectangles.sort((a, b) => a.top - b.top || a.left - b.left);
}

/** Numbers the regions from 1, in order of first appearance. Other cells are undecided, unless they are holes. */
export function numberRegions<T>(owners: readonly (T | undefined)[], clues: readonly string[]): string[] {
  const numbers = new Map<T, string>();
  return owners.map((owner, cell) => {
    if (clues[cell] === HOLE) return EMPTY;
    if (owner === undefined) return UNDECIDED;
    if (!numbers.has(owner)) numbers.set(owner, String(numbers.size + 1));
    return numbers.get(owner) as string;
  });
}

/** The smallest rectangle that holds the cells, which ascend. */
export function boundsOf(grid: Grid, cells: readonly number[]): Rectangle {
  let left = grid.columns;
  let right = 0;
  for (const cell of cells) {
    left = Math.min(left, grid.column(cell));
    right = Math.max(right, grid.column(cell));
  }
  const top = grid.row(cells[0]);
  return { top, left, height: grid.row(cells[cells.length - 1]) - top + 1, width: right - left + 1 };
}

/** The 2×2 blocks with no hole: the points at which four rectangles could meet. */
export const innerPoints = ({ grid, clues }: Puzzle): number[][] =>
  clues.includes(HOLE) ? grid.squares().filter((cells) => cells.every((cell) => clues[cell] !== HOLE)) : grid.squares();

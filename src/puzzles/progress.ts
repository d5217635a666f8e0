/** A half-played board in its two forms: a token for each cell, as people type it, and marks, as games save it. */

import type { Form } from "../anf/form.js";
import { ascending } from "../support/lists.js";
import { COMPASS, DIRECTIONS, opposite } from "./grid.js";
import { hasClosed, sidesOf, uses } from "./parts/loop/edges.js";
import { numberRegions } from "./parts/rectangles.js";
import { EMPTY, HOLE, isOpen, type Mark, type Puzzle, partsOf, SHADED, UNDECIDED } from "./puzzle.js";

/** What a player has entered at one place. It is right only if all its marks are. */
export interface Entry {
  readonly cells: readonly number[];
  readonly marks: readonly Mark[];
  /** What it says, where that is more than its marks. */
  readonly forms?: readonly Form[];
}

export interface Progress {
  /** Open where the player has not finished a cell. */
  readonly tokens: readonly string[];
  readonly entries: readonly Entry[];
  /** Set if it was given as rows, which cannot hold a cross, an unshaded cell or a single wall. */
  readonly isRows?: boolean;
}

export const markKey = (cells: readonly number[]): string => cells.toSorted(ascending).join();

function marksOfToken(puzzle: Puzzle, tokens: readonly string[], cell: number, firstCell: Map<string, number>): Mark[] {
  const { grid, clues } = puzzle;
  const token = tokens[cell];
  const { values: stones, walls, shading } = partsOf(puzzle);
  if (token === UNDECIDED || clues[cell] === HOLE) return [];
  if (stones) return [{ cells: [cell], value: stones.indexOf(token) }];
  if (walls) {
    const others = grid.neighbours(cell).filter((other) => !isOpen(tokens[other]) && clues[other] !== HOLE);
    if (!firstCell.has(token)) firstCell.set(token, cell);
    // A piece that touches no earlier cell of its region is still in that region.
    const isApart = firstCell.get(token) !== cell && !others.some((other) => other < cell && tokens[other] === token);
    if (isApart) others.push(firstCell.get(token) as number);
    return others.map((other) => ({ cells: [cell, other], value: Number(tokens[other] === token) }));
  }
  const sides = isOpen(token) ? sidesOf(token) : DIRECTIONS;
  const lines = sides.map((d) => ({ cells: [cell, grid.step(cell, d)], value: Number(uses(token, d)) }));
  return shading
    ? [...lines, { cells: [cell], value: Number(token === SHADED || (token === EMPTY && clues[cell] === EMPTY)) }]
    : lines;
}

export function progressOfTokens(puzzle: Puzzle, given: readonly string[]): Progress {
  const { grid } = puzzle;
  const firstCell = new Map<string, number>();
  const entries = grid.cells
    .map((cell) => ({ cells: [cell], marks: marksOfToken(puzzle, given, cell, firstCell) }))
    .filter(({ marks }) => marks.length > 0);
  // A line that leaves one cell enters the next.
  const withLines = (token: string, cell: number): string =>
    openToken(DIRECTIONS.filter((d) => uses(token, d) || uses(given[grid.step(cell, d)], opposite(d))));
  const tokens = given.map((token, cell) => (partsOf(puzzle).lines && isOpen(token) ? withLines(token, cell) : token));
  return { tokens, entries, isRows: true };
}

/** Two lines finish a cell. */
const openToken = (sides: readonly number[]): string =>
  sides.map((d) => COMPASS[d]).join("") + (sides.length === 2 ? "" : UNDECIDED);

export function progressOfMarks(puzzle: Puzzle, marks: readonly Mark[]): Progress {
  const { grid, clues } = puzzle;
  const values = new Map(marks.map(({ cells, value }) => [markKey(cells), value]));
  const valueAt = (...cells: number[]): number | undefined => values.get(markKey(cells));
  const { values: stones, walls, shading } = partsOf(puzzle);
  let tokens: string[];
  if (!puzzle.kind.traits) tokens = clues.map(() => UNDECIDED);
  else if (stones)
    tokens = clues.map((clue, cell) => stones[valueAt(cell) ?? -1] ?? (clue === EMPTY ? UNDECIDED : clue));
  else if (walls) {
    const owners: (number | undefined)[] = clues.map(() => undefined);
    const onBoard = grid.cells.filter((cell) => clues[cell] !== HOLE);
    for (const cells of grid.components(onBoard, (cell, other) => valueAt(cell, other) !== 0)) {
      // An area with several clues is yet to be divided.
      if (cells.filter((cell) => clues[cell] !== EMPTY).length <= 1) for (const cell of cells) owners[cell] = cells[0];
    }
    tokens = numberRegions(owners, clues);
  } else {
    const sides = grid.cells.map((cell) => DIRECTIONS.filter((d) => valueAt(cell, grid.step(cell, d)) === 1));
    const isClosed = hasClosed(sides.map(openToken));
    tokens = sides.map((used, cell) => {
      if (used.length > 0) return valueAt(cell) === 1 ? SHADED : openToken(used);
      const isCrossedOut = grid.neighbours(cell).every((other) => valueAt(cell, other) === 0);
      if (!shading) return isClosed || isCrossedOut ? EMPTY : UNDECIDED;
      return valueAt(cell) === 1 ? SHADED : clues[cell] === EMPTY ? UNDECIDED : EMPTY;
    });
  }
  return { tokens, entries: marks.map((mark) => ({ cells: mark.cells, marks: [mark] })) };
}

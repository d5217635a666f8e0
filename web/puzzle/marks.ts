/** What a player's gestures do to the entries on a board, and the entries as links keep them. */

import { COMPASS, EAST, Grid, NORTH, opposite, SOUTH, WEST } from "../../src/puzzles/grid.js";
import { partsOf } from "../../src/puzzles/ideal.js";
import { markKey } from "../../src/puzzles/progress.js";
import { EMPTY, HOLE, type Puzzle } from "../../src/puzzles/puzzle.js";
import { choicesOf, hasTokens } from "./choices.js";

/** A cell, the edge between two cells, or one side of a cell. */
export interface Place {
  readonly cells: readonly number[];
  readonly side?: number;
}

/** Where cells take tokens, a cell's value is the place of its token among the cell's choices. */
export interface Entry extends Place {
  readonly value: number;
  /** A small note of a token that the cell might have. A cell can have several. */
  readonly isPencil?: boolean;
}

export type Entries = readonly Entry[];

export const isToken = ({ cells, side, isPencil }: Entry): boolean =>
  cells.length === 1 && side === undefined && !isPencil;

/** A side between two cells belongs to the later one. */
export function sidePlace(grid: Grid, cell: number, side: number): Place {
  const other = grid.step(cell, side);
  return other > cell ? { cells: [other], side: opposite(side) } : { cells: [cell], side };
}

export function isPlace(puzzle: Puzzle, { cells, side }: Place): boolean {
  const { grid, clues } = puzzle;
  const { shading = false, sides = false, walls } = partsOf(puzzle);
  const [cell, other] = cells;
  if (!cells.every((c) => c >= 0 && c < grid.size && !(walls && clues[c] === HOLE))) return false;
  if (side !== undefined) return sides && other === undefined;
  if (hasTokens(puzzle)) return other === undefined && choicesOf(puzzle)[cell].length > 1;
  const isFree = cells.every((c) => clues[c] === EMPTY);
  if (other === undefined) return isFree && shading;
  return grid.neighbours(cell).includes(other) && (isFree || !shading);
}

const isAt = (entry: Entry, { cells, side }: Place): boolean =>
  entry.side === side && entry.cells.length === cells.length && entry.cells.every((cell) => cells.includes(cell));

export const valueAt = (entries: Entries, place: Place): number | undefined =>
  entries.find((entry) => isAt(entry, place) && !entry.isPencil)?.value;

/** Without a value, the place is cleared. */
export const withEntry = (entries: Entries, place: Place, value?: number): Entries => [
  ...entries.filter((entry) => !isAt(entry, place)),
  ...(value === undefined ? [] : [{ ...place, value }]),
];

/** Adds a pencil mark, or takes it away if it is there. */
export function withPencil(entries: Entries, cell: number, value: number): Entries {
  const others = entries.filter(
    (entry) => !isAt(entry, { cells: [cell] }) || (entry.isPencil && entry.value !== value),
  );
  const wasThere = entries.some((entry) => entry.isPencil && entry.cells[0] === cell && entry.value === value);
  return wasThere ? others : [...others, { cells: [cell], value, isPencil: true }];
}

/** A place's values, from what is most often entered there to what is only a note. */
function valuesAt(puzzle: Puzzle, { cells: [cell], side }: Place): number[] {
  if (side === undefined && hasTokens(puzzle)) return [...choicesOf(puzzle)[cell].keys()];
  return partsOf(puzzle).walls ? [0, 1] : [1, 0];
}

/** Every place gets what the first would: its next value, or for a note its last, which a second time clears. */
export function painted(puzzle: Puzzle, entries: Entries, given: readonly Place[], isNote = false): Entries {
  const places = given.filter((place) => isPlace(puzzle, place));
  if (places.length === 0) return entries;
  const [values, before] = [valuesAt(puzzle, places[0]), valueAt(entries, places[0])];
  const note = before === values.at(-1) ? undefined : values.at(-1);
  const value = isNote ? note : values[values.indexOf(before ?? -1) + 1];
  return places.reduce((all, place) => withEntry(all, place, value), entries);
}

export const edgesOf = (path: readonly number[]): Place[] =>
  path.slice(1).map((cell, i) => ({ cells: [path[i], cell] }));

/** The sides along a path from corner to corner. Corners are numbered as the cells of a board one larger each way. */
export function sidesAlong(grid: Grid, path: readonly number[]): Place[] {
  const corners = new Grid(grid.rows + 1, grid.columns + 1);
  return edgesOf(path).map(({ cells: [a, b] }) => {
    const [row, column] = [corners.row(Math.min(a, b)), corners.column(Math.min(a, b))];
    const isAcross = corners.row(a) === corners.row(b);
    if (grid.at(row, column) >= 0) return { cells: [grid.at(row, column)], side: isAcross ? NORTH : WEST };
    return isAcross
      ? { cells: [grid.at(row - 1, column)], side: SOUTH }
      : { cells: [grid.at(row, column - 1)], side: EAST };
  });
}

/** A line along these places, or none there if the first has one. */
export function withLine(puzzle: Puzzle, entries: Entries, given: readonly Place[]): Entries {
  const places = given.filter((place) => isPlace(puzzle, place));
  const value = places.length > 0 && valueAt(entries, places[0]) === 1 ? undefined : 1;
  return places.reduce((all, place) => withEntry(all, place, value), entries);
}

/** Walls around the rectangle with these corners, and none within it. */
export function withRectangle(puzzle: Puzzle, entries: Entries, from: number, to: number): Entries {
  const { grid } = puzzle;
  const isInside = (cell: number): boolean =>
    (grid.row(cell) - grid.row(from)) * (grid.row(cell) - grid.row(to)) <= 0 &&
    (grid.column(cell) - grid.column(from)) * (grid.column(cell) - grid.column(to)) <= 0;
  return grid.cells
    .filter(isInside)
    .flatMap((cell) => grid.neighbours(cell).map((other) => ({ cells: [cell, other] })))
    .filter((edge) => isPlace(puzzle, edge))
    .reduce((all, edge) => withEntry(all, edge, isInside(edge.cells[1]) ? undefined : 0), entries);
}

/**
 * As in `3_1.4-5_0.6n_1.7p_2`: cell 3 has the value 1, the edge between cells 4 and 5 has 0, the north side of cell 6
 * has 1, and cell 7 has a pencil mark for its value 2.
 */
export const writeEntries = (entries: Entries): string =>
  entries
    .map(
      ({ cells, side, value, isPencil }) =>
        `${cells.join("-")}${isPencil ? "p" : (COMPASS[side ?? -1] ?? "")}_${value}`,
    )
    .join(".");

export function readEntries(puzzle: Puzzle, text: string): { entries: Entries; strays: string[] } {
  const entries = new Map<string, Entry>();
  const strays: string[] = [];
  for (const word of text.split(".").filter(Boolean)) {
    const [, numbers = "-1", letter = "", digits] = /^(\d+(?:-\d+)?)([nsewp]?)_(\d\d?)$/.exec(word) ?? [];
    const [cells, value, isPencil] = [numbers.split("-").map(Number), Number(digits), letter === "p"];
    const isSide = letter !== "" && !isPencil && cells.length === 1;
    const place = isSide ? sidePlace(puzzle.grid, cells[0], COMPASS.indexOf(letter)) : { cells };
    const isKnown = isPlace(puzzle, place) && (letter === "" || isSide || (isPencil && hasTokens(puzzle)));
    if (isKnown && valuesAt(puzzle, place).includes(value))
      entries.set(`${markKey(place.cells)} ${isPencil ? word : place.side}`, {
        ...place,
        value,
        ...(isPencil && { isPencil }),
      });
    else strays.push(word);
  }
  return { entries: [...entries.values()], strays };
}

/** A half-played board in its two forms: a token for each cell, as people type it, and marks, as games save it. */

import { type Literal, literalValue, not, UNKNOWN } from "../anf/literal.js";
import { ascending } from "../support/lists.js";
import { COMPASS, DIRECTIONS, opposite, WEST } from "./grid.js";
import { literalsOfMarks, markOf, PuzzleIdeal, partsOf, sketchOf } from "./ideal.js";
import { settledToken } from "./listing.js";
import type { Loop } from "./model.js";
import { hasClosed, sidesOf, uses } from "./parts/loop/edges.js";
import { numberRegions } from "./parts/rectangles.js";
import { EMPTY, HOLE, isOpen, type Mark, type Puzzle, SHADED, UNDECIDED } from "./puzzle.js";

/** What a player has entered at one place. It is right only if all its marks are. */
export interface Entry {
  readonly cells: readonly number[];
  readonly marks: readonly Mark[];
  /** The token that was entered, if the entry is one. */
  readonly token?: string;
  /** Set if the cell can never have that token. */
  readonly isImpossible?: boolean;
}

export interface Progress {
  /** Open where the player has not finished a cell. */
  readonly tokens: readonly string[];
  readonly entries: readonly Entry[];
  /** Set if it was given as rows, which cannot hold a cross, an unshaded cell or a single wall. */
  readonly isRows?: boolean;
  /** What goes without saying: once a loop along the sides has closed, it uses no other side. */
  readonly implied?: readonly Mark[];
}

export const openCells = ({ grid, kind }: Puzzle, { tokens }: Progress): number[] =>
  grid.cells.filter((cell) => isOpen(tokens[cell]) && !kind.answerToken.test(tokens[cell]));

export const markKey = (cells: readonly number[]): string => cells.toSorted(ascending).join();

function marksOfToken(puzzle: Puzzle, tokens: readonly string[], cell: number, firstCell: Map<string, number>): Mark[] {
  const { grid, clues } = puzzle;
  const token = tokens[cell];
  const { walls, shading } = partsOf(puzzle);
  if (token === UNDECIDED || clues[cell] === HOLE) return [];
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

/** The entry of one token. Where the kind does not declare its answer, it has no marks. */
function entryOfToken(ideal: PuzzleIdeal, cell: number, token: string): Entry {
  const literals = ideal.answer?.literalsOf(cell, token);
  const marks = literals?.map((literal) => markOf(ideal, literal)) ?? [];
  return { cells: [cell], marks, token, isImpossible: ideal.answer && !literals };
}

export function progressOfTokens(puzzle: Puzzle, given: readonly string[]): Progress {
  const { grid } = puzzle;
  const { lines, walls } = partsOf(puzzle);
  if (!lines && !walls) {
    const filled = grid.cells.filter((cell) => given[cell] !== UNDECIDED);
    return {
      tokens: given,
      entries: filled.map((cell) => entryOfToken(sketchOf(puzzle), cell, given[cell])),
      isRows: true,
    };
  }
  const firstCell = new Map<string, number>();
  const entries = grid.cells
    .map((cell) => ({ cells: [cell], marks: marksOfToken(puzzle, given, cell, firstCell) }))
    .filter(({ marks }) => marks.length > 0);
  // A line that leaves one cell enters the next.
  const withLines = (token: string, cell: number): string =>
    openToken(DIRECTIONS.filter((d) => uses(token, d) || uses(given[grid.step(cell, d)], opposite(d))));
  const tokens = given.map((token, cell) => (lines && isOpen(token) ? withLines(token, cell) : token));
  return { tokens, entries, isRows: true };
}

/** Two lines finish a cell. */
const openToken = (sides: readonly number[]): string =>
  sides.map((d) => COMPASS[d]).join("") + (sides.length === 2 ? "" : UNDECIDED);

/** The cells inside a loop along the sides, and the sides that it leaves out. Nothing while a line has a loose end. */
function closedLoop(ideal: PuzzleIdeal, values: Uint8Array): Literal[] | undefined {
  const { grid, drawnLoop } = ideal.model;
  const loop = drawnLoop as Loop;
  const inside: number[] = [];
  const literals: Literal[] = [];
  for (const cell of grid.cells) {
    const sides = loop.around(cell).map((side) => Number(literalValue(side, values) === 1));
    inside[cell] = sides[WEST] ^ (inside[grid.step(cell, WEST)] ?? 0);
    const isJudged = (d: number): boolean => grid.step(cell, d) < cell;
    if (DIRECTIONS.some((d) => isJudged(d) && sides[d] !== (inside[cell] ^ (inside[grid.step(cell, d)] ?? 0))))
      return undefined;
    literals.push(
      ...loop
        .around(cell)
        .filter((_, d) => !sides[d])
        .map(not),
    );
  }
  if (!inside.includes(1)) return undefined;
  return [...literals, ...ideal.model.insides.map((literal, cell) => literal ^ inside[cell] ^ 1)];
}

/** The tokens that the clues and the marks settle. */
function settledByMarks(puzzle: Puzzle, marks: readonly Mark[]): Pick<Progress, "tokens" | "implied"> {
  const sketch = sketchOf(puzzle);
  const ideal = sketch.answer ? sketch : new PuzzleIdeal(puzzle);
  const values = sketch.model.clueSubstitution()?.values.slice() ?? new Uint8Array(sketch.names.length).fill(UNKNOWN);
  const enter = (literals: readonly Literal[]): void => {
    for (const literal of literals) if (literal >= 0) values[literal >> 1] = (literal & 1) ^ 1;
  };
  enter(literalsOfMarks(sketch, marks));
  const implied = (sketch.parts.sides && closedLoop(sketch, values)) || [];
  enter(implied);
  const tokens = puzzle.grid.cells.map((cell) => settledToken(ideal, cell, values) ?? UNDECIDED);
  return { tokens, implied: implied.map((literal) => markOf(sketch, literal)) };
}

export function progressOfMarks(puzzle: Puzzle, marks: readonly Mark[]): Progress {
  const { grid, clues } = puzzle;
  const values = new Map(marks.map(({ cells, value }) => [markKey(cells), value]));
  const valueAt = (...cells: number[]): number | undefined => values.get(markKey(cells));
  const { lines, walls, shading } = partsOf(puzzle);
  const entries = marks.map((mark) => ({ cells: mark.cells, marks: [mark] }));
  if (!lines && !walls) return { ...settledByMarks(puzzle, marks), entries };
  let tokens: string[];
  if (walls) {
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
  return { tokens, entries };
}

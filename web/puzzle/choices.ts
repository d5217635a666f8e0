/** The tokens that a player can put in each cell. Links name a token by its place in this list, so the order must stay. */

import { type PuzzleIdeal, partsOf, sketchOf } from "../../src/puzzles/ideal.js";
import { progressOfMarks } from "../../src/puzzles/progress.js";
import { EMPTY, type Puzzle, UNDECIDED } from "../../src/puzzles/puzzle.js";
import { range } from "../../src/support/lists.js";

/** A cell with more variables is taken to have one for each token. */
const MAX_COMBINED_VARIABLES = 8;
/** What a kind's function gives when it finds no token. */
const NO_TOKENS = ["0", "", "undefined", "NaN", "-1", UNDECIDED];

/**
 * A kind that returns a function has no list, so the function is tried on values of the cell's own variables. This only
 * fills the menu: no verdict rests on it.
 */
function tokensByTrial(sketch: PuzzleIdeal, cell: number, read: ReadonlySet<number>): string[] {
  const own = sketch.variablesAt(cell).filter((v) => read.has(v));
  const tokenWith = (ones: readonly number[]): string => {
    const values = new Uint8Array(sketch.model.variables.length);
    for (const v of ones) values[v] = 1;
    try {
      return sketch.decode(values)[cell];
    } catch {
      // No solution need be like these values, so the function may fail on them.
      return "";
    }
  };
  const [base, alone] = [tokenWith([]), own.map((v) => tokenWith([v]))];
  const isChoice = own.length > MAX_COMBINED_VARIABLES || own.some((v) => sketch.model.choices.has(v));
  const points = range(isChoice ? 0 : 2 ** own.length).map((point) =>
    tokenWith(own.filter((_, i) => (point >> i) & 1)),
  );
  const hasOwnVariables =
    new Set(alone).size === own.length && own.length > 1 && points.every((token) => [base, ...alone].includes(token));
  const tokens = isChoice || hasOwnVariables ? [...(NO_TOKENS.includes(base) ? [] : [base]), ...alone] : points;
  return [...new Set(tokens)].filter((token) => token !== "");
}

function variablesRead(sketch: PuzzleIdeal): Set<number> {
  const read = new Set<number>();
  for (const value of [0, 1]) {
    try {
      sketch.decode(new Uint8Array(sketch.model.variables.length).fill(value), (v) => read.add(v));
    } catch {
      // As above.
    }
  }
  return read;
}

const known = new WeakMap<Puzzle, readonly (readonly string[])[]>();

/** By cell. A dot comes last, and a cell that the clues settle has just its one token. */
export function choicesOf(puzzle: Puzzle): readonly (readonly string[])[] {
  const before = known.get(puzzle);
  if (before) return before;
  const sketch = sketchOf(puzzle);
  const read = sketch.answer ? new Set<number>() : variablesRead(sketch);
  const choices = progressOfMarks(puzzle, []).tokens.map((given, cell) => {
    const tokens = sketch.answer?.tokensAt(cell) ?? tokensByTrial(sketch, cell, read);
    return given === UNDECIDED ? tokens.sort((a, b) => Number(a === EMPTY) - Number(b === EMPTY)) : [given];
  });
  known.set(puzzle, choices);
  return choices;
}

/** Whether cells take tokens. Otherwise the player draws lines through them, or walls between them. */
export function hasTokens(puzzle: Puzzle): boolean {
  const { lines, walls } = partsOf(puzzle);
  return !lines && !walls;
}

/** The tokens of the pad, for a kind whose cells have too many to press through. */
export function padOf(puzzle: Puzzle): string[] {
  const choices = hasTokens(puzzle) ? choicesOf(puzzle) : [];
  return choices.some(({ length }) => length > 2)
    ? [...new Set(choices.filter(({ length }) => length > 1).flat())]
    : [];
}

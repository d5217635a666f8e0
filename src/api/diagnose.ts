/** Help for a setter whose puzzle has several solutions, or none. */

import { otherReadings } from "../formats/puzzles/symbols.js";
import { tooFewLines } from "../puzzles/kinds/binary.js";
import { KINDS } from "../puzzles/kinds.js";
import { EMPTY, HOLE, type Puzzle } from "../puzzles/puzzle.js";
import { PuzzleIdeal } from "../puzzles/puzzle-ideal.js";
import { newCounts } from "../solve/problem.js";
import { solutionsOf } from "../solve/solve.js";
import { type Budget, withinSteps } from "../support/budget.js";
import { LimitError } from "../support/errors.js";
import { groupBy } from "../support/lists.js";

/** A hint is not worth more than a moment. */
const STEPS_FOR_A_HINT = 5_000_000;

/** Up to `limit` solutions, quickly: with splits at once instead of windows, since nobody asks how they were found. */
export function quickSolutions(puzzle: Puzzle, limit: number, budget: Budget): string[][] {
  const ideal = new PuzzleIdeal(puzzle, { budget });
  const found: string[][] = [];
  for (const values of solutionsOf(ideal.problem, { method: "local", maxWindow: 0, budget, counts: newCounts() })) {
    if (found.push(ideal.decode(values)) === limit) break;
  }
  return found;
}

/** The cells on which the answers are not all alike. Regions are compared by their cells, since their numbers shift. */
export function disagreement({ kind, grid }: Puzzle, answers: readonly (readonly string[])[]): number[] {
  const comparable = (answer: readonly string[]): readonly string[] => {
    if (kind !== KINDS.tatamibari) return answer;
    const regions = groupBy(grid.cells, (cell) => answer[cell]);
    return answer.map((label) => `${regions.get(label)?.[0]} ${regions.get(label)?.at(-1)}`);
  };
  const first = comparable(answers[0]);
  const differs = new Uint8Array(grid.size);
  for (const answer of answers)
    for (const [cell, token] of comparable(answer).entries()) if (token !== first[cell]) differs[cell] = 1;
  return grid.cells.filter((cell) => differs[cell]);
}

const attempt = (puzzle: Puzzle, budget: Budget): string[][] =>
  withinSteps(budget, STEPS_FOR_A_HINT, (allowance) => quickSolutions(puzzle, 2, allowance)) ?? [];

/** Why a puzzle may have no solution, if something other than its clues could be to blame. */
export function likelyCause(puzzle: Puzzle, budget: Budget): string | undefined {
  try {
    return (
      (puzzle.kind === KINDS.binary ? tooFewLines(puzzle) : undefined) ??
      repeatedLines(puzzle, budget) ??
      misreadDigits(puzzle, budget)
    );
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

/** Many published binary puzzles allow repeated lines, and nothing in their text says so. */
function repeatedLines(puzzle: Puzzle, budget: Budget): string | undefined {
  if (puzzle.kind !== KINDS.binary || puzzle.distinct === false) return undefined;
  const answers = attempt({ ...puzzle, distinct: false }, budget);
  if (answers.length === 0) return undefined;
  const [violation] = puzzle.kind.check(puzzle, answers[0]);
  const cause =
    answers.length === 1 ? violation.message.replace("are equal", "must be equal") : "some lines must be equal";
  return `${cause}. If this puzzle allows repeated lines, add --no-distinct`;
}

/** Nearly any grid is some loose puzzle of another kind, so there only a single solution is telling. */
function misreadDigits(puzzle: Puzzle, budget: Budget): string | undefined {
  let loose: string | undefined;
  for (const { puzzle: other, options } of otherReadings(puzzle)) {
    const { length } = attempt(other, budget);
    if (length === 1) return `the digits may be meant otherwise, since with ${options} there is exactly one`;
    if (length > 1 && other.kind === puzzle.kind)
      loose ??= `the digits may be meant otherwise, since with ${options} there are several`;
  }
  return loose;
}

/** In Yajilin and Tatamibari a clue's cell shapes the board, so a clue that is taken away leaves a `?`. */
export const weakestClue = ({ kind }: Puzzle): string =>
  kind !== KINDS.masyu && kind.clueToken.test("?") ? "?" : EMPTY;

/** Clues that have no solution together, but have one when any is taken away. */
export function conflictingClues(puzzle: Puzzle, budget: Budget): Puzzle {
  const weakest = weakestClue(puzzle);
  let conflict = puzzle;
  const tryWithout = (fewer: Puzzle): void => {
    if (quickSolutions(fewer, 1, budget).length === 0) conflict = fewer;
  };
  for (const [cell, clue] of puzzle.clues.entries()) {
    if (![EMPTY, HOLE, weakest].includes(clue)) tryWithout({ ...conflict, clues: conflict.clues.with(cell, weakest) });
  }
  for (const sign of puzzle.signs ?? [])
    tryWithout({ ...conflict, signs: conflict.signs?.filter((other) => other !== sign) });
  return conflict;
}

/** Help for a setter whose puzzle has several solutions, or none. */

import { KINDS } from "../puzzles/kinds.js";
import { EMPTY, type Puzzle } from "../puzzles/puzzle.js";
import { PuzzleIdeal } from "../puzzles/puzzle-ideal.js";
import { newCounts } from "../solve/problem.js";
import { solutionsOf } from "../solve/solve.js";
import { Budget, withinSteps } from "../support/budget.js";
import { groupBy } from "../support/lists.js";

/** A hint is not worth more than a moment. */
const STEPS_FOR_A_HINT = 5_000_000;

/** Up to `limit` solutions, quickly: with splits at once instead of windows, since nobody asks how they were found. */
export function quickSolutions(puzzle: Puzzle, limit: number, budget: Budget): string[][] {
  const ideal = new PuzzleIdeal(puzzle);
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

/** Many published binary puzzles allow repeated lines, and nothing in their text says so. */
export function repeatedLinesHint(puzzle: Puzzle): string | undefined {
  if (puzzle.kind !== KINDS.binary || puzzle.distinct === false) return undefined;
  const answers = withinSteps(new Budget(), STEPS_FOR_A_HINT, (budget) =>
    quickSolutions({ ...puzzle, distinct: false }, 2, budget),
  );
  if (!answers?.length) return undefined;
  const [violation] = puzzle.kind.check(puzzle, answers[0]);
  const cause =
    answers.length === 1 ? violation.message.replace("are equal", "must be equal") : "some lines must be equal";
  return `${cause}. If this puzzle allows repeated lines, add --no-distinct`;
}

/**
 * Clues that have no solution together, but have one when any is taken away. In Yajilin and Tatamibari a clue's cell
 * shapes the board, so a clue that is taken away leaves a `?`.
 */
export function conflictingClues(puzzle: Puzzle, budget: Budget): Puzzle {
  const weakest = puzzle.kind.clueToken.test("?") ? "?" : EMPTY;
  let conflict = puzzle;
  const tryWithout = (fewer: Puzzle): void => {
    if (quickSolutions(fewer, 1, budget).length === 0) conflict = fewer;
  };
  for (const [cell, clue] of puzzle.clues.entries()) {
    if (clue !== EMPTY && clue !== weakest) tryWithout({ ...conflict, clues: conflict.clues.with(cell, weakest) });
  }
  for (const sign of puzzle.signs ?? [])
    tryWithout({ ...conflict, signs: conflict.signs?.filter((other) => other !== sign) });
  return conflict;
}

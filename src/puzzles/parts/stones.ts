import { newCounts } from "../../solve/problem.js";
import { solutionsOf } from "../../solve/solve.js";
import { PuzzleIdeal } from "../ideal.js";
import { type Drafter, EMPTY, impossible, type Puzzle, UNDECIDED, type Violation } from "../puzzle.js";

/** For kinds whose clues are given cells of the answer. */
export function* changedClues({ grid, clues }: Puzzle, answer: readonly string[]): Generator<Violation> {
  for (let cell = 0; cell < clues.length; cell++) {
    const clue = clues[cell];
    if (clue === EMPTY || clue === answer[cell] || answer[cell] === UNDECIDED) continue;
    yield { message: `the clue at ${grid.name(cell)} is ${clue}, but the answer has ${answer[cell]}`, cells: [cell] };
  }
}

/** The first draft: a random solution, with every cell as a clue. */
export const filledBoard: Drafter = (blank, random, budget) => {
  const cause = blank.kind.traits?.whyImpossible?.(blank);
  if (cause) throw impossible(blank, cause);
  const ideal = new PuzzleIdeal(blank);
  const [values] = solutionsOf(ideal.problem, { method: "local", maxWindow: 0, random, budget, counts: newCounts() });
  if (!values) throw impossible(blank, "no board of that size keeps the rules");
  return { ...blank, clues: ideal.decode(values) };
};

/** How hard a puzzle is for a person: the hardest of the easiest steps. docs/hints.md has the scale. */

import { PuzzleIdeal } from "../puzzles/ideal.js";
import type { Puzzle } from "../puzzles/puzzle.js";
import { newCounts } from "../solve/problem.js";
import { solutionsOf } from "../solve/solve.js";
import type { Budget } from "../support/budget.js";
import { DIFFICULTIES, type Difficulty } from "../support/choices.js";
import { Board } from "./board.js";
import { COVER, type Constraint, CUT, RULE } from "./constraints.js";
import { MAX_SHORT_LINES, type Reason, Reasoner, SHORTEST_SUPPOSITION } from "./reasoner.js";

export const GRADES = [...DIFFICULTIES, "expert"] as const;
export type Grade = (typeof GRADES)[number];

/** A number that rises with a reason's difficulty. */
export const effortOf = ({ steps }: Reason): number =>
  steps.length > 1 ? COVER + steps.length : (steps[0].constraint as Constraint).rank;

export function gradeOf(reason: Reason): Grade {
  const { length } = reason.steps;
  if (length > MAX_SHORT_LINES) return "expert";
  if (length > SHORTEST_SUPPOSITION) return "hard";
  return [RULE, CUT].includes(effortOf(reason)) ? "easy" : "normal";
}

const zerosOf = ({ problem }: PuzzleIdeal, budget: Budget): Iterable<Uint8Array> =>
  solutionsOf(problem, { method: "local", maxWindow: 0, budget, counts: newCounts() });

/** A reasoner that stands at the clues, if the puzzle has a solution. */
export function startOf(ideal: PuzzleIdeal, budget: Budget): Reasoner | undefined {
  const [first] = zerosOf(ideal, budget);
  const board = first && new Board(ideal);
  return board && new Reasoner(board, first);
}

/** The grade of a puzzle that has one solution and is no harder than `most`. */
export function gradeWithin(puzzle: Puzzle, most: Difficulty, budget: Budget): Grade | undefined {
  const ideal = new PuzzleIdeal(puzzle, { budget });
  const [first, second] = zerosOf(ideal, budget);
  if (!first || second) return undefined;
  const board = new Board(ideal);
  const reasoner = new Reasoner(board, first);
  const maxLines = { easy: 1, normal: SHORTEST_SUPPOSITION, hard: MAX_SHORT_LINES }[most];
  let hardest = 0;
  while (!reasoner.isFinished) {
    const reason = reasoner.next(maxLines);
    if (!reason) return undefined;
    hardest = Math.max(hardest, GRADES.indexOf(gradeOf(reason)));
    if (hardest > GRADES.indexOf(most)) return undefined;
    reasoner.enter(reason.literals);
    reasoner.enterObvious();
  }
  return GRADES[hardest];
}

/** How hard a puzzle is for a person: the hardest of the easiest steps. docs/hints.md has the scale. */

import { PuzzleIdeal } from "../puzzles/ideal.js";
import type { Puzzle } from "../puzzles/puzzle.js";
import { newCounts } from "../solve/problem.js";
import { solutionsOf } from "../solve/solve.js";
import type { Budget } from "../support/budget.js";
import { DIFFICULTIES, type Difficulty } from "../support/choices.js";
import { Board } from "./board.js";
import { BOUNDARY, type Constraint, CUT, RULE } from "./constraints.js";
import { MAX_SHORT_LINES, type Reason, Reasoner, SHORTEST_SUPPOSITION } from "./reasoner.js";

export const GRADES = [...DIFFICULTIES, "expert"] as const;
export type Grade = (typeof GRADES)[number];

/** A number that rises with a reason's difficulty. */
export const effortOf = ({ steps }: Reason): number =>
  steps.length > 1 ? BOUNDARY + steps.length : (steps[0].constraint as Constraint).rank;

export function gradeOf(reason: Reason): Grade {
  const { length } = reason.steps;
  if (length > MAX_SHORT_LINES) return "expert";
  if (length > SHORTEST_SUPPOSITION) return "hard";
  return [RULE, CUT].includes(effortOf(reason)) ? "easy" : "normal";
}

/** Up to two zeros of the puzzle's ideal, and a reasoner that stands at the clues if there is one. */
export function startOf(ideal: PuzzleIdeal, budget: Budget): { reasoner?: Reasoner; isUnique: boolean } {
  const [first, second] = solutionsOf(ideal.problem, { method: "local", maxWindow: 0, budget, counts: newCounts() });
  const board = first && new Board(ideal);
  return { reasoner: board && new Reasoner(board, board.valuesAt(first)), isUnique: first && !second };
}

/** The grade of a puzzle that has one solution and is no harder than `most`. */
export function gradeWithin(puzzle: Puzzle, most: Difficulty, budget: Budget): Grade | undefined {
  const { reasoner, isUnique } = startOf(new PuzzleIdeal(puzzle, { budget }), budget);
  if (!reasoner || !isUnique) return undefined;
  const maxLines = { easy: 1, normal: SHORTEST_SUPPOSITION, hard: MAX_SHORT_LINES }[most];
  let hardest = 0;
  while (!reasoner.isFinished) {
    const reason = reasoner.next(maxLines);
    if (!reason) return undefined;
    hardest = Math.max(hardest, GRADES.indexOf(gradeOf(reason)));
    if (hardest > GRADES.indexOf(most)) return undefined;
    reasoner.enter(reason.literals);
  }
  return GRADES[hardest];
}

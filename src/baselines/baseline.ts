import type { Encoding } from "../puzzles/model.js";
import type { Puzzle } from "../puzzles/puzzle.js";
import type { SolveCounts } from "../solve/problem.js";
import type { Budget } from "../support/budget.js";

/** Runs a SAT solver on DIMACS text and returns what it printed, or nothing if the seconds ran out. */
export type SatSolver = (dimacs: string, seconds: number) => string | undefined;

export interface Effort {
  readonly budget: Budget;
  readonly counts: SolveCounts;
  readonly encoding?: Encoding | "plain" | "tseytin" | "general";
  readonly satSolver?: SatSolver;
}

/** One of the papers' methods that use no algebra. They are here to be compared with, and are never a fallback. */
export interface Baseline {
  /** The names of the kinds that it serves; all, if left out. */
  readonly kinds?: readonly string[];
  /** Filled boards, each once, among which are all the solutions. The plain checker picks those out. */
  candidates(puzzle: Puzzle, effort: Effort): Iterable<string[]>;
}

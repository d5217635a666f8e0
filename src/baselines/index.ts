import type { Puzzle } from "../puzzles/puzzle.js";
import { InputError } from "../support/errors.js";
import { backtrack } from "./backtrack.js";
import type { Effort } from "./baseline.js";
import { dlx } from "./dlx.js";
import { exhaustive, prune } from "./exhaustive.js";
import { sat } from "./sat.js";

const BASELINES = { backtrack, sat, exhaustive, prune, dlx };
export type BaselineName = keyof typeof BASELINES;

export function* baselineSolutions(name: BaselineName, puzzle: Puzzle, effort: Effort): Generator<string[]> {
  const { kinds, candidates } = BASELINES[name];
  if (kinds && !kinds.includes(puzzle.kind.name)) {
    throw new InputError(`the method ${name} is for ${kinds.join(" and ")}, and this puzzle is ${puzzle.kind.name}`);
  }
  for (const answer of candidates(puzzle, effort)) {
    const [violation] = puzzle.kind.check(puzzle, answer);
    if (!violation) yield answer;
  }
}

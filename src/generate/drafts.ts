/** First drafts: a random solution with all the clues that it allows, reworked until no other solution is left. */

import { COMPASS, DIRECTIONS, type Grid } from "../puzzles/board/grid.js";
import { uses } from "../puzzles/connectivity/loop.js";
import { tooFewLines } from "../puzzles/kinds/binary.js";
import { isStraight } from "../puzzles/kinds/masyu.js";
import { SHADED, shadedInSight } from "../puzzles/kinds/yajilin.js";
import { KINDS } from "../puzzles/kinds.js";
import { EMPTY, type Puzzle } from "../puzzles/puzzle.js";
import { PuzzleIdeal } from "../puzzles/puzzle-ideal.js";
import { LocalSolver } from "../solve/local.js";
import { newCounts } from "../solve/problem.js";
import { solutionsOf } from "../solve/solve.js";
import type { Budget } from "../support/budget.js";
import { InputError } from "../support/errors.js";
import type { Random } from "../support/random.js";
import { LoopShape } from "./loop-shape.js";
import { partitionedBoard } from "./partition.js";

/** A puzzle with one solution, or nothing if this attempt failed. */
export type Drafter = (blank: Puzzle, random: Random, budget: Budget) => Puzzle | undefined;

const impossible = ({ kind, grid }: Puzzle, cause: string): InputError =>
  new InputError(`there is no ${kind.name} puzzle of size ${grid.rows}×${grid.columns}: ${cause}`);

const filledBoard: Drafter = (blank, random, budget) => {
  const cause = blank.kind === KINDS.binary && tooFewLines(blank);
  if (cause) throw impossible(blank, cause);
  const ideal = new PuzzleIdeal(blank);
  const [values] = solutionsOf(ideal.problem, { method: "local", maxWindow: 0, random, budget, counts: newCounts() });
  if (!values) throw impossible(blank, "no board of that size keeps the rules");
  return { ...blank, clues: ideal.decode(values) };
};

/** The cells that single rules and small windows leave open: a measure of how far a draft is from unique. */
function openCells(puzzle: Puzzle, budget: Budget): number[] {
  const ideal = new PuzzleIdeal(puzzle);
  const local = new LocalSolver(ideal.problem, { maxWindow: 8, budget, counts: newCounts() });
  local.run();
  return ideal.cellsOf(local.simplifier.substitution.freeVariables());
}

/** Reshapes the loop where it is ambiguous, and keeps each change that leaves it no more so. */
function loopDrafter(
  cluesFor: (grid: Grid, loop: string[], tieBreak: readonly number[]) => string[],
  reluctance: number,
): Drafter {
  return (blank, random, budget) => {
    const { grid } = blank;
    if (grid.rows < 2 || grid.columns < 2) throw impossible(blank, "a loop needs two rows and two columns");
    const shape = new LoopShape(grid, random);
    shape.wander(random, 6 * grid.size * Math.max(grid.rows, grid.columns), reluctance);
    const tieBreak = grid.cells.map(() => random.below(2 ** 20));
    const current = (): Puzzle => ({ ...blank, clues: cluesFor(grid, shape.tokens(), tieBreak) });
    let open = openCells(current(), budget);
    for (let step = 0; step < 3 * grid.size && open.length > 0; step++) {
      const flipped = shape.disturb(random.pick(open), 1 + random.below(3), random);
      const after = openCells(current(), budget);
      if (after.length <= open.length + random.below(2)) open = after;
      else for (const face of flipped) shape.flip(face);
    }
    return open.length === 0 ? current() : undefined;
  };
}

export const circles = (grid: Grid, loop: string[]): string[] =>
  loop.map((token, cell) => {
    const next = DIRECTIONS.filter((d) => uses(token, d)).map((d) => loop[grid.step(cell, d)]);
    if (token === EMPTY || isStraight(token) === next.every(isStraight)) return EMPTY;
    return isStraight(token) ? "w" : "b";
  });

/** Off the loop, shades what may be shaded, and makes the rest clues that look along a long ray, at shaded cells if they can. */
export function arrows(grid: Grid, loop: string[], tieBreak: readonly number[]): string[] {
  const answer = [...loop];
  for (const cell of grid.cells.sort((a, b) => tieBreak[a] - tieBreak[b])) {
    const mayShade = answer[cell] === EMPTY && grid.neighbours(cell).every((other) => answer[other] !== SHADED);
    if (mayShade && tieBreak[cell] % 4 > 0) answer[cell] = SHADED;
  }
  const seen = shadedInSight(grid, answer);
  return answer.map((token, cell) => {
    if (token !== EMPTY) return EMPTY;
    const appeal = (d: number): number =>
      (grid.ray(cell, d).length + 2 * seen[d][cell]) * (2 + ((tieBreak[cell] >> (2 + 2 * d)) & 3));
    const direction = DIRECTIONS.reduce((best, d) => (appeal(d) > appeal(best) ? d : best));
    return seen[direction][cell] + COMPASS[direction];
  });
}

export const DRAFTERS = {
  binary: filledBoard,
  yinyang: filledBoard,
  masyu: loopDrafter(circles, 4),
  yajilin: loopDrafter(arrows, 3),
  tatamibari: partitionedBoard,
};

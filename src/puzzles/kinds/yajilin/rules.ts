/** Yajilin: shade some cells, no two side by side, and draw one loop through all the others but the clues. */

import { type Literal, not, ONE, variableOf, ZERO } from "../../../anf/literal.js";
import type { Family } from "../../../solve/problem.js";
import { sortedDistinct, subsets } from "../../../support/lists.js";
import { DIRECTIONS, EAST, type Grid, NORTH, SOUTH, WEST } from "../../grid.js";
import type { CellTokens, EdgeGraph, Model } from "../../model.js";
import { arrowOf } from "../../parts/arrows.js";
import { isOnLoop, loopViolations, uses } from "../../parts/loop/edges.js";
import { EMPTY, isOpen, type Puzzle, SHADED, UNDECIDED, type Violation } from "../../puzzle.js";

export const ARROW_COUNT: Family = { name: "the arrow's count", isSubstituted: true };
export const ARROW_ROOM: Family = { name: "room for the arrow's count" };
export const APART: Family = { name: "shaded cells do not touch" };
export const SIDES: Family = { name: "inside and outside" };

export const SHADED_OUTSIDE: Family = { name: "shaded cells lie outside the loop" };

const isShadedOrPassed = (shaded: number, n: number, s: number, e: number, w: number): boolean =>
  n + s + e + w === (shaded ? 0 : 2);
const notBoth = (a: number, b: number): boolean => !(a && b);

/** A smaller count has generators of low degree as it stands. */
const MIN_CROWDED_COUNT = 3;

/**
 * A lemma for an arrow whose cells can barely hold its count. Shaded cells do not touch, so each pair of neighbours
 * holds one at most, and only so many pairs can be empty. From the count alone that takes a degree near the count.
 * Gives the sets of pairs that cannot all be empty, each pair as the sum that is 1 when it is.
 */
function* tooManyGaps(seen: readonly Literal[], count: number): Generator<Literal[][]> {
  if (count < MIN_CROWDED_COUNT) return;
  const given = new Set<string>();
  for (const cells of [seen, seen.toReversed()]) {
    const gaps: Literal[][] = [];
    for (let i = 0; i < cells.length; i++) if (cells[i] !== ZERO) gaps.push([not(cells[i]), cells[++i] ?? ZERO]);
    const spare = gaps.length - count;
    if (spare < 0 || spare > 1) return;
    for (const chosen of subsets(gaps, spare + 1)) {
      const key = sortedDistinct(
        chosen
          .flat()
          .filter((literal) => literal !== ZERO)
          .map(variableOf),
      ).join();
      if (given.size < given.add(key).size) yield chosen;
    }
  }
}

/** A variable for each corner says whether it is inside the loop, which changes across every edge that is used. */
function requireOutside(model: Model, edges: EdgeGraph, shaded: readonly Literal[]): void {
  const { grid } = edges;
  model.legend.set("iR_C", "1 if the corner below and right of the cell is inside the loop");
  const corners = new Map(
    grid
      .squares()
      .map((cells) => [cells[0], model.variable("i", cells, undefined, "has its bottom right corner inside the loop")]),
  );
  const inside = (cell: number): Literal => corners.get(cell) ?? ZERO;
  for (const cell of grid.cells) {
    const place = grid.place(cell);
    model.linear(SIDES, place, [inside(cell), inside(grid.step(cell, WEST)), edges.from(cell, SOUTH)], 0);
    model.linear(SIDES, place, [inside(cell), inside(grid.step(cell, NORTH)), edges.from(cell, EAST)], 0);
    model.rule(SHADED_OUTSIDE, place, [shaded[cell], inside(cell)], notBoth);
  }
}

/** A cell is inside if the loop passes south an odd number of times to its west. */
function* shadedInside(grid: Grid, answer: readonly string[]): Generator<Violation> {
  for (const { cells } of grid.rowLines()) {
    let isInside = false;
    for (const cell of cells) {
      if (isOpen(answer[cell])) break;
      isInside = isInside !== uses(answer[cell], SOUTH);
      if (isInside && answer[cell] === SHADED) {
        yield { message: `the shaded cell ${grid.name(cell)} is inside the loop`, cells: [cell] };
      }
    }
  }
}

export function encode({ grid, clues, variant }: Puzzle, model: Model): CellTokens[] {
  const isEmpty = (cell: number): boolean => clues[cell] === EMPTY;
  const edges = model.loop("cells", {
    isPassable: isEmpty,
    visited: (cell) => (isEmpty(cell) ? not(shaded[cell]) : ZERO),
  });
  model.legend.set("sR_C", "1 if the cell in row R, column C is shaded");
  const shaded: Literal[] = grid.cells.map((cell) =>
    isEmpty(cell) ? model.variable("s", [cell], undefined, "is shaded") : ZERO,
  );
  for (let cell = 0; cell < grid.size; cell++) {
    const place = grid.place(cell);
    const arrow = arrowOf(clues[cell]);
    if (arrow) {
      const seen = grid.ray(cell, arrow.direction).map((other) => shaded[other]);
      model.count(ARROW_COUNT, place, seen, arrow.count);
      for (const gaps of tooManyGaps(seen, arrow.count)) model.product(ARROW_ROOM, place, gaps);
    }
    if (!isEmpty(cell)) continue;
    model.rule("shaded or on the loop", place, [shaded[cell]].concat(edges.around(cell)), isShadedOrPassed);
    for (let direction = EAST; direction >= SOUTH; direction--) {
      const other = grid.step(cell, direction);
      if (isEmpty(other)) model.rule(APART, place, [shaded[cell], shaded[other]], notBoth);
    }
  }
  if (variant) requireOutside(model, edges, shaded);
  return grid.cells.map((cell) =>
    isEmpty(cell) ? Object.assign(edges.tokens(cell), { [EMPTY]: ZERO, [SHADED]: shaded[cell] }) : { [EMPTY]: ONE },
  );
}

export function* check({ grid, clues, variant }: Puzzle, answer: readonly string[]): Generator<Violation> {
  yield* loopViolations(grid, answer);
  if (variant) yield* shadedInside(grid, answer);
  const seen = shadedInSight(grid, answer);
  const undecided = shadedInSight(grid, answer, UNDECIDED);
  for (let cell = 0; cell < grid.size; cell++) {
    const name = grid.name(cell);
    const arrow = arrowOf(clues[cell]);
    if (clues[cell] === EMPTY && answer[cell] === EMPTY) {
      yield { message: `${name} is neither shaded nor on the loop`, cells: [cell] };
    } else if (clues[cell] !== EMPTY && answer[cell] !== EMPTY) {
      yield { message: `the clue at ${name} is ${isOnLoop(answer[cell]) ? "on the loop" : "shaded"}`, cells: [cell] };
    }
    const lacking = arrow ? arrow.count - seen[arrow.direction][cell] : 0;
    if (arrow && (lacking < 0 || lacking > undecided[arrow.direction][cell])) {
      const message = `the clue ${clues[cell]} at ${name} needs ${arrow.count} shaded, but sees ${seen[arrow.direction][cell]}`;
      yield { message, cells: [cell] };
    }
    if (answer[cell] !== SHADED) continue;
    for (const other of [grid.step(cell, EAST), grid.step(cell, SOUTH)]) {
      if (answer[other] !== SHADED) continue;
      yield { message: `the shaded cells ${name} and ${grid.name(other)} touch`, cells: [cell, other] };
    }
  }
}

/** By direction and cell, the shaded cells beyond it: running totals, which keep the checker linear. */
export function shadedInSight(grid: Grid, answer: readonly string[], token = SHADED): Int32Array[] {
  return DIRECTIONS.map((direction) => {
    const seen = new Int32Array(grid.size);
    const isBackwards = direction === SOUTH || direction === EAST;
    for (let i = 0; i < grid.size; i++) {
      const cell = isBackwards ? grid.size - 1 - i : i;
      const next = grid.step(cell, direction);
      if (next >= 0) seen[cell] = seen[next] + (answer[next] === token ? 1 : 0);
    }
    return seen;
  });
}

/** The constraints that are too many to list, and are found as they bite: cuts, and the parity of lines across a boundary. */

import { linearForm, notAll } from "../anf/form.js";
import { literalValue, sumOfLiterals, UNKNOWN, variableOf } from "../anf/literal.js";
import { DIRECTIONS } from "../puzzles/grid.js";
import type { EdgeGraph } from "../puzzles/model.js";
import { PARITY } from "../puzzles/wording.js";
import type { Cut } from "../solve/problem.js";
import { ascending } from "../support/lists.js";
import type { Board } from "./board.js";
import { BOUNDARY, type Constraint, CUT, ruleConstraint } from "./constraints.js";

export function cutConstraint(board: Board, { family, literals }: Cut): Constraint {
  const variables = [...new Set(literals.filter((literal) => literal >= 0).map(variableOf))];
  return { ...ruleConstraint(board, { family, place: "", form: notAll(literals) }, CUT), variables };
}

/**
 * An even number of lines leave any set of cells: that is the sum of the cells' own linear members. It says something
 * where at most one edge of the boundary is open, so the sets are the two sides of a bridge among the open edges, and
 * their components. Tarjan's search finds both, from each of the `starts`.
 */
export function parityConstraints(board: Board, edges: EdgeGraph, starts: Iterable<number>): Constraint[] {
  const { grid } = edges;
  const found: Constraint[] = [];
  /** The cells in the order of the search, so that those below one follow it; and each one's place there, from 1. */
  const order: number[] = [];
  const places = new Int32Array(grid.size);
  const lowest = new Int32Array(grid.size);
  const parities = new Uint8Array(grid.size);
  const path: number[] = [];
  const turns: number[] = [];
  const enter = (cell: number): void => {
    places[cell] = order.push(cell);
    lowest[cell] = places[cell];
    path.push(cell);
    turns.push(0);
  };
  for (const start of starts) {
    if (places[start] > 0) continue;
    const first = order.length;
    const sides: [from: number, to: number][] = [];
    for (enter(start); path.length > 0; ) {
      const [cell, parent] = [path[path.length - 1], path[path.length - 2]];
      const direction = turns[turns.length - 1]++;
      if (direction < 4) {
        const value = literalValue(edges.from(cell, direction), board.values);
        const next = grid.step(cell, direction);
        if (value < UNKNOWN) parities[cell] ^= value;
        else if (places[next] === 0) enter(next);
        else if (next !== parent) lowest[cell] = Math.min(lowest[cell], places[next]);
        continue;
      }
      path.pop();
      turns.pop();
      if (parent === undefined) continue;
      parities[parent] ^= parities[cell];
      lowest[parent] = Math.min(lowest[parent], lowest[cell]);
      if (lowest[cell] === places[cell]) sides.push([places[cell] - 1, order.length]);
    }
    if (parities[start] === 1) found.push(boundaryOf(board, edges, order.slice(first)));
    for (const [from, to] of parities[start] === 1 ? [] : sides) {
      const both = [order.slice(from, to), [...order.slice(first, from), ...order.slice(to)]];
      for (const side of both.sort((a, b) => a.length - b.length)) found.push(boundaryOf(board, edges, side));
    }
  }
  return found;
}

function boundaryOf(board: Board, edges: EdgeGraph, cells: number[]): Constraint {
  const around = cells.flatMap((cell) => DIRECTIONS.map((direction) => edges.from(cell, direction)));
  const form = linearForm(sumOfLiterals(around));
  return {
    ...ruleConstraint(board, { family: PARITY, place: "", form }, BOUNDARY),
    cells: () => cells.sort(ascending),
  };
}

/** The constraints that are too many to list, and are found as they bite: cuts, and the parity of lines across a boundary. */

import { linearForm, notAll } from "../anf/form.js";
import { type Literal, literalValue, sumOfLiterals, UNKNOWN, variableOf } from "../anf/literal.js";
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
 * their components. Tarjan's search finds both, from each of the `starts`, among the cells that are `inSight`.
 */
export function parityConstraints(
  board: Board,
  edges: EdgeGraph,
  starts: Iterable<number>,
  inSight: (cell: number) => boolean,
): Constraint[] {
  const { grid } = edges;
  const found: Constraint[] = [];
  /** The cells in the order of the search, so that those below one follow it; and each one's place there, from 1. */
  const order: number[] = [];
  const places = new Map<number, number>();
  /** By place, for the cell and those below it: the lowest place reached, the lines' parity, and the ways out of sight. */
  const [lowest, parities, escapes]: number[][] = [[0], [0], [0]];
  const path: number[] = [];
  const turns: number[] = [];
  const enter = (cell: number): void => {
    path.push(order.push(cell));
    places.set(cell, order.length);
    lowest.push(order.length);
    parities.push(0);
    escapes.push(0);
    turns.push(0);
  };
  for (const start of starts) {
    if (places.has(start) || !inSight(start)) continue;
    const root = order.length + 1;
    const bridges: [place: number, end: number][] = [];
    for (enter(start); path.length > 0; ) {
      const place = path[path.length - 1];
      const parent = path.length > 1 ? path[path.length - 2] : 0;
      const direction = turns[turns.length - 1]++;
      if (direction < 4) {
        const value = literalValue(edges.from(order[place - 1], direction), board.values);
        if (value < UNKNOWN) {
          parities[place] ^= value;
          continue;
        }
        const next = grid.step(order[place - 1], direction);
        const reached = places.get(next);
        if (reached !== undefined) lowest[place] = Math.min(lowest[place], reached === parent ? place : reached);
        else if (inSight(next)) enter(next);
        else escapes[place]++;
        continue;
      }
      path.pop();
      turns.pop();
      parities[parent] ^= parities[place];
      escapes[parent] += escapes[place];
      lowest[parent] = Math.min(lowest[parent], lowest[place]);
      if (parent > 0 && lowest[place] === place) bridges.push([place, order.length]);
    }
    const isOdd = parities[root] === 1 && escapes[root] === 0;
    const sides = isOdd ? [order.slice(root - 1)] : [];
    for (const [place, end] of isOdd ? [] : bridges) {
      if (escapes[place] === 0) sides.push(order.slice(place - 1, end));
      if (escapes[place] === escapes[root]) sides.push([...order.slice(root - 1, place - 1), ...order.slice(end)]);
    }
    for (const side of sides.sort((a, b) => a.length - b.length)) found.push(boundaryOf(board, edges, side));
  }
  return found;
}

function boundaryOf(board: Board, edges: EdgeGraph, cells: number[]): Constraint {
  const around: Literal[] = [];
  for (const cell of cells) for (const direction of DIRECTIONS) around.push(edges.from(cell, direction));
  const form = linearForm(sumOfLiterals(around));
  return {
    ...ruleConstraint(board, { family: PARITY, place: "", form }, BOUNDARY),
    cells: () => cells.sort(ascending),
  };
}

/** Whether the cells are joined without passing a cross. Those with crosses all round do not count. */
export function areJoined({ values }: Board, edges: EdgeGraph, cells: readonly number[]): boolean {
  const isWay = (cell: number, direction: number): boolean => literalValue(edges.from(cell, direction), values) !== 0;
  const missing = new Set(cells.filter((cell) => DIRECTIONS.some((direction) => isWay(cell, direction))));
  const reached = new Set([...missing].slice(0, 1));
  for (const cell of reached) {
    if (missing.delete(cell) && missing.size === 0) break;
    for (const direction of DIRECTIONS) if (isWay(cell, direction)) reached.add(edges.grid.step(cell, direction));
  }
  return missing.size === 0;
}

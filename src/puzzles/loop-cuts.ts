import { type Literal, not, ONE, variableOf, ZERO } from "../anf/literal.js";
import type { Cut, CutFinder } from "../solve/problem.js";
import { EAST, opposite, SOUTH } from "./grid.js";
import type { Edges } from "./loop.js";

/**
 * Cuts for "exactly one loop". A closed cycle stands only as the whole loop, so the product of its edges and of
 * anything that puts the loop elsewhere is 0. `visited` gives a literal that puts the loop on a cell, or `ZERO`.
 */
export function loopCuts(edges: Edges, visited: (cell: number) => Literal): CutFinder {
  const { grid } = edges;
  const offsets = [-grid.columns, grid.columns, 1, -1];
  /** By cell and direction the edge's variable, or -1; and by edge variable, one such position. */
  const variables = Int32Array.from({ length: 4 * grid.size }, (_, at) => variableOf(edges.from(at >> 2, at & 3)));
  const positions = new Int32Array(variables.reduce((most, v) => Math.max(most, v + 1), 0)).fill(-1);
  variables.forEach((variable, at) => {
    if (variable >= 0) positions[variable] = at;
  });
  const allEdges = [...positions.keys()].filter((variable) => positions[variable] >= 0);
  const witnesses = grid.cells.map(visited);
  const required = grid.cells.filter((cell) => witnesses[cell] === ONE);
  /** By cell: the number of the last walk that passed through it. */
  const walkedIn = new Float64Array(grid.size);
  let walks = 0;
  let usableEdge = 0;

  /** Follows the line from an edge; true if it comes back. It stops at a cell walked since `firstWalk`. */
  function closes(position: number, values: Uint8Array, firstWalk: number, path?: Literal[]): boolean {
    const start = position >> 2;
    if (walkedIn[start] >= firstWalk) return false;
    const walk = ++walks;
    let cell = start;
    for (let direction = position & 3; direction < 4; ) {
      walkedIn[cell] = walk;
      path?.push(edges.from(cell, direction));
      cell += offsets[direction];
      if (walkedIn[cell] >= firstWalk) return cell === start;
      const back = opposite(direction);
      direction = 0;
      while (
        direction < 4 &&
        (direction === back || variables[4 * cell + direction] < 0 || values[variables[4 * cell + direction]] !== 1)
      ) {
        direction++;
      }
    }
    return false;
  }

  /** A literal that is 1 and puts the loop off the cycle just walked, if possible one that has not just changed. */
  function witness(values: Uint8Array, changed: readonly number[]): Literal | undefined {
    if (required.some((cell) => walkedIn[cell] !== walks)) return ONE;
    let recent: Literal | undefined;
    for (let cell = 0; cell < grid.size; cell++) {
      if (walkedIn[cell] === walks) continue;
      for (const literal of [witnesses[cell], edges.from(cell, EAST), edges.from(cell, SOUTH)]) {
        if (literal === ZERO || (values[literal >> 1] ^ (literal & 1)) !== 1) continue;
        if (changed.length >= allEdges.length || !changed.includes(literal >> 1)) return literal;
        recent = literal;
      }
    }
    return recent;
  }

  function emptyLoopCut(values: Uint8Array): Cut | undefined {
    for (let tried = 0; tried < allEdges.length; tried++, usableEdge = (usableEdge + 1) % allEdges.length) {
      if (values[allEdges[usableEdge]] !== 0) return undefined;
    }
    return { family: "the loop has an edge", literals: allEdges.map((variable) => not(2 * variable)) };
  }

  return (values, changed) => {
    const firstWalk = walks + 1;
    for (const variable of changed) {
      if (variable >= positions.length || positions[variable] < 0 || values[variable] !== 1) continue;
      if (!closes(positions[variable], values, firstWalk)) continue;
      const elsewhere = witness(values, changed);
      if (elsewhere === undefined) continue;
      const literals = [elsewhere];
      closes(positions[variable], values, walks + 1, literals);
      return { family: "one loop", literals };
    }
    return emptyLoopCut(values);
  };
}

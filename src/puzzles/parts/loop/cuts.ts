import { type Literal, literalOf, literalValue, not, ONE, variableOf } from "../../../anf/literal.js";
import type { Cut, CutFinder, Family } from "../../../solve/problem.js";
import { opposite } from "../../grid.js";
import type { Edges } from "./edges.js";

const ONE_LOOP: Family = { name: "one loop", role: "one loop" };
const SOME_LOOP: Family = { name: "the loop has an edge", role: "some loop" };

/**
 * Cuts for "exactly one loop". A closed cycle stands only as the whole loop, so the product of its edges and of
 * anything that puts the loop elsewhere is 0. `visited` gives a literal that puts the loop on a cell, or `ZERO`.
 */
export function loopCuts(edges: Edges, visited: (cell: number) => Literal): CutFinder {
  const { grid } = edges;
  const offsets = [-grid.columns, grid.columns, 1, -1];
  /** By cell and direction the edge's variable, or -1; and by edge variable, one such position. */
  const variables = new Int32Array(4 * grid.size);
  const allEdges: number[] = [];
  for (let at = 0; at < variables.length; at++) {
    variables[at] = variableOf(edges.from(at >> 2, at & 3));
    if (variables[at] >= 0 && offsets[at & 3] > 0) allEdges.push(variables[at]);
  }
  const positions = new Int32Array(allEdges.reduce((most, v) => Math.max(most, v + 1), 0)).fill(-1);
  for (let at = 0; at < variables.length; at++) if (variables[at] >= 0) positions[variables[at]] = at;
  const witnesses = grid.cells.map(visited);
  const required = grid.cells.filter((cell) => witnesses[cell] === ONE);
  /** By cell: the number of the last walk that passed through it. */
  const walkedIn = new Float64Array(grid.size);
  const queue = new Int32Array(grid.size);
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

  /** A literal that is 1 and puts the loop on the cell. */
  function witnessAt(cell: number, values: Uint8Array): Literal | undefined {
    if (literalValue(witnesses[cell], values) === 1) return witnesses[cell];
    for (let at = 4 * cell; at < 4 * cell + 4; at++) {
      if (variables[at] >= 0 && values[variables[at]] === 1) return literalOf(variables[at]);
    }
    return undefined;
  }

  /** A cell of the loop that the latest walk has not passed, if possible one that needs no literal to say so. */
  function cellElsewhere(values: Uint8Array, skipped: readonly number[] = []): number {
    for (const cell of required) if (walkedIn[cell] !== walks) return cell;
    let recent = -1;
    for (let cell = 0; cell < grid.size; cell++) {
      const witness = walkedIn[cell] === walks ? undefined : witnessAt(cell, values);
      if (witness === undefined) continue;
      if (skipped.length >= allEdges.length || !skipped.includes(witness >> 1)) return cell;
      recent = cell;
    }
    return recent;
  }

  /**
   * Walks to every cell that can be reached without an unused edge. With `fence` it takes any edge, but stays out of
   * the previous walk's cells, and lists the edges to those.
   */
  function flood(start: number, values: Uint8Array, fence?: Literal[]): void {
    const walk = ++walks;
    walkedIn[start] = walk;
    queue[0] = start;
    for (let i = 0, length = 1; i < length; i++) {
      for (let at = 4 * queue[i], end = at + 4; at < end; at++) {
        const next = queue[i] + offsets[at & 3];
        if (variables[at] < 0 || walkedIn[next] === walk) continue;
        if (fence ? walkedIn[next] === walk - 1 : values[variables[at]] === 0) {
          fence?.push(not(literalOf(variables[at])));
          continue;
        }
        walkedIn[next] = walk;
        queue[length++] = next;
      }
    }
  }

  /**
   * If unused edges fence one part of the loop off from another, they are not all unused. One such cut stands for
   * every cycle that the fenced part could close.
   */
  function fenceCut(values: Uint8Array): Cut | undefined {
    walks++;
    const inside = cellElsewhere(values);
    if (inside < 0) return undefined;
    flood(inside, values);
    const outside = cellElsewhere(values);
    if (outside < 0) return undefined;
    const literals = [inside, outside].map((cell) => witnessAt(cell, values) as Literal);
    flood(outside, values, literals);
    return { family: ONE_LOOP, literals };
  }

  function emptyLoopCut(values: Uint8Array): Cut | undefined {
    for (let tried = 0; tried < allEdges.length; tried++, usableEdge = (usableEdge + 1) % allEdges.length) {
      if (values[allEdges[usableEdge]] !== 0) return undefined;
    }
    return { family: SOME_LOOP, literals: allEdges.map((variable) => not(literalOf(variable))) };
  }

  function cycleCut(values: Uint8Array, changed: readonly number[]): Cut | undefined {
    const firstWalk = walks + 1;
    for (let i = 0; i < changed.length; i++) {
      const variable = changed[i];
      if (variable >= positions.length || positions[variable] < 0 || values[variable] !== 1) continue;
      if (!closes(positions[variable], values, firstWalk)) continue;
      const elsewhere = cellElsewhere(values, changed);
      if (elsewhere < 0) continue;
      const literals = [witnessAt(elsewhere, values) as Literal];
      closes(positions[variable], values, walks + 1, literals);
      return { family: ONE_LOOP, literals };
    }
    return undefined;
  }

  return (values, changed, hints) =>
    cycleCut(values, changed) ?? (hints?.isThorough ? fenceCut(values) : undefined) ?? emptyLoopCut(values);
}

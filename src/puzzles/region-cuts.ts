import { type Literal, UNKNOWN, variableOf } from "../anf/literal.js";
import type { Cut, CutFinder } from "../solve/problem.js";
import { DIRECTIONS, type Grid } from "./grid.js";

/**
 * Cuts for "the cells with 0 are connected, and so are the cells with 1", given a plain variable for each cell.
 *
 * If a wall W of one colour parts two cells a and b, they are not both of the other: for a wall of zeros,
 * a·b·Π(w + 1) = 0. Round the border, four cells of alternating colours would need two paths that cross.
 */
export function regionCuts(grid: Grid, cellLiterals: readonly Literal[]): CutFinder {
  const { size } = grid;
  const variables = Int32Array.from(cellLiterals, variableOf);
  const border = grid.rows > 1 && grid.columns > 1 ? grid.border() : [];
  // A step off the board leads back to the cell itself, which a flood has always seen.
  const neighbours = new Int32Array(4 * size);
  for (let cell = 0; cell < size; cell++) {
    for (const d of DIRECTIONS) neighbours[4 * cell + d] = grid.step(cell, d) < 0 ? cell : grid.step(cell, d);
  }
  const seenIn = new Float64Array(size);
  const queue = new Int32Array(size);
  let flood = 0;

  const holding = (cell: number, values: Uint8Array): Literal => cellLiterals[cell] ^ values[variables[cell]] ^ 1;

  /** Marks and queues all that `start` can reach without entering a cell of the colour `wall`. Returns their number. */
  function spread(start: number, wall: number, values: Uint8Array): number {
    const mark = ++flood;
    let length = 1;
    queue[0] = start;
    seenIn[start] = mark;
    for (let i = 0; i < length; i++) {
      for (let at = 4 * queue[i], end = at + 4; at < end; at++) {
        const next = neighbours[at];
        if (seenIn[next] === mark || values[variables[next]] === wall) continue;
        seenIn[next] = mark;
        queue[length++] = next;
      }
    }
    return length;
  }

  function wallCut(colour: number, values: Uint8Array): Cut | undefined {
    const wall = colour ^ 1;
    let a = 0;
    while (a < size && values[variables[a]] !== colour) a++;
    if (a === size) return undefined;
    spread(a, wall, values);
    let b = a + 1;
    while (b < size && (seenIn[b] === flood || values[variables[b]] !== colour)) b++;
    if (b === size) return undefined;

    // The wall need only be the cells that touch both a's side and what can be reached from b without touching it.
    const touchesA = new Set<number>();
    for (let cell = 0; cell < size; cell++) {
      if (seenIn[cell] !== flood) continue;
      for (let at = 4 * cell; at < 4 * cell + 4; at++) if (seenIn[neighbours[at]] !== flood) touchesA.add(neighbours[at]);
    }
    const literals = [holding(a, values), holding(b, values)];
    const outside = [b];
    seenIn[b] = ++flood;
    for (const cell of outside) {
      for (let at = 4 * cell; at < 4 * cell + 4; at++) {
        const next = neighbours[at];
        if (seenIn[next] === flood) continue;
        seenIn[next] = flood;
        if (touchesA.has(next)) literals.push(holding(next, values));
        else outside.push(next);
      }
    }
    return { family: "each colour is one region", literals };
  }

  function borderCut(values: Uint8Array): Cut | undefined {
    const runs: Literal[] = [];
    let last = UNKNOWN;
    for (let i = 0; i < border.length; i++) {
      const value = values[variables[border[i]]];
      if (value === UNKNOWN || value === last) continue;
      last = value;
      if (runs.push(holding(border[i], values)) === 4) {
        return { family: "at most two changes of colour round the border", literals: runs };
      }
    }
    return undefined;
  }

  return (values) => borderCut(values) ?? wallCut(0, values) ?? wallCut(1, values);
}

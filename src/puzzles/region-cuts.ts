import { type Literal, literalOf, UNKNOWN } from "../anf/literal.js";
import type { Cut, CutFinder } from "../solve/problem.js";
import type { Grid } from "./grid.js";
import { OpenAreas } from "./open-areas.js";

/**
 * Cuts for "the cells with 0 are connected, and so are the cells with 1", where each cell's variable has the cell's number.
 *
 * If a wall W of one colour parts two cells a and b, they are not both of the other: for a wall of zeros,
 * a·b·Π(w + 1) = 0. Round the border, four cells of alternating colours would need two paths that cross.
 */
export function regionCuts(grid: Grid): CutFinder {
  const { size } = grid;
  const border = grid.rows > 1 && grid.columns > 1 ? grid.border() : [];
  // A step off the board leads back to the cell itself, which a flood has always seen.
  const neighbours = new Int32Array(4 * size);
  for (let cell = 0; cell < size; cell++) {
    for (let d = 0; d < 4; d++) {
      const next = grid.step(cell, d);
      neighbours[4 * cell + d] = next < 0 ? cell : next;
    }
  }
  const seenIn = new Float64Array(size);
  const queue = new Int32Array(size);
  const areas = new OpenAreas(grid);
  let flood = 0;

  const holding = (cell: number, values: Uint8Array): Literal => literalOf(cell) ^ values[cell] ^ 1;

  /** Marks and queues all that `start` can reach without entering a cell of the colour `wall`. Returns their number. */
  function spread(start: number, wall: number, values: Uint8Array): number {
    const mark = ++flood;
    let length = 1;
    queue[0] = start;
    seenIn[start] = mark;
    for (let i = 0; i < length; i++) {
      for (let at = 4 * queue[i], end = at + 4; at < end; at++) {
        const next = neighbours[at];
        if (seenIn[next] === mark || values[next] === wall) continue;
        seenIn[next] = mark;
        queue[length++] = next;
      }
    }
    return length;
  }

  const touches = (cell: number, mark: number): boolean =>
    seenIn[neighbours[4 * cell]] === mark ||
    seenIn[neighbours[4 * cell + 1]] === mark ||
    seenIn[neighbours[4 * cell + 2]] === mark ||
    seenIn[neighbours[4 * cell + 3]] === mark;

  function wallCut(colour: number, values: Uint8Array): Cut | undefined {
    const wall = colour ^ 1;
    if (areas.counts[wall] < 2) return undefined;
    let a = 0;
    while (a < size && values[a] !== colour) a++;
    if (a === size) return undefined;
    spread(a, wall, values);
    let b = a + 1;
    while (b < size && (seenIn[b] === flood || values[b] !== colour)) b++;
    if (b === size) return undefined;

    return { family: "each colour is one region", literals: wallBetween(a, b, values) };
  }

  /**
   * With the area round `a` just flooded: the two stones, and the wall. That need only be the cells that touch both
   * that area and what can be reached from `b` without touching it.
   */
  function wallBetween(a: number, b: number, values: Uint8Array): Literal[] {
    const sideOfA = flood;
    const mark = ++flood;
    const literals = [holding(a, values), holding(b, values)];
    queue[0] = b;
    seenIn[b] = mark;
    for (let i = 0, length = 1; i < length; i++) {
      for (let at = 4 * queue[i], end = at + 4; at < end; at++) {
        const next = neighbours[at];
        if (seenIn[next] === mark) continue;
        seenIn[next] = mark;
        if (touches(next, sideOfA)) literals.push(holding(next, values));
        else queue[length++] = next;
      }
    }
    return literals;
  }

  function borderCut(values: Uint8Array): Cut | undefined {
    const runs: Literal[] = [];
    let last = UNKNOWN;
    for (let i = 0; i < border.length; i++) {
      const value = values[border[i]];
      if (value === UNKNOWN || value === last) continue;
      last = value;
      if (runs.push(holding(border[i], values)) === 4) {
        return { family: "at most two changes of colour round the border", literals: runs };
      }
    }
    return undefined;
  }

  return (values) => {
    areas.update(values);
    return borderCut(values) ?? wallCut(0, values) ?? wallCut(1, values);
  };
}

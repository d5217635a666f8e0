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
  const finder = new RegionCutFinder(grid);
  return (values, changed) => finder.find(values, changed);
}

/** The marks that a flood leaves. */
const [UNSEEN, NEAR, FAR] = [0, 1, 2];

class RegionCutFinder {
  private readonly border: number[];
  /** Four a cell. A step off the board leads back to the cell itself, which a flood has always seen. */
  private readonly neighbours: Int32Array;
  private readonly isOnBorder: Uint8Array;
  private readonly marks: Uint8Array;
  private readonly queue: Int32Array;
  private readonly areas: OpenAreas;

  constructor(grid: Grid) {
    const { size } = grid;
    this.border = grid.rows > 1 && grid.columns > 1 ? grid.border() : [];
    this.isOnBorder = new Uint8Array(size);
    for (const cell of this.border) this.isOnBorder[cell] = 1;
    this.neighbours = new Int32Array(4 * size);
    for (let at = 0; at < 4 * size; at++) {
      const next = grid.step(at >> 2, at & 3);
      this.neighbours[at] = next < 0 ? at >> 2 : next;
    }
    this.marks = new Uint8Array(size);
    this.queue = new Int32Array(size);
    this.areas = new OpenAreas(grid);
  }

  find(values: Uint8Array, changed: readonly number[]): Cut | undefined {
    let reachesBorder = 0;
    for (let i = 0; i < changed.length; i++) reachesBorder |= this.isOnBorder[changed[i]];
    const cut = reachesBorder ? this.borderCut(values) : undefined;
    if (cut) return cut;
    this.areas.update(values);
    const { counts } = this.areas;
    return (
      (counts[1] > 1 ? this.wallCut(0, values) : undefined) ?? (counts[0] > 1 ? this.wallCut(1, values) : undefined)
    );
  }

  private borderCut(values: Uint8Array): Cut | undefined {
    const { border } = this;
    const runs: Literal[] = [];
    let last = UNKNOWN;
    for (let i = 0; i < border.length && runs.length < 4; i++) {
      const value = values[border[i]];
      if (value === UNKNOWN || value === last) continue;
      last = value;
      runs.push(holding(border[i], values));
    }
    return runs.length < 4 ? undefined : { family: "at most two changes of colour round the border", literals: runs };
  }

  /** Floods from the first stone of the colour, through all but the other colour, and looks for a stone not reached. */
  private wallCut(colour: number, values: Uint8Array): Cut | undefined {
    const { marks, queue, neighbours } = this;
    const a = values.indexOf(colour);
    if (a < 0) return undefined;
    marks.fill(UNSEEN);
    marks[a] = NEAR;
    queue[0] = a;
    for (let i = 0, length = 1; i < length; i++) {
      for (let at = 4 * queue[i], end = at + 4; at < end; at++) {
        const next = neighbours[at];
        if (marks[next] !== UNSEEN || values[next] === (colour ^ 1)) continue;
        marks[next] = NEAR;
        queue[length++] = next;
      }
    }
    let b = a + 1;
    while (b < marks.length && (marks[b] === NEAR || values[b] !== colour)) b++;
    if (b === marks.length) return undefined;
    return { family: "each colour is one region", literals: this.wallBetween(a, b, values) };
  }

  /** The two stones, and of the cells that touch a's area, those that can be reached from `b` without passing another. */
  private wallBetween(a: number, b: number, values: Uint8Array): Literal[] {
    const { marks, queue, neighbours } = this;
    const literals = [holding(a, values), holding(b, values)];
    queue[0] = b;
    marks[b] = FAR;
    for (let i = 0, length = 1; i < length; i++) {
      for (let at = 4 * queue[i], end = at + 4; at < end; at++) {
        const next = neighbours[at];
        if (marks[next] === FAR) continue;
        marks[next] = FAR;
        let around = 0;
        for (let side = 4 * next; side < 4 * next + 4; side++) around |= marks[neighbours[side]];
        if (around & NEAR) literals.push(holding(next, values));
        else queue[length++] = next;
      }
    }
    return literals;
  }
}

/** The literal that is 1 for the colour that the cell has. */
const holding = (cell: number, values: Uint8Array): Literal => literalOf(cell) ^ values[cell] ^ 1;

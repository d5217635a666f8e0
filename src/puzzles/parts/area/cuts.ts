import { type Literal, literalOf, literalValue, UNKNOWN } from "../../../anf/literal.js";
import type { Cut, CutFinder, Family } from "../../../solve/problem.js";
import { BoundedMap } from "../../../support/bounded-map.js";
import { groupBy } from "../../../support/lists.js";
import type { Grid } from "../../grid.js";
import { OpenAreas } from "./open-areas.js";

const BORDER: Family = { name: "at most two changes of colour round the border", role: "border" };

/**
 * Cuts for "the cells whose literal is 1 are connected", and with `isTwoColoured` the others too.
 *
 * If a wall W of one colour parts two cells a and b, they are not both of the other: for a wall of zeros,
 * a·b·Π(w + 1) = 0. Round the border, four cells of alternating colours would need two paths that cross.
 */
export function areaCuts(grid: Grid, family: string, literals: readonly Literal[], isTwoColoured: boolean): CutFinder {
  const key = `${grid.rows}x${grid.columns} ${isTwoColoured} ${family}`;
  const finder =
    finders.get(key) ?? finders.keep(key, new RegionCutFinder(grid, { name: family, role: "area" }, isTwoColoured));
  const isPlain = literals.every((literal, cell) => literal === literalOf(cell));
  const cellsOf = isPlain ? undefined : groupBy(grid.cells, (cell) => literals[cell] >> 1);
  const colours = new Uint8Array(grid.size);
  return (values, changed, hints) => {
    if (isPlain && values.length === grid.size) return finder.find(values, changed, hints?.epoch);
    for (let cell = 0; cell < grid.size; cell++)
      colours[cell] = Math.min(UNKNOWN, literalValue(literals[cell], values));
    const cut = finder.find(
      colours,
      changed.flatMap((v) => (cellsOf ? (cellsOf.get(v) ?? []) : v < grid.size ? v : [])),
    );
    return cut && { ...cut, literals: [...new Set(cut.literals.map((each) => literals[each >> 1] ^ (each & 1)))] };
  };
}

/** A batch has many boards of one size. */
const finders = new BoundedMap<string, RegionCutFinder>(16);

/** The marks that a flood leaves. */
const [UNSEEN, NEAR, FAR] = [0, 1, 2];

/** Floods are cut short at each of these in turn, since most pockets are tiny and the other side is the whole board. */
const POCKET_SIZES = [5, 40];
const MAX_CHANGED = 40;

class RegionCutFinder {
  private readonly border: number[];
  /** Four a cell. A step off the board leads back to the cell itself, which a flood has always seen. */
  private readonly neighbours: Int32Array;
  private readonly marks: Uint8Array;
  private readonly queue: Int32Array;
  private readonly areas: OpenAreas;

  constructor(
    grid: Grid,
    private readonly family: Family,
    private readonly isTwoColoured: boolean,
  ) {
    const { size, columns } = grid;
    this.border = isTwoColoured && grid.rows > 1 && grid.columns > 1 ? grid.border() : [];
    this.neighbours = new Int32Array(4 * size);
    for (let cell = 0; cell < size; cell++) {
      this.neighbours[4 * cell] = cell < columns ? cell : cell - columns;
      this.neighbours[4 * cell + 1] = cell + columns < size ? cell + columns : cell;
      this.neighbours[4 * cell + 2] = (cell + 1) % columns > 0 ? cell + 1 : cell;
      this.neighbours[4 * cell + 3] = cell % columns > 0 ? cell - 1 : cell;
    }
    this.marks = new Uint8Array(size);
    this.queue = new Int32Array(size);
    this.areas = new OpenAreas(grid, this.border);
  }

  find(values: Uint8Array, changed: readonly number[], epoch?: number): Cut | undefined {
    const { areas } = this;
    areas.update(values, changed, epoch);
    if (areas.borderChanges > 2) return this.borderCut(values);
    const cut = this.isTwoColoured && areas.counts[1] > 1 ? this.wallCut(0, values, changed) : undefined;
    return cut ?? (areas.counts[0] > 1 ? this.wallCut(1, values, changed) : undefined);
  }

  private borderCut(values: Uint8Array): Cut {
    const { border } = this;
    const runs: Literal[] = [];
    let last = UNKNOWN;
    for (let i = 0; i < border.length && runs.length < 4; i++) {
      const value = values[border[i]];
      if (value === UNKNOWN || value === last) continue;
      last = value;
      runs.push(holding(border[i], values));
    }
    return { family: BORDER, literals: runs };
  }

  /** Nearly always the wall has just closed round a small pocket, which can be examined without flooding the board. */
  private wallCut(colour: number, values: Uint8Array, changed: readonly number[]): Cut | undefined {
    const wall = colour ^ 1;
    const { marks, neighbours } = this;
    for (let round = 0; round < POCKET_SIZES.length && changed.length <= MAX_CHANGED; round++) {
      let unexamined = this.areas.counts[wall];
      marks.fill(UNSEEN);
      for (let i = 4 * changed.length - 1; i >= 0; i--) {
        const start = neighbours[4 * changed[i >> 2] + (i & 3)];
        if (values[start] === wall || marks[start] !== UNSEEN) continue;
        const size = this.flood(start, wall, values, POCKET_SIZES[round]);
        if (size < 0) continue;
        const literals = this.pocketLiterals(size, colour, values);
        if (literals) return { family: this.family, literals };
        if (--unexamined < 2) return undefined;
      }
    }

    const a = values.indexOf(colour);
    if (a < 0) return undefined;
    marks.fill(UNSEEN);
    this.flood(a, wall, values, marks.length);
    const b = this.stoneElsewhere(colour, values);
    return b < 0 ? undefined : { family: this.family, literals: this.wallBetween(a, b, values) };
  }

  /**
   * Marks the area round `start` as NEAR, lists it in `queue`, and returns its size. If it has more than `limit` cells
   * or runs into FAR ones, what was seen of it becomes FAR, and the result is -1.
   */
  private flood(start: number, wall: number, values: Uint8Array, limit: number): number {
    const { marks, queue, neighbours } = this;
    let length = 1;
    let isClosed = true;
    marks[start] = NEAR;
    queue[0] = start;
    for (let i = 0; i < length && isClosed; i++) {
      for (let at = 4 * queue[i], end = at + 4; at < end; at++) {
        const next = neighbours[at];
        if (values[next] === wall || marks[next] === NEAR) continue;
        if (marks[next] === FAR || length === limit) isClosed = false;
        else {
          marks[next] = NEAR;
          queue[length++] = next;
        }
      }
    }
    if (!isClosed) for (let i = 0; i < length; i++) marks[queue[i]] = FAR;
    return isClosed ? length : -1;
  }

  private stoneElsewhere(colour: number, values: Uint8Array): number {
    const { marks } = this;
    for (let cell = 0; cell < marks.length; cell++) if (values[cell] === colour && marks[cell] !== NEAR) return cell;
    return -1;
  }

  /** For the area just flooded: a stone in it, one elsewhere, and the cells round it. Nothing without both stones. */
  private pocketLiterals(size: number, colour: number, values: Uint8Array): Literal[] | undefined {
    const { queue, neighbours } = this;
    let inside = 0;
    while (inside < size && values[queue[inside]] !== colour) inside++;
    const b = inside < size ? this.stoneElsewhere(colour, values) : -1;
    if (b < 0) return undefined;
    const literals = [holding(queue[inside], values), holding(b, values)];
    for (let i = 0; i < 4 * size; i++) {
      const next = neighbours[4 * queue[i >> 2] + (i & 3)];
      if (values[next] === (colour ^ 1) && !literals.includes(holding(next, values)))
        literals.push(holding(next, values));
    }
    return literals;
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

import { UNKNOWN } from "../../anf/literal.js";
import type { Grid } from "../board/grid.js";

/**
 * For each of two colours, the number of separate areas that its stones leave open. While there is just one, those
 * stones part nothing, and no flood fill is needed to know it.
 *
 * Stones that touch, even at a corner, form walls, and the rim is a wall of both colours. A new stone that joins a wall
 * to itself cuts an area in two. The walls are kept by union-find, and stones are taken back in reverse order, so
 * following a change of a few cells takes a few steps.
 */
export class OpenAreas {
  readonly counts = [1, 1];
  /** By cell; the extra last entry is the rim. */
  private readonly colours: Uint8Array;
  private values?: Uint8Array;
  private changed: readonly number[] = [];
  private epoch = -1;
  /** The eight cells round each cell, clockwise from the north. */
  private readonly rings: Int32Array;
  /** Union-find over the cells and then the two colours' rims. No path is compressed, so that unions can be undone. */
  private readonly parent: Int32Array;
  private readonly weight: Int32Array;
  private readonly unions: number[] = [];
  private readonly placed: number[] = [];
  /** By cell: its place in `placed`, the length of `unions` before it, and its effect on the count. */
  private readonly placeOf: Int32Array;
  private readonly unionsBefore: Int32Array;
  private readonly effect: Int32Array;

  constructor(private readonly grid: Grid) {
    const { size } = grid;
    this.colours = new Uint8Array(size + 1).fill(UNKNOWN);
    this.rings = new Int32Array(8 * size);
    for (let cell = 0; cell < size; cell++) {
      const row = grid.row(cell);
      const column = grid.column(cell);
      for (let i = 0; i < 8; i++) {
        const other = grid.at(row + RING_ROWS[i], column + RING_ROWS[(i + 2) % 8]);
        this.rings[8 * cell + i] = other < 0 ? size : other;
      }
    }
    this.parent = new Int32Array(size + 2).fill(-1);
    this.weight = new Int32Array(size + 2).fill(1);
    this.placeOf = new Int32Array(size);
    this.unionsBefore = new Int32Array(size);
    this.effect = new Int32Array(size);
  }

  /** `values` has one for each cell. Within one epoch, only the cells changed now and last time are looked at. */
  update(values: Uint8Array, changed: readonly number[] = [], epoch = -1): void {
    const { colours, placed, placeOf } = this;
    const isNear = epoch >= 0 && epoch === this.epoch && values === this.values;
    const cells = isNear ? this.changed.concat(changed) : this.differing(values);
    this.values = values;
    this.changed = changed;
    this.epoch = epoch;

    let keep = placed.length;
    for (let i = 0; i < cells.length; i++) {
      const cell = cells[i];
      if (colours[cell] !== UNKNOWN && colours[cell] !== values[cell]) keep = Math.min(keep, placeOf[cell]);
    }
    while (placed.length > keep) cells.push(this.takeBack());
    for (let i = cells.length - 1; i >= 0; i--) {
      if (colours[cells[i]] !== values[cells[i]]) this.place(cells[i], values[cells[i]]);
    }
  }

  private differing(values: Uint8Array): number[] {
    const { colours } = this;
    const cells: number[] = [];
    for (let cell = 0; cell < colours.length - 1; cell++) if (colours[cell] !== values[cell]) cells.push(cell);
    return cells;
  }

  private place(cell: number, colour: number): void {
    const { colours, rings, unions } = this;
    const rim = this.grid.size;
    colours[rim] = colour;
    let wall = 0;
    for (let i = 0; i < 8; i++) if (colours[rings[8 * cell + i]] === colour) wall |= 1 << i;
    // A corner between two sides that are both wall is no way through.
    const sides = wall & 0x55;
    const solid = wall | ((sides << 1) & ((sides >> 1) | (sides << 7)));
    const arcStarts = solid & ~((solid << 1) | (solid >> 7));

    this.unionsBefore[cell] = unions.length;
    let effect = solid === 0xff ? -1 : 0;
    for (let i = 0; i < 8; i++) {
      if (!((solid === 0xff ? 1 : arcStarts) & (1 << i))) continue;
      const other = rings[8 * cell + i];
      if (!this.join(cell, other === rim ? rim + colour : other)) effect++;
    }
    colours[cell] = colour;
    this.effect[cell] = effect;
    this.counts[colour] += effect;
    this.placeOf[cell] = this.placed.push(cell) - 1;
  }

  private takeBack(): number {
    const { unions, parent, weight } = this;
    const cell = this.placed.pop() as number;
    while (unions.length > this.unionsBefore[cell]) {
      const child = unions.pop() as number;
      weight[parent[child]] -= weight[child];
      parent[child] = -1;
    }
    this.counts[this.colours[cell]] -= this.effect[cell];
    this.colours[cell] = UNKNOWN;
    return cell;
  }

  /** False if the two were in one wall already. */
  private join(a: number, b: number): boolean {
    const { parent, weight } = this;
    let x = a;
    let y = b;
    while (parent[x] >= 0) x = parent[x];
    while (parent[y] >= 0) y = parent[y];
    if (x === y) return false;
    const child = weight[x] < weight[y] ? x : y;
    parent[child] = x + y - child;
    weight[parent[child]] += weight[child];
    this.unions.push(child);
    return true;
  }
}

/** The row offsets round a ring; the column offsets are the same, a quarter turn on. */
const RING_ROWS = [-1, -1, 0, 1, 1, 1, 0, -1];

import { UNKNOWN } from "../anf/literal.js";
import type { Grid } from "./grid.js";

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
  private readonly colourWords: Int32Array;
  private values?: Uint8Array;
  private valueWords: Int32Array = new Int32Array(0);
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
    this.colourWords = new Int32Array(this.colours.buffer, 0, size >> 2);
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

  /** `values` starts with one for each cell. */
  update(values: Uint8Array): void {
    const { colours, colourWords, placed } = this;
    if (values !== this.values) {
      this.values = values;
      this.valueWords = new Int32Array(values.buffer, values.byteOffset, this.grid.size >> 2);
    }
    const { valueWords } = this;
    const { size } = this.grid;
    const pending: number[] = [];
    let keep = placed.length;
    // Nearly all cells are as they were, so they are compared four at a time.
    for (let word = 0; word <= valueWords.length; word++) {
      if (word < valueWords.length && valueWords[word] === colourWords[word]) continue;
      for (let cell = 4 * word; cell < 4 * word + 4 && cell < size; cell++) {
        if (colours[cell] === values[cell]) continue;
        if (colours[cell] === UNKNOWN) pending.push(cell);
        else keep = Math.min(keep, this.placeOf[cell]);
      }
    }
    while (placed.length > keep) pending.push(this.takeBack());
    for (let i = pending.length - 1; i >= 0; i--) {
      if (values[pending[i]] !== UNKNOWN) this.place(pending[i], values[pending[i]]);
    }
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

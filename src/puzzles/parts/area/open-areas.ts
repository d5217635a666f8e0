import { lowestBit } from "../../../anf/bits.js";
import { UNKNOWN } from "../../../anf/literal.js";
import type { Grid } from "../../grid.js";

/** A stone's colour is bit 0 or bit 8, so that those of eight neighbours fit one word. The rim has both. */
const RIM = 0x101;

/** The words of `history` for each stone. */
const [CELL, UNIONS, AREAS, CHANGES, RECORD] = [0, 1, 2, 3, 4];

/**
 * For each of two colours, the number of separate areas that its stones leave open. While there is just one, those
 * stones part nothing, and no flood fill is needed to know it.
 *
 * Stones that touch, even at a corner, form walls, and the rim is a wall of both colours. A new stone that joins a wall
 * to itself cuts an area in two. The walls are kept by union-find, and stones are taken back in reverse order, so
 * following a change of a few cells takes a few steps.
 */
export class OpenAreas {
  readonly counts = Int32Array.of(1, 1);
  /** How often the colour changes from stone to stone round the border. */
  borderChanges = 0;
  /** By cell: the stone that is placed, and the one that is to be. */
  private readonly colours: Uint8Array;
  private readonly wanted: Uint8Array;
  /** The same two, four cells to a word. */
  private readonly colourWords: Int32Array;
  private readonly wantedWords: Int32Array;
  private values?: Uint8Array;
  private epoch = -1;
  /** The board within its rim, each cell's point on that, and the steps to a point's neighbours, clockwise from north. */
  private readonly stones: Int32Array;
  private readonly pointOf: Int32Array;
  private readonly ring: readonly number[];
  /** By cell: its place on the border, from 1. */
  private readonly onBorder: Int32Array;
  /** Union-find over the points, of which 0 and 1 stand for the rim. No path is compressed, so unions can be undone. */
  private readonly parent: Int32Array;
  private readonly weight: Int32Array;
  private readonly unions: number[] = [];
  /** The stones in the order of placing, with what stood before each. Those from `settled` on are the changed ones. */
  private readonly history: Int32Array;
  private readonly placedAt: Int32Array;
  private readonly missing: number[] = [];
  private top = 0;
  private settled = 0;

  constructor(
    { size, rows, columns }: Grid,
    private readonly border: readonly number[] = [],
  ) {
    const width = columns + 2;
    const points = width * (rows + 2);
    this.colourWords = new Int32Array(Math.ceil(size / 4));
    this.wantedWords = this.colourWords.slice();
    this.colours = new Uint8Array(this.colourWords.buffer).fill(UNKNOWN);
    this.wanted = new Uint8Array(this.wantedWords.buffer).fill(UNKNOWN);
    this.stones = new Int32Array(points).fill(RIM);
    this.pointOf = new Int32Array(size);
    for (let cell = 0, point = width + 1; cell < size; point += ++cell % columns === 0 ? 3 : 1) {
      this.pointOf[cell] = point;
      this.stones[point] = 0;
    }
    this.ring = [-width, 1 - width, 1, width + 1, width, width - 1, -1, -width - 1];
    this.onBorder = new Int32Array(size);
    for (let i = 0; i < border.length; i++) this.onBorder[border[i]] = i + 1;
    this.parent = new Int32Array(points).fill(-1);
    this.weight = new Int32Array(points).fill(1);
    this.history = new Int32Array(RECORD * size);
    this.placedAt = new Int32Array(size);
  }

  /** `values` has one for each cell. Within one epoch, only the cells changed now and last time are looked at. */
  update(values: Uint8Array, changed: readonly number[] = [], epoch = -1): void {
    if (epoch < 0 || epoch !== this.epoch || values !== this.values) this.settle(values, epoch < 0 ? [] : changed);
    this.values = values;
    this.epoch = epoch;
    if (epoch < 0) return;
    const { history, colours } = this;
    let same = 0;
    let at = this.settled;
    for (; at < this.top && same < changed.length; at += RECORD, same++) {
      const cell = changed[same];
      if (history[at + CELL] !== cell || colours[cell] !== values[cell]) break;
    }
    if (at < this.top) this.takeBack(at);
    for (; same < changed.length; same++) this.place(changed[same], values[changed[same]]);
  }

  /** Follows the values of all cells but the `changed` ones, which are left empty. */
  private settle(values: Uint8Array, changed: readonly number[]): void {
    const { colours, placedAt, wanted, missing } = this;
    this.takeBack(this.settled);
    wanted.set(values);
    for (let i = 0; i < changed.length; i++) wanted[changed[i]] = UNKNOWN;
    let keep = this.top;
    const { colourWords, wantedWords } = this;
    for (let word = 0; word < colourWords.length; word++) {
      if (colourWords[word] === wantedWords[word]) continue;
      for (let cell = 4 * word; cell < 4 * word + 4; cell++) {
        if (colours[cell] === wanted[cell]) continue;
        if (colours[cell] === UNKNOWN) missing.push(cell);
        else keep = Math.min(keep, placedAt[cell]);
      }
    }
    for (let at = this.top - RECORD; at >= keep; at -= RECORD) missing.push(this.history[at + CELL]);
    this.takeBack(keep);
    while (missing.length > 0) {
      const cell = missing.pop() as number;
      if (wanted[cell] !== UNKNOWN) this.place(cell, wanted[cell]);
    }
    this.settled = this.top;
  }

  private place(cell: number, colour: number): void {
    const { stones, history, top, ring } = this;
    history[top + CELL] = cell;
    history[top + UNIONS] = this.unions.length;
    history[top + AREAS] = this.counts[colour];
    history[top + CHANGES] = this.borderChanges;
    this.placedAt[cell] = top;
    this.top += RECORD;
    this.colours[cell] = colour;
    if (this.onBorder[cell]) this.borderChanges += this.changesAt(this.onBorder[cell] - 1, colour);

    const point = this.pointOf[cell];
    const north = point + ring[0];
    const south = point - ring[0];
    stones[point] = 1 << (8 * colour);
    const east = stones[north] | (stones[north + 1] << 1) | (stones[point + 1] << 2) | (stones[south + 1] << 3);
    const west = stones[south] | (stones[south - 1] << 1) | (stones[point - 1] << 2) | (stones[north - 1] << 3);
    const wall = ((east | (west << 4)) >> (8 * colour)) & 0xff;
    // A corner between two sides that are both wall is no way through.
    const sides = wall & 0x55;
    const solid = wall | ((sides << 1) & ((sides >> 1) | (sides << 7)));
    if (solid === 0xff) this.counts[colour]--;
    let root = -1;
    for (let arcs = solid === 0xff ? 1 : solid & ~((solid << 1) | (solid >> 7)); arcs !== 0; arcs &= arcs - 1) {
      let other = point + ring[lowestBit(arcs)];
      if (stones[other] === RIM) other = colour;
      while (this.parent[other] >= 0) other = this.parent[other];
      if (other === root) this.counts[colour]++;
      else root = root < 0 ? other : this.join(root, other);
    }
    this.parent[point] = root;
  }

  /** A stone adds two changes of colour if the nearest stones on both sides are of the other. */
  private changesAt(place: number, colour: number): number {
    const { border, colours } = this;
    for (let step = -1; step <= 1; step += 2) {
      let at = place;
      do at = (at + step + border.length) % border.length;
      while (colours[border[at]] === UNKNOWN);
      if (colours[border[at]] === colour) return 0;
    }
    return 2;
  }

  /** Takes back the stones whose records are from this word of the history on. */
  private takeBack(from: number): void {
    const { unions, parent, weight, history, colours } = this;
    if (from >= this.top) return;
    for (let at = this.top - RECORD; at >= from; at -= RECORD) {
      const cell = history[at + CELL];
      this.counts[colours[cell]] = history[at + AREAS];
      colours[cell] = UNKNOWN;
      this.stones[this.pointOf[cell]] = 0;
    }
    while (unions.length > history[from + UNIONS]) {
      const child = unions.pop() as number;
      weight[parent[child]] -= weight[child];
      parent[child] = -1;
    }
    this.borderChanges = history[from + CHANGES];
    this.top = from;
  }

  /** Joins two walls by their roots, and returns the new root. */
  private join(a: number, b: number): number {
    const { parent, weight } = this;
    const child = weight[a] < weight[b] ? a : b;
    const root = a + b - child;
    parent[child] = root;
    weight[root] += weight[child];
    this.unions.push(child);
    return root;
  }
}

import { allocate, grown } from "../../support/budget.js";

const GOLDEN = 0x9e3779b1;

/** The states of one level of a sweep, each a row of words, with the number of ways that lead to it. */
export class StateTable {
  rows: Int32Array;
  ways: bigint[] = [];
  /** Open addressing, at most half full: a state's number + 1, or 0. */
  private slots = allocate(16);

  constructor(private readonly words: number) {
    this.rows = allocate(8 * words);
  }

  /** A count of ways is an object of about 48 bytes. */
  get bytes(): number {
    return 4 * (this.rows.length + this.slots.length) + 48 * this.ways.length;
  }

  clear(): void {
    this.ways = [];
    this.slots.fill(0);
  }

  add(row: Int32Array, count: bigint): void {
    const { rows, slots, words, ways } = this;
    let slot = this.firstSlot(row, 0);
    for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      const state = slots[slot] - 1;
      let same = 0;
      while (same < words && rows[state * words + same] === row[same]) same++;
      if (same < words) continue;
      ways[state] += count;
      return;
    }
    for (let i = 0; i < words; i++) rows[ways.length * words + i] = row[i];
    slots[slot] = ways.push(count);
    if (2 * ways.length === slots.length) this.grow();
  }

  private firstSlot(source: Int32Array, from: number): number {
    let hash = 0;
    for (let i = 0; i < this.words; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ source[from + i], GOLDEN);
    return hash >>> (Math.clz32(this.slots.length) + 1);
  }

  private grow(): void {
    this.rows = grown(this.rows, 2 * this.rows.length);
    const slots = allocate(2 * this.slots.length);
    this.slots = slots;
    for (let state = 0; state < this.ways.length; state++) {
      let slot = this.firstSlot(this.rows, state * this.words);
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = state + 1;
    }
  }
}

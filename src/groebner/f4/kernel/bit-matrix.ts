import { lowestBit } from "../../../anf/bits.js";
import type { Budget } from "../../../support/budget.js";
import { BitRow } from "../../core/packed.js";
import { type Kernel, PANEL_COLUMNS, STRIP_COLUMNS, STRIP_WORDS, wordAt } from "./kernel.js";

/** A row is kept as bits if it has this many ones, and at least one for so many columns. */
const MIN_DENSE_ONES = 128;
const MAX_COLUMNS_PER_ONE = 16;

const stripsFor = (columns: number): number => Math.ceil(columns / STRIP_COLUMNS);

/** A dense matrix over GF(2) in a kernel's heap, zero at first unless it `isFilled` already. `start` is a multiple of `STRIP_WORDS`. */
export class BitMatrix {
  private readonly strips: number;
  private readonly scratch: number;
  /** Those of `readRow` that are in the heap, after the scratch space. */
  private labels?: Int32Array;

  /** The words that a matrix takes, with its scratch space. */
  static words(rows: number, columns: number): number {
    return rows * (stripsFor(columns) * STRIP_WORDS + 4) + 2 * columns;
  }

  constructor(
    private readonly kernel: Kernel,
    readonly start: number,
    readonly rows: number,
    readonly columns: number,
    isFilled = false,
  ) {
    this.strips = stripsFor(columns);
    this.scratch = start + this.strips * rows * STRIP_WORDS;
    kernel.reserve(start + BitMatrix.words(rows, columns));
    if (!isFilled) kernel.routines.zero(start, this.scratch - start);
  }

  /** Sets the 32 entries of a row from `column` on, a multiple of 32. */
  setWord(row: number, column: number, bits: number): void {
    this.kernel.heap[wordAt(this.start, this.rows, row, column)] = bits;
  }

  /** Brings the matrix to reduced row echelon form and returns its rank. */
  echelonize(budget: Budget): number {
    const { start, rows, strips, scratch } = this;
    const { routines } = this.kernel;
    const ranks = [0];
    let rank = 0;
    for (let panel = 0; panel * PANEL_COLUMNS < this.columns && rank < rows; panel++) {
      rank += routines.clearBelow(start, rows, strips, panel, rank, scratch);
      ranks.push(rank);
      budget.spend(rows * strips);
    }
    for (let panel = ranks.length - 2; panel > 0; panel--) {
      if (ranks[panel] === ranks[panel + 1]) continue;
      routines.clearAbove(start, rows, strips, panel, ranks[panel], ranks[panel + 1], scratch);
      budget.spend(rows * strips);
    }
    return rank;
  }

  /** The labels of the columns in which the row has a 1, from left to right. */
  readRow(row: number, labels: Int32Array): Int32Array {
    return this.listOnes(row, labels).slice();
  }

  /** The same, but a dense row stays a row of bits. */
  takeRow(row: number, labels: Int32Array): Int32Array | BitRow {
    const ones = this.kernel.routines.countOnes(wordAt(this.start, this.rows, row, 0), this.rows, this.columns);
    if (ones < MIN_DENSE_ONES || MAX_COLUMNS_PER_ONE * ones < this.columns) return this.readRow(row, labels);
    const bits = new Int32Array(2 * Math.ceil(this.columns / 64));
    for (let done = 0; done < bits.length; done += STRIP_WORDS) {
      const at = wordAt(this.start, this.rows, row, 32 * done);
      bits.set(this.kernel.heap.subarray(at, at + Math.min(STRIP_WORDS, bits.length - done)), done);
    }
    let word = 0;
    while (bits[word] === 0) word++;
    return new BitRow(bits, labels, labels[32 * word + lowestBit(bits[word])], ones);
  }

  /** A view of the heap, which the next call overwrites. */
  private listOnes(row: number, labels: Int32Array): Int32Array {
    const { heap, routines } = this.kernel;
    const { start, rows, columns } = this;
    const at = this.scratch + 4 * rows;
    if (labels !== this.labels) heap.set(labels, at);
    this.labels = labels;
    const ones = at + columns;
    return heap.subarray(ones, ones + routines.listOnes(wordAt(start, rows, row, 0), rows, columns, at, ones));
  }
}

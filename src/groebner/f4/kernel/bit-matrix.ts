import { allocate, type Budget } from "../../../support/budget.js";
import { type Kernel, PANEL_COLUMNS, STRIP_COLUMNS, STRIP_WORDS, wordAt } from "./kernel.js";

const stripsFor = (columns: number): number => Math.ceil(columns / STRIP_COLUMNS);

/** A dense matrix over GF(2) in a kernel's heap, zero at first. `start` is a multiple of `STRIP_WORDS`. */
export class BitMatrix {
  private readonly strips: number;
  private readonly scratch: number;
  private ones?: Int32Array;

  /** The words that a matrix takes, with its scratch space. */
  static words(rows: number, columns: number): number {
    return rows * (stripsFor(columns) * STRIP_WORDS + 4);
  }

  constructor(
    private readonly kernel: Kernel,
    readonly start: number,
    readonly rows: number,
    readonly columns: number,
  ) {
    this.strips = stripsFor(columns);
    this.scratch = start + this.strips * rows * STRIP_WORDS;
    kernel.reserve(start + BitMatrix.words(rows, columns));
    kernel.heap.fill(0, start, this.scratch);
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
    const { heap } = this.kernel;
    this.ones ??= allocate(this.columns);
    const { ones, columns } = this;
    let count = 0;
    for (let strip = 0; strip < columns; strip += STRIP_COLUMNS) {
      let at = wordAt(this.start, this.rows, row, strip);
      for (let left = strip, end = Math.min(columns, strip + STRIP_COLUMNS); left < end; left += 32) {
        for (let word = heap[at++]; word !== 0; word &= word - 1) {
          // `lowestBit`, written out: the call would cost as much as the rest.
          ones[count++] = labels[left + 31 - Math.clz32(word & Math.imul(word, -1))];
        }
      }
    }
    return ones.slice(0, count);
  }
}

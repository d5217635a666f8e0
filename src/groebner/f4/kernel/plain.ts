import { grown } from "../../../support/budget.js";
import { range } from "../../../support/lists.js";
import { type Kernel, PANEL_COLUMNS, type Routines, SPAN_WORDS, STRIP_COLUMNS, STRIP_WORDS, wordAt } from "./kernel.js";

/** The kernel in plain TypeScript, by schoolbook elimination: the fallback, and the oracle for the SIMD one. */
export class PlainKernel implements Kernel, Routines {
  heap: Int32Array = new Int32Array(1024);
  readonly base = 0;
  readonly routines: Routines = this;

  reserve(words: number): void {
    if (words > this.heap.length) this.heap = grown(this.heap, Math.ceil(1.5 * words));
  }

  listOnes(firstWord: number, rows: number, columns: number, labels: number, target: number): number {
    const ones = this.heap.subarray(labels, labels + columns).filter((_, c) => this.has(firstWord, rows, 0, c));
    this.heap.set(ones, target);
    return ones.length;
  }

  countOnes(firstWord: number, rows: number, columns: number): number {
    return range(columns).filter((column) => this.has(firstWord, rows, 0, column)).length;
  }

  zero(start: number, words: number): void {
    this.heap.fill(0, start, start + words);
  }

  addRows(batch: number, batchWords: number, spans: number, count: number): void {
    for (let i = 0; i < 2 * count; i++)
      this.spread(batch + (i >>> 6), batchWords, spans + SPAN_WORDS * i, 1 << (i >> 1));
  }

  applyReducers(batch: number, batchWords: number, spans: number, count: number): void {
    const { heap } = this;
    for (let span = spans; span < spans + SPAN_WORDS * count; span += SPAN_WORDS) {
      const pivot = heap[heap[span + 2] + heap[heap[span]]];
      for (let word = batch; word < batch + batchWords; word++) {
        const users = heap[word + pivot * batchWords];
        if (users !== 0) this.spread(word, batchWords, span, users);
      }
    }
  }

  /** Adds the bits to one word of each of the span's columns. */
  private spread(word: number, batchWords: number, span: number, bits: number): void {
    const { heap } = this;
    const map = heap[span + 2];
    for (let at = heap[span]; at < heap[span + 1]; at++) heap[word + heap[map + heap[at]] * batchWords] ^= bits;
  }

  transposeBatch(
    batch: number,
    batchWords: number,
    count: number,
    order: number,
    columns: number,
    firstRow: number,
    rows: number,
  ): void {
    const { heap } = this;
    for (let column = 0; column < columns; column++) {
      const source = batch + heap[order + column] * batchWords;
      for (let row = 0; row < count; row++) {
        heap[wordAt(firstRow, rows, row, column)] |= ((heap[source + (row >>> 5)] >>> row) & 1) << column;
      }
      heap.fill(0, source, source + batchWords);
    }
  }

  clearBelow(matrix: number, rows: number, strips: number, panel: number, rank: number): number {
    let next = rank;
    for (let column = panel * PANEL_COLUMNS; column < (panel + 1) * PANEL_COLUMNS; column++) {
      let pivot = next;
      while (pivot < rows && !this.has(matrix, rows, pivot, column)) pivot++;
      if (pivot === rows) continue;
      if (pivot !== next) this.addRow(matrix, rows, strips, column, pivot, next);
      for (let row = rank; row < rows; row++) {
        if (row !== next && this.has(matrix, rows, row, column)) this.addRow(matrix, rows, strips, column, next, row);
      }
      next++;
    }
    return next - rank;
  }

  clearAbove(matrix: number, rows: number, strips: number, panel: number, from: number, to: number): void {
    let column = panel * PANEL_COLUMNS;
    for (let pivot = from; pivot < to; pivot++) {
      while (!this.has(matrix, rows, pivot, column)) column++;
      for (let row = 0; row < from; row++) {
        if (this.has(matrix, rows, row, column)) this.addRow(matrix, rows, strips, column, pivot, row);
      }
    }
  }

  private has(matrix: number, rows: number, row: number, column: number): boolean {
    return ((this.heap[wordAt(matrix, rows, row, column)] >>> column) & 1) === 1;
  }

  /** The source row is zero left of `column`. */
  private addRow(matrix: number, rows: number, strips: number, column: number, source: number, target: number): void {
    const { heap } = this;
    for (let strip = Math.floor(column / STRIP_COLUMNS); strip < strips; strip++) {
      const from = matrix + (strip * rows + source) * STRIP_WORDS;
      const to = matrix + (strip * rows + target) * STRIP_WORDS;
      for (let i = 0; i < STRIP_WORDS; i++) heap[to + i] ^= heap[from + i];
    }
  }
}

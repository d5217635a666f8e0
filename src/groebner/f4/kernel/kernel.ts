/**
 * The contract of the bit-matrix kernel, which `wasm.ts` and `plain.ts` both keep. Every position is an index into
 * the kernel's heap of 32-bit words.
 *
 * A *span* is four words: the start and the end of a list of entries, a *map*, and a *lead*. Entry e stands for the column
 * at map + e. A repeated column cancels. The lead is 0 for a plain list. Otherwise the list is an even number of words
 * with a bit for each entry, and the lead is one more than the entry that counts as first. Only the WebAssembly kernel takes those.
 *
 * A *batch* holds up to 32·batchWords rows by columns: column c is the `batchWords` words from batch + c·batchWords,
 * and bit r of them belongs to row r.
 *
 * A *matrix* is cut into vertical *strips* of 1024 columns, stored one after another, so that a pass over a strip
 * reads memory in order. Column c of row r is bit c % 32 of the word matrix + (⌊c / 1024⌋·rows + r)·32 + ⌊c % 1024 / 32⌋.
 * A *panel* is 64 adjacent columns.
 */
export interface Kernel {
  /** Replaced when it grows: read it again after `reserve`. */
  readonly heap: Int32Array;
  /** The first word that callers may use; a multiple of `STRIP_WORDS`. */
  readonly base: number;
  /** Makes the heap at least this long, keeping its contents. */
  reserve(words: number): void;
  readonly routines: Routines;
}

export interface Routines {
  /** Copies to `target` the labels of the columns in which the row from `firstWord` has a 1, and returns their number. */
  listOnes(firstWord: number, rows: number, columns: number, labels: number, target: number): number;
  countOnes(firstWord: number, rows: number, columns: number): number;
  zero(start: number, words: number): void;
  /** Adds the r-th pair of spans to row r of the batch. */
  addRows(batch: number, batchWords: number, spans: number, count: number): void;
  /** For each span in turn, adds it to the rows that have a 1 in its first column, which no later span may have. */
  applyReducers(batch: number, batchWords: number, spans: number, count: number): void;
  /**
   * Moves column order[c] of the batch to column c of `count` zeroed rows of a matrix, and zeroes it in the batch.
   * `firstRow` is where the first of those rows starts in the first strip.
   */
  transposeBatch(
    batch: number,
    batchWords: number,
    count: number,
    order: number,
    columns: number,
    firstRow: number,
    rows: number,
  ): void;
  /**
   * Given that the rows from `rank` on are zero left of the panel, makes the first of them a reduced echelon form of
   * the panel and the others zero in it. Returns the number of pivots. `scratch` has four words a row.
   */
  clearBelow(matrix: number, rows: number, strips: number, panel: number, rank: number, scratch: number): number;
  /** Clears the pivot columns of the panel's pivot rows, `from` up to `to`, in the rows above them. */
  clearAbove(
    matrix: number,
    rows: number,
    strips: number,
    panel: number,
    from: number,
    to: number,
    scratch: number,
  ): void;
}

export const SPAN_WORDS = 4;
export const STRIP_COLUMNS = 1024;
export const STRIP_WORDS = 32;
export const PANEL_COLUMNS = 64;
/** The two values that `batchWords` may have. */
export const NARROW_BATCH = 4;
export const WIDE_BATCH = 32;

/** The word of a matrix that holds a column of a row. */
export const wordAt = (matrix: number, rows: number, row: number, column: number): number =>
  matrix + ((column >>> 10) * rows + row) * STRIP_WORDS + ((column & 1023) >>> 5);

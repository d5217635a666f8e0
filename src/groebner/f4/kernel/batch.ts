/** One batch of rows, from their sparse form to their remainders in the dense matrix. No batch depends on another. */

import { NARROW_BATCH, type Routines, SPAN_WORDS, STRIP_COLUMNS, STRIP_WORDS, WIDE_BATCH } from "./kernel.js";

/** Where a matrix's parts are in the heap, and their sizes. These are plain numbers, so that other threads can be told them. */
export type Reduction = readonly [
  rowSpans: number,
  rows: number,
  reducers: number,
  freeColumns: number,
  /** Each thread has an area of `areaWords` for its batch, from `areas` on. */
  areas: number,
  areaWords: number,
  dense: number,
];

/** Few enough that the clock is read many times a second. */
const REDUCERS_PER_CALL = 2048;

export const batchWordsFor = (rows: number): number => (rows <= 32 * NARROW_BATCH ? NARROW_BATCH : WIDE_BATCH);

/** Each batch's first row. All are wide, but for a few rows at the end. */
export function batchStarts(rows: number): number[] {
  const starts = [];
  for (let first = 0; first < rows; first += 32 * batchWordsFor(rows - first)) starts.push(first);
  return starts;
}

/** The reducers go from the largest pivot down, so no step refills a column that is done. */
export function reduceBatch(
  routines: Routines,
  reduction: Reduction,
  first: number,
  thread: number,
  pulse: () => void,
): void {
  const [rowSpans, rows, reducers, freeColumns, areas, areaWords, dense] = reduction;
  const batchWords = batchWordsFor(rows - first);
  const count = Math.min(32 * batchWords, rows - first);
  const reducerSpans = rowSpans + 2 * SPAN_WORDS * rows;
  const batch = areas + thread * areaWords;
  routines.zero(batch, batchWords * (reducers + freeColumns));
  routines.addRows(batch, batchWords, rowSpans + 2 * SPAN_WORDS * first, count);
  for (let done = 0; done < reducers; done += REDUCERS_PER_CALL) {
    const some = Math.min(REDUCERS_PER_CALL, reducers - done);
    routines.applyReducers(batch, batchWords, reducerSpans + SPAN_WORDS * done, some);
    pulse();
  }
  for (let strip = 0; strip * STRIP_COLUMNS < freeColumns; strip++)
    routines.zero(dense + (strip * rows + first) * STRIP_WORDS, count * STRIP_WORDS);
  const order = reducerSpans + SPAN_WORDS * reducers;
  routines.transposeBatch(batch, batchWords, count, order, freeColumns, dense + first * STRIP_WORDS, rows);
}

/**
 * The matrix of one F4 round. Its columns are monomials, and a pivot column is one that the basis can reduce.
 *
 *               pivot   free
 *             ┌───────┬──────┐
 *   reducers  │   A   │  B   │   one multiple of a basis element for each pivot column: A is unit triangular
 *             ├───────┼──────┤
 *   rows      │   C   │  D   │   the polynomials to reduce
 *             └───────┴──────┘
 *
 * All four blocks are kept sparse. `reduceRows` forms the dense D − C·A⁻¹·B, whose rows are the remainders.
 *
 * Invariant: after a row is added, every monomial that occurs has a column, and every pivot column has its reducer.
 * Keeping this true is Faugère's symbolic preprocessing. `preprocessing.ts` has it as in his paper, and
 * `kernel-preprocessing.ts` the fast way.
 */

import type { Computation } from "../core/computation.js";
import type { Element } from "../core/partial-basis.js";
import type { Task } from "../core/task.js";
import { BitMatrix } from "./kernel/bit-matrix.js";
import { type Kernel, NARROW_BATCH, SPAN_WORDS, STRIP_WORDS, WIDE_BATCH } from "./kernel/kernel.js";

export interface F4Matrix {
  readonly columnCount: number;
  readonly freeCount: number;
  readonly entries: number;
  /** Empties the matrix, for the basis as it is now. */
  clear(): void;
  addTask(task: Task): void;
  /** An element less its leading term. */
  addTail(element: Element): void;
  layOut(): Layout;
}

/**
 * From the word `start` of the kernel's heap: two spans for each row, a span for each reducer from the largest pivot
 * down, and the free columns, descending. The heap is unused after those.
 */
export interface Layout {
  readonly start: number;
  readonly rows: number;
  /** Of the free columns. */
  readonly monomials: Int32Array;
}

/** The remainders, one a row, and the monomial of each column, descending. */
export interface Remainders {
  readonly matrix: BitMatrix;
  readonly monomials: Int32Array;
}

/** Few enough that the clock is read many times a second. */
const REDUCERS_PER_CALL = 2048;

const aligned = (word: number): number => Math.ceil(word / STRIP_WORDS) * STRIP_WORDS;

/** Makes the heap this long, if the job's memory allows. */
export function reserve({ budget, bytes }: Computation, kernel: Kernel, words: number): void {
  budget.allow(bytes + 4 * (words - kernel.base));
  kernel.reserve(words);
}

/** D − C·A⁻¹·B. The reducers go from the largest pivot down, so no step refills a column that is done. */
export function reduceRows(computation: Computation, kernel: Kernel, sparse: F4Matrix): Remainders {
  const { start, rows, monomials } = sparse.layOut();
  const reducers = sparse.columnCount - sparse.freeCount;
  const batchWordsFor = (left: number): number => (left <= 64 * NARROW_BATCH ? NARROW_BATCH : WIDE_BATCH);
  const reducerSpans = start + 2 * SPAN_WORDS * rows;
  const order = reducerSpans + SPAN_WORDS * reducers;
  const batch = aligned(order + monomials.length);
  const dense = aligned(batch + batchWordsFor(rows) * sparse.columnCount);
  reserve(computation, kernel, dense + BitMatrix.words(rows, monomials.length));
  const matrix = new BitMatrix(kernel, dense, rows, monomials.length);
  const { heap, routines } = kernel;
  heap.fill(0, batch, dense);

  for (let first = 0, count = 0; first < rows; first += count) {
    const batchWords = batchWordsFor(rows - first);
    count = Math.min(32 * batchWords, rows - first);
    routines.addRows(batch, batchWords, start + 2 * SPAN_WORDS * first, count);
    for (let done = 0; done < reducers; done += REDUCERS_PER_CALL) {
      const some = Math.min(REDUCERS_PER_CALL, reducers - done);
      routines.applyReducers(batch, batchWords, reducerSpans + SPAN_WORDS * done, some);
      computation.budget.spend(100 * some);
    }
    routines.transposeBatch(batch, batchWords, count, order, monomials.length, dense + first * STRIP_WORDS, rows);
  }
  return { matrix, monomials };
}

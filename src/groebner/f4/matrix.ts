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
import { batchStarts, batchWordsFor, type Reduction, reduceBatch } from "./kernel/batch.js";
import { BitMatrix } from "./kernel/bit-matrix.js";
import { type Kernel, SPAN_WORDS, STRIP_WORDS } from "./kernel/kernel.js";
import { WasmKernel } from "./kernel/wasm.js";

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

/** A smaller matrix is done before another thread has started. */
const MIN_SHARED_ENTRIES = 3_000_000;

const aligned = (word: number): number => Math.ceil(word / STRIP_WORDS) * STRIP_WORDS;

/** Makes the heap this long, if the job's memory allows. */
export function reserve({ budget, bytes }: Computation, kernel: Kernel, words: number): void {
  budget.allow(bytes + 4 * (words - kernel.base));
  kernel.reserve(words);
}

/** D − C·A⁻¹·B. */
export function reduceRows(computation: Computation, kernel: Kernel, sparse: F4Matrix): Remainders {
  const { start, rows, monomials } = sparse.layOut();
  const { budget } = computation;
  const reducers = sparse.columnCount - sparse.freeCount;
  const starts = batchStarts(rows);
  const isLarge = starts.length > 1 && sparse.entries >= MIN_SHARED_ENTRIES;
  const team = isLarge && kernel instanceof WasmKernel ? kernel.team : undefined;
  const areas = aligned(start + SPAN_WORDS * (2 * rows + reducers) + monomials.length);
  const areaWords = aligned(batchWordsFor(rows) * sparse.columnCount);
  const dense = areas + areaWords * (team?.size ?? 1);
  reserve(computation, kernel, dense + BitMatrix.words(rows, monomials.length));
  // The steps are spent at once, so that they are the same however the batches are dealt out.
  budget.spend(starts.length * 100 * reducers);
  const reduction: Reduction = [start, rows, reducers, monomials.length, areas, areaWords, dense];
  const pulse = (): void => budget.check();
  if (team) team.reduceBatches(reduction, starts.length, pulse);
  else for (const first of starts) reduceBatch(kernel.routines, reduction, first, 0, pulse);
  return { matrix: new BitMatrix(kernel, dense, rows, monomials.length, true), monomials };
}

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
 * All four blocks are kept sparse, as lists of columns in the kernel's heap. `reduceRows` forms the dense
 * D − C·A⁻¹·B, whose rows are the remainders.
 *
 * Invariant: after `addRow`, every monomial that occurs has a column, and every pivot column has its reducer.
 * Keeping this true is Faugère's symbolic preprocessing.
 */

import { grown } from "../support/budget.js";
import type { Computation } from "./computation.js";
import { BitMatrix } from "./kernel/bit-matrix.js";
import { type Kernel, NARROW_BATCH, STRIP_WORDS, WIDE_BATCH } from "./kernel/kernel.js";
import { UNIT } from "./monomial-table.js";
import type { Packed } from "./packed.js";
import type { Multiple } from "./pairs.js";
import type { Element } from "./partial-basis.js";

/** A row's columns are the heap's words from `start` up to `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Reducer extends Span {
  readonly pivot: number;
  readonly multiplier: number;
  readonly element: Element;
}

/** The remainders, one a row, and the monomial of each column, descending. */
export interface Remainders {
  readonly matrix: BitMatrix;
  readonly monomials: Int32Array;
}

/** A shorter polynomial is not worth the tables of successors. */
const MIN_DENSE_TERMS = 32;

const aligned = (word: number): number => Math.ceil(word / STRIP_WORDS) * STRIP_WORDS;

export class F4Matrix {
  /** The monomial of each column, in order of discovery. */
  monomials: number[] = [];
  rows: Span[] = [];
  reducers: Reducer[] = [];
  free: number[] = [];
  /** By monomial id: its column plus 1, or 0 while it has none. */
  private columnOf: Int32Array = new Int32Array(256);
  private partial: Int32Array = new Int32Array(0);
  private examined = 0;
  private top: number;

  constructor(
    private readonly computation: Computation,
    private readonly kernel: Kernel,
  ) {
    this.top = kernel.base;
  }

  get entries(): number {
    return this.top - this.kernel.base;
  }

  clear(): void {
    for (const monomial of this.monomials) this.columnOf[monomial] = 0;
    this.monomials = [];
    this.rows = [];
    this.reducers = [];
    this.free = [];
    this.examined = 0;
    this.top = this.kernel.base;
  }

  addRow(summands: readonly Multiple[]): void {
    const { table, basis } = this.computation;
    const rowStart = this.top;
    for (const { monomial, polynomial } of summands) this.write(monomial, polynomial);
    this.rows.push({ start: rowStart, end: this.top });

    while (this.examined < this.monomials.length) {
      const pivot = this.monomials[this.examined++];
      const element = basis.reducerOf(pivot);
      if (!element) {
        this.free.push(pivot);
        continue;
      }
      const multiplier = table.quotient(pivot, element.lead);
      const start = this.top;
      this.write(multiplier, element.polynomial);
      this.reducers.push({ start, end: this.top, pivot, multiplier, element });
    }
  }

  /** The monomials of a row as written: unsorted, and those that come twice cancel. */
  termsOf({ start, end }: Span): number[] {
    return Array.from(this.kernel.heap.subarray(start, end), (column) => this.monomials[column]);
  }

  /** Appends the columns of multiplier·f. Products that coincide are both written; they cancel in the kernel. */
  private write(multiplier: number, f: Packed): void {
    const { table, budget } = this.computation;
    const start = this.top;
    this.top += f.length;
    this.reserve(this.top);
    // Each variable of the multiplier may make a new monomial of each term.
    const ids = table.size + table.degrees[multiplier] * f.length;
    if (ids > this.columnOf.length) this.columnOf = grown(this.columnOf, 2 * ids);
    if (multiplier === UNIT || table.width > 2 || f.length < MIN_DENSE_TERMS) this.writeByHashing(multiplier, f, start);
    else {
      const variables = table.variablesOf(multiplier);
      let terms = f;
      for (let i = 1; i < variables.length; i++) terms = this.timesVariable(terms, f.length, variables[i]);
      this.writeBySuccessors(terms, f.length, variables[0], start);
    }
    budget.spend(f.length + 10);
  }

  private writeByHashing(multiplier: number, f: Packed, start: number): void {
    const { table } = this.computation;
    const { columnOf, kernel } = this;
    for (let i = 0; i < f.length; i++) {
      const monomial = multiplier === UNIT ? f[i] : table.product(f[i], multiplier);
      kernel.heap[start + i] = (columnOf[monomial] || this.newColumn(monomial)) - 1;
    }
  }

  /** The hottest loop on dense systems: two lookups and a store for each entry of the matrix. */
  private writeBySuccessors(ids: Int32Array, length: number, variable: number, start: number): void {
    const { table } = this.computation;
    const { columnOf } = this;
    const { heap } = this.kernel;
    const successors = table.successorsOf(variable);
    for (let i = 0; i < length; i++) {
      const monomial = successors[ids[i]] || table.successor(ids[i], variable);
      heap[start + i] = (columnOf[monomial] || this.newColumn(monomial)) - 1;
    }
  }

  /** The first `length` ids times a variable, in `partial`, which may be `ids` itself. */
  private timesVariable(ids: Int32Array, length: number, variable: number): Int32Array {
    const { table } = this.computation;
    if (this.partial.length < length) this.partial = new Int32Array(2 * length);
    const { partial } = this;
    const successors = table.successorsOf(variable);
    for (let i = 0; i < length; i++) partial[i] = successors[ids[i]] || table.successor(ids[i], variable);
    return partial;
  }

  private newColumn(monomial: number): number {
    this.columnOf[monomial] = this.monomials.push(monomial);
    return this.monomials.length;
  }

  private reserve(words: number): void {
    const { computation, kernel } = this;
    computation.budget.allow(computation.bytes + 4 * (words - kernel.base));
    kernel.reserve(words);
  }

  /** D − C·A⁻¹·B. The reducers go from the largest pivot down, so no step refills a column that is done. */
  reduceRows(): Remainders {
    const { kernel, rows, reducers } = this;
    const { table, budget } = this.computation;
    reducers.sort((a, b) => table.compare(a.pivot, b.pivot));
    const monomials = new Int32Array(this.free.sort(table.compare));

    const batchWords = rows.length <= 64 * NARROW_BATCH ? NARROW_BATCH : WIDE_BATCH;
    const rowSpans = this.top;
    const reducerSpans = rowSpans + 2 * rows.length;
    const order = reducerSpans + 2 * reducers.length;
    const batch = aligned(order + monomials.length);
    const dense = aligned(batch + batchWords * this.monomials.length);
    this.reserve(dense + BitMatrix.words(rows.length, monomials.length));
    const matrix = new BitMatrix(kernel, dense, rows.length, monomials.length);

    const { heap, routines } = kernel;
    writeSpans(heap, rowSpans, rows);
    writeSpans(heap, reducerSpans, reducers);
    for (let i = 0; i < monomials.length; i++) heap[order + i] = this.columnOf[monomials[i]] - 1;
    heap.fill(0, batch, dense);

    for (let first = 0; first < rows.length; first += 32 * batchWords) {
      const count = Math.min(32 * batchWords, rows.length - first);
      routines.addRows(batch, batchWords, rowSpans + 2 * first, count);
      for (let done = 0; done < reducers.length; done += REDUCERS_A_CALL) {
        const some = Math.min(REDUCERS_A_CALL, reducers.length - done);
        routines.applyReducers(batch, batchWords, reducerSpans + 2 * done, some);
        budget.spend(100 * some);
      }
      routines.transposeBatch(
        batch,
        batchWords,
        count,
        order,
        monomials.length,
        dense + first * STRIP_WORDS,
        rows.length,
      );
    }
    return { matrix, monomials };
  }
}

/** Few enough that the clock is read many times a second. */
const REDUCERS_A_CALL = 2048;

function writeSpans(heap: Int32Array, at: number, spans: readonly Span[]): void {
  for (let i = 0; i < spans.length; i++) {
    heap[at + 2 * i] = spans[i].start;
    heap[at + 2 * i + 1] = spans[i].end;
  }
}

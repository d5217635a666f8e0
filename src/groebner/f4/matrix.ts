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
 * All four blocks are kept sparse, in the kernel's heap. `reduceRows` forms the dense D − C·A⁻¹·B, whose rows are the
 * remainders. A multiple of a short polynomial is written out as its columns. A multiple of a dense one is not written
 * at all: it is the polynomial's own terms, read through a map that its multiplier shares with all others.
 *
 * Invariant: after `addRow`, every monomial that occurs has a column, and every pivot column has its reducer.
 * Keeping this true is Faugère's symbolic preprocessing.
 */

import { grown } from "../../support/budget.js";
import type { Computation } from "../core/computation.js";
import { UNIT } from "../core/monomial-table.js";
import type { Packed } from "../core/packed.js";
import type { Element, Multiple } from "../core/partial-basis.js";
import { BitMatrix } from "./kernel/bit-matrix.js";
import { type Kernel, NARROW_BATCH, SPAN_WORDS, STRIP_WORDS, WIDE_BATCH } from "./kernel/kernel.js";

/** The heap's words from `start` up to `end`: columns if `map` is `DIRECT`, and else monomials that it gives columns. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly map: number;
}

const DIRECT = -1;
const NO_SPAN: Span = { start: 0, end: 0, map: DIRECT };

/** Words of the heap that are about the monomials with ids below `ids`. */
interface Stretch {
  readonly start: number;
  readonly ids: number;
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

/** A polynomial is dense if it has this many terms, and at least one for so many of the ids up to its greatest. */
const MIN_DENSE_TERMS = 32;
const MAX_IDS_PER_TERM = 16;

const RESERVED_AHEAD = 2 ** 14;

const aligned = (word: number): number => Math.ceil(word / STRIP_WORDS) * STRIP_WORDS;

export class F4Matrix {
  /** The monomial of each column, in order of discovery. */
  monomials: number[] = [];
  /** Each is the sum of two spans. */
  rows: Span[][] = [];
  reducers: Reducer[] = [];
  free: number[] = [];
  entries = 0;
  /** By monomial id: its column plus 1, or 0 while it has none. */
  private columnOf: Int32Array = new Int32Array(256);
  /** The terms of each long polynomial, and by multiplier the columns of its products. */
  private readonly copies = new Map<Packed, Stretch>();
  private readonly maps = new Map<number, Stretch>();
  private examined = 0;
  private top: number;
  private reserved = 0;

  constructor(
    private readonly computation: Computation,
    private readonly kernel: Kernel,
  ) {
    this.top = kernel.base;
  }

  clear(): void {
    for (const monomial of this.monomials) this.columnOf[monomial] = 0;
    this.monomials = [];
    this.rows = [];
    this.reducers = [];
    this.free = [];
    this.copies.clear();
    this.maps.clear();
    this.entries = 0;
    this.reserved = 0;
    this.examined = 0;
    this.top = this.kernel.base;
  }

  addRow(summands: readonly Multiple[]): void {
    const { table, basis } = this.computation;
    const first = this.write(summands[0].monomial, summands[0].polynomial);
    this.rows.push([first, summands.length > 1 ? this.write(summands[1].monomial, summands[1].polynomial) : NO_SPAN]);

    while (this.examined < this.monomials.length) {
      const pivot = this.monomials[this.examined++];
      const element = basis.reducerOf(pivot);
      if (!element) {
        this.free.push(pivot);
        continue;
      }
      const multiplier = table.quotient(pivot, element.lead);
      const { start, end, map } = this.write(multiplier, element.polynomial);
      this.reducers.push({ start, end, map, pivot, multiplier, element });
    }
  }

  /** The monomials of a row as written: unsorted, and those that come twice cancel. */
  termsOf({ start, end, map }: Span): number[] {
    const { heap } = this.kernel;
    return Array.from(heap.subarray(start, end), (entry) => this.monomials[map === DIRECT ? entry : heap[map + entry]]);
  }

  /** The span of multiplier·f. Products that coincide are both in it; they cancel in the kernel. */
  private write(multiplier: number, f: Packed): Span {
    this.entries += f.length;
    this.computation.budget.spend(f.length + 10);
    const copy = f.length >= MIN_DENSE_TERMS ? this.copyOf(f) : undefined;
    if (copy && copy.ids <= MAX_IDS_PER_TERM * f.length) return this.mapped(multiplier, copy, f.length);
    const start = this.take(f.length);
    const { heap } = this.kernel;
    for (let i = 0; i < f.length; i++) heap[start + i] = this.columnOfProduct(f[i], multiplier);
    return { start, end: start + f.length, map: DIRECT };
  }

  private copyOf(f: Packed): Stretch {
    let copy = this.copies.get(f);
    if (copy) return copy;
    const start = this.take(f.length);
    this.kernel.heap.set(f, start);
    copy = { start, ids: this.kernel.routines.greatest(start, start + f.length) + 1 };
    this.copies.set(f, copy);
    return copy;
  }

  /** Only the products that are new to the multiplier's map are formed, which on dense systems are few. */
  private mapped(multiplier: number, { start, ids }: Stretch, length: number): Span {
    const map = this.mapOf(multiplier, ids);
    this.reserve(this.top + length);
    const { heap, routines } = this.kernel;
    const { top } = this;
    for (let at = top, end = top + routines.listUnmapped(start, start + length, map, top); at < end; at++) {
      heap[map + heap[at]] = this.columnOfProduct(heap[at], multiplier);
    }
    return { start, end: start + length, map };
  }

  /** A map that has become too short stays where it is, for the spans that have it. */
  private mapOf(multiplier: number, ids: number): number {
    const old = this.maps.get(multiplier);
    if (old && old.ids >= ids) return old.start;
    const size = old ? Math.max(ids, 2 * old.ids) : ids + (ids >> 3);
    const start = this.take(size);
    this.kernel.heap.fill(-1, start, start + size);
    if (old) this.kernel.heap.copyWithin(start, old.start, old.start + old.ids);
    this.maps.set(multiplier, { start, ids: size });
    return start;
  }

  private columnOfProduct(term: number, multiplier: number): number {
    const monomial = multiplier === UNIT ? term : this.computation.table.product(term, multiplier);
    if (monomial >= this.columnOf.length) this.columnOf = grown(this.columnOf, 2 * monomial);
    this.columnOf[monomial] ||= this.monomials.push(monomial);
    return this.columnOf[monomial] - 1;
  }

  private take(words: number): number {
    this.top += words;
    this.reserve(this.top);
    return this.top - words;
  }

  private reserve(words: number): void {
    if (words <= this.reserved) return;
    const { computation, kernel } = this;
    this.reserved = words + RESERVED_AHEAD;
    computation.budget.allow(computation.bytes + 4 * (words - kernel.base));
    kernel.reserve(this.reserved);
  }

  /** D − C·A⁻¹·B. The reducers go from the largest pivot down, so no step refills a column that is done. */
  reduceRows(): Remainders {
    const { kernel, rows, reducers } = this;
    const { table, budget } = this.computation;
    reducers.sort((a, b) => table.compare(a.pivot, b.pivot));
    const monomials = new Int32Array(this.free.sort(table.compare));

    const batchWords = rows.length <= 64 * NARROW_BATCH ? NARROW_BATCH : WIDE_BATCH;
    const rowSpans = this.top;
    const reducerSpans = rowSpans + 2 * SPAN_WORDS * rows.length;
    const identity = reducerSpans + SPAN_WORDS * reducers.length;
    const order = identity + this.monomials.length;
    const batch = aligned(order + monomials.length);
    const dense = aligned(batch + batchWords * this.monomials.length);
    this.reserve(dense + BitMatrix.words(rows.length, monomials.length));
    const matrix = new BitMatrix(kernel, dense, rows.length, monomials.length);

    const { heap, routines } = kernel;
    for (let i = 0; i < rows.length; i++) writeSpans(heap, rowSpans + 2 * SPAN_WORDS * i, rows[i], identity);
    writeSpans(heap, reducerSpans, reducers, identity);
    for (let column = 0; column < this.monomials.length; column++) heap[identity + column] = column;
    for (let i = 0; i < monomials.length; i++) heap[order + i] = this.columnOf[monomials[i]] - 1;
    heap.fill(0, batch, dense);

    for (let first = 0; first < rows.length; first += 32 * batchWords) {
      const count = Math.min(32 * batchWords, rows.length - first);
      routines.addRows(batch, batchWords, rowSpans + 2 * SPAN_WORDS * first, count);
      for (let done = 0; done < reducers.length; done += REDUCERS_PER_CALL) {
        const some = Math.min(REDUCERS_PER_CALL, reducers.length - done);
        routines.applyReducers(batch, batchWords, reducerSpans + SPAN_WORDS * done, some);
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
const REDUCERS_PER_CALL = 2048;

function writeSpans(heap: Int32Array, at: number, spans: readonly Span[], identity: number): void {
  for (let i = 0; i < spans.length; i++) {
    const { start, end, map } = spans[i];
    heap[at + SPAN_WORDS * i] = start;
    heap[at + SPAN_WORDS * i + 1] = end;
    heap[at + SPAN_WORDS * i + 2] = map === DIRECT ? identity : map;
  }
}

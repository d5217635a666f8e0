/**
 * Symbolic preprocessing in the kernel, which keeps a copy of the basis and its own table of a matrix's columns. Only
 * the free columns ever reach the computation's table.
 *
 * A multiple of a short polynomial is written out as its columns. A dense one is kept as a bit for each monomial's id, and
 * a multiple of it is not written at all: it is those bits, read through a map that its multiplier shares with others.
 */

import { ORDERS } from "../../anf/monomial.js";
import { grown } from "../../support/budget.js";
import type { Computation } from "../core/computation.js";
import { BitRow, type Packed } from "../core/packed.js";
import type { Element } from "../core/partial-basis.js";
import type { Task } from "../core/task.js";
import { SPAN_WORDS } from "./kernel/kernel.js";
import type { WasmKernel } from "./kernel/wasm.js";
import { type F4Matrix, type Layout, reserve } from "./matrix.js";

/** Positions are words of the heap. */
interface Routines {
  /** The matrix takes the heap from `top` on. `masks` are the table's, and `records` describe the elements. */
  beginMatrix(top: number, width: number, masks: number, records: number, elements: number): void;
  take(words: number): number;
  moveMasks(masks: number): void;
  /**
   * Writes a list of ids as one bit for each id, and returns the number of words. That number is a power of two, so that
   * polynomials of about the same degree share their maps. If the list itself is shorter, it writes nothing and returns 0.
   */
  listAsBits(start: number, end: number, target: number): number;
  addPair(left: number, right: number): void;
  addProduct(element: number, variable: number): void;
  /** If `labels` is 0, the words from `start` up to `end` list ids. Otherwise their bit i stands for the id at labels + i. */
  addPolynomial(start: number, end: number, labels: number, length: number): void;
  columnCount(): number;
  freeCount(): number;
  entryCount(): number;
  maskOfColumn(column: number): number;
  /** Returns the layout's start. */
  layOut(order: number): number;
}

/** An element's record has its start, its end, whether it is bits, its lead and its length, and then whether it is live. */
const [IS_LIVE, RECORD] = [5, 9];

/** A shorter element is always kept as a list. */
const MIN_DENSE_TERMS = 32;

export class KernelMatrix implements F4Matrix {
  private readonly routines: Routines;
  private records: Int32Array = new Int32Array(64 * RECORD);
  /** How many elements are in the heap, and where they end. They stay there from one matrix to the next. */
  private copied = 0;
  private top: number;
  /** Where the table's masks are, how many words of them, and how many there is room for. */
  private readonly masks = { start: 0, words: 0, room: 0 };
  private rows = 0;
  /** Where this matrix has the monomials that its rows of bits stand for. */
  private readonly labels = new Map<Int32Array, number>();

  constructor(
    private readonly computation: Computation,
    private readonly kernel: WasmKernel,
  ) {
    this.routines = kernel.routines as unknown as Routines;
    this.top = kernel.base;
    kernel.host = {
      reserve: (words) => reserve(computation, kernel, words),
      spend: (steps) => computation.budget.spend(steps),
    };
  }

  get columnCount(): number {
    return this.routines.columnCount();
  }

  get freeCount(): number {
    return this.routines.freeCount();
  }

  get entries(): number {
    return this.routines.entryCount();
  }

  clear(): void {
    const { computation, kernel, routines, masks } = this;
    const { table, basis } = computation;
    const { elements } = basis;
    const recordWords = RECORD * elements.length;
    if (recordWords > this.records.length) this.records = grown(this.records, 2 * recordWords);
    const { records } = this;
    this.keepNewElements();
    const first = this.top;
    masks.start = first + recordWords;
    masks.room = table.masks.length;
    masks.words = 0;
    reserve(computation, kernel, masks.start + masks.room);
    for (let i = 0; i < elements.length; i++) records[RECORD * i + IS_LIVE] = elements[i].retiredBy ? 0 : 1;
    kernel.heap.set(records.subarray(0, recordWords), first);
    this.copyMasks();
    routines.beginMatrix(masks.start + masks.room, table.width, masks.start, first, elements.length);
    this.rows = 0;
    this.labels.clear();
    computation.budget.spend(elements.length + (masks.words >> 4));
  }

  private keepNewElements(): void {
    const { computation, kernel, routines, records } = this;
    const fresh = computation.basis.elements.slice(this.copied);
    for (const { terms, lead, length } of fresh) {
      // The heap after the elements is not in use yet. The list goes there, and leaves room for the element itself.
      const start = this.top;
      const list = start + length;
      this.writeList(terms, list);
      const words = length < MIN_DENSE_TERMS ? 0 : routines.listAsBits(list, list + length, start);
      if (words === 0) kernel.heap.copyWithin(start, list, list + length);
      this.top += words || length;
      records.set([start, this.top, Number(words > 0), lead, length], RECORD * this.copied++);
    }
  }

  private writeList(terms: Packed | BitRow, start: number): void {
    const { computation, kernel } = this;
    const end = start + terms.length;
    if (terms instanceof BitRow) {
      const { bits, monomials } = terms;
      reserve(computation, kernel, end + monomials.length + bits.length);
      kernel.heap.set(monomials, end);
      kernel.heap.set(bits, end + monomials.length);
      kernel.routines.listOnes(end + monomials.length, 1, monomials.length, end, start);
    } else {
      reserve(computation, kernel, end);
      kernel.heap.set(terms, start);
    }
  }

  /** Those that the table has gained. */
  private copyMasks(): void {
    const { masks, routines } = this;
    const { table } = this.computation;
    const words = table.size * table.width;
    if (words > masks.room) {
      masks.room = table.masks.length;
      masks.start = routines.take(masks.room);
      masks.words = 0;
      routines.moveMasks(masks.start);
    }
    this.kernel.heap.set(table.masks.subarray(masks.words, words), masks.start + masks.words);
    masks.words = words;
  }

  addTask(task: Task): void {
    const { routines } = this;
    this.rows++;
    if (task.kind === "pair") routines.addPair(task.left.index, task.right.index);
    else if (task.kind === "field") routines.addProduct(task.element.index, task.variable);
    else if (task.row) this.addBitRow(task.row);
    else this.addList(task.monomials());
  }

  addTail({ polynomial }: Element): void {
    this.rows++;
    this.addList(polynomial.subarray(1));
  }

  private addList(monomials: ArrayLike<number>): void {
    this.copyMasks();
    const start = this.placed(monomials);
    this.routines.addPolynomial(start, start + monomials.length, 0, monomials.length);
  }

  private addBitRow({ bits, monomials, length }: BitRow): void {
    const { labels } = this;
    if (!labels.has(monomials)) labels.set(monomials, this.placed(monomials));
    const start = this.placed(bits);
    this.routines.addPolynomial(start, start + bits.length, labels.get(monomials) as number, length);
  }

  /** Copies words into this matrix's part of the heap. */
  private placed(words: ArrayLike<number>): number {
    const start = this.routines.take(words.length);
    this.kernel.heap.set(words, start);
    return start;
  }

  layOut(): Layout {
    const { routines, rows, freeCount } = this;
    const { table } = this.computation;
    const start = routines.layOut(ORDERS.indexOf(table.order));
    const { heap } = this.kernel;
    const free = start + SPAN_WORDS * (2 * rows + this.columnCount - freeCount);
    const monomials = heap.slice(free, free + freeCount);
    for (let i = 0; i < freeCount; i++) monomials[i] = table.internMask(heap, routines.maskOfColumn(monomials[i]));
    return { start, rows, monomials };
  }
}

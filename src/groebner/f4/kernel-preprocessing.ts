/**
 * Symbolic preprocessing in the kernel, which keeps a copy of the basis and its own table of a matrix's columns. Only
 * the free columns ever reach the computation's table.
 *
 * A multiple of a short polynomial is written out as its columns. A multiple of a dense one is not written at all: it is
 * the polynomial's own terms, read through a map that its multiplier shares with all others.
 */

import { ORDERS } from "../../anf/monomial.js";
import { grown } from "../../support/budget.js";
import type { Computation } from "../core/computation.js";
import { BitRow } from "../core/packed.js";
import type { Element } from "../core/partial-basis.js";
import type { Task } from "../core/task.js";
import { SPAN_WORDS } from "./kernel/kernel.js";
import type { WasmKernel } from "./kernel/wasm.js";
import { type F4Matrix, type Layout, reserve } from "./matrix.js";

/** Positions are words of the heap. A polynomial is the ids from `start` up to `end`, which are all below `ids`. */
interface Routines {
  /** The matrix takes the heap from `top` on. `masks` are the table's, and `records` describe the elements. */
  beginMatrix(top: number, width: number, masks: number, records: number, elements: number): void;
  take(words: number): number;
  moveMasks(masks: number): void;
  greatest(start: number, end: number): number;
  addPair(left: number, right: number): void;
  addProduct(element: number, variable: number): void;
  addPolynomial(start: number, end: number, ids: number): void;
  columnCount(): number;
  freeCount(): number;
  entryCount(): number;
  maskOfColumn(column: number): number;
  /** Returns the layout's start. */
  layOut(order: number): number;
}

/** The words of an element's record. */
const [START, END, IDS, IS_LIVE, RECORD] = [0, 1, 2, 3, 8];

export class KernelMatrix implements F4Matrix {
  private readonly routines: Routines;
  private records: Int32Array = new Int32Array(64 * RECORD);
  /** How many elements are in the heap, and where they end. They stay there from one matrix to the next. */
  private copied = 0;
  private top: number;
  /** Where the table's masks are, how many words of them, and how many there is room for. */
  private readonly masks = { start: 0, words: 0, room: 0 };
  private rows = 0;
  /** Where this matrix has the monomials that rows of bits stand for. */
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
    const first = kernel.base + basis.termCount;
    masks.start = first + recordWords;
    masks.room = table.masks.length;
    masks.words = 0;
    reserve(computation, kernel, masks.start + masks.room);
    const { records } = this;
    let labels: Int32Array | undefined;
    for (; this.copied < elements.length; this.copied++) {
      const { terms } = elements[this.copied];
      const at = RECORD * this.copied;
      if (terms instanceof BitRow) {
        // The heap after the elements is not in use yet.
        const { bits, monomials } = terms;
        reserve(computation, kernel, first + monomials.length + bits.length);
        if (labels !== monomials) kernel.heap.set(monomials, first);
        labels = monomials;
        kernel.heap.set(bits, first + monomials.length);
        kernel.routines.listOnes(first + monomials.length, 1, monomials.length, first, this.top);
      } else kernel.heap.set(terms, this.top);
      records[at + START] = this.top;
      this.top += terms.length;
      records[at + END] = this.top;
      records[at + IDS] = routines.greatest(records[at + START], this.top) + 1;
    }
    for (let i = 0; i < elements.length; i++) records[RECORD * i + IS_LIVE] = elements[i].retiredBy ? 0 : 1;
    kernel.heap.set(records.subarray(0, recordWords), first);
    this.copyMasks();
    routines.beginMatrix(masks.start + masks.room, table.width, masks.start, first, elements.length);
    this.rows = 0;
    this.labels.clear();
    computation.budget.spend(elements.length + (masks.words >> 4));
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
    else {
      const f = task.monomials();
      this.copyMasks();
      const start = routines.take(f.length);
      this.kernel.heap.set(f, start);
      routines.addPolynomial(start, start + f.length, this.computation.table.size);
    }
  }

  private addBitRow({ bits, monomials, length }: BitRow): void {
    const { routines, kernel } = this;
    const placed = (words: Int32Array): number => {
      const start = routines.take(words.length);
      kernel.heap.set(words, start);
      return start;
    };
    if (!this.labels.has(monomials)) this.labels.set(monomials, placed(monomials));
    const [row, start] = [placed(bits), routines.take(length)];
    kernel.routines.listOnes(row, 1, monomials.length, this.labels.get(monomials) as number, start);
    routines.addPolynomial(start, start + length, this.computation.table.size);
  }

  addTail({ index }: Element): void {
    const { records } = this;
    const at = RECORD * index;
    this.rows++;
    this.routines.addPolynomial(records[at + START] + 1, records[at + END], records[at + IDS]);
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

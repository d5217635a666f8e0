/** Symbolic preprocessing as Faugère has it. It serves observers, who are shown its rows, and hosts without WebAssembly. */

import type { Computation } from "../core/computation.js";
import { UNIT } from "../core/monomial-table.js";
import type { Element, Multiple } from "../core/partial-basis.js";
import { summandsOf, type Task } from "../core/task.js";
import { type Kernel, SPAN_WORDS } from "./kernel/kernel.js";
import { type F4Matrix, type Layout, reserve } from "./matrix.js";

export interface Reducer {
  readonly multiplier: number;
  readonly element: Element;
  /** Its columns, the pivot first. */
  readonly ones: Int32Array;
}

const NO_ONES = new Int32Array(0);

export class PlainMatrix implements F4Matrix {
  /** The monomial of each column, in order of discovery. */
  monomials: number[] = [];
  /** Each is the sum of two lists of columns. Those that come twice cancel. */
  rows: Int32Array[][] = [];
  reducers: Reducer[] = [];
  entries = 0;
  private free: number[] = [];
  private readonly columnOf = new Map<number, number>();

  constructor(
    private readonly computation: Computation,
    private readonly kernel: Kernel,
  ) {}

  get columnCount(): number {
    return this.monomials.length;
  }

  get freeCount(): number {
    return this.free.length;
  }

  clear(): void {
    this.columnOf.clear();
    this.monomials = [];
    this.rows = [];
    this.reducers = [];
    this.free = [];
    this.entries = 0;
  }

  addTask(task: Task): void {
    this.addRow(summandsOf(this.computation.table, task));
  }

  addTail({ polynomial }: Element): void {
    this.addRow([{ monomial: UNIT, polynomial: polynomial.subarray(1) }]);
  }

  private addRow([first, second]: readonly Multiple[]): void {
    const { table, basis } = this.computation;
    let column = this.columnCount;
    this.rows.push([this.columnsOf(first), second ? this.columnsOf(second) : NO_ONES]);
    for (; column < this.columnCount; column++) {
      const element = basis.reducerOf(this.monomials[column]);
      if (!element) {
        this.free.push(column);
        continue;
      }
      const multiplier = table.quotient(this.monomials[column], element.lead);
      const ones = this.columnsOf({ monomial: multiplier, polynomial: element.polynomial });
      this.reducers.push({ multiplier, element, ones });
    }
  }

  private columnsOf({ monomial, polynomial }: Multiple): Int32Array {
    const { table, budget, bytes } = this.computation;
    this.entries += polynomial.length;
    budget.spend(polynomial.length + 10);
    budget.allow(bytes + 8 * this.entries);
    return polynomial.map((term) => {
      const product = table.product(term, monomial);
      if (!this.columnOf.has(product)) this.columnOf.set(product, this.monomials.push(product) - 1);
      return this.columnOf.get(product) as number;
    });
  }

  layOut(): Layout {
    const { kernel, monomials, rows, reducers, free } = this;
    const descending = (a: number, b: number): number => this.computation.table.compare(monomials[a], monomials[b]);
    reducers.sort((a, b) => descending(a.ones[0], b.ones[0]));
    free.sort(descending);
    const lists = [...rows.flat(), ...reducers.map(({ ones }) => ones)];
    const identity = kernel.base;
    let top = identity + monomials.length;
    const start = top + this.entries;
    reserve(this.computation, kernel, start + SPAN_WORDS * lists.length + free.length);
    const { heap } = kernel;
    for (const column of monomials.keys()) heap[identity + column] = column;
    for (const [i, ones] of lists.entries()) {
      heap.set(ones, top);
      heap.set([top, top + ones.length, identity, 0], start + SPAN_WORDS * i);
      top += ones.length;
    }
    heap.set(free, start + SPAN_WORDS * lists.length);
    return { start, rows: rows.length, monomials: Int32Array.from(free, (column) => monomials[column]) };
  }
}

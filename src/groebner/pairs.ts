/**
 * The work that is left, thinned by the criteria of Gebauer and Möller.
 *
 * Think of the ordinary polynomial ring, with every x² + x in the basis from the start. Their pairs with an element f
 * are the products x·f, and the product criterion removes those with x outside lm(f). Every other pair has a
 * square-free lcm, so no x² can take part in a chain, and the textbook criteria hold unchanged.
 */
import { Heap } from "../support/heap.js";
import type { Counts, Criteria } from "./events.js";
import { type MonomialTable, UNIT } from "./monomial-table.js";
import type { Packed } from "./packed.js";
import type { Element, PartialBasis } from "./partial-basis.js";

/** `degree` and then `lcm` decide which task is next: the normal selection strategy. */
interface Ranked {
  readonly degree: number;
  readonly lcm: number;
}
export interface InputTask extends Ranked {
  readonly kind: "input";
  /** -1 for a leftover row of F4. */
  readonly input: number;
  polynomial(): Packed;
}
export interface PairTask extends Ranked {
  readonly kind: "pair";
  readonly left: Element;
  readonly right: Element;
}
export interface FieldTask extends Ranked {
  readonly kind: "field";
  readonly element: Element;
  readonly variable: number;
}
export type Task = InputTask | PairTask | FieldTask;

/** A pair that is dropped at once has no lcm: there can be millions, and the table would keep them all. */
export type Dropped = Task | Pick<PairTask, "kind" | "left" | "right">;

export type DropListener = (task: Dropped, criterion: "product" | "chain", via?: Element) => void;

export class TaskQueue {
  private readonly heap: Heap<Task>;
  private readonly useProduct: boolean;
  private readonly useChain: boolean;

  constructor(
    private readonly table: MonomialTable,
    private readonly basis: PartialBasis,
    private readonly counts: Counts,
    criteria: Criteria,
    private readonly onDrop?: DropListener,
  ) {
    this.heap = new Heap((a, b) => (a.degree !== b.degree ? a.degree < b.degree : table.compare(a.lcm, b.lcm) > 0));
    this.useProduct = criteria.product !== false;
    this.useChain = criteria.chain !== false;
  }

  get size(): number {
    return this.heap.size;
  }

  push(task: Task): void {
    this.heap.push(task);
  }

  /** The next task that no criterion drops, if it has at most this degree. */
  next(maxDegree = Infinity): Task | undefined {
    for (let task = this.heap.peek(); task && task.degree <= maxDegree; task = this.heap.peek()) {
      this.heap.pop();
      const via = this.useChain ? this.laterChain(task) : undefined;
      if (!via) return task;
      this.counts.droppedByChain++;
      this.onDrop?.(task, "chain", via);
    }
    return undefined;
  }

  /** The live elements whose leading monomials share a variable with the new element's, by the degree of the lcm. */
  partnersOf(h: Element): Element[][] {
    const { table } = this;
    const partners: Element[][] = [];
    const { live, signatures } = this.basis;
    const signature = signatures[h.index];
    for (let i = 0; i < live.length; i++) {
      const g = live[i];
      const shared = signatures[g.index] & signature && table.sharedDegree(g.lead, h.lead);
      if (shared === 0 || g === h) continue;
      const extra = table.degrees[g.lead] - shared;
      while (partners.length <= extra) partners.push([]);
      partners[extra].push(g);
    }
    return partners;
  }

  /** The live elements whose leading monomials the new element's divides, oldest first. */
  multiplesOf(h: Element, partners: readonly Element[][]): Element[] {
    if (h.lead === UNIT) return this.basis.live.filter((g) => g !== h);
    const { degrees } = this.table;
    const multiples: Element[] = [];
    for (let extra = 1; extra < partners.length; extra++) {
      const group = partners[extra];
      const degree = degrees[h.lead] + extra;
      for (let i = 0; i < group.length; i++) if (degrees[group[i].lead] === degree) multiples.push(group[i]);
    }
    return multiples.sort((a, b) => a.index - b.index);
  }

  /** Queues the tasks that the new element `h` brings. Call it before retiring the elements that `h` replaces. */
  addTasksOf(h: Element, partners: readonly Element[][]): void {
    const { table, counts } = this;
    this.handleCoprime(h, partners);

    // Chain criterion among the new pairs: (g, h) follows from (g, k) and (k, h) when lm(k) divides lcm(g, h).
    const kept: Element[] = [];
    const keptSignatures: number[] = [];
    const { signatures } = this.basis;
    for (let extra = 0; extra < partners.length; extra++) {
      for (let i = 0; i < partners[extra].length; i++) {
        const g = partners[extra][i];
        let slot = this.useChain ? 0 : kept.length;
        const outside = ~(signatures[g.index] | signatures[h.index]);
        while (
          slot < kept.length &&
          (keptSignatures[slot] & outside || !table.dividesProduct(kept[slot].lead, g.lead, h.lead))
        )
          slot++;
        if (slot === kept.length) {
          kept.push(g);
          keptSignatures.push(signatures[g.index]);
          this.push(this.pair(g, h));
        } else {
          counts.droppedByChain++;
          this.onDrop?.({ kind: "pair", left: g, right: h }, "chain", kept[slot]);
        }
      }
    }

    // For h = x + r, x·h = (r + 1)·h, in which x does not occur: it always reduces to zero.
    const degree = table.degrees[h.lead];
    if (degree === 1) return;
    for (const variable of table.variablesOf(h.lead)) {
      this.push({ kind: "field", degree: degree + 1, lcm: h.lead, element: h, variable });
    }
  }

  /** Product criterion: a pair whose leading monomials share no variable reduces to zero. */
  private handleCoprime(h: Element, partners: readonly Element[][]): void {
    const { live } = this.basis;
    if (this.useProduct) {
      this.counts.droppedByProduct += partners.reduce((rest, group) => rest - group.length, live.length - 1);
      if (!this.onDrop) return;
    }
    for (const g of live) {
      if (g === h || this.table.sharedDegree(g.lead, h.lead) > 0) continue;
      if (this.useProduct) this.onDrop?.({ kind: "pair", left: g, right: h }, "product");
      else this.push(this.pair(g, h));
    }
  }

  private pair(left: Element, right: Element): PairTask {
    const lcm = this.table.product(left.lead, right.lead);
    return { kind: "pair", degree: this.table.degrees[lcm], lcm, left, right };
  }

  /** Chain criterion for a waiting task: an element that arrived after it and links its two sides by smaller lcms. */
  private laterChain(task: Task): Element | undefined {
    if (task.kind === "input") return undefined;
    if (task.kind === "field") return task.element.retiredBy;
    const { table } = this;
    const { elements, signatures } = this.basis;
    const { lcm, left, right } = task;
    const outside = ~table.signatures[lcm];
    for (let i = right.index + 1, end = elements.length; i < end; i++) {
      if (signatures[i] & outside) continue;
      const { lead } = elements[i];
      if (!table.divides(lead, lcm)) continue;
      if (!table.dividesProduct(lcm, lead, left.lead) && !table.dividesProduct(lcm, lead, right.lead))
        return elements[i];
    }
    return undefined;
  }
}

/** monomial·polynomial; `element` is absent for an input. */
export interface Multiple {
  readonly monomial: number;
  readonly polynomial: Packed;
  readonly element?: Element;
}

const multiple = (monomial: number, element: Element): Multiple => ({
  monomial,
  polynomial: element.polynomial,
  element,
});

/** The task's polynomial as a sum: S(f, g) = (lcm / lm f)·f + (lcm / lm g)·g, or x·f, or an input itself. */
export function summandsOf(table: MonomialTable, task: Task): Multiple[] {
  switch (task.kind) {
    case "input":
      return [{ monomial: UNIT, polynomial: task.polynomial(), element: undefined }];
    case "field":
      return [multiple(table.intern([task.variable]), task.element)];
    case "pair":
      return [task.left, task.right].map((g) => multiple(table.quotient(task.lcm, g.lead), g));
  }
}

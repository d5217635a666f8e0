/**
 * The work that is left, thinned by the criteria of Gebauer and Möller.
 *
 * Think of the ordinary polynomial ring, with every x² + x in the basis from the start. Their pairs with an element f
 * are the products x·f, and the product criterion removes those with x outside lm(f). Every other pair has a
 * square-free lcm, so no x² can take part in a chain, and the textbook criteria hold unchanged.
 *
 * An element's pairs are formed only when one of them could have a lower degree than every waiting task. A run often
 * ends before that. They are the same pairs as if they had been formed at once.
 */

import { Heap } from "../support/heap.js";
import { BucketQueue } from "../support/queue.js";
import type { MonomialTable } from "./core/monomial-table.js";
import type { Element, PartialBasis } from "./core/partial-basis.js";
import type { PairTask, Task } from "./core/task.js";
import type { Tracer } from "./core/tracer.js";
import type { Counts, Criteria } from "./events.js";

export class TaskQueue {
  private waiting: Heap<Task> | BucketQueue<Task>;
  /** The elements whose pairs are not formed yet, by the degree of their leading monomial. */
  private readonly unpaired: Heap<Element>;
  private readonly useProduct: boolean;
  private readonly useChain: boolean;

  constructor(
    private readonly table: MonomialTable,
    private readonly basis: PartialBasis,
    private readonly counts: Counts,
    criteria: Criteria,
    private readonly onPaired: () => void,
    private readonly tracer?: Tracer,
  ) {
    this.waiting = new Heap((a, b) => (a.degree !== b.degree ? a.degree < b.degree : table.compare(a.lcm, b.lcm) > 0));
    this.unpaired = new Heap((g, h) => (table.degrees[g.lead] - table.degrees[h.lead] || g.index - h.index) < 0);
    this.useProduct = criteria.product !== false;
    this.useChain = criteria.chain !== false;
  }

  /** An element's pairs count as one until they are formed. */
  get size(): number {
    return this.waiting.size + this.unpaired.size;
  }

  push(task: Task): void {
    this.waiting.push(task);
  }

  /** From now on, tasks of one degree are not sorted by their lcm. F4 takes them all at once, and sorting is slow. */
  stopSorting(): void {
    const unsorted = new BucketQueue<Task>();
    for (let task = this.waiting.pop(); task; task = this.waiting.pop()) unsorted.push(task);
    this.waiting = unsorted;
  }

  /** The next task that no criterion drops, if it has at most this degree. */
  next(maxDegree = Infinity): Task | undefined {
    for (let task = this.peek(maxDegree); task && task.degree <= maxDegree; task = this.peek(maxDegree)) {
      this.waiting.pop();
      const via = this.useChain ? this.laterChain(task) : undefined;
      if (!via) return task;
      this.counts.droppedByChain++;
      this.tracer?.drop(task, "chain", via);
    }
    return undefined;
  }

  /** Queues the tasks that the new element `h` brings. */
  addTasksOf(h: Element): void {
    // An observer is shown the pairs as the textbook forms them.
    if (this.tracer) this.addPairsOf(h);
    else this.unpaired.push(h);
    // For h = x + r, x·h = (r + 1)·h, in which x does not occur: it always reduces to zero.
    const degree = this.table.degrees[h.lead];
    if (degree === 1) return;
    const variables = this.table.variablesOf(h.lead);
    for (let i = 0; i < degree; i++) {
      this.push({ kind: "field", degree: degree + 1, lcm: h.lead, element: h, variable: variables[i] });
    }
  }

  private peek(maxDegree: number): Task | undefined {
    for (let h = this.unpaired.peek(); h; h = this.unpaired.peek()) {
      // A pair's lcm has a higher degree than either side.
      const least = this.table.degrees[h.lead] + 1;
      const task = this.waiting.peek();
      if (least > maxDegree || (task && least >= task.degree)) break;
      this.unpaired.pop();
      this.addPairsOf(h);
    }
    return this.waiting.peek();
  }

  /** The elements that were live when `h` came, by the degree of the lcm. Those coprime to it are dealt with here. */
  private partnersOf(h: Element): Element[][] {
    const { table } = this;
    const partners: Element[][] = [];
    const { elements, signatures } = this.basis;
    const signature = signatures[h.index];
    const needsCoprime = this.tracer !== undefined || !this.useProduct;
    for (let i = 0; i < h.index; i++) {
      if ((signatures[i] & signature) === 0 && !needsCoprime) continue;
      const g = elements[i];
      if (g.retiredBy && g.retiredBy.index < h.index) continue;
      const shared = table.sharedDegree(g.lead, h.lead);
      if (shared === 0) {
        if (needsCoprime) this.handleCoprime(g, h);
        continue;
      }
      const extra = table.degrees[g.lead] - shared;
      while (partners.length <= extra) partners.push([]);
      partners[extra].push(g);
    }
    return partners;
  }

  private addPairsOf(h: Element): void {
    const { table, counts } = this;
    const partners = this.partnersOf(h);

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
          this.tracer?.drop({ kind: "pair", left: g, right: h }, "chain", kept[slot]);
        }
      }
    }
    this.onPaired();
  }

  /** Product criterion: a pair whose leading monomials share no variable reduces to zero. */
  private handleCoprime(left: Element, right: Element): void {
    if (!this.useProduct) this.push(this.pair(left, right));
    else {
      this.counts.droppedByProduct++;
      this.tracer?.drop({ kind: "pair", left, right }, "product");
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

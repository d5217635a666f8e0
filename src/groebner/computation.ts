import type { Budget } from "../support/budget.js";
import type { Derivation } from "./cofactors.js";
import type { Counts, Criteria, Progress, Round } from "./events.js";
import type { MonomialTable } from "./monomial-table.js";
import { isLinear, type Packed } from "./packed.js";
import { type DropListener, TaskQueue } from "./pairs.js";
import { type Element, PartialBasis } from "./partial-basis.js";
import type { Tracer } from "./tracer.js";

export interface Hooks {
  readonly criteria?: Criteria;
  /** Tasks above this degree are never taken. The order must be by degree. */
  readonly maxDegree?: number;
  readonly tracer?: Tracer;
  readonly derivation?: Derivation;
  readonly onProgress?: (progress: Progress) => void;
  /** Asked as linear elements arrive. True gives the computation up: they are all that was wanted for now. */
  readonly stopsAt?: (linear: readonly Packed[]) => boolean;
}

/** A waiting task is an object of about this size. */
const TASK_BYTES = 100;

/** The state that Buchberger's algorithm and F4 share: the basis so far, and what is left to reduce. */
export class Computation {
  readonly basis: PartialBasis;
  readonly queue: TaskQueue;
  readonly counts: Counts = { reductions: 0, zeroReductions: 0, droppedByProduct: 0, droppedByChain: 0 };
  private readonly linear: Packed[] = [];
  private linearAsked = 0;
  private abandoned = false;

  constructor(
    readonly table: MonomialTable,
    readonly budget: Budget,
    readonly hooks: Hooks = {},
  ) {
    const { tracer } = hooks;
    const onDrop: DropListener | undefined =
      tracer &&
      ((task, criterion, via) => tracer.emit({ type: "drop", task: tracer.task(task), criterion, via: via?.index }));
    this.basis = new PartialBasis(table);
    this.queue = new TaskQueue(table, this.basis, this.counts, hooks.criteria ?? {}, () => this.account(), onDrop);
  }

  get bytes(): number {
    return this.table.bytes + 4 * this.basis.termCount + TASK_BYTES * this.queue.size;
  }

  addInput(polynomial: Packed, input: number): void {
    if (polynomial.length === 0) return;
    const lead = polynomial[0];
    this.queue.push({
      kind: "input",
      degree: this.table.degrees[lead],
      lcm: lead,
      input,
      polynomial: () => polynomial,
    });
  }

  /** Adds a polynomial whose leading monomial is not divisible by any in the basis, and queues its pairs. */
  insert(polynomial: Packed): Element {
    const { basis, queue, table } = this;
    const { tracer } = this.hooks;
    const element = basis.append(polynomial);
    const replaced = basis.multiplesOf(element);
    tracer?.emit({
      type: "add",
      element: element.index,
      polynomial: tracer.polynomial(polynomial),
      retired: replaced.map((g) => g.index),
    });
    if (!basis.one) queue.addTasksOf(element);
    basis.retire(replaced, element);
    if (isLinear(table, polynomial)) this.linear.push(polynomial);
    this.account();
    return element;
  }

  /** Adding an element looks at all the others, and so does pairing it. */
  private account(): void {
    this.budget.spend(this.basis.live.length * (this.hooks.tracer ? 20 : 1));
    this.budget.allow(this.bytes);
  }

  /** Whether the caller has given the computation up. */
  isAbandoned(): boolean {
    if (this.linear.length > this.linearAsked && !this.abandoned) {
      this.linearAsked = this.linear.length;
      this.abandoned = this.hooks.stopsAt?.(this.linear) ?? false;
    }
    return this.abandoned && !this.basis.one;
  }

  /** Once 1 is in the ideal, nothing else matters. */
  isOver(): boolean {
    return this.basis.one !== undefined || this.isAbandoned();
  }

  report(degree: number, round?: Round): void {
    this.hooks.onProgress?.({ degree, waiting: this.queue.size, basisSize: this.basis.live.length, round });
  }

  /** Announces that the tail of an element was reduced for the final basis. */
  traceInterreduction({ index, polynomial }: Element, reduced: Packed): void {
    const { tracer } = this.hooks;
    if (!tracer || (reduced.length === polynomial.length && reduced.every((term, i) => term === polynomial[i]))) return;
    const [before, after] = [tracer.polynomial(polynomial), tracer.polynomial(reduced)];
    tracer.emit({ type: "interreduce", element: index, before, after });
  }
}

import type { Terms } from "../../anf/terms.js";
import type { Budget } from "../../support/budget.js";
import type { Counts, Criteria, Progress, Round } from "../events.js";
import { TaskQueue } from "../pairs.js";
import type { MonomialTable } from "./monomial-table.js";
import { BitRow, isLinear, leadOf, type Packed, pack } from "./packed.js";
import { type Element, PartialBasis, type Recipe } from "./partial-basis.js";
import type { Tracer } from "./tracer.js";

export interface Hooks {
  readonly criteria?: Criteria;
  /** Tasks above this degree are never taken. The order must be by degree. */
  readonly maxDegree?: number;
  readonly tracer?: Tracer;
  /** Buchberger's algorithm then notes how it made each element. */
  readonly keepsRecipes?: boolean;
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
  /** If recipes are kept: that of each element of the reduced basis. */
  readonly results: Recipe[] = [];
  private readonly linear: Packed[] = [];
  private linearAsked = 0;
  private abandoned = false;

  constructor(
    readonly table: MonomialTable,
    readonly budget: Budget,
    readonly hooks: Hooks = {},
  ) {
    this.basis = new PartialBasis(table);
    this.queue = new TaskQueue(
      table,
      this.basis,
      this.counts,
      hooks.criteria ?? {},
      () => this.account(),
      hooks.tracer,
    );
  }

  get bytes(): number {
    return this.table.bytes + 4 * this.basis.words + TASK_BYTES * this.queue.size;
  }

  addInputs(inputs: readonly Terms[], first = 0): void {
    for (const [i, terms] of inputs.entries()) this.addInput(pack(this.table, terms), first + i);
  }

  addInput(polynomial: Packed | BitRow, input: number): void {
    if (polynomial.length === 0) return;
    const lead = leadOf(polynomial);
    this.queue.push({
      kind: "input",
      degree: this.table.degrees[lead],
      lcm: lead,
      input,
      row: polynomial instanceof BitRow ? polynomial : undefined,
      monomials: () => (polynomial instanceof BitRow ? polynomial.packed() : polynomial),
    });
  }

  /** Adds a polynomial whose leading monomial is not divisible by any in the basis, and queues its pairs. */
  insert(polynomial: Packed | BitRow, recipe?: Recipe): Element {
    const { basis, queue, table } = this;
    const { tracer } = this.hooks;
    const element = basis.append(polynomial, recipe);
    const replaced = basis.multiplesOf(element);
    tracer?.emit({
      type: "add",
      element: element.index,
      polynomial: tracer.polynomial(element.polynomial),
      retired: replaced.map((g) => g.index),
    });
    if (!basis.one) queue.addTasksOf(element);
    basis.retire(replaced, element);
    if (table.degrees[element.lead] <= 1 && isLinear(table, element.polynomial)) this.linear.push(element.polynomial);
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
}

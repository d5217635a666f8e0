import { type Monomial, multiplyMonomials } from "../../anf/monomial.js";
import { Polynomial, type Ring } from "../../anf/polynomial.js";
import type { Observer, TaskInfo } from "../events.js";
import type { MonomialTable } from "./monomial-table.js";
import { type Packed, unpack } from "./packed.js";
import type { Element } from "./partial-basis.js";
import type { Dropped, Task } from "./task.js";

/** The engine's one channel for events: it turns packed values into public ones. With no observer there is no tracer. */
export class Tracer {
  private readonly leads: Monomial[] = [];

  constructor(
    private readonly table: MonomialTable,
    private readonly ring: Ring,
    readonly emit: Observer,
  ) {}

  polynomial(f: Packed): Polynomial {
    return new Polynomial(this.ring, unpack(this.table, f));
  }

  monomial(id: number): Polynomial {
    return new Polynomial(this.ring, [this.table.variablesOf(id)]);
  }

  select(task: Task, waiting: number, f: Packed): void {
    this.emit({ type: "select", task: this.task(task), degree: task.degree, waiting, polynomial: this.polynomial(f) });
  }

  divide(term: number, multiplier: number, divisor: Element, result: Packed): void {
    this.emit({
      type: "divide",
      term: this.monomial(term),
      element: divisor.index,
      multiplier: this.monomial(multiplier),
      result: this.polynomial(result),
    });
  }

  drop(task: Dropped, criterion: "product" | "chain", via?: Element): void {
    this.emit({ type: "drop", task: this.task(task), criterion, via: via?.index });
  }

  /** Tells nothing if the element's tail was reduced already. */
  interreduce({ index, polynomial }: Element, reduced: Packed): void {
    if (reduced.length === polynomial.length && reduced.every((term, i) => term === polynomial[i])) return;
    this.emit({
      type: "interreduce",
      element: index,
      before: this.polynomial(polynomial),
      after: this.polynomial(reduced),
    });
  }

  private leadOf({ index, lead }: Element): Monomial {
    this.leads[index] ??= this.table.variablesOf(lead);
    return this.leads[index];
  }

  task(task: Dropped): TaskInfo {
    switch (task.kind) {
      case "input":
        return task.input < 0 ? { kind: "leftover" } : { kind: "input", input: task.input };
      case "pair": {
        const lcm = new Polynomial(this.ring, [multiplyMonomials(this.leadOf(task.left), this.leadOf(task.right))]);
        return { kind: "pair", left: task.left.index, right: task.right.index, lcm };
      }
      case "field":
        return { kind: "field", element: task.element.index, variable: this.ring.variables[task.variable] };
    }
  }
}

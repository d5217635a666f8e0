import type { Monomial } from "../anf/monomial.js";
import { multiplyMonomials } from "../anf/monomial.js";
import { Polynomial, type Ring } from "../anf/polynomial.js";
import type { DivisionListener } from "./division.js";
import type { Observer, TaskInfo } from "./events.js";
import type { MonomialTable } from "./monomial-table.js";
import { type Packed, unpack } from "./packed.js";
import type { Dropped } from "./pairs.js";
import type { Element } from "./partial-basis.js";

/** Turns the engine's packed values into public ones for an observer. With no observer there is no tracer. */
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

  readonly onDivision: DivisionListener = (term, multiplier, divisor, result) =>
    this.emit({
      type: "divide",
      term: this.monomial(term),
      element: divisor.index,
      multiplier: this.monomial(multiplier),
      result: this.polynomial(result),
    });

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

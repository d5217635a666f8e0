import { Polynomial, type Ring } from "../anf/polynomial.js";
import type { Observer, TaskInfo } from "./events.js";
import type { MonomialTable } from "./monomial-table.js";
import { type Packed, unpack } from "./packed.js";
import type { Task } from "./pairs.js";

/** Turns the engine's packed values into public ones for an observer. With no observer there is no tracer. */
export class Tracer {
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

  task(task: Task): TaskInfo {
    switch (task.kind) {
      case "input":
        return task.input < 0 ? { kind: "leftover" } : { kind: "input", input: task.input };
      case "pair":
        return { kind: "pair", left: task.left.index, right: task.right.index, lcm: this.monomial(task.lcm) };
      case "field":
        return { kind: "field", element: task.element.index, variable: this.ring.variables[task.variable] };
    }
  }
}

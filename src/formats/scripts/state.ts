/** What a script has declared and asked for so far. */

import type { Order } from "../../anf/monomial.js";
import { InputError, quote } from "../../support/errors.js";
import { type Notify, omission } from "../../support/notes.js";
import type { Expression } from "../../syntax/expression.js";
import type { Dialect } from "./dialects.js";
import { polynomial, type Value } from "./values.js";

export interface ScriptRing {
  readonly variables: readonly string[];
  readonly characteristic: bigint;
  /** Absent if the script's order is not one of ours. */
  readonly order?: Order;
  /** Whether the program itself takes x² to be x. */
  readonly isBoolean?: boolean;
  readonly line: number;
}

/** An ideal that could be the script's system. */
export interface Candidate {
  readonly generators: readonly Expression[];
  readonly ring?: ScriptRing;
  readonly line: number;
}

/** In these orders 1 is the largest monomial, which changes the solutions too. */
const LOCAL_ORDER = /^(ls|ds|Ds|ws|Ws|rs|neg\w+)\b/;

export class ScriptState {
  readonly names = new Map<string, Value>();
  /** The requests for a basis or for solutions, in order. */
  readonly requests: Candidate[] = [];
  ring?: ScriptRing;
  /** The line of the statement that is running. */
  line = 1;
  hasQuit = false;

  constructor(
    readonly dialect: Dialect,
    readonly notify: Notify,
  ) {}

  variable(name: string, line = this.line): Value {
    return polynomial({ type: "variable", name, line });
  }

  declareRing(ring: Omit<ScriptRing, "line">): Value {
    if (this.ring) throw new InputError("a second ring is declared here: keep one system to a file");
    this.ring = { ...ring, line: this.line };
    // Python's names keep their values until the script asks for the variables to take them over.
    this.injectVariables((name) => !this.dialect.isPython || !this.names.has(name));
    return { type: "ring" };
  }

  get variables(): readonly string[] {
    if (!this.ring) throw new InputError("this needs a ring, and none is declared yet");
    return this.ring.variables;
  }

  injectVariables(isWanted = (_name: string): boolean => true): void {
    for (const name of this.variables.filter(isWanted)) this.names.set(name, this.variable(name));
  }

  /** Our order of that name. Any other gets a note, since the solutions do not depend on it. */
  orderNamed(name: string): Order | undefined {
    const { orders } = this.dialect;
    if (Object.hasOwn(orders, name)) return orders[name];
    if (LOCAL_ORDER.test(name))
      throw new InputError(`${quote(name)} is a local order: use one of ${Object.keys(orders).join(", ")}`);
    const text = `we have no block or weighted orders, so ${quote(name)} is left out. The solutions are the same, but the basis is for deglex, or for the order given with --order`;
    this.notify(omission(text, this.line));
    return undefined;
  }
}

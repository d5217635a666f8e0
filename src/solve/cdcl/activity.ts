import { UNKNOWN } from "../../anf/literal.js";

/** Variable move-to-front: the next to split on is the unknown one that most recently took part in a conflict. */
export class VariableActivity {
  /** A doubly linked list from the most recent variable, `front`, to the least; -1 ends it. */
  private readonly older: Int32Array;
  private readonly newer: Int32Array;
  private readonly stamps: Float64Array;
  private front = -1;
  private clock = 0;
  /** Every variable more recent than this one has a value. */
  private cursor = -1;

  constructor(size: number, variables: readonly number[]) {
    this.older = new Int32Array(size).fill(-1);
    this.newer = new Int32Array(size).fill(-1);
    this.stamps = new Float64Array(size);
    for (const variable of variables.toReversed()) this.putInFront(variable);
    this.cursor = this.front;
  }

  /** Call when the variable's value is taken back. */
  release(variable: number): void {
    if (this.stamps[variable] > this.stamps[this.cursor]) this.cursor = variable;
  }

  /** They all have values. */
  promote(variables: readonly number[]): void {
    // A stamp and its variable are one number, since numbers sort many times faster than with a function.
    const { length } = this.stamps;
    const keys = new Float64Array(variables.length);
    for (let i = 0; i < keys.length; i++) keys[i] = this.stamps[variables[i]] * length + variables[i];
    keys.sort();
    for (let i = 0; i < keys.length; i++) {
      const variable = (keys[i] % length) | 0;
      if (variable === this.front) continue;
      if (variable === this.cursor) this.cursor = this.newer[variable];
      const older = this.older[variable];
      this.older[this.newer[variable]] = older;
      if (older >= 0) this.newer[older] = this.newer[variable];
      this.putInFront(variable);
    }
  }

  /** Some variable must be unknown. */
  next(values: Uint8Array): number {
    while (values[this.cursor] !== UNKNOWN) this.cursor = this.older[this.cursor];
    return this.cursor;
  }

  private putInFront(variable: number): void {
    this.older[variable] = this.front;
    if (this.front >= 0) this.newer[this.front] = variable;
    this.front = variable;
    this.stamps[variable] = ++this.clock;
  }
}

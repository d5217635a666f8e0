import { UNKNOWN } from "../../anf/literal.js";

/** Which variable to split on next: the unknown one that most recently took part in a refutation. */
export class SplitOrder {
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
    this.rewind();
  }

  /** Call after values have been taken back. */
  rewind(): void {
    this.cursor = this.front;
  }

  promote(variables: number[]): void {
    for (const variable of variables.sort((a, b) => this.stamps[a] - this.stamps[b])) {
      if (variable === this.front) continue;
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

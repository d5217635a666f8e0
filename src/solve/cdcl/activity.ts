import { UNKNOWN } from "../../anf/literal.js";

/**
 * A young search follows its latest conflicts, which keeps it in one place on a large board. A long one remembers more,
 * which suits ciphers and circuits. The decay rises from the first to the last over so many conflicts.
 */
const FIRST_DECAY = 0.5;
const LAST_DECAY = 0.99;
const CONFLICTS_TO_SETTLE = 2000;
const MAX_SCORE = 1e100;

/** VSIDS, as in MiniSat: the next to split on is the unknown variable that took part in the most recent conflicts. */
export class VariableActivity {
  private readonly scores: Float64Array;
  /** A binary heap by score, which has every unknown variable; and by variable its place there, or -1. */
  private readonly heap: Int32Array;
  private readonly places: Int32Array;
  private size = 0;
  private bump = 1;
  private decay = FIRST_DECAY;

  /** Until they meet a conflict, the variables come in ascending order. */
  constructor(size: number, variables: readonly number[]) {
    this.scores = new Float64Array(size);
    this.heap = new Int32Array(variables.length);
    this.places = new Int32Array(size).fill(-1);
    for (const variable of variables) this.release(variable);
  }

  /** Call when the variable's value is taken back. */
  release(variable: number): void {
    if (this.places[variable] < 0) this.siftUp(variable, this.size++);
  }

  promote(variables: readonly number[]): void {
    const { scores, places } = this;
    for (let i = 0; i < variables.length; i++) {
      scores[variables[i]] += this.bump;
      if (places[variables[i]] >= 0) this.siftUp(variables[i], places[variables[i]]);
    }
    this.decay = Math.min(LAST_DECAY, this.decay + (LAST_DECAY - FIRST_DECAY) / CONFLICTS_TO_SETTLE);
    this.bump /= this.decay;
    if (this.bump < MAX_SCORE) return;
    for (let v = 0; v < scores.length; v++) scores[v] /= MAX_SCORE;
    this.bump /= MAX_SCORE;
  }

  /** Some variable must be unknown. */
  next(values: Uint8Array): number {
    const { heap, places } = this;
    while (values[heap[0]] !== UNKNOWN) {
      places[heap[0]] = -1;
      const last = heap[--this.size];
      let place = 0;
      for (let child = 1; child < this.size; child = 2 * place + 1) {
        if (child + 1 < this.size && this.precedes(heap[child + 1], heap[child])) child++;
        if (this.precedes(last, heap[child])) break;
        this.put(heap[child], place);
        place = child;
      }
      this.put(last, place);
    }
    return heap[0];
  }

  private precedes(a: number, b: number): boolean {
    return this.scores[a] > this.scores[b] || (this.scores[a] === this.scores[b] && a < b);
  }

  private siftUp(variable: number, from: number): void {
    let place = from;
    for (; place > 0 && this.precedes(variable, this.heap[(place - 1) >> 1]); place = (place - 1) >> 1)
      this.put(this.heap[(place - 1) >> 1], place);
    this.put(variable, place);
  }

  private put(variable: number, place: number): void {
    this.heap[place] = variable;
    this.places[variable] = place;
  }
}

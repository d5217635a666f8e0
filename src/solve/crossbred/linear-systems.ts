/**
 * Cubics that are linear in the first `unknowns` variables are a linear system at each value of the others. Of those
 * others, 7 pick a bit of a 128-bit vector, the `inner` ones go through a Gray code, and the caller fixes the rest.
 *
 * The kernel's tables hold vectors. The first says which systems are solvable. A *block* has each equation's constant,
 * and then each equation's coefficients. One block has their values, one for each inner variable its derivative, and
 * one for each pair the second derivative. Last, for each triple, come the third derivatives of the constants alone.
 *
 * Invariant: a derivative's block holds its value at the point where it was last used, or else where it first will be.
 */

import { setBits } from "../../anf/bits.js";
import type { Linear } from "../../anf/literal.js";
import type { Terms } from "../../anf/terms.js";
import { TruthTable } from "../../anf/truth-table.js";
import { CROSSBRED_KERNEL } from "../../groebner/f4/kernel/bytes.generated.js";
import { instantiate } from "../../groebner/f4/kernel/wasm.js";
import type { Budget } from "../../support/budget.js";
import { ascending, range, subsets, sum } from "../../support/lists.js";

interface Routines {
  readonly memory: WebAssembly.Memory;
  tables(): number;
  /** Takes the steps from `from` on, and returns the first at which a system is solvable, or `to`. */
  search(from: number, to: number, inner: number, equations: number, unknowns: number): number;
}

export const LANE_VARIABLES = 7;
/** The tables have room for these. */
export const MAX_INNER = 16;
export const MAX_UNKNOWNS = 24;
export const SPARE_EQUATIONS = 16;
const STEPS_PER_CALL = 2048;

const pairRank = (a: number, b: number): number => a + (b * (b - 1)) / 2;
const tripleRank = (a: number, b: number, c: number): number => pairRank(a, b) + (c * (c - 1) * (c - 2)) / 6;

/** A monomial in the variables that are not unknowns, and the entries of a block in which it occurs. */
interface Contribution {
  readonly lanes: Int32Array;
  readonly outer: readonly number[];
  /** The block of its inner variables, as a word of the heap. */
  readonly at: number;
  readonly entries: number[];
}

export class LinearSystems {
  private readonly routines = instantiate(CROSSBRED_KERNEL) as unknown as Routines;
  private readonly heap = new Int32Array(this.routines.memory.buffer);
  private readonly start = this.routines.tables() >> 2;
  private readonly equations: number;
  private readonly contributions: Contribution[];

  constructor(
    cubics: readonly Terms[],
    private readonly unknowns: number,
    private readonly inner: number,
  ) {
    this.equations = cubics.length;
    const firstInner = unknowns + LANE_VARIABLES;
    const byMonomial = new Map<string, Contribution>();
    for (const [equation, terms] of cubics.entries()) {
      for (const term of terms) {
        const rest = term.filter((v) => v >= unknowns);
        if (!byMonomial.has(rest.join())) {
          const mask = sum(rest.filter((v) => v < firstInner).map((v) => 1 << (v - unknowns)));
          byMonomial.set(rest.join(), {
            lanes: TruthTable.of(LANE_VARIABLES, (lane) => (lane & mask) === mask).words,
            outer: rest.filter((v) => v >= firstInner + inner),
            at: this.blockOf(rest.filter((v) => v >= firstInner && v < firstInner + inner).map((v) => v - firstInner)),
            entries: [],
          });
        }
        byMonomial.get(rest.join())?.entries.push(this.entryOf(equation, term[0] < unknowns ? term[0] : -1));
      }
    }
    this.contributions = [...byMonomial.values()];
  }

  /** In words from the start of a block. The unknown -1 is the constant. */
  private entryOf(equation: number, unknown: number): number {
    return 4 * (unknown < 0 ? equation : this.equations + equation * this.unknowns + unknown);
  }

  private blockOf([a, b, c]: readonly number[]): number {
    const { inner, equations } = this;
    const block = 4 * equations * (this.unknowns + 1);
    if (c !== undefined)
      return this.start + 4 + (1 + inner + pairRank(0, inner)) * block + 4 * equations * tripleRank(a, b, c);
    return this.start + 4 + block * (a === undefined ? 0 : b === undefined ? 1 + a : 1 + inner + pairRank(a, b));
  }

  private fillTables(values: Uint8Array): void {
    const { heap, inner, equations } = this;
    heap.fill(0, this.start, this.blockOf([0, 0, inner]));
    for (const { lanes, outer, at, entries } of this.contributions) {
      if (!outer.every((v) => values[v] === 1)) continue;
      for (let i = 0; i < entries.length; i++)
        for (let word = 0; word < 4; word++) heap[at + entries[i] + word] ^= lanes[word];
    }
    const add = (target: number[], source: number[], words: number): void => {
      const [to, from] = [this.blockOf(target), this.blockOf(source.sort(ascending))];
      for (let i = 0; i < words; i++) heap[to + i] ^= heap[from + i];
    };
    // A derivative is first used at the step with just its own bits, where the variables below those bits are 1.
    for (let a = 1; a < inner; a++) add([a], [a - 1, a], 4 * equations * (this.unknowns + 1));
    for (const [a, b] of subsets(range(inner), 2)) {
      for (const c of [a - 1, b - 1]) if (c >= 0 && c !== a) add([a, b], [a, b, c], 4 * equations);
    }
  }

  /**
   * Goes through the lane and inner variables, with the outer ones as `values` has them. Where the system is solvable
   * it writes the point to `values`, and yields the equations in the unknowns.
   */
  *solvable(values: Uint8Array, budget: Budget): Generator<Linear[]> {
    const { heap, inner, equations, unknowns, start } = this;
    this.fillTables(values);
    for (let step = 0; step < 2 ** inner; step++) {
      const end = Math.min(step + STEPS_PER_CALL, 2 ** inner);
      const found = this.routines.search(step, end, inner, equations, unknowns);
      budget.spend(200 * (found - step + 1));
      step = Math.min(found, end - 1);
      for (const lane of found < end ? setBits(heap, start, start + 4) : []) {
        const point = lane + 2 ** LANE_VARIABLES * (step ^ (step >> 1));
        // In a very small ring some bits of a lane are no variable.
        if (point >= 2 ** (values.length - unknowns)) continue;
        for (let bit = 0; bit < LANE_VARIABLES + inner; bit++) values[unknowns + bit] = (point >> bit) & 1;
        const entry = (equation: number, unknown: number): number =>
          (heap[start + 4 + this.entryOf(equation, unknown) + (lane >> 5)] >> lane) & 1;
        yield range(equations).map((e) => ({
          variables: range(unknowns).filter((v) => entry(e, v)),
          constant: entry(e, -1),
        }));
      }
    }
  }
}

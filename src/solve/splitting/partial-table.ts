import { perShape, type Shape } from "../../anf/shape.js";

/** The rule cannot hold any more. */
export const BROKEN = 1 << 24;
/** The rule holds whatever its other variables are. */
export const SETTLED = 1 << 25;
const COMPUTED = 1 << 26;

export const POWERS_OF_THREE = Array.from({ length: 13 }, (_, i) => (3 ** i) | 0);

export const forcedToZero = (verdict: number): number => verdict & 0xfff;
export const forcedToOne = (verdict: number): number => (verdict >> 12) & 0xfff;

/**
 * The values in the ideal of a small rule, for every way of fixing some of its variables. A state has one ternary
 * digit for each variable: 0, 1, or 2 for unknown. Verdicts are worked out when first needed.
 */
export class PartialTable {
  private readonly verdicts: Int32Array;

  constructor(private readonly shape: Shape) {
    this.verdicts = new Int32Array(POWERS_OF_THREE[shape.arity]);
  }

  verdict(state: number): number {
    return this.verdicts[state] || this.compute(state);
  }

  private compute(state: number): number {
    let unknown = 0;
    let known = 0;
    for (let i = 0; i < this.shape.arity; i++) {
      const digit = Math.floor(state / POWERS_OF_THREE[i]) % 3;
      if (digit === 2) unknown |= 1 << i;
      else known |= digit << i;
    }
    let neverOne = unknown;
    let neverZero = unknown;
    let flags = BROKEN | SETTLED;
    let rest = 0;
    do {
      if (this.shape.table.at(known | rest)) flags &= ~SETTLED;
      else {
        flags &= ~BROKEN;
        neverOne &= ~rest;
        neverZero &= rest;
      }
      rest = (rest - unknown) & unknown;
    } while (rest !== 0);
    this.verdicts[state] = COMPUTED | flags | (flags & BROKEN ? 0 : neverOne | (neverZero << 12));
    return this.verdicts[state];
  }
}

export const partialTableOf = perShape((shape) => new PartialTable(shape));

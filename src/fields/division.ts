/** The division algorithm (Cox, Little and O'Shea, chapter 2 §3), in any ring. */

import type { RingElement } from "../anf/element.js";
import type { Budget } from "../support/budget.js";

export interface Division<P> {
  /** The dividend is the sum of each quotient times its divisor, plus the remainder. */
  readonly quotients: readonly P[];
  /** None of its terms is divisible by the leading term of a divisor. */
  readonly remainder: P;
}

/** The leading term of `before` is cancelled by `multiplier` times a divisor. With no divisor it moves to the remainder. */
export interface DivisionStep<P> {
  readonly before: P;
  readonly after: P;
  readonly divisor?: { readonly index: number; readonly multiplier: P };
}

/** Always divides by the first divisor whose leading term divides. */
export function divideBy<P extends RingElement>(
  dividend: P,
  divisors: readonly P[],
  budget: Budget,
  onStep?: (step: DivisionStep<P>) => void,
): Division<P> {
  const quotients = divisors.map((): P[] => []);
  const remainder: P[] = [];
  const { ring } = dividend;
  const { zero } = ring;
  let p = dividend;
  while (!p.isZero) {
    const before = p;
    const index = divisors.findIndex((f) => !f.isZero && f.divides(before));
    const multiplier = index < 0 ? undefined : p.over(divisors[index]);
    if (multiplier) {
      quotients[index].push(multiplier);
      // The leading terms cancel, so only the tails need to be worked out.
      p = p.tail.add(zero.subtract(multiplier).multiply(divisors[index].tail));
    } else {
      remainder.push(p.lead);
      p = p.tail;
    }
    budget.spend(5000);
    onStep?.({ before, after: p, divisor: multiplier && { index, multiplier } });
  }
  return {
    quotients: quotients.map((terms) => (terms.length > 0 ? ring.sum(terms) : zero)),
    remainder: ring.sum(remainder),
  };
}

import type { Budget } from "../support/budget.js";
import type { MonomialTable } from "./monomial-table.js";
import { add, type Packed, timesMonomial } from "./packed.js";
import type { Element, PartialBasis } from "./partial-basis.js";

export type DivisionListener = (term: number, multiplier: number, divisor: Element, result: Packed) => void;

/**
 * The division algorithm (Cox, Little and O'Shea, chapter 2 §3). The first `settled` terms are left as they are.
 *
 * The multiplier shares no variable with the divisor's leading monomial. So the product leads with the term to
 * cancel, and x·x = x can only make its other terms smaller.
 */
export function remainder(
  table: MonomialTable,
  basis: PartialBasis,
  dividend: Packed,
  budget: Budget,
  onStep?: DivisionListener,
  settled = 0,
): Packed {
  let f = dividend;
  for (let position = settled; position < f.length; ) {
    const term = f[position];
    const divisor = basis.reducerOf(term);
    if (!divisor) {
      position++;
      continue;
    }
    const multiplier = table.quotient(term, divisor.lead);
    f = add(table, f, timesMonomial(table, divisor.polynomial, multiplier));
    budget.spend(20 + f.length + 4 * divisor.polynomial.length);
    onStep?.(term, multiplier, divisor, f);
  }
  return f;
}

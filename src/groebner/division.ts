import type { Budget } from "../support/budget.js";
import type { MonomialTable } from "./core/monomial-table.js";
import { add, type Packed, timesMonomial } from "./core/packed.js";
import { addMultiple, type PartialBasis, type Recipe } from "./core/partial-basis.js";
import type { Tracer } from "./core/tracer.js";

/**
 * The division algorithm (Cox, Little and O'Shea, chapter 2 §3). The quotients go into the `recipe`.
 *
 * The first `settled` terms are left as they are. The multiplier shares no variable with the divisor's leading
 * monomial. So the product leads with the term to cancel, and x·x = x can only make its other terms smaller.
 */
export function remainder(
  { table, basis, budget }: { readonly table: MonomialTable; readonly basis: PartialBasis; readonly budget: Budget },
  dividend: Packed,
  { recipe, tracer, settled = 0 }: { readonly recipe?: Recipe; readonly tracer?: Tracer; readonly settled?: number },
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
    if (recipe) addMultiple(recipe, multiplier, divisor);
    tracer?.divide(term, multiplier, divisor, f);
  }
  return f;
}

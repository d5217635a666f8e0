/** The standard monomials, which are those that no leading monomial divides (Cox, Little and O'Shea, chapter 5 §3). */

import type { Budget } from "../support/budget.js";
import { range, sortedDistinct } from "../support/lists.js";
import { dividesExponents, type Exponents } from "./exponents.js";

/** Of the monomials in the variables from `first` on. Nothing if there are infinitely many. */
export function countUnder(
  leads: readonly Exponents[],
  variables: number,
  budget: Budget,
  first = 0,
): bigint | undefined {
  budget.spend(100 * leads.length);
  if (leads.some((lead) => lead.every((exponent, i) => i < first || exponent === 0))) return 0n;
  if (first === variables) return 1n;
  // Between two steps of the staircase, the same leading monomials matter for every power of this variable.
  const steps = sortedDistinct([0, ...leads.map((lead) => lead[first])]);
  let total = 0n;
  for (const [i, step] of steps.entries()) {
    const rest = countUnder(
      leads.filter((lead) => lead[first] <= step),
      variables,
      budget,
      first + 1,
    );
    if (rest === 0n) break;
    if (rest === undefined || i === steps.length - 1) return undefined;
    total += BigInt(steps[i + 1] - step) * rest;
  }
  return total;
}

/** There must be finitely many. */
export function listUnder(leads: readonly Exponents[], variables: number, budget: Budget): Exponents[] {
  const isStandard = (monomial: Exponents): boolean => !leads.some((lead) => dividesExponents(lead, monomial));
  let monomials: Exponents[] = [range(variables).fill(0)].filter(isStandard);
  for (const v of range(variables)) {
    monomials = monomials.flatMap((first) => {
      const powers: Exponents[] = [];
      for (let next = first; isStandard(next); next = next.with(v, next[v] + 1)) powers.push(next);
      budget.spend(10 * leads.length * powers.length);
      return powers;
    });
  }
  return monomials;
}

import { divides, type Monomial } from "../../anf/monomial.js";
import { variablesOfTerms } from "../../anf/terms.js";
import { BoundedMap } from "../../support/bounded-map.js";
import type { Budget } from "../../support/budget.js";
import { independentParts } from "../../support/components.js";
import { groupBy, range } from "../../support/lists.js";

const MAX_REMEMBERED = 200_000;

/**
 * The number of square-free monomials that none of `leads` divides. For the leading monomials of a Gröbner basis this
 * is the number of zeros, since every ideal of the Boolean ring is radical.
 */
export function countStandardMonomials(variableCount: number, leads: readonly Monomial[], budget: Budget): bigint {
  const remembered = new BoundedMap<string, bigint>(MAX_REMEMBERED);

  const count = (variables: number, forbidden: readonly Monomial[]): bigint => {
    if (forbidden.some((monomial) => monomial.length === 0)) return 0n;
    const excluded = new Set(forbidden.filter((monomial) => monomial.length === 1).flat());
    const rest = forbidden.filter((monomial) => !monomial.some((v) => excluded.has(v)));
    const used = variablesOfTerms(rest);
    budget.spend(200 + 50 * forbidden.length);
    let total = 1n << BigInt(variables - excluded.size - used.length);
    for (const part of independentParts(rest, (monomial) => monomial)) total *= countConnected(part);
    return total;
  };

  const countConnected = (forbidden: Monomial[]): bigint => {
    if (forbidden.length === 1) return (1n << BigInt(forbidden[0].length)) - 1n;
    const key = forbidden.join(";");
    let total = remembered.get(key);
    if (total === undefined) {
      const uses = groupBy(forbidden.flat(), (v) => v);
      const x = busiest(uses);
      const without = forbidden.filter((monomial) => !monomial.includes(x));
      const divided = forbidden.map((monomial) => monomial.filter((v) => v !== x));
      total = count(uses.size - 1, without) + count(uses.size - 1, divided);
      remembered.keep(key, total);
    }
    return total;
  };

  return count(variableCount, leads);
}

/** The middle one of the most used variables, which halves a chain instead of peeling it. */
function busiest(uses: ReadonlyMap<number, readonly number[]>): number {
  let most = 0;
  for (const list of uses.values()) most = Math.max(most, list.length);
  const candidates = [...uses.keys()].filter((v) => uses.get(v)?.length === most);
  return candidates[candidates.length >> 1];
}

/** The monomials themselves. Every divisor of a standard monomial is standard, so each grows from a shorter one. */
export function listStandardMonomials(variableCount: number, leads: readonly Monomial[], budget: Budget): Monomial[] {
  if (leads.some((lead) => lead.length === 0)) return [];
  const byLast = groupBy(leads, (lead) => lead.at(-1));
  const free = range(variableCount).filter((v) => !byLast.get(v)?.some((lead) => lead.length === 1));
  const found: Monomial[] = [[]];
  for (const variable of free) {
    const barring = byLast.get(variable) ?? [];
    for (const shorter of found.slice()) {
      const monomial = [...shorter, variable];
      budget.spend(10 + barring.length);
      if (!barring.some((lead) => divides(lead, monomial))) found.push(monomial);
    }
  }
  return found;
}

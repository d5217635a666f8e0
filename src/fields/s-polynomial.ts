/** S-polynomials and Buchberger's criterion (Cox, Little and O'Shea, chapter 2 §6), in any ring. */

import { isBoolean, type RingElement } from "../anf/element.js";
import type { Budget } from "../support/budget.js";
import { subsets } from "../support/lists.js";
import { divideBy } from "./division.js";

/** The terms that f and g are multiplied by, so that both lead with the lcm of their leading monomials. */
export const sMultipliers = <P extends RingElement>(f: P, g: P): P[] => [f, g].map((each) => f.lcm(g).over(each));

export function sPolynomial<P extends RingElement>(f: P, g: P): P {
  const [forF, forG] = sMultipliers(f, g);
  return forF.multiply(f).subtract(forG.multiply(g));
}

/** Whether the leading monomials share no variable. */
export const areCoprime = <P extends RingElement>(f: P, g: P): boolean =>
  f.lcm(g).degree === f.lead.degree + g.lead.degree;

export interface BasisCheck<P> {
  readonly isBasis: boolean;
  /** A minimal basis is monic, and no leading term in it divides another. In a reduced one, none divides any other term. */
  readonly isMinimal: boolean;
  readonly isReduced: boolean;
  /** The first pair that fails, counted from 1. In the Boolean ring its second member may be a field equation, such as `a^2 + a`. */
  readonly pair?: readonly [number, number | string];
  /** What is left of that pair's S-polynomial after dividing by the list. */
  readonly remainder?: P;
}

function* sPolynomials<P extends RingElement>(
  list: readonly P[],
): Generator<{ pair: [number, number | string]; s: P }> {
  const numbered = [...list.entries()].filter(([, f]) => !f.isZero);
  for (const [[i, f], [j, g]] of subsets(numbered, 2)) yield { pair: [i + 1, j + 1], s: sPolynomial(f, g) };
  // The Boolean ring has x² + x among its generators. Its S-polynomial with f reduces to x·f.
  for (const [i, f] of numbered.filter(([, each]) => isBoolean(each.ring)))
    for (const x of f.ring.gens().filter((variable) => variable.divides(f)))
      yield { pair: [i + 1, `${x}^2 + ${x}`], s: x.multiply(f) };
}

/** A list is a Gröbner basis exactly if each of its S-polynomials leaves the remainder 0. */
export function checkList<P extends RingElement>(list: readonly P[], budget: Budget): BasisCheck<P> {
  for (const { pair, s } of sPolynomials(list)) {
    const { remainder } = divideBy(s, list, budget);
    budget.spend(1000);
    if (!remainder.isZero) return { isBasis: false, isMinimal: false, isReduced: false, pair, remainder };
  }
  const isFree = (term: P, own: number): boolean => !list.some((g, i) => i !== own && g.divides(term));
  const isMinimal = list.every((f) => !f.isZero) && list.every((f, i) => f.lead.equals(f.leadMonomial) && isFree(f, i));
  return {
    isBasis: true,
    isMinimal,
    isReduced: isMinimal && list.every((f, i) => f.summands.every((term) => isFree(term, i))),
  };
}

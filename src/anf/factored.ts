/** Polynomials that stay unexpanded for as long as they can: an `or` of n variables has 2^n − 1 terms, but n factors. */

import type { Budget } from "../support/budget.js";
import { type Form, product, termsForm } from "./form.js";
import { type Literal, literalOf, ONE } from "./literal.js";
import { addTerms, checkExpansion, degreeOfTerms, multiplyTerms, type Terms, variablesOfTerms } from "./terms.js";

export type Factored = Terms | { readonly factors: readonly Factored[]; readonly plusOne: boolean };

/** Up to here a polynomial is written out, which is how people expect to see it. */
const MAX_PLAIN_TERMS = 256;

export const complement = (f: Factored): Factored =>
  "factors" in f ? { ...f, plusOne: !f.plusOne } : addTerms(f, [[]]);

export const productOf = (factors: readonly Factored[]): Factored => ({
  factors: factors.flatMap((f) => ("factors" in f && !f.plusOne ? f.factors : [f])),
  plusOne: false,
});

/** An upper bound on the terms, which is exact for factors that share no variable. */
const sizeBound = (f: Factored): number =>
  "factors" in f ? f.factors.reduce((size, factor) => size * sizeBound(factor), 1) + Number(f.plusOne) : f.length;

/** Throws a `LimitError` before the work, where the factors show that it would be too much. */
export function expandFactored(f: Factored, budget: Budget): Terms {
  if (!("factors" in f)) return f;
  const factors = f.factors.map((factor) => expandFactored(factor, budget));
  const seen = new Set<number>();
  const independent = factors.filter((terms) => {
    const variables = variablesOfTerms(terms);
    const isNew = !variables.some((v) => seen.has(v));
    for (const variable of variables) seen.add(variable);
    return isNew;
  });
  // The others might cancel some of these, but only by being multiplied out first.
  checkExpansion(
    factors.some(({ length }) => length === 0)
      ? 0
      : independent.reduce((size, { length }) => size * BigInt(length), 1n),
  );
  const terms = factors.reduce<Terms>((soFar, factor) => multiplyTerms(soFar, factor, budget), [[]]);
  return f.plusOne ? addTerms(terms, [[]]) : terms;
}

/** Generators of the polynomial's ideal: itself, unless it is large and says that several things all hold. */
export function formsOfFactored(f: Factored, budget: Budget): Form[] {
  if ("factors" in f && sizeBound(f) > MAX_PLAIN_TERMS) {
    if (f.plusOne) return f.factors.flatMap((factor) => formsOfFactored(complement(factor), budget));
    const factors = f.factors.map((factor) => expandFactored(factor, budget));
    const literalsOf = (terms: Terms): Literal[] => terms.map(([v]) => (v === undefined ? ONE : literalOf(v)));
    if (factors.every((terms) => degreeOfTerms(terms) <= 1)) return [product(factors.map(literalsOf))];
  }
  return [termsForm(expandFactored(f, budget))];
}

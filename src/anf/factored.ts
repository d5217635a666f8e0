/** Polynomials that stay unexpanded for as long as they can: an `or` of n variables has 2^n − 1 terms, but n factors. */

import type { Budget } from "../support/budget.js";
import { type Form, product, termsForm } from "./form.js";
import { type Literal, literalOf, ONE } from "./literal.js";
import {
  addTerms,
  checkExpansion,
  collect,
  degreeOfTerms,
  multiplyTerms,
  type Terms,
  variablesOfTerms,
} from "./terms.js";

/** The product of the parts, or their sum. */
export interface Compound {
  readonly parts: readonly Factored[];
  readonly isSum: boolean;
  readonly plusOne: boolean;
}

export type Factored = Terms | Compound;

/** Up to here a polynomial is written out, which is how people expect to see it. */
export const MAX_PLAIN_TERMS = 256;

export const isCompound = (f: Factored): f is Compound => "parts" in f;

export const complement = (f: Factored): Factored =>
  isCompound(f) ? { ...f, plusOne: !f.plusOne } : addTerms(f, [[]]);

export const productOf = (factors: readonly Factored[]): Compound => ({
  parts: factors.flatMap((f) => (isCompound(f) && !f.isSum && !f.plusOne ? f.parts : [f])),
  isSum: false,
  plusOne: false,
});

export function sumOf(summands: readonly Factored[]): Factored {
  const plain = collect(summands.flatMap((f) => (isCompound(f) ? [] : f)));
  const parts: Factored[] = summands.filter(isCompound);
  if (parts.length === 0) return plain;
  // A constant need not undo the factors of the rest.
  if (parts.length === 1 && degreeOfTerms(plain) <= 0) return plain.length > 0 ? complement(parts[0]) : parts[0];
  return { parts: plain.length > 0 ? [...parts, plain] : parts, isSum: true, plusOne: false };
}

export const mapTerms = (f: Factored, map: (terms: Terms) => Terms): Factored =>
  isCompound(f) ? { ...f, parts: f.parts.map((part) => mapTerms(part, map)) } : map(f);

const leavesOf = (f: Factored): Terms => (isCompound(f) ? f.parts.flatMap(leavesOf) : f);

export const variablesOfFactored = (f: Factored): readonly number[] => variablesOfTerms(leavesOf(f));

/** An upper bound on the terms, which is exact for factors that share no variable. */
export function sizeBound(f: Factored): number {
  if (!isCompound(f)) return f.length;
  const sizes = f.parts.map(sizeBound);
  return (
    sizes.reduce((size, each) => (f.isSum ? size + each : each && size * each), Number(!f.isSum)) + Number(f.plusOne)
  );
}

/** Throws a `LimitError` before the work, where the factors show that it would be too much. */
export function expandFactored(f: Factored, budget: Budget): Terms {
  if (!isCompound(f)) return f;
  const parts = f.parts.map((part) => expandFactored(part, budget));
  const terms = f.isSum ? collect(parts.flat()) : multiplied(parts, budget);
  return f.plusOne ? addTerms(terms, [[]]) : terms;
}

function multiplied(factors: readonly Terms[], budget: Budget): Terms {
  if (factors.some(({ length }) => length === 0)) return [];
  const seen = new Set<number>();
  const independent = factors.filter((terms) => {
    const variables = variablesOfTerms(terms);
    const isNew = !variables.some((v) => seen.has(v));
    for (const variable of variables) seen.add(variable);
    return isNew;
  });
  // The others might cancel some of these, but only by being multiplied out first.
  checkExpansion(independent.reduce((size, { length }) => size * BigInt(length), 1n));
  return factors.reduce<Terms>((soFar, factor) => multiplyTerms(soFar, factor, budget), [[]]);
}

/** The same with its sums written out. Stored proofs cite generators by their places, which this settles. */
const withoutSums = (f: Factored, budget: Budget): Factored =>
  isCompound(f) && !f.isSum
    ? { ...f, parts: f.parts.map((part) => withoutSums(part, budget)) }
    : expandFactored(f, budget);

/** Generators of the polynomial's ideal: itself, unless it is large and says that several things all hold. */
export function formsOfFactored(given: Factored, budget: Budget): Form[] {
  const f = withoutSums(given, budget);
  if (isCompound(f) && sizeBound(f) > MAX_PLAIN_TERMS) {
    if (f.plusOne) return f.parts.flatMap((factor) => formsOfFactored(complement(factor), budget));
    const factors = f.parts.map((factor) => expandFactored(factor, budget));
    const literalsOf = (terms: Terms): Literal[] => terms.map(([v]) => (v === undefined ? ONE : literalOf(v)));
    if (factors.every((terms) => degreeOfTerms(terms) <= 1)) return [product(factors.map(literalsOf))];
  }
  return [termsForm(expandFactored(f, budget))];
}

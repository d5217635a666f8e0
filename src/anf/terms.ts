/** Arithmetic on bare lists of monomials, which need no ring. Every result is sorted in deglex, without repeats. */
import type { Budget } from "../support/budget.js";
import { LimitError } from "../support/errors.js";
import { grouped, LIMITS, roughly } from "../support/limits.js";
import { ascending, cancelPairs, sortedDistinct, symmetricDifference } from "../support/lists.js";
import { type Images, type Linear, ONE, type Values, ZERO } from "./literal.js";
import { LARGEST_FIRST, type Monomial, multiplyMonomials } from "./monomial.js";

export type Terms = readonly Monomial[];

/** The sum of monomials given in any order. Takes over the array. */
export const collect = (monomials: Monomial[]): Terms => cancelPairs(monomials, LARGEST_FIRST.deglex);

/** Both operands must be sorted in deglex. */
export const addTerms = (a: Terms, b: Terms): Terms => symmetricDifference(a, b, LARGEST_FIRST.deglex);

export function checkExpansion(terms: number | bigint, wayOut = ""): void {
  if (terms <= LIMITS.expansionTerms) return;
  const sizes = `${roughly(terms)} terms, past the limit of ${grouped(LIMITS.expansionTerms)}`;
  throw new LimitError("size", `this would expand to ${sizes}${wayOut && `. ${wayOut}`}`);
}

export function multiplyTerms(a: Terms, b: Terms, budget?: Budget): Terms {
  checkExpansion(a.length * b.length);
  const products: Monomial[] = [];
  for (const left of a) {
    budget?.spend(100 * b.length);
    for (const right of b) products.push(multiplyMonomials(left, right));
  }
  return collect(products);
}

export function evaluateTerms(terms: Terms, values: Values): number {
  let value = 0;
  for (let i = 0; i < terms.length; i++) {
    const monomial = terms[i];
    let factor = 0;
    while (factor < monomial.length && values[monomial[factor]] === 1) factor++;
    if (factor === monomial.length) value ^= 1;
  }
  return value;
}

export const substituteTerms = (terms: Terms, images: Images): Terms => collect(termsOfImage(terms, images));

/** The terms of the substitution in no order, and with those that would cancel. */
export function termsOfImage(terms: Terms, images: Images): Monomial[] {
  const result: Monomial[] = [];
  for (let i = 0; i < terms.length; i++) {
    const monomial = terms[i];
    let factor = 0;
    while (factor < monomial.length && images[monomial[factor]] !== ZERO) factor++;
    if (factor === monomial.length) appendImage(monomial, images, result);
  }
  return result;
}

/** Appends the terms of a product of literals, none of which is `ZERO`. */
function appendImage(monomial: Monomial, images: Images, terms: Monomial[]): void {
  let same = 0;
  while (same < monomial.length && images[monomial[same]] === 2 * monomial[same]) same++;
  const first = terms.length;
  if (same === monomial.length) {
    terms.push(monomial);
    return;
  }
  const plain: number[] = [];
  const complemented: number[] = [];
  for (let i = 0; i < monomial.length; i++) {
    const image = images[monomial[i]];
    if (image !== ONE) (image & 1 ? complemented : plain).push(image >> 1);
  }
  terms.push(sortedDistinct(plain));
  if (complemented.length === 0) return;
  for (const variable of sortedDistinct(complemented)) {
    checkExpansion(2 * terms.length - first);
    for (let i = first, end = terms.length; i < end; i++) terms.push(multiplyMonomials(terms[i], [variable]));
  }
}

/** Replaces each variable i by `names[i]`; the names are distinct. */
export const renameTerms = (terms: Terms, names: ArrayLike<number>): Terms =>
  collect(terms.map((monomial) => sortedDistinct(monomial.map((v) => names[v]))));

export function variablesOfTerms(terms: Terms): number[] {
  if (terms.length <= 16) {
    const variables: number[] = [];
    for (let t = 0; t < terms.length; t++) for (let i = 0; i < terms[t].length; i++) variables.push(terms[t][i]);
    return sortedDistinct(variables).slice();
  }
  const seen = new Set<number>();
  for (let t = 0; t < terms.length; t++) for (let i = 0; i < terms[t].length; i++) seen.add(terms[t][i]);
  return [...seen].sort(ascending);
}

/** The degree; -1 for the zero polynomial. */
export const degreeOfTerms = (terms: Terms): number => terms.reduce((most, term) => Math.max(most, term.length), -1);

export function termsOfLinear({ variables, constant }: Linear): Terms {
  const terms: Monomial[] = variables.map((v) => [v]);
  if (constant) terms.push([]);
  return terms;
}

/** `terms` must have degree at most 1. */
export const linearOfTerms = (terms: Terms): Linear => ({
  variables: terms.flat(),
  constant: terms.at(-1)?.length === 0 ? 1 : 0,
});

export function printTerms(terms: Terms, names: readonly string[], times = "*"): string {
  if (terms.length === 0) return "0";
  return terms.map((term) => (term.length === 0 ? "1" : term.map((v) => names[v]).join(times))).join(" + ");
}

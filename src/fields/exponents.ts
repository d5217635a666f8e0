/** Monomials and their orders (Cox, Little and O'Shea, chapter 2 §2). */

import type { Order } from "../anf/monomial.js";
import { sum } from "../support/lists.js";

/** The monomial x²z in x, y and z is [2, 0, 1]. The first variable is the largest. */
export type Exponents = readonly number[];

export const totalDegree = (a: Exponents): number => sum(a);

export const timesExponents = (a: Exponents, b: Exponents): Exponents => a.map((exponent, i) => exponent + b[i]);

export const overExponents = (a: Exponents, b: Exponents): Exponents => a.map((exponent, i) => exponent - b[i]);

export const lcmOfExponents = (a: Exponents, b: Exponents): Exponents =>
  a.map((exponent, i) => Math.max(exponent, b[i]));

export function dividesExponents(a: Exponents, b: Exponents): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] > b[i]) return false;
  return true;
}

/** In lex, a > b if the leftmost entry of a − b that is not 0 is positive. */
function lex(a: Exponents, b: Exponents): number {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return 0;
}

/** Among monomials of one degree, a > b in degrevlex if the rightmost entry of a − b that is not 0 is negative. */
function reverseLex(a: Exponents, b: Exponents): number {
  for (let i = a.length - 1; i >= 0; i--) if (a[i] !== b[i]) return b[i] - a[i];
  return 0;
}

function byDegree(a: Exponents, b: Exponents): number {
  let difference = 0;
  for (let i = 0; i < a.length; i++) difference += a[i] - b[i];
  return difference;
}

/** Positive if a > b, and 0 if they are equal. */
export const COMPARE: Record<Order, (a: Exponents, b: Exponents) => number> = {
  lex,
  deglex: (a, b) => byDegree(a, b) || lex(a, b),
  degrevlex: (a, b) => byDegree(a, b) || reverseLex(a, b),
};

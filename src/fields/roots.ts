/** The roots that a polynomial in one variable has in its own field. */

import bigInt, { type BigInteger } from "big-integer";
import type { Budget } from "../support/budget.js";
import { range } from "../support/lists.js";
import { divideBy } from "./division.js";
import { gcd, RATIONALS, type Scalar } from "./field.js";
import type { FieldPolynomial } from "./polynomial.js";

type P = FieldPolynomial;

const remainderOf = (f: P, g: P, budget: Budget): P => divideBy(f, [g], budget).remainder;

/** Euclid's algorithm. */
export const gcdOf = (f: P, g: P, budget: Budget): P =>
  g.isZero ? f.monic() : gcdOf(g, remainderOf(f, g, budget).monic(), budget);

function powerModulo(base: P, exponent: number, modulus: P, budget: Budget): P {
  if (exponent === 0) return base.ring.one;
  const half = powerModulo(base, Math.floor(exponent / 2), modulus, budget);
  const square = remainderOf(half.multiply(half), modulus, budget);
  return exponent % 2 === 1 ? remainderOf(square.multiply(base), modulus, budget) : square;
}

/** Cantor and Zassenhaus: each root of x^p − x is simple, and (x + a)^((p−1)/2) is 1 at about half of them. */
function rootsModulo(f: P, budget: Budget): Scalar[] {
  const { ring } = f;
  const { field, one } = ring;
  const p = field.characteristic;
  const [x] = ring.gens();
  const split = (g: P, shift: number): Scalar[] => {
    if (g.degree < 1) return [];
    if (g.degree === 1) return [field.negate(g.terms[1]?.coefficient ?? field.of(0))];
    const shifted = x.add(ring.constant(field.of(shift)));
    const half = p === 2 ? shifted : powerModulo(shifted, (p - 1) / 2, g, budget).subtract(one);
    const part = gcdOf(g, half, budget);
    return [part, divideBy(g, [part], budget).quotients[0]].flatMap((factor) => split(factor, shift + 1));
  };
  return split(gcdOf(f, powerModulo(x, p, f, budget).subtract(x), budget), 0);
}

const derivativeOf = ({ ring, terms }: P): P =>
  ring.fromTerms(
    terms.map(({ coefficient, exponents: [k] }) => ({
      coefficient: ring.field.multiply(coefficient, ring.field.of(k)),
      exponents: [Math.max(0, k - 1)],
    })),
  );

/** The coefficients of a multiple of f that has whole numbers, the leading one first. */
function wholeCoefficients(f: P): BigInteger[] {
  const common = f.terms.reduce(
    (lcm, { coefficient }) => lcm.multiply(coefficient.denominator.divide(gcd(lcm, coefficient.denominator))),
    bigInt.one,
  );
  const coefficients = range(f.degree + 1).map(() => bigInt.zero);
  for (const { coefficient, exponents } of f.terms)
    coefficients[f.degree - exponents[0]] = coefficient.numerator.multiply(common.divide(coefficient.denominator));
  return coefficients;
}

const valueModulo = (coefficients: readonly BigInteger[], x: BigInteger, modulus: BigInteger): BigInteger =>
  coefficients.reduce((value, coefficient) => value.multiply(x).add(coefficient).mod(modulus), bigInt.zero);

/**
 * A rational root of a polynomial with the leading coefficient a is a whole number over a. Newton's method lifts each
 * root modulo p to a modulus so large that this number can be read off. Nothing if a root modulo p is not simple.
 */
function liftedRoots(f: P, p: number, budget: Budget): Scalar[] | undefined {
  const coefficients = wholeCoefficients(f);
  const slopes = coefficients.slice(0, -1).map((coefficient, i) => coefficient.multiply(f.degree - i));
  const [lead, prime] = [coefficients[0], bigInt(p)];
  const starts = range(p)
    .map((x) => bigInt(x))
    .filter((x) => valueModulo(coefficients, x, prime).isZero());
  if (lead.isDivisibleBy(prime) || starts.some((x) => valueModulo(slopes, x, prime).isZero())) return undefined;
  // Cauchy's bound on the roots, times a, and times 2 for the sign.
  const bound = coefficients.reduce((total, coefficient) => total.add(coefficient.abs()), bigInt.zero).multiply(2);
  return starts.map((start) => {
    let [x, modulus] = [start, prime];
    while (modulus.leq(bound)) {
      modulus = modulus.square();
      const slope = valueModulo(slopes, x, modulus).add(modulus).modInv(modulus);
      x = x.subtract(valueModulo(coefficients, x, modulus).multiply(slope)).mod(modulus);
      budget.check();
    }
    const numerator = lead.multiply(x).mod(modulus).add(modulus).mod(modulus);
    const nearest = numerator.multiply(2).greater(modulus) ? numerator.subtract(modulus) : numerator;
    return RATIONALS.divide(RATIONALS.of(nearest), RATIONALS.of(lead));
  });
}

/** If no prime up to this serves, f most likely has a repeated factor. */
const LAST_PRIME_AS_GIVEN = 200;

function rationalCandidates(given: P, budget: Budget): Scalar[] {
  let f = given;
  for (let p = 2; ; p++) {
    if (p === LAST_PRIME_AS_GIVEN) f = divideBy(f, [gcdOf(f, derivativeOf(f), budget)], budget).quotients[0].monic();
    const candidates = bigInt(p).isPrime() ? liftedRoots(f, p, budget) : undefined;
    if (candidates) return candidates;
    budget.check();
  }
}

/** The roots in ascending order, and whether f has further roots in a larger field. f must not be 0. */
export function rootsOf(f: P, budget: Budget): { roots: Scalar[]; hasOthers: boolean } {
  const { ring } = f;
  const candidates =
    ring.field.characteristic > 0 ? rootsModulo(f.monic(), budget) : rationalCandidates(f.monic(), budget);
  let rest = f;
  const roots = candidates.filter((root) => {
    const factor = ring.gens()[0].subtract(ring.constant(root));
    const { degree } = rest;
    for (let step = divideBy(rest, [factor], budget); step.remainder.isZero; step = divideBy(rest, [factor], budget))
      rest = step.quotients[0];
    return rest.degree < degree;
  });
  roots.sort((a, b) => a.numerator.multiply(b.denominator).compare(b.numerator.multiply(a.denominator)));
  return { roots, hasOthers: rest.degree > 0 };
}

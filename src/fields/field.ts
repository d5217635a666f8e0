/** The fields that coefficients come from: the rationals ℚ, and the integers modulo a prime, GF(p). */

import bigInt, { type BigInteger } from "big-integer";
import { InputError, LimitError, quote } from "../support/errors.js";
import { grouped, LIMITS } from "../support/limits.js";

/** The denominator is positive. In GF(p) it is 1, and the numerator is from 0 to p − 1. */
export interface Scalar {
  readonly numerator: BigInteger;
  readonly denominator: BigInteger;
}

export interface Field {
  /** `Q`, or the prime. */
  readonly name: string;
  /** 0 for ℚ. */
  readonly characteristic: number;
  of(integer: bigint | number | BigInteger): Scalar;
  add(a: Scalar, b: Scalar): Scalar;
  negate(a: Scalar): Scalar;
  multiply(a: Scalar, b: Scalar): Scalar;
  divide(a: Scalar, b: Scalar): Scalar;
}

export const isZeroScalar = ({ numerator }: Scalar): boolean => numerator.isZero();

const whole = (numerator: BigInteger): Scalar => ({ numerator, denominator: bigInt.one });

const TOO_LARGE = bigInt(2).pow(Math.ceil(LIMITS.coefficientDigits * Math.log2(10)));

/** Euclid's algorithm ends at once when one number nearly divides the other, as denominators mostly do. The library's does not. */
export function gcd(first: BigInteger, second: BigInteger): BigInteger {
  let [a, b] = [first.abs(), second.abs()];
  while (!b.isZero()) {
    const rest = a.mod(b);
    a = b;
    b = rest;
  }
  return a;
}

export function lowestTerms({ numerator, denominator }: Scalar): Scalar {
  const common = denominator.isUnit() ? bigInt.one : gcd(numerator, denominator);
  const reduced = { numerator: numerator.divide(common), denominator: denominator.divide(common) };
  if (reduced.numerator.abs().lesser(TOO_LARGE) && reduced.denominator.lesser(TOO_LARGE)) return reduced;
  throw new LimitError("size", `stopped: a coefficient has grown past ${grouped(LIMITS.coefficientDigits)} digits`);
}

export function printScalar(scalar: Scalar): string {
  const { numerator, denominator } = lowestTerms(scalar);
  return denominator.isUnit() ? numerator.toString() : `${numerator}/${denominator}`;
}

/** Cancelling a fraction costs far more than adding or multiplying. So only a quotient is brought to lowest terms. */
export const RATIONALS: Field = {
  name: "Q",
  characteristic: 0,
  of: (integer) => whole(bigInt(integer as BigInteger)),
  add(a, b) {
    if (a.denominator.equals(b.denominator))
      return { numerator: a.numerator.add(b.numerator), denominator: a.denominator };
    const common = gcd(a.denominator, b.denominator);
    const [forA, forB] = [b.denominator.divide(common), a.denominator.divide(common)];
    return {
      numerator: a.numerator.multiply(forA).add(b.numerator.multiply(forB)),
      denominator: a.denominator.multiply(forA),
    };
  },
  negate: ({ numerator, denominator }) => ({ numerator: numerator.negate(), denominator }),
  multiply: (a, b) => ({
    numerator: a.numerator.multiply(b.numerator),
    denominator: a.denominator.multiply(b.denominator),
  }),
  divide(a, b) {
    const numerator = a.numerator.multiply(b.denominator);
    const denominator = a.denominator.multiply(b.numerator.abs());
    return lowestTerms({ numerator: b.numerator.isNegative() ? numerator.negate() : numerator, denominator });
  },
};

export function primeField(characteristic: number): Field {
  const p = bigInt(characteristic);
  const residue = (integer: BigInteger): Scalar => {
    const rest = integer.mod(p);
    return whole(rest.isNegative() ? rest.add(p) : rest);
  };
  return {
    name: String(characteristic),
    characteristic,
    of: (integer) => residue(bigInt(integer as BigInteger)),
    add: (a, b) => residue(a.numerator.add(b.numerator)),
    negate: (a) => residue(a.numerator.negate()),
    multiply: (a, b) => residue(a.numerator.multiply(b.numerator)),
    divide: (a, b) => residue(a.numerator.multiply(b.numerator.modInv(p))),
  };
}

const MAX_PRIME = 2 ** 31;

/** From `Q`, or from a prime. `QQ`, `0` and `GF(7)` will do as well. */
export function fieldOf(given: string | number | bigint): Field {
  const name = String(given)
    .trim()
    .replace(/^(?:GF|F)_?\(?(\d+)\)?$/i, "$1");
  if (/^(QQ?|ℚ|0)$/i.test(name)) return RATIONALS;
  if (!/^\d+$/.test(name))
    throw new InputError(`unknown field ${quote(name)}: expected Q for the rationals, or a prime such as 7`);
  if (Number(name) >= MAX_PRIME) throw new InputError(`a field's prime must be below 2^31, and ${quote(name)} is not`);
  if (!bigInt(name).isPrime())
    throw new InputError(`${name} is not a prime, so the integers modulo ${name} are no field`);
  return primeField(Number(name));
}

/** For a sentence: "the rationals" or "GF(7)". */
export const titleOfField = (name: string): string => (name === RATIONALS.name ? "the rationals" : `GF(${name})`);

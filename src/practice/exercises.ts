/** Seeded systems that are small enough to do by hand. Links name them by their seeds, so the recipe must not change. */

import type { RingElement } from "../anf/element.js";
import { ORDERS, type Order } from "../anf/monomial.js";
import { type Polynomial, Ring } from "../anf/polynomial.js";
import { FieldSystem, fieldBasis } from "../fields/basis.js";
import { printScalar } from "../fields/field.js";
import { type FieldPolynomial, FieldRing } from "../fields/polynomial.js";
import type { EngineEvent } from "../groebner/events.js";
import { InputError } from "../support/errors.js";
import { range, subsets } from "../support/lists.js";
import { Random } from "../support/random.js";

export interface Exercise {
  readonly variables: number;
  readonly seed: string;
  readonly order: Order;
  /** `Q` or a prime. Without it the exercise is Boolean. */
  readonly field?: string;
}

const NAMES = "abcdef";
const FIELD_NAMES = "xyzuvw";

/** Quadratics that use every variable and have a common zero. Neighbours overlap, so that there are pairs to reduce. */
function booleanExercise({ variables, seed, order }: Exercise): Polynomial[] {
  const ring = new Ring([...NAMES.slice(0, variables)], order);
  const random = new Random(`${variables} ${seed}`);
  const zero = Object.fromEntries(ring.variables.map((name) => [name, random.pick([0, 1] as const)]));
  const chain = random.shuffled(range(variables));
  const others = [...subsets(range(variables), 1), ...subsets(range(variables), 2)];
  const generators: Polynomial[] = [];
  while (generators.length < Math.max(2, variables - 1)) {
    const product = [chain[generators.length], chain[(generators.length + 1) % variables]];
    const tail = random.shuffled(others.filter((term) => term.length < 2 || term.some((v) => !product.includes(v))));
    const sum = ring.fromTerms([product, ...tail.slice(0, 1 + random.below(2))]);
    const f = sum.evaluate(zero) ? sum.add(ring.one) : sum;
    if (!generators.some((g) => g.equals(f))) generators.push(f);
  }
  return generators;
}

/** What a student can do by hand in ten minutes: so many reductions and steps of division, with such small polynomials. */
const BY_HAND = { reductions: 5, steps: 8, terms: 4, degree: 5, number: 12 };

const TOO_HARD = Symbol("too hard");

/** Whether the run adds an element and stays small, in every order. An exercise is the same system in all of them. */
function isForHand(system: FieldSystem): boolean {
  const isSmall = (p: FieldPolynomial): boolean =>
    p.terms.length <= BY_HAND.terms &&
    p.degree <= BY_HAND.degree &&
    p.terms.every(({ coefficient }) =>
      printScalar(coefficient)
        .split(/\D/)
        .every((digits) => Number(digits) <= Math.max(BY_HAND.number, p.ring.field.characteristic)),
    );
  return ORDERS.every((order) => {
    const seen = { select: 0, divide: 0, add: 0 };
    const observer = (event: EngineEvent<FieldPolynomial>): void => {
      if (event.type !== "select" && event.type !== "divide" && event.type !== "add") return;
      seen[event.type]++;
      if (
        seen.select > BY_HAND.reductions ||
        seen.divide > BY_HAND.steps ||
        !isSmall(event.type === "divide" ? event.result : event.polynomial)
      )
        throw TOO_HARD;
    };
    try {
      const { polynomials } = fieldBasis(system, { order, observer });
      return (
        seen.add > system.polynomials.length && seen.divide > 0 && polynomials.length > 1 && polynomials.every(isSmall)
      );
    } catch (thrown) {
      if (thrown === TOO_HARD) return false;
      throw thrown;
    }
  });
}

/** Two polynomials of two or three terms, drawn again and again until their run suits a student. */
function exerciseOverField({ variables, seed, order }: Exercise, field: string): FieldPolynomial[] {
  const ring = new FieldRing(field, [...FIELD_NAMES.slice(0, variables)], order);
  const random = new Random(`${variables} ${seed} ${ring.fieldName}`);
  const termOf = (degree: number, coefficient: number): FieldPolynomial =>
    range(degree).reduce((term) => term.multiply(random.pick(ring.gens())), ring.constant(ring.field.of(coefficient)));
  const randomPolynomial = (): FieldPolynomial => {
    const degree = 2 + random.below(2);
    const tail = range(1 + random.below(2)).map(() => termOf(random.below(degree), random.pick([1, -1, -1, 2, -2, 3])));
    return ring.sum([termOf(degree, random.pick([1, 1, 1, 2])), ...tail]);
  };
  for (;;) {
    const polynomials = [randomPolynomial(), randomPolynomial()];
    const usesAll = new Set(polynomials.flatMap((f) => f.variables)).size === variables;
    if (usesAll && polynomials.every((f) => f.terms.length > 1) && isForHand(new FieldSystem(ring, polynomials)))
      return polynomials;
  }
}

export function exerciseSystem(exercise: Exercise): RingElement[] {
  const { variables, field } = exercise;
  if (!Number.isInteger(variables) || variables < 2 || variables > NAMES.length)
    throw new InputError(`an exercise has from 2 to ${NAMES.length} variables`);
  return field === undefined ? booleanExercise(exercise) : exerciseOverField(exercise, field);
}

export const seedsOfSet = (seed: string, count: number): string[] =>
  range(count).map((i) => (i ? `${seed}-${i + 1}` : seed));

/** Whether a product of polynomials is 0 wherever one rule holds: by its truth table, by counting, or on its face. */

import type { CountForm, Form, TableForm } from "../anf/form.js";
import { type Arithmetic, areEqual, type Sum } from "./arithmetic.js";
import type { Given } from "./substitution.js";

/** A rule of the input, or an earlier step as the product of its factors. */
export type Premise = CountForm | TableForm | readonly Sum[];

const MAX_TABLE_VARIABLES = 16;

export function premiseOf(arithmetic: Arithmetic, form: Form): Premise {
  if (form.kind === "terms") return [arithmetic.ofTerms(form.terms)];
  if (form.kind !== "product") return form;
  return form.factors.map(({ variables, constant }) => [...(constant ? [0] : []), ...variables.map((v) => v + 1)]);
}

export function follows(arithmetic: Arithmetic, claim: readonly Sum[], premise: Premise, given: Given): boolean {
  // The claim fails only where all its factors are 1, so the short ones can be assumed to be.
  const long = claim.filter((factor) => !given.assume(factor, 1));
  if (given.isAbsurd) return true;
  const factors = long.map((factor) => given.substitute(factor));
  const variables = arithmetic.variablesOf(factors);

  /** Whether `isBroken` at each point of these variables at which the claim fails. */
  const isBrokenWhereClaimFails = (
    all: readonly number[],
    isBroken: (bitOf: (v: number) => number) => boolean,
  ): boolean => {
    if (all.length > MAX_TABLE_VARIABLES) return false;
    for (let point = 0; point < 1 << all.length; point++) {
      const bitOf = (v: number): number => (v < 0 ? 0 : (point >> all.indexOf(v)) & 1);
      arithmetic.budget.spend(50 + (factors[0]?.length ?? 0));
      if (factors.every((factor) => arithmetic.valueAt(factor, bitOf)) && !isBroken(bitOf)) return false;
    }
    return true;
  };

  if (!("kind" in premise)) {
    const own = premise.map((factor) => given.substitute(factor));
    const all = arithmetic.variablesOf([...own, ...factors]);
    if (factors.length === 1 && all.length > 4 && areEqual(factors[0], arithmetic.product(own))) return true;
    return isBrokenWhereClaimFails(all, (bitOf) => own.every((factor) => arithmetic.valueAt(factor, bitOf)));
  }
  const images = premise.variables.map((v) => given.imageOf(v));
  if (premise.kind === "table") {
    const all = [...new Set([...variables, ...images.map(([root]) => root)])].filter((v) => v >= 0);
    return isBrokenWhereClaimFails(all, (bitOf) => {
      const row = images.reduce((bits, [root, constant], i) => bits | ((bitOf(root) ^ constant) << i), 0);
      return premise.shape.table.at(row) === 1;
    });
  }

  const count = countUnder(premise, images);
  if (factors.length === 1 && variables.length > 4 && isBitOfCount(arithmetic, factors[0], count)) return true;
  // Bit s of `sums` says whether the variables outside the claim can add up to s.
  let sums = 1n;
  for (const { variable, weight } of count.summands) if (!variables.includes(variable)) sums |= sums << BigInt(weight);
  const inside = count.summands.filter(({ variable }) => variables.includes(variable));
  return isBrokenWhereClaimFails(variables, (bitOf) => {
    const total = inside.reduce((soFar, { variable, weight, flip }) => soFar + weight * (bitOf(variable) ^ flip), 0);
    const least = Math.max(0, count.min - total);
    return count.max - total < least || BigInt.asUintN(count.max - total - least + 1, sums >> BigInt(least)) === 0n;
  });
}

/** min ≤ Σ weight·(variable + flip) ≤ max, in whole numbers with positive weights. */
interface Count {
  readonly summands: readonly { variable: number; weight: number; flip: number }[];
  readonly min: number;
  readonly max: number;
}

function countUnder({ weights, min, max }: CountForm, images: readonly (readonly [number, number])[]): Count {
  const merged = new Map<number, number>();
  let offset = 0;
  for (const [i, [root, constant]] of images.entries()) {
    offset += constant * weights[i];
    if (root >= 0) merged.set(root, (merged.get(root) ?? 0) + (constant ? -weights[i] : weights[i]));
  }
  for (const weight of merged.values()) offset += Math.min(weight, 0);
  const summands = [...merged].map(([variable, weight]) => ({
    variable,
    weight: Math.abs(weight),
    flip: Number(weight < 0),
  }));
  const most = summands.reduce((total, { weight }) => total + weight, 0);
  return { summands, min: Math.max(min - offset, 0), max: Math.min(max - offset, most) };
}

/** By Lucas's theorem e_w, for w a power of 2, is the bit w of the number of ones; and likewise of the zeros. */
function isBitOfCount(arithmetic: Arithmetic, f: Sum, { summands, min, max }: Count): boolean {
  for (let w = 1; w <= 2 * arithmetic.degree(f) && min === max; w *= 2) {
    for (const ofZeros of [0, 1]) {
      const literals = summands.flatMap(({ variable, weight, flip }) =>
        new Array<Sum>(weight).fill(flip ^ ofZeros ? [0, variable + 1] : [variable + 1]),
      );
      let e: Sum[] = [[0], ...new Array<Sum>(w).fill([])];
      for (const literal of literals) {
        const before = e;
        e = before.map((sum, k) =>
          k === 0 ? sum : arithmetic.add([sum, arithmetic.multiply(literal, before[k - 1])]),
        );
      }
      const bit = (ofZeros ? literals.length - min : min) & w;
      if (areEqual(f, arithmetic.add([e[w], bit ? [0] : []]))) return true;
    }
  }
  return false;
}

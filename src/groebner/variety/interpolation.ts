/** A reduced basis by linear algebra in the quotient ring: the walk of FGLM, and of Buchberger and Möller. */

import { bitAt, firstBit, flipBit, setBits, wordsFor, xorInto } from "../../anf/bits.js";
import { LARGEST_FIRST, type Monomial, multiplyMonomials, type Order } from "../../anf/monomial.js";
import type { Terms } from "../../anf/terms.js";
import type { Budget } from "../../support/budget.js";
import { Heap } from "../../support/heap.js";

/** The quotient ring, with its members as vectors of bits. */
export interface VectorSpace {
  readonly words: number;
  readonly budget: Budget;
  one(): Int32Array;
  timesVariable(vector: Int32Array, variable: number): Int32Array;
}

/** The functions on some points: the quotient by the ideal of those points. A product is an AND. */
export function functionsOn<P>(
  points: readonly P[],
  valueAt: (point: P, variable: number) => number,
  budget: Budget,
): VectorSpace {
  const words = wordsFor(points.length);
  const vectorOf = (isOne: (point: P) => number): Int32Array => {
    const vector = new Int32Array(words);
    for (let i = 0; i < points.length; i++) if (isOne(points[i])) flipBit(vector, i);
    return vector;
  };
  const variables: Int32Array[] = [];
  return {
    words,
    budget,
    one: () => vectorOf(() => 1),
    timesVariable(vector, v) {
      variables[v] ??= vectorOf((point) => valueAt(point, v));
      return vector.map((word, i) => word & variables[v][i]);
    },
  };
}

/**
 * Walks the monomials upwards in the new order. One whose normal form depends on earlier ones leads an element.
 * In an order by degree, `maxDegree` cuts the basis to its elements of at most that degree.
 */
export function fglm(quotient: VectorSpace, variableCount: number, order: Order, maxDegree = Infinity): Terms[] {
  const compare = LARGEST_FIRST[order];
  const basis: Terms[] = [];
  const standard: Monomial[] = [];
  const isStandard = new Set<number | string>();
  const keyOf = (monomial: Monomial, without = -1): number | string =>
    variableCount > 30
      ? monomial.filter((_, i) => i !== without).join()
      : monomial.reduce((mask, v, i) => (i === without ? mask : mask | (1 << v)), 0);
  /** Independent vectors, and for each the new standard monomials whose normal forms sum to it. */
  const echelon: { pivot: number; vector: Int32Array; recipe: Int32Array }[] = [];
  const candidates = new Heap<{ monomial: Monomial; normalForm(): Int32Array }>(
    (a, b) => compare(a.monomial, b.monomial) > 0,
  );
  candidates.push({ monomial: [], normalForm: () => quotient.one() });

  for (let candidate = candidates.pop(); candidate; candidate = candidates.pop()) {
    const { monomial } = candidate;
    quotient.budget.spend(100);
    if (!monomial.every((_, i) => i === 0 || isStandard.has(keyOf(monomial, i)))) continue;
    quotient.budget.spend(echelon.length * quotient.words);
    const normalForm = candidate.normalForm();
    const vector = normalForm.slice();
    const recipe = new Int32Array(quotient.words);
    for (const row of echelon) {
      if (!bitAt(vector, row.pivot)) continue;
      xorInto(vector, row.vector);
      xorInto(recipe, row.recipe);
    }
    const pivot = firstBit(vector);
    if (pivot < 0) {
      const tail = setBits(recipe).map((i) => standard[i]);
      basis.push([monomial, ...tail.reverse()]);
      continue;
    }
    flipBit(recipe, standard.push(monomial) - 1);
    isStandard.add(keyOf(monomial));
    echelon.push({ pivot, vector, recipe });
    if (monomial.length === maxDegree) continue;
    // Each monomial is reached once, from the one without its first variable.
    for (let v = 0; v < (monomial[0] ?? variableCount); v++) {
      // In an order by degree, all variables have had their turn before any product.
      if (monomial.length > (order === "lex" ? Infinity : 1) && !isStandard.has(keyOf([v]))) continue;
      candidates.push({
        monomial: multiplyMonomials([v], monomial),
        normalForm: () => quotient.timesVariable(normalForm, v),
      });
    }
  }
  return basis;
}

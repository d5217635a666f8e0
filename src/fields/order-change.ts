/**
 * The change of order of Faugère, Gianni, Lazard and Mora, for an ideal with finitely many solutions. In lex, Buchberger's
 * algorithm meets huge coefficients, and it is far quicker to convert a basis in degrevlex.
 *
 * It goes through the monomials from the smallest up. If the normal form of one is a combination of the earlier normal
 * forms, that combination is an element of the new basis.
 */

import type { Budget } from "../support/budget.js";
import { Heap } from "../support/heap.js";
import { byLead } from "./buchberger.js";
import { divideBy } from "./division.js";
import type { FieldPolynomial, FieldRing } from "./polynomial.js";

type P = FieldPolynomial;

/** A polynomial of the new ring, and its normal form in the old one. */
interface Row {
  readonly polynomial: P;
  readonly normalForm: P;
}

export function convertBasis(basis: readonly P[], from: FieldRing, to: FieldRing, budget: Budget): P[] {
  const converted: P[] = [];
  /** By the leading monomial of the normal form. */
  const pivots = new Map<string, Row>();
  const pivotFor = ({ terms }: P): Row | undefined => pivots.get(terms[0]?.exponents.join());
  const waiting = new Heap<Row>((a, b) => byLead(a.polynomial, b.polynomial) < 0);
  waiting.push({ polynomial: to.one, normalForm: from.one });
  for (let next = waiting.pop(), last = to.zero; next; last = next.polynomial, next = waiting.pop()) {
    const monomial = next.polynomial;
    if (monomial.equals(last) || converted.some((g) => g.divides(monomial))) continue;
    const { remainder } = divideBy(next.normalForm, basis, budget);
    let { polynomial, normalForm } = { polynomial: monomial, normalForm: remainder };
    for (let pivot = pivotFor(normalForm); pivot; pivot = pivotFor(normalForm)) {
      const factor = normalForm.over(pivot.normalForm);
      normalForm = normalForm.subtract(factor.multiply(pivot.normalForm));
      polynomial = polynomial.subtract(to.adopt(factor).multiply(pivot.polynomial));
      budget.spend(10_000);
    }
    if (normalForm.isZero) {
      converted.push(polynomial.monic());
      continue;
    }
    pivots.set(normalForm.terms[0].exponents.join(), {
      polynomial: polynomial.cancelled(),
      normalForm: normalForm.cancelled(),
    });
    for (const name of to.variables)
      waiting.push({
        polynomial: to.variable(name).multiply(monomial),
        normalForm: from.variable(name).multiply(remainder.cancelled()),
      });
  }
  return converted;
}

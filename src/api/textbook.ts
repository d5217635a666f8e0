/** The exercises that courses set. They work alike in every ring. */

import type { AnyRing, RingElement } from "../anf/element.js";
import type { Order } from "../anf/monomial.js";
import { type Division, divideBy } from "../fields/division.js";
import { type BasisCheck, checkList, sPolynomial } from "../fields/s-polynomial.js";
import { Budget, type BudgetOptions } from "../support/budget.js";
import { InputError } from "../support/errors.js";
import { admitted, guarded } from "./guard.js";

/** Polynomials in a given order: a list, or a system. */
export type List<P> = readonly P[] | { readonly ring: AnyRing<P>; readonly polynomials: readonly P[] };

export interface ListOptions extends BudgetOptions {
  /** By default the ring's own order. */
  readonly order?: Order;
}

/** The list's ring in the order that is asked for, and the polynomials as its members. */
export function inOrder<P extends RingElement>(
  list: List<P>,
  order?: Order,
  fallback?: P,
): { ring: AnyRing<P>; polynomials: P[] } {
  const [own, given] = "ring" in list ? [list.ring, list.polynomials] : [(list[0] ?? fallback)?.ring, list];
  if (!own || given.some((f) => f?.ring?.fieldName !== own.fieldName))
    throw new InputError("expected a list of polynomials of one ring: make them with ring.parse");
  const ring = own.withOrder(order ?? own.order);
  return { ring, polynomials: given.map((f) => ring.adopt(f)) };
}

/** The textbook's division, always by the first of the divisors whose leading term divides. */
export function divide<P extends RingElement>(dividend: P, divisors: List<P>, options: ListOptions = {}): Division<P> {
  const { ring, polynomials } = inOrder(divisors, options.order, dividend);
  return guarded(() => divideBy(ring.adopt(dividend), polynomials, new Budget(admitted(options))));
}

/** Whether the list is a Gröbner basis as it stands, and whether it is minimal and reduced. */
export const checkBasis = <P extends RingElement>(list: List<P>, options: ListOptions = {}): BasisCheck<P> =>
  guarded(() => checkList(inOrder(list, options.order).polynomials, new Budget(admitted(options))));

export function sPolynomialOf<P extends RingElement>(f: P, g: P): P {
  if (f.isZero || g.isZero) throw new InputError("the polynomial 0 has no leading term, and so no S-polynomial");
  return sPolynomial(f, f.ring.adopt(g));
}

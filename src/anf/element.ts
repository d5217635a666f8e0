/** What the textbook's algorithms ask of a polynomial. Both Boolean polynomials and those over a field offer it. */

import type { Order } from "./monomial.js";

export interface RingElement {
  readonly ring: AnyRing<this>;
  readonly isZero: boolean;
  readonly isOne: boolean;
  readonly degree: number;
  /** The leading term, with its coefficient. */
  readonly lead: this;
  /** The leading term without its coefficient. */
  readonly leadMonomial: this;
  /** All but the leading term. */
  readonly tail: this;
  /** The terms, the leading one first. */
  readonly summands: readonly this[];
  add(other: this): this;
  subtract(other: this): this;
  multiply(other: this): this;
  equals(other: this): boolean;
  /** These three look only at the leading terms. */
  divides(other: this): boolean;
  over(divisor: this): this;
  lcm(other: this): this;
}

export interface AnyRing<P = RingElement> {
  readonly variables: readonly string[];
  readonly order: Order;
  /** `Q` or a prime. The Boolean ring has `Boolean`. */
  readonly fieldName: string;
  readonly zero: P;
  readonly one: P;
  gens(): P[];
  parse(text: string): P;
  adopt(polynomial: P): P;
  sum(polynomials: readonly P[]): P;
  withOrder(order: Order): AnyRing<P>;
}

export const BOOLEAN = "Boolean";

export const isBoolean = ({ fieldName }: Pick<AnyRing, "fieldName">): boolean => fieldName === BOOLEAN;

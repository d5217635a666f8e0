/** Polynomials over a field, in which powers and coefficients count. */

import type { Order } from "../anf/monomial.js";
import { Ring } from "../anf/polynomial.js";
import { Budget } from "../support/budget.js";
import { at, InputError, quote } from "../support/errors.js";
import { grouped, LIMITS } from "../support/limits.js";
import type { Expression } from "../syntax/expression.js";
import {
  COMPARE,
  dividesExponents,
  type Exponents,
  lcmOfExponents,
  overExponents,
  timesExponents,
  totalDegree,
} from "./exponents.js";
import { type Field, fieldOf, isZeroScalar, lowestTerms, printScalar, type Scalar, titleOfField } from "./field.js";
import { factorsAmong, typedExpression } from "./typed.js";

export interface Term {
  readonly coefficient: Scalar;
  readonly exponents: Exponents;
}

/** k[variables] for the field k, with a monomial order in which the first variable is the largest. */
export class FieldRing {
  readonly variables: readonly string[];
  readonly order: Order;
  /** Internal. */
  readonly field: Field;
  /** It checks the names, and finds their indices. */
  private readonly names: Ring;

  /** `field` is `"Q"` or a prime. */
  constructor(field: string | number, variables: readonly string[], order: Order = "deglex") {
    if (variables.length > LIMITS.fieldVariables)
      throw new InputError(
        `a system over a field may have ${LIMITS.fieldVariables} variables, and this one has ${grouped(variables.length)}`,
      );
    this.field = fieldOf(field);
    this.names = new Ring(variables, order);
    this.variables = this.names.variables;
    this.order = order;
  }

  get fieldName(): string {
    return this.field.name;
  }

  get zero(): FieldPolynomial {
    return new FieldPolynomial(this, []);
  }

  get one(): FieldPolynomial {
    return this.constant(this.field.of(1));
  }

  indexOf(name: string): number {
    return this.names.indexOf(name);
  }

  constant(coefficient: Scalar): FieldPolynomial {
    return this.fromTerms([{ coefficient, exponents: this.variables.map(() => 0) }]);
  }

  monomial(exponents: Exponents): FieldPolynomial {
    return new FieldPolynomial(this, [{ coefficient: this.field.of(1), exponents }]);
  }

  variable(name: string): FieldPolynomial {
    const index = this.indexOf(name);
    return this.monomial(this.variables.map((_, i) => Number(i === index)));
  }

  gens(): FieldPolynomial[] {
    return this.variables.map((name) => this.variable(name));
  }

  /** Reads a polynomial as a student would type it, such as `x^2y - 3/2*z`. */
  parse(text: string): FieldPolynomial {
    return this.evaluate(typedExpression(text, (word) => factorsAmong(this.variables, word)));
  }

  /** Internal: multiplies an expression out. */
  evaluate(expression: Expression, budget = new Budget()): FieldPolynomial {
    const expanded = (part: Expression): FieldPolynomial => this.evaluate(part, budget);
    switch (expression.type) {
      case "number":
        return this.constant(lowestTerms(this.field.of(expression.value)));
      case "variable":
        return at(expression, () => this.variable(expression.name));
      case "sum":
        return this.sum(expression.parts.map(expanded));
      case "product":
        return expression.parts.map(expanded).reduce((f, g) => checkedProduct(f, g, budget));
      case "power":
        return checkedPower(expanded(expression.base), expression.exponent, budget);
      case "inverse":
        return at(expression, () => inverseOf(expanded(expression.base)));
    }
  }

  /** Sorts the terms, and collects those with the same monomial. */
  fromTerms(terms: readonly Term[]): FieldPolynomial {
    const compare = COMPARE[this.order];
    const collected: Term[] = [];
    for (const term of terms.toSorted((s, t) => compare(t.exponents, s.exponents))) {
      const last = collected.at(-1);
      if (last && compare(last.exponents, term.exponents) === 0)
        collected[collected.length - 1] = { ...term, coefficient: this.field.add(last.coefficient, term.coefficient) };
      else collected.push(term);
    }
    return new FieldPolynomial(
      this,
      collected.filter(({ coefficient }) => !isZeroScalar(coefficient)),
    );
  }

  sum(polynomials: readonly FieldPolynomial[]): FieldPolynomial {
    return this.fromTerms(polynomials.flatMap((polynomial) => this.adopt(polynomial).terms));
  }

  withOrder(order: Order): FieldRing {
    return order === this.order ? this : new FieldRing(this.fieldName, this.variables, order);
  }

  /** The same polynomial as a member of this ring, which must have its field and the variables that it uses. */
  adopt(polynomial: FieldPolynomial): FieldPolynomial {
    const { ring } = polynomial;
    if (ring === this) return polynomial;
    if (ring?.fieldName !== this.fieldName)
      throw new InputError(`expected a polynomial over ${titleOfField(this.fieldName)}`);
    for (const name of polynomial.variables) this.indexOf(name);
    const sources = this.variables.map((name) => ring.variables.indexOf(name));
    return this.fromTerms(
      polynomial.terms.map((term) => ({ ...term, exponents: sources.map((i) => term.exponents[i] ?? 0) })),
    );
  }
}

/** An immutable polynomial over a field. Make one through its `FieldRing`. */
export class FieldPolynomial {
  constructor(
    readonly ring: FieldRing,
    /** Internal. The leading term comes first, and no coefficient is 0. */
    readonly terms: readonly Term[],
  ) {}

  get isZero(): boolean {
    return this.terms.length === 0;
  }

  get isOne(): boolean {
    return this.degree === 0 && this.equals(this.ring.one);
  }

  /** The total degree; -1 for the zero polynomial. */
  get degree(): number {
    return this.terms.reduce((most, { exponents }) => Math.max(most, totalDegree(exponents)), -1);
  }

  /** The names of the variables that occur, the largest first. */
  get variables(): string[] {
    return this.ring.variables.filter((_, i) => this.terms.some(({ exponents }) => exponents[i] > 0));
  }

  get lead(): FieldPolynomial {
    return new FieldPolynomial(this.ring, this.terms.slice(0, 1));
  }

  get leadMonomial(): FieldPolynomial {
    return this.isZero ? this : this.ring.monomial(this.terms[0].exponents);
  }

  get tail(): FieldPolynomial {
    return new FieldPolynomial(this.ring, this.terms.slice(1));
  }

  get summands(): FieldPolynomial[] {
    return this.terms.map((term) => new FieldPolynomial(this.ring, [term]));
  }

  /** Merges the two lists of terms, which are both in order. */
  add(other: FieldPolynomial): FieldPolynomial {
    const { field, order } = this.ring;
    const [f, g] = [this.terms, this.ring.adopt(other).terms];
    const terms: Term[] = [];
    let [i, j] = [0, 0];
    const compare = COMPARE[order];
    while (i < f.length && j < g.length) {
      const side = compare(f[i].exponents, g[j].exponents);
      if (side !== 0) terms.push(side > 0 ? f[i++] : g[j++]);
      else {
        const { exponents } = f[i];
        const coefficient = field.add(f[i++].coefficient, g[j++].coefficient);
        if (!isZeroScalar(coefficient)) terms.push({ coefficient, exponents });
      }
    }
    while (i < f.length) terms.push(f[i++]);
    while (j < g.length) terms.push(g[j++]);
    return new FieldPolynomial(this.ring, terms);
  }

  subtract(other: FieldPolynomial): FieldPolynomial {
    const { ring } = this;
    const negated = ring
      .adopt(other)
      .terms.map(({ coefficient, exponents }) => ({ coefficient: ring.field.negate(coefficient), exponents }));
    return this.add(new FieldPolynomial(ring, negated));
  }

  multiply(other: FieldPolynomial): FieldPolynomial {
    const { ring } = this;
    const multipleBy = (s: Term): Term[] =>
      ring.adopt(other).terms.map((t) => ({
        coefficient: ring.field.multiply(s.coefficient, t.coefficient),
        exponents: timesExponents(s.exponents, t.exponents),
      }));
    // Multiplying by one term keeps the order. That is what makes it a monomial order.
    return this.terms.length === 1
      ? new FieldPolynomial(ring, multipleBy(this.terms[0]))
      : ring.fromTerms(this.terms.flatMap(multipleBy));
  }

  /** Internal: the same polynomial with its fractions in lowest terms, which keeps further work small. */
  cancelled(): FieldPolynomial {
    return new FieldPolynomial(
      this.ring,
      this.terms.map((term) => ({ ...term, coefficient: lowestTerms(term.coefficient) })),
    );
  }

  /** The polynomial divided by its leading coefficient. */
  monic(): FieldPolynomial {
    const { ring, terms } = this;
    return new FieldPolynomial(
      ring,
      terms.map(({ coefficient, exponents }) => ({
        coefficient: ring.field.divide(coefficient, terms[0].coefficient),
        exponents,
      })),
    );
  }

  equals(other: FieldPolynomial): boolean {
    return this.subtract(other).isZero;
  }

  divides(other: FieldPolynomial): boolean {
    return dividesExponents(this.terms[0].exponents, other.terms[0].exponents);
  }

  over(divisor: FieldPolynomial): FieldPolynomial {
    const [[s], [t]] = [this.terms, divisor.terms];
    const coefficient = this.ring.field.divide(s.coefficient, t.coefficient);
    return new FieldPolynomial(this.ring, [{ coefficient, exponents: overExponents(s.exponents, t.exponents) }]);
  }

  lcm(other: FieldPolynomial): FieldPolynomial {
    return this.ring.monomial(lcmOfExponents(this.terms[0].exponents, other.terms[0].exponents));
  }

  toString(): string {
    return joinedTerms(this.terms.map((term) => writtenTerm(term, this.ring.variables)));
  }

  toJSON(): string {
    return this.toString();
  }
}

/** A term as `-3/2*x^2*y`. */
export function writtenTerm({ coefficient, exponents }: Term, names: readonly string[]): string {
  const powers = exponents.flatMap((exponent, i) =>
    exponent === 0 ? [] : exponent === 1 ? names[i] : `${names[i]}^${exponent}`,
  );
  return [printScalar(coefficient), ...powers].join("*").replace(/^(-?)1\*/, "$1");
}

/** Terms that may start with a minus sign, as a sum. */
export const joinedTerms = (terms: readonly string[]): string =>
  terms.map((term, i) => (i === 0 ? term : term.startsWith("-") ? `- ${term.slice(1)}` : `+ ${term}`)).join(" ") || "0";

function checkedProduct(f: FieldPolynomial, g: FieldPolynomial, budget: Budget): FieldPolynomial {
  const size = f.terms.length * g.terms.length;
  if (size > LIMITS.productTerms)
    throw new InputError(`multiplying this out would take over ${grouped(LIMITS.productTerms)} terms at once`);
  budget.spend(100 * size);
  const product = f.multiply(g).cancelled();
  if (product.terms.some(({ exponents }) => exponents.some((exponent) => exponent > LIMITS.exponent)))
    throw new InputError(`an exponent may be at most ${grouped(LIMITS.exponent)}`);
  return product;
}

function checkedPower(f: FieldPolynomial, exponent: bigint, budget: Budget): FieldPolynomial {
  if (exponent > LIMITS.exponent) throw new InputError(`an exponent may be at most ${grouped(LIMITS.exponent)}`);
  if (exponent === 0n) return f.ring.one;
  const half = checkedPower(f, exponent / 2n, budget);
  const square = checkedProduct(half, half, budget);
  return exponent % 2n === 1n ? checkedProduct(square, f, budget) : square;
}

function inverseOf(f: FieldPolynomial): FieldPolynomial {
  const { characteristic } = f.ring.field;
  if (f.isZero)
    throw new InputError(
      `this divides by zero${characteristic > 0 ? `, since the divisor is 0 modulo ${characteristic}` : ""}`,
    );
  if (f.degree > 0)
    throw new InputError(`this divides by ${quote(String(f))}, but a polynomial may only be divided by a number`);
  return f.ring.one.over(f);
}

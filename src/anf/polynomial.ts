import { InputError, oneOf, quote } from "../support/errors.js";
import { cancelPairs, sortedDistinct, symmetricDifference } from "../support/lists.js";
import { BOOLEAN } from "./element.js";
import { UNKNOWN } from "./literal.js";
import { divides, LARGEST_FIRST, type Monomial, multiplyMonomials, ORDERS, type Order } from "./monomial.js";
import { isVariableName, readMonomials } from "./parse.js";
import { degreeOfTerms, evaluateTerms, multiplyTerms, printTerms, type Terms, variablesOfTerms } from "./terms.js";

export type Bit = 0 | 1;
export type Assignment = Record<string, Bit>;

/** GF(2)[variables] / (x² + x), with a monomial order in which the first variable is the largest. */
export class Ring {
  /** Internal, as is `sum`. */
  readonly fieldName: string = BOOLEAN;
  readonly variables: readonly string[];
  readonly order: Order;
  private readonly indices = new Map<string, number>();

  constructor(variables: readonly string[], order: Order = "deglex") {
    this.variables = [...variables];
    this.order = oneOf("order", order, ORDERS);
    for (const name of variables) {
      if (!isVariableName(name)) {
        throw new InputError(
          `${quote(name)} is not a variable name: expected a letter, then letters, digits or _, and perhaps [1,2]`,
        );
      }
      if (this.indices.has(name)) throw new InputError(`the variable ${name} is listed twice`);
      this.indices.set(name, this.indices.size);
    }
  }

  get zero(): Polynomial {
    return this.fromTerms([]);
  }

  get one(): Polynomial {
    return this.fromTerms([[]]);
  }

  indexOf(name: string): number {
    const index = this.indices.get(name);
    if (index === undefined) throw new InputError(`${quote(name)} is not one of the variables`);
    return index;
  }

  variable(name: string): Polynomial {
    return this.fromTerms([[this.indexOf(name)]]);
  }

  /** All the variables as polynomials, as in `const [a, b, c] = ring.gens()`. */
  gens(): Polynomial[] {
    return this.variables.map((_, v) => new Polynomial(this, [[v]]));
  }

  /** Reads a polynomial, such as `a*(b + 1) + c`. */
  parse(text: string): Polynomial {
    return this.fromTerms(readMonomials(text, (name) => this.indexOf(name)));
  }

  /** The sum of monomials, each a list of variable indices. */
  fromTerms(terms: Terms): Polynomial {
    if (!Array.isArray(terms)) throw new InputError("expected a list of terms");
    const { length } = this.variables;
    const monomials = Array.from(terms, (term: unknown, i) => {
      if (Array.isArray(term) && Array.from(term).every((v) => Number.isInteger(v) && v >= 0 && v < length)) {
        return sortedDistinct(term.slice());
      }
      throw new InputError(`term ${i + 1} is not a list of whole numbers below ${length}, the number of variables`);
    });
    return new Polynomial(this, cancelPairs(monomials, LARGEST_FIRST[this.order]));
  }

  sum(polynomials: readonly Polynomial[]): Polynomial {
    return this.fromTerms(polynomials.flatMap((polynomial) => this.adopt(polynomial).terms));
  }

  withOrder(order: Order): Ring {
    return order === this.order ? this : new Ring(this.variables, order);
  }

  /** The same polynomial as a member of this ring, which must have the variables that it uses. */
  adopt(polynomial: Polynomial): Polynomial {
    if (polynomial.ring === this) return polynomial;
    const names = polynomial.ring.variables;
    return this.fromTerms(polynomial.terms.map((term) => sortedDistinct(term.map((v) => this.indexOf(names[v])))));
  }
}

/** An immutable Boolean polynomial. Make one through its `Ring`. */
export class Polynomial {
  constructor(
    readonly ring: Ring,
    /** Distinct monomials, the leading one first. */
    readonly terms: readonly Monomial[],
  ) {}

  get isZero(): boolean {
    return this.terms.length === 0;
  }

  get isOne(): boolean {
    return this.terms.length === 1 && this.terms[0].length === 0;
  }

  /** -1 for the zero polynomial. */
  get degree(): number {
    return degreeOfTerms(this.terms);
  }

  /** The names of the variables that occur, the largest first. */
  get variables(): string[] {
    return variablesOfTerms(this.terms).map((v) => this.ring.variables[v]);
  }

  /** The leading monomial as a polynomial; zero for zero. */
  get lead(): Polynomial {
    return new Polynomial(this.ring, this.terms.slice(0, 1));
  }

  add(other: Polynomial): Polynomial {
    const { ring } = this;
    return new Polynomial(ring, symmetricDifference(this.terms, ring.adopt(other).terms, LARGEST_FIRST[ring.order]));
  }

  // From here to `lcm` the members are internal. They let the textbook's algorithms run on Boolean polynomials too.

  get leadMonomial(): Polynomial {
    return this.lead;
  }

  get tail(): Polynomial {
    return new Polynomial(this.ring, this.terms.slice(1));
  }

  get summands(): Polynomial[] {
    return this.terms.map((term) => new Polynomial(this.ring, [term]));
  }

  subtract(other: Polynomial): Polynomial {
    return this.add(other);
  }

  divides(other: Polynomial): boolean {
    return divides(this.terms[0], other.terms[0]);
  }

  over(divisor: Polynomial): Polynomial {
    return new Polynomial(this.ring, [this.terms[0].filter((v) => !divisor.terms[0].includes(v))]);
  }

  lcm(other: Polynomial): Polynomial {
    return new Polynomial(this.ring, [multiplyMonomials(this.terms[0], other.terms[0])]);
  }

  multiply(other: Polynomial): Polynomial {
    return this.ring.fromTerms(multiplyTerms(this.terms, this.ring.adopt(other).terms));
  }

  equals(other: Polynomial): boolean {
    return this.add(other).isZero;
  }

  /** Replaces the named variables, all at once, by values or polynomials. */
  substitute(images: Readonly<Record<string, Bit | Polynomial>>): Polynomial {
    const { ring } = this;
    const replaced = new Map<number, Terms>();
    for (const [name, image] of Object.entries(images)) {
      const polynomial = image instanceof Polynomial ? ring.adopt(image) : image ? ring.one : ring.zero;
      replaced.set(ring.indexOf(name), polynomial.terms);
    }
    const imageOf = (term: Monomial): Terms =>
      term.reduce<Terms>((product, v) => multiplyTerms(product, replaced.get(v) ?? [[v]]), [[]]);
    return ring.fromTerms(this.terms.flatMap(imageOf));
  }

  evaluate(assignment: Readonly<Assignment>): Bit {
    const values = new Uint8Array(this.ring.variables.length);
    for (const name of this.variables) {
      if (!Object.hasOwn(assignment, name)) throw new InputError(`no value was given for ${name}`);
      values[this.ring.indexOf(name)] = assignment[name];
    }
    return evaluateTerms(this.terms, values) as Bit;
  }

  toString(): string {
    return printTerms(this.terms, this.ring.variables);
  }

  toJSON(): string {
    return this.toString();
  }
}

export function assignmentOf(names: readonly string[], values: ArrayLike<number>): Assignment {
  // With no prototype, an object is a hash table from the start, and `__proto__` is a name like any other.
  const assignment = Object.create(null);
  for (let v = 0; v < names.length; v++) if (values[v] !== UNKNOWN) assignment[names[v]] = values[v];
  return Object.setPrototypeOf(assignment, Object.prototype);
}

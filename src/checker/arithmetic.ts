/** Plain arithmetic in GF(2)[x]/(x² + x). It shares no code with the engine, so that one fault cannot fool both. */

import type { Budget } from "../support/budget.js";
import { LimitError, quote } from "../support/errors.js";

/** The numbers of its monomials, ascending and without repeats. Number 0 is the monomial 1. */
export type Sum = readonly number[];

/** A step does not hold. The message says why. */
export class Rejection extends Error {}

/** No honest proof comes near this, and a dishonest one must not fill the memory. */
const MAX_MONOMIALS = 5_000_000;

const [ODD, MET] = [1, 2];

export class Arithmetic {
  /** By number, the variables of each monomial met so far, ascending. Variable v is monomial v + 1. */
  readonly monomials: (readonly number[])[] = [[]];
  private readonly numbers = new Map<string, number>();
  private readonly byText = new Map<string, number>([["1", 0]]);
  private products = new Map<number, number>();
  /** Scratch, by monomial. All 0 between sums. */
  private states = new Uint8Array(1024);

  constructor(
    names: readonly string[],
    readonly budget: Budget,
  ) {
    for (const name of names) this.byText.set(name, this.monomials.push([this.monomials.length - 1]) - 1);
  }

  private monomial(factors: readonly number[]): number {
    const variables = [...new Set(factors)].sort((a, b) => a - b);
    if (variables.length < 2) return (variables[0] ?? -1) + 1;
    const key = variables.join();
    if (this.monomials.length > MAX_MONOMIALS)
      throw new LimitError("size", "stopped: the proof has too many monomials");
    if (!this.numbers.has(key)) this.numbers.set(key, this.monomials.push(variables) - 1);
    return this.numbers.get(key) as number;
  }

  /** Equal monomials cancel in pairs, whatever their order. */
  add(lists: readonly (readonly number[])[]): Sum {
    if (this.states.length < this.monomials.length) this.states = new Uint8Array(2 * this.monomials.length);
    const { states } = this;
    const met: number[] = [];
    for (const list of lists) {
      this.budget.spend(list.length);
      for (let i = 0; i < list.length; i++) {
        if (states[list[i]] === 0) met.push(list[i]);
        states[list[i]] = (states[list[i]] ^ ODD) | MET;
      }
    }
    const odd = met.filter((monomial) => states[monomial] & ODD);
    for (const monomial of met) states[monomial] = 0;
    return odd.every((monomial, i) => i === 0 || odd[i - 1] < monomial) ? odd : odd.sort((a, b) => a - b);
  }

  ofTerms(terms: readonly (readonly number[])[]): Sum {
    return this.add([terms.map((term) => this.monomial(term))]);
  }

  /** Reads `a*b + c + 1`, or `0`. */
  parse(text: unknown): Sum {
    if (typeof text !== "string") throw new Rejection("a polynomial must be a string");
    this.budget.spend(text.length);
    const variableOf = (name: string): number => {
      const monomial = this.byText.get(name.trim());
      if (!monomial) throw new Rejection(`${quote(name.trim())} is not a variable of this input`);
      return monomial - 1;
    };
    const termOf = (term: string): number => {
      if (this.byText.has(term)) return this.byText.get(term) as number;
      const monomial = this.monomial(term.split("*").map(variableOf));
      if (this.byText.size < MAX_MONOMIALS) this.byText.set(term, monomial);
      return monomial;
    };
    return text.trim() === "0" ? [] : this.add([text.split("+").map((term) => termOf(term.trim()))]);
  }

  private timesMonomial(a: number, b: number): number {
    if (a === 0 || b === 0 || a === b) return Math.max(a, b);
    const key = a * 2 * MAX_MONOMIALS + b;
    let product = this.products.get(key);
    if (product === undefined) {
      product = this.monomial([...this.monomials[a], ...this.monomials[b]]);
      if (this.products.size > MAX_MONOMIALS) this.products = new Map();
      this.products.set(key, product);
    }
    return product;
  }

  multiply(f: Sum, g: Sum): Sum {
    if (f.length * g.length > MAX_MONOMIALS)
      throw new LimitError("size", "stopped: a product in the proof has too many terms");
    this.budget.spend(20 * f.length * g.length);
    return this.add(f.map((a) => g.map((b) => this.timesMonomial(a, b))));
  }

  product(factors: readonly Sum[]): Sum {
    return factors.length === 0 ? [0] : factors.reduce((f, g) => this.multiply(f, g));
  }

  degree(f: Sum): number {
    return f.reduce((most, monomial) => Math.max(most, this.monomials[monomial].length), 0);
  }

  variablesOf(factors: readonly Sum[]): number[] {
    return [...new Set(factors.flat().flatMap((monomial) => this.monomials[monomial]))];
  }

  valueAt(f: Sum, bitOf: (variable: number) => number): number {
    return f.reduce((value, monomial) => value ^ Number(this.monomials[monomial].every(bitOf)), 0);
  }
}

export const areEqual = (f: Sum, g: Sum): boolean =>
  f.length === g.length && f.every((monomial, i) => monomial === g[i]);

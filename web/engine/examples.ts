/** The live examples of the lessons. Each tells its passages, and gives what its staircase shows. */

import type { RingElement } from "../../src/anf/element.js";
import { joined, math } from "../../src/explain/passage.js";
import { mathOf } from "../../src/explain/run.js";
import { FieldSystem } from "../../src/fields/basis.js";
import { FieldPolynomial } from "../../src/fields/polynomial.js";
import * as library from "../../src/index.js";
import { range } from "../../src/support/lists.js";
import type { Context } from "./context.js";

/** The powers of x and y in a monomial. */
export type Exponents = readonly [x: number, y: number];

export interface Staircase {
  /** Leading monomials. Their multiples are shaded. */
  readonly leads?: readonly Exponents[];
  readonly dots?: readonly Exponents[];
  readonly ring?: Exponents;
}

/** Of the leading monomial, if it is over a field in two variables. */
export function exponentsOf(f: RingElement): Exponents | undefined {
  const powers = f instanceof FieldPolynomial ? f.terms[0]?.exponents : undefined;
  return powers?.length === 2 ? [powers[0], powers[1]] : undefined;
}

const placesOf = (polynomials: readonly RingElement[]): Exponents[] =>
  polynomials.map(exponentsOf).filter((place) => place !== undefined);

/** What a student has typed: `f` is one polynomial or rule, and `list` and `multipliers` have one on each line. */
export interface Typed {
  readonly f?: string;
  readonly list?: string;
  readonly multipliers?: string;
  readonly order?: library.Order;
}

const MAX_RULE_VARIABLES = 4;

const read = (text = "", order: library.Order = "deglex"): FieldPolynomial[] => {
  const ring = new library.FieldRing("Q", ["x", "y"], order);
  const lines = text.split(/[\n,]/).filter((line) => line.trim() !== "");
  if (lines.length === 0) throw new library.InputError("type a polynomial in x and y");
  return lines.map((line) => ring.parse(line));
};

function readOne(text = "", order?: library.Order): FieldPolynomial {
  const [f, ...others] = read(text, order);
  if (others.length > 0) throw new library.InputError("type just one polynomial here");
  return f;
}

const systemOf = (list: FieldPolynomial[]): FieldSystem => new FieldSystem(list[0].ring, list);

const EXAMPLES = {
  async rule({ f = "" }: Typed, { emit }: Context): Promise<Staircase> {
    const holds = await library.anfOfFormula(f);
    const { ring } = holds;
    const { variables } = ring;
    if (variables.length > MAX_RULE_VARIABLES)
      throw new library.InputError(`use at most ${MAX_RULE_VARIABLES} letters`);
    const rule = holds.add(ring.one);
    const rows = range(2 ** variables.length).map((row) => {
      const bits = variables.map((_, v) => ((row >> (variables.length - 1 - v)) & 1) as library.Bit);
      const value = rule.evaluate(Object.fromEntries(variables.map((name, v) => [name, bits[v]])));
      return [...bits.map(String), value ? "is broken" : "holds", String(value)];
    });
    const head = [...ring.gens().map(mathOf), "The rule", "The polynomial"];
    emit({ title: "The rule's polynomial", lines: [[mathOf(rule)]], table: { head, rows } });
    return {};
  },

  ideal({ list, multipliers }: Typed, { emit, watch }: Context): Staircase {
    const [fs, hs] = [read(list), read(multipliers)];
    if (fs.length !== hs.length) throw new library.InputError("give one multiplier for each polynomial");
    const { ring } = fs[0];
    const member = ring.sum(fs.map((f, i) => f.multiply(ring.adopt(hs[i]))));
    const products = fs.flatMap((f, i) => [i > 0 ? " + (" : "(", mathOf(hs[i]), ")(", mathOf(f), ")"]);
    const rows = library.solve(fs, { ...watch, limit: 6 }).solutions.map(({ x, y }) => {
      const valueAt = (f: FieldPolynomial): string =>
        String(ring.parse(String(f).replace(/[xy]/g, (name) => `(${name === "x" ? x : y})`)));
      return [x, y, ...[...fs, member].map(valueAt)];
    });
    const head = [math("x"), math("y"), ...[...fs, member].map(mathOf)];
    const check =
      rows.length > 0
        ? "Here are its values at some solutions of the equations."
        : "These equations have no solution in fractions to try it on.";
    emit({
      title: "A member of the ideal",
      lines: [[...products, " = ", mathOf(member)], [check]],
      table: rows.length > 0 ? { head, rows } : undefined,
    });
    return {};
  },

  order({ f, order }: Typed, { emit }: Context): Staircase {
    const polynomial = readOne(f, order);
    if (polynomial.isZero) throw new library.InputError("the polynomial 0 has no terms to put in order");
    const monomials = polynomial.summands.map(({ leadMonomial }) => mathOf(leadMonomial));
    emit({
      title: `In the order ${order}`,
      lines: [joined(monomials, " > "), ["So the leading term is ", mathOf(polynomial.lead), "."]],
    });
    return { dots: placesOf(polynomial.summands), ring: exponentsOf(polynomial) };
  },

  division({ f, list, order }: Typed, { emit, watch }: Context): Staircase {
    const [dividend, divisors] = [readOne(f, order), read(list, order)];
    library.explain(systemOf(divisors), emit, { ...watch, order, divide: dividend });
    return { leads: placesOf(divisors), dots: placesOf(library.divide(dividend, divisors).remainder.summands) };
  },

  pair({ list, order }: Typed, { emit, watch }: Context): Staircase {
    const pair = read(list, order);
    if (pair.length !== 2) throw new library.InputError("give two polynomials, one on each line");
    const told: library.Passage[] = [];
    library.explain(systemOf(pair), (passage) => told.push(passage), { ...watch, order, pair: [1, 2] });
    const s = library.sPolynomialOf(pair[0], pair[1]);
    const { remainder } = library.divide(s, pair);
    const moral = remainder.isZero
      ? "So this pair shows nothing new."
      : "That is in the ideal, and the two divisors miss it.";
    emit(told[0]);
    emit({ title: "Dividing it by the two", lines: [["The remainder is ", mathOf(remainder), `. ${moral}`]] });
    return { leads: placesOf(pair), dots: placesOf(s.summands), ring: exponentsOf(pair[0].lcm(pair[1])) };
  },

  solutions({ list }: Typed, { emit, watch }: Context): Staircase {
    const system = systemOf(read(list, "lex"));
    const { polynomials } = library.groebnerBasis(system, { ...watch, order: "lex" });
    emit({ title: "The reduced basis in the order lex", lines: polynomials.map((g) => [mathOf(g)]) });
    let isFinished = false;
    const afterTheRun = (passage: library.Passage): void => {
      if (isFinished) emit(passage);
      isFinished ||= passage.events?.some(({ type }) => type === "finish") ?? false;
    };
    library.explain(system, afterTheRun, { ...watch, order: "lex", maxPassages: 500 });
    return { leads: placesOf(polynomials) };
  },
};

export type Topic = keyof typeof EXAMPLES;

export const lessonExample = async (input: Typed & { topic: Topic }, context: Context): Promise<Staircase> =>
  EXAMPLES[input.topic](input, context);

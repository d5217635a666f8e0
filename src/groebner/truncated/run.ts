/**
 * A truncated basis: the engine's run with every task above the bound dropped. What it finds is in the ideal,
 * and is what polynomial calculus derives in that degree (Clegg, Edmonds and Impagliazzo).
 */

import { setBits } from "../../anf/bits.js";
import type { Linear } from "../../anf/literal.js";
import type { Monomial } from "../../anf/monomial.js";
import { renameTerms, type Terms } from "../../anf/terms.js";
import type { Budget } from "../../support/budget.js";
import { sortedDistinct } from "../../support/lists.js";
import type { RunLine } from "../core/recipes.js";

/** A term of `Generators` is one word. */
export const MAX_GENERATOR_VARIABLES = 32;

/** Polynomials in the variables 0, 1, 2, … of one rule, by ascending degree and each with its lead first. */
export class Generators {
  /** For each polynomial its number of terms, then each term as a mask. */
  readonly masks: Int32Array;
  readonly count: number;
  /** No variable from here on occurs. */
  readonly arity: number;
  private terms?: Terms[];

  constructor(polynomials: readonly (readonly number[])[]) {
    const masks: number[] = [];
    let support = 0;
    for (const terms of polynomials) {
      masks.push(terms.length);
      for (let i = 0; i < terms.length; i++) {
        masks.push(terms[i]);
        support |= terms[i];
      }
    }
    this.arity = 32 - Math.clz32(support);
    this.masks = new Int32Array(masks);
    this.count = polynomials.length;
  }

  /** With `variables`, each is numbered by its place among those. */
  static of(polynomials: readonly Terms[], variables?: readonly number[]): Generators {
    const maskOf = (term: Monomial): number => {
      let mask = 0;
      for (let i = 0; i < term.length; i++) mask |= 1 << (variables ? variables.indexOf(term[i]) : term[i]);
      return mask;
    };
    return new Generators(polynomials.map((terms) => terms.map(maskOf)));
  }

  get polynomials(): readonly Terms[] {
    if (this.terms) return this.terms;
    const { masks } = this;
    this.terms = [];
    for (let at = 0; at < masks.length; at += 1 + masks[at]) {
      this.terms.push(Array.from(masks.subarray(at + 1, at + 1 + masks[at]), (mask) => setBits([mask])));
    }
    return this.terms;
  }
}

export interface TruncatedRun {
  /** Starts afresh, in degrevlex. */
  begin(variableCount: number, bound: number): void;
  /** Adds those within the bound, with `slots` for their variables. They are numbered on from `firstInput`. */
  add(generators: Generators, slots: readonly number[], firstInput: number): void;
  /**
   * Reduces the tasks up to a degree, or up to the first degree that gives a value, an equality or 1. It stops early
   * once the run has taken that many steps in all. It can go on, with more generators or a higher degree.
   */
  advance(degree: number, steps: number, budget: Budget): "equality" | "closed" | "spent";
  /** The highest degree of a task so far. */
  readonly degree: number;
  readonly steps: number;
  /** The number of standard monomials of degree 1 and 2: the fewer, the more the rules bind. */
  readonly standardMonomials: number;
  /** The values and equalities that the basis shows, or 1. */
  equalities(): Linear[];
  /** The generators that one of the equalities came from. */
  inputsOf(equality: Linear): number[];
  /** How some equalities came from them. The last lines are those equalities. */
  derivationOf(...equalities: Linear[]): RunLine[];
  /** The common zeros by back-substitution, a bit for each of up to 30 variables. Nothing if they are too many. */
  zeros(limit: number): ArrayLike<number> | undefined;
}

/**
 * The same run with each generator on a line of its own, which has its `input` and no sum, and with no line that only
 * repeats another. `places` says where each old line is. `names` renames the variables, which `generator` has already.
 */
export function withGeneratorLines(
  run: readonly RunLine[],
  generator: (input: number) => Terms,
  names?: readonly number[],
): { lines: RunLine[]; places: number[] } {
  const lines: RunLine[] = [];
  const places: number[] = [];
  for (const { terms, input, sum } of run) {
    const summands = sum.map(({ line, multiplier }) => ({
      line: places[line],
      multiplier: names ? sortedDistinct(multiplier.map((v) => names[v])) : multiplier,
    }));
    if (input >= 0)
      summands.unshift({ line: lines.push({ terms: generator(input), input, sum: [] }) - 1, multiplier: [] });
    const isCopy = summands.length === 1 && summands[0].multiplier.length === 0;
    if (!isCopy) lines.push({ terms: names ? renameTerms(terms, names) : terms, input: -1, sum: summands });
    places.push(isCopy ? summands[0].line : lines.length - 1);
  }
  return { lines, places };
}

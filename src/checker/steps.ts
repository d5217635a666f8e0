/** The steps of a proof, one at a time. Each states a polynomial that is 0 at every solution. docs/proofs.md has the format. */

import type { Form } from "../anf/form.js";
import type { Budget } from "../support/budget.js";
import { Arithmetic, areEqual, Rejection, type Sum } from "./arithmetic.js";
import type { Cut } from "./cuts.js";
import { follows, type Premise, premiseOf } from "./rules.js";
import { Given } from "./substitution.js";

/** What a proof is about. All of it comes from the input. */
export interface Subject {
  readonly names: readonly string[];
  readonly rules: readonly Form[];
  /** Whether a cut is true; nothing if there is no telling. Left out where the input has no cuts. */
  readonly isTrueCut?: (cut: Cut) => boolean | undefined;
}

type Fields = Readonly<Record<string, unknown>>;

const REASONS = ["input", "sum", "rule", "from", "cut", "by"];

function need(condition: unknown, cause: string): asserts condition {
  if (!condition) throw new Rejection(cause);
}

function listOf(value: unknown, field: string): unknown[] {
  need(Array.isArray(value), `"${field}" must be a list`);
  return value;
}

export class Steps {
  readonly arithmetic: Arithmetic;
  /** By id, the factors of each step's polynomial. */
  private readonly proved = new Map<unknown, readonly Sum[]>();
  /** The values of the steps x and x + 1, and whether there has been a step 1. */
  readonly values = new Map<number, number>();
  hasOne = false;
  degree = 0;
  uncheckedCuts = 0;

  constructor(
    private readonly subject: Subject,
    budget: Budget,
  ) {
    this.arithmetic = new Arithmetic(subject.names, budget);
  }

  get count(): number {
    return this.proved.size;
  }

  /** Throws a `Rejection` unless the step holds. */
  accept(step: Fields): void {
    const { arithmetic } = this;
    need(
      Number.isInteger(step.id) && !this.proved.has(step.id),
      "its id must be a whole number that no earlier step has",
    );
    need("product" in step !== "polynomial" in step, 'it must have either a "polynomial" or a "product"');
    const factors = ("product" in step ? listOf(step.product, "product") : [step.polynomial]).map((text) =>
      arithmetic.parse(text),
    );
    const [reason, ...others] = REASONS.filter((name) => name in step);
    need(others.length === 0, "it gives more than one reason");

    if (reason === "input" || reason === "sum") {
      const expected = reason === "input" ? this.input(step.input) : this.sum(step.sum);
      need(areEqual(arithmetic.product(factors), expected), `its polynomial is not the ${reason} that it names`);
    } else if (reason === "cut") this.checkCut(factors);
    else if (reason === "by") this.checkChain(factors, listOf(step.by, "by"));
    else this.checkConsequence(factors, step);

    this.proved.set(step.id, factors);
    this.degree = Math.max(
      this.degree,
      factors.reduce((total, factor) => total + arithmetic.degree(factor), 0),
    );
    this.hasOne ||= factors.every((factor) => areEqual(factor, [0]));
    const unit = factors.length === 1 && this.literalOf(factors[0]);
    if (!unit) return;
    this.hasOne ||= this.values.get(unit.variable) === 1 - unit.constant;
    this.values.set(unit.variable, unit.constant);
  }

  private earlier(id: unknown): readonly Sum[] {
    const factors = this.proved.get(id);
    if (!factors)
      throw new Rejection(`it uses step ${typeof id === "number" ? id : "?"}, which does not come before it`);
    return factors;
  }

  private rule(index: unknown): Premise {
    const form = Number.isInteger(index) ? this.subject.rules[index as number] : undefined;
    need(form, "the input has no rule with that number");
    return premiseOf(this.arithmetic, form);
  }

  private input(index: unknown): Sum {
    const premise = this.rule(index);
    if (!("kind" in premise)) return this.arithmetic.product(premise);
    need(premise.kind === "table", 'a count cannot be an "input"');
    return this.arithmetic.ofTerms(premise.shape.terms.map((term) => term.map((i) => premise.variables[i])));
  }

  private sum(summands: unknown): Sum {
    const { arithmetic } = this;
    // The steps with the same multiplier are added first, and multiplied once.
    const byMultiplier = new Map<unknown, Sum[]>();
    for (const pair of listOf(summands, "sum")) {
      need(Array.isArray(pair) && pair.length === 2, "each summand must be a step and its multiplier");
      if (!byMultiplier.has(pair[1])) byMultiplier.set(pair[1], []);
      byMultiplier.get(pair[1])?.push(arithmetic.product(this.earlier(pair[0])));
    }
    return arithmetic.add(
      [...byMultiplier].map(([text, sums]) => arithmetic.multiply(arithmetic.parse(text), arithmetic.add(sums))),
    );
  }

  private checkConsequence(claim: readonly Sum[], step: Fields): void {
    const given = new Given(this.arithmetic);
    for (const id of listOf(step.given ?? [], "given")) {
      const factors = this.earlier(id);
      need(factors.length === 1 && given.assume(factors[0], 0), "it is given a step that is no value or equality");
    }
    // With no premise, the rule is 0 = 0.
    const premise = "rule" in step ? this.rule(step.rule) : "from" in step ? this.earlier(step.from) : [[]];
    need(follows(this.arithmetic, claim, premise, given), "its polynomial does not follow from what it names");
  }

  private literalOf(f: Sum): { variable: number; constant: number } | undefined {
    const constant = Number(f[0] === 0);
    const isLiteral = f.length === 1 + constant && this.arithmetic.monomials[f[constant]].length === 1;
    return isLiteral ? { variable: f[constant] - 1, constant } : undefined;
  }

  private literalsOf(factors: readonly Sum[]): { variable: number; constant: number }[] {
    this.arithmetic.budget.spend(10 * factors.length);
    return factors
      .filter((factor) => !areEqual(factor, [0]))
      .map((factor) => {
        const literal = this.literalOf(factor);
        need(literal, "it needs a product of literals such as x and x + 1");
        return literal;
      });
  }

  /** The values at which the product is 1. If it is 1 nowhere it is true, whatever is shown of these. */
  private whereOne(factors: readonly Sum[]): Map<number, number> {
    return new Map(this.literalsOf(factors).map(({ variable, constant }) => [variable, 1 - constant]));
  }

  private checkCut(factors: readonly Sum[]): void {
    need(this.subject.isTrueCut, "this input has no cuts");
    this.arithmetic.budget.spend(10 * this.subject.names.length);
    const isTrue = this.subject.isTrueCut(this.whereOne(factors));
    need(isTrue !== false, "its literals tear nothing apart");
    if (!isTrue) this.uncheckedCuts++;
  }

  /** Resolution. Suppose the product is 1: then each step of the chain forces one more value, and the last is 1. */
  private checkChain(factors: readonly Sum[], chain: readonly unknown[]): void {
    const values = this.whereOne(factors);
    need(chain.length > 0, "its chain is empty");
    for (const [i, id] of chain.entries()) {
      const open = this.literalsOf(this.earlier(id)).filter(
        ({ variable, constant }) => values.get(variable) !== 1 - constant,
      );
      const isLast = i === chain.length - 1;
      const isForced = open.length === 1 && !values.has(open[0].variable);
      need(
        isLast ? open.length === 0 : isForced,
        `step ${id} of its chain ${isLast ? "does not become 1" : "forces no value"}`,
      );
      if (!isLast) values.set(open[0].variable, open[0].constant);
    }
  }
}

/** Any rule as clauses. Every auxiliary variable is defined both ways, so the number of models is the number of zeros. */

import { popcount } from "../../anf/bits.js";
import { countedLiterals } from "../../anf/expansion.js";
import type { CountForm, Form } from "../../anf/form.js";
import { type Linear, type Literal, literalOf, not, ONE, ZERO } from "../../anf/literal.js";
import { perShape, type Shape } from "../../anf/shape.js";
import type { Budget } from "../../support/budget.js";
import { LimitError } from "../../support/errors.js";
import { grouped, LIMITS, roughly } from "../../support/limits.js";
import { range } from "../../support/lists.js";

export function checkClauseCount(clauses: number, wayOut: string): void {
  if (clauses <= LIMITS.expansionTerms) return;
  const count = roughly(Math.ceil(clauses));
  throw new LimitError(
    "size",
    `this would take ${count} clauses, past the limit of ${grouped(LIMITS.expansionTerms)}. ${wayOut}`,
  );
}

/** Covers the points where a shape is 1 by cubes that cannot be widened. */
const cubesOf = perShape((shape: Shape) => {
  const points = range(1 << shape.arity);
  const cubes: { mask: number; point: number }[] = [];
  for (const point of points) {
    if (!shape.table.at(point) || cubes.some((cube) => ((point ^ cube.point) & cube.mask) === 0)) continue;
    let mask = (1 << shape.arity) - 1;
    for (let i = 0; i < shape.arity; i++) {
      const wider = mask & ~(1 << i);
      if (points.every((other) => (other ^ point) & wider || shape.table.at(other))) mask = wider;
    }
    cubes.push({ mask, point });
  }
  return cubes;
});

export class Cnf {
  private readonly lines: string[] = [];
  private readonly conjunctions = new Map<string, Literal>();

  constructor(
    private variableCount: number,
    private readonly budget: Budget,
  ) {}

  get variables(): number {
    return this.variableCount;
  }

  fresh(): Literal {
    return literalOf(this.variableCount++);
  }

  /** At least one of the literals is 1. */
  clause(literals: readonly Literal[]): void {
    this.budget.spend(100 + 10 * literals.length);
    if (literals.includes(ONE)) return;
    const numbers = literals
      .filter((literal) => literal !== ZERO)
      .map((literal) => (literal & 1 ? -1 : 1) * ((literal >> 1) + 1));
    checkClauseCount(this.lines.push([...numbers, 0].join(" ")), "Try a smaller input");
  }

  and(literals: readonly Literal[]): Literal {
    const factors = literals.filter((literal) => literal !== ONE);
    if (factors.includes(ZERO)) return ZERO;
    if (factors.length <= 1) return factors[0] ?? ONE;
    const key = factors.join();
    let result = this.conjunctions.get(key);
    if (result === undefined) {
      result = this.fresh();
      this.conjunctions.set(key, result);
      for (const factor of factors) this.clause([not(result), factor]);
      this.clause([result, ...factors.map(not)]);
    }
    return result;
  }

  or(literals: readonly Literal[]): Literal {
    return not(this.and(literals.map(not)));
  }

  private xor(literals: readonly Literal[]): Literal {
    return literals.reduce((a, b) => {
      if (a < 0 || b < 0) return a < 0 ? b ^ (a & 1) : a ^ (b & 1);
      const sum = this.fresh();
      for (const signs of [0, 1, 2, 3])
        this.clause([a ^ (signs & 1), b ^ (signs >> 1), not(sum) ^ (popcount(signs) & 1)]);
      return sum;
    }, ZERO);
  }

  private linear({ variables, constant }: Linear): Literal {
    return this.xor(variables.map(literalOf)) ^ constant;
  }

  /** Says that the form is 0. */
  require(form: Form): void {
    if (form.kind === "count") this.count(form);
    else if (form.kind === "product") this.clause(form.factors.map((factor) => not(this.linear(factor))));
    else if (form.kind === "terms")
      this.clause([not(this.xor(form.terms.map((term) => this.and(term.map(literalOf)))))]);
    else {
      for (const { mask, point } of cubesOf(form.shape)) {
        this.clause(form.variables.map((v, i) => ((mask >> i) & 1 ? literalOf(v) ^ ((point >> i) & 1) : ZERO)));
      }
    }
  }

  /** A sequential counter: atLeast[j] says that j or more of the literals so far are 1. */
  private count(form: CountForm): void {
    const { literals, min, max } = countedLiterals(form);
    const top = Math.max(0, Math.min(max, literals.length)) + 1;
    let atLeast = range(top + 1).map((j) => (j === 0 ? ONE : ZERO));
    for (const literal of literals) {
      const before = atLeast;
      atLeast = before.map((known, j) => (j === 0 ? ONE : this.or([known, this.and([before[j - 1], literal])])));
    }
    this.clause([atLeast[Math.max(min, 0)] ?? ZERO]);
    this.clause([max < 0 ? ZERO : not(atLeast[top])]);
  }

  toLines(): string[] {
    return [`p cnf ${this.variableCount} ${this.lines.length}`].concat(this.lines);
  }
}

/** Which earlier deductions each one stood on. It follows the solver's steps with a substitution of its own. */

import { isConstant, type Linear, ONE, variableOf } from "../../anf/literal.js";
import { Substitution } from "../../anf/substitution.js";
import type { Derived } from "../../support/derivation.js";
import type { Deduction, UsedRule } from "../events.js";
import type { Problem } from "../problem.js";

/** One linear member that a deduction gave. */
export interface Fact extends Derived<Fact> {
  readonly member: Linear;
  readonly deduction: Deduction;
}

export class DerivationGraph {
  readonly known: Substitution;
  /** The fact that gave 1, alone or with those before it. */
  contradiction?: Fact;
  /** By variable: the fact that solved for it. */
  private readonly solvedBy: (Fact | undefined)[];
  private count = 0;
  /** The facts' count when the present batch of deductions began: all of a window's stand on the same state. */
  private batchStart = 0;
  /** For each rule of the latest deduction, the facts that had been substituted into it. */
  given: Fact[][] = [];

  constructor(private readonly problem: Problem) {
    this.known = new Substitution(problem.variableCount);
    this.solvedBy = new Array(problem.variableCount).fill(undefined);
  }

  /** Returns the variables that got their values. */
  record(deduction: Deduction): number[] {
    const { known } = this;
    const settled: number[] = [];
    if (!deduction.continues) this.batchStart = this.count;
    this.given = deduction.rules.map((rule) => this.factsIn(rule, this.batchStart));
    const premises = this.given.length === 1 ? this.given[0] : this.given.flat();
    for (const member of deduction.members) {
      const fact = { index: this.count++, premises, member, deduction };
      const solved = known.solve(member);
      if (solved === ONE) this.contradiction ??= fact;
      if (solved < 0) continue;
      if (isConstant(known.images[solved])) known.listClass(solved, settled);
      this.solvedBy[solved] = fact;
    }
    return settled;
  }

  /** The facts among the first `before` that say what these variables are, in order. */
  factsAbout(variables: readonly number[], before = Infinity): Fact[] {
    const facts: Fact[] = [];
    const waiting = [...variables];
    const seen = new Set<Fact>();
    for (let variable = waiting.pop(); variable !== undefined; variable = waiting.pop()) {
      const fact = this.solvedBy[variable];
      if (!fact || fact.index >= before || seen.has(fact)) continue;
      seen.add(fact);
      facts.push(fact);
      waiting.push(...fact.member.variables);
    }
    return facts.sort((a, b) => a.index - b.index);
  }

  /** The facts that had been substituted into a rule when it was used. */
  factsIn({ index, cut }: Pick<UsedRule, "index" | "cut">, before = Infinity): Fact[] {
    const variables =
      cut?.filter((literal) => literal >= 0).map(variableOf) ?? this.problem.rules[index].form.variables;
    return this.factsAbout(variables, before);
  }
}

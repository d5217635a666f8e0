/** Which earlier deductions each one stood on. It follows the solver's steps with a substitution of its own. */

import type { Linear } from "../anf/literal.js";
import { isConstant, ONE, variableOf } from "../anf/literal.js";
import { Substitution } from "../anf/substitution.js";
import type { Deduction, Problem, UsedRule } from "./problem.js";

/** One linear member that a deduction gave. */
export interface Fact {
  /** From 0, in the order in which they came. */
  readonly number: number;
  readonly member: Linear;
  readonly deduction: Deduction;
  /** How many facts had been substituted when the deduction was made. */
  readonly after: number;
}

export class Ledger {
  readonly known: Substitution;
  /** The fact that gave 1, alone or with those before it. */
  contradiction?: Fact;
  /** By variable: the fact that solved for it. */
  private readonly solvedBy: (Fact | undefined)[];
  private count = 0;
  /** The facts' count when the present batch of deductions began: all of a window's stand on the same state. */
  batchStart = 0;

  constructor(private readonly problem: Problem) {
    this.known = new Substitution(problem.variableCount);
    this.solvedBy = new Array(problem.variableCount).fill(undefined);
  }

  /** Returns the variables that got their values. */
  record(deduction: Deduction): number[] {
    const { known } = this;
    const settled: number[] = [];
    if (!deduction.continues) this.batchStart = this.count;
    for (const member of deduction.members) {
      const fact = { number: this.count++, member, deduction, after: this.batchStart };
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
      if (!fact || fact.number >= before || seen.has(fact)) continue;
      seen.add(fact);
      facts.push(fact);
      waiting.push(...fact.member.variables);
    }
    return facts.sort((a, b) => a.number - b.number);
  }

  /** The facts that had been substituted into a rule when it was used. */
  factsIn({ index, cut }: Pick<UsedRule, "index" | "cut">, before = Infinity): Fact[] {
    const variables =
      cut?.filter((literal) => literal >= 0).map(variableOf) ?? this.problem.rules[index].form.variables;
    return this.factsAbout(variables, before);
  }

  /** The deductions that these facts go back to, in order. */
  chainTo(goals: readonly Fact[]): Deduction[] {
    const chain = new Map<Deduction, number>();
    const waiting = [...goals];
    for (let fact = waiting.pop(); fact; fact = waiting.pop()) {
      if (chain.has(fact.deduction)) continue;
      chain.set(fact.deduction, fact.number);
      for (const rule of fact.deduction.rules)
        for (const earlier of this.factsIn(rule, fact.after)) waiting.push(earlier);
    }
    return [...chain].sort(([, a], [, b]) => a - b).map(([deduction]) => deduction);
  }
}

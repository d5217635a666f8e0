import { expand } from "../../anf/expansion.js";
import { notAll } from "../../anf/form.js";
import { type Literal, literalOf, not } from "../../anf/literal.js";
import { termsOfLinear } from "../../anf/terms.js";
import type { Branch } from "../cdcl/branch.js";
import { type BranchRule, causesOf, type ProductRule } from "../cdcl/branch-rules.js";
import type { Deduction, Step, UsedRule } from "../events.js";
import { DerivationGraph, type Fact } from "../local/derivation-graph.js";
import type { Knowledge } from "../local/knowledge.js";
import { type Problem, UNNAMED } from "../problem.js";
import type { Lemma, Lemmas, Reason } from "./lemmas.js";

/** Turns the solver's deductions and conflicts into lemmas, as they happen. */
export class Recorder {
  private readonly graph: DerivationGraph;
  /** By the number of the fact. */
  private readonly facts: Lemma[] = [];
  /** In a branch: the lemma of each learnt product, and by variable that of a value which stands on no assumption. */
  private readonly products = new WeakMap<BranchRule, Lemma>();
  private readonly units: (Lemma | undefined)[];
  private unitsSeen = 0;
  /** The lemma 1, once there is one. */
  one?: Lemma;
  /** Set before the first split. */
  branch!: Branch;
  knowledge!: Knowledge;

  constructor(
    private readonly problem: Problem,
    private readonly lemmas: Lemmas,
  ) {
    this.graph = new DerivationGraph(problem);
    this.units = new Array(problem.variableCount).fill(undefined);
  }

  private lemmasOf(facts: readonly Fact[]): Lemma[] {
    return facts.map(({ index }) => this.facts[index]);
  }

  private byRule(rule: Pick<UsedRule, "index" | "cut" | "family">, facts = this.graph.factsIn(rule)): Reason {
    const given = this.lemmasOf(facts);
    const { clauses, form } = this.problem.rules[rule.index] ?? {};
    if (clauses && !rule.cut) {
      const sum = clauses.map(
        (clause) => [this.lemmas.polynomial(expand(clause.form), { input: clause.index }), "1"] as const,
      );
      return { from: this.lemmas.polynomial(expand(form), { sum }), given };
    }
    return rule.cut
      ? { from: this.lemmas.product(rule.cut, { cut: rule.family.name }), given }
      : { rule: rule.index, given };
  }

  readonly onStep = (step: Step): void => {
    if ("members" in step) this.deduce(step);
    else if (step.type === "refute") this.refute(step.broken, step.learnt);
  };

  private deduce(deduction: Deduction): void {
    const { graph, lemmas } = this;
    const { type, rules, members, lines } = deduction;
    if (this.one) return;
    graph.record(deduction);
    const reasons = rules.map((rule, i) => this.byRule(rule, graph.given[i]));
    if (lines)
      this.facts.push(
        ...lemmas.ofRun(lines, ({ terms, input }) => lemmas.polynomial(terms, reasons[input])).slice(-members.length),
      );
    else if (type === "rule")
      for (const member of members) this.facts.push(lemmas.polynomial(termsOfLinear(member), reasons[0]));
    else {
      const sum = rules.map(({ form }, i) => [lemmas.polynomial(expand(form), reasons[i]), "1"] as const);
      this.facts.push(lemmas.polynomial(termsOfLinear(members[0]), { sum }));
    }
    const { contradiction } = graph;
    if (contradiction)
      this.one = lemmas.product([], {
        given: this.lemmasOf([...graph.factsAbout(contradiction.member.variables), contradiction]),
      });
  }

  /** The lemma x or x + 1, for a variable that has that value with no assumption. */
  valueLemma(variable: number, value: number): Lemma {
    const root = this.graph.known.images[variable] >> 1;
    const given = this.lemmasOf(this.graph.factsAbout([variable]));
    return this.lemmas.product([literalOf(variable) ^ value], {
      given: root < 0 ? given : [...given, this.units[root] as Lemma],
    });
  }

  /** Why the rule cannot have these literals all 1. */
  private lemmaOf(rule: BranchRule, literals: readonly Literal[]): Lemma {
    const kept = this.products.get(rule);
    if (kept) return kept;
    const { source } = rule;
    const used =
      typeof source === "number"
        ? this.knowledge.ruleAt(source, notAll([]))
        : { index: -1, family: source?.family ?? UNNAMED, cut: source?.literals };
    return this.lemmas.product(literals, this.byRule(used));
  }

  /** The steps that make the rule's lemma 1, if the `assumed` variables have their values. */
  private chainTo(rule: BranchRule, variable: number, causes: readonly number[], assumed: readonly number[]): Lemma[] {
    const { branch } = this;
    const lemmaFor = (reason: BranchRule, forced: number, from: readonly number[]): Lemma => {
      const literals = from.map((v) => branch.trueLiteral(v));
      return this.lemmaOf(reason, forced < 0 ? literals : [...literals, not(branch.trueLiteral(forced))]);
    };
    const seen = new Set(assumed);
    const links: [number, Lemma][] = [];
    const waiting = [...causes];
    for (let v = waiting.pop(); v !== undefined; v = waiting.pop()) {
      if (seen.size === seen.add(v).size) continue;
      const reason = branch.reasonOf[v] as BranchRule;
      const from = branch.depthOf[v] === 0 ? [] : causesOf(reason, branch, v);
      links.push([v, branch.depthOf[v] === 0 ? (this.units[v] as Lemma) : lemmaFor(reason, v, from)]);
      for (const cause of from) waiting.push(cause);
    }
    links.sort(([a], [b]) => (branch.cameBefore(a, b) ? -1 : 1));
    return [...links.map(([, lemma]) => lemma), lemmaFor(rule, variable, causes)];
  }

  /** Catches up with the values that stand on no assumption. */
  noteUnits(): void {
    const { branch } = this;
    for (
      ;
      this.unitsSeen < branch.trail.length && branch.depthOf[branch.trail[this.unitsSeen]] === 0;
      this.unitsSeen++
    ) {
      const variable = branch.trail[this.unitsSeen];
      const reason = branch.reasonOf[variable] as BranchRule;
      const by = this.chainTo(reason, variable, causesOf(reason, branch, variable), [variable]);
      this.units[variable] = this.lemmas.product([not(branch.trueLiteral(variable))], { by });
    }
  }

  /** The branch still stands as it did when the rule was broken. */
  private refute(broken: BranchRule, learnt: ProductRule): void {
    const causes = causesOf(broken, this.branch, -1);
    this.noteUnits();
    const by = this.chainTo(broken, -1, causes, learnt.variables);
    const lemma = this.lemmas.product(learnt.literals, { by });
    this.products.set(learnt, lemma);
    if (learnt.literals.length === 0) this.one = lemma;
  }
}

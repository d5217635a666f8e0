/** One window's bounded basis, and what it teaches. */

import type { Form } from "../../anf/form.js";
import { substitute } from "../../anf/form.js";
import type { Linear } from "../../anf/literal.js";
import { literalOf, renameLinear } from "../../anf/literal.js";
import { monomialOf } from "../../anf/monomial.js";
import type { Terms } from "../../anf/terms.js";
import { renameTerms } from "../../anf/terms.js";
import type { BoundedRun } from "../../groebner/bounded/run.js";
import { withGeneratorLines } from "../../groebner/bounded/run.js";
import type { Knowledge, StepSettings } from "../knowledge.js";
import type { Deduction } from "../problem.js";
import type { WindowStage } from "../stages.js";
import type { Projection } from "./generators.js";
import { Projector } from "./generators.js";
import { WindowGrower } from "./growth.js";

/** Choosing a rule and handing it over take about as long as this many of the engine's steps. */
const STEPS_A_RULE = 150;
/** Settling a share of what is free earns that share of these steps. A trickle of news on a large board earns little. */
const STEPS_FOR_ALL = 160e6;
const MAX_ZEROS = 128;

type RunLimits = Pick<WindowStage, "degree" | "steps" | "loosest" | "loosestForCuts">;

export class WindowRun {
  readonly window: WindowGrower;
  /** The work that no news has paid for, in the engine's steps. */
  wasted = 0;
  private freeBefore = Infinity;
  private readonly projector: Projector;
  /** The rules in the run, and the number of each one's first generator. */
  private projections: Projection[] = [];
  private firstInputs: number[] = [];
  private inputCount = 0;

  constructor(
    private readonly knowledge: Knowledge,
    private readonly engine: BoundedRun,
    private readonly settings: StepSettings,
  ) {
    this.window = new WindowGrower(knowledge.simplifier);
    this.projector = new Projector(this.window.slotOf);
  }

  /** Runs the engine on the window as it was last grown. Returns whether that gave a value, an equality or 1. */
  learn(stage: RunLimits): boolean {
    const { freeCount } = this.knowledge.simplifier.substitution;
    const isNews = this.reachesTie(stage);
    const earned = (STEPS_FOR_ALL * (this.freeBefore - freeCount)) / freeCount;
    this.wasted = Math.max(0, this.wasted - earned) + this.engine.steps + STEPS_A_RULE * this.window.rules.length;
    this.freeBefore = freeCount;
    if (!isNews) return false;
    const { counts } = this.settings;
    // A stage is reached only when all lower bounds have failed, so its first find counts as needing its bound.
    const degree = stage.degree > counts.degree ? stage.degree : this.engine.degree;
    counts.degree = Math.max(counts.degree, stage.degree);
    counts.blocks++;
    for (const [place, tie] of this.engine.ties().entries()) this.conclude(tie, degree, place > 0);
    return true;
  }

  private reachesTie({ degree, steps, loosest, loosestForCuts }: RunLimits): boolean {
    const { engine, window, knowledge } = this;
    const { budget } = this.settings;
    engine.begin(window.variables.length, degree);
    this.projections = [];
    this.firstInputs = [];
    this.inputCount = 0;
    for (let i = 0; i < window.rules.length; i++) this.include(window.rules[i], degree);
    budget.spend(STEPS_A_RULE * window.rules.length);
    let outcome = engine.advance(2, steps, budget);
    if (outcome === "closed" && engine.looseness > loosest) return false;
    if (outcome === "closed" && degree > 2) outcome = engine.advance(degree, steps, budget);
    const isTight = outcome === "closed" && engine.looseness <= loosestForCuts;
    if (isTight && knowledge.problem.findCut && this.includeCuts(degree))
      outcome = engine.advance(degree, steps, budget);
    return outcome === "tie";
  }

  private include(rule: number, degree: number): void {
    const projection = this.projector.project(rule, this.knowledge.simplifier.forms[rule] as Form, degree);
    if (!projection) return;
    this.engine.add(projection.generators, projection.form.variables, this.inputCount);
    this.projections.push(projection);
    this.firstInputs.push(this.inputCount);
    this.inputCount += projection.generators.polynomials.length;
  }

  /** Asks the cut finder about each zero of the basis, if they are few. The zeros serve nothing else. */
  private includeCuts(degree: number): boolean {
    const { knowledge } = this;
    const { variables, slotOf } = this.window;
    const points = variables.length <= 30 ? this.engine.zeros(MAX_ZEROS) : undefined;
    /** For each cut so far the slots that it has, and their values where it is 1. */
    const masks: number[] = [];
    const patterns: number[] = [];
    const before = this.inputCount;
    for (let i = 0; points && i < points.length; i++) {
      let known = 0;
      while (known < masks.length && (points[i] & masks[known]) !== patterns[known]) known++;
      const cut = known === masks.length && knowledge.cutAt(variables, points[i]);
      if (!cut) continue;
      const open = knowledge.openLiterals(cut);
      const mask = open.reduce((slots, literal) => slots | (1 << slotOf[literal >> 1]), 0);
      masks.push(mask);
      patterns.push(points[i] & mask);
      if (open.length <= degree) this.include(knowledge.addCut(cut, open), degree);
    }
    return this.inputCount > before;
  }

  /** The place in `projections` of the rule that a generator came from. */
  private sourceOf(input: number): number {
    let source = this.firstInputs.length - 1;
    while (this.firstInputs[source] > input) source--;
    return source;
  }

  private conclude(tie: Linear, degree: number, continues: boolean): void {
    const { engine, knowledge, projections } = this;
    const sources = monomialOf(engine.inputsOf(tie).map((input) => this.sourceOf(input)));
    const slots: number[] = [];
    for (const source of sources) slots.push(...projections[source].form.variables);
    const size = monomialOf(slots).length;
    for (const source of sources) knowledge.noteUse(projections[source].rule, size);
    this.settings.onStep?.({ ...this.describe(tie, sources, degree), continues });
    knowledge.simplifier.learn(renameLinear(tie, this.window.variables));
  }

  /** The run's own lines in the problem's variables. */
  private describe(tie: Linear, sources: readonly number[], degree: number): Deduction {
    const { variables } = this.window;
    const generator = (input: number): Terms => {
      const source = this.sourceOf(input);
      const { form, generators } = this.projections[source];
      return renameTerms(
        generators.polynomials[input - this.firstInputs[source]],
        form.variables.map((slot) => variables[slot]),
      );
    };
    const lines = withGeneratorLines(this.engine.derivationOf(tie), generator, variables).lines.map((line) =>
      line.input < 0 ? line : { ...line, input: sources.indexOf(this.sourceOf(line.input)) },
    );
    const images = variables.map(literalOf);
    const rules = sources.map((source) => {
      const { rule, form } = this.projections[source];
      return this.knowledge.ruleAt(rule, substitute(form, images));
    });
    const members = [renameLinear(tie, variables)];
    return { type: "window", rules, members, degree, window: variables, lines };
  }
}

/** One window's truncated basis, and what it teaches. */

import { popcount } from "../../anf/bits.js";
import { type Form, substitute } from "../../anf/form.js";
import { type Linear, literalOf, renameLinear } from "../../anf/literal.js";
import { renameTerms, type Terms } from "../../anf/terms.js";
import { type TruncatedRun, withGeneratorLines } from "../../groebner/truncated/run.js";
import { picked, sortedDistinct } from "../../support/lists.js";
import type { Deduction } from "../events.js";
import { type Projection, Projector } from "./generators.js";
import { WindowGrower } from "./growth.js";
import type { Knowledge, StepSettings } from "./knowledge.js";
import type { WindowStage } from "./stages.js";

/** Choosing a rule and handing it over take about as long as this many of the engine's steps. */
const STEPS_PER_RULE = 150;
/** And asking the cut finder about a zero, this many. */
const STEPS_PER_ZERO = 300;
/** Settling a share of what is free earns that share of these steps. A trickle on a large board earns little. */
const STEPS_FOR_ALL = 160e6;
/** What thrifty windows may spend with nothing to show, and what each settled variable earns them. */
const THRIFT = { steps: 25_000, stepsPerVariable: 1200 };
const MAX_ZEROS = 128;

type RunLimits = Pick<WindowStage, "degree" | "steps" | "maxStandard" | "maxStandardForCuts">;

export class WindowRun {
  readonly window: WindowGrower;
  /** The work that no new fact has paid for, in the engine's steps. */
  private wasted = 0;
  private freeBefore = Infinity;
  private readonly projector: Projector;
  /** The first `sourceCount` are the rules in the run: each one's index, its form then, and its first generator's number. */
  private readonly rules: number[] = [];
  private readonly forms: Form[] = [];
  private readonly firstInputs: number[] = [];
  private sourceCount = 0;
  private inputCount = 0;
  private hasCuts = false;
  private bound = 0;

  constructor(
    private readonly knowledge: Knowledge,
    private readonly engine: TruncatedRun,
    private readonly settings: StepSettings,
    private readonly isThrifty = false,
  ) {
    this.window = new WindowGrower(knowledge.simplifier);
    this.projector = new Projector(this.window.slotOf);
  }

  /** Whether the stage may try another window. */
  hasStepsFor({ stepBudget }: WindowStage): boolean {
    const { freeCount } = this.knowledge.simplifier.substitution;
    const settled = this.freeBefore - freeCount;
    const earned = this.isThrifty ? THRIFT.stepsPerVariable * settled : (STEPS_FOR_ALL * settled) / freeCount;
    this.wasted -= Math.floor(Math.min(this.wasted, earned));
    this.freeBefore = freeCount;
    return this.wasted < (this.isThrifty ? THRIFT.steps : stepBudget);
  }

  /** Runs the engine on the window as it was last grown. Returns whether that gave a value, an equality or 1. */
  learn(stage: RunLimits): boolean {
    const hasNewFacts = this.reachesEquality(stage);
    this.wasted += this.engine.steps + STEPS_PER_RULE * this.window.rules.length;
    if (!hasNewFacts) return false;
    const { counts } = this.settings;
    // A stage is reached only when all lower bounds have failed, so its first find counts as needing its bound.
    const degree = stage.degree > counts.degree ? stage.degree : this.engine.degree;
    counts.degree = Math.max(counts.degree, stage.degree);
    counts.blocks++;
    const equalities = this.engine.equalities();
    // Without an observer, tracing serves only to count the cuts and the largest block.
    const isWorthTracing = this.settings.onStep || this.hasCuts || this.window.variables.length > counts.largestBlock;
    for (let i = 0; i < equalities.length; i++) {
      if (isWorthTracing) this.trace(equalities[i], degree, i > 0);
      this.knowledge.simplifier.learn(renameLinear(equalities[i], this.window.variables));
    }
    return true;
  }

  private reachesEquality({ degree, steps, maxStandard, maxStandardForCuts }: RunLimits): boolean {
    const { engine, window, knowledge } = this;
    const { budget } = this.settings;
    engine.begin(window.variables.length, degree);
    this.bound = degree;
    this.hasCuts = false;
    this.sourceCount = 0;
    this.inputCount = 0;
    for (let i = 0; i < window.rules.length; i++) this.include(window.rules[i]);
    budget.spend(STEPS_PER_RULE * window.rules.length);
    let outcome = engine.advance(2, steps, budget);
    if (outcome === "closed" && engine.standardMonomials > maxStandard) return false;
    if (outcome === "closed" && degree > 2) outcome = engine.advance(degree, steps, budget);
    const isTight = outcome === "closed" && engine.standardMonomials <= maxStandardForCuts;
    if (isTight && knowledge.problem.findCut && this.includeCuts(degree))
      outcome = engine.advance(degree, steps, budget);
    return outcome === "equality";
  }

  private include(rule: number): void {
    const form = this.knowledge.simplifier.forms[rule];
    const generators = form && this.projector.project(form, this.bound)?.generators;
    if (!generators?.count) return;
    this.engine.add(generators, this.projector.slots, this.inputCount);
    this.rules[this.sourceCount] = rule;
    this.forms[this.sourceCount] = form as Form;
    this.firstInputs[this.sourceCount++] = this.inputCount;
    this.inputCount += generators.count;
    this.hasCuts ||= rule >= this.knowledge.problem.rules.length;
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
      if (known < masks.length) continue;
      this.wasted += STEPS_PER_ZERO;
      const cut = knowledge.cutAt(variables, points[i]);
      if (!cut) continue;
      const open = knowledge.openLiterals(cut);
      let mask = 0;
      for (let k = 0; k < open.length; k++) mask |= 1 << slotOf[open[k] >> 1];
      masks.push(mask);
      patterns.push(points[i] & mask);
      if (open.length <= degree) this.include(knowledge.addCut(cut, open));
    }
    return this.inputCount > before;
  }

  /** The place in `rules` of the rule that a generator came from. */
  private sourceOf(input: number): number {
    let source = this.sourceCount - 1;
    while (this.firstInputs[source] > input) source--;
    return source;
  }

  /** Finds the rules that an equality came from, for the counts and for the observer. */
  private trace(equality: Linear, degree: number, continues: boolean): void {
    const inputs = this.engine.inputsOf(equality);
    for (let i = 0; i < inputs.length; i++) inputs[i] = this.sourceOf(inputs[i]);
    const sources = sortedDistinct(inputs);
    const size = this.variablesIn(sources);
    for (let i = 0; i < sources.length; i++) this.knowledge.noteUse(this.rules[sources[i]], size);
    this.settings.onStep?.({ ...this.describe(equality, sources, degree), continues });
  }

  /** How many of the window's variables those rules have. */
  private variablesIn(sources: readonly number[]): number {
    const { slotOf } = this.window;
    let low = 0;
    let high = 0;
    for (let i = 0; i < sources.length; i++) {
      const { variables } = this.forms[sources[i]];
      for (let k = 0; k < variables.length; k++) {
        const slot = slotOf[variables[k]];
        if (slot >= 32) high |= 1 << slot;
        else if (slot >= 0) low |= 1 << slot;
      }
    }
    return popcount(low) + popcount(high);
  }

  /** The run's own lines in the problem's variables. */
  private describe(equality: Linear, sources: readonly number[], degree: number): Deduction {
    const { variables } = this.window;
    const projections = sources.map((source) => {
      const projection = this.projector.project(this.forms[source], this.bound) as Projection;
      return { ...projection, names: picked(variables, picked(this.projector.slots, projection.form.variables)) };
    });
    const placeOf = (input: number): number => sources.indexOf(this.sourceOf(input));
    const generator = (input: number): Terms => {
      const { generators, names } = projections[placeOf(input)];
      return renameTerms(generators.polynomials[input - this.firstInputs[this.sourceOf(input)]], names);
    };
    const lines = withGeneratorLines(this.engine.derivationOf(equality), generator, variables).lines.map((line) =>
      line.input < 0 ? line : { ...line, input: placeOf(line.input) },
    );
    const rules = projections.map(({ form, names }, i) =>
      this.knowledge.ruleAt(this.rules[sources[i]], substitute(form, names.map(literalOf))),
    );
    const members = [renameLinear(equality, variables)];
    return { type: "window", rules, members, degree, window: variables, lines };
  }
}

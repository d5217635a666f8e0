import type { Form } from "../anf/form.js";
import { notAll, satisfying, tabulate } from "../anf/form.js";
import type { Literal } from "../anf/literal.js";
import { imageOf, ONE, UNKNOWN, variableOf } from "../anf/literal.js";
import type { EngineSettings } from "../groebner/engine.js";
import { Simplifier } from "../groebner/simplifier.js";
import type { Cut, Problem, SolveCounts, StepObserver, UsedRule } from "./problem.js";
import { isNarrow } from "./windows/growth.js";

const areNotAllOne = (...values: number[]): boolean => values.includes(0);

const usedCut = ({ family, literals }: Cut, form: Form, index: number): UsedRule => ({
  family,
  place: "",
  form,
  cut: literals,
  index,
});

/** What the stages of the local method share: the rules under the substitution so far, and the cuts found on the way. */
export class Knowledge {
  readonly simplifier: Simplifier;
  /** The variables of the narrow rules that have changed, oldest first. Each stage reads on from where it was. */
  private readonly stirred: number[] = [];
  /** By variable: its latest place in that list, from 1; and how much of the list any stage has read. */
  private readonly stirredAt: Int32Array;
  private read = 0;
  /** The cuts that have joined the rules, numbered on from them. */
  private readonly cuts: Cut[] = [];
  private readonly isCutUsed: boolean[] = [];
  /** What the cut finder is given, kept from one of its many calls to the next. */
  private readonly changed: number[] = [];
  private readonly hints = { epoch: 0, isThorough: false };

  constructor(
    readonly problem: Problem,
    private readonly settings: StepSettings,
  ) {
    this.simplifier = new Simplifier(problem.variableCount, settings.budget);
    this.stirredAt = new Int32Array(problem.variableCount);
    this.simplifier.onMembers = (index, form, members) => {
      this.noteUse(index, form.variables.length);
      settings.onStep?.({ type: "rule", rules: [this.ruleAt(index, form)], members, degree: 1 });
    };
    for (let i = 0; i < problem.rules.length; i++) this.simplifier.add(problem.rules[i].form);
  }

  /** From now on, notes what is stirred. */
  watch(): void {
    this.simplifier.onChange = (form) => isNarrow(form) && this.stir(form.variables);
  }

  stir(variables: readonly number[]): void {
    const { stirred, stirredAt, read } = this;
    const { images } = this.simplifier.substitution;
    for (let i = 0; i < variables.length; i++) {
      const variable = images[variables[i]] >> 1;
      if (variable >= 0 && stirredAt[variable] <= read) stirredAt[variable] = stirred.push(variable);
    }
  }

  /** The list so far. A variable is not listed again until some stage has had it from here. */
  readStirred(): readonly number[] {
    this.read = this.stirred.length;
    return this.stirred;
  }

  ruleAt(index: number, form: Form): UsedRule {
    const { rules } = this.problem;
    if (index < rules.length) return { family: rules[index].family, place: rules[index].place, form, index };
    return usedCut(this.cuts[index - rules.length], form, index);
  }

  liveRules(): UsedRule[] {
    return this.simplifier.forms.flatMap((form, index) => (form ? [this.ruleAt(index, form)] : []));
  }

  /** Counts a rule as used in a deduction from so many variables. */
  noteUse(index: number, variables: number): void {
    const { counts } = this.settings;
    counts.largestBlock = Math.max(counts.largestBlock, variables);
    const cut = index - this.problem.rules.length;
    if (cut < 0 || this.isCutUsed[cut]) return;
    this.isCutUsed[cut] = true;
    counts.cuts++;
  }

  /** Makes the cut a rule, and returns its index. `open` is the little that is left of it, in free variables. */
  addCut(cut: Cut, open: readonly Literal[]): number {
    this.cuts.push(cut);
    this.isCutUsed.push(false);
    return this.simplifier.add(satisfying(open, areNotAllOne));
  }

  /** With at most one variable unknown, a cut is a linear polynomial as it stands, and need not join the rules. */
  learnCut(cut: Cut): void {
    const { counts, onStep } = this.settings;
    const { images } = this.simplifier.substitution;
    let open = ONE;
    for (let i = 0; open === ONE && i < cut.literals.length; i++) open = imageOf(cut.literals[i], images);
    const member = { variables: open === ONE ? [] : [variableOf(open)], constant: open & 1 };
    counts.cuts++;
    counts.largestBlock = Math.max(counts.largestBlock, member.variables.length);
    onStep?.({ type: "rule", rules: [usedCut(cut, tabulate(notAll([open])), -1)], members: [member], degree: 1 });
    this.simplifier.learn(member);
  }

  /** A cut that is 1 where these free variables have the bits of `point`, and the others the values known. */
  cutAt(variables: readonly number[], point: number, isThorough = false): Cut | undefined {
    const { changed, hints } = this;
    const { substitution } = this.simplifier;
    const { values } = substitution;
    for (let slot = 0; slot < variables.length; slot++) {
      substitution.spread(variables[slot], (point >> slot) & 1, values, changed);
    }
    hints.epoch = substitution.freeCount;
    hints.isThorough = isThorough;
    const cut = this.problem.findCut?.(values, changed, hints);
    while (changed.length > 0) values[changed.pop() as number] = UNKNOWN;
    this.settings.budget.spend(isThorough ? values.length : 200);
    return cut;
  }

  /** The cut's literals that are not known, in free variables. */
  openLiterals({ literals }: Cut): Literal[] {
    const open: Literal[] = [];
    const { images } = this.simplifier.substitution;
    for (let i = 0; i < literals.length; i++) {
      const image = imageOf(literals[i], images);
      if (image >= 0 && !open.includes(image)) open.push(image);
    }
    return open;
  }
}

export interface StepSettings extends EngineSettings {
  readonly counts: SolveCounts;
  readonly onStep?: StepObserver;
}

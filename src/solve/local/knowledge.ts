import { type Form, linearForm, notAll, satisfying, tabulate } from "../../anf/form.js";
import { imageOf, type Linear, type Literal, ONE, UNKNOWN, variableOf } from "../../anf/literal.js";
import type { EngineSettings } from "../../groebner/core/engine.js";
import { LinearBasis } from "../../groebner/simplify/gaussian-elimination.js";
import { linearMembers } from "../../groebner/simplify/linear-members.js";
import { Simplifier, type SimplifierListener } from "../../groebner/simplify/simplifier.js";
import type { StepObserver, UsedRule } from "../events.js";
import type { Cut, Problem, SolveCounts } from "../problem.js";
import { isNarrow } from "./growth.js";

const areNotAllOne = (...values: number[]): boolean => values.includes(0);

const usedCut = ({ family, literals }: Cut, form: Form, index: number): UsedRule => ({
  family,
  place: "",
  form,
  cut: literals,
  index,
});

/** What the stages of the local method share: the rules under the substitution so far, and the cuts found on the way. */
export class Knowledge implements SimplifierListener {
  readonly simplifier: Simplifier;
  /** Whether to note the variables that change. Only windows and cuts need them. */
  isWatching = false;
  /** The variables of the narrow rules that have changed, oldest first. Each stage reads on from where it was. */
  private readonly changed: number[] = [];
  /** By variable: its latest place in that list, from 1; and how much of the list any stage has read. */
  private readonly changedAt: Int32Array;
  private read = 0;
  /** The cuts that have joined the rules, numbered on from them. */
  private readonly cuts: Cut[] = [];
  private readonly isCutUsed: boolean[] = [];
  /** What the cut finder is given, kept from one of its many calls to the next. */
  private readonly trial: number[] = [];
  private readonly hints = { epoch: 0, isThorough: false };

  constructor(
    readonly problem: Problem,
    private readonly settings: StepSettings,
  ) {
    this.simplifier = new Simplifier(
      problem.variableCount,
      settings.budget,
      problem.rules.map(({ form }) => form),
    );
    this.changedAt = new Int32Array(problem.variableCount);
    this.simplifier.listener = this;
  }

  onMembers(index: number, form: Form, members: readonly Linear[]): void {
    this.noteUse(index, form.variables.length);
    this.settings.onStep?.({ type: "rule", rules: [this.ruleAt(index, form)], members, degree: 1 });
  }

  onChange(previous: Form): void {
    if (this.isWatching && isNarrow(previous)) this.noteChanged(previous.variables);
  }

  noteChanged(variables: readonly number[]): void {
    const { changed, changedAt, read } = this;
    const { images } = this.simplifier.substitution;
    for (let i = 0; i < variables.length; i++) {
      const variable = images[variables[i]] >> 1;
      if (variable >= 0 && changedAt[variable] <= read) changedAt[variable] = changed.push(variable);
    }
  }

  /** The list so far. A variable is not listed again until some stage has had it from here. */
  readChanged(): readonly number[] {
    this.read = this.changed.length;
    return this.changed;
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
    const { trial, hints } = this;
    const { substitution } = this.simplifier;
    const { values } = substitution;
    for (let slot = 0; slot < variables.length; slot++) {
      substitution.spread(variables[slot], (point >> slot) & 1, values, trial);
    }
    hints.epoch = substitution.freeCount;
    hints.isThorough = isThorough;
    const cut = this.problem.findCut?.(values, trial, hints);
    while (trial.length > 0) values[trial.pop() as number] = UNKNOWN;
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

/** Each with the index of its rule. */
export function longMembers({ forms }: Simplifier): { index: number; member: Linear }[] {
  const members: { index: number; member: Linear }[] = [];
  for (let index = 0; index < forms.length; index++) {
    const form = forms[index];
    if (!form) continue;
    const own = linearMembers(form, true);
    for (let i = 0; i < own.length; i++) members.push({ index, member: own[i] });
  }
  return members;
}

/** Returns whether it gave a value, an equality or 1. */
export function eliminateLongMembers(knowledge: Knowledge, { budget, onStep }: StepSettings): boolean {
  const long = longMembers(knowledge.simplifier);
  // A member that says anything by itself has said it already.
  if (long.length < 2) return false;
  const inputs = long.map(({ member }) => member);
  const found = new LinearBasis(inputs, budget, onStep !== undefined).valuesAndEqualities();
  for (const [place, { variables, constant, sources }] of found.entries()) {
    const rules = sources.map((i) => knowledge.ruleAt(long[i].index, linearForm(inputs[i])));
    onStep?.({ type: "linear", rules, members: [{ variables, constant }], degree: 1, continues: place > 0 });
    knowledge.simplifier.learn({ variables, constant });
  }
  return found.length > 0;
}

import type { Form } from "../anf/form.js";
import { notAll } from "../anf/form.js";
import type { Literal } from "../anf/literal.js";
import { imageOf, UNKNOWN } from "../anf/literal.js";
import type { EngineSettings } from "../groebner/engine.js";
import { Simplifier } from "../groebner/simplifier.js";
import type { Cut, Problem, SolveCounts, StepObserver, UsedRule } from "./problem.js";
import { isNarrow } from "./windows/growth.js";

/** What the stages of the local method share: the rules under the substitution so far, and the cuts found on the way. */
export class Knowledge {
  readonly simplifier: Simplifier;
  /** The variables of the narrow rules that have changed, oldest first. Each stage reads on from where it was. */
  readonly stirred: number[] = [];
  /** The cuts that have joined the rules, numbered on from them. */
  private readonly cuts: Cut[] = [];
  private readonly usedCuts = new Set<number>();

  constructor(
    readonly problem: Problem,
    private readonly settings: StepSettings,
  ) {
    this.simplifier = new Simplifier(problem.variableCount, settings.budget);
    this.simplifier.onMembers = (index, form, members) => {
      this.noteUse(index, form.variables.length);
      settings.onStep?.({ type: "rule", rules: [this.ruleAt(index, form)], members, degree: 1 });
    };
    for (const { form } of problem.rules) this.simplifier.add(form);
  }

  /** From now on, notes what is stirred. */
  watch(): void {
    const { stirred, simplifier } = this;
    const { images, size } = simplifier.substitution;
    /** By variable: how many were free when it was last noted. */
    const notedAt = new Int32Array(size);
    simplifier.onChange = (form) => {
      if (!isNarrow(form)) return;
      const { freeCount } = simplifier.substitution;
      for (let i = 0; i < form.variables.length; i++) {
        const variable = images[form.variables[i]] >> 1;
        if (variable < 0 || notedAt[variable] === freeCount) continue;
        notedAt[variable] = freeCount;
        stirred.push(variable);
      }
    };
  }

  ruleAt(index: number, form: Form): UsedRule {
    const { rules } = this.problem;
    if (index < rules.length) return { family: rules[index].family, place: rules[index].place, form, index };
    const { family, literals } = this.cuts[index - rules.length];
    return { family, place: "", form, cut: literals, index };
  }

  liveRules(): UsedRule[] {
    return this.simplifier.forms.flatMap((form, index) => (form ? [this.ruleAt(index, form)] : []));
  }

  /** Counts a rule as used in a deduction from so many variables. */
  noteUse(index: number, variables: number): void {
    const { counts } = this.settings;
    counts.largestBlock = Math.max(counts.largestBlock, variables);
    if (index >= this.problem.rules.length && this.usedCuts.size < this.usedCuts.add(index).size) counts.cuts++;
  }

  /** Makes the cut a rule, and returns its index. `open` is what is left of it, in free variables. */
  addCut(cut: Cut, open: readonly Literal[]): number {
    this.cuts.push(cut);
    return this.simplifier.add(notAll(open));
  }

  /** A cut that is 1 where these free variables have the bits of `point`, and the others the values known. */
  cutAt(variables: readonly number[], point: number, isThorough = false): Cut | undefined {
    const { substitution } = this.simplifier;
    const { values } = substitution;
    const changed: number[] = [];
    for (let slot = 0; slot < variables.length; slot++) {
      substitution.spread(variables[slot], (point >> slot) & 1, values);
      substitution.listClass(variables[slot], changed);
    }
    const cut = this.problem.findCut?.(values, changed, { epoch: substitution.freeCount, isThorough });
    for (let i = 0; i < changed.length; i++) values[changed[i]] = UNKNOWN;
    this.settings.budget.spend(isThorough ? values.length : 200);
    return cut;
  }

  /** The cut's literals that are not known, in free variables. */
  openLiterals({ literals }: Cut): Literal[] {
    const open: Literal[] = [];
    for (const literal of literals) {
      const image = imageOf(literal, this.simplifier.substitution.images);
      if (image >= 0 && !open.includes(image)) open.push(image);
    }
    return open;
  }
}

export interface StepSettings extends EngineSettings {
  readonly counts: SolveCounts;
  readonly onStep?: StepObserver;
}

import type { Form } from "../../anf/form.js";
import { SeedQueue } from "../../support/queue.js";
import { isNarrow } from "./growth.js";
import type { Knowledge } from "./knowledge.js";
import type { WindowStage } from "./stages.js";
import type { WindowRun } from "./window-run.js";

/** The windows of one stage: first one from every rule, and from then on those near what has changed. */
export class Sweep {
  private readonly seeds = new SeedQueue();
  /** How much of the list of changed variables has been queued; -1 before the first sweep. */
  private seen = -1;

  constructor(
    private readonly stage: WindowStage,
    private readonly knowledge: Knowledge,
    private readonly run: WindowRun,
  ) {}

  /** Tries windows until one gives a new fact. */
  advance(): boolean {
    const { stage, run, seeds } = this;
    const { forms } = this.knowledge.simplifier;
    if (run.hasStepsFor(stage)) this.queueSeeds();
    while (run.hasStepsFor(stage)) {
      const seed = seeds.pop();
      if (seed < 0) break;
      const form = forms[seed];
      // A counting rule is worth having whole, even in a window of twice the size.
      if (!form || !isNarrow(form) || form.variables.length > 2 * stage.size) continue;
      run.window.grow(form.variables, stage.size);
      if (run.learn(stage)) return true;
      this.dropSeedsInCore();
    }
    return false;
  }

  private queueSeeds(): void {
    const { simplifier } = this.knowledge;
    const changed = this.knowledge.readChanged();
    if (this.seen < 0) {
      for (let index = 0; index < simplifier.forms.length; index++) if (simplifier.forms[index]) this.seeds.push(index);
      this.seen = changed.length;
    }
    for (; this.seen < changed.length; this.seen++) {
      const variable = simplifier.substitution.images[changed[this.seen]] >> 1;
      if (variable < 0) continue;
      const rules = simplifier.liveOccurrences(variable);
      for (let i = 0; i < rules.length; i++) this.seeds.push(rules[i]);
    }
  }

  /** They would grow into much the same window; into the very same, if it stopped for want of neighbours. */
  private dropSeedsInCore(): void {
    const { slotOf, rules, variables } = this.run.window;
    const core = variables.length < this.stage.size ? this.stage.size : this.stage.core;
    for (const index of rules) {
      const own = (this.knowledge.simplifier.forms[index] as Form).variables;
      let inside = 0;
      while (inside < own.length && slotOf[own[inside]] >= 0 && slotOf[own[inside]] < core) inside++;
      if (inside === own.length) this.seeds.drop(index);
    }
  }
}

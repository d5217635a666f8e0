import { type Budget, withinSteps } from "../../support/budget.js";
import { newCounts, type Problem, type Rule } from "../problem.js";
import { Backbone } from "./backbone.js";

/** Looking for fewer rules is not worth more than a moment. */
const STEPS_FOR_FEWER_RULES = 6_000_000;

/** Drops ever smaller runs of the rules, while the rest still have no zero in common with those of `against`. */
export function fewestRules<R extends Rule>(against: Problem, rules: readonly R[], budget: Budget): readonly R[] {
  let kept = rules;
  withinSteps(budget, STEPS_FOR_FEWER_RULES, (allowance) => {
    const settings = { budget: allowance, counts: newCounts(), maxWindow: 0 };
    const areEnough = (some: readonly Rule[]): boolean =>
      !new Backbone({ ...against, rules: [...against.rules, ...some] }, settings).with([]);
    for (let run = 2 ** Math.floor(Math.log2(kept.length)); run >= 1; run /= 2) {
      for (let end = kept.length; end > 0; end -= run) {
        const fewer = kept.toSpliced(Math.max(0, end - run), Math.min(run, end));
        if (areEnough(fewer)) kept = fewer;
      }
    }
  });
  return kept;
}

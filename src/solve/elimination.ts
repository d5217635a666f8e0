/** The stage of Gaussian elimination, on the rules' linear members of more than two variables. */
import { linearForm } from "../anf/form.js";
import type { Linear } from "../anf/literal.js";
import { LinearBasis } from "../groebner/linear-basis.js";
import { linearMembers } from "../groebner/linear-members.js";
import type { Simplifier } from "../groebner/simplifier.js";
import type { Knowledge, StepSettings } from "./knowledge.js";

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

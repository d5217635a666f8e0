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
  forms.forEach((form, index) => {
    if (form) for (const member of linearMembers(form, true)) members.push({ index, member });
  });
  return members;
}

/** Returns whether it gave a value, an equality or 1. */
export function eliminateLongMembers(knowledge: Knowledge, { budget, onStep }: StepSettings): boolean {
  const long = longMembers(knowledge.simplifier);
  const inputs = long.map(({ member }) => member);
  const found = new LinearBasis(inputs, budget, onStep !== undefined).valuesAndEqualities();
  for (const [place, { variables, constant, sources }] of found.entries()) {
    const rules = sources.map((i) => knowledge.ruleAt(long[i].index, linearForm(inputs[i])));
    onStep?.({ type: "linear", rules, members: [{ variables, constant }], degree: 1, continues: place > 0 });
    knowledge.simplifier.learn({ variables, constant });
  }
  return found.length > 0;
}

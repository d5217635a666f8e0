import { BoundedMap } from "../support/bounded-map.js";
import { sum } from "../support/lists.js";
import { type Model, stepsFor } from "./model.js";

/** A larger board takes so long to solve that making its rules does not matter. */
const MAX_RULES = 3000;

const known = new BoundedMap<string, Pick<Model, "rules" | "cuts"> & { readonly steps: number }>(16);

/** Declares the rules and cuts that are the same on every board of the model's size. A batch makes them once. */
export function forEveryBoard(model: Model, name: string, declare: () => void): void {
  const key = `${name} ${model.grid.rows}x${model.grid.columns}`;
  const common = known.get(key);
  if (common) {
    // The same steps as the first time, so that a run does not depend on those before it.
    model.options.budget?.spend(common.steps);
    model.rules.push(...common.rules);
    model.cuts = common.cuts;
    return;
  }
  const before = model.rules.length;
  declare();
  if (model.rules.length - before > MAX_RULES) return;
  const rules = model.rules.slice(before);
  known.keep(key, { rules, cuts: model.cuts, steps: sum(rules.map(({ form }) => stepsFor(form))) });
}

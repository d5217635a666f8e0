/** As few rules as will give a deduction. This only chooses what is cited: the deduction is the solver's. */

import { linearForm, substitute } from "../anf/form.js";
import { type Linear, literalOf, ONE, renameLinear, ZERO } from "../anf/literal.js";
import { Substitution } from "../anf/substitution.js";
import { renameTerms, type Terms } from "../anf/terms.js";
import type { RunLine } from "../groebner/core/recipes.js";
import { TruncatedBuchberger } from "../groebner/truncated/general.js";
import { withGeneratorLines } from "../groebner/truncated/run.js";
import { fewestRules } from "../solve/cdcl/fewest-rules.js";
import type { Deduction } from "../solve/events.js";
import { Projector } from "../solve/local/generators.js";
import { type Rule, unnamedRule } from "../solve/problem.js";
import type { Budget } from "../support/budget.js";

const STEPS_FOR_NEW_RUN = 200_000;

/** A window's deduction from just the rules that it needs, with a run of the engine on those. It may take a degree more. */
export function narrowed(deduction: Deduction, budget: Budget): Deduction {
  const { window, rules, degree } = deduction;
  if (!window || rules.length < 2) return deduction;
  const slotOf: number[] = [];
  for (const [slot, variable] of window.entries()) slotOf[variable] = slot;
  const images = Int32Array.from(slotOf, (slot) => literalOf(slot));
  const member = renameLinear(deduction.members[0], slotOf);
  const denial = unnamedRule(linearForm({ ...member, constant: member.constant ^ 1 }));
  const local = rules.map((rule) => ({ ...rule, form: substitute(rule.form, images), original: rule }));
  const needed = fewestRules({ variableCount: window.length, rules: [denial] }, local, budget);
  for (const bound of needed.length < rules.length ? [degree, degree + 1] : []) {
    const lines = linesTo(member, needed, window, bound, budget);
    if (lines) return { ...deduction, rules: needed.map(({ original }) => original), lines, degree: bound };
  }
  return deduction;
}

function linesTo(
  member: Linear,
  rules: readonly Rule[],
  names: readonly number[],
  bound: number,
  budget: Budget,
): RunLine[] | undefined {
  const run = new TruncatedBuchberger(budget);
  run.begin(names.length);
  const projector = new Projector(Int32Array.from(names.keys()));
  const inputs: { source: number; terms: Terms }[] = [];
  for (const [source, { form }] of rules.entries()) {
    const generators = projector.project(form, bound)?.generators;
    if (!generators) continue;
    run.add(generators, projector.slots, inputs.length);
    for (const terms of generators.polynomials)
      inputs.push({ source, terms: renameTerms(renameTerms(terms, projector.slots), names) });
  }
  while (run.advance(bound, STEPS_FOR_NEW_RUN) === "equality") {
    const known = new Substitution(names.length);
    if (run.equalities().some((equality) => known.solve(equality) === ONE) || known.solve(member) === ZERO) {
      const { lines } = withGeneratorLines(run.derivationOf(member), (input) => inputs[input].terms, names);
      return lines.map((line) => (line.input < 0 ? line : { ...line, input: inputs[line.input].source }));
    }
  }
  return undefined;
}

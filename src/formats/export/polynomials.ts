import { countedLiterals, expand, generatorsOf } from "../../anf/expansion.js";
import type { Form } from "../../anf/form.js";
import { sizeOf } from "../../anf/size.js";
import { checkExpansion, type Terms } from "../../anf/terms.js";
import type { Rule } from "../../solve/problem.js";
import type { Budget } from "../../support/budget.js";
import { sum } from "../../support/lists.js";

/** Up to here a counting rule is the one polynomial of Lucas's theorem; beyond, its smaller generators. */
const MAX_LUCAS_VARIABLES = 12;

const usesGenerators = (form: Form): boolean =>
  form.kind === "count" && form.variables.length > (countedLiterals(form).max <= 1 ? 4 : MAX_LUCAS_VARIABLES);

const EXPANSION_WAY_OUT = "Export it with --to dimacs or --json, which keep the closed forms small";

/** The rules written out, or a `LimitError` before any of that work if they are too large. */
export function expandRules(rules: readonly Rule[], budget?: Budget): { rule: Rule; terms: Terms }[] {
  const size = (form: Form): bigint =>
    usesGenerators(form)
      ? BigInt(Math.min(1e300, sum(generatorsOf(form).map(({ cost }) => cost))))
      : sizeOf(form).terms;
  checkExpansion(
    rules.reduce((total, { form }) => total + size(form), 0n),
    EXPANSION_WAY_OUT,
  );
  return rules.flatMap((rule) => {
    const polynomials = usesGenerators(rule.form)
      ? generatorsOf(rule.form).flatMap((generator) => generator.expand())
      : [expand(rule.form)];
    for (const terms of polynomials) budget?.spend(100 * terms.length);
    return polynomials.filter((terms) => terms.length > 0).map((terms) => ({ rule, terms }));
  });
}

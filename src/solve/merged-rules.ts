/**
 * Polynomials in the same few variables, such as an S-box's equations, as one rule: f + g + f·g generates what f and g
 * do. Alone each of them gives few values, and the one rule gives all that they give together.
 */

import type { Form, TermsForm } from "../anf/form.js";
import { Shape } from "../anf/shape.js";
import { TruthTable } from "../anf/truth-table.js";
import type { Budget } from "../support/budget.js";
import { picked } from "../support/lists.js";
import type { Problem } from "./problem.js";
import { problemOf } from "./system.js";

/** A window finds what smaller ones give at no cost, and the table of a larger one is slow to ask. */
const MIN_VARIABLES = 6;
const MAX_VARIABLES = 8;
/** A variable in very many rules is looked for in the first few. */
const MAX_HOSTS = 8;

export function withMergedRules(problem: Problem, budget: Budget): Problem {
  const forms = problem.rules.map(({ form }) => form);
  const small = forms.filter(
    (form): form is TermsForm => form.kind === "terms" && form.variables.length <= MAX_VARIABLES,
  );
  /** By variable, the groups that have it. The first polynomial of a group has all the variables of the others. */
  const groupsOf = new Map<number, TermsForm[][]>();
  const groups: TermsForm[][] = [];
  for (const form of small.sort((f, g) => g.variables.length - f.variables.length)) {
    const { variables } = form;
    const group = groupsOf.get(variables[0])?.find(([host]) => variables.every((v) => host.variables.includes(v)));
    if (group) group.push(form);
    else if (variables.length >= MIN_VARIABLES) {
      const own = groups[groups.push([form]) - 1];
      for (const v of variables) groupsOf.set(v, [...(groupsOf.get(v) ?? []), own].slice(0, MAX_HOSTS));
    }
  }
  const merged = new Map<Form, Form[]>();
  for (const [host, ...others] of groups.filter(({ length }) => length > 1)) {
    const table = TruthTable.ofTerms(host.terms, host.variables);
    for (const other of others) {
      budget.spend(100 * other.terms.length);
      for (const [i, word] of TruthTable.ofTerms(other.terms, host.variables).words.entries()) table.words[i] |= word;
      merged.set(other, []);
    }
    const { shape, positions } = Shape.restrictionOf(table);
    merged.set(host, [{ kind: "table", variables: picked(host.variables, positions), shape }]);
  }
  if (merged.size === 0) return problem;
  return {
    ...problem,
    ...problemOf(
      problem.variableCount,
      forms.flatMap((form) => merged.get(form) ?? form),
    ),
  };
}

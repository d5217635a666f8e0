/** What makes a system's count cheaper, and leaves it as it is. */

import { expand } from "../../anf/expansion.js";
import { type Form, sumIs } from "../../anf/form.js";
import { Circuit } from "../../anf/gates.js";
import { literalOf } from "../../anf/literal.js";
import type { Budget } from "../../support/budget.js";
import { range } from "../../support/lists.js";
import type { Problem } from "../problem.js";
import { problemOf } from "../system.js";

/** Whether each choice of the other variables leaves just one value for this one. */
function defines(form: Form, variable: number): boolean {
  if (form.kind === "product") return form.factors.length === 1;
  if (form.kind === "count") return false;
  return (
    expand(form)
      .filter((term) => term.includes(variable))
      .map(({ length }) => length)
      .join() === "1"
  );
}

/**
 * A variable that occurs only in its own definition adds nothing to a count, so it becomes 0 and the definition goes,
 * which may leave others so. Wide rules get gates, so that parts of them can fall apart.
 */
export function forCounting({ variableCount, rules, shown }: Problem, budget: Budget): Problem {
  const forms: (Form | undefined)[] = rules.map(({ form }) => form);
  const occurrences = range(variableCount).map(() => new Set<number>());
  for (const [index, { form }] of rules.entries()) for (const v of form.variables) occurrences[v].add(index);
  const waiting = shown ? [] : range(variableCount);
  for (const variable of waiting) {
    const [index] = occurrences[variable];
    const form = occurrences[variable].size === 1 && forms[index];
    if (!form || !defines(form, variable)) continue;
    budget.spend(100 * form.variables.length);
    forms[index] = sumIs([literalOf(variable)], 0);
    for (const other of form.variables) if (occurrences[other].delete(index)) waiting.push(other);
  }
  const circuit = new Circuit(variableCount, budget);
  for (const form of forms) if (form) circuit.requireForm(form, 0);
  return { ...problemOf(circuit.variableCount, circuit.forms), shown };
}

/**
 * Sums that were written as clauses, put back. "x + y + z = 1" takes the four clauses that forbid its wrong points, and
 * splitting is exponentially slow on those, where linear algebra is quick.
 *
 * Invariant: each clause's polynomial is 1 at just its own point, so the clauses add up to the sum. A proof says so.
 */

import { popcount } from "../anf/bits.js";
import { type Form, linearForm, type ProductForm, termsForm } from "../anf/form.js";
import { groupBy, range } from "../support/lists.js";
import { mix } from "../support/random.js";
import { type Problem, type Rule, withForm } from "./problem.js";

/** A longer sum takes over 2,000 clauses, so nobody writes it in one piece. */
const MAX_SUMMANDS = 12;

const isClause = (form: Form): form is ProductForm =>
  form.kind === "product" &&
  form.variables.length > 2 &&
  form.variables.length <= MAX_SUMMANDS &&
  form.factors.length === form.variables.length &&
  form.factors.every(({ variables }) => variables.length === 1);

/** The point that the clause forbids, with a bit for each of its variables. */
const pointOf = ({ factors, variables }: ProductForm): number =>
  factors.reduce((point, factor) => point | ((1 - factor.constant) << variables.indexOf(factor.variables[0])), 0);

/** The clauses that may share their variables with enough others. Counting hashes first spares a large file a map. */
function crowdedClauses(rules: readonly Rule[]): number[] {
  const crowds = new Int32Array(2 ** Math.ceil(Math.log2(rules.length + 1) + 1));
  const slots = new Int32Array(rules.length).fill(-1);
  for (let index = 0; index < rules.length; index++) {
    const { form } = rules[index];
    if (!isClause(form)) continue;
    slots[index] = form.variables.reduce((hash, variable) => mix(hash + variable + 1), 0) & (crowds.length - 1);
    crowds[slots[index]]++;
  }
  return range(rules.length).filter(
    (i) => slots[i] >= 0 && crowds[slots[i]] >= 1 << (rules[i].form.variables.length - 1),
  );
}

/** Each rule keeps its place. A sum takes that of its first clause, and the others become 0. */
export function withSums(problem: Problem): Problem {
  if (!problem.rules.some(({ form }) => isClause(form))) return problem;
  const formOf = (index: number): ProductForm => problem.rules[index].form as ProductForm;
  const groups = groupBy(crowdedClauses(problem.rules), (index) => {
    const form = formOf(index);
    return `${form.variables} ${popcount(pointOf(form)) & 1}`;
  });
  let rules: Rule[] | undefined;
  const zero = termsForm([]);
  for (const group of groups.values()) {
    const { variables } = formOf(group[0]);
    const summands = [...new Map(group.map((index) => [pointOf(formOf(index)), index])).values()];
    if (summands.length < 1 << (variables.length - 1)) continue;
    rules ??= problem.rules.slice();
    for (const index of group) rules[index] = withForm(rules[index], zero);
    const constant = 1 - (popcount(pointOf(formOf(group[0]))) & 1);
    const clauses = summands.map((index) => ({ index, form: formOf(index) }));
    rules[group[0]] = { ...withForm(rules[group[0]], linearForm({ variables, constant })), clauses };
  }
  return rules ? { ...problem, rules } : problem;
}

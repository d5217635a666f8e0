/**
 * A quadratic system that was written for a SAT solver, with a gate for each product and sums of those, put back.
 *
 * Invariant: each variable outside the core is a polynomial in the core's, so the zeros correspond one to one.
 */

import { gatherBits } from "../../anf/bits.js";
import { expand } from "../../anf/expansion.js";
import { evaluate, type Form, isLinear } from "../../anf/form.js";
import {
  collect,
  degreeOfTerms,
  evaluateTerms,
  linearOfTerms,
  multiplyTerms,
  renameTerms,
  type Terms,
  variablesOfTerms,
} from "../../anf/terms.js";
import { TruthTable } from "../../anf/truth-table.js";
import { LinearBasis } from "../../groebner/simplify/gaussian-elimination.js";
import { Budget } from "../../support/budget.js";
import { ascending, groupBy, range, sortedDistinct, subsets } from "../../support/lists.js";
import type { Problem } from "../problem.js";

export interface Core {
  readonly variableCount: number;
  readonly quadratics: readonly Terms[];
  /** The values of all the variables, from those of the core. */
  extend(values: Uint8Array): Uint8Array;
}

/** With a polynomial in for each variable. */
const inlined = (terms: Terms, imageOf: (variable: number) => Terms, budget?: Budget): Terms =>
  collect(terms.flatMap((term) => term.reduce<Terms>((soFar, v) => multiplyTerms(soFar, imageOf(v), budget), [[]])));

/** The gate that the rules within three variables make together: one variable is a product of the other two, give or take 1s. */
function gateOf(variables: readonly number[], forms: readonly Form[], values: Uint8Array): [number, Terms] | undefined {
  const zeros = range(8).filter((point) => {
    for (const [bit, variable] of variables.entries()) values[variable] = (point >> bit) & 1;
    return forms.every((form) => evaluate(form, values) === 0);
  });
  for (const output of zeros.length === 4 ? range(3) : []) {
    const inputs = range(3).filter((bit) => bit !== output);
    const outputAt = new Map(zeros.map((point) => [gatherBits(point, inputs), (point >> output) & 1]));
    const terms = TruthTable.of(2, (point) => outputAt.get(point) ?? 0).toTerms();
    if (outputAt.size === 4 && degreeOfTerms(terms) === 2)
      return [
        variables[output],
        renameTerms(
          terms,
          inputs.map((bit) => variables[bit]),
        ),
      ];
  }
  return undefined;
}

/** Nothing unless there are gates, and they leave a quadratic system in at most `most` variables. */
export function quadraticCore({ variableCount, rules, shown }: Problem, most: number): Core | undefined {
  const forms = rules.map(({ form }) => form);
  // A dense system has a gate of three rules for each pair of variables, and little else.
  if (forms.length > 4 * most ** 2) return undefined;
  // Without sums, gates make no long polynomial.
  if (!forms.some((form) => form.variables.length > 2 && isLinear(form)) || forms.every(isLinear)) return undefined;
  const small = groupBy(
    forms.filter(({ variables }) => variables.length <= 3),
    ({ variables }) => variables.toSorted(ascending).join(),
  );
  const definitions = new Map<number, Terms>();
  const spent = new Set<Form>();
  const scratch = new Uint8Array(variableCount);
  const inputs = new Set<number>();
  for (const own of small.values()) {
    const variables = own[0].variables.toSorted(ascending);
    if (variables.length < 3 || own.some((form) => form.kind === "terms" && degreeOfTerms(form.terms) === 1)) continue;
    const within = [...own, ...[...subsets(variables, 2)].flatMap((pair) => small.get(pair.join()) ?? [])];
    const gate = gateOf(variables, within, scratch);
    if (!gate || definitions.has(gate[0])) continue;
    definitions.set(...gate);
    for (const form of within) spent.add(form);
    for (const variable of variables) if (variable !== gate[0]) inputs.add(variable);
    if (inputs.size > most || inputs.has(gate[0]) || variables.some((v) => v !== gate[0] && definitions.has(v)))
      return undefined;
  }
  if (definitions.size === 0) return undefined;

  const rest = forms.filter((form) => !spent.has(form));
  if (rest.some((form) => form.kind === "count" || (form.kind === "product" && form.factors.length > 2)))
    return undefined;
  const polynomials = rest.map(expand);
  if (polynomials.flat().some((term) => term.length > 2 || (term.length === 2 && term.some((v) => definitions.has(v)))))
    return undefined;
  let quadratics = polynomials.map((terms) => inlined(terms, (v) => definitions.get(v) ?? [[v]]));

  // A long sum is often cut into pieces, joined by variables that are in no product.
  const inProducts = new Set([...inputs, ...variablesOfTerms(quadratics.flat().filter((term) => term.length > 1))]);
  const joints = range(variableCount).filter((v) => !inProducts.has(v) && !definitions.has(v));
  if (joints.length > 0 && inProducts.size <= most) {
    // With each monomial as an unknown and the joints first, Gaussian elimination solves for them.
    const distinct = new Map([...joints.map((v) => [v]), ...quadratics.flat()].map((term) => [term.join(), term]));
    const columns = new Map(Array.from(distinct.keys(), (key, column) => [key, column]));
    const monomials = [...distinct.values()];
    const sums = quadratics.map((terms) => sortedDistinct(terms.map((term) => columns.get(term.join()) as number)));
    quadratics = [];
    for (const { variables } of new LinearBasis(
      sums.map((variables) => ({ variables, constant: 0 })),
      new Budget(),
    ).rows) {
      const terms = variables.map((column) => monomials[column]);
      if (variables[0] < joints.length) definitions.set(terms[0][0], terms.slice(1));
      else quadratics.push(collect(terms));
    }
  }
  const core = range(variableCount).filter((v) => !definitions.has(v));
  if (core.length > most || (shown && core.some((v) => !shown.includes(v)))) return undefined;
  const slots = new Int32Array(variableCount);
  for (const [slot, variable] of core.entries()) slots[variable] = slot;
  return {
    variableCount: core.length,
    quadratics: quadratics.map((terms) => renameTerms(terms, slots)),
    extend(inner) {
      const values = new Uint8Array(variableCount);
      for (const [slot, variable] of core.entries()) values[variable] = inner[slot];
      // A definition has only variables of the core, and those that were defined after it.
      for (const [variable, terms] of [...definitions].reverse()) values[variable] = evaluateTerms(terms, values);
      return values;
    },
  };
}

/** The quadratics with the linear ones among them solved and put in. Nothing if there are none, or they have no zero. */
export function withoutLinear(variableCount: number, polynomials: readonly Terms[], budget: Budget): Core | undefined {
  const linear = new LinearBasis(polynomials.filter((terms) => degreeOfTerms(terms) <= 1).map(linearOfTerms), budget);
  const { rows } = linear;
  if (rows.length === 0 || linear.valuesAndEqualities()[0]?.variables.length === 0) return undefined;
  const core = range(variableCount).filter((v) => !rows.some(({ variables }) => variables[0] === v));
  const images: Terms[] = [];
  for (const [slot, variable] of core.entries()) images[variable] = [[slot]];
  for (const { variables, constant } of rows.reverse())
    images[variables[0]] = collect([...variables.slice(1).flatMap((v) => images[v]), ...(constant ? [[]] : [])]);
  return {
    variableCount: core.length,
    quadratics: polynomials.map((terms) => inlined(terms, (v) => images[v], budget)).filter(({ length }) => length > 0),
    extend: (inner) => Uint8Array.from(images, (terms) => evaluateTerms(terms, inner)),
  };
}

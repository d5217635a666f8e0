/** The linear polynomials in the ideal of one rule: the degree-one part of its reduced basis, without a full run. */

import { lowestBit, setBits } from "../../anf/bits.js";
import { type CountForm, countRange, type Form } from "../../anf/form.js";
import { type Linear, renameLinear } from "../../anf/literal.js";
import { perShape, type Shape } from "../../anf/shape.js";
import { degreeOfTerms, linearOfTerms } from "../../anf/terms.js";
import { range, sortedDistinct, sum } from "../../support/lists.js";
import { basisOfTable } from "../variety/table-basis.js";

/** The polynomial 1: the ideal has no zeros. */
export const CONTRADICTION: Linear = { variables: [], constant: 1 };

const NONE: readonly Linear[] = [];

/**
 * By interpolation: a linear polynomial is in the ideal exactly when it vanishes at all the zeros.
 * If values or equalities are among the members, only those are given: they change the rule, and so its other members.
 */
export const shapeMembers = perShape(({ arity, table }: Shape): readonly Linear[] => {
  const basis = basisOfTable(table, 1);
  if (basis.length === 0) return NONE;
  if (basis[0][0] === 0) return [CONTRADICTION];
  // By variable its normal form, with bit `arity` for the constant. Two with the same sum are equal up to that.
  const forms = range(arity).map((v) => 1 << v);
  for (const [lead, ...tail] of basis) forms[lowestBit(lead)] = sum(tail.map((term) => term || 1 << arity));
  const sums = forms.map((form) => form & ~(1 << arity));
  const member = (mask: number): Linear => ({ variables: setBits([mask & ~(1 << arity)]), constant: mask >> arity });
  const short = sums.flatMap((own, v) => {
    const twin = sums.indexOf(own);
    if (own === 0) return member((1 << v) | forms[v]);
    return twin < v ? member((1 << v) | (1 << twin) | (forms[v] ^ forms[twin])) : [];
  });
  return short.length > 0 ? short : basis.map(([lead]) => member(lead | forms[lowestBit(lead)]));
});

/** A variable whose weight exceeds the room left is fixed. Failing that, an exact count fixes the sum's parity. */
function countMembers(form: CountForm, withLong: boolean): Linear[] {
  const { variables, weights, min, max } = form;
  const { least, most } = countRange(form);
  if (least > max || most < min) return [CONTRADICTION];
  const members: Linear[] = [];
  for (let i = 0; i < variables.length; i++) {
    const size = Math.abs(weights[i]);
    if (size > max - least) members.push({ variables: [variables[i]], constant: weights[i] < 0 ? 1 : 0 });
    if (size > most - min) members.push({ variables: [variables[i]], constant: weights[i] < 0 ? 0 : 1 });
  }
  if (members.length > 0 || min < max) return members;
  const odd: number[] = [];
  for (let i = 0; i < variables.length && (withLong || odd.length <= 2); i++)
    if (weights[i] & 1) odd.push(variables[i]);
  if (odd.length === 0) return min & 1 ? [CONTRADICTION] : [];
  return withLong || odd.length <= 2 ? [{ variables: sortedDistinct(odd), constant: min & 1 }] : [];
}

/**
 * Linear members of the form's ideal, with those of more than two variables only on request. For a table they
 * generate all the linear members; for a larger form they are those that its closed form shows.
 */
export function linearMembers(form: Form, withLong: boolean): readonly Linear[] {
  if (form.kind === "count") return countMembers(form, withLong);
  if (form.kind === "table") {
    const members = shapeMembers(form.shape);
    if (members.length === 0 || (!withLong && members[0].variables.length > 2)) return NONE;
    const renamed = members.slice();
    for (let i = 0; i < renamed.length; i++) renamed[i] = renameLinear(members[i], form.variables);
    return renamed;
  }
  if (!withLong && form.variables.length > 2) return [];
  if (form.kind === "product") return form.factors.length > 1 ? [] : [form.factors[0] ?? CONTRADICTION];
  return form.terms.length > 0 && degreeOfTerms(form.terms) <= 1 ? [linearOfTerms(form.terms)] : [];
}

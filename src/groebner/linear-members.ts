/** The linear polynomials in the ideal of one rule: the degree-one part of its reduced basis, without a full run. */

import { lowestBit, setBits } from "../anf/bits.js";
import { type CountForm, countRange, type Form } from "../anf/form.js";
import { type Linear, renameLinear } from "../anf/literal.js";
import { monomialOf } from "../anf/monomial.js";
import { perShape, type Shape } from "../anf/shape.js";
import { degreeOfTerms, linearOfTerms } from "../anf/terms.js";
import { range } from "../support/lists.js";

/** The polynomial 1: the ideal has no zeros. */
export const CONTRADICTION: Linear = { variables: [], constant: 1 };

const NONE: readonly Linear[] = [];

/**
 * By interpolation: a linear polynomial is in the ideal exactly when it vanishes at all the zeros.
 * If values or equalities are among the members, only those are given: they change the rule, and so its other members.
 */
export const shapeMembers = perShape(({ arity, table }: Shape): readonly Linear[] => {
  let origin = 0;
  while (origin < 1 << arity && table.at(origin)) origin++;
  if (origin === 1 << arity) return [CONTRADICTION];

  // The differences between zeros span a space; directions[v] is its reduced basis vector with pivot v, or 0.
  const directions = new Int32Array(arity);
  let rank = 0;
  for (let point = origin + 1; point < 1 << arity && rank < arity; point++) {
    let direction = table.at(point) ? 0 : point ^ origin;
    for (let rest = direction; rest !== 0; rest &= rest - 1) direction ^= directions[lowestBit(rest)];
    if (direction === 0) continue;
    const pivot = lowestBit(direction);
    for (let v = 0; v < arity; v++) if ((directions[v] >> pivot) & 1) directions[v] ^= direction;
    directions[pivot] = direction;
    rank++;
  }
  return rank === arity ? NONE : membersOfSpace(origin, directions);
});

/** The linear polynomials that vanish on `origin` plus the span of the `directions`. */
function membersOfSpace(origin: number, directions: Int32Array): Linear[] {
  const arity = directions.length;
  // Each variable is a sum of pivot variables there, and two variables with the same sum are equal up to a constant.
  const sums = range(arity).map((v) => directions.reduce((pivots, d, pivot) => pivots | (((d >> v) & 1) << pivot), 0));
  const member = (mask: number): Linear => ({
    variables: setBits([mask]),
    constant: setBits([mask & origin]).length & 1,
  });
  const short = range(arity)
    .filter((v) => sums[v] === 0 || sums.indexOf(sums[v]) < v)
    .map((v) => member((1 << v) | (sums[v] === 0 ? 0 : 1 << sums.indexOf(sums[v]))));
  if (short.length > 0) return short;
  return range(arity)
    .filter((v) => directions[v] === 0)
    .map((v) => member((1 << v) | sums[v]));
}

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
  return withLong || odd.length <= 2 ? [{ variables: monomialOf(odd), constant: min & 1 }] : [];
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

/** The linear polynomials in the ideal of one rule: the degree-one part of its reduced basis, without a full run. */
import { lowestBit, setBits } from "../anf/bits.js";
import { type CountForm, countRange, type Form } from "../anf/form.js";
import { type Linear, renameLinear } from "../anf/literal.js";
import { perShape, type Shape } from "../anf/shape.js";
import { degreeOfTerms, linearOfTerms } from "../anf/terms.js";
import { range } from "../support/lists.js";

/** The polynomial 1: the ideal has no zeros. */
export const CONTRADICTION: Linear = { variables: [], constant: 1 };

/**
 * By interpolation: a linear polynomial is in the ideal exactly when it vanishes at all the zeros.
 * If values or equalities are among the members, only those are given: they change the rule, and so its other members.
 */
const shapeMembers = perShape((shape: Shape): Linear[] => {
  const { arity, table } = shape;
  const zeros = range(1 << arity).filter((point) => !table.at(point));
  if (zeros.length === 0) return [CONTRADICTION];

  // The differences between zeros span a space; directions[v] is its reduced basis vector with pivot v, or 0.
  const directions = new Int32Array(arity);
  for (const zero of zeros) {
    let direction = zero ^ zeros[0];
    for (let v = 0; v < arity; v++) if ((direction >> v) & 1) direction ^= directions[v];
    if (direction === 0) continue;
    const pivot = lowestBit(direction);
    for (let v = 0; v < arity; v++) if ((directions[v] >> pivot) & 1) directions[v] ^= direction;
    directions[pivot] = direction;
  }

  // Each variable is a sum of pivot variables there, and two variables with the same sum are equal up to a constant.
  const sums = range(arity).map((v) => directions.reduce((pivots, d, pivot) => pivots | (((d >> v) & 1) << pivot), 0));
  const member = (mask: number): Linear => ({
    variables: setBits([mask]),
    constant: setBits([mask & zeros[0]]).length & 1,
  });
  const short = range(arity)
    .filter((v) => sums[v] === 0 || sums.indexOf(sums[v]) < v)
    .map((v) => member((1 << v) | (sums[v] === 0 ? 0 : 1 << sums.indexOf(sums[v]))));
  if (short.length > 0) return short;
  return range(arity)
    .filter((v) => directions[v] === 0)
    .map((v) => member((1 << v) | sums[v]));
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
  const odd = variables.filter((_, i) => weights[i] & 1);
  if (odd.length === 0) return min & 1 ? [CONTRADICTION] : [];
  return withLong || odd.length <= 2 ? [{ variables: odd.sort((a, b) => a - b), constant: min & 1 }] : [];
}

/**
 * Linear members of the form's ideal, with those of more than two variables only on request. For a table they
 * generate all the linear members; for a larger form they are those that its closed form shows.
 */
export function linearMembers(form: Form, withLong: boolean): Linear[] {
  if (form.kind === "count") return countMembers(form, withLong);
  if (form.kind === "table") {
    const members = shapeMembers(form.shape);
    if (members.length === 0 || (!withLong && members[0].variables.length > 2)) return [];
    return members.map((member) => renameLinear(member, form.variables));
  }
  if (!withLong && form.variables.length > 2) return [];
  if (form.kind === "product") return form.factors.length > 1 ? [] : [form.factors[0] ?? CONTRADICTION];
  return form.terms.length > 0 && degreeOfTerms(form.terms) <= 1 ? [linearOfTerms(form.terms)] : [];
}

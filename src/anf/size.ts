/** The exact degree and number of terms of a closed form, without expanding it. */
import bigInt, { type BigInteger } from "big-integer";
import { independentParts } from "../support/components.js";
import { groupBy } from "../support/lists.js";
import { expand } from "./expansion.js";
import { type CountForm, countRange, type Form, type ProductForm } from "./form.js";
import { degreeOfTerms, multiplyTerms, termsOfLinear } from "./terms.js";

export interface Size {
  readonly terms: bigint;
  /** -1 for the zero polynomial. */
  readonly degree: number;
}

/** C(n, 0) to C(n, n). */
export function binomialRow(n: number): BigInteger[] {
  const row = [bigInt.one];
  for (let k = 0; k < n; k++) row.push(row[k].times(n - k).divide(k + 1));
  return row;
}

export function sizeOf(form: Form): Size {
  if (form.kind === "count") return countSize(form);
  if (form.kind === "product") return productSize(form);
  const terms = form.kind === "table" ? form.shape.terms : expand(form);
  return { terms: BigInt(terms.length), degree: degreeOfTerms(terms) };
}

/** Factors that share no variable multiply without cancelling, so only linked factors are multiplied out. */
function productSize({ factors }: ProductForm): Size {
  let terms = bigInt.one;
  let degree = 0;
  for (const group of independentParts(factors, ({ variables }) => variables)) {
    const expanded = group.map(termsOfLinear).reduce((f, g) => multiplyTerms(f, g));
    terms = terms.times(expanded.length);
    degree += degreeOfTerms(expanded);
  }
  return { terms: BigInt(terms.toString()), degree: terms.isZero() ? -1 : degree };
}

/**
 * A monomial's coefficient is the parity of the points below it that break the rule, which depends only on how many
 * variables of each weight it has. Bit s of `parities` is the parity of the points below it whose sum is least + s.
 */
function countSize(form: CountForm): Size {
  const { least, most } = countRange(form);
  let broken = 0n;
  for (let s = least; s <= most; s++) if (s < form.min || s > form.max) broken |= 1n << BigInt(s - least);
  const groups = [...groupBy(form.weights, (weight) => weight)];
  let terms = bigInt.zero;
  let degree = -1;
  const visit = (group: number, below: bigint, monomials: BigInteger, size: number): void => {
    if (group === groups.length) {
      if ((below & broken).toString(2).replaceAll("0", "").length % 2 === 0) return;
      terms = terms.plus(monomials);
      degree = Math.max(degree, size);
      return;
    }
    const [weight, members] = groups[group];
    let parities = below;
    binomialRow(members.length).forEach((choices, taken) => {
      visit(group + 1, parities, monomials.times(choices), size + taken);
      parities ^= parities << BigInt(weight);
    });
  };
  visit(0, 1n << BigInt(-least), bigInt.one, 0);
  return { terms: BigInt(terms.toString()), degree };
}

/** Closed forms written out as terms. */
import { ascending, range, subsets, sum } from "../support/lists.js";
import { type CountForm, countRange, type Form, tableOf } from "./form.js";
import { type Literal, literalOf, not } from "./literal.js";
import { lucasDegrees, roughBinomial, smallGeneratorDegrees, symmetricSum } from "./symmetric.js";
import { checkExpansion, multiplyTerms, renameTerms, substituteTerms, type Terms, termsOfLinear } from "./terms.js";

/** Whether the count is of variables as they stand, which makes it a symmetric polynomial. */
export const isSymmetric = (form: CountForm): boolean => form.weights.every((weight) => weight === 1);

/** The one polynomial that the form stands for. */
export function expand(form: Form): Terms {
  switch (form.kind) {
    case "terms":
      return form.terms;
    case "table":
      return renameTerms(form.shape.terms, form.variables);
    case "product":
      if (sum(form.factors.map((factor) => factor.variables.length)) === form.variables.length) {
        checkExpansion(form.factors.reduce((size, f) => size * BigInt(f.variables.length + f.constant), 1n));
      }
      return form.factors.reduce<Terms>((terms, factor) => multiplyTerms(terms, termsOfLinear(factor)), [[]]);
    case "count": {
      if (!isSymmetric(form)) return renameTerms(tableOf(form).toTerms(), form.variables);
      const degrees = lucasDegrees(form.variables.length, form.min, form.max);
      checkExpansion(sum(degrees.map((w) => roughBinomial(form.variables.length, w))));
      return symmetricSum(form.variables.toSorted(ascending), degrees);
    }
  }
}

/** A generator that is not written out until it is asked for, with an upper estimate of the terms that it takes. */
export interface Deferred {
  readonly cost: number;
  /** For a count, an upper bound on the degree. */
  readonly degree?: number;
  expand(): Terms[];
}

/** Generators of the form's ideal, as low in degree and as short as the closed form can give them. */
export function generatorsOf(form: Form): Deferred[] {
  if (form.kind === "count") return countGenerators(form);
  let cost = 2 ** form.variables.length;
  if (form.kind === "terms") cost = form.terms.length;
  if (form.kind === "table") cost = form.shape.terms.length;
  if (form.kind === "product") {
    cost = Math.min(
      cost,
      form.factors.reduce((size, f) => size * (f.variables.length + f.constant), 1),
    );
  }
  return [{ cost, expand: () => [expand(form)] }];
}

/** The count as literals of weight 1, some perhaps repeated, and the bounds on how many of those are 1. */
export function countedLiterals(form: CountForm): { literals: Literal[]; min: number; max: number } {
  const { least } = countRange(form);
  const literals = form.variables.flatMap((v, i) =>
    new Array<Literal>(Math.abs(form.weights[i])).fill(literalOf(v) ^ (form.weights[i] < 0 ? 1 : 0)),
  );
  return { literals, min: form.min - least, max: form.max - least };
}

function countGenerators(form: CountForm): Deferred[] {
  const { literals, min, max } = countedLiterals(form);
  const n = literals.length;
  if (min > n || max < 0) return [{ cost: 1, expand: () => [[[]]] }];
  const termsOfDegree = (w: number, factors: readonly Literal[]): number =>
    roughBinomial(n, w) * 2 ** Math.min(w, factors.filter((literal) => literal & 1).length);
  // At most k: every product of k + 1 of the literals is 0.
  const atMost = (factors: readonly Literal[], k: number): Deferred => ({
    cost: termsOfDegree(k + 1, factors),
    degree: k + 1,
    expand: () => Array.from(subsets(factors, k + 1), (chosen) => substituteTerms([range(k + 1)], chosen)),
  });
  const atMostMax = atMost(literals, max);
  const atLeastMin = atMost(literals.map(not), n - min);
  if (min < max) return [atMostMax, atLeastMin];

  // Once one bound k is in the ideal, every e_w with w > k is 0, and only the small generators up to k remain.
  const [factors, k, bound] = 2 * min <= n ? [literals, min, atMostMax] : [literals.map(not), n - min, atLeastMin];
  const slots = factors.map((_, i) => i);
  const bits = smallGeneratorDegrees(n, k)
    .filter(([w]) => w <= k)
    .map((degrees) => ({
      cost: termsOfDegree(degrees[0], factors),
      degree: degrees[0],
      expand: () => [substituteTerms(symmetricSum(slots, degrees), factors)],
    }));
  return [...bits, bound];
}

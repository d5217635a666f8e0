// Oracles that share no code with the engine: polynomials are lists of lists of variable indices.
import fc from "fast-check";
import { Ring } from "#lib/index.js";

export const ORDERS = ["lex", "deglex", "degrevlex"];
export const ALGORITHMS = ["buchberger", "f4"];

export const upTo = (n) => [...Array(n).keys()];
export const names = (n) => upTo(n).map((i) => `x${i + 1}`);
export const ringOf = (n, order) => new Ring(names(n), order);

export const points = (n) => upTo(2 ** n).map((bits) => upTo(n).map((v) => (bits >> v) & 1));
export const valueAt = (terms, point) => terms.filter((term) => term.every((v) => point[v])).length % 2;
export const zerosOf = (n, polynomials) =>
  points(n).filter((point) => polynomials.every((terms) => valueAt(terms, point) === 0));
export const asSet = (items) => items.map((item) => JSON.stringify(item)).sort();
export const divides = (a, b) => a.every((v) => b.includes(v));

/** Positive when `a` is the larger, straight from the textbook's definitions on exponent vectors. */
export function compareMonomials(order, n, a, b) {
  const difference = upTo(n).map((v) => a.includes(v) - b.includes(v));
  if (order !== "lex" && a.length !== b.length) return a.length - b.length;
  return order === "degrevlex" ? -(difference.findLast((d) => d) ?? 0) : (difference.find((d) => d) ?? 0);
}

export const arbitraryTerms = (n, maxLength = 6) =>
  fc.array(fc.subarray(upTo(n), { maxLength: Math.min(n, 4) }), { maxLength });

/** Most random systems have no solution, so half of them are shifted to vanish at the origin. */
export const arbitrarySystem = (maxVariables, maxPolynomials = 6) =>
  fc.integer({ min: 1, max: maxVariables }).chain((n) =>
    fc
      .tuple(fc.array(arbitraryTerms(n), { maxLength: maxPolynomials }), fc.boolean())
      .map(([polynomials, planted]) => ({
        n,
        polynomials: planted ? polynomials.map((terms) => terms.filter((term) => term.length > 0)) : polynomials,
      })),
  );

/** Rows are big integers, with column 0 as the lowest bit. */
export function schoolbookEchelon(rows) {
  let reduced = [];
  for (const given of rows) {
    const row = reduced.reduce((rest, other) => (rest & other & -other ? rest ^ other : rest), given);
    if (row !== 0n) reduced = [...reduced.map((other) => (other & row & -row ? other ^ row : other)), row];
  }
  return reduced.sort((a, b) => ((a & -a) < (b & -b) ? -1 : 1));
}

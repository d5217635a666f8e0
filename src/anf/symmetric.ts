/** Counting rules as symmetric polynomials, by Lucas's theorem (Utomo and Makarim, Theorem 4.4). */
import { range, subsets } from "../support/lists.js";
import type { Terms } from "./terms.js";

// Lucas: C(w, k) is odd exactly when every bit of k is set in w.
export const isOddBinomial = (w: number, k: number): boolean => (w & k) === k;

/**
 * The w for which e_w occurs in "from min to max of n variables are 1", descending; e_0 is 1.
 * "Exactly k" is 1 + Σ e_w over the w with C(w, k) odd, and the cases k of a range exclude each other, so they add.
 */
export function lucasDegrees(n: number, min: number, max: number): number[] {
  return range(n + 1)
    .filter((w) => {
      let occurs = w === 0;
      for (let k = Math.max(min, 0); k <= Math.min(max, w); k++) if (isOddBinomial(w, k)) occurs = !occurs;
      return occurs;
    })
    .reverse();
}

/** Generators of "exactly k of n" as lists of w: e_(2^j) is bit j of the count, so each is set to bit j of k. */
export function smallGeneratorDegrees(n: number, k: number): number[][] {
  if (k < 0 || k > n) return [[0]];
  const generators: number[][] = [];
  for (let power = 1; power <= n; power *= 2) generators.push(k & power ? [power, 0] : [power]);
  return generators;
}

/** Σ e_w over descending `degrees`, in ascending `variables`. */
export const symmetricSum = (variables: readonly number[], degrees: readonly number[]): Terms =>
  degrees.flatMap((w) => [...subsets(variables, w)]);

/** C(n, k) in floating point: for comparing sizes, not for showing them. */
export function roughBinomial(n: number, k: number): number {
  let value = k < 0 || k > n ? 0 : 1;
  for (let i = 0; i < Math.min(k, n - k); i++) value = (value * (n - i)) / (i + 1);
  return Math.round(value);
}

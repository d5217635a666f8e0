/**
 * Joux and Vitse's Crossbred, for dense quadratic systems. The Macaulay matrix of degree 3 gives members of the ideal
 * that are linear in k kept variables. The other variables are assumed, and each choice leaves a small linear system.
 *
 * Invariant: those members vanish at every solution, so none is missed; each candidate is put into the system's own
 * polynomials, so none is made up. Every choice counts as a split.
 */

import { flipBit, wordsFor } from "../../anf/bits.js";
import { type Monomial, multiplyMonomials } from "../../anf/monomial.js";
import { roughBinomial } from "../../anf/symmetric.js";
import { evaluateTerms, type Terms, termsOfLinear } from "../../anf/terms.js";
import type { EngineSettings } from "../../groebner/core/engine.js";
import { BitMatrix } from "../../groebner/f4/kernel/bit-matrix.js";
import { withKernel } from "../../groebner/f4/kernel/wasm.js";
import { LinearBasis } from "../../groebner/simplify/gaussian-elimination.js";
import { backSubstitute } from "../../groebner/variety/back-substitution.js";
import type { Budget } from "../../support/budget.js";
import { range, subsets } from "../../support/lists.js";
import type { SplitSettings } from "../cdcl/solver.js";
import { WHOLE } from "../part.js";
import { LANE_VARIABLES, LinearSystems, MAX_INNER, MAX_UNKNOWNS, SPARE_EQUATIONS } from "./linear-systems.js";

export const MAX_CROSSBRED_VARIABLES = 64;
/** With several shares, each gets about 2^this of the outer choices. */
const SHARING_DEPTH = 3;

/** The monomials of degree up to 3 with two or more of k variables. */
const nonlinearMonomials = (n: number, k: number): number => roughBinomial(k, 3) + roughBinomial(k, 2) * (n - k + 1);

/** How many variables can be kept, if the matrix has full rank. */
export function keptVariables(n: number, m: number): number {
  let k = 0;
  while (
    k < Math.min(MAX_UNKNOWNS, n - LANE_VARIABLES) &&
    m * (n + 1) - nonlinearMonomials(n, k + 1) > k + SPARE_EQUATIONS
  )
    k++;
  return k;
}

/** The last rows of the echelon form, with the monomials that must go as the first columns. */
function membersLinearIn(k: number, n: number, quadratics: readonly Terms[], budget: Budget): Terms[] {
  const all = [3, 2, 1, 0].flatMap((degree) => [...subsets(range(n), degree)]);
  const isNonlinear = (monomial: Monomial): boolean => monomial[1] < k;
  const monomials = [...all.filter(isNonlinear), ...all.filter((monomial) => !isNonlinear(monomial))];
  const keyOf = ([a = -1, b = -1, c = -1]: Monomial): number => ((a + 1) * (n + 1) + b + 1) * (n + 1) + c + 1;
  const columnOf = new Int32Array((n + 1) ** 3);
  for (const [column, monomial] of monomials.entries()) columnOf[keyOf(monomial)] = column;
  const multipliers = [[], ...range(n).map((v) => [v])];

  return withKernel((kernel) => {
    const rows = quadratics.length * multipliers.length;
    budget.allow(4 * BitMatrix.words(rows, monomials.length));
    const matrix = new BitMatrix(kernel, kernel.base, rows, monomials.length);
    const bits = new Int32Array(wordsFor(monomials.length));
    for (let row = 0; row < rows; row++) {
      const terms = quadratics[Math.floor(row / multipliers.length)];
      const multiplier = multipliers[row % multipliers.length];
      for (const term of terms) flipBit(bits, columnOf[keyOf(multiplyMonomials(term, multiplier))]);
      for (let word = 0; word < bits.length; word++) matrix.setWord(row, 32 * word, bits[word]);
      bits.fill(0);
      budget.spend(20 * terms.length);
    }
    const rank = matrix.echelonize(budget);
    const labels = Int32Array.from(monomials.keys());
    return range(Math.min(rank, k + SPARE_EQUATIONS))
      .map((i) => Array.from(matrix.readRow(rank - 1 - i, labels), (column) => monomials[column]))
      .filter(([lead]) => !isNonlinear(lead));
  });
}

export function* crossbredSolutions(
  n: number,
  quadratics: readonly Terms[],
  { budget, counts, part = WHOLE }: SplitSettings & EngineSettings,
): Generator<Uint8Array> {
  let k = keptVariables(n, quadratics.length);
  let members = membersLinearIn(k, n, quadratics, budget);
  // Equations that depend on each other give fewer members than their number promised.
  while (k > 0 && members.length < k + SPARE_EQUATIONS / 2) members = membersLinearIn(--k, n, quadratics, budget);

  const sharing = part.of > 1 ? Math.ceil(Math.log2(part.of)) + SHARING_DEPTH : 0;
  const inner = Math.max(0, Math.min(MAX_INNER, n - k - LANE_VARIABLES - sharing));
  const firstOuter = Math.min(n, k + LANE_VARIABLES + inner);
  const systems = new LinearSystems(members, k, inner);
  const values = new Uint8Array(n);
  const choices = 2 ** (n - firstOuter);
  for (let choice = part.index - 1; choice < choices; choice += part.of) {
    budget.gauge = () => choice / choices;
    for (let v = firstOuter; v < n; v++) values[v] = Math.floor(choice / 2 ** (v - firstOuter)) % 2;
    counts.splits += 2 ** (firstOuter - k);
    for (const equations of systems.solvable(values, budget)) {
      const triangular = new LinearBasis(equations, budget).rows.map(termsOfLinear);
      for (const kept of backSubstitute(k, triangular, budget)) {
        values.set(kept);
        if (quadratics.every((terms) => evaluateTerms(terms, values) === 0)) yield values.slice();
      }
    }
  }
}

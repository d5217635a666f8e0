/** From the reduced basis in one order to that in another, by linear algebra (Faugère, Gianni, Lazard and Mora). */

import { flipBit, setBits, wordsFor, xorInto } from "../../anf/bits.js";
import { LARGEST_FIRST, type Order } from "../../anf/monomial.js";
import type { Terms } from "../../anf/terms.js";
import type { Budget } from "../../support/budget.js";
import { type EngineSettings, newTable, plainBasis } from "../core/engine.js";
import type { MonomialTable } from "../core/monomial-table.js";
import { basisOf, type PartialBasis } from "../core/partial-basis.js";
import { fglm, type VectorSpace } from "./interpolation.js";
import { countStandardMonomials } from "./standard-monomials.js";

/** FGLM's time is cubic in the number of solutions. Past this many, running the engine again is the better bet. */
const MAX_FGLM_DIMENSION = 2048;

/** `basis` is reduced for the order `from`, each element with its leading term first. So is the result, for `to`. */
export function changeOrder(
  variableCount: number,
  basis: readonly Terms[],
  from: Order,
  to: Order,
  settings: EngineSettings,
): Terms[] {
  const compare = LARGEST_FIRST[to];
  const resorted = basis.map((g) => g.toSorted(compare));
  // The same leading monomials leave the same number of standard ones, so the basis is one for both orders.
  if (resorted.every((g, i) => g[0] === basis[i][0])) return resorted.sort((f, g) => compare(g[0], f[0]));
  const leads = basis.map((g) => g[0]);
  const dimension = countStandardMonomials(variableCount, leads, settings.budget);
  if (dimension > MAX_FGLM_DIMENSION) return plainBasis(variableCount, to, basis, settings);
  const table = newTable(variableCount, from, settings.budget);
  const divisors = basisOf(table, basis);
  return fglm(new Quotient(table, divisors, wordsFor(Number(dimension)), settings.budget), variableCount, to);
}

/** The quotient ring as a vector space: a normal form is a vector with one bit for each standard monomial. */
class Quotient implements VectorSpace {
  private readonly standard: number[] = [];
  private readonly normalForms = new Map<number, Int32Array>();

  constructor(
    private readonly table: MonomialTable,
    private readonly basis: PartialBasis,
    readonly words: number,
    readonly budget: Budget,
  ) {}

  one(): Int32Array {
    return this.normalForm(this.table.intern([])).slice();
  }

  timesVariable(vector: Int32Array, variable: number): Int32Array {
    const x = this.table.intern([variable]);
    const result = new Int32Array(this.words);
    for (const i of setBits(vector)) xorInto(result, this.normalForm(this.table.product(this.standard[i], x)));
    return result;
  }

  /** With a stack of its own, since chains of reductions can be longer than the host's. */
  private normalForm(monomial: number): Int32Array {
    const { table, normalForms } = this;
    const pending = [monomial];
    this.budget.spend(this.words);
    while (!normalForms.has(monomial)) {
      const current = pending[pending.length - 1];
      if (normalForms.has(current)) {
        pending.pop();
        continue;
      }
      const divisor = this.basis.reducerOf(current);
      const multiplier = divisor ? table.quotient(current, divisor.lead) : 0;
      const tail = Array.from(divisor?.polynomial.subarray(1) ?? [], (term) => table.product(term, multiplier));
      const height = pending.length;
      for (const term of tail) if (!normalForms.has(term)) pending.push(term);
      this.budget.spend(20 + tail.length * this.words);
      if (pending.length > height) continue;
      const vector = new Int32Array(this.words);
      if (!divisor) flipBit(vector, this.standard.push(current) - 1);
      for (const term of tail) xorInto(vector, normalForms.get(term) as Int32Array);
      normalForms.set(current, vector);
      this.budget.allow(normalForms.size * (4 * this.words + 200));
    }
    return normalForms.get(monomial) as Int32Array;
  }
}

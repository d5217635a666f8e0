/**
 * The reduced basis of one small rule, from its truth table: the walk of `fglm`, with monomials as bit masks. A
 * monomial stands for its values at the rule's zeros, and one that is a sum of smaller ones there leads an element.
 *
 * `fglm` gives the same, but with it one kind of the benchmark's puzzles takes 16% longer.
 */

import { lowestBit, setBits, wordsFor } from "../../anf/bits.js";
import type { TruthTable } from "../../anf/truth-table.js";
import { picked } from "../../support/lists.js";

/** In degrevlex, ascending, and cut to the elements of at most `maxDegree`. Each is a list of masks, its lead first. */
export function basisOfTable(table: TruthTable, maxDegree: number): number[][] {
  const { arity } = table;
  const { words, values } = valuesAtZeros(table);
  /** The standard monomials so far. Each has a row: independent values, then which of those monomials sum to them. */
  const standard: number[] = [];
  const pivots: number[] = [];
  const rows = new Int32Array(2 * words * (Math.min(32 * words, (arity + 1) ** maxDegree) + 1));
  const isStandard = new Uint8Array(1 << arity);
  const basis: number[][] = [];

  let monomials = [0];
  for (let degree = 0; degree <= maxDegree; degree++) {
    const firstOfDegree = standard.length;
    for (const monomial of monomials) {
      const row = 2 * words * standard.length;
      for (let i = 0; i < words; i++) {
        let word = values[arity * words + i];
        for (let rest = monomial; rest !== 0; rest &= rest - 1) word &= values[lowestBit(rest) * words + i];
        rows[row + i] = word;
      }
      for (let i = words; i < 2 * words; i++) rows[row + i] = 0;
      const pivot = reduceLastRow(rows, pivots, words);
      if (pivot < 0) {
        const element = picked(standard, setBits(rows, row + words, row + 2 * words));
        element.push(monomial);
        basis.push(element.reverse());
        continue;
      }
      rows[row + words + (standard.length >> 5)] ^= 1 << standard.length;
      pivots.push(pivot);
      standard.push(monomial);
      isStandard[monomial] = 1;
    }
    if (degree < maxDegree) monomials = nextDegree(standard.slice(firstOfDegree), isStandard, arity);
  }
  return basis;
}

/** A bit for each zero: `words` words for each variable, and then for the monomial 1. */
function valuesAtZeros({ arity, words: table }: TruthTable): { words: number; values: Int32Array } {
  const zeros: number[] = [];
  for (let point = 0; point < 1 << arity; point++) if (((table[point >> 5] >>> point) & 1) === 0) zeros.push(point);
  const words = wordsFor(zeros.length);
  const values = new Int32Array((arity + 1) * words);
  for (let i = 0; i < zeros.length; i++) {
    for (let rest = zeros[i] | (1 << arity); rest !== 0; rest &= rest - 1) {
      values[lowestBit(rest) * words + (i >> 5)] |= 1 << i;
    }
  }
  return { words, values };
}

/** Returns the first place at which its values are not 0, or -1. */
function reduceLastRow(rows: Int32Array, pivots: readonly number[], words: number): number {
  const row = 2 * words * pivots.length;
  for (let k = 0; k < pivots.length; k++) {
    if (((rows[row + (pivots[k] >> 5)] >>> pivots[k]) & 1) === 0) continue;
    for (let i = 0; i < 2 * words; i++) rows[row + i] ^= rows[2 * words * k + i];
  }
  for (let i = 0; i < words; i++) if (rows[row + i] !== 0) return 32 * i + lowestBit(rows[row + i]);
  return -1;
}

/** The products by a variable whose divisors are all standard. Within a degree, the masks descend as the order ascends. */
function nextDegree(monomials: readonly number[], isStandard: Uint8Array, arity: number): number[] {
  const products: number[] = [];
  for (const monomial of monomials) {
    for (let v = (monomial === 0 ? arity : lowestBit(monomial)) - 1; v >= 0; v--) {
      const product = monomial | (1 << v);
      let rest = monomial;
      while (rest !== 0 && isStandard[product ^ (rest & -rest)]) rest &= rest - 1;
      if (rest === 0) products.push(product);
    }
  }
  return products;
}

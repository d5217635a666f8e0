import { lowestBit } from "../../anf/bits.js";
import type { Terms } from "../../anf/terms.js";
import { cancelPairs, symmetricDifference } from "../../support/lists.js";
import { type MonomialTable, UNIT } from "./monomial-table.js";

/** A polynomial inside the engine: distinct monomial ids, the leading one first. Never changed once made. */
export type Packed = Int32Array;

/** A dense polynomial as a bit for each of some monomials, which descend. It takes a sixteenth of the memory. */
export class BitRow {
  constructor(
    readonly bits: Int32Array,
    readonly monomials: Int32Array,
    readonly lead: number,
    readonly length: number,
  ) {}

  /** Going through the list of `setBits` would slow a whole run on HFE by about a tenth. */
  packed(): Packed {
    const { bits, monomials } = this;
    const f = new Int32Array(this.length);
    for (let i = 0, length = 0; i < bits.length; i++)
      for (let word = bits[i]; word !== 0; word &= word - 1) f[length++] = monomials[32 * i + lowestBit(word)];
    return f;
  }
}

export const leadOf = (f: Packed | BitRow): number => (f instanceof BitRow ? f.lead : f[0]);

/** The sum of monomials given in any order. Takes over the array. */
export const sumOfMonomials = (table: MonomialTable, ids: number[]): Packed =>
  new Int32Array(cancelPairs(ids, table.compare));

export const pack = (table: MonomialTable, terms: Terms): Packed =>
  sumOfMonomials(
    table,
    terms.map((term) => table.intern(term)),
  );

export function unpack(table: MonomialTable, f: Packed): Terms {
  const terms: (readonly number[])[] = [];
  for (let i = 0; i < f.length; i++) terms.push(table.variablesOf(f[i]));
  return terms;
}

/** With x·x = x the products may change places or cancel, so they are sorted afresh. */
export function timesMonomial(table: MonomialTable, f: Packed, monomial: number): Packed {
  if (monomial === UNIT) return f;
  const products: number[] = [];
  for (let i = 0; i < f.length; i++) products.push(table.product(f[i], monomial));
  return sumOfMonomials(table, products);
}

export const add = (table: MonomialTable, f: Packed, g: Packed): Packed =>
  new Int32Array(symmetricDifference(f, g, table.compare));

export function isLinear({ degrees }: MonomialTable, f: Packed): boolean {
  for (let i = 0; i < f.length; i++) if (degrees[f[i]] > 1) return false;
  return true;
}

/** Whether f is x + c or x + y + c. */
export const isValueOrEquality = (table: MonomialTable, f: Packed): boolean =>
  (f.length <= 2 || (f.length === 3 && f[2] === UNIT)) && isLinear(table, f);

import { lowestBit } from "../anf/bits.js";
import { grown } from "../support/budget.js";
import { type MonomialTable, UNIT } from "./monomial-table.js";
import type { Packed } from "./packed.js";

export interface Element {
  /** The place in the order of arrival, from 0. */
  readonly index: number;
  readonly polynomial: Packed;
  readonly lead: number;
  /** The later element whose leading monomial divides this one's, once there is one. */
  retiredBy?: Element;
}

/** The basis as it grows. Invariant: no live element's leading monomial divides another's. */
export class PartialBasis {
  readonly elements: Element[] = [];
  /** By index, the signature of each element's lead, side by side for the scans that make most of the criteria's work. */
  signatures: Int32Array = new Int32Array(64);
  live: Element[] = [];
  termCount = 0;
  /** The element 1, which ends the computation. */
  one?: Element;
  /** The live elements under the first variable of their leading monomial, shortest first. */
  private readonly byVariable: Element[][] = [];

  constructor(private readonly table: MonomialTable) {
    for (let v = 0; v < table.variableCount; v++) this.byVariable.push([]);
  }

  /** No live leading monomial may divide the polynomial's. The caller retires those that it divides. */
  append(polynomial: Packed): Element {
    const element: Element = { index: this.elements.length, polynomial, lead: polynomial[0], retiredBy: undefined };
    if (element.index === this.signatures.length) this.signatures = grown(this.signatures, 2 * element.index);
    this.signatures[element.index] = this.table.signatures[element.lead];
    this.elements.push(element);
    this.live.push(element);
    this.termCount += polynomial.length;
    if (element.lead === UNIT) {
      this.one = element;
      return element;
    }
    const shelf = this.shelfOf(element);
    let slot = shelf.length;
    while (slot > 0 && shelf[slot - 1].polynomial.length > polynomial.length) slot--;
    shelf.splice(slot, 0, element);
    return element;
  }

  retire(elements: readonly Element[], by: Element): void {
    if (elements.length === 0) return;
    for (const element of elements) {
      element.retiredBy = by;
      const shelf = this.shelfOf(element);
      shelf.splice(shelf.indexOf(element), 1);
    }
    this.live = this.live.filter((element) => !element.retiredBy);
  }

  /** The shortest live element whose leading monomial divides this monomial. */
  reducerOf(monomial: number): Element | undefined {
    if (this.one) return this.one;
    const { table } = this;
    let best: Element | undefined;
    let bestLength = 2 ** 30;
    for (let i = 0; i < table.width; i++) {
      for (let word = table.masks[monomial * table.width + i]; word !== 0; word &= word - 1) {
        const shelf = this.byVariable[32 * i + lowestBit(word)];
        for (let slot = 0; slot < shelf.length && shelf[slot].polynomial.length < bestLength; slot++) {
          if (!table.divides(shelf[slot].lead, monomial)) continue;
          best = shelf[slot];
          bestLength = best.polynomial.length;
        }
      }
    }
    return best;
  }

  /** The live elements, by ascending leading monomial. */
  sorted(): Element[] {
    return this.live.toSorted((a, b) => this.table.compare(b.lead, a.lead));
  }

  private shelfOf(element: Element): Element[] {
    return this.byVariable[this.table.variablesOf(element.lead)[0]];
  }
}

/** A finished basis, ready to divide by. */
export function basisOf(table: MonomialTable, polynomials: readonly Packed[]): PartialBasis {
  const basis = new PartialBasis(table);
  for (const polynomial of polynomials) basis.append(polynomial);
  return basis;
}

import { lowestBit } from "../../anf/bits.js";
import type { Terms } from "../../anf/terms.js";
import { grown } from "../../support/budget.js";
import { type MonomialTable, UNIT } from "./monomial-table.js";
import { BitRow, leadOf, type Packed, pack } from "./packed.js";

/** monomial·polynomial; `element` is absent for an input. */
export interface Multiple {
  readonly monomial: number;
  readonly polynomial: Packed;
  readonly element?: Element;
}

/** A polynomial as an input, unless that is -1, plus a multiple of each premise. */
export interface Recipe {
  readonly input: number;
  readonly premises: Element[];
  readonly multipliers: number[];
}

export const newRecipe = (input = -1): Recipe => ({ input, premises: [], multipliers: [] });

export function addMultiple(recipe: Recipe, multiplier: number, element: Element): void {
  recipe.premises.push(element);
  recipe.multipliers.push(multiplier);
}

const NO_RECIPE = newRecipe();

/** Its recipe is empty unless the computation keeps them. */
export class Element implements Recipe {
  readonly lead: number;
  readonly length: number;
  /** The later element whose leading monomial divides this one's, once there is one. */
  retiredBy: Element | undefined = undefined;

  /** `index` is the place in the order of arrival, from 0. */
  constructor(
    readonly index: number,
    public terms: Packed | BitRow,
    readonly input: number,
    readonly premises: Element[],
    readonly multipliers: number[],
  ) {
    this.lead = leadOf(terms);
    this.length = terms.length;
  }

  get polynomial(): Packed {
    if (this.terms instanceof BitRow) this.terms = this.terms.packed();
    return this.terms;
  }
}

/** The basis as it grows. Invariant: no live element's leading monomial divides another's. */
export class PartialBasis {
  readonly elements: Element[] = [];
  /** By index, the signature of each element's lead, side by side for the scans that make most of the criteria's work. */
  signatures: Int32Array = new Int32Array(64);
  readonly live: Element[] = [];
  /** The words that the elements take. */
  words = 0;
  /** The element 1, which ends the computation. */
  one?: Element;
  /** The live elements under the first variable of their leading monomial, shortest first. F4 seldom asks for them. */
  private readonly byVariable: Element[][] = [];
  private shelved = 0;
  /** From this index on the degrees of the leading monomials never fall, so none divides an earlier one of them. */
  private ascendsFrom = 0;

  constructor(private readonly table: MonomialTable) {
    for (let v = 0; v < table.variableCount; v++) this.byVariable.push([]);
  }

  /** No live leading monomial may divide the polynomial's. The caller retires those that it divides. */
  append(polynomial: Packed | BitRow, { input, premises, multipliers } = NO_RECIPE): Element {
    const index = this.elements.length;
    const element = new Element(index, polynomial, input, premises, multipliers);
    if (index === this.signatures.length) this.signatures = grown(this.signatures, 2 * index);
    this.signatures[index] = this.table.signatures[element.lead];
    const { degrees } = this.table;
    if (index > 0 && degrees[element.lead] < degrees[this.elements[index - 1].lead]) this.ascendsFrom = index;
    this.elements.push(element);
    this.live.push(element);
    this.words += (polynomial instanceof BitRow ? polynomial.bits : polynomial).length;
    if (element.lead === UNIT) this.one = element;
    return element;
  }

  private shelveNewElements(): void {
    for (; this.shelved < this.elements.length; this.shelved++) {
      const element = this.elements[this.shelved];
      if (element.retiredBy) continue;
      const shelf = this.shelfOf(element);
      let slot = shelf.length;
      while (slot > 0 && shelf[slot - 1].length > element.length) slot--;
      shelf.splice(slot, 0, element);
    }
  }

  /** The other live elements whose leading monomials the newest one's divides, oldest first. */
  multiplesOf({ index, lead }: Element): Element[] {
    const { elements, signatures, table } = this;
    const signature = signatures[index];
    const multiples: Element[] = [];
    for (let i = 0; i < this.ascendsFrom; i++) {
      if ((signature & ~signatures[i]) !== 0 || elements[i].retiredBy) continue;
      if (table.divides(lead, elements[i].lead)) multiples.push(elements[i]);
    }
    return multiples;
  }

  retire(elements: readonly Element[], by: Element): void {
    for (let i = 0; i < elements.length; i++) {
      const element = elements[i];
      element.retiredBy = by;
      this.live.splice(this.live.indexOf(element), 1);
      if (element.index >= this.shelved) continue;
      const shelf = this.shelfOf(element);
      shelf.splice(shelf.indexOf(element), 1);
    }
  }

  /** The shortest live element whose leading monomial divides this monomial. */
  reducerOf(monomial: number): Element | undefined {
    if (this.one) return this.one;
    if (this.shelved < this.elements.length) this.shelveNewElements();
    const { table, signatures } = this;
    let best: Element | undefined;
    let bestLength = 2 ** 30;
    const outside = ~table.signatures[monomial];
    for (let i = 0; i < table.width; i++) {
      for (let word = table.masks[monomial * table.width + i]; word !== 0; word &= word - 1) {
        const shelf = this.byVariable[32 * i + lowestBit(word)];
        for (let slot = 0; slot < shelf.length; slot++) {
          const g = shelf[slot];
          if (g.length >= bestLength) break;
          if (signatures[g.index] & outside || !table.divides(g.lead, monomial)) continue;
          best = g;
          bestLength = g.length;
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
export function basisOf(table: MonomialTable, polynomials: readonly Terms[]): PartialBasis {
  const basis = new PartialBasis(table);
  for (const polynomial of polynomials) basis.append(pack(table, polynomial));
  return basis;
}

import { type Budget, grown } from "../support/budget.js";
import { ascending } from "../support/lists.js";
import { type MonomialTable, UNIT } from "./monomial-table.js";
import { type Packed, sumOfMonomials } from "./packed.js";
import type { Multiple } from "./pairs.js";
import type { Element } from "./partial-basis.js";

/** A polynomial as an input, if there is one, plus multiples of basis elements. */
export interface Recipe {
  readonly input?: number;
  readonly multiples: { readonly monomial: number; readonly element: number }[];
}

/** Records how Buchberger's algorithm made each element, so that the basis can be written in terms of the inputs. */
export class Derivation {
  readonly elements: Recipe[] = [];
  private readonly results: Recipe[] = [];
  private current: Recipe = { multiples: [] };
  /** Scratch, by monomial id: 1 while it has been added an odd number of times, 2 while an even number. */
  private parity: Int32Array = new Int32Array(1024);

  constructor(
    private readonly table: MonomialTable,
    private readonly budget: Budget,
  ) {}

  begin(summands: readonly Multiple[], input?: number): void {
    this.current = { input, multiples: [] };
    for (const { monomial, element } of summands) if (element) this.addMultiple(monomial, element);
  }

  beginFrom(element: Element): void {
    this.current = { multiples: [{ monomial: UNIT, element: element.index }] };
  }

  addMultiple(monomial: number, element: Element): void {
    this.current.multiples.push({ monomial, element: element.index });
  }

  keepAsElement(): void {
    this.elements.push(this.current);
  }

  keepAsResult(): void {
    this.results.push(this.current);
  }

  /** The elements that these recipes descend from, ascending. */
  ancestorsOf(recipes: readonly Recipe[]): number[] {
    const needed = new Set<number>();
    const need = (recipe: Recipe): void => {
      for (const { element } of recipe.multiples) needed.add(element);
    };
    recipes.forEach(need);
    for (let i = this.elements.length - 1; i >= 0; i--) if (needed.has(i)) need(this.elements[i]);
    return [...needed].sort(ascending);
  }

  /** Entry [i][j] multiplies input j in result i. Only the elements that the results descend from are worked out. */
  cofactors(inputCount: number): Packed[][] {
    const needed = new Set(this.ancestorsOf(this.results));
    const matrix: Packed[][] = this.results.map(() => []);
    for (let input = 0; input < inputCount; input++) {
      const known: number[][] = [];
      let terms = 0;
      this.elements.forEach((recipe, i) => {
        known.push(needed.has(i) ? this.cofactor(recipe, input, known) : []);
        terms += known[i].length;
        this.budget.allow(8 * terms + this.table.bytes);
      });
      for (const [i, recipe] of this.results.entries()) {
        matrix[i].push(sumOfMonomials(this.table, this.cofactor(recipe, input, known)));
      }
    }
    return matrix;
  }

  private cofactor(recipe: Recipe, input: number, known: readonly number[][]): number[] {
    const touched: number[] = [];
    const toggle = (id: number): void => {
      if (id >= this.parity.length) this.parity = grown(this.parity, 2 * id);
      if (this.parity[id] === 0) touched.push(id);
      this.parity[id] = this.parity[id] === 1 ? 2 : 1;
    };
    if (recipe.input === input) toggle(UNIT);
    for (const { monomial, element } of recipe.multiples) {
      for (const term of known[element]) toggle(this.table.product(term, monomial));
      this.budget.spend(1 + known[element].length);
    }
    const odd = touched.filter((id) => this.parity[id] === 1);
    for (const id of touched) this.parity[id] = 0;
    return odd;
  }
}

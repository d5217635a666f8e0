/** What the recipes of a run of Buchberger's algorithm give: cofactors, and the lines that lead to a member. */

import type { Monomial } from "../../anf/monomial.js";
import type { Terms } from "../../anf/terms.js";
import { linesLeadingTo } from "../../support/derivation.js";
import { remainder } from "../division.js";
import type { Computation } from "./computation.js";
import { UNIT } from "./monomial-table.js";
import { type Packed, pack, sumOfMonomials, unpack } from "./packed.js";
import { type Element, newRecipe, type Recipe } from "./partial-basis.js";

/** A polynomial that a run found: a generator, if `input` is not -1, plus multiples of earlier lines. */
export interface RunLine {
  readonly terms: Terms;
  readonly input: number;
  readonly sum: readonly { readonly line: number; readonly multiplier: Monomial }[];
}

const elementsBehind = (recipes: readonly Recipe[]): Element[] =>
  linesLeadingTo(recipes.flatMap(({ premises }) => premises));

/** Entry [i][j] multiplies input j in result i. Only the elements that the results descend from are worked out. */
export function cofactorsOf({ table, budget, results }: Computation, inputCount: number): Packed[][] {
  const needed = elementsBehind(results);
  const matrix: Packed[][] = results.map(() => []);
  for (let input = 0; input < inputCount; input++) {
    const known = new Map<Element, number[]>();
    const cofactor = (recipe: Recipe): number[] => {
      const odd = new Set(recipe.input === input ? [UNIT] : []);
      for (const [i, premise] of recipe.premises.entries()) {
        for (const term of known.get(premise) ?? []) {
          const product = table.product(term, recipe.multipliers[i]);
          if (!odd.delete(product)) odd.add(product);
        }
        budget.spend(1 + (known.get(premise)?.length ?? 0));
      }
      return [...odd];
    };
    let terms = 0;
    for (const element of needed) {
      const own = cofactor(element);
      known.set(element, own);
      terms += own.length;
      budget.allow(8 * terms + table.bytes);
    }
    for (const [i, recipe] of results.entries()) matrix[i].push(sumOfMonomials(table, cofactor(recipe)));
  }
  return matrix;
}

/** The lines that some members of the ideal came from, and then a line for each member. */
export function derivationOf(computation: Computation, members: readonly Terms[]): RunLine[] {
  const { table } = computation;
  const goals = members.map((terms) => {
    const recipe = newRecipe();
    remainder(computation, pack(table, terms), { recipe });
    return recipe;
  });
  const needed = elementsBehind(goals);
  const lineOf = new Map(needed.map((element, line) => [element, line]));
  const line = (terms: Terms, { input, premises, multipliers }: Recipe): RunLine => ({
    terms,
    input,
    sum: premises.map((element, i) => ({
      line: lineOf.get(element) as number,
      multiplier: table.variablesOf(multipliers[i]),
    })),
  });
  return [
    ...needed.map((g) => line(unpack(table, g.polynomial), g)),
    ...goals.map((goal, i) => line(members[i], goal)),
  ];
}

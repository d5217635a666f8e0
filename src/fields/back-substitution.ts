/** The solutions that lie in the field, read off a lex basis from the last variable to the first (chapter 3 §1). */

import type { Budget } from "../support/budget.js";
import { groupBy, range } from "../support/lists.js";
import { printScalar, type Scalar } from "./field.js";
import { type FieldPolynomial, FieldRing } from "./polynomial.js";
import { gcdOf, rootsOf } from "./roots.js";

type P = FieldPolynomial;

/** What the basis says of one variable, once the later ones have their values. */
export interface Extension {
  readonly variable: number;
  /** The elements that start with the variable and do not vanish, and their gcd with the values put in. Nothing if it is free. */
  readonly binding?: { readonly elements: readonly P[]; readonly becomes: P };
  readonly value: Scalar;
}

/** Over ℚ a free variable has infinitely many values, and only these are tried. */
const SMALL_VALUES = [0, 1, -1, 2, -2, 3, -3];

export class BackSubstitution {
  /** Whether some variable could also take a value outside the field. */
  hasOthers = false;
  /** Whether some value in the field was left untried. */
  isPartial = false;
  /** The values that were chosen for free variables. */
  splits = 0;
  private readonly startingWith: Map<number, P[]>;

  constructor(
    private readonly ring: FieldRing,
    private readonly lexBasis: readonly P[],
    private readonly budget: Budget,
  ) {
    this.startingWith = groupBy(lexBasis, ({ terms }) => terms[0].exponents.findIndex((exponent) => exponent > 0));
  }

  /** Each solution as the steps that lead to it, from the last variable to the first. */
  *solutions(steps: readonly Extension[] = []): Generator<readonly Extension[]> {
    if (this.lexBasis.some((g) => g.isOne)) return;
    const variable = this.ring.variables.length - 1 - steps.length;
    if (variable < 0) return yield steps;
    const line = new FieldRing(this.ring.fieldName, [this.ring.variables[variable]]);
    const substituted = (this.startingWith.get(variable) ?? []).map((g) => ({
      g,
      rest: this.withValues(g, steps, line, variable),
    }));
    const left = substituted.filter(({ rest }) => !rest.isZero);
    const becomes = left.reduce((gcd, { rest }) => gcdOf(rest, gcd, this.budget), line.zero);
    const binding = left.length > 0 ? { elements: left.map(({ g }) => g), becomes } : undefined;
    for (const value of binding ? this.forcedValues(becomes) : this.freeValues())
      yield* this.solutions([...steps, { variable, binding, value }]);
  }

  private forcedValues(f: P): Scalar[] {
    const { roots, hasOthers } = rootsOf(f, this.budget);
    this.hasOthers ||= hasOthers;
    return roots;
  }

  private *freeValues(): Generator<Scalar> {
    const { field } = this.ring;
    this.isPartial ||= field.characteristic === 0;
    for (let i = 0; i < (field.characteristic || SMALL_VALUES.length); i++) {
      this.splits++;
      this.budget.spend(1000);
      yield field.of(field.characteristic > 0 ? i : SMALL_VALUES[i]);
    }
  }

  private withValues(g: P, steps: readonly Extension[], line: FieldRing, kept: number): P {
    const { field } = line;
    this.budget.spend(1000 * g.terms.length);
    const terms = g.terms.map(({ coefficient, exponents }) => {
      const factors = steps.flatMap(({ variable, value }) => range(exponents[variable]).map(() => value));
      return { coefficient: factors.reduce(field.multiply, coefficient), exponents: [exponents[kept]] };
    });
    return line.fromTerms(terms);
  }
}

/** From each variable's name to its value, such as `"3/2"`. */
export const pointOf = ({ variables }: FieldRing, steps: readonly Extension[]): Record<string, string> =>
  Object.fromEntries(steps.toReversed().map(({ variable, value }) => [variables[variable], printScalar(value)]));

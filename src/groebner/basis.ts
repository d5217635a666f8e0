import { LARGEST_FIRST, type Order } from "../anf/monomial.js";
import { type Assignment, assignmentOf, Polynomial, type Ring } from "../anf/polynomial.js";
import type { Terms } from "../anf/terms.js";
import { Budget, type BudgetOptions } from "../support/budget.js";
import { LimitError, oneOf } from "../support/errors.js";
import { grouped } from "../support/limits.js";
import { Computation } from "./core/computation.js";
import { type EngineSettings, newTable, run } from "./core/engine.js";
import { type Packed, pack, unpack } from "./core/packed.js";
import { basisOf } from "./core/partial-basis.js";
import { cofactorsOf } from "./core/recipes.js";
import { Tracer } from "./core/tracer.js";
import { remainder } from "./division.js";
import { ALGORITHMS, type Algorithm, type Criteria, type Observer, type Progress } from "./events.js";
import { backSubstitute } from "./variety/back-substitution.js";
import { changeOrder } from "./variety/order-change.js";
import { countStandardMonomials, listStandardMonomials } from "./variety/standard-monomials.js";

export interface EngineOptions extends BudgetOptions {
  /** By default Buchberger's algorithm for up to four variables, and F4 beyond. */
  readonly algorithm?: Algorithm;
  readonly onProgress?: (progress: Progress) => void;
}

/** An observer, criteria or cofactors ask for one plain run in the ring's order, with no substitution or restart. */
export interface BasisOptions extends EngineOptions {
  readonly observer?: Observer;
  readonly criteria?: Criteria;
  /** Also write each element in terms of the generators. This always runs Buchberger's algorithm. */
  readonly cofactors?: boolean;
}

export const settingsOf = (options: EngineOptions): EngineSettings => ({
  budget: new Budget(options),
  algorithm: options.algorithm && oneOf("algorithm", options.algorithm, ALGORITHMS),
  onProgress: options.onProgress,
});

const MAX_LISTED_MONOMIALS = 2 ** 20;

/** A reduced Gröbner basis. Get one from `groebnerBasis`. */
export class GroebnerBasis {
  /** By ascending leading monomial. */
  readonly polynomials: readonly Polynomial[];
  /** `engine`, or the route that was taken instead; and the values that were assumed on the way. */
  stats: { readonly route: string; readonly splits: number } = { route: "engine", splits: 0 };

  constructor(
    readonly ring: Ring,
    private readonly elements: readonly Terms[],
    /** If asked for: polynomials[i] is the sum over j of cofactors[i][j] · generators[j]. */
    readonly cofactors?: readonly (readonly Polynomial[])[],
  ) {
    this.polynomials = elements.map((terms) => new Polynomial(ring, terms));
  }

  /** The remainder on division by the basis, which is the same for all polynomials that agree on its zeros. */
  normalForm(polynomial: Polynomial, options: BudgetOptions & Pick<BasisOptions, "observer"> = {}): Polynomial {
    const { ring } = this;
    const budget = new Budget(options);
    const table = newTable(ring.variables.length, ring.order, budget);
    const divisors = basisOf(table, this.elements);
    const tracer = options.observer && new Tracer(table, ring, options.observer);
    const dividend = pack(table, ring.adopt(polynomial).terms);
    return new Polynomial(ring, unpack(table, remainder({ table, basis: divisors, budget }, dividend, { tracer })));
  }

  contains(polynomial: Polynomial, options: BudgetOptions = {}): boolean {
    return this.normalForm(polynomial, options).isZero;
  }

  /** The reduced basis of the same ideal in another order. */
  withOrder(order: Order, options: EngineOptions = {}): GroebnerBasis {
    const ring = this.ring.withOrder(order);
    return new GroebnerBasis(
      ring,
      changeOrder(ring.variables.length, this.elements, this.ring.order, order, settingsOf(options)),
    );
  }

  countSolutions(options: BudgetOptions = {}): bigint {
    const leads = this.elements.map((g) => g[0]);
    return countStandardMonomials(this.ring.variables.length, leads, new Budget(options));
  }

  /** The monomials that no leading monomial divides, smallest first. There are as many as solutions. */
  standardMonomials(options: BudgetOptions = {}): Polynomial[] {
    const { ring } = this;
    const count = this.countSolutions(options);
    if (count > MAX_LISTED_MONOMIALS) {
      throw new LimitError(
        "size",
        `there are ${grouped(count)} standard monomials, and at most ${grouped(MAX_LISTED_MONOMIALS)} are listed`,
      );
    }
    const leads = this.elements.map((g) => g[0]);
    return listStandardMonomials(ring.variables.length, leads, new Budget(options))
      .sort((a, b) => LARGEST_FIRST[ring.order](b, a))
      .map((monomial) => new Polynomial(ring, [monomial]));
  }

  /** The common zeros, found one at a time by back-substitution in the lex basis. */
  *solutions(options: EngineOptions = {}): Generator<Assignment> {
    const { variables, order } = this.ring;
    const settings = settingsOf(options);
    const lex = changeOrder(variables.length, this.elements, order, "lex", settings);
    for (const values of backSubstitute(variables.length, lex, settings.budget)) yield assignmentOf(variables, values);
  }
}

/** The reduced basis by one plain run in the ring's order, which can be watched and traced back to the generators. */
export function observedBasis(
  ring: Ring,
  generators: readonly Polynomial[],
  options: BasisOptions = {},
  maxDegree?: number,
): GroebnerBasis {
  const settings = settingsOf(options);
  const inputs = generators.map((f) => ring.adopt(f).terms);
  const { observer, criteria } = options;
  const { budget, onProgress } = settings;
  const table = newTable(ring.variables.length, ring.order, budget);
  const tracer = observer && new Tracer(table, ring, observer);
  const keepsRecipes = options.cofactors;
  const computation = new Computation(table, budget, { criteria, tracer, keepsRecipes, onProgress, maxDegree });
  computation.addInputs(inputs);
  const elements = run(computation, keepsRecipes ? "buchberger" : settings.algorithm) ?? [];
  const polynomialOf = (f: Packed): Polynomial => new Polynomial(ring, unpack(table, f));
  const basis = new GroebnerBasis(
    ring,
    elements.map((g) => unpack(table, g)),
    keepsRecipes ? cofactorsOf(computation, inputs.length).map((row) => row.map(polynomialOf)) : undefined,
  );
  observer?.({ type: "finish", basis: basis.polynomials, counts: computation.counts });
  return basis;
}

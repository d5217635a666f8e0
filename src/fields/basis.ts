import type { Order } from "../anf/monomial.js";
import type { EngineEvent } from "../groebner/events.js";
import { Budget, type BudgetOptions } from "../support/budget.js";
import { InputError, LimitError } from "../support/errors.js";
import { grouped } from "../support/limits.js";
import { buchbergerOverField, byLead, type RunSettings } from "./buchberger.js";
import { CofactorRecorder } from "./cofactors.js";
import { divideBy } from "./division.js";
import type { Exponents } from "./exponents.js";
import { convertBasis } from "./order-change.js";
import { type FieldPolynomial, FieldRing } from "./polynomial.js";
import { countUnder, listUnder } from "./staircase.js";

type P = FieldPolynomial;

/** Polynomials over a field, each equated to zero. Get one from `readSystem` with a `field`. */
export class FieldSystem {
  constructor(
    readonly ring: FieldRing,
    readonly polynomials: readonly P[],
  ) {}
}

export interface FieldBasisOptions extends BudgetOptions, Pick<RunSettings, "criteria" | "observer" | "onProgress"> {
  /** By default the ring's own order. */
  readonly order?: Order;
  readonly cofactors?: boolean;
  readonly eliminate?: readonly string[];
}

const MAX_LISTED = 2 ** 20;
/** The change of order takes time in the cube of the number of solutions. */
const MAX_CONVERTED = 2000;

/** A reduced Gröbner basis over a field. Get one from `groebnerBasis`. */
export class FieldBasis {
  readonly stats = { route: "engine", splits: 0 };

  constructor(
    readonly ring: FieldRing,
    /** Monic, and by ascending leading monomial. */
    readonly polynomials: readonly P[],
    /** If asked for: polynomials[i] is the sum over j of cofactors[i][j] · generators[j]. */
    readonly cofactors?: readonly (readonly P[])[],
  ) {}

  normalForm(polynomial: P, options: BudgetOptions = {}): P {
    return divideBy(this.ring.adopt(polynomial), this.polynomials, new Budget(options)).remainder;
  }

  contains(polynomial: P, options: BudgetOptions = {}): boolean {
    return this.normalForm(polynomial, options).isZero;
  }

  /** The number of standard monomials, which counts the solutions in the algebraic closure with multiplicity. */
  countSolutions(options: BudgetOptions = {}): bigint | "infinite" {
    return countUnder(this.leads, this.ring.variables.length, new Budget(options)) ?? "infinite";
  }

  /** The monomials that no leading monomial divides, smallest first. */
  standardMonomials(options: BudgetOptions = {}): P[] {
    const count = this.countSolutions(options);
    if (count === "infinite" || count > MAX_LISTED)
      throw new LimitError(
        "size",
        `there are ${count === "infinite" ? "infinitely many" : grouped(count)} standard monomials, and at most ${grouped(MAX_LISTED)} are listed`,
      );
    const { ring } = this;
    return listUnder(this.leads, ring.variables.length, new Budget(options))
      .map((exponents) => ring.monomial(exponents))
      .sort(byLead);
  }

  private get leads(): Exponents[] {
    return this.polynomials.map(({ terms }) => terms[0].exponents);
  }
}

/** One plain run in the ring's order, which can be watched and traced back to the generators. */
function plainBasis(ring: FieldRing, generators: readonly P[], options: FieldBasisOptions): FieldBasis {
  const budget = new Budget(options);
  const recorder = options.cofactors ? new CofactorRecorder(ring, generators, budget) : undefined;
  const observer = (event: EngineEvent<P>): void => {
    recorder?.observe(event);
    options.observer?.(event);
  };
  const basis = buchbergerOverField(generators, {
    ...options,
    budget,
    observer: recorder ? observer : options.observer,
  });
  return new FieldBasis(ring, basis, recorder && basis.map((g) => recorder.cofactorsOf(g)));
}

/** Generators of the same ideal, each divided by the smaller ones. That spares Buchberger's algorithm many pairs. */
function thinned(generators: readonly P[], budget: Budget): P[] {
  const sorted = generators.filter((f) => !f.isZero).sort(byLead);
  const kept: P[] = [];
  for (const f of sorted) {
    const { remainder } = divideBy(f, kept, budget);
    if (!remainder.isZero) kept.push(remainder.monic());
  }
  return kept.every((g, i) => byLead(g, sorted[i]) === 0) ? kept : thinned(kept, budget);
}

function basisIn(ring: FieldRing, generators: readonly P[], options: FieldBasisOptions): FieldBasis {
  const adopted = (own: FieldRing, list: readonly P[]): P[] => list.map((f) => own.adopt(f));
  if (options.observer || options.criteria || options.cofactors)
    return plainBasis(ring, adopted(ring, generators), options);
  if (ring.order !== "lex") return plainBasis(ring, thinned(adopted(ring, generators), new Budget(options)), options);
  const graded = basisIn(ring.withOrder("degrevlex"), generators, options);
  const count = graded.countSolutions(options);
  if (count === "infinite" || count > MAX_CONVERTED)
    return plainBasis(ring, adopted(ring, graded.polynomials), options);
  return new FieldBasis(ring, convertBasis(graded.polynomials, graded.ring, ring, new Budget(options)));
}

export function fieldBasis({ ring, polynomials }: FieldSystem, options: FieldBasisOptions): FieldBasis {
  const { order = ring.order, eliminate = [] } = options;
  if (eliminate.length === 0) return basisIn(ring.withOrder(order), polynomials, options);
  if (options.cofactors || options.observer || options.criteria)
    throw new InputError("elimination does not go with cofactors, an observer or criteria");
  // The elimination theorem: in lex, the elements that lack the first variables generate all such members of the ideal.
  const hidden = [...new Set(eliminate.map((name) => ring.variables[ring.indexOf(name)]))];
  const kept = ring.variables.filter((name) => !hidden.includes(name));
  const lex = basisIn(new FieldRing(ring.fieldName, [...hidden, ...kept], "lex"), polynomials, options);
  const rest = lex.polynomials.filter((g) => g.variables.every((name) => kept.includes(name)));
  return basisIn(new FieldRing(ring.fieldName, kept, order), rest, options);
}

import type { Order } from "../anf/monomial.js";
import { Ring } from "../anf/polynomial.js";
import { type FieldBasis, type FieldBasisOptions, type FieldSystem, fieldBasis } from "../fields/basis.js";
import { expandRules } from "../formats/export/export.js";
import { type BasisOptions, GroebnerBasis, observedBasis, settingsOf } from "../groebner/basis.js";
import { eliminationBasis } from "../groebner/elimination.js";
import { type PartSolver, reducedBasis } from "../groebner/simplify/reduced-basis.js";
import { GATES, idealOf, missingCutsWarning, rulesAfterClues } from "../puzzles/ideal.js";
import type { Encoding } from "../puzzles/model.js";
import type { Puzzle } from "../puzzles/puzzle.js";
import { plannedBasis } from "../solve/basis-by-zeros.js";
import { newCounts } from "../solve/problem.js";
import { withSums } from "../solve/sums.js";
import { listAsSystem, type Polynomials, System, systemOf } from "../solve/system.js";
import { Budget } from "../support/budget.js";
import { InputError } from "../support/errors.js";
import { range } from "../support/lists.js";
import { admitted, guarded } from "./guard.js";
import { type FieldPolynomials, overField } from "./over-field.js";

export interface GroebnerOptions extends BasisOptions {
  /** By default the ring's own order, and deglex for a puzzle. */
  readonly order?: Order;
  readonly encoding?: Encoding;
  /** Gives the basis of the ideal's members that lack these variables, in the ring of the others. */
  readonly eliminate?: readonly string[];
  /** Told if the basis is of a puzzle's rules without their cuts. */
  readonly onNote?: (note: string) => void;
}

/** A puzzle's rules as a system: its clues, then the other rules with the clues substituted, written out. */
export function puzzleSystem(puzzle: Puzzle, options: { readonly encoding?: Encoding } = {}): System {
  const ideal = idealOf(puzzle, options);
  const ring = new Ring(ideal.names);
  return systemOf(
    ring,
    expandRules(rulesAfterClues(ideal)).map(({ terms }) => ring.fromTerms(terms)),
  );
}

/** The reduced Gröbner basis of some polynomials, which are taken in the first one's ring, of a system or of a puzzle. */
export function groebnerBasis(input: Polynomials | System | Puzzle, options?: GroebnerOptions): GroebnerBasis;
export function groebnerBasis(input: FieldPolynomials | FieldSystem, options?: FieldBasisOptions): FieldBasis;
export function groebnerBasis(
  input: object,
  options: GroebnerOptions | FieldBasisOptions = {},
): GroebnerBasis | FieldBasis {
  const system = overField(input, options);
  if (system) return guarded(() => fieldBasis(system, admitted(options as FieldBasisOptions)));
  return booleanBasis(input as Polynomials | System | Puzzle, admitted(options as GroebnerOptions));
}

function booleanBasis(input: Polynomials | System | Puzzle, options: GroebnerOptions): GroebnerBasis {
  return guarded(() => {
    const given = listAsSystem(input);
    const isObserved = options.observer || options.criteria || options.cofactors;
    const ideal = idealOf(given, { ...options, budget: new Budget(options) }, isObserved ? GATES.never : GATES.seen);
    const ring =
      given instanceof System
        ? given.ring.withOrder(options.order ?? given.ring.order)
        : new Ring(ideal.names, options.order);
    const warning = missingCutsWarning(ideal);
    if (warning) options.onNote?.(warning);
    const hidden = new Set(options.eliminate?.map((name) => ring.indexOf(name)));
    if (isObserved) {
      if (hidden.size > 0) throw new InputError("elimination does not go with cofactors, an observer or criteria");
      const system = given instanceof System ? given : puzzleSystem(given, options);
      return observedBasis(ring, system.polynomials, options);
    }
    const { variableCount } = ideal.problem;
    for (let gate = ring.variables.length; gate < variableCount; gate++) hidden.add(gate);
    const forms = (ideal.board ? ideal.problem : withSums(ideal.problem)).rules.map(({ form }) => form);
    const settings = { ...settingsOf(options), counts: newCounts() };
    const routes = new Set<string>();
    const planned: PartSolver = (size, part) =>
      plannedBasis(size, part, hidden.size > 0 ? "lex" : ring.order, settings, routes);
    const solvePart = given instanceof System && !options.algorithm ? planned : undefined;
    const { variables, order } = ring;
    const kept = range(variables.length).filter((v) => !hidden.has(v));
    const basis =
      hidden.size === 0
        ? new GroebnerBasis(ring, reducedBasis(variables.length, forms, order, settings, solvePart))
        : new GroebnerBasis(
            new Ring(
              kept.map((v) => variables[v]),
              order,
            ),
            eliminationBasis(variableCount, forms, kept, order, settings, solvePart),
          );
    basis.stats = { route: [...routes].join(", ") || "engine", splits: settings.counts.splits };
    return basis;
  });
}

import type { Order } from "../anf/monomial.js";
import { type Polynomial, Ring } from "../anf/polynomial.js";
import { expandRules } from "../formats/export/polynomials.js";
import { idealOf, missingCutsWarning, rulesAfterClues } from "../formats/ideal.js";
import type { Notify } from "../formats/text.js";
import { type BasisOptions, GroebnerBasis, observedBasis, settingsOf } from "../groebner/basis.js";
import type { PartSolver } from "../groebner/reduced-basis.js";
import { reducedBasis } from "../groebner/reduced-basis.js";
import type { Encoding } from "../puzzles/model.js";
import type { Puzzle } from "../puzzles/puzzle.js";
import { basisByShape } from "../solve/basis-by-zeros.js";
import { newCounts } from "../solve/problem.js";
import { System, systemOf } from "../solve/system.js";
import { Budget } from "../support/budget.js";
import { admitted, guarded } from "./guard.js";

export interface GroebnerOptions extends BasisOptions {
  /** By default the ring's own order, and deglex for a puzzle. */
  readonly order?: Order;
  readonly encoding?: Encoding;
  /** Told if the basis is of a puzzle's rules without their cuts. */
  readonly onNote?: Notify;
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
export function groebnerBasis(
  input: readonly Polynomial[] | System | Puzzle,
  callersOptions: GroebnerOptions = {},
): GroebnerBasis {
  const options = admitted(callersOptions);
  return guarded(() => {
    const given = input instanceof System || "kind" in input ? input : systemOf(input[0]?.ring ?? new Ring([]), input);
    const ideal = idealOf(given, { ...options, budget: new Budget(options) });
    const ring =
      given instanceof System
        ? given.ring.withOrder(options.order ?? given.ring.order)
        : new Ring(ideal.names, options.order);
    const warning = missingCutsWarning(ideal);
    if (warning) options.onNote?.(warning);
    if (options.observer || options.criteria || options.cofactors) {
      const system = given instanceof System ? given : puzzleSystem(given, options);
      return observedBasis(ring, system.polynomials, options);
    }
    const forms = ideal.problem.rules.map(({ form }) => form);
    const settings = { ...settingsOf(options), counts: newCounts() };
    const routes = new Set<string>();
    const byShape: PartSolver = (size, part) =>
      basisByShape(size, part, ring.order, settings, (route) => routes.add(route));
    const isFree = given instanceof System && !options.algorithm;
    const basis = new GroebnerBasis(
      ring,
      reducedBasis(ring.variables.length, forms, ring.order, settings, isFree ? byShape : undefined),
    );
    basis.stats = { route: [...routes].join(", ") || "engine", splits: settings.counts.splits };
    return basis;
  });
}

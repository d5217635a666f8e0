/** What the public functions do with a system over a field. */

import { BackSubstitution, pointOf } from "../fields/back-substitution.js";
import { FieldSystem, fieldBasis } from "../fields/basis.js";
import { FieldPolynomial, type FieldRing } from "../fields/polynomial.js";
import { newCounts } from "../solve/problem.js";
import { Budget, type BudgetOptions } from "../support/budget.js";
import { InputError, LimitError } from "../support/errors.js";
import { asLimit } from "./guard.js";
import type { SolveResult } from "./result.js";

export type FieldPolynomials = readonly FieldPolynomial[];

/** A point in a field: for each variable its value, such as `"3/2"`. */
export type Point = Record<string, string>;

/** The options that belong to puzzles, or to the Boolean engine. */
const BOOLEAN_OPTIONS = [
  "method",
  "encoding",
  "proof",
  "common",
  "maxDegree",
  "part",
  "upToSymmetry",
  "hints",
  "next",
  "step",
];

export const notOverField = (option: string): InputError =>
  new InputError(
    `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)} is only for puzzles and Boolean systems, and this system is over a field`,
  );

/** The input as a system over a field, once its options have been checked. Nothing if it is anything else. */
export function overField(input: unknown, options: object): FieldSystem | undefined {
  const isList = Array.isArray(input) && input[0] instanceof FieldPolynomial;
  if (!isList && !(input instanceof FieldSystem)) return undefined;
  const given = options as Record<string, unknown>;
  const stray = BOOLEAN_OPTIONS.find((name) => given[name] !== undefined && given[name] !== false);
  if (stray) throw notOverField(stray);
  if (given.algorithm === "f4") throw notOverField("algorithm f4");
  if (given.split === false) throw notOverField("noSplit");
  return isList
    ? new FieldSystem(
        input[0].ring,
        input.map((f) => input[0].ring.adopt(f)),
      )
    : (input as FieldSystem);
}

function searchOf(
  system: FieldSystem,
  options: BudgetOptions,
): { search: BackSubstitution; isFinitelyMany: boolean; ring: FieldRing } {
  const basis = fieldBasis(system, { ...options, order: "lex" });
  const search = new BackSubstitution(basis.ring, basis.polynomials, new Budget(options));
  return { search, isFinitelyMany: basis.countSolutions(options) !== "infinite", ring: basis.ring };
}

const endless = (): LimitError =>
  new LimitError(
    "size",
    "stopped: there are infinitely many solutions in the algebraic closure, and for a free variable only the whole numbers from -3 to 3 were tried",
  );

export function* pointsOf(system: FieldSystem, options: BudgetOptions): Generator<Point> {
  const { search, ring } = searchOf(system, options);
  for (const steps of search.solutions()) yield pointOf(ring, steps);
  if (search.isPartial) throw endless();
}

export function solveOverField(
  system: FieldSystem,
  options: BudgetOptions & { limit?: number },
  onSolution?: (point: Point) => void,
): SolveResult<Point> {
  const { limit = 2 } = options;
  const start = performance.now();
  const solutions: Point[] = [];
  let [found, splits] = [0, 0];
  let stopped: string | undefined;
  let hasOthers: boolean | undefined;
  try {
    const { search, isFinitelyMany, ring } = searchOf(system, options);
    hasOthers = isFinitelyMany ? undefined : true;
    // Finitely many are all gone through, since only that shows whether any lies outside the field.
    for (const steps of search.solutions()) {
      splits = search.splits;
      if (++found <= limit) solutions.push(pointOf(ring, steps));
      if (found <= limit) onSolution?.(solutions[found - 1]);
      if (!isFinitelyMany && found >= Math.max(limit, 2)) break;
    }
    splits = search.splits;
    hasOthers ??= search.hasOthers;
    if (search.isPartial && found < Math.max(limit, 2)) throw endless();
  } catch (thrown) {
    const error = asLimit(thrown);
    if (!(error instanceof LimitError)) throw error;
    stopped = error.message;
  }
  const status = found > 1 ? "multiple" : stopped ? "unknown" : found === 1 ? "unique" : "none";
  return {
    status,
    solutions,
    hasOthers,
    stopped,
    stats: { ms: performance.now() - start, ...newCounts(), splits, route: "buchberger" },
  };
}

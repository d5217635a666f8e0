import { type Form, sumIs } from "../anf/form.js";
import { literalOf } from "../anf/literal.js";
import type { Substitution } from "../anf/substitution.js";
import { eliminationBasis } from "../groebner/elimination.js";
import { hasSimd } from "../groebner/f4/kernel/wasm.js";
import { reducedBasis } from "../groebner/simplify/reduced-basis.js";
import { countStandardMonomials } from "../groebner/variety/standard-monomials.js";
import { InputError, LimitError } from "../support/errors.js";
import { plural } from "../support/limits.js";
import { range, sortedDistinct } from "../support/lists.js";
import { bulkSolutions, type Triangle, triangleOf } from "./bulk.js";
import { Branch } from "./cdcl/branch.js";
import { splitSolutions } from "./cdcl/cubes.js";
import type { SplitSettings } from "./cdcl/solver.js";
import { Counter } from "./count/counter.js";
import { crossbredSolutions, MAX_CROSSBRED_VARIABLES } from "./crossbred/crossbred.js";
import { globalSolutions, projectedSolutions } from "./global.js";
import type { Knowledge } from "./local/knowledge.js";
import { type LocalSettings, LocalSolver, MAX_REMAINDER } from "./local/local.js";
import { dealt, type Part, WHOLE } from "./part.js";
import type { Problem } from "./problem.js";
import { byBestPlan, type Plan, quadraticsOf, type Route, substitutionForms, type Wishes } from "./routes.js";

export interface ProblemSettings extends LocalSettings, SplitSettings {
  readonly method: Route;
  /** False stops with a `LimitError` where the local method would have to split. */
  readonly split?: boolean;
}

const formsOf = (problem: Problem): Form[] => problem.rules.map((rule) => rule.form);

/** The free variables that a projection's own depend on. */
const freeShown = ({ shown }: Problem, { images }: Substitution): readonly number[] | undefined =>
  shown && sortedDistinct(shown.map((v) => images[v] >> 1).filter((v) => v >= 0));

/** Every zero of the ideal, once each, found as they are asked for. */
export function* solutionsOf(problem: Problem, settings: ProblemSettings): Generator<Uint8Array> {
  if (settings.method === "global") return yield* globalShare(problem, notingDegree(settings));
  if (settings.method === "bulk")
    return yield* bulkSolutions(problem.variableCount, triangleOf(problem) as Triangle, settings);
  if (settings.method === "crossbred") {
    const quadratics = quadraticsOf(problem);
    if (!quadratics || !hasSimd()) {
      throw new InputError(
        `the method crossbred needs WebAssembly, and a quadratic system in up to ${MAX_CROSSBRED_VARIABLES} variables with no projection`,
      );
    }
    if (settings.split === false) throw new LimitError("size", "stopped: the method crossbred needs splits");
    return yield* crossbredSolutions(problem.variableCount, quadratics, settings);
  }

  const local = new LocalSolver(problem, settings);
  if (!local.run()) return;
  const { substitution } = local.simplifier;
  // The reduced basis is now {x + c}.
  if (substitution.freeCount === 0) return yield* dealt([substitution.values], settings.part);
  const remainder = remainderSolutions(local.knowledge, settings);
  if (remainder) return yield* dealt(remainder, settings.part);
  const branch = branchOf(local.knowledge, settings);
  const cutsBefore = settings.counts.cuts;
  for (const values of splitSolutions(branch, settings, freeShown(problem, substitution))) {
    settings.counts.cuts = cutsBefore + branch.cutsFound;
    yield values;
  }
}

/** A race for a system's zeros is over when a route has found so many, or else all. */
const MAX_RACED_ZEROS = 256;

/** The zeros of a system, by the route that is first to find the `wanted` number. `counts.route` names it. */
export function* plannedSolutions(
  problem: Problem,
  wishes: Wishes,
  settings: Omit<ProblemSettings, "method">,
  wanted: number,
): Generator<Uint8Array> {
  const { counts, budget, part } = settings;
  /** The route that has got furthest, in case a limit ends the race. */
  let ahead: Uint8Array[] = [];
  let rest: Iterable<Uint8Array>;
  try {
    [ahead, rest] = byBestPlan(problem, { ...wishes, part }, budget, (plan, own) => {
      counts.route ??= plan.name;
      const found: Uint8Array[] = [];
      const zeros = zerosBy(plan, { ...settings, budget: own });
      for (let next = zeros.next(); !next.done; next = zeros.next()) {
        if (found.push(next.value) > ahead.length) ahead = found;
        if (found.length >= Math.min(wanted, MAX_RACED_ZEROS)) break;
      }
      if (plan.route !== "local" || counts.route !== "local+climb") counts.route = plan.name;
      return [found, zeros] as const;
    });
  } catch (error) {
    if (error instanceof LimitError) yield* ahead;
    throw error;
  }
  yield* ahead;
  yield* rest;
}

/** As values of the system's own variables. */
export function* zerosBy(plan: Plan, settings: Omit<ProblemSettings, "method">): Generator<Uint8Array> {
  for (const values of solutionsOf(plan.problem, { ...settings, method: plan.route })) yield plan.extend(values);
}

/** `forms` stand in for the problem's own rules. */
const solutionsByOneBasis = (
  { variableCount, findCut, shown }: Problem,
  forms: readonly Form[],
  settings: ProblemSettings,
): Generator<Uint8Array> =>
  shown
    ? projectedSolutions(variableCount, forms, shown, settings)
    : globalSolutions(variableCount, forms, findCut, settings);

/** By one basis, the degree is the highest that the engine reaches. */
const notingDegree = (settings: ProblemSettings): ProblemSettings => ({
  ...settings,
  onProgress(progress) {
    settings.counts.degree = Math.max(settings.counts.degree, progress.degree);
    settings.onProgress?.(progress);
  },
});

/** One basis; or for a share, one for each of its choices of values for the first few variables. */
function* globalShare(problem: Problem, settings: ProblemSettings): Generator<Uint8Array> {
  const { variableCount, shown } = problem;
  const { part = WHOLE, counts } = settings;
  const assumed = (shown ?? range(variableCount)).slice(0, Math.ceil(Math.log2(part.of)));
  for (let cube = part.index - 1; cube < 2 ** assumed.length; cube += part.of) {
    const forms = [
      ...assumed.map((v, bit) => sumIs([literalOf(v)], Math.floor(cube / 2 ** bit) % 2)),
      ...formsOf(problem),
    ];
    counts.splits += assumed.length;
    yield* solutionsByOneBasis(problem, forms, settings);
  }
}

/** The solutions by back-substitution, if so little is left that one basis takes it all. */
export function remainderSolutions(knowledge: Knowledge, settings: ProblemSettings): Generator<Uint8Array> | undefined {
  const { findCut } = knowledge.problem;
  const { substitution } = knowledge.simplifier;
  const live = knowledge.simplifier.liveForms();
  // A basis in n variables has degree n at most.
  const isSmall = substitution.freeCount <= Math.min(MAX_REMAINDER, settings.maxDegree ?? Infinity);
  if (settings.random || !(isSmall || (live.length === 0 && !findCut))) return undefined;
  settings.onStep?.({ type: "remainder", rules: knowledge.liveRules() });
  return solutionsByOneBasis(knowledge.problem, [...substitutionForms(substitution), ...live], settings);
}

export function branchOf({ simplifier, problem }: Knowledge, { split, budget }: ProblemSettings): Branch {
  if (split !== false) return new Branch(simplifier, problem.findCut, budget);
  const free = plural(simplifier.substitution.freeCount, "variable");
  throw new LimitError("size", `stopped with ${free} free: going on needs a split`);
}

/** Larger windows seldom give anything on a board with many solutions. */
export const MAX_WINDOW_FOR_COUNTING = 8;

export function countOf(problem: Problem, settings: ProblemSettings, part?: Part): bigint {
  const { variableCount, findCut } = problem;
  const isOneBasis = settings.method === "global" && !part;
  if (settings.method === "crossbred" || settings.method === "bulk" || (isOneBasis && findCut)) {
    let total = 0n;
    for (const _ of solutionsOf(problem, { ...settings, part })) total++;
    return total;
  }
  if (isOneBasis) {
    const { shown } = problem;
    const basis = shown
      ? eliminationBasis(variableCount, formsOf(problem), shown, "lex", settings)
      : reducedBasis(variableCount, formsOf(problem), "degrevlex", settings);
    return countStandardMonomials(
      shown?.length ?? variableCount,
      basis.map(([lead]) => lead),
      settings.budget,
    );
  }
  const local = new LocalSolver(problem, { maxWindow: MAX_WINDOW_FOR_COUNTING, ...settings });
  if (!local.run()) return 0n;
  const branch = new Branch(local.simplifier, findCut, settings.budget);
  return new Counter(branch, settings.counts, freeShown(problem, local.simplifier.substitution)).count(part);
}

/** The planner: the ways to solve a system, with the likeliest first. `solve`, `count` and `basis` all ask it. */

import { expand } from "../anf/expansion.js";
import { type Form, isLinear, linearForm, termsForm, vanishes } from "../anf/form.js";
import { Circuit } from "../anf/gates.js";
import { literalOf, sumOfLiterals } from "../anf/literal.js";
import type { Substitution } from "../anf/substitution.js";
import { roughBinomial } from "../anf/symmetric.js";
import { degreeOfTerms, type Terms } from "../anf/terms.js";
import { hasSimd } from "../groebner/f4/kernel/wasm.js";
import { Simplifier } from "../groebner/simplify/simplifier.js";
import type { Budget } from "../support/budget.js";
import { LIMITS } from "../support/limits.js";
import { range, sum } from "../support/lists.js";
import { triangleOf } from "./bulk.js";
import { keptVariables, MAX_CROSSBRED_VARIABLES } from "./crossbred/crossbred.js";
import { quadraticCore, withoutLinear } from "./crossbred/gates.js";
import { withMergedRules } from "./merged-rules.js";
import type { Part } from "./part.js";
import type { Problem } from "./problem.js";
import { type Contender, FIRST_PAUSE, race } from "./race.js";
import { withSums } from "./sums.js";
import { problemOf } from "./system.js";

export type Route = "local" | "global" | "crossbred" | "bulk";

export interface Plan {
  /** As it is reported: the route, after `gates+` if gates were put back first. */
  readonly name: string;
  readonly route: Route;
  readonly problem: Problem;
  /** Its steps, where they can be told beforehand. */
  readonly cost?: number;
  /** The values of the system's own variables, from a zero of `problem`. */
  extend(values: Uint8Array): Uint8Array;
}

export interface Wishes {
  readonly method?: Route;
  /** True keeps to one of the two methods that write a proof, and need not split. */
  readonly isPlain?: boolean;
}

/** A polynomial in more variables than this is no local rule. */
const MAX_LOCAL_VARIABLES = 12;
/** F4 takes about half a second on a matrix this wide. */
const MAX_EASY_COLUMNS = 25_000;

/** Up to here one basis is quick whatever the rules are. */
const MAX_SMALL_VARIABLES = 20;
/** Beyond this an echelon form fills up, and the local method's sparser one may be quicker. */
const MAX_LOOSE_VARIABLES = 1000;

const wideRules = ({ rules }: Problem): number =>
  rules.filter(({ form }) => form.kind === "terms" && form.variables.length > MAX_LOCAL_VARIABLES).length;

/** A few wide rules among many narrow ones leave a system sparse. */
export const isDense = (problem: Problem): boolean =>
  wideRules(problem) > 0 &&
  (problem.variableCount <= MAX_SMALL_VARIABLES || 4 * wideRules(problem) >= problem.rules.length);

/** Sums that are too few to fix the variables. Splitting stalls on them, and their one basis is just an echelon form. */
const isLooseAndLinear = ({ variableCount, rules }: Problem): boolean =>
  variableCount <= MAX_LOOSE_VARIABLES && rules.length < variableCount && rules.every(({ form }) => isLinear(form));

/** Nothing unless the problem is one that Crossbred takes. */
export function quadraticsOf({ variableCount, rules, findCut, shown }: Problem): Terms[] | undefined {
  if (variableCount > MAX_CROSSBRED_VARIABLES || findCut || (shown && shown.length < variableCount)) return undefined;
  const isQuadratic = (form: Form): boolean =>
    form.kind === "product" ? form.factors.length <= 2 : form.kind !== "count" && degreeOfTerms(expand(form)) <= 2;
  return rules.every(({ form }) => isQuadratic(form)) ? rules.map(({ form }) => expand(form)) : undefined;
}

/** The columns of F4's largest matrix for a generic system: up to the first degree where (1 + z)^n / (1 + z²)^m is not positive. */
function f4Columns(n: number, m: number): number {
  const series = range(n + 2).map((d) => roughBinomial(n, d));
  for (let times = 0; times < m; times++) for (let d = 2; d < series.length; d++) series[d] -= series[d - 2];
  const degree = series.findIndex((coefficient) => coefficient <= 0);
  return sum(range((degree < 0 ? n : degree) + 1).map((d) => roughBinomial(n, d)));
}

const same = (values: Uint8Array): Uint8Array => values;
const plainPlan = (route: Route, problem: Problem): Plan => ({ name: route, route, problem, extend: same });

/** Crossbred counts on every equation's being quadratic, so the linear ones are solved first. */
function crossbredPlan(whole: Plan, budget: Budget): (Plan & { readonly beatsF4: boolean }) | undefined {
  const quadratics = quadraticsOf(whole.problem);
  if (!quadratics) return undefined;
  const core = withoutLinear(whole.problem.variableCount, quadratics, budget);
  const problem = core ? problemOf(core.variableCount, core.quadratics.map(termsForm)) : whole.problem;
  const [n, m] = [problem.variableCount, problem.rules.length];
  const [columns, choices] = [f4Columns(n, m), 2 ** (n - keptVariables(n, m))];
  return {
    name: whole.name.replace("global", "crossbred"),
    route: "crossbred",
    problem,
    extend: (values) => whole.extend(core ? core.extend(values) : values),
    beatsF4: columns > MAX_EASY_COLUMNS && columns ** 2 >= choices,
  };
}

/** One basis, and for a quadratic system Crossbred too. */
function densePlans(global: Plan, budget: Budget): Plan[] {
  const crossbred = hasSimd() ? crossbredPlan(global, budget) : undefined;
  if (!crossbred) return [global];
  return crossbred.beatsF4 ? [crossbred, global] : [global, crossbred];
}

/** The linear basis that a substitution stands for. */
export const substitutionForms = (substitution: Substitution): Form[] =>
  range(substitution.size)
    .filter((v) => !substitution.isFree(v))
    .map((v) => linearForm(sumOfLiterals([literalOf(v), substitution.images[v]])));

/** Wide rules get hidden variables for their parts, and narrow ones on the same variables are merged. */
function localPlan(problem: Problem, budget: Budget): Plan {
  if (wideRules(problem) === 0) return plainPlan("local", withMergedRules(problem, budget));
  const { variableCount, rules, shown } = problem;
  // Values that are given outright often leave few rules wide.
  const simplifier = new Simplifier(
    variableCount,
    budget,
    rules.map(({ form }) => form),
  );
  if (!simplifier.run()) return plainPlan("local", problem);
  const circuit = new Circuit(variableCount, budget);
  for (const form of [...substitutionForms(simplifier.substitution), ...simplifier.liveForms()])
    circuit.requireForm(form, form.kind === "terms" ? MAX_LOCAL_VARIABLES : Infinity);
  const narrow = { ...problemOf(circuit.variableCount, circuit.forms), shown };
  return { ...plainPlan("local", narrow), extend: (values) => values.slice(0, variableCount) };
}

function bulkPlans(problem: Problem): Plan[] {
  const triangle = problem.variableCount > MAX_SMALL_VARIABLES ? triangleOf(problem) : undefined;
  return triangle ? [{ ...plainPlan("bulk", problem), cost: triangle.work }] : [];
}

/** The dense system that gates hide, if they hide one. */
function gatedPlans(problem: Problem, budget: Budget): Plan[] {
  const core = quadraticCore(problem, MAX_CROSSBRED_VARIABLES);
  const inner = core && problemOf(core.variableCount, core.quadratics.map(termsForm));
  if (!inner || !isDense(inner)) return [];
  return densePlans({ name: "gates+global", route: "global", problem: inner, extend: core.extend }, budget);
}

/** Each plan is worked out only when it is asked for, and on most inputs only the first is. */
export function* plansFor(given: Problem, { method, isPlain }: Wishes, budget: Budget): Generator<Plan> {
  const summed = withSums(given);
  const problem = summed === given ? given : { ...summed, rules: summed.rules.filter(({ form }) => !vanishes(form)) };
  const global = plainPlan("global", problem);
  if (method === "crossbred") yield crossbredPlan(global, budget) ?? plainPlan(method, problem);
  else if (method || isPlain) yield plainPlan(method ?? (isDense(problem) ? "global" : "local"), problem);
  else if (isLooseAndLinear(problem)) yield global;
  else if (isDense(problem)) {
    yield* bulkPlans(problem);
    yield* densePlans(global, budget);
    yield localPlan(problem, budget);
  } else {
    const hasWideRules = wideRules(problem) > 0;
    if (hasWideRules) yield* bulkPlans(problem);
    yield* gatedPlans(problem, budget);
    yield localPlan(problem, budget);
    if (problem.variableCount <= LIMITS.basisVariables) yield global;
    if (!hasWideRules) yield* bulkPlans(problem);
  }
}

/** Going once through a large system takes this many steps for each rule, and is no sign of a stall. */
const STEPS_PER_RULE = 300;

/**
 * Does a job by the plan that is first to finish it. Shares must all take the same route, so each keeps to the likeliest.
 */
export function byBestPlan<T>(
  problem: Problem,
  wishes: Wishes & { readonly part?: Part },
  budget: Budget,
  job: (plan: Plan, budget: Budget) => T | undefined,
): T {
  function* contenders(): Generator<Contender<T>> {
    for (const plan of plansFor(problem, wishes, budget)) {
      yield { cost: plan.cost, run: (own) => job(plan, own) };
      if ((wishes.part?.of ?? 1) > 1) return;
    }
  }
  return race(contenders(), budget, FIRST_PAUSE + STEPS_PER_RULE * problem.rules.length);
}

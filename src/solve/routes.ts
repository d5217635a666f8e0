/** Which way a system is solved when the caller does not say, from its shape alone. docs/algebra.md states the rule. */

import { expand } from "../anf/expansion.js";
import { type Form, termsForm } from "../anf/form.js";
import { Circuit } from "../anf/gates.js";
import { roughBinomial } from "../anf/symmetric.js";
import { degreeOfTerms, type Terms } from "../anf/terms.js";
import { hasSimd } from "../groebner/f4/kernel/wasm.js";
import type { Budget } from "../support/budget.js";
import { range, sum } from "../support/lists.js";
import { triangleOf } from "./bulk.js";
import { keptVariables, MAX_CROSSBRED_VARIABLES } from "./crossbred/crossbred.js";
import { quadraticCore, withoutLinear } from "./crossbred/gates.js";
import { withMergedRules } from "./merged-rules.js";
import type { Problem } from "./problem.js";
import { problemOf } from "./system.js";

export type Route = "local" | "global" | "crossbred" | "bulk";

export interface Plan {
  /** As it is reported: the route, after `gates+` if gates were put back first. */
  readonly name: string;
  readonly route: Route;
  readonly problem: Problem;
  /** The values of the system's own variables, from a zero of `problem`. */
  extend(values: Uint8Array): Uint8Array;
}

export interface Wishes {
  readonly method?: Route;
  /** True keeps to the two methods that write a proof, and need not split. */
  readonly isPlain?: boolean;
}

/** A polynomial in more variables than this is no local rule. */
const MAX_LOCAL_VARIABLES = 12;
/** F4 takes about half a second on a matrix this wide. */
const MAX_EASY_COLUMNS = 25_000;

/** Up to here one basis is quick whatever the rules are. */
const MAX_SMALL_VARIABLES = 20;

const wideRules = ({ rules }: Problem): number =>
  rules.filter(({ form }) => form.kind === "terms" && form.variables.length > MAX_LOCAL_VARIABLES).length;

/** A few wide rules among many narrow ones leave a system sparse. */
const isDense = (problem: Problem): boolean =>
  wideRules(problem) > 0 &&
  (problem.variableCount <= MAX_SMALL_VARIABLES || 4 * wideRules(problem) >= problem.rules.length);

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

function denseRoute(problem: Problem): Route {
  const n = problem.variableCount;
  const m = quadraticsOf(problem)?.length;
  if (m === undefined || !hasSimd()) return "global";
  const columns = f4Columns(n, m);
  return columns <= MAX_EASY_COLUMNS || columns ** 2 < 2 ** (n - keptVariables(n, m)) ? "global" : "crossbred";
}

/** Crossbred counts on every equation's being quadratic, so the linear ones are solved first. */
function densePlan(prefix: string, problem: Problem, budget: Budget, extend: Plan["extend"], route?: Route): Plan {
  const quadratics = quadraticsOf(problem);
  const core = quadratics && withoutLinear(problem.variableCount, quadratics, budget);
  const inner = core ? problemOf(core.variableCount, core.quadratics.map(termsForm)) : problem;
  if ((route ?? denseRoute(inner)) === "global") return { name: `${prefix}global`, route: "global", problem, extend };
  const whole = (values: Uint8Array): Uint8Array => extend(core ? core.extend(values) : values);
  return { name: `${prefix}crossbred`, route: "crossbred", problem: inner, extend: whole };
}

export function planFor(problem: Problem, { method, isPlain }: Wishes, budget: Budget): Plan {
  const { variableCount, rules, shown } = problem;
  const extend = (values: Uint8Array): Uint8Array => values;
  const plan = (route: Route): Plan => ({ name: route, route, problem, extend });
  if (method === "crossbred") return densePlan("", problem, budget, extend, method);
  if (method) return plan(method);
  if (isPlain) return plan(isDense(problem) ? "global" : "local");
  if (wideRules(problem) > 0 && variableCount > MAX_SMALL_VARIABLES && triangleOf(problem)) return plan("bulk");
  if (isDense(problem)) return densePlan("", problem, budget, extend);
  const core = quadraticCore(problem, MAX_CROSSBRED_VARIABLES);
  const inner = core && problemOf(core.variableCount, core.quadratics.map(termsForm));
  if (inner && isDense(inner)) return densePlan("gates+", inner, budget, core.extend);
  if (wideRules(problem) === 0) return { ...plan("local"), problem: withMergedRules(problem, budget) };
  const circuit = new Circuit(variableCount, budget);
  for (const { form } of rules) circuit.requireForm(form, form.kind === "terms" ? MAX_LOCAL_VARIABLES : Infinity);
  const narrow = { ...problemOf(circuit.variableCount, circuit.forms), shown };
  return { name: "local", route: "local", problem: narrow, extend: (values) => values.slice(0, variableCount) };
}

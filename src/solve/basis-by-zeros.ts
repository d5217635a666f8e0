/**
 * The reduced basis of a large system with few zeros: list them, and interpolate (Buchberger and Möller).
 *
 * With more zeros, splitting finds the ideal's shortest products, and with those the engine has little left to do.
 *
 * Invariant: every ideal of the Boolean ring is that of its zeros, so this is the very basis that the engine would give.
 */

import { type Form, notAll } from "../anf/form.js";
import { literalOf, UNKNOWN } from "../anf/literal.js";
import type { Order } from "../anf/monomial.js";
import type { Terms } from "../anf/terms.js";
import { checkBasisSize, type EngineSettings } from "../groebner/core/engine.js";
import { reducedBasis } from "../groebner/simplify/reduced-basis.js";
import { fglm, functionsOn } from "../groebner/variety/interpolation.js";
import { type Budget, withinSteps } from "../support/budget.js";
import { LIMITS } from "../support/limits.js";
import { range, subsets } from "../support/lists.js";
import { Backbone } from "./cdcl/backbone.js";
import type { Problem, SolveCounts } from "./problem.js";
import { byBestPlan, isDense, type Plan } from "./routes.js";
import { zerosBy } from "./solve.js";
import { problemOf } from "./system.js";

/** Up to here the engine is never far off, and assumes nothing. */
const MAX_EASY_VARIABLES = 16;
/** The engine has the first try, for about a twentieth of a second. */
const STEPS_FOR_THE_ENGINE = 300_000;
/** Interpolation takes time cubic in the number of zeros. */
const MAX_ZEROS = 4096;
const MAX_PAIRED_VARIABLES = 500;

/** A part that is too large for the engine has no other way, so it is refused sooner. */
const MAX_ZEROS_WITHOUT_ENGINE = 64;

type Settings = EngineSettings & { readonly counts: SolveCounts };

/** The basis by one plan, with the route's name unless it is the engine's. Nothing if there are too many zeros. */
function basisBy(
  plan: Plan,
  { variableCount, rules }: Problem,
  order: Order,
  settings: Settings,
): [Terms[], string?] | undefined {
  const { budget, onProgress } = settings;
  const byEngine = (members: readonly Form[]): Terms[] =>
    reducedBasis(variableCount, [...members, ...rules.map(({ form }) => form)], order, { budget, onProgress });
  if (plan.name === "global")
    return [
      reducedBasis(
        variableCount,
        plan.problem.rules.map(({ form }) => form),
        order,
        settings,
      ),
    ];
  const most = variableCount > LIMITS.basisVariables ? MAX_ZEROS_WITHOUT_ENGINE : MAX_ZEROS;
  const zeros: Uint8Array[] = [];
  for (const values of zerosBy(plan, { ...settings, isThrifty: true })) {
    if (zeros.push(values) <= most) continue;
    checkBasisSize(variableCount);
    if (plan.route !== "local" || variableCount > MAX_PAIRED_VARIABLES) return undefined;
    const members = shortProducts(new Backbone(plan.problem, { ...settings, isThrifty: true }));
    return [byEngine(members.filter(({ variables }) => variables.every((v) => v < variableCount))), "local+engine"];
  }
  const functions = functionsOn(zeros, (values, v) => values[v], budget);
  return [fglm(functions, variableCount, order), `${plan.name}+interpolation`];
}

/** For one connected part of a system. The route joins `routes` if the engine's was not taken. */
export function plannedBasis(
  variableCount: number,
  forms: readonly Form[],
  order: Order,
  settings: Settings,
  routes: Set<string>,
): Terms[] {
  const { budget, onProgress } = settings;
  const byEngine = (own: Budget): Terms[] => reducedBasis(variableCount, forms, order, { budget: own, onProgress });
  if (variableCount <= MAX_EASY_VARIABLES) return byEngine(budget);
  const problem = problemOf(variableCount, forms);
  const [basis, route] = byBestPlan(problem, {}, budget, (plan, own) => {
    const mayBeEasy = plan.name === "local" && variableCount <= LIMITS.basisVariables && !isDense(problem);
    const early = mayBeEasy && withinSteps(own, STEPS_FOR_THE_ENGINE, byEngine);
    return early ? [early] : basisBy(plan, problem, order, { ...settings, budget: own });
  });
  if (route) routes.add(route);
  return basis;
}

/** The products of one or two literals that are 0 at every zero. There must be a zero. */
function shortProducts(backbone: Backbone): Form[] {
  const common = backbone.common() as Uint8Array;
  const open = range(common.length).filter((v) => common[v] === UNKNOWN);
  const products = range(common.length).flatMap((v) => (common[v] === UNKNOWN ? [] : [[literalOf(v) ^ common[v]]]));
  for (const [x, y] of subsets(open, 2)) {
    for (let signs = 0; signs < 4; signs++) {
      const literals = [literalOf(x) ^ (signs & 1), literalOf(y) ^ (signs >> 1)];
      if (!backbone.with(literals, backbone.found.at(-1))) products.push(literals);
    }
  }
  return products.map(notAll);
}

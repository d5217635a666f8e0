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
import type { EngineSettings } from "../groebner/core/engine.js";
import { reducedBasis } from "../groebner/simplify/reduced-basis.js";
import { fglm, functionsOn } from "../groebner/variety/interpolation.js";
import { type Budget, withinSteps } from "../support/budget.js";
import { LIMITS } from "../support/limits.js";
import { range, subsets } from "../support/lists.js";
import { Backbone } from "./cdcl/backbone.js";
import type { SolveCounts } from "./problem.js";
import { planFor } from "./routes.js";
import { solutionsOf } from "./solve.js";
import { problemOf } from "./system.js";

/** Up to here the engine is never far off, and assumes nothing. */
const MAX_EASY_VARIABLES = 16;
/** The engine has the first try, for about a twentieth of a second. */
const STEPS_FOR_THE_ENGINE = 300_000;
/** Interpolation takes time cubic in the number of zeros. */
const MAX_ZEROS = 4096;
const MAX_PAIRED_VARIABLES = 500;

/** For one connected part of a system. The route joins `routes` if the engine's was not taken. */
export function basisByShape(
  variableCount: number,
  forms: readonly Form[],
  order: Order,
  settings: EngineSettings & { readonly counts: SolveCounts },
  routes: Set<string>,
): Terms[] {
  const { budget, onProgress, counts } = settings;
  const byEngine = (allowance: Budget): Terms[] =>
    reducedBasis(variableCount, forms, order, { budget: allowance, onProgress });
  const plan = variableCount > MAX_EASY_VARIABLES ? planFor(problemOf(variableCount, forms), {}, budget) : undefined;
  if (!plan || plan.name === "global") return byEngine(budget);
  const early =
    plan.name === "local" &&
    variableCount <= LIMITS.basisVariables &&
    withinSteps(budget, STEPS_FOR_THE_ENGINE, byEngine);
  if (early) return early;
  const zeros: Uint8Array[] = [];
  for (const values of solutionsOf(plan.problem, { budget, onProgress, counts, method: plan.route })) {
    if (zeros.push(plan.extend(values)) <= MAX_ZEROS) continue;
    if (plan.name !== "local" || variableCount > MAX_PAIRED_VARIABLES) return byEngine(budget);
    routes.add("local+engine");
    const members = shortProducts(new Backbone(plan.problem, { budget, counts }));
    return reducedBasis(variableCount, [...members, ...forms], order, { budget, onProgress });
  }
  routes.add(`${plan.name}+interpolation`);
  return fglm(
    functionsOn(zeros, (values, v) => values[v], budget),
    variableCount,
    order,
  );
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

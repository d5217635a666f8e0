/** Whether to count by listing, along a frontier or by splitting. Little can be told beforehand, so the three race. */

import { type Form, substitute } from "../../anf/form.js";
import { literalOf, UNKNOWN } from "../../anf/literal.js";
import { variablesOfTerms } from "../../anf/terms.js";
import { type Budget, withinSteps } from "../../support/budget.js";
import { components, independentParts } from "../../support/components.js";
import { LimitError } from "../../support/errors.js";
import { grouped } from "../../support/limits.js";
import { range } from "../../support/lists.js";
import { LocalSolver } from "../local/local.js";
import { type Part, shareOf } from "../part.js";
import type { Problem } from "../problem.js";
import { race } from "../race.js";
import { countOf, MAX_WINDOW_FOR_COUNTING, type ProblemSettings, solutionsOf } from "../solve.js";
import { problemOf } from "../system.js";
import { Frontier } from "./frontier.js";

export interface CountSettings extends ProblemSettings {
  /** Each route that gave some of the count joins these. */
  readonly routes: Set<string>;
}

/** With fewer variables left open, splitting is at least as quick. */
export const MIN_SWEPT_VARIABLES = 24;
/** A level's counts grow with the variables behind it, so a sweep is quadratic in the end. */
const MAX_SWEPT_VARIABLES = 50_000;
/** About 1 GB, with the level before. */
export const MAX_STATES = 4_000_000;
const FEW_SOLUTIONS = 32n;
/** Each share first races for the whole count, for about half a second. */
const STEPS_BEFORE_SHARING = 40_000_000;
/** Without cuts, splitting has its own memory of parts, and a wider frontier does not beat it. */
const MAX_WIDTH_WITHOUT_CUTS = 28;

export function countBySplitting(problem: Problem, settings: CountSettings, part?: Part): bigint {
  settings.routes.add(settings.method);
  return countOf(problem, settings, part);
}

/** For a board with so many solutions that nothing else will do. */
export function countAlong(frontier: Frontier, { budget, counts, routes }: CountSettings, part?: Part): bigint {
  routes.add("frontier");
  const total = frontier.count(budget, counts, MAX_STATES, part);
  if (total === undefined) throw tooWide();
  return total;
}

export const tooWide = (): LimitError =>
  new LimitError(
    "size",
    `stopped: the frontier is too wide to count along, since it needs over ${grouped(MAX_STATES)} states`,
  );

/** Counting by splitting learns nothing from its conflicts, so a few well-hidden solutions are better listed. */
function countIfFew(problem: Problem, settings: CountSettings): bigint | undefined {
  let total = 0n;
  for (const _ of solutionsOf(problem, { ...settings, maxWindow: MAX_WINDOW_FOR_COUNTING }))
    if (++total > FEW_SOLUTIONS) return undefined;
  settings.routes.add("listing");
  return total;
}

export function countEitherWay(
  problem: Problem,
  frontier: Frontier | undefined,
  settings: CountSettings,
  part?: Part,
): bigint {
  const { budget, routes } = settings;
  type Counting = (own: CountSettings, share?: Part) => bigint | undefined;
  const bySplitting: Counting = (own, share) => countBySplitting(problem, own, share);
  const sweeps: Counting[] = frontier ? [(own, share) => countAlong(frontier, own, share)] : [];
  const isNarrow = problem.findCut || (frontier?.width ?? 0) <= MAX_WIDTH_WITHOUT_CUTS;
  const ways = isNarrow ? [...sweeps, bySplitting] : [bySplitting, ...sweeps];
  const contenders = [(own: CountSettings) => countIfFew(problem, own), ...ways].map((way) => ({
    run: (own: Budget) => withOwnRoutes({ ...settings, budget: own }, way),
  }));
  const isShare = part !== undefined && part.of > 1;
  const whole = withinSteps(budget, isShare ? STEPS_BEFORE_SHARING : Infinity, (own) => race(contenders, own));
  // One share's frontier might overflow and another's not, so shares cannot move on to another way.
  if (!whole) return ways[0](settings, part) as bigint;
  for (const route of whole.routes) routes.add(route);
  return shareOf(whole.total, part);
}

/** A count with the routes that gave it. Those of a try that is given up must not be reported. */
export function withOwnRoutes(
  settings: CountSettings,
  counting: (own: CountSettings) => bigint | undefined,
): { total: bigint; routes: Set<string> } | undefined {
  const routes = new Set<string>();
  const total = counting({ ...settings, routes });
  return total === undefined ? undefined : { total, routes };
}

/** The variables as the rules first name them. */
export const orderOfRules = ({ rules, variableCount }: Problem): number[] => [
  ...new Set([...rules.flatMap(({ form }) => form.variables), ...range(variableCount)]),
];

/** Cuthill and McKee's order for a connected system: breadth first, from the far end of a first flood. */
function orderOfFlood({ rules, variableCount }: Problem, budget: Budget): number[] {
  const occurrences = range(variableCount).map((): Form[] => []);
  for (const { form } of rules) for (const v of form.variables) occurrences[v].push(form);
  const flood = (variables: number[]): number[] => {
    const met = new Set<Form>();
    const [order] = components(variables, (variable, reach) => {
      budget.spend(50 * occurrences[variable].length);
      for (const form of occurrences[variable]) if (met.size < met.add(form).size) form.variables.forEach(reach);
    });
    return order;
  };
  return flood(flood(range(variableCount)).reverse());
}

/** A sparse system with no projection: its large parts one at a time, and the small ones together by splitting. */
export function countSparse(problem: Problem, settings: CountSettings, part?: Part): bigint {
  const local = new LocalSolver(problem, { ...settings, maxWindow: 0 });
  if (!local.run()) return 0n;
  const images = new Int32Array(problem.variableCount);
  let loose = local.simplifier.substitution.freeCount;
  const large: Problem[] = [];
  const small: Form[][] = [];
  const variablesOf = (forms: readonly Form[]): number[] => variablesOfTerms(forms.map(({ variables }) => variables));
  const alone = (forms: readonly Form[]): Problem => {
    const own = variablesOf(forms);
    for (const [slot, variable] of own.entries()) images[variable] = literalOf(slot);
    loose -= own.length;
    return problemOf(
      own.length,
      forms.map((form) => substitute(form, images)),
    );
  };
  for (const forms of independentParts(local.simplifier.liveForms(), ({ variables }) => variables)) {
    const { length } = variablesOf(forms);
    if (length >= MIN_SWEPT_VARIABLES && length <= MAX_SWEPT_VARIABLES) large.push(alone(forms));
    else small.push(forms);
  }
  if (large.length === 0) return countBySplitting(problem, settings, part);

  let total = small.length > 0 ? countBySplitting(alone(small.flat()), settings) : 1n;
  // A share of one factor is a share of the product.
  for (const [i, each] of large.sort((a, b) => b.variableCount - a.variableCount).entries()) {
    if (total === 0n) break;
    const unknown = new Uint8Array(each.variableCount).fill(UNKNOWN);
    const orders = [range(each.variableCount), orderOfRules(each), orderOfFlood(each, settings.budget)];
    const frontier = Frontier.narrowest(each, orders, [], unknown);
    total *= countEitherWay(each, frontier, settings, i === 0 ? part : undefined);
  }
  return total << BigInt(loose);
}

import { type Form, linearForm } from "../anf/form.js";
import { literalOf, sumOfLiterals } from "../anf/literal.js";
import { monomialOf } from "../anf/monomial.js";
import type { Substitution } from "../anf/substitution.js";
import { eliminationBasis } from "../groebner/elimination.js";
import { reducedBasis } from "../groebner/reduced-basis.js";
import { countStandardMonomials } from "../groebner/standard-monomials.js";
import { LimitError } from "../support/errors.js";
import { plural } from "../support/limits.js";
import { range } from "../support/lists.js";
import { Counter, type Part } from "./counting/counter.js";
import { globalSolutions, projectedSolutions } from "./global.js";
import type { Knowledge } from "./knowledge.js";
import { type LocalSettings, LocalSolver, MAX_REMAINDER } from "./local.js";
import type { Problem } from "./problem.js";
import { Branch } from "./splitting/branch.js";
import { type SplitSettings, Splitter } from "./splitting/splitting.js";

export interface ProblemSettings extends LocalSettings, SplitSettings {
  readonly method: "local" | "global";
  /** False stops with a `LimitError` where the local method would have to split. */
  readonly split?: boolean;
}

const formsOf = (problem: Problem): Form[] => problem.rules.map((rule) => rule.form);

/** The linear basis that a substitution stands for. */
export const substitutionForms = (substitution: Substitution): Form[] =>
  range(substitution.size)
    .filter((v) => !substitution.isFree(v))
    .map((v) => linearForm(sumOfLiterals([literalOf(v), substitution.images[v]])));

/** The free variables that a projection's own depend on. */
const freeShown = ({ shown }: Problem, { images }: Substitution): readonly number[] | undefined =>
  shown && monomialOf(shown.map((v) => images[v] >> 1).filter((v) => v >= 0));

/** Every zero of the ideal, once each, found as they are asked for. */
export function* solutionsOf(problem: Problem, settings: ProblemSettings): Generator<Uint8Array> {
  const { variableCount, findCut, shown } = problem;
  if (settings.method === "global" && shown)
    return yield* projectedSolutions(variableCount, formsOf(problem), shown, settings);
  if (settings.method === "global") return yield* globalSolutions(variableCount, formsOf(problem), findCut, settings);

  const local = new LocalSolver(problem, settings);
  if (!local.run()) return;
  const { substitution } = local.simplifier;
  // The reduced basis is now {x + c}.
  if (substitution.freeCount === 0) return yield substitution.values;
  const remainder = remainderSolutions(local.knowledge, settings);
  if (remainder) return yield* remainder;
  const branch = branchOf(local.knowledge, settings);
  const cutsBefore = settings.counts.cuts;
  for (const values of new Splitter(branch, settings).solutions(freeShown(problem, substitution))) {
    settings.counts.cuts = cutsBefore + branch.cutsFound;
    yield values;
  }
}

/** The solutions by back-substitution, if so little is left that one basis takes it all. */
export function remainderSolutions(knowledge: Knowledge, settings: ProblemSettings): Generator<Uint8Array> | undefined {
  const { variableCount, findCut, shown } = knowledge.problem;
  const { substitution } = knowledge.simplifier;
  const live = knowledge.simplifier.liveForms();
  // A basis in n variables has degree n at most.
  const isSmall = substitution.freeCount <= Math.min(MAX_REMAINDER, settings.maxDegree ?? Infinity);
  if (settings.random || !(isSmall || (live.length === 0 && !findCut))) return undefined;
  settings.onStep?.({ type: "remainder", rules: knowledge.liveRules() });
  const forms = [...substitutionForms(substitution), ...live];
  return shown
    ? projectedSolutions(variableCount, forms, shown, settings)
    : globalSolutions(variableCount, forms, findCut, settings);
}

export function branchOf({ simplifier, problem }: Knowledge, { split, budget }: ProblemSettings): Branch {
  if (split !== false) return new Branch(simplifier, problem.findCut, budget);
  const free = plural(simplifier.substitution.freeCount, "variable");
  throw new LimitError("size", `stopped with ${free} free: going on needs a split`);
}

/** Larger windows seldom give anything on a board with many solutions. */
const MAX_WINDOW_FOR_COUNTING = 8;

export function countOf(problem: Problem, settings: ProblemSettings, part?: Part): bigint {
  const { variableCount, findCut } = problem;
  if (settings.method === "global" && !part) {
    if (findCut) {
      let total = 0n;
      for (const _ of solutionsOf(problem, settings)) total++;
      return total;
    }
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
  return new Counter(branch, freeShown(problem, local.simplifier.substitution)).count(part);
}

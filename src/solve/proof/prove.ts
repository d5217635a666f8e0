/** Solves with every step recorded. Nothing is assumed for good, as listing solutions would: each lemma is in the ideal. */
import { imageOf, literalOf, variableOf } from "../../anf/literal.js";
import { range } from "../../support/lists.js";
import { LocalSolver } from "../local.js";
import type { Problem, Step } from "../problem.js";
import type { ProblemSettings } from "../solve.js";
import { branchOf, remainderSolutions } from "../solve.js";
import { Splitter } from "../splitting/splitting.js";
import type { Lemma, Lemmas } from "./lemmas.js";
import { Recorder } from "./recorder.js";

export interface Proved {
  /** None, the only one, or two, with values for all the variables. */
  readonly solutions: readonly Uint8Array[];
  /** 1, or x or x + 1 for each variable; none for two solutions. */
  readonly goals: readonly Lemma[];
}

export function proveLocally(problem: Problem, lemmas: Lemmas, settings: ProblemSettings): Proved {
  const recorder = new Recorder(problem, lemmas);
  const onStep = (step: Step): unknown => "members" in step && recorder.deduce(step);
  const local = new LocalSolver(problem, { ...settings, onStep });
  const { knowledge, simplifier } = local;
  const none = (): Proved => ({ solutions: [], goals: [recorder.one as Lemma] });
  const shown = problem.shown ?? range(problem.variableCount);
  const only = (values: Uint8Array): Proved => ({
    solutions: [values],
    goals: shown.map((v) => recorder.valueLemma(v, values[v])),
  });
  if (!local.run()) return none();
  const { substitution } = simplifier;
  if (substitution.freeCount === 0) return only(substitution.values);
  const [a, b] = (!problem.shown && remainderSolutions(knowledge, settings)) || [];
  if (b) return { solutions: [a, b], goals: [] };

  const splitting = { branch: branchOf(knowledge, settings), knowledge };
  const splitter = new Splitter(splitting.branch, {
    ...settings,
    onRefute: (...found) => recorder.refute(...found, splitting),
  });
  const first = splitter.solutionWith([]);
  const others = (values: Uint8Array): Uint8Array | undefined => {
    // The last assumption is the likeliest to have another side.
    for (const variable of [
      ...(problem.shown ? [] : splitting.branch.assumedLiterals().reverse().map(variableOf)),
      ...shown,
    ]) {
      const other = imageOf(literalOf(variable) ^ values[variable], substitution.images);
      const second = other >= 0 && splitter.solutionWith([other]);
      if (second) return second;
    }
    return undefined;
  };
  const second = first && others(first);
  settings.counts.cuts += splitting.branch.cutsFound;
  if (!first) return none();
  if (second) return { solutions: [first, second], goals: [] };
  recorder.noteUnits(splitting);
  return only(first);
}

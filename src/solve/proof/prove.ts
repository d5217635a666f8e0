/** The one way to a proof: solve with every step recorded as a lemma, and write those that the claim needs. */

import { imageOf, literalOf, variableOf } from "../../anf/literal.js";
import { range } from "../../support/lists.js";
import { CdclSolver } from "../cdcl/solver.js";
import { LocalSolver } from "../local/local.js";
import type { Problem } from "../problem.js";
import { branchOf, type ProblemSettings, remainderSolutions } from "../solve.js";
import { proveGlobally } from "./global.js";
import type { Lemma, Lemmas, Proved } from "./lemmas.js";
import { Recorder } from "./recorder.js";

/** Nothing is assumed for good, as listing solutions would: each lemma is in the ideal. */
function proveLocally(problem: Problem, lemmas: Lemmas, settings: ProblemSettings): Proved {
  const recorder = new Recorder(problem, lemmas);
  const { onStep } = recorder;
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

  const branch = branchOf(knowledge, settings);
  recorder.branch = branch;
  recorder.knowledge = knowledge;
  const solver = new CdclSolver(branch, { ...settings, onStep });
  const first = solver.solutionWith([]);
  const others = (values: Uint8Array): Uint8Array | undefined => {
    // The last assumption is the likeliest to have another side.
    for (const variable of [...(problem.shown ? [] : branch.assumedLiterals().reverse().map(variableOf)), ...shown]) {
      const other = imageOf(literalOf(variable) ^ values[variable], substitution.images);
      const second = other >= 0 && solver.solutionWith([other]);
      if (second) return second;
    }
    return undefined;
  };
  const second = first && others(first);
  settings.counts.cuts += branch.cutsFound;
  if (!first) return none();
  if (second) return { solutions: [first, second], goals: [] };
  recorder.noteUnits();
  return only(first);
}

/** With `isPlain`, as for a system, the global method's proof has only inputs and sums. */
export function prove(problem: Problem, lemmas: Lemmas, settings: ProblemSettings, isPlain: boolean): Proved {
  if (settings.method === "global") return proveGlobally(problem, lemmas, settings, isPlain);
  return proveLocally(problem, lemmas, settings);
}

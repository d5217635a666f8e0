/** Proofs by the global method: F4 solves at full speed, and then a second run has its steps recorded. */

import { expand } from "../../anf/expansion.js";
import { type Form, notAll } from "../../anf/form.js";
import { type Linear, literalOf, not } from "../../anf/literal.js";
import { MAX_SHAPE_ARITY } from "../../anf/shape.js";
import { linearOfTerms, renameTerms, type Terms, termsOfLinear } from "../../anf/terms.js";
import { buchberger } from "../../groebner/buchberger.js";
import { Computation } from "../../groebner/core/computation.js";
import { type EngineSettings, newTable } from "../../groebner/core/engine.js";
import { isValueOrEquality, type Packed, unpack } from "../../groebner/core/packed.js";
import { derivationOf, type RunLine } from "../../groebner/core/recipes.js";
import { CONTRADICTION } from "../../groebner/simplify/linear-members.js";
import { queueGenerators } from "../../groebner/simplify/reduced-basis.js";
import { fitsDenseForm } from "../../groebner/truncated/dense-f4.js";
import { withTruncatedRun } from "../../groebner/truncated/general.js";
import { Generators, MAX_GENERATOR_VARIABLES, withGeneratorLines } from "../../groebner/truncated/run.js";
import { range, sortedDistinct } from "../../support/lists.js";
import type { Deduction } from "../events.js";
import { globalSolutions } from "../global.js";
import { Knowledge } from "../local/knowledge.js";
import { type Cut, type CutFinder, newCounts, type Problem } from "../problem.js";
import type { ProblemSettings } from "../solve.js";
import type { Lemma, Lemmas, Proved } from "./lemmas.js";
import { Recorder } from "./recorder.js";

/** The dense form counts its steps in 32 bits. */
const MAX_STEPS = 2 ** 30;

export function proveGlobally(problem: Problem, lemmas: Lemmas, settings: ProblemSettings, isPlain: boolean): Proved {
  const { variableCount, findCut, shown = range(variableCount) } = problem;
  const forms = problem.rules.map(({ form }) => form);
  const cuts: Cut[] = [];
  const notingCuts: CutFinder = (...where) => {
    const cut = findCut?.(...where);
    if (cut) cuts.push(cut);
    return cut;
  };
  const [first, other] = globalSolutions(variableCount, forms, findCut && notingCuts, settings);
  // Under a projection, the second solution must differ in a variable that is shown.
  const differing = (values: Uint8Array): Form => notAll(shown.map((v) => not(literalOf(v)) ^ values[v]));
  const [second] =
    other && problem.shown
      ? globalSolutions(variableCount, [...forms, differing(first)], undefined, settings)
      : [other];
  if (second) return { solutions: [first, second], goals: [] };
  const solutions = first ? [first] : [];
  // A long clause is better substituted into than written out.
  if (isPlain && forms.every((form) => form.kind === "terms" || form.variables.length <= MAX_SHAPE_ARITY)) {
    const members = first ? shown.map((v) => ({ variables: [v], constant: first[v] })) : [CONTRADICTION];
    return { solutions, goals: sumsOfInputs(variableCount, forms, members, lemmas, settings) };
  }

  const recorder = new Recorder(problem, lemmas);
  const { onStep } = recorder;
  const knowledge = new Knowledge(problem, { ...settings, counts: newCounts(), onStep });
  const { simplifier } = knowledge;
  for (const cut of cuts) knowledge.addCut(cut, knowledge.openLiterals(cut));
  while (simplifier.run() && simplifier.substitution.freeCount > 0) {
    const deduction = nextEquality(knowledge, settings);
    onStep(deduction);
    simplifier.learn(deduction.members[0]);
  }
  return { solutions, goals: first ? shown.map((v) => recorder.valueLemma(v, first[v])) : [recorder.one as Lemma] };
}

function sumsOfInputs(
  variableCount: number,
  forms: readonly Form[],
  members: readonly Linear[],
  lemmas: Lemmas,
  settings: EngineSettings,
): Lemma[] {
  const inputs = forms.map(expand);
  const run =
    denseRun(variableCount, inputs, members, settings) ?? generalRun(variableCount, inputs, members, settings);
  const { lines, places } = withGeneratorLines(run, (input) => inputs[input]);
  const stated = lemmas.ofRun(lines, ({ terms, input }) => lemmas.polynomial(terms, { input }));
  return places.slice(places.length - members.length).map((place) => stated[place]);
}

/** Many times faster than `generalRun`, where the ring is small enough. The bound rises until the members are reached. */
function denseRun(
  variableCount: number,
  inputs: readonly Terms[],
  members: readonly Linear[],
  { budget }: EngineSettings,
): RunLine[] | undefined {
  if (variableCount > MAX_GENERATOR_VARIABLES) return undefined;
  return withTruncatedRun({ budget }, (run) => {
    for (let bound = 2; bound <= variableCount + 1 && fitsDenseForm(variableCount, bound); bound++) {
      run.begin(variableCount, bound);
      for (const [i, terms] of inputs.entries())
        if (terms.length > 0) run.add(Generators.of([terms]), range(variableCount), i);
      const isReached = (): boolean => {
        const equalities = new Set(run.equalities().map(({ variables }) => variables.join()));
        return members.every(({ variables }) => equalities.has(variables.join()));
      };
      let outcome = run.advance(bound, MAX_STEPS, budget);
      if (outcome === "equality" && !isReached()) outcome = run.advance(bound, MAX_STEPS, budget);
      if (outcome === "spent") return undefined;
      if (isReached()) return run.derivationOf(...members);
    }
    return undefined;
  });
}

function generalRun(
  variableCount: number,
  inputs: readonly Terms[],
  members: readonly Linear[],
  { budget }: EngineSettings,
): RunLine[] {
  const stopsAt = (linear: readonly Packed[]): boolean =>
    members[0] !== CONTRADICTION && linear.length === variableCount;
  const computation = new Computation(newTable(variableCount, "degrevlex", budget), budget, {
    keepsRecipes: true,
    stopsAt,
  });
  computation.addInputs(inputs);
  buchberger(computation);
  return derivationOf(computation, members.map(termsOfLinear));
}

/** One run on all the rules as they stand, as far as its first value or equality. */
function nextEquality(knowledge: Knowledge, { budget }: EngineSettings): Deduction {
  const { substitution } = knowledge.simplifier;
  const rules = knowledge.liveRules();
  const variables = substitution.freeVariables();
  const toLocal = new Int32Array(substitution.size);
  for (const [slot, variable] of variables.entries()) toLocal[variable] = literalOf(slot);
  const table = newTable(variables.length, "degrevlex", budget);
  const isEquality = (f: Packed): boolean => isValueOrEquality(table, f);
  const computation = new Computation(table, budget, {
    keepsRecipes: true,
    stopsAt: (linear) => linear.some(isEquality),
  });
  const generators: { rule: number; terms: Terms }[] = [];
  for (const [rule, { form }] of rules.entries()) {
    queueGenerators(computation, form, toLocal, (terms) => generators.push({ rule, terms }) - 1);
  }
  const basis = buchberger(computation) ?? computation.basis.live.map(({ polynomial }) => polynomial);
  const equality = unpack(table, basis.find(isEquality) as Packed);
  const { lines } = withGeneratorLines(
    derivationOf(computation, [equality]),
    (input) => generators[input].terms,
    variables,
  );
  const used = sortedDistinct(lines.flatMap(({ input }) => (input < 0 ? [] : generators[input].rule)));
  return {
    type: "window",
    rules: used.map((rule) => rules[rule]),
    members: [linearOfTerms(renameTerms(equality, variables))],
    degree: 1,
    lines: lines.map((line) => ({ ...line, input: line.input < 0 ? -1 : used.indexOf(generators[line.input].rule) })),
  };
}

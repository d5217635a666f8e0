/**
 * Values and equalities of a sparse system, from truncated bases of its slices: runs of generators that fit the dense
 * form of F4. Neighbouring generators tend to share variables, and a slice costs a fraction of one general round.
 */

import type { Form, TermsForm } from "../../anf/form.js";
import { renameLinear } from "../../anf/literal.js";
import { MAX_SHAPE_ARITY } from "../../anf/shape.js";
import type { Budget } from "../../support/budget.js";
import type { EngineSettings } from "../core/engine.js";
import { type DenseF4, withDenseF4 } from "../truncated/dense-f4.js";
import { Generators } from "../truncated/run.js";
import type { Simplifier } from "./simplifier.js";

/** A smaller system is quick as it is, and its rounds are worth watching. */
const MIN_VARIABLES = 24;
/** With more generators for each variable, plain substitution tends to spread through the whole system by itself. */
const MAX_GENERATORS_PER_VARIABLE = 2.5;
const SLICE_VARIABLES = 64;
const DEGREE = 3;
const STEPS_PER_SLICE = 100_000;

/** Whether the generator is one that a slice takes. */
const isShort = (form: Form): form is TermsForm =>
  form.kind === "terms" && form.variables.length <= MAX_SHAPE_ARITY && (form.terms[0]?.length ?? 0) <= DEGREE;

/** Teaches the simplifier what the slices give, unless some generator is long. */
export function learnFromSlices(simplifier: Simplifier, generators: readonly Form[], settings: EngineSettings): void {
  const { size } = simplifier.substitution;
  const isWorthSlicing = size >= MIN_VARIABLES && generators.length <= MAX_GENERATORS_PER_VARIABLE * size;
  if (settings.algorithm === "buchberger" || !isWorthSlicing || !generators.every(isShort)) return;
  withDenseF4((run) => {
    for (let next = 0; run && next < generators.length && !simplifier.isInconsistent; ) {
      next = learnFromSlice(simplifier, generators, next, run, settings.budget);
      settings.onProgress?.({ degree: run.degree, waiting: generators.length - next, basisSize: 0 });
    }
  });
}

/** Returns where the next slice starts. */
function learnFromSlice(
  simplifier: Simplifier,
  generators: readonly TermsForm[],
  first: number,
  run: DenseF4,
  budget: Budget,
): number {
  const variables: number[] = [];
  const slotOf = (variable: number): number => {
    const slot = variables.indexOf(variable);
    return slot < 0 ? variables.push(variable) - 1 : slot;
  };
  run.begin(SLICE_VARIABLES, DEGREE);
  let next = first;
  for (; next < generators.length; next++) {
    const form = generators[next];
    if (variables.length + form.variables.length > SLICE_VARIABLES) break;
    run.add(Generators.of([form.terms], form.variables), form.variables.map(slotOf), 0);
  }
  if (run.advance(DEGREE, STEPS_PER_SLICE, budget) === "equality")
    for (const equality of run.equalities()) simplifier.learn(renameLinear(equality, variables));
  return next;
}

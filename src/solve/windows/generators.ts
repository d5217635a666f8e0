/** What one rule brings to a window: the reduced basis of its elimination ideal, cut to the degree bound. */

import { generatorsOf } from "../../anf/expansion.js";
import type { CountForm, Form } from "../../anf/form.js";
import { tableOf, tabulate } from "../../anf/form.js";
import { MAX_SHAPE_ARITY, perShape, Shape } from "../../anf/shape.js";
import { Generators } from "../../groebner/bounded/run.js";
import { fglm, functionsOn } from "../../groebner/interpolation.js";
import { BoundedMap } from "../../support/bounded-map.js";
import { Budget } from "../../support/budget.js";
import { range } from "../../support/lists.js";

/** A wider count takes its generators from its closed form, not from its truth table. */
const MAX_TABULATED_COUNT = 8;
const MAX_CLOSED_FORM_TERMS = 2000;

/** A rule with the variables outside a window eliminated. `form` is in the window's slots. */
export interface Projection {
  readonly rule: number;
  readonly form: Form;
  readonly generators: Generators;
}

/** By degree bound. */
const basesOf = perShape((): Generators[] => []);

export function shapeGenerators(shape: Shape, degree: number): Generators {
  const { arity, table } = shape;
  const bases = basesOf(shape);
  const bound = Math.min(degree, arity);
  if (!bases[bound]) {
    const zeros = range(1 << arity).filter((point) => !table.at(point));
    const functions = functionsOn(zeros, (point, v) => (point >> v) & 1, new Budget());
    bases[bound] = new Generators(fglm(functions, arity, "degrevlex", bound));
  }
  return bases[bound];
}

export class Projector {
  /** Counts recur from board to board, so their generators outlive one. */
  private static readonly counts = new BoundedMap<string, Generators>(5000);

  /** `slotOf` gives each variable's slot in the window, or -1. */
  constructor(private readonly slotOf: Int32Array) {}

  /** Nothing if the rule says nothing of the window within the degree. */
  project(rule: number, form: Form, degree: number): Projection | undefined {
    const projection = form.kind === "count" ? this.ofCount(rule, form, degree) : this.ofTable(rule, form, degree);
    return projection?.generators.polynomials.length ? projection : undefined;
  }

  private ofTable(rule: number, form: Form, degree: number): Projection | undefined {
    const { slotOf } = this;
    if (
      form.kind !== "table" &&
      (form.variables.length > MAX_SHAPE_ARITY || form.variables.some((v) => slotOf[v] < 0))
    ) {
      return undefined;
    }
    if (form.kind === "product" && form.factors.length > degree) return undefined;
    const table = tabulate(form);
    const variables: number[] = [];
    let kept = 0;
    for (let i = 0; i < table.variables.length; i++) {
      if (slotOf[table.variables[i]] < 0) continue;
      variables.push(slotOf[table.variables[i]]);
      kept |= 1 << i;
    }
    const shape = variables.length === table.variables.length ? table.shape : table.shape.eliminateAllBut(kept);
    return { rule, form: { kind: "table", variables, shape }, generators: shapeGenerators(shape, degree) };
  }

  /** The variables outside widen the bounds by their weights. Those inside go by weight, so that more counts are alike. */
  private ofCount(rule: number, count: CountForm, degree: number): Projection | undefined {
    const variables: number[] = [];
    const weights: number[] = [];
    let { min, max } = count;
    let least = 0;
    let most = 0;
    for (let i = 0; i < count.variables.length; i++) {
      const slot = this.slotOf[count.variables[i]];
      const weight = count.weights[i];
      if (slot < 0) {
        if (weight < 0) max -= weight;
        else min -= weight;
        continue;
      }
      let place = weights.length;
      for (; place > 0 && weights[place - 1] > weight; place--) {
        variables[place] = variables[place - 1];
        weights[place] = weights[place - 1];
      }
      variables[place] = slot;
      weights[place] = weight;
      if (weight < 0) least += weight;
      else most += weight;
    }
    if (min <= least && most <= max) return undefined;
    const form: CountForm = { kind: "count", variables, weights, min: Math.max(min, least), max: Math.min(max, most) };
    const key = String.fromCharCode(degree, form.min, form.max, ...weights);
    const generators = Projector.counts.get(key) ?? Projector.counts.keep(key, countGenerators(form, degree));
    return { rule, form, generators };
  }
}

function countGenerators(count: CountForm, degree: number): Generators {
  const form = { ...count, variables: range(count.variables.length) };
  if (form.variables.length <= MAX_TABULATED_COUNT) return shapeGenerators(Shape.of(tableOf(form)), degree);
  const polynomials = generatorsOf(form)
    .filter((generator) => (generator.degree ?? 0) <= degree && generator.cost <= MAX_CLOSED_FORM_TERMS)
    .flatMap((generator) => generator.expand())
    .filter((terms) => terms.length > 0);
  return new Generators(polynomials.sort((f, g) => f[0].length - g[0].length));
}

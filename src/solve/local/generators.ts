/** What one rule brings to a window: the reduced basis of its elimination ideal, cut to the degree bound. */

import { setBits } from "../../anf/bits.js";
import { generatorsOf } from "../../anf/expansion.js";
import { type CountForm, type Form, type TableForm, tableOf, tabulate } from "../../anf/form.js";
import { MAX_SHAPE_ARITY, perShape, Shape } from "../../anf/shape.js";
import { Generators } from "../../groebner/truncated/run.js";
import { basisOfTable } from "../../groebner/variety/table-basis.js";
import { BoundedMap } from "../../support/bounded-map.js";
import { range } from "../../support/lists.js";

/** A wider count takes its generators from its closed form, not from its truth table. */
const MAX_TABULATED_COUNT = 8;
const MAX_CLOSED_FORM_TERMS = 2000;

/** A rule with the variables outside a window eliminated, and the others numbered from 0. Many rules share one. */
export interface Projection {
  readonly form: Form;
  readonly generators: Generators;
}

/** By the variables that are kept, and the degree bound. */
const projectionsOf = perShape(() => new Map<number, Projection>());

function projectShape(whole: Shape, kept: number, degree: number): Projection {
  const known = projectionsOf(whole);
  const key = (degree << MAX_SHAPE_ARITY) | kept;
  let projection = known.get(key);
  if (projection) return projection;
  const shape = Shape.of(whole.table.forAllBut(setBits([kept])));
  projection =
    shape.arity === whole.arity
      ? {
          form: { kind: "table", variables: range(shape.arity), shape },
          generators: new Generators(basisOfTable(shape.table, degree)),
        }
      : projectShape(shape, (1 << shape.arity) - 1, degree);
  known.set(key, projection);
  return projection;
}

export const shapeGenerators = (shape: Shape, degree: number): Generators =>
  projectShape(shape, (1 << shape.arity) - 1, degree).generators;

export class Projector {
  /** Counts recur from board to board, so their projections outlive one. */
  private static readonly counts = new BoundedMap<string, Projection>(5000);
  /** The window's slot for each variable of the latest projection, and then room to spare. */
  readonly slots: number[] = [];
  private readonly weights: number[] = [];

  /** `slotOf` gives each variable's slot in the window, or -1. */
  constructor(private readonly slotOf: Int32Array) {}

  /** Nothing, or no generators, if the rule says nothing of the window within the degree. */
  project(form: Form, degree: number): Projection | undefined {
    if (form.kind === "table") return this.ofTable(form, degree);
    if (form.kind === "count") return this.ofCount(form, degree);
    const isWithin = form.variables.length <= MAX_SHAPE_ARITY && this.holdsAll(form.variables);
    return isWithin && (form.kind === "terms" || form.factors.length <= degree)
      ? this.ofTable(tabulate(form), degree)
      : undefined;
  }

  private holdsAll(variables: readonly number[]): boolean {
    return variables.every((variable) => this.slotOf[variable] >= 0);
  }

  private ofTable({ variables, shape }: TableForm, degree: number): Projection {
    const { slotOf, slots } = this;
    let kept = 0;
    for (let i = 0, length = 0; i < variables.length; i++) {
      if (slotOf[variables[i]] < 0) continue;
      slots[length++] = slotOf[variables[i]];
      kept |= 1 << i;
    }
    return projectShape(shape, kept, degree);
  }

  /** The variables outside widen the bounds by their weights. Those inside go by weight, so that more counts are alike. */
  private ofCount(count: CountForm, degree: number): Projection | undefined {
    const { slots, weights } = this;
    let { min, max } = count;
    let least = 0;
    let most = 0;
    let length = 0;
    for (let i = 0; i < count.variables.length; i++) {
      const slot = this.slotOf[count.variables[i]];
      const weight = count.weights[i];
      if (slot < 0) {
        if (weight < 0) max -= weight;
        else min -= weight;
        continue;
      }
      let place = length++;
      for (; place > 0 && weights[place - 1] > weight; place--) {
        slots[place] = slots[place - 1];
        weights[place] = weights[place - 1];
      }
      slots[place] = slot;
      weights[place] = weight;
      if (weight < 0) least += weight;
      else most += weight;
    }
    if (min <= least && most <= max) return undefined;
    const bounds = { weights: weights.slice(0, length), min: Math.max(min, least), max: Math.min(max, most) };
    const key = String.fromCharCode(degree, bounds.min, bounds.max, ...bounds.weights);
    const known = Projector.counts.get(key);
    if (known) return known;
    const form: CountForm = { kind: "count", variables: range(length), ...bounds };
    return Projector.counts.keep(key, { form, generators: countGenerators(form, degree) });
  }
}

function countGenerators(form: CountForm, degree: number): Generators {
  if (form.variables.length <= MAX_TABULATED_COUNT) return new Generators(basisOfTable(tableOf(form), degree));
  const polynomials = generatorsOf(form)
    .filter((generator) => (generator.degree ?? 0) <= degree && generator.cost <= MAX_CLOSED_FORM_TERMS)
    .flatMap((generator) => generator.expand())
    .filter((terms) => terms.length > 0);
  return Generators.of(polynomials.sort((f, g) => f[0].length - g[0].length));
}

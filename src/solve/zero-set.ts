import { gatherBits } from "../anf/bits.js";
import type { Form } from "../anf/form.js";
import type { Cut } from "./problem.js";

/** A polynomial of a block. Its variables are the block's slots, 0 to 29, and `mask` has their bits. */
export interface Constraint {
  /** The index of the rule that it comes from, or the cut. */
  readonly source: number | Cut;
  readonly form: Form;
  readonly mask: number;
}

/** For a product of single literals: the values, within its mask, at which it is 1. */
export function forbiddenPattern(form: Form & { kind: "product" }): number {
  let pattern = 0;
  for (const { variables, constant } of form.factors) pattern |= (constant ^ 1) << variables[0];
  return pattern;
}

/** The common zeros of some constraints, as a list of points: a sparse truth table. Bit i of a point is slot i. */
export class ZeroSet {
  readonly points: Int32Array;
  size = 1;

  constructor(capacity: number) {
    this.points = new Int32Array(capacity);
  }

  reset(): void {
    this.points[0] = 0;
    this.size = 1;
  }

  /** Adds an unconstrained slot, which doubles the points. False if there is no room. */
  extend(slot: number): boolean {
    const { points, size } = this;
    if (2 * size > points.length) return false;
    for (let i = 0; i < size; i++) points[size + i] = points[i] | (1 << slot);
    this.size = 2 * size;
    return true;
  }

  /** V(I + J) = V(I) ∩ V(J). Returns whether any point was lost. */
  intersect({ form, mask }: Constraint): boolean {
    const { points, size } = this;
    const { variables } = form;
    let kept = 0;
    if (form.kind === "table") {
      const { words } = form.shape.table;
      for (let i = 0; i < size; i++) {
        const entry = gatherBits(points[i], variables);
        points[kept] = points[i];
        kept += ~(words[entry >>> 5] >>> entry) & 1;
      }
    } else if (form.kind === "count") {
      const { weights, min, max } = form;
      for (let i = 0; i < size; i++) {
        let total = 0;
        for (let j = 0; j < variables.length; j++) total += ((points[i] >>> variables[j]) & 1) * weights[j];
        if (total >= min && total <= max) points[kept++] = points[i];
      }
    } else if (form.kind === "product") {
      const pattern = forbiddenPattern(form);
      for (let i = 0; i < size; i++) if ((points[i] & mask) !== pattern) points[kept++] = points[i];
    }
    this.size = kept;
    return kept < size;
  }
}

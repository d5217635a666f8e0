/**
 * Chooses blocks: a few free variables that rules tie together, and each rule's polynomial in those variables alone.
 *
 * Most blocks hold no value or equality, and their bases would be wasted work. So the block's zeros are listed as it
 * grows. Two variables that differ at one zero and agree at another cannot be tied, and only a block in which some
 * tie survives is passed on. What is then deduced comes from its basis, in `block-basis.ts`.
 */
import { lowestBit, popcount } from "../anf/bits.js";
import { type CountForm, type Form, notAll, tabulate } from "../anf/form.js";
import { imageOf, type Linear, type Literal, literalOf, UNKNOWN, variableOf } from "../anf/literal.js";
import { MAX_SHAPE_ARITY } from "../anf/shape.js";
import { CONTRADICTION } from "../groebner/linear-members.js";
import type { Simplifier } from "../groebner/simplifier.js";
import type { Budget } from "../support/budget.js";
import type { Cut, CutFinder } from "./problem.js";
import { type Constraint, forbiddenPattern, ZeroSet } from "./zero-set.js";

export interface Block {
  /** The free variable in each slot. */
  readonly variables: readonly number[];
  readonly constraints: readonly Constraint[];
  /** A value or equality, in slots, that no zero contradicts; or 1 if there are no zeros. */
  readonly tie: Linear;
}

/** Slots 0 to 29 keep a point a small integer, and leave bit 30 to stand for the constant 0. */
export const MAX_BLOCK_SIZE = 30;
const CONSTANT_BIT = 1 << MAX_BLOCK_SIZE;
/** A block stops growing at this many zeros: a looser one hardly ever holds a tie. */
export const MAX_ZEROS = 1024;
const FULL_PULL = 840;
/** A wider count says next to nothing about a few of its variables, and is slow to go through. */
const MAX_COUNT_WIDTH = 32;
/** A cut with k complemented literals has 2^k terms. */
const MAX_CUT_COMPLEMENTS = 10;
/** A prime above `MAX_ZEROS`: stepping by it visits every zero once, and neighbours in the list, which are alike, far apart. */
const STRIDE = 4099;

export class BlockFinder {
  private readonly zeros = new ZeroSet(MAX_ZEROS);
  /** Of the block last grown. */
  variables: number[] = [];
  private constraints: Constraint[] = [];
  /** By variable: its slot in the block, or -1. */
  private readonly slotOf: Int32Array;
  /** By variable: how strongly the rules tie it to the block. Not zero exactly for the `candidates`. */
  private readonly pull: Int32Array;
  private candidates: number[] = [];

  constructor(
    private readonly simplifier: Simplifier,
    private readonly findCut: CutFinder | undefined,
    private readonly budget: Budget,
  ) {
    this.slotOf = new Int32Array(simplifier.substitution.size).fill(-1);
    this.pull = new Int32Array(simplifier.substitution.size);
  }

  /** Grows the seed variables to a block of `size`, and returns it if a tie survives in it. */
  find(seed: readonly number[], size: number): Block | undefined {
    this.variables = [];
    this.constraints = [];
    this.candidates = [];
    this.zeros.reset();
    const { variables, zeros } = this;
    while (variables.length < size && zeros.size > 0) {
      const next = variables.length < seed.length ? seed[variables.length] : this.strongestCandidate();
      if (next < 0 || !zeros.extend(variables.length)) break;
      this.take(next);
    }
    const tie = this.survivingTie();
    for (const variable of variables) this.slotOf[variable] = -1;
    for (const variable of this.candidates) this.pull[variable] = 0;
    return tie && { variables, constraints: this.constraints, tie };
  }

  private strongestCandidate(): number {
    const { pull, slotOf, candidates } = this;
    let best = -1;
    let strongest = 0;
    for (let i = 0; i < candidates.length; i++) {
      const variable = candidates[i];
      if (pull[variable] <= strongest || slotOf[variable] >= 0) continue;
      best = variable;
      strongest = pull[variable];
    }
    return best;
  }

  private take(variable: number): void {
    const { slotOf, pull, zeros } = this;
    const { forms, occurrences } = this.simplifier;
    slotOf[variable] = this.variables.push(variable) - 1;
    for (const index of occurrences[variable]) {
      const form = forms[index];
      if (!form || form.variables.length > (form.kind === "count" ? MAX_COUNT_WIDTH : MAX_SHAPE_ARITY)) continue;
      const { variables } = form;
      let mask = 0;
      for (let i = 0; i < variables.length; i++) if (slotOf[variables[i]] >= 0) mask |= 1 << slotOf[variables[i]];
      if (mask >>> slotOf[variable] === 0) continue;

      // A rule pulls its other variables in, the harder the more of it is in the block already.
      const inside = popcount(mask);
      const missing = variables.length - inside;
      const strength = Math.ceil((FULL_PULL * inside) / variables.length);
      for (let i = 0; i < variables.length; i++) {
        if (pull[variables[i]] === 0) this.candidates.push(variables[i]);
        pull[variables[i]] += strength;
      }

      this.budget.spend(variables.length + zeros.size);
      const projected = inside > 1 ? this.project(form, missing) : undefined;
      if (!projected) continue;
      const constraint = { source: index, form: projected, mask };
      if (zeros.intersect(constraint)) this.constraints.push(constraint);
    }
  }

  /** The rule's polynomial in the block's slots, with its other variables eliminated; nothing if that says nothing. */
  private project(form: Form, missing: number): Form | undefined {
    if (form.kind === "count") return this.projectCount(form);
    if (form.kind !== "table" && missing > 0) return undefined;
    const { variables, shape } = tabulate(form);
    const slots: number[] = [];
    let kept = 0;
    for (let i = 0; i < variables.length; i++) {
      if (this.slotOf[variables[i]] < 0) continue;
      slots.push(this.slotOf[variables[i]]);
      kept |= 1 << i;
    }
    const projected = missing === 0 ? shape : shape.eliminateAllBut(kept);
    return projected.terms.length === 0 ? undefined : { kind: "table", variables: slots, shape: projected };
  }

  private projectCount(form: CountForm): Form | undefined {
    const variables: number[] = [];
    const weights: number[] = [];
    let { min, max } = form;
    let least = 0;
    let most = 0;
    for (let i = 0; i < form.variables.length; i++) {
      const slot = this.slotOf[form.variables[i]];
      const weight = form.weights[i];
      if (slot >= 0) {
        variables.push(slot);
        weights.push(weight);
        if (weight < 0) least += weight;
        else most += weight;
      } else if (weight < 0) max -= weight;
      else min -= weight;
    }
    // A wide count has short generators only when it says "at most one".
    if ((min <= least && most <= max) || (variables.length > MAX_SHAPE_ARITY && max - least > 1)) return undefined;
    return { kind: "count", variables, weights, min: Math.max(min, least), max: Math.min(max, most) };
  }

  /** Sorts the slots into classes that the zeros have not told apart. A zero counts only if no cut rules it out. */
  private survivingTie(): Linear | undefined {
    const { points, size } = this.zeros;
    const classes = [CONSTANT_BIT | ((1 << this.variables.length) - 1)];
    const cutMasks: number[] = [];
    const cutPatterns: number[] = [];
    let first = -1;
    for (let i = 0, at = 0; i < size && classes.length > 0; i++, at = (at + STRIDE) % size) {
      const point = points[at];
      if (first >= 0 && !separates(point ^ first, classes)) continue;
      let cut = 0;
      while (cut < cutMasks.length && (point & cutMasks[cut]) !== cutPatterns[cut]) cut++;
      if (cut < cutMasks.length) continue;
      const violated = this.cutConstraint(point);
      if (violated?.form.kind === "product") {
        this.constraints.push(violated);
        cutMasks.push(violated.mask);
        cutPatterns.push(forbiddenPattern(violated.form));
      } else if (first < 0) first = point;
      else separate(point ^ first, classes);
    }
    if (first < 0) return CONTRADICTION;
    if (classes.length === 0) return undefined;
    const tied = classes.find((slots) => slots & CONSTANT_BIT) ?? classes[0];
    const x = lowestBit(tied);
    if (tied & CONSTANT_BIT) return { variables: [x], constant: (first >> x) & 1 };
    const y = lowestBit(tied & (tied - 1));
    return { variables: [x, y], constant: ((first >> x) ^ (first >> y)) & 1 };
  }

  /** A cut that is 1 where the variables have the bits of `point`, and the others the values known. */
  cutAt(variables: readonly number[], point: number): Cut | undefined {
    if (!this.findCut) return undefined;
    const { substitution } = this.simplifier;
    const changed: number[] = [];
    for (let slot = 0; slot < variables.length; slot++) {
      substitution.spread(variables[slot], (point >> slot) & 1, substitution.values);
      substitution.listClass(variables[slot], changed);
    }
    const cut = this.findCut(substitution.values, changed, { epoch: substitution.freeCount });
    for (let i = 0; i < changed.length; i++) substitution.values[changed[i]] = UNKNOWN;
    this.budget.spend(200);
    return cut;
  }

  /** A cut that is 1 at a point of the block, in the block's slots. */
  private cutConstraint(point: number): Constraint | undefined {
    const cut = this.cutAt(this.variables, point);
    if (!cut) return undefined;
    const { substitution } = this.simplifier;
    let mask = 0;
    for (const literal of cut.literals) {
      const image = imageOf(literal, substitution.images);
      if (image >= 0) mask |= 1 << this.slotOf[variableOf(image)];
    }
    if (popcount(mask & ~point) > MAX_CUT_COMPLEMENTS) return undefined;
    const literals: Literal[] = [];
    for (let rest = mask; rest !== 0; rest &= rest - 1) {
      literals.push(literalOf(lowestBit(rest)) ^ (point & rest & -rest ? 0 : 1));
    }
    return { source: cut, form: notAll(literals), mask };
  }
}

function separates(difference: number, classes: readonly number[]): boolean {
  for (let i = 0; i < classes.length; i++) {
    if ((classes[i] & difference) !== 0 && (classes[i] & ~difference) !== 0) return true;
  }
  return false;
}

/** Splits each class by the bits of `difference`, and forgets the classes of one. */
function separate(difference: number, classes: number[]): void {
  for (const slots of classes.splice(0)) {
    const inside = slots & difference;
    const outside = slots & ~difference;
    if (inside & (inside - 1)) classes.push(inside);
    if (outside & (outside - 1)) classes.push(outside);
  }
}

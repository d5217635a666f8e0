/** Chooses a window's variables, from which rules share which variables and from nothing else. */

import type { Form } from "../../anf/form.js";
import { MAX_SHAPE_ARITY } from "../../anf/shape.js";
import type { Simplifier } from "../../groebner/simplify/simplifier.js";
import { MAX_GENERATOR_VARIABLES } from "../../groebner/truncated/run.js";

/** A longer product is above every degree bound. */
const MAX_FACTORS = 4;

/** A rule in more variables says next to nothing about a few of them, and is slow to go through. */
export const isNarrow = (form: Form): boolean =>
  form.variables.length <= (form.kind === "count" ? MAX_GENERATOR_VARIABLES : MAX_SHAPE_ARITY) &&
  (form.kind !== "product" || form.factors.length <= MAX_FACTORS);

const FULL_PULL = 840;

export class WindowGrower {
  /** The free variable in each slot. */
  variables: number[] = [];
  /** The rules with two or more variables in the window. */
  rules: number[] = [];
  /** By variable: its slot, or -1. */
  readonly slotOf: Int32Array;
  /** By variable: how strongly the rules tie it to the window. Not zero exactly for the candidates. */
  private readonly pull: Int32Array;
  private readonly candidates: number[] = [];
  private candidateCount = 0;
  /** By rule: how many of its variables are in the window, and the slot of the latest. */
  private readonly inside: number[] = [];
  private readonly latest: number[] = [];
  private readonly touched: number[] = [];
  private touchedCount = 0;

  constructor(private readonly simplifier: Simplifier) {
    this.slotOf = new Int32Array(simplifier.substitution.size).fill(-1);
    this.pull = new Int32Array(simplifier.substitution.size);
  }

  /** Starts from the seed, and adds the variable that is pulled hardest until there are `size`, or none is pulled. */
  grow(seed: readonly number[], size: number): void {
    this.clear();
    for (let i = 0; i < seed.length; i++) this.take(seed[i]);
    while (this.variables.length < size) {
      const next = this.strongestCandidate();
      if (next < 0) return;
      this.take(next);
    }
  }

  private clear(): void {
    const { variables, candidates, touched, slotOf, pull } = this;
    for (let i = 0; i < variables.length; i++) slotOf[variables[i]] = -1;
    for (let i = 0; i < this.candidateCount; i++) pull[candidates[i]] = 0;
    for (let i = 0; i < this.touchedCount; i++) this.inside[touched[i]] = 0;
    this.variables = [];
    this.rules = [];
    this.candidateCount = 0;
    this.touchedCount = 0;
    while (this.inside.length < this.simplifier.forms.length) {
      this.inside.push(0);
      this.latest.push(0);
    }
  }

  private strongestCandidate(): number {
    const { pull, slotOf, candidates, candidateCount } = this;
    let best = -1;
    let strongest = 0;
    for (let i = 0; i < candidateCount; i++) {
      const variable = candidates[i];
      if (pull[variable] <= strongest || slotOf[variable] >= 0) continue;
      best = variable;
      strongest = pull[variable];
    }
    return best;
  }

  private take(variable: number): void {
    const { pull, inside, latest } = this;
    const { forms } = this.simplifier;
    const slot = this.variables.push(variable) - 1;
    this.slotOf[variable] = slot;
    const occurrences = this.simplifier.liveOccurrences(variable);
    for (let k = 0; k < occurrences.length; k++) {
      const index = occurrences[k];
      const form = forms[index] as Form;
      if (!isNarrow(form) || (inside[index] > 0 && latest[index] === slot)) continue;
      latest[index] = slot;
      if (++inside[index] === 1) this.touched[this.touchedCount++] = index;
      else if (inside[index] === 2) this.rules.push(index);
      // A rule pulls its other variables in, the harder the more of it is in the window already.
      const { variables } = form;
      const strength = ((FULL_PULL * inside[index]) / variables.length) | 0;
      for (let i = 0; i < variables.length; i++) {
        if (pull[variables[i]] === 0) this.candidates[this.candidateCount++] = variables[i];
        pull[variables[i]] += strength;
      }
    }
  }
}

/** The rules inside a branch. Each gives the values in its own ideal under the branch's values, and says why. */

import { type CountForm, countRange, evaluate, type Form, type TableForm } from "../../anf/form.js";
import { type Literal, UNKNOWN } from "../../anf/literal.js";
import { perShape, type Shape } from "../../anf/shape.js";
import type { Cut } from "../problem.js";

/** What a rule sees of its branch. */
export interface Trail {
  readonly values: Uint8Array;
  assign(variable: number, value: number, reason: BranchRule): void;
  /** Whether `a` got a value before `b` did; with -1 for `b`, whether it has one. */
  cameBefore(a: number, b: number): boolean;
}

export interface BranchRule {
  /** The index of the rule that it stands for, or its cut. A learnt product has neither. */
  readonly source?: number | Cut;
  readonly variables: readonly number[];
  /** Lists the variables whose values gave `variable` its value by this rule; or with -1, those that broke the rule. */
  addCauses(branch: Trail, variable: number, causes: number[]): void;
}

export function causesOf(rule: BranchRule, branch: Trail, variable: number): number[] {
  const causes: number[] = [];
  rule.addCauses(branch, variable, causes);
  return causes;
}

/** A rule that is looked at whenever one of its variables gets a value. */
export interface EagerRule extends BranchRule {
  /** Returns false if the rule is broken. */
  propagate(branch: Trail): boolean;
  /** A number that, with the variables still unknown, determines what is left of the rule; -1 if nothing is. */
  residue(values: Uint8Array): number;
}

export class TableRule implements EagerRule {
  readonly variables: readonly number[];
  private readonly table: PartialTable;

  constructor(
    form: TableForm,
    readonly source: number,
  ) {
    this.variables = form.variables;
    this.table = partialTableOf(form.shape);
  }

  private state(values: Uint8Array): number {
    const { variables } = this;
    let state = 0;
    for (let i = variables.length - 1; i >= 0; i--) state = 3 * state + values[variables[i]];
    return state;
  }

  propagate(branch: Trail): boolean {
    const verdict = this.table.verdict(this.state(branch.values));
    const ones = forcedToOne(verdict);
    for (let forced = ones | forcedToZero(verdict), i = 0; forced !== 0; forced >>= 1, i++) {
      if (forced & 1) branch.assign(this.variables[i], (ones >> i) & 1, this);
    }
    return (verdict & BROKEN) === 0;
  }

  /** 1 if the unknown variable would settle the rule by being 1, and -1 if by being 0. */
  leanOf(variable: number, values: Uint8Array): number {
    const step = POWERS_OF_THREE[this.variables.indexOf(variable)];
    const withOne = this.state(values) - step;
    return Math.sign((this.table.verdict(withOne) & SETTLED) - (this.table.verdict(withOne - step) & SETTLED));
  }

  residue(values: Uint8Array): number {
    const state = this.state(values);
    return this.table.verdict(state) & SETTLED ? -1 : state;
  }

  addCauses(branch: Trail, variable: number, causes: number[]): void {
    const { variables, table } = this;
    const { values } = branch;
    let state = 0;
    let earlier = 0;
    for (let i = variables.length - 1; i >= 0; i--) {
      const v = variables[i];
      const isEarlier = branch.cameBefore(v, variable);
      if (isEarlier) earlier |= 1 << i;
      state = 3 * state + (isEarlier ? values[v] : v === variable ? values[v] ^ 1 : UNKNOWN);
    }
    // Forget each value that the rule would be broken without.
    for (let i = 0; earlier !== 0; i++, earlier >>= 1) {
      if ((earlier & 1) === 0) continue;
      const v = variables[i];
      const without = state + (UNKNOWN - values[v]) * POWERS_OF_THREE[i];
      if (table.verdict(without) & BROKEN) state = without;
      else causes.push(v);
    }
  }
}

export class CountRule implements EagerRule {
  readonly variables: readonly number[];
  /** How far the sum can still rise above its least value, and fall below its greatest, within the bounds. */
  roomUp: number;
  roomDown: number;
  /** The total size of the weights of the unknown variables. */
  open: number;
  private readonly weights: readonly number[];
  private readonly heaviest: number;

  constructor(
    form: CountForm,
    readonly source: number,
  ) {
    const { least, most } = countRange(form);
    this.variables = form.variables;
    this.weights = form.weights;
    this.roomUp = form.max - least;
    this.roomDown = most - form.min;
    this.open = most - least;
    this.heaviest = form.weights.reduce((heaviest, weight) => Math.max(heaviest, Math.abs(weight)), 0);
  }

  propagate(branch: Trail): boolean {
    const { variables, weights } = this;
    if (this.roomUp < 0 || this.roomDown < 0) return false;
    if (this.open === 0 || (this.roomUp >= this.heaviest && this.roomDown >= this.heaviest)) return true;
    for (let i = 0; i < variables.length; i++) {
      if (branch.values[variables[i]] !== UNKNOWN) continue;
      const size = Math.abs(weights[i]);
      if (size > this.roomUp) branch.assign(variables[i], weights[i] < 0 ? 1 : 0, this);
      else if (size > this.roomDown) branch.assign(variables[i], weights[i] < 0 ? 0 : 1, this);
    }
    return this.roomUp >= 0 && this.roomDown >= 0;
  }

  residue(): number {
    return this.open <= this.roomUp && this.open <= this.roomDown ? -1 : this.roomUp;
  }

  addCauses(branch: Trail, variable: number, causes: number[]): void {
    const { variables, weights } = this;
    const { values } = branch;
    const isTooHigh =
      variable < 0 ? this.roomUp < 0 : (values[variable] === 1) !== weights[variables.indexOf(variable)] > 0;
    for (let i = 0; i < variables.length; i++) {
      const raises = (values[variables[i]] === 1) === weights[i] > 0;
      if (raises === isTooHigh && branch.cameBefore(variables[i], variable)) causes.push(variables[i]);
    }
  }
}

/** A product of literals. It matters only when all but one are 1, so just its first two literals are watched. */
export class ProductRule implements BranchRule {
  isForgotten = false;
  /** For a learnt product, how many depths its literals came from. */
  depths = 0;

  constructor(
    readonly literals: Literal[],
    readonly source?: Cut,
    readonly isNewCut = false,
  ) {}

  get variables(): number[] {
    return this.literals.map((literal) => literal >> 1);
  }

  addCauses(_branch: Trail, variable: number, causes: number[]): void {
    const { literals } = this;
    for (let i = 0; i < literals.length; i++) if (literals[i] >> 1 !== variable) causes.push(literals[i] >> 1);
  }
}

/** Any other polynomial. It is evaluated when at most one variable is unknown; the first two of `variables` are watched. */
export class WideRule implements BranchRule {
  readonly variables: number[];

  constructor(
    private readonly form: Form,
    readonly source: number,
  ) {
    this.variables = form.variables.toReversed();
  }

  /** Whether some factor is already 0. */
  isSettled(values: Uint8Array): boolean {
    if (this.form.kind !== "product") return false;
    const { factors } = this.form;
    for (let f = 0; f < factors.length; f++) {
      const { variables, constant } = factors[f];
      let value = constant;
      for (let i = 0; i < variables.length && value < UNKNOWN; i++) value ^= values[variables[i]];
      if (value === 0) return true;
    }
    return false;
  }

  /** All variables but perhaps `last` are known. Returns false if the rule is broken. */
  propagateLast(branch: Trail, last: number): boolean {
    const { values } = branch;
    if (values[last] !== UNKNOWN) return evaluate(this.form, values) === 0;
    const [atZero, atOne] = [0, 1].map((value) => {
      values[last] = value;
      return evaluate(this.form, values);
    });
    values[last] = UNKNOWN;
    if (atZero | atOne) branch.assign(last, atZero, this);
    return (atZero & atOne) === 0;
  }

  addCauses(_branch: Trail, variable: number, causes: number[]): void {
    for (const other of this.variables) if (other !== variable) causes.push(other);
  }
}

/** The rule cannot hold any more. */
const BROKEN = 1 << 24;
/** The rule holds whatever its other variables are. */
const SETTLED = 1 << 25;
const COMPUTED = 1 << 26;

const POWERS_OF_THREE = Array.from({ length: 13 }, (_, i) => (3 ** i) | 0);

const forcedToZero = (verdict: number): number => verdict & 0xfff;
const forcedToOne = (verdict: number): number => (verdict >> 12) & 0xfff;

/**
 * The values in the ideal of a small rule, for every way of fixing some of its variables. A state has one ternary
 * digit for each variable: 0, 1, or 2 for unknown. Verdicts are worked out when first needed.
 */
class PartialTable {
  private readonly verdicts: Int32Array;

  constructor(private readonly shape: Shape) {
    this.verdicts = new Int32Array(POWERS_OF_THREE[shape.arity]);
  }

  verdict(state: number): number {
    return this.verdicts[state] || this.compute(state);
  }

  private compute(state: number): number {
    let unknown = 0;
    let known = 0;
    for (let i = 0; i < this.shape.arity; i++) {
      const digit = Math.floor(state / POWERS_OF_THREE[i]) % 3;
      if (digit === 2) unknown |= 1 << i;
      else known |= digit << i;
    }
    let neverOne = unknown;
    let neverZero = unknown;
    let flags = BROKEN | SETTLED;
    let rest = 0;
    do {
      if (this.shape.table.at(known | rest)) flags &= ~SETTLED;
      else {
        flags &= ~BROKEN;
        neverOne &= ~rest;
        neverZero &= rest;
      }
      rest = (rest - unknown) & unknown;
    } while (rest !== 0);
    this.verdicts[state] = COMPUTED | flags | (flags & BROKEN ? 0 : neverOne | (neverZero << 12));
    return this.verdicts[state];
  }
}

const partialTableOf = perShape((shape) => new PartialTable(shape));

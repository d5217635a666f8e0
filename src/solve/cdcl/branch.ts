import { between, type Form } from "../../anf/form.js";
import { imageOf, type Literal, literalOf, UNKNOWN } from "../../anf/literal.js";
import type { Substitution } from "../../anf/substitution.js";
import type { Simplifier } from "../../groebner/simplify/simplifier.js";
import type { Budget } from "../../support/budget.js";
import { range } from "../../support/lists.js";
import type { CutFinder } from "../problem.js";
import {
  type BranchRule,
  CountRule,
  type EagerRule,
  ProductRule,
  TableRule,
  type Trail,
  WideRule,
} from "./branch-rules.js";

/** How often the whole board is searched for cuts while it is filled once. A fixed number keeps the cost linear. */
const SEARCHES_PER_BOARD = 32;

/** A product of literals says that they are not all 1, and as a count it is seen to be settled once one of them is 0. */
function asCount(form: Form): Form {
  if (form.kind !== "product" || form.factors.some(({ variables }) => variables.length > 1)) return form;
  const literals = [...new Set(form.factors.map(({ variables, constant }) => literalOf(variables[0]) ^ constant))];
  return between(literals, 0, literals.length - 1);
}

/** `each` lists for each free variable. The other variables never get an entry, so they share one list. */
function listsFor<T>(size: number, free: readonly number[], each = 1): T[][] {
  const lists = new Array<T[]>(each * size).fill([]);
  for (const variable of free) for (let i = 0; i < each; i++) lists[each * variable + i] = [];
  return lists;
}

/**
 * The ideal plus some assumed values, I + ⟨x + a, y + b, …⟩, in the free variables that the local method left. It
 * derives the values that single rules then give, remembers which rule gave each, and can take assumptions back.
 */
export class Branch implements Trail {
  /** Of all variables, free or not. */
  readonly values: Uint8Array;
  readonly free: readonly number[];
  /** The free variables that have values, in the order in which they got them. */
  readonly trail: number[] = [];
  /** By variable: how many assumptions stood when it got its value, and the rule that gave it, if any. */
  readonly depthOf: Int32Array;
  readonly reasonOf: (BranchRule | undefined)[];
  readonly eagerRules: EagerRule[][];
  /** Whether all rules are eager and there are no cuts, so that parts which share no rule are independent. */
  isLocal: boolean;
  cutsFound = 0;

  private readonly substitution: Substitution;
  private readonly positionOf: Int32Array;
  /** Where on the trail each assumption is. */
  private readonly assumptions: number[] = [];
  private readonly counts: { rule: CountRule; weight: number }[][];
  /** By literal: the products to look at when it becomes 1, and for each another literal, whose being 0 spares the look. */
  private readonly productWatchers: ProductRule[][];
  private readonly blockers: Literal[][];
  private readonly wideWatchers: WideRule[][];
  private readonly everyVariable: readonly number[];
  /** How much of the trail the rules, and the cuts, have seen. */
  private derived = 0;
  private checked = 0;
  private changedSinceSearch = 0;

  constructor(
    simplifier: Simplifier,
    private readonly findCut: CutFinder | undefined,
    readonly budget: Budget,
  ) {
    this.substitution = simplifier.substitution;
    const { size } = this.substitution;
    this.values = this.substitution.values.slice();
    this.free = this.substitution.freeVariables();
    this.everyVariable = range(size);
    this.depthOf = new Int32Array(size);
    this.positionOf = new Int32Array(size);
    this.reasonOf = new Array(size).fill(undefined);
    this.eagerRules = listsFor(size, this.free);
    this.counts = listsFor(size, this.free);
    this.productWatchers = listsFor(size, this.free, 2);
    this.blockers = listsFor(size, this.free, 2);
    this.wideWatchers = listsFor(size, this.free);
    this.isLocal = !findCut;
    for (const [index, form] of simplifier.forms.entries()) if (form) this.addForm(form, index);
  }

  private addForm(given: Form, index: number): void {
    const form = asCount(given);
    this.budget.spend(50 + form.variables.length);
    if (form.kind === "table" || form.kind === "count") {
      const rule = form.kind === "table" ? new TableRule(form, index) : new CountRule(form, index);
      for (const [i, variable] of form.variables.entries()) {
        this.eagerRules[variable].push(rule);
        if (form.kind === "count" && rule instanceof CountRule)
          this.counts[variable].push({ rule, weight: form.weights[i] });
      }
      return;
    }
    this.isLocal = false;
    const rule = new WideRule(form, index);
    for (const variable of rule.variables.slice(0, 2)) this.wideWatchers[variable].push(rule);
  }

  get depth(): number {
    return this.assumptions.length;
  }

  get isComplete(): boolean {
    return this.trail.length === this.free.length;
  }

  /** The literal of a known variable that is 1. */
  trueLiteral(variable: number): Literal {
    return literalOf(variable) ^ this.values[variable] ^ 1;
  }

  assumedLiterals(): Literal[] {
    return this.assumptions.map((position) => this.trueLiteral(this.trail[position]));
  }

  cameBefore(a: number, b: number): boolean {
    return this.values[a] !== UNKNOWN && (b < 0 || this.positionOf[a] < this.positionOf[b]);
  }

  /** How much more room the variable's exact counts have for a 1 than for a 0; nothing if it is in none. */
  leanOf(variable: number): number | undefined {
    let lean: number | undefined;
    for (const { rule, weight } of this.counts[variable]) {
      if (rule.roomUp + rule.roomDown <= rule.open + 1)
        lean = (lean ?? 0) + Math.sign(weight) * (rule.roomUp - rule.roomDown);
    }
    return lean;
  }

  /** How many more of its small rules the variable would settle by being 1 than by being 0. With cuts that says little. */
  majorityFor(variable: number): number {
    let lean = 0;
    for (const rule of this.findCut ? [] : this.eagerRules[variable])
      if (rule instanceof TableRule) lean += rule.leanOf(variable, this.values);
    return lean;
  }

  assume(variable: number, value: number): void {
    this.assumptions.push(this.trail.length);
    this.assign(variable, value, undefined);
  }

  assign(variable: number, value: number, reason: BranchRule | undefined): void {
    this.substitution.spread(variable, value, this.values);
    this.positionOf[variable] = this.trail.push(variable) - 1;
    this.depthOf[variable] = this.assumptions.length;
    this.reasonOf[variable] = reason;
    this.tally(variable, -1);
  }

  /** Takes back all but the first `depth` assumptions, and what followed from them. */
  backtrack(depth: number): void {
    const { trail, assumptions } = this;
    if (depth >= assumptions.length) return;
    const length = assumptions[depth];
    while (trail.length > length) {
      const variable = trail.pop() as number;
      this.tally(variable, 1);
      this.substitution.spread(variable, UNKNOWN, this.values);
    }
    while (assumptions.length > depth) assumptions.pop();
    this.derived = Math.min(this.derived, length);
    this.checked = Math.min(this.checked, length);
  }

  /** Takes a variable's weight out of the room in its counts (sign -1), or puts it back (sign 1). */
  private tally(variable: number, sign: number): void {
    const counts = this.counts[variable];
    for (let i = 0; i < counts.length; i++) {
      const { rule, weight } = counts[i];
      const change = sign * Math.abs(weight);
      if ((this.values[variable] === 1) === weight > 0) rule.roomUp += change;
      else rule.roomDown += change;
      rule.open += change;
    }
  }

  /** Adds a product of two or more literals, whose first two are the last to have become 1. */
  watch(rule: ProductRule): void {
    for (let i = 0; i < 2; i++) {
      this.productWatchers[rule.literals[i]].push(rule);
      this.blockers[rule.literals[i]].push(rule.literals[1 - i]);
    }
  }

  /** Derives values until there are no more. Returns the rule or cut that became 1, if one did. */
  propagate(): BranchRule | undefined {
    const { trail } = this;
    while (this.derived < trail.length) {
      const variable = trail[this.derived++];
      const rules = this.eagerRules[variable];
      this.budget.spend(10 + 4 * rules.length);
      const reason = this.reasonOf[variable];
      // A table gives all its values at once, so they tell it nothing.
      const done = reason instanceof TableRule ? reason : undefined;
      for (let i = 0; i < rules.length; i++) if (rules[i] !== done && !rules[i].propagate(this)) return rules[i];
      const broken = this.visitProducts(this.trueLiteral(variable)) ?? this.visitWide(variable);
      if (broken) return broken;
    }
    return this.findCut && this.violatedCut(this.findCut);
  }

  private violatedCut(findCut: CutFinder): ProductRule | undefined {
    const changed: number[] = [];
    for (; this.checked < this.trail.length; this.checked++)
      this.substitution.listClass(this.trail[this.checked], changed);
    this.changedSinceSearch += changed.length;
    const isThorough = this.changedSinceSearch * SEARCHES_PER_BOARD >= this.values.length;
    if (isThorough) this.changedSinceSearch = 0;
    const cut = findCut(this.values, this.isComplete ? this.everyVariable : changed, { isThorough });
    this.budget.spend(isThorough ? this.values.length : 200);
    if (!cut) return undefined;
    this.cutsFound++;
    const images = new Set(cut.literals.map((literal) => imageOf(literal, this.substitution.images)));
    return new ProductRule(
      [...images].filter((literal) => literal >= 0),
      cut,
      true,
    );
  }

  private visitProducts(literal: Literal): ProductRule | undefined {
    const { values } = this;
    const watchers = this.productWatchers[literal];
    if (watchers.length === 0) return undefined;
    this.budget.spend(4 * watchers.length);
    const blockers = this.blockers[literal];
    for (let i = watchers.length - 1; i >= 0; i--) {
      if (values[blockers[i] >> 1] === (blockers[i] & 1)) continue;
      const rule = watchers[i];
      const { literals } = rule;
      if (!rule.isForgotten) {
        const other = literals[0] === literal ? literals[1] : literals[0];
        const otherValue = values[other >> 1] ^ (other & 1);
        blockers[i] = other;
        if (otherValue === 0) continue;
        let spare = 2;
        while (spare < literals.length && (values[literals[spare] >> 1] ^ (literals[spare] & 1)) === 1) spare++;
        if (spare === literals.length) {
          if (otherValue === 1) return rule;
          this.assign(other >> 1, other & 1, rule);
          continue;
        }
        literals[0] = other;
        literals[1] = literals[spare];
        literals[spare] = literal;
        this.productWatchers[literals[1]].push(rule);
        this.blockers[literals[1]].push(other);
      }
      removeAt(watchers, i);
      removeAt(blockers, i);
    }
    return undefined;
  }

  private visitWide(variable: number): WideRule | undefined {
    const { values } = this;
    const watchers = this.wideWatchers[variable];
    for (let i = watchers.length - 1; i >= 0; i--) {
      const rule = watchers[i];
      if (rule.isSettled(values)) continue;
      const { variables } = rule;
      const slot = variables[0] === variable ? 0 : 1;
      let spare = 2;
      while (spare < variables.length && values[variables[spare]] !== UNKNOWN) spare++;
      this.budget.spend(variables.length);
      if (spare >= variables.length) {
        if (!rule.propagateLast(this, variables[1 - slot] ?? variable)) return rule;
        continue;
      }
      variables[slot] = variables[spare];
      variables[spare] = variable;
      this.wideWatchers[variables[slot]].push(rule);
      removeAt(watchers, i);
    }
    return undefined;
  }
}

/** In constant time, by moving the last item into the gap. */
function removeAt<T>(items: T[], index: number): void {
  items[index] = items[items.length - 1];
  items.pop();
}

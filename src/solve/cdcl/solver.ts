/**
 * The last resort, conflict-driven clause learning: I = (I + ⟨x⟩) ∩ (I + ⟨x + 1⟩).
 *
 * A branch that reaches 1 proves that a product of literals lies in I. That product is the learnt clause.
 */

import { type Literal, literalValue, UNKNOWN, variableOf } from "../../anf/literal.js";
import { mix, type Random } from "../../support/random.js";
import type { StepObserver } from "../events.js";
import type { Part } from "../part.js";
import type { SolveCounts } from "../problem.js";
import { VariableActivity } from "./activity.js";
import type { Branch } from "./branch.js";
import { type BranchRule, causesOf, ProductRule } from "./branch-rules.js";
import { ConflictAnalysis } from "./conflict-analysis.js";

export interface SplitSettings {
  readonly counts: SolveCounts;
  readonly onStep?: StepObserver;
  /** Picks the side of each split that is tried first, for a solution that differs from seed to seed. */
  readonly random?: Random;
  /** Looks only at one of several disjoint shares of the points. */
  readonly part?: Part;
}

/** Starting the assumptions afresh now and then, at Luby's intervals, escapes from an unlucky early one. */
const CONFLICTS_PER_RESTART = 64;
/** A search with no cuts that has had this many conflicts is a hard one, and does better with fewer restarts. */
const STEADY_AFTER = 1000;
const STEADY_CONFLICTS_PER_RESTART = 1024;
/** Every kept product slows each step. One more is kept for each free variable, since a large board needs its cuts. */
const FIRST_PRODUCT_LIMIT = 500;
const PRODUCT_LIMIT_STEP = 10;

export class CdclSolver {
  private readonly activity: VariableActivity;
  /** By variable: its last value, which is the side tried first; `UNKNOWN` before it has had one. */
  private readonly preferred: Uint8Array;
  private readonly involvements: Int32Array;
  private readonly analysis: ConflictAnalysis;
  private learnt: ProductRule[] = [];
  /**
   * Splitting near the latest cut mends it soonest, but may go through endless variants of one small loop while the
   * real trouble lies elsewhere. So the two ways take turns.
   */
  private followsCuts = true;
  /** Whether 1 has been reached with no assumption, or every solution has been given. */
  isExhausted = false;
  private productLimit: number;
  /** The products that exclude the solutions already given, newest last. */
  private readonly exclusions: ProductRule[] = [];

  constructor(
    private readonly branch: Branch,
    private readonly settings: SplitSettings,
  ) {
    const { length } = branch.values;
    this.activity = new VariableActivity(length, branch.free);
    this.preferred = new Uint8Array(length).map(() => settings.random?.below(2) ?? UNKNOWN);
    this.productLimit = FIRST_PRODUCT_LIMIT + branch.free.length;
    this.involvements = new Int32Array(length);
    this.analysis = new ConflictAnalysis(branch);
  }

  /** How many branches have been refuted or have reached a solution. */
  effort = 0;

  /**
   * The solutions in which the `required` literals are 1, less those given before. With `shown`, free variables, one for
   * each choice of their values. It stops early once the `effort` is past `maxEffort`.
   */
  *solutions(
    shown?: readonly number[],
    required: readonly Literal[] = [],
    maxEffort = Infinity,
  ): Generator<Uint8Array> {
    const { branch } = this;
    this.backtrack(0);
    while (this.reachSolution(required, maxEffort)) {
      yield branch.values.slice();
      this.effort++;
      // The assumptions determine the solution, and so serve as well as all of its values.
      const literals =
        shown?.filter((v) => branch.depthOf[v] > 0).map((v) => branch.trueLiteral(v)) ?? branch.assumedLiterals();
      this.isExhausted = literals.length === 0;
      if (literals.length > 0) this.exclude(literals.sort((a, b) => branch.depthOf[b >> 1] - branch.depthOf[a >> 1]));
    }
  }

  /** Those of the variables that have no value for good, by how many conflicts they took part in. */
  busiest(variables: readonly number[]): number[] {
    this.backtrack(0);
    return variables
      .filter((v) => this.branch.values[v] === UNKNOWN)
      .sort((a, b) => this.involvements[b] - this.involvements[a]);
  }

  /** A solution in which these literals of free variables are 1. With `unlike`, each split tries the other value first. */
  solutionWith(literals: readonly Literal[], unlike?: Uint8Array): Uint8Array | undefined {
    this.backtrack(0);
    if (unlike) for (const variable of this.branch.free) this.preferred[variable] = unlike[variable] ^ 1;
    return this.reachSolution(literals) ? this.branch.values.slice() : undefined;
  }

  private reachSolution(required: readonly Literal[], maxEffort = Infinity): boolean {
    const { branch } = this;
    const { counts, onStep } = this.settings;
    /** How many of the required literals are known to be 1. */
    let met = 0;
    for (let restarts = 1, conflicts = 0; !this.isExhausted && this.effort <= maxEffort; ) {
      const broken = branch.propagate();
      if (broken) {
        this.isExhausted = !this.refute(broken);
        conflicts++;
        this.effort++;
        met = 0;
        continue;
      }
      while (met < required.length && literalValue(required[met], branch.values) === 1) met++;
      if (met < required.length && literalValue(required[met], branch.values) === 0) return false;
      if (branch.isComplete) return true;
      const isSteady = this.effort > STEADY_AFTER && branch.cutsFound === 0;
      if (conflicts >= (isSteady ? STEADY_CONFLICTS_PER_RESTART : CONFLICTS_PER_RESTART) * luby(restarts)) {
        restarts++;
        this.followsCuts = !this.followsCuts;
        conflicts = 0;
        met = 0;
        this.backtrack(0);
      } else {
        const variable = met < required.length ? required[met] >> 1 : this.activity.next(branch.values);
        counts.splits++;
        branch.assume(variable, met < required.length ? (required[met] & 1) ^ 1 : this.sideOf(variable));
        onStep?.({ type: "assume", literal: branch.trueLiteral(variable), depth: branch.depth });
      }
    }
    return false;
  }

  /**
   * The first time, the side that leaves the variable's counts more room, with chance to break ties, which would make
   * patterns. If it is in no count, the side that settles more rules.
   */
  private sideOf(variable: number): number {
    if (this.preferred[variable] !== UNKNOWN) return this.preferred[variable];
    const lean = this.branch.leanOf(variable);
    return lean === undefined
      ? Number(this.branch.majorityFor(variable) > 0)
      : Number(lean + mix(variable + 1) / 2 ** 31 > 0);
  }

  private backtrack(depth: number): void {
    const { trail, depthOf, values } = this.branch;
    for (let i = trail.length - 1; i >= 0 && depthOf[trail[i]] > depth; i--) {
      this.preferred[trail[i]] = values[trail[i]];
      this.activity.release(trail[i]);
    }
    this.branch.backtrack(depth);
  }

  /** Keeps the product that a broken rule proves. Returns false if it is the empty product, 1. */
  private refute(broken: BranchRule): boolean {
    const { branch } = this;
    const causes = causesOf(broken, branch, -1);
    const isCut = broken instanceof ProductRule && broken.isNewCut;
    // A cut can come to light some assumptions after it was broken.
    this.backtrack(causes.reduce((depth, v) => Math.max(depth, branch.depthOf[v]), 0));
    const literals = branch.depth === 0 ? [] : this.analysis.productFrom(causes);
    const { involved } = this.analysis;
    for (let i = 0; i < involved.length; i++) this.involvements[involved[i]]++;
    if (literals.length > 0 && (!isCut || this.followsCuts)) this.activity.promote(involved);
    const learnt = new ProductRule(literals);
    learnt.depths = this.analysis.depthsIn(literals);
    this.settings.onStep?.({ type: "refute", broken, learnt });
    if (literals.length === 0) return false;
    if (isCut) this.keepCut(broken);
    this.learnt.push(this.adopt(learnt));
    if (this.learnt.length > this.productLimit) this.forgetLongProducts();
    return true;
  }

  /** A cut with just one literal from the current depth is already in the product that it proves. */
  private keepCut({ literals: cut, source }: ProductRule): void {
    const { branch } = this;
    const depthOf = (literal: Literal): number => branch.depthOf[variableOf(literal)];
    const rule = new ProductRule(
      cut.toSorted((a, b) => depthOf(b) - depthOf(a)),
      source,
    );
    if (cut.length < 2 || depthOf(rule.literals[1]) < branch.depth) return;
    rule.depths = this.analysis.depthsIn(cut);
    branch.watch(rule);
    this.learnt.push(rule);
  }

  /** Goes back to where all the literals but the first are still 1, and so makes the first one 0. */
  private adopt(rule: ProductRule): ProductRule {
    const { branch } = this;
    const { literals } = rule;
    this.backtrack(literals.length > 1 ? branch.depthOf[variableOf(literals[1])] : 0);
    if (literals.length > 1) branch.watch(rule);
    branch.assign(variableOf(literals[0]), literals[0] & 1, rule);
    return rule;
  }

  /** Adds the product of literals that are 1, latest first, which removes the solution at hand. */
  private exclude(literals: Literal[]): void {
    const { exclusions } = this;
    const own = new Set(literals);
    const isMultiple = (older: ProductRule): boolean =>
      older.literals.filter((literal) => own.has(literal)).length === own.size;
    this.branch.budget.spend(20 * literals.length);
    while (exclusions.length > 0 && isMultiple(exclusions[exclusions.length - 1])) {
      (exclusions.pop() as ProductRule).isForgotten = true;
    }
    const depthOf = (i: number): number => this.branch.depthOf[variableOf(literals[i])];
    if (literals.length === 1 || depthOf(0) > depthOf(1)) exclusions.push(this.adopt(new ProductRule(literals)));
    else {
      this.backtrack(depthOf(0) - 1);
      this.branch.watch(new ProductRule(literals));
    }
  }

  /** Learnt products follow from the rules, so dropping some loses nothing but time. */
  private forgetLongProducts(): void {
    this.learnt.sort((a, b) => a.depths - b.depths || a.literals.length - b.literals.length);
    for (const rule of this.learnt.splice(this.learnt.length >> 1)) rule.isForgotten = true;
    this.productLimit += PRODUCT_LIMIT_STEP;
  }
}

/** 1, 1, 2, 1, 1, 2, 4, … for index 1, 2, 3, … */
function luby(index: number): number {
  const power = 1 << (31 - Math.clz32(index));
  return index === 2 * power - 1 ? power : luby(index - power + 1);
}

/**
 * The local method: the ideal's values and equalities, from the bases of its small sub-ideals.
 *
 * Each rule's own linear members come first. When they run out, blocks of growing size are tried, and Gaussian
 * elimination on the long linear members. Any news sends the work back to the cheapest stage.
 */
import { type Form, linearForm, notAll, substitute } from "../anf/form.js";
import { type Linear, literalOf } from "../anf/literal.js";
import { MAX_SHAPE_ARITY } from "../anf/shape.js";
import type { EngineSettings } from "../groebner/engine.js";
import { CONTRADICTION, linearMembers } from "../groebner/linear-members.js";
import { Simplifier } from "../groebner/simplifier.js";
import { range } from "../support/lists.js";
import { type Block, BlockFinder, MAX_BLOCK_SIZE } from "./block.js";
import { blockMembers } from "./block-basis.js";
import { LinearBasis } from "./linear-basis.js";
import type { Cut, Problem, Rule, SolveCounts, StepObserver } from "./problem.js";
import { SeedQueue } from "./seed-queue.js";

export interface LocalSettings extends EngineSettings {
  readonly counts: SolveCounts;
  readonly onStep?: StepObserver;
  /** The most variables in a block of several rules. */
  readonly maxBlock?: number;
}

const BLOCK_SIZES = [1, 4, 8, 14, MAX_BLOCK_SIZE];
/** From this size on blocks are dear: Gaussian elimination goes first, and their seeds are thinned. */
const LARGE_BLOCK = 14;
/** After this many blocks whose bases took too long, large blocks are given up. */
const MAX_FAILURES = 3;
/** So they are after this many in a row have held nothing: such a board most likely has several solutions. */
const MAX_FRUITLESS = 1000;

const cutRule = ({ family, literals }: Cut, form: Form): Rule => ({ family, place: "", form, whole: notAll(literals) });

export class LocalSolver {
  readonly simplifier: Simplifier;
  private readonly finder: BlockFinder;
  private readonly queues: SeedQueue[];
  /** The variables of the rules that have changed since the seeds were last queued. */
  private readonly stirred = new Set<number>();
  private eliminatedAt = Infinity;
  private failures = 0;
  private fruitless = 0;

  constructor(
    private readonly problem: Problem,
    private readonly settings: LocalSettings,
  ) {
    const { rules, variableCount, findCut } = problem;
    const { counts, onStep, budget, maxBlock = MAX_BLOCK_SIZE } = settings;
    this.simplifier = new Simplifier(variableCount, budget);
    this.simplifier.onMembers = (index, form, members) => {
      counts.largestBlock = Math.max(counts.largestBlock, form.variables.length);
      onStep?.({ type: "rule", rules: [{ ...rules[index], form }], members });
    };
    for (const { form } of rules) this.simplifier.add(form);
    this.finder = new BlockFinder(this.simplifier, findCut, budget);
    // Only a cut can say something new about a block of one variable.
    const sizes = BLOCK_SIZES.filter((size) => size <= maxBlock && (size > 1 || findCut));
    this.queues = sizes.map((size) => new SeedQueue(size, rules.length + variableCount));
  }

  /** Derives all that it can. Returns false if the ideal holds 1. */
  run(): boolean {
    const { simplifier } = this;
    if (!simplifier.run()) return false;
    simplifier.onChange = ({ variables }) => {
      if (variables.length <= MAX_SHAPE_ARITY) for (const variable of variables) this.stirred.add(variable);
    };
    while (simplifier.substitution.freeCount > 0 && (this.advance(false) || this.advance(true))) {
      if (!simplifier.run()) return false;
      this.queueStirredSeeds();
    }
    return this.passesCuts();
  }

  /** Every rule as it stands now. */
  liveRules(): Rule[] {
    return this.simplifier.forms.flatMap((form, index) => (form ? [{ ...this.problem.rules[index], form }] : []));
  }

  /**
   * Finds something new at the cheapest stage that has any. Blocks are tried near the latest changes; but a change can
   * reach far through a large block or a cut, so before giving up they are tried `everywhere`.
   */
  private advance(everywhere: boolean): boolean {
    const { freeCount } = this.simplifier.substitution;
    for (const queue of this.queues) {
      // Elimination goes over the whole board, so here it waits until a fair share of the board has changed.
      if (queue.blockSize === LARGE_BLOCK && freeCount < 0.95 * this.eliminatedAt && this.eliminate()) return true;
      if (queue.sweptAt < 0 || (everywhere && queue.sweptAt !== freeCount)) this.queueAllSeeds(queue);
      for (let seed = queue.pop(); seed >= 0; seed = queue.pop()) {
        if (this.growsToNews(seed, queue)) return true;
      }
    }
    return this.eliminate();
  }

  private queueAllSeeds(queue: SeedQueue): void {
    const { forms, substitution } = this.simplifier;
    queue.sweptAt = substitution.freeCount;
    if (queue.blockSize > 1) for (let index = 0; index < forms.length; index++) if (forms[index]) queue.push(index);
    if (this.problem.findCut) for (const variable of substitution.freeVariables()) queue.push(forms.length + variable);
  }

  private queueStirredSeeds(): void {
    const { forms, occurrences, substitution } = this.simplifier;
    for (const stirred of this.stirred) {
      const variable = substitution.images[stirred] >> 1;
      if (variable < 0) continue;
      for (const queue of this.queues) {
        if (queue.sweptAt < 0) continue;
        if (queue.blockSize > 1) for (const index of occurrences[variable]) if (forms[index]) queue.push(index);
        if (this.problem.findCut) queue.push(forms.length + variable);
      }
    }
    this.stirred.clear();
  }

  private growsToNews(seed: number, queue: SeedQueue): boolean {
    if (queue.blockSize === 1) return this.learnFromCut(seed - this.simplifier.forms.length);
    const block = this.blockFrom(seed, queue);
    const isNews = block !== undefined && this.learnFrom(block);
    if (isNews) this.fruitless = 0;
    return isNews;
  }

  /** A cut in which only this variable is unknown is a linear polynomial as it stands. */
  private learnFromCut(variable: number): boolean {
    if (!this.simplifier.substitution.isFree(variable)) return false;
    for (let value = 0; value < 2; value++) {
      const cut = this.finder.cutAt([variable], value);
      if (!cut) continue;
      const member = { variables: [variable], constant: value ^ 1 };
      this.settings.counts.cuts++;
      this.settings.onStep?.({ type: "rule", rules: [cutRule(cut, linearForm(member))], members: [member] });
      return this.simplifier.learn(member);
    }
    return false;
  }

  private blockFrom(seed: number, queue: SeedQueue): Block | undefined {
    const size = queue.blockSize;
    const { forms, occurrences, substitution } = this.simplifier;
    if (size >= LARGE_BLOCK && (this.failures >= MAX_FAILURES || this.fruitless >= MAX_FRUITLESS)) return undefined;
    if (seed >= forms.length) {
      // A variable is a seed only when no rule is left to make it one: then just the cuts bear on it.
      const variable = seed - forms.length;
      const isAlone = substitution.isFree(variable) && occurrences[variable].every((index) => !forms[index]);
      return isAlone ? this.finder.find([variable], size) : undefined;
    }
    const form = forms[seed];
    if (!form) return undefined;
    const width = form.variables.length;
    // A counting rule is worth having whole, even in a block up to twice the size.
    const room = form.kind === "count" ? Math.min(2 * size, this.settings.maxBlock ?? MAX_BLOCK_SIZE) : size;
    if (width > room) return undefined;
    const block = this.finder.find(form.variables, Math.max(size, width));
    if (!block) this.dropTwins(form.variables, queue);
    if (!block && size >= LARGE_BLOCK) {
      this.fruitless++;
      this.dropSeedsWithin(this.finder.variables.slice(0, size / 2), queue);
    }
    return block;
  }

  /** Another rule on the same variables would grow into the same block. */
  private dropTwins(variables: readonly number[], queue: SeedQueue): void {
    const { forms, occurrences } = this.simplifier;
    for (const index of occurrences[variables[0]]) {
      const others = forms[index]?.variables;
      if (others?.length === variables.length && others.every((v, i) => v === variables[i])) queue.drop(index);
    }
  }

  /** A seed in the core of a large block that gave nothing would grow into much the same block. */
  private dropSeedsWithin(core: readonly number[], queue: SeedQueue): void {
    const { forms, occurrences } = this.simplifier;
    for (const variable of core) {
      for (const index of occurrences[variable])
        if (forms[index]?.variables.every((v) => core.includes(v))) queue.drop(index);
    }
  }

  private learnFrom(block: Block): boolean {
    const { counts, onStep } = this.settings;
    const { constraints, variables, members } = blockMembers(block, this.settings);
    if (members.length === 0) {
      this.failures++;
      return false;
    }
    counts.blocks++;
    counts.largestBlock = Math.max(counts.largestBlock, variables.length);
    for (const { source } of constraints) if (typeof source !== "number") counts.cuts++;
    if (onStep) {
      const images = block.variables.map(literalOf);
      const rules = constraints.map(({ source, form }) => this.ruleOf(source, substitute(form, images)));
      onStep({ type: "block", rules, members });
    }
    return this.learnAll(members);
  }

  private ruleOf(source: number | Cut, form: Form): Rule {
    return typeof source !== "number" ? cutRule(source, form) : { ...this.problem.rules[source], form };
  }

  private learnAll(members: readonly Linear[]): boolean {
    return members.filter((member) => this.simplifier.learn(member)).length > 0;
  }

  /** The long linear members of the single rules, each with the index of its rule. */
  longMembers(): { index: number; member: Linear }[] {
    const members: { index: number; member: Linear }[] = [];
    this.simplifier.forms.forEach((form, index) => {
      if (form) for (const member of linearMembers(form, true)) members.push({ index, member });
    });
    return members;
  }

  private eliminate(): boolean {
    const { budget, onStep } = this.settings;
    const { substitution } = this.simplifier;
    if (this.eliminatedAt === substitution.freeCount) return false;
    this.eliminatedAt = substitution.freeCount;
    const long = this.longMembers();
    const basis = new LinearBasis(
      long.map(({ member }) => member),
      budget,
      onStep !== undefined,
    );
    const members = basis.valuesAndEqualities();
    for (const member of onStep ? members : []) {
      const rules = member.sources.map((i) => this.ruleOf(long[i].index, linearForm(long[i].member)));
      onStep?.({ type: "linear", rules, members: [{ variables: member.variables, constant: member.constant }] });
    }
    return this.learnAll(members);
  }

  /** Whether the values found so far break no cut. */
  private passesCuts(): boolean {
    const cut = this.problem.findCut?.(this.simplifier.substitution.values, range(this.problem.variableCount));
    if (cut) this.settings.onStep?.({ type: "rule", rules: [cutRule(cut, notAll([]))], members: [CONTRADICTION] });
    return !cut;
  }
}

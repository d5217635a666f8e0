/**
 * The local method: the ideal's values and equalities, from bases of bounded degree of its small sub-ideals.
 *
 * Each rule's own linear members come first. When they run out the `STAGES` are tried in turn, and any new fact sends
 * the work back to the first. A cap on the degree cuts the list short, so a capped run is the start of the uncapped one.
 */

import type { Simplifier } from "../../groebner/simplify/simplifier.js";
import { withTruncatedRun } from "../../groebner/truncated/general.js";
import { range } from "../../support/lists.js";
import type { Problem } from "../problem.js";
import { CutPolynomials } from "./cut-polynomials.js";
import { eliminateLongMembers, Knowledge, type StepSettings } from "./knowledge.js";
import { type BoardStage, CLIMB, STAGES } from "./stages.js";
import { Sweep } from "./sweep.js";
import { WindowRun } from "./window-run.js";

export interface LocalSettings extends StepSettings {
  /** The highest degree bound of a window. */
  readonly maxDegree?: number;
  /** The most variables in a window; 0 leaves just single rules and elimination. */
  readonly maxWindow?: number;
  /** Goes on to larger windows than are worth their time where a split would do. */
  readonly climbs?: boolean;
  /** Gives windows only a little work, and more for each variable that they settle. */
  readonly isThrifty?: boolean;
}

/** So few free variables are one last window, whose degree bound rises until the basis is complete. */
export const MAX_REMAINDER = 10;

/** Each pass that gives nothing lengthens the wait for the next by this many times its first length. */
const WAITS_PER_MISS = 3;

export class LocalSolver {
  readonly knowledge: Knowledge;
  readonly simplifier: Simplifier;
  private readonly cuts: CutPolynomials;
  /** How many variables were free at the last pass of each kind. */
  private readonly passedAt = { cuts: Infinity, fences: Infinity, elimination: Infinity };
  /** How many passes of each kind have given nothing since one last did. */
  private readonly misses = { cuts: 0, fences: 0, elimination: 0 };

  constructor(
    problem: Problem,
    private readonly settings: LocalSettings,
  ) {
    this.knowledge = new Knowledge(problem, settings);
    this.simplifier = this.knowledge.simplifier;
    this.cuts = new CutPolynomials(this.knowledge);
  }

  /** Derives all that it can. Returns false if the ideal holds 1. */
  run(): boolean {
    const { simplifier, knowledge, settings } = this;
    const isOpen = (): boolean => simplifier.run() && simplifier.substitution.freeCount > 0;
    if (settings.maxWindow === 0) while (isOpen() && eliminateLongMembers(knowledge, settings));
    else if (isOpen()) {
      knowledge.isWatching = true;
      withTruncatedRun(settings, (engine) => {
        const ladder = this.ladder(new WindowRun(knowledge, engine, settings, settings.isThrifty));
        while (isOpen() && ladder.some((advance) => advance()));
      });
    }
    if (!simplifier.run()) return false;
    const { findCut, variableCount } = knowledge.problem;
    const broken = findCut?.(simplifier.substitution.values, range(variableCount));
    if (broken) knowledge.learnCut(broken);
    return !broken;
  }

  /** Each rung returns whether it found a new fact. */
  private ladder(run: WindowRun): (() => boolean)[] {
    const { maxDegree = Infinity, maxWindow = Infinity, counts } = this.settings;
    const ladder = [() => this.cuts.advance(false)];
    for (const stage of this.settings.climbs ? [...STAGES, ...CLIMB] : STAGES) {
      if (stage.kind !== "windows") ladder.push(() => this.pass(stage));
      else if (stage.degree > maxDegree) break;
      else if (stage.size <= maxWindow) {
        let sweep: Sweep | undefined;
        // A window of a higher bound does degree 2 first, so once those are needed they do for both.
        ladder.push(() => {
          sweep ??= new Sweep(stage, this.knowledge, run);
          const hasNewFacts = (stage.degree > 2 || counts.degree <= 2) && sweep.advance();
          if (hasNewFacts && CLIMB.includes(stage)) counts.route = "local+climb";
          return hasNewFacts;
        });
      }
    }
    return [...ladder, () => this.lastWindow(run, maxDegree)];
  }

  private pass({ kind, after }: BoardStage): boolean {
    if (kind === "pairs") return this.cuts.advance(true) || this.cuts.addPairs();
    const { freeCount } = this.simplifier.substitution;
    if (freeCount >= (1 - after) ** (1 + WAITS_PER_MISS * this.misses[kind]) * this.passedAt[kind]) return false;
    this.passedAt[kind] = freeCount;
    const hasNewFacts = this.passOver(kind);
    this.misses[kind] = hasNewFacts ? 0 : this.misses[kind] + 1;
    return hasNewFacts;
  }

  private passOver(kind: keyof typeof this.misses): boolean {
    if (kind === "elimination") return eliminateLongMembers(this.knowledge, this.settings);
    return kind === "cuts" ? this.cuts.advance(true) : this.cuts.findFences();
  }

  private lastWindow(run: WindowRun, maxDegree: number): boolean {
    const { substitution } = this.simplifier;
    if (substitution.freeCount > MAX_REMAINDER) return false;
    for (
      let degree = this.settings.counts.degree;
      degree <= Math.min(maxDegree, substitution.freeCount + 1);
      degree++
    ) {
      run.window.grow(substitution.freeVariables(), MAX_REMAINDER);
      if (run.learn({ degree, steps: Infinity, maxStandard: Infinity, maxStandardForCuts: Infinity })) return true;
    }
    return false;
  }
}

import { ascending, subsets } from "../support/lists.js";
import type { Knowledge } from "./knowledge.js";
import { SeedQueue } from "./seed-queue.js";

/** Trying every pair takes a few milliseconds up to here. */
const MAX_PAIRED_VARIABLES = 80;

/** Each floods the whole board, so a pass tries this many, and the next goes on from there. */
const FENCES_A_PASS = 40;

/** The cuts in which just one or two variables are unknown. With one, a cut is a linear polynomial as it stands. */
export class ShortCuts {
  private readonly waiting = new SeedQueue();
  /** How much of the list of stirred variables has been queued. */
  private seen = 0;
  private lastFenced = -1;
  private readonly pairs = new Set<string>();

  constructor(private readonly knowledge: Knowledge) {}

  /** Looks near what has changed, or `everywhere`, until it finds a linear one. */
  advance(everywhere: boolean): boolean {
    const { waiting } = this;
    const { stirred, simplifier, problem } = this.knowledge;
    if (!problem.findCut) return false;
    for (; this.seen < stirred.length; this.seen++) waiting.push(stirred[this.seen]);
    if (everywhere) for (const variable of simplifier.substitution.freeVariables()) waiting.push(variable);
    for (let variable = waiting.pop(); variable >= 0; variable = waiting.pop()) {
      if (simplifier.substitution.isFree(variable) && this.find(variable, false)) return true;
    }
    return false;
  }

  /** The linear ones that take a search of the whole board to see. */
  findFences(): boolean {
    if (!this.knowledge.problem.findCut) return false;
    const { substitution } = this.knowledge.simplifier;
    // A loop crosses a fence twice, so elimination has tied its two gaps together.
    const tied = substitution.freeVariables().filter((variable) => substitution.nextInClass[variable] !== variable);
    const tried = [...tied.filter((v) => v > this.lastFenced), ...tied.filter((v) => v <= this.lastFenced)].slice(
      0,
      FENCES_A_PASS,
    );
    this.lastFenced = tried.at(-1) ?? -1;
    return tried.filter((variable) => this.find(variable, true)).length > 0;
  }

  /** The cuts in which two variables are unknown, however far apart. They join the rules, for windows to use. */
  addPairs(): boolean {
    const { knowledge, pairs } = this;
    const free = knowledge.simplifier.substitution.freeVariables();
    const before = pairs.size;
    if (!knowledge.problem.findCut || free.length > MAX_PAIRED_VARIABLES) return false;
    for (const pair of subsets(free, 2)) {
      for (let point = 0; point < 4; point++) {
        const cut = knowledge.cutAt(pair, point);
        const open = cut && knowledge.openLiterals(cut).sort(ascending);
        if (!open || pairs.size === pairs.add(open.join()).size) continue;
        knowledge.addCut(cut, open);
        knowledge.stirred.push(...pair);
      }
    }
    return pairs.size > before;
  }

  private find(variable: number, isThorough: boolean): boolean {
    const { knowledge } = this;
    const cut = knowledge.cutAt([variable], 0, isThorough) ?? knowledge.cutAt([variable], 1, isThorough);
    if (cut) knowledge.addCut(cut, knowledge.openLiterals(cut));
    return cut !== undefined;
  }
}

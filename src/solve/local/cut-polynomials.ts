import { ascending } from "../../support/lists.js";
import { SeedQueue } from "../../support/queue.js";
import type { Knowledge } from "./knowledge.js";

/** Trying every pair takes a few milliseconds up to here. */
const MAX_PAIRED_VARIABLES = 80;
/** A few of those cuts are nearly always enough, and many would crowd the windows. */
const PAIRS_PER_PASS = 30;

/** Each floods the whole board, so a pass tries this many, and the next goes on from there. */
const FENCES_PER_PASS = 40;

/** The cuts in which just one or two variables are unknown. With one, a cut is a linear polynomial as it stands. */
export class CutPolynomials {
  private readonly waiting = new SeedQueue();
  /** How much of the list of changed variables has been queued. */
  private seen = 0;
  private lastFenced = -1;
  /** How many of the free variables have been paired with all the later ones. */
  private paired = { among: 0, count: 0 };
  private readonly pairs = new Set<string>();

  constructor(private readonly knowledge: Knowledge) {}

  /** Looks near what has changed, or `everywhere`, until it finds a linear one. */
  advance(everywhere: boolean): boolean {
    const { waiting } = this;
    const { simplifier, problem } = this.knowledge;
    if (!problem.findCut) return false;
    const changed = this.knowledge.readChanged();
    for (; this.seen < changed.length; this.seen++) waiting.push(changed[this.seen]);
    const { substitution } = simplifier;
    for (let v = 0; everywhere && v < substitution.size; v++) if (substitution.isFree(v)) waiting.push(v);
    for (let variable = waiting.pop(); variable >= 0; variable = waiting.pop()) {
      if (substitution.isFree(variable) && this.find(variable, false)) return true;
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
      FENCES_PER_PASS,
    );
    this.lastFenced = tried.at(-1) ?? -1;
    return tried.filter((variable) => substitution.isFree(variable) && this.find(variable, true)).length > 0;
  }

  /**
   * The cuts in which two variables are unknown, however far apart. They join the rules, for windows to use, which
   * get their turn as soon as there are some.
   */
  addPairs(): boolean {
    const { knowledge, pairs } = this;
    const { substitution } = knowledge.simplifier;
    if (!knowledge.problem.findCut || substitution.freeCount > MAX_PAIRED_VARIABLES) return false;
    const free = substitution.freeVariables();
    if (this.paired.among !== free.length) this.paired = { among: free.length, count: 0 };
    const before = pairs.size;
    while (this.paired.count < free.length && pairs.size < before + PAIRS_PER_PASS) {
      const x = free[this.paired.count++];
      // The first value stays the same for long, so that the cut finder need not take it back.
      for (let value = 0; value < 2; value++) {
        for (let i = 2 * this.paired.count; i < 2 * free.length; i++)
          this.addPair([x, free[i >> 1]], value | ((i & 1) << 1));
      }
    }
    return pairs.size > before;
  }

  private addPair(pair: readonly number[], point: number): void {
    const { knowledge, pairs } = this;
    const cut = knowledge.cutAt(pair, point);
    const open = cut && knowledge.openLiterals(cut).sort(ascending);
    if (!open || pairs.size === pairs.add(open.join()).size) return;
    knowledge.addCut(cut, open);
    knowledge.noteChanged(pair);
  }

  private find(variable: number, isThorough: boolean): boolean {
    const { knowledge } = this;
    const alone = [variable];
    const cut = knowledge.cutAt(alone, 0, isThorough) ?? knowledge.cutAt(alone, 1, isThorough);
    if (cut) knowledge.learnCut(cut);
    return cut !== undefined;
  }
}

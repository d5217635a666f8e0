/**
 * The easiest step that is open on a board, with its shortest reason. This search only chooses how a deduction is told:
 * the solver never uses it.
 */

import { type Literal, literalOf, not, UNKNOWN, variableOf } from "../anf/literal.js";
import { INSIDE } from "../puzzles/parts/loop/edges.js";
import { range } from "../support/lists.js";
import type { Board } from "./board.js";
import { type Constraint, RULE } from "./constraints.js";
import { openCount, smallestCoverings } from "./covering.js";
import { pruned, replay } from "./prune.js";
import { Rulebook } from "./rulebook.js";
import { isJustified, type ReasonStep, refute } from "./suppose.js";

export interface Reason {
  readonly steps: readonly ReasonStep[];
  /** What it shows. */
  readonly literals: readonly Literal[];
}

/** A supposition with one line before its contradiction. With none, that rule gives the value alone. */
export const SHORTEST_SUPPOSITION = 3;
export const MAX_SHORT_LINES = 8;
export const MAX_LINES = 20;
/** Short lengths are tried one by one, so that the first reason found is a shortest. */
const LENGTHS = [...range(MAX_SHORT_LINES + 1).slice(SHORTEST_SUPPOSITION), MAX_LINES];
/** A pass over a large board is dear, so there one serves several lengths, and the last soon takes what it has. */
const LENGTHS_ON_LARGE_BOARDS = [SHORTEST_SUPPOSITION, 4, MAX_SHORT_LINES, MAX_LINES];
const MAX_LONG_TRIALS = 400;
/** From this length on it is worth trying cuts all over a board, unless the open variables times all of them are more than this. */
const MIN_WIDE_LINES = 6;
const MAX_WIDE_WORK = 240_000;

export class Reasoner {
  readonly rules: Rulebook;
  /** The same solution in the board's variables. */
  readonly solution: Uint8Array;
  /** The listed constraints that may give something. */
  private readonly pending: Set<Constraint>;
  private readonly positions: Map<Constraint, number>;

  /** `zero` is a solution. Only what it has can be shown, so only the opposite is worth supposing. */
  constructor(
    readonly board: Board,
    readonly zero: Uint8Array,
  ) {
    this.solution = board.valuesAt(zero);
    this.rules = new Rulebook(board);
    this.pending = new Set(this.rules.listed);
    this.positions = new Map(this.rules.listed.map((constraint, i) => [constraint, i]));
    for (const clue of this.rules.listed) if (clue.family.role === "clue") this.enter(clue.consequences() ?? []);
    this.enterObvious();
  }

  /**
   * Enters what players see without being told: that a placed digit is ruled out in the rest of its row, and on which
   * side of a line the inside lies. Only notes are entered, and nothing that an answer shows.
   */
  enterObvious(): void {
    const { board } = this;
    if (board.hasEdges && !board.ideal.parts.sides) return;
    const isNote = (literal: Literal): boolean =>
      board.hasEdges ? board.answer.shows(literal) : !board.isDrawn(literal);
    // A set that is being walked through also visits what is added to it.
    const waiting = new Set(this.pending);
    for (const constraint of waiting) {
      waiting.delete(constraint);
      const isFull = !board.ideal.parts.sides && openCount(board, constraint.form)?.allows === 0;
      const notes = constraint.family === INSIDE || isFull ? (constraint.consequences() ?? []).filter(isNote) : [];
      if (notes.length === 0) continue;
      this.enter(notes);
      for (const other of this.rules.on(notes.map(variableOf))) waiting.add(other);
    }
  }

  enter(literals: readonly Literal[]): void {
    for (const literal of literals) this.board.set(literal);
    this.noteChange(literals);
  }

  takeBack(literals: readonly Literal[]): void {
    for (const literal of literals) this.board.clear(literal >> 1);
    this.noteChange(literals);
  }

  private noteChange(literals: readonly Literal[]): void {
    for (const constraint of this.rules.on(literals.map(variableOf))) this.pending.add(constraint);
    this.rules.noteNewMarks();
  }

  /** The solution's open literals, the wanted ones first. */
  private goals(): Literal[] {
    const open = Array.from(this.solution, (value, v) => literalOf(v) ^ value ^ 1).filter(
      (literal) => this.board.isOpen(literal) && !this.board.unseen.has(literal >> 1),
    );
    return [...open.filter(this.board.isDrawn), ...open.filter((literal) => !this.board.isDrawn(literal))];
  }

  /** Whether all that the solution has drawn on it is known. */
  get isFinished(): boolean {
    return this.solution.every(
      (value, v) => this.board.values[v] !== UNKNOWN || !this.board.isDrawn(literalOf(v) ^ value ^ 1),
    );
  }

  next(maxLines = MAX_LINES): Reason | undefined {
    return this.byOneRule() ?? this.byOneBoundary() ?? this.byCovering() ?? this.bySupposing(maxLines);
  }

  private byOneRule(): Reason | undefined {
    let best: { constraint: Constraint; literals: readonly Literal[]; order: number } | undefined;
    const { size } = this.positions;
    for (const constraint of this.pending) {
      const order = 2 * size * constraint.rank + (this.positions.get(constraint) as number);
      if (best && order >= best.order) continue;
      this.board.ideal.model.options.budget?.spend(200 + constraint.variables.length);
      const literals = constraint.consequences() ?? [];
      const own = literals.some(this.board.isDrawn) ? order : order + size;
      if (literals.length === 0) this.pending.delete(constraint);
      else if (!best || own < best.order) best = { constraint, literals, order: own };
    }
    // Each value that a whole line gives has a reason of its own.
    return best && directly(best.constraint, best.constraint.rank === RULE ? best.literals : best.literals.slice(0, 1));
  }

  private byOneBoundary(): Reason | undefined {
    if (!this.board.model.cuts) return undefined;
    const goals = this.goals();
    this.rules.survey();
    for (const isThorough of [false, true]) {
      for (const literal of goals) {
        this.board.ideal.model.options.budget?.spend(isThorough ? goals.length : 200);
        const cut = this.rules.cut([], isThorough, not(literal));
        if (cut) return directly(cut, [literal]);
      }
    }
    const [boundary] = this.rules
      .boundaries(goals.map(variableOf))
      .sort((a, b) => a.variables.length - b.variables.length);
    return boundary && directly(boundary, boundary.consequences() ?? []);
  }

  /** Of equally small arguments, one after which a single rule gives a part of the answer comes first. */
  private byCovering(): Reason | undefined {
    const { board, rules } = this;
    const reasons = smallestCoverings(board).map((covering) => directly(covering, covering.consequences() ?? []));
    const leadsOn = ({ literals }: Reason): boolean =>
      literals.some(board.isDrawn) ||
      board.supposing(literals, () =>
        rules.on(literals.map(variableOf)).some((rule) => rule.consequences()?.some(board.isDrawn)),
      );
    return reasons.find(leadsOn) ?? reasons[0];
  }

  private bySupposing(maxLines: number): Reason | undefined {
    let goals = this.goals();
    const isSmall = goals.length * this.solution.length <= MAX_WIDE_WORK;
    const lengths = (isSmall ? LENGTHS : LENGTHS_ON_LARGE_BOARDS).filter((length) => length <= maxLines);
    for (const [pass, length] of lengths.entries()) {
      const isWide = isSmall && length >= MIN_WIDE_LINES;
      if (isWide && length === MIN_WIDE_LINES && this.board.model.cuts) goals = this.goals();
      const shortestLeft = (lengths[pass - 1] ?? length) + 1;
      let best: Reason | undefined;
      const hopeful: Literal[] = [];
      for (const literal of length > MAX_SHORT_LINES ? goals.slice(0, MAX_LONG_TRIALS) : goals) {
        const found = refute(this.rules, [not(literal)], { maxLines: best ? best.steps.length - 1 : length, isWide });
        if (found !== "exhausted") hopeful.push(literal);
        if (!Array.isArray(found)) continue;
        best = { steps: pruned(this.rules, found), literals: [literal] };
        if (best.steps.length <= Math.min(shortestLeft, MAX_SHORT_LINES)) return best;
      }
      if (best) return best;
      goals = hopeful;
    }
    return undefined;
  }

  /** The shortest way from any one of these suppositions to a broken rule. */
  against(suppositions: readonly (readonly Literal[])[]): readonly ReasonStep[] | undefined {
    const isWide = this.goals().length * this.solution.length <= MAX_WIDE_WORK;
    for (const length of [2, ...LENGTHS]) {
      const found = suppositions.map((supposed) =>
        refute(this.rules, supposed, { maxLines: length, isWide, pending: this.pending }),
      );
      const [best] = found.filter((steps) => Array.isArray(steps)).sort((a, b) => a.length - b.length);
      if (best) return pruned(this.rules, best);
    }
    return undefined;
  }

  /**
   * Reasons one after another, until `arrival` makes a last one of the next, or of the board as it then stands. Those that
   * the last does not need are left out, and the board is left as it was.
   */
  until(arrival: (next?: Reason) => Reason | undefined, maxReasons = Infinity): Reason | undefined {
    const earlier: Reason[] = [];
    let last = arrival();
    while (!last && earlier.length < maxReasons) {
      const reason = this.next();
      last = reason && arrival(reason);
      if (!reason || last) break;
      earlier.push(reason);
      this.enter(reason.literals);
      last = arrival();
    }
    const derived = new Set(earlier.flatMap(({ literals }) => literals.map(variableOf)));
    const needed = new Set<number>();
    const steps = [...(last?.steps ?? [])];
    this.noteNeeds(steps, derived, needed);
    for (const reason of earlier.reverse()) {
      this.takeBack(reason.literals);
      const literals = reason.literals.filter((literal) => needed.has(literal >> 1));
      if (literals.length === 0) continue;
      const own = reason.steps.length > 1 ? reason.steps : [{ ...reason.steps[0], literals }];
      this.noteNeeds(own, derived, needed);
      steps.unshift(...own);
    }
    return (
      last && { steps: steps.length > last.steps.length ? pruned(this.rules, steps) : steps, literals: last.literals }
    );
  }

  /** Adds to `needed` those of the `derived` variables that the steps cannot do without. */
  private noteNeeds(steps: readonly ReasonStep[], derived: ReadonlySet<number>, needed: Set<number>): void {
    const { board } = this;
    const used = new Set(steps.flatMap(({ constraint }) => constraint?.variables ?? []));
    const known = [...derived]
      .filter((v) => used.has(v) && !needed.has(v) && board.values[v] !== UNKNOWN)
      .map((v) => board.known(v));
    for (const literal of known.reverse()) {
      board.clear(literal >> 1);
      if (replay(board, steps, (step) => isJustified(board, step))) continue;
      board.set(literal);
      needed.add(literal >> 1);
    }
    for (const literal of known) board.set(literal);
  }
}

export const directly = (constraint: Constraint, literals: readonly Literal[]): Reason => ({
  steps: [{ role: "follows", constraint, literals }],
  literals,
});

import type { RingElement } from "../anf/element.js";
import { Polynomial } from "../anf/polynomial.js";
import { explainDivision, explainNormalForm, explainPair } from "../explain/division.js";
import { DETAILS, type Emit } from "../explain/passage.js";
import { explainPuzzle, type PuzzleOptions } from "../explain/puzzle.js";
import { explainBackSubstitution, explainOverField, explainRun } from "../explain/system.js";
import { explainBalance, explainTransform } from "../explain/transform.js";
import { walkThrough } from "../explain/walk-through.js";
import { FieldSystem } from "../fields/basis.js";
import type { FieldPolynomial } from "../fields/polynomial.js";
import { settingsOf } from "../groebner/basis.js";
import { PuzzleIdeal } from "../puzzles/ideal.js";
import type { Puzzle } from "../puzzles/puzzle.js";
import { newCounts } from "../solve/problem.js";
import { System } from "../solve/system.js";
import { Budget } from "../support/budget.js";
import { InputError, oneOf } from "../support/errors.js";
import { grouped } from "../support/limits.js";
import { groebnerBasis, puzzleSystem } from "./basis.js";
import { admitted, callers, guarded } from "./guard.js";
import { overField } from "./over-field.js";
import { inOrder, type List } from "./textbook.js";

/** A puzzle's deductions, a system's basis, a polynomial's truth table and transform, or the rule of a balanced line. */
export type Subject = Puzzle | System | FieldSystem | Polynomial | { readonly balancedLine: number };

export interface ExplainOptions extends PuzzleOptions {
  /** The explanation ends with a notice after this many passages; 10,000 by default. A long one counts as several. */
  readonly maxPassages?: number;
  /** Tells the division of this polynomial by the basis of a system or a puzzle instead. */
  readonly reduce?: Polynomial | FieldPolynomial;
  /** Tells the division of this polynomial by a system's own polynomials, in their given order. */
  readonly divide?: Polynomial | FieldPolynomial;
  /** Tells the S-polynomial of these two of a system's polynomials, counted from 1, and its division by them all. */
  readonly pair?: readonly [number, number];
  /** Walks through a puzzle in a person's reasons instead of the solver's deductions, and grades it. */
  readonly hints?: boolean;
}

const LINES_PER_PASSAGE = 25;
const CUT = Symbol("cut");

/** Runs the real engine, and hands over each passage as soon as it is complete. None is kept. */
export function explain(subject: Subject, emit: Emit, given: ExplainOptions = {}): void {
  const options = admitted(given);
  const budget = new Budget(options);
  const { maxPassages = 10_000, detail = "full" } = options;
  oneOf("detail", detail, DETAILS);
  if ((options.next || options.step !== undefined) && !("clues" in subject))
    throw new InputError("only a puzzle has deductions to choose from");
  if (options.hints && (!("clues" in subject) || options.next || options.step !== undefined || options.reduce))
    throw new InputError("--hints walks through a whole puzzle, so it goes with no system, --next, --step or --reduce");
  if ([options.reduce, options.divide, options.pair].filter(Boolean).length > 1)
    throw new InputError("give only one of --reduce, --divide and --pair");
  overField(subject, options);
  let passages = 0;
  const counted: Emit = (passage) => {
    if (passages >= maxPassages) throw CUT;
    passages += Math.ceil(passage.lines.length / LINES_PER_PASSAGE) || 1;
    callers(emit)(passage);
    budget.check();
  };
  try {
    guarded(() => tell(subject, options, counted));
  } catch (thrown) {
    if (thrown !== CUT) throw thrown;
    emit({
      title: "Cut short",
      lines: [[`The explanation is cut here, at its limit of ${grouped(maxPassages)} steps.`]],
    });
  }
}

function tellExercise(subject: Subject, options: ExplainOptions, emit: Emit): void {
  const { reduce, divide, pair, order } = options;
  if (subject instanceof Polynomial || "balancedLine" in subject)
    throw new InputError("only a system or a puzzle has polynomials to divide by");
  const budget = new Budget(options);
  const wishes = { ...options, criteria: undefined };
  const list: List<RingElement> = reduce
    ? subject instanceof FieldSystem
      ? groebnerBasis(subject, wishes)
      : groebnerBasis(subject, wishes)
    : "clues" in subject
      ? puzzleSystem(subject, options)
      : subject;
  const { ring, polynomials } = inOrder(list, order);
  if (reduce) explainNormalForm(polynomials, ring.adopt(reduce), budget, emit);
  else if (divide) explainDivision(polynomials, ring.adopt(divide), budget, emit);
  else explainPair(polynomials, pair ?? [], budget, emit);
}

function tell(subject: Subject, options: ExplainOptions, emit: Emit): void {
  const { reduce, divide, pair } = options;
  if (reduce || divide || pair) tellExercise(subject, options, emit);
  else if (subject instanceof FieldSystem) explainOverField(subject, options, emit);
  else if (subject instanceof Polynomial) explainTransform(subject, emit);
  else if ("balancedLine" in subject) explainBalance(subject.balancedLine, Math.floor(subject.balancedLine / 2), emit);
  else if (subject instanceof System) {
    const ring = subject.ring.withOrder(options.order ?? subject.ring.order);
    explainBackSubstitution(explainRun(ring, subject.polynomials, options, emit), options, emit);
  } else if (options.hints) {
    const settings = { ...settingsOf(options), counts: newCounts(), maxDegree: options.maxDegree };
    walkThrough(new PuzzleIdeal(subject, { budget: settings.budget }), options.detail ?? "steps", settings, emit);
  } else explainPuzzle(new PuzzleIdeal(subject, { ...options, budget: new Budget(options) }), options, emit);
}

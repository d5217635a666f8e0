/**
 * A reason with its algebra beside the words.
 *
 * Let s be the literal that is supposed, and l1, l2, … those that follow. Then s = s(l1 + 1) + s·l1(l2 + 1) + … + s·l1·l2…,
 * and each summand is a multiple of one line's polynomial, since it is 1 only where that line's rule is broken.
 */

import { expand } from "../anf/expansion.js";
import { type Form, substitute, termsForm } from "../anf/form.js";
import { type Literal, literalOf, not, ONE, sumOfLiterals, UNKNOWN } from "../anf/literal.js";
import { renameTerms, termsOfLinear } from "../anf/terms.js";
import { TruthTable } from "../anf/truth-table.js";
import { type MathText, Notation } from "../formats/notation.js";
import type { Grid } from "../puzzles/grid.js";
import { boundsOf, cellsOf } from "../puzzles/parts/rectangles.js";
import type { Mark } from "../puzzles/puzzle.js";
import { spanOf } from "../puzzles/wording.js";
import type { Board } from "../reasons/board.js";
import { type AlgebraicReason, degreeOf } from "../reasons/by-algebra.js";
import { claimOf } from "../reasons/claims.js";
import type { Constraint } from "../reasons/constraints.js";
import { replay } from "../reasons/prune.js";
import type { Reason } from "../reasons/reasoner.js";
import { type ReasonLine, sentenceOf, type Told, tell } from "../reasons/sentences.js";
import { isJustified, type ReasonStep } from "../reasons/suppose.js";
import { ruleName } from "../solve/problem.js";
import { plural } from "../support/limits.js";
import { sortedDistinct } from "../support/lists.js";
import { joined, math, type Passage, type Sentence } from "./passage.js";
import { listed, MAX_SHOWN_TERMS } from "./run.js";

export interface Explained extends Told {
  /** One for each supposition, and for each line outside one. */
  readonly passages: readonly Passage[];
  readonly degree: number;
}

/** A rule with more open variables is shown by the one member of its ideal that the line uses. */
const MAX_EXPANDED_VARIABLES = 5;
const INDENT = "   ";

const joinedMath = (items: readonly MathText[], text: string, latex: string): MathText => ({
  text: items.map((item) => item.text).join(text) || "1",
  latex: items.map((item) => item.latex).join(latex) || "1",
  variables: items.flatMap((item) => item.variables),
});
const bracketed = (item: MathText): MathText =>
  item.text.includes("+") ? { ...item, text: `(${item.text})`, latex: `(${item.latex})` } : item;
const times = (factors: readonly MathText[]): MathText =>
  factors.length === 1 ? factors[0] : joinedMath(factors.map(bracketed), "*", " \\allowbreak ");

const nameOfLine = (index: number): MathText => math(`p${index}`, `p_{${index}}`);

class ReasonNarrator {
  private readonly notation: Notation;

  constructor(private readonly board: Board) {
    this.notation = new Notation(board.model.names, MAX_SHOWN_TERMS);
  }

  literal(literal: Literal): MathText {
    return this.notation.terms(termsOfLinear(sumOfLiterals([literal])));
  }

  /** 0 exactly where all the literals are 1; with none, 1. */
  goal(literals: readonly Literal[]): MathText {
    if (literals.length < 2) return this.literal(literals.length > 0 ? not(literals[0]) : ONE);
    return joinedMath([times(literals.map((literal) => this.literal(literal))), math("1")], " + ", " + ");
  }

  /** The constraint's polynomial with what is known substituted, if that is short. */
  polynomial(constraint: Constraint): Form | undefined {
    const { board } = this;
    const rest = constraint.form && substitute(constraint.form, board.images);
    if (rest?.kind === "product") return rest;
    const open = constraint.variables.filter((v) => board.values[v] === UNKNOWN);
    if (open.length > MAX_EXPANDED_VARIABLES) return undefined;
    const isBroken = (point: number): boolean =>
      board.supposing(
        open.map((v, i) => literalOf(v) ^ ((point >> i) & 1) ^ 1),
        () => !constraint.consequences(),
      );
    return termsForm(renameTerms(TruthTable.of(open.length, isBroken).toTerms(), open));
  }

  /** A line outside any supposition. */
  direct({ constraint, literals }: ReasonStep): { sentence: Sentence; algebra: ReasonLine["algebra"] } {
    const members = literals.map((literal) => this.literal(not(literal)));
    const form = this.polynomial(constraint as Constraint);
    const goal = this.goal(literals);
    const p = form ? this.notation.form(form) : goal;
    const algebra = { polynomial: p.text, remainder: p.text, multiplier: p.text === goal.text ? "1" : goal.text };
    const values = this.values(literals);
    if (!form) return { algebra, sentence: ["With the marks put in, the ideal holds ", ...joined(members), ...values] };
    const opening = ["With the marks put in, the rule is ", math("p"), " = ", p];
    if (members.length === 1 && p.text === goal.text) return { algebra, sentence: [...opening, ...values] };
    const products = members.map((member) => joinedMath([times([member, math("p")]), member], " = ", " = "));
    return { algebra, sentence: [...opening, ". Multiply out: ", ...joined(products), ...values] };
  }

  /** The end of a sentence that says what the literals' variables are. */
  private values(literals: readonly Literal[]): Sentence {
    const values = literals.map((literal) =>
      joinedMath([this.literal(literal & ~1), math(`${(literal & 1) ^ 1}`)], " = ", " = "),
    );
    return values.length > 0 ? [", so ", ...joined(values), "."] : ["."];
  }

  /** The steps of one supposition, on the board as it stands before them. */
  supposition(steps: readonly ReasonStep[]): {
    sentences: Sentence[];
    algebra: ReasonLine["algebra"][];
    identity: Sentence;
  } {
    const { board, notation } = this;
    const forms = steps.map(({ constraint }) => constraint && this.polynomial(constraint));
    const s = times(steps[0].literals.map((literal) => this.literal(literal)));
    const sentences: Sentence[] = [["In algebra, with the marks put in, and supposing ", s, " = 1:"]];
    const algebra: ReasonLine["algebra"][] = [undefined];
    const summands: MathText[] = [];
    replay(board, steps, (step, trail) => {
      if (!step.constraint) return;
      const form = forms[sentences.length];
      const goal = this.goal(step.literals);
      const premises = form ? [] : this.premisesOf(step, trail).map((literal) => this.literal(literal));
      const p = form ? notation.form(form) : times(step.literals.length > 0 ? [...premises, goal] : premises);
      const remainder = form ? notation.terms(expand(substitute(form, board.images))) : goal;
      const before = trail.map((v) => this.literal(board.known(v)));
      const factors = remainder.text === goal.text ? before : [...before, goal];
      const name = nameOfLine(sentences.length);
      sentences.push([name, " = ", p, " reduces to ", remainder, ...this.values(step.literals)]);
      algebra.push({ polynomial: p.text, remainder: remainder.text, multiplier: times(factors).text });
      summands.push(times([...factors, name]));
    });
    return {
      sentences,
      algebra,
      identity: ["Multiply out: ", joinedMath(summands, " + ", " + "), " = ", s, ", so that is 0 after all."],
    };
  }

  /** The supposed and derived literals that the step cannot do without. */
  private premisesOf(step: ReasonStep, trail: readonly number[]): Literal[] {
    const { board } = this;
    const known = trail.map((v) => board.known(v));
    const premises = known.filter((literal) => {
      board.clear(literal >> 1);
      const isNeeded = !isJustified(board, step);
      if (isNeeded) board.set(literal);
      return isNeeded;
    });
    for (const literal of known) board.set(literal);
    return premises;
  }
}

const MAX_TITLE_CELLS = 8;

export const placeTitle = (grid: Grid, cells: readonly number[]): string =>
  cells
    .slice(0, MAX_TITLE_CELLS)
    .map((cell) => grid.name(cell))
    .join(", ") + (cells.length > MAX_TITLE_CELLS ? ", …" : "");

const cellsOfMarks = (marks: readonly Mark[]): number[] => sortedDistinct(marks.flatMap(({ cells }) => cells));

/** A passage's title is just its place. */
export function explainReason(board: Board, reason: Reason): Explained {
  const narrator = new ReasonNarrator(board);
  const told = tell(board, reason);
  const { steps } = reason;
  const lines = [...told.lines];
  const passages: Passage[] = [];
  let [at, end] = [-1, 0];
  replay(board, steps, (step) => {
    if (++at < end) return;
    end = step.constraint ? at + 1 : steps.findIndex(({ role }, i) => i > at && role === "contradiction") + 1;
    const block = steps.slice(at, end);
    const open = { ...step, literals: step.literals.filter((literal) => board.isOpen(literal)) };
    const direct = step.constraint && open.literals.length > 0 ? narrator.direct(open) : undefined;
    const supposed = step.constraint ? undefined : narrator.supposition(block);
    const sentences = block.map((_, i): Sentence => {
      lines[at + i] = { ...lines[at + i], algebra: supposed ? supposed.algebra[i] : direct?.algebra };
      return i > 0 ? [lines[at + i].text, " (", nameOfLine(i), ")"] : [lines[at].text];
    });
    const algebra = supposed ? [...supposed.sentences, supposed.identity] : direct ? [direct.sentence] : [];
    sentences.push(...algebra.map((sentence) => [INDENT, ...sentence]));
    let degree = 1;
    // Within a supposition every line is multiplied by one more literal.
    replay(board, block, (each) => (degree = Math.max(degree, degreeOf(board, each) + Number(block.length > 1))));
    const cells = lines[at].marks.length > 0 ? cellsOfMarks(lines[at].marks) : lines[at].cells;
    passages.push({ title: placeTitle(board.puzzle.grid, cells), lines: sentences, cells, degree });
  });
  return { ...told, lines, passages, degree: Math.max(...passages.map(({ degree = 1 }) => degree)) };
}

export function explainAlgebra(board: Board, { literals, rules, degree, splits }: AlgebraicReason): Explained {
  const { ideal } = board;
  const claim = claimOf(board, literals);
  const looksAt = ideal.cellsOf(rules.flatMap(({ form }) => form.variables));
  const area =
    looksAt.length > 0
      ? ` from ${spanOf(ideal.puzzle.grid, cellsOf(ideal.puzzle.grid, boundsOf(ideal.puzzle.grid, looksAt)))}`
      : "";
  const means = splits > 0 ? "by assuming the opposite" : `in degree ${degree}`;
  const why = `no short argument shows it, but the engine gets it ${means} from ${plural(rules.length, "rule")} on the cells${area}`;
  const marks = board.marksOf(literals);
  const text = sentenceOf(`${claim}; ${why}`, why);
  const notation = new Notation(ideal.names, MAX_SHOWN_TERMS);
  const listing = listed(rules.map((rule) => [INDENT, `${ruleName(rule)}: `, notation.form(rule.form)]));
  const cells = cellsOfMarks(marks);
  return {
    lines: [
      { role: "algebra", text, cells: sortedDistinct([...cells, ...looksAt]), marks, rules: rules.map(ruleName) },
    ],
    words: { pattern: "algebra", breach: "" },
    summary: `${claim}: ${why}`,
    passages: [
      { title: placeTitle(ideal.puzzle.grid, cells), lines: [[text], ...listing], cells, degree, window: looksAt },
    ],
    degree,
  };
}

/** What the variables in some passages stand for. */
export function legendOf({ model }: Board, passages: readonly Passage[]): Sentence[] {
  const text = passages
    .flatMap(({ lines }) => lines.flat().map((item) => (typeof item === "string" ? "" : item.text)))
    .join();
  return [...model.legend]
    .filter(([pattern]) => new RegExp(`\\b${pattern[0]}\\d+_`).test(text))
    .map(([pattern, meaning]) => [`${pattern} is ${meaning}.`]);
}

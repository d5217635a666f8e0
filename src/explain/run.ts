/** The engine's events, told as passages. */

import { type AnyRing, isBoolean, type RingElement } from "../anf/element.js";
import { titleOfField } from "../fields/field.js";
import { sMultipliers, sPolynomial } from "../fields/s-polynomial.js";
import { type MathText, Notation } from "../formats/notation.js";
import type { Counts, EngineEvent, MatrixInfo, Round, TaskInfo } from "../groebner/events.js";
import { grouped, plural } from "../support/limits.js";
import { type Detail, type Emit, type Inline, joined, math, type Picture, type Sentence } from "./passage.js";

export const MAX_SHOWN_TERMS = 40;
/** Lists of pairs, rows and the like are cut here, with a count of the rest. */
const MAX_LISTED = 60;
/** One step of a large run can skip millions of pairs. Past this many they are only counted. */
const MAX_TOLD_DROPS = 100;

export const elementName = (index: number): MathText => math(`g${index + 1}`, `g_{${index + 1}}`);
export const inputName = (index: number): MathText => math(`f${index + 1}`, `f_{${index + 1}}`);
export const pairName = ([f, g]: readonly MathText[]): MathText =>
  math(`S(${f.text}, ${g.text})`, `S(${f.latex}, ${g.latex})`);
export const TIMES = math("*", "\\cdot");

export const listed = (lines: readonly Sentence[]): Sentence[] =>
  lines.length <= MAX_LISTED
    ? [...lines]
    : [...lines.slice(0, MAX_LISTED), [`… and ${grouped(lines.length - MAX_LISTED)} more.`]];

export const mathOf = (p: RingElement): MathText => new Notation(p.ring.variables, MAX_SHOWN_TERMS).polynomial(p);

export type RunEvent = EngineEvent<RingElement>;

/** "over the rationals, in the order lex with x > y". */
export function settingOf(ring: AnyRing): Inline[] {
  const notation = new Notation(ring.variables);
  const variables = ring.variables.slice(0, MAX_LISTED).map((_, v) => notation.terms([[v]]));
  const field = isBoolean(ring) ? "" : `over ${titleOfField(ring.fieldName)}, `;
  return [
    `${field}in the order ${ring.order} with `,
    ...joined(variables, " > "),
    ring.variables.length > MAX_LISTED ? " > …" : "",
  ];
}

/** In the Boolean ring subtracting is adding. */
export const minusIn = (ring: AnyRing): string => (isBoolean(ring) ? " + " : " - ");

export class RunNarrator {
  private readonly notation: Notation;
  private readonly elements: RingElement[] = [];
  /** The passage being gathered. */
  private title = "";
  private lines: Sentence[] = [];
  private pictures: Picture[] = [];
  private events: RunEvent[] = [];
  private current?: RingElement;
  private steps = 0;
  private drops = 0;

  constructor(
    private readonly ring: AnyRing,
    private readonly detail: Detail,
    private readonly emit: Emit,
    private readonly bound?: number,
  ) {
    this.notation = new Notation(ring.variables, MAX_SHOWN_TERMS);
  }

  introduce(inputs: readonly RingElement[], algorithm: string): void {
    this.emit({
      title: "The system",
      lines: [
        [`${algorithm}, `, ...settingOf(this.ring), "."],
        ...(this.bound ? [[`Every task above degree ${this.bound} is dropped.`]] : []),
        ...listed(inputs.map((f, i) => [inputName(i), " = ", this.show(this.ring.adopt(f))])),
      ],
    });
  }

  readonly observe = (event: RunEvent): void => {
    if (event.type === "select") this.begin(`Step ${++this.steps}`);
    if (event.type === "drop" && this.title === "The first elements") this.begin("Pairs to skip");
    if (event.type === "add" && this.title === "") {
      this.begin("The first elements");
      this.lines.push(["The basis starts as the list of generators, each divided by its leading coefficient."]);
    }
    if (event.type === "round") this.begin(`Round ${event.figures.round}`);
    if (event.type === "interreduce" && this.title !== "Inter-reduction") this.begin("Inter-reduction");
    if (event.type === "finish") this.begin(this.bound ? `Basis up to degree ${this.bound}` : "Reduced Gröbner basis");
    if (event.type === "drop" && ++this.drops > MAX_TOLD_DROPS) return;
    this.events.push(event);
    for (const line of this.tell(event)) this.lines.push(line);
    if (event.type === "finish") this.begin("");
    else if (this.events.length >= 20 * MAX_LISTED) this.begin(this.title.replace(/(, continued)?$/, ", continued"));
  };

  private begin(title: string): void {
    if (this.drops > MAX_TOLD_DROPS && this.detail !== "summary") {
      this.lines.push([`The criteria skip ${plural(this.drops - MAX_TOLD_DROPS, "more pair")} here.`]);
    }
    this.drops = 0;
    if (this.title)
      this.emit({
        title: this.title,
        lines: this.lines,
        pictures: this.pictures,
        events: this.events as EngineEvent[],
      });
    this.title = title;
    this.lines = [];
    this.pictures = [];
    this.events = [];
  }

  show(polynomial: RingElement, marked?: RingElement): MathText {
    const position =
      marked && !marked.isZero
        ? polynomial.summands.findIndex((term) => term.divides(marked) && marked.divides(term))
        : -1;
    return this.notation.polynomial(polynomial, position);
  }

  /** A term times a named polynomial, such as x*g1. */
  multiple(multiplier: RingElement, name: MathText): Inline[] {
    if (multiplier.isOne) return [name];
    const term = this.show(multiplier);
    return term.text.startsWith("-") ? ["(", term, ")", TIMES, name] : [term, TIMES, name];
  }

  /** S(f, g) written out: the two multiples, and what they come to. */
  sPolynomial(polynomials: readonly RingElement[], names: readonly MathText[]): Sentence[] {
    const [f, g] = polynomials;
    const [forF, forG] = sMultipliers(f, g).map((multiplier, i) => this.multiple(multiplier, names[i]));
    const s = sPolynomial(f, g);
    return [
      ["The lcm of the leading monomials is ", this.show(f.lcm(g)), "."],
      [pairName(names), " = ", ...forF, minusIn(this.ring), ...forG, " = ", this.show(s, s.lead)],
    ];
  }

  name(task: TaskInfo<RingElement>): Inline[] {
    switch (task.kind) {
      case "input":
        return [inputName(task.input)];
      case "leftover":
        return ["an earlier row"];
      case "pair":
        return [pairName([task.left, task.right].map(elementName))];
      case "field":
        return this.multiple(this.ring.parse(task.variable), elementName(task.element));
    }
  }

  private tell(event: RunEvent): Sentence[] {
    const isBrief = this.detail === "summary";
    switch (event.type) {
      case "select":
        this.current = event.polynomial;
        return isBrief ? [["Reduce ", ...this.name(event.task), "."]] : this.tellSelection(event);
      case "divide": {
        const before = this.current ?? event.term;
        this.current = event.result;
        return this.detail === "full" ? [this.tellDivision(before, event)] : [];
      }
      case "zero":
        return [["The remainder is 0, so there is nothing new."]];
      case "add":
        this.elements.push(event.polynomial);
        return [
          ...(this.current && !isBoolean(this.ring) && !this.current.equals(event.polynomial)
            ? [["Divide the remainder by its leading coefficient."]]
            : []),
          ["New element ", elementName(event.element), " = ", this.show(event.polynomial, event.polynomial.lead), "."],
          ...(event.polynomial.isOne ? [["1 is in the ideal: there is no solution."]] : []),
          ...(event.retired.length > 0
            ? [["Its leading term divides that of ", ...joined(event.retired.map(elementName)), ", which it replaces."]]
            : []),
        ];
      case "drop":
        return isBrief ? [] : [["Skip ", ...this.name(event.task), ...this.reasonToDrop(event)]];
      case "round":
        return this.tellRound(event.figures, isBrief ? undefined : event.matrix);
      case "interreduce":
        if (event.after.isZero)
          return [
            [elementName(event.element), " is dropped, since the leading term of another element divides its own."],
          ];
        return [
          [elementName(event.element), " = ", this.show(event.before), " reduces to ", this.show(event.after), "."],
        ];
      case "finish":
        return [
          ...(event.basis.length > 0
            ? event.basis.map((g) => [this.show(g)])
            : [["The basis is empty: every point is a solution."]]),
          [tellCounts(event.counts)],
        ];
    }
  }

  private tellDivision(
    before: RingElement,
    { term, multiplier, element, result }: RunEvent & { type: "divide" },
  ): Sentence {
    const multiple = this.multiple(multiplier, elementName(element));
    return [
      "Cancel the marked term of ",
      this.show(before, term),
      " with ",
      ...multiple,
      ", which leaves ",
      this.show(result),
      ".",
    ];
  }

  private tellSelection({ task, degree, waiting, polynomial }: RunEvent & { type: "select" }): Sentence[] {
    const rank = isBoolean(this.ring) ? `the lowest degree, ${degree}` : "the smallest lcm";
    const why =
      waiting === 0 ? "it is the only task left." : `of the ${waiting + 1} tasks that are left, it has ${rank}.`;
    const result: Inline[] = [" = ", this.show(polynomial, polynomial.lead)];
    const choice = ["Take ", ...this.name(task), `: ${why}`];
    if (task.kind === "field") {
      return [
        choice,
        ["The variable is in the leading term, where its square is itself, so the product may lead elsewhere."],
        [...this.name(task), ...result],
      ];
    }
    if (task.kind !== "pair") return [choice, [...this.name(task), ...result]];
    const pair = [task.left, task.right];
    return [
      choice,
      ...this.sPolynomial(
        pair.map((i) => this.elements[i]),
        pair.map(elementName),
      ),
    ];
  }

  private reasonToDrop({ task, criterion, via = 0 }: RunEvent & { type: "drop" }): Inline[] {
    if (criterion === "product") return [" by the product criterion: the leading terms share no variable."];
    if (task.kind !== "pair") return [" by the chain criterion: ", elementName(via), " has replaced that element."];
    return [
      " by the chain criterion: the leading term of ",
      elementName(via),
      " divides the lcm ",
      this.show(task.lcm),
      isBoolean(this.ring) ? "." : ", and its pairs with these two have been dealt with.",
    ];
  }

  private tellRound(figures: Round, matrix?: MatrixInfo): Sentence[] {
    const { degree, pairs, reducers, columns, rank } = figures;
    const opening = `${plural(pairs, "task")} of the least degree, ${degree}, become rows`;
    const preprocessing = `Symbolic preprocessing meets ${plural(columns, "monomial")}. A leading term divides ${grouped(reducers)} of them, and each of those gets a reducer row.`;
    const closing = `Elimination leaves ${plural(rank, "new row")}; ${grouped(pairs - rank)} became zero.`;
    if (!matrix) return [[`${opening}.`], [preprocessing], [closing]];
    const heads = matrix.columns.map((monomial) => this.show(monomial));
    const reducerRows = matrix.reducers.map(({ multiplier, element: index, ones }) => ({
      label: this.multiple(multiplier, elementName(index)),
      ones,
      isReducer: true,
    }));
    const taskRows = matrix.rows.map(({ task, ones }) => ({ label: this.name(task), ones }));
    const echelonRows = matrix.echelon.map((ones, i) => ({ label: [`new ${i + 1}`], ones }));
    this.pictures = [
      { caption: "Before elimination", columns: heads, rows: [...reducerRows, ...taskRows] },
      { caption: "After elimination", columns: heads, rows: [...reducerRows, ...echelonRows] },
    ];
    const rowNames = taskRows.slice(0, MAX_LISTED).flatMap(({ label }, i) => [i > 0 ? ", " : "", ...label]);
    const covers =
      this.detail === "full"
        ? listed(reducerRows.map(({ label, ones }) => [heads[ones[0]], " is the leading term of ", ...label, "."]))
        : [];
    return [[`${opening}: `, ...rowNames, pairs > MAX_LISTED ? ", …" : "."], [preprocessing], ...covers, [closing]];
  }
}

const tellCounts = ({ reductions, zeroReductions, droppedByProduct, droppedByChain }: Counts): string =>
  `${plural(reductions, "reduction")}, ${grouped(zeroReductions)} to zero. Skipped: ${grouped(droppedByProduct)} by the product criterion, ${grouped(droppedByChain)} by the chain criterion.`;

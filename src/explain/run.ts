/** The engine's events, told as passages. */
import type { Polynomial, Ring } from "../anf/polynomial.js";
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
export const TIMES = math("*", "\\cdot");

export const listed = (lines: readonly Sentence[]): Sentence[] =>
  lines.length <= MAX_LISTED
    ? [...lines]
    : [...lines.slice(0, MAX_LISTED), [`… and ${grouped(lines.length - MAX_LISTED)} more.`]];

export class RunNarrator {
  private readonly notation: Notation;
  private readonly elements: Polynomial[] = [];
  /** The passage being gathered. */
  private title = "";
  private lines: Sentence[] = [];
  private pictures: Picture[] = [];
  private events: EngineEvent[] = [];
  private current?: Polynomial;
  private steps = 0;
  private drops = 0;

  constructor(
    private readonly ring: Ring,
    private readonly detail: Detail,
    private readonly emit: Emit,
    private readonly bound?: number,
  ) {
    this.notation = new Notation(ring.variables, MAX_SHOWN_TERMS);
  }

  introduce(inputs: readonly Polynomial[], algorithm: string): void {
    const variables = this.ring.variables.map((_, v) => this.notation.terms([[v]]));
    this.emit({
      title: "The system",
      lines: [
        [
          `${algorithm}, in the order ${this.ring.order} with `,
          ...joined(variables.slice(0, MAX_LISTED), " > "),
          variables.length > MAX_LISTED ? " > …" : ".",
        ],
        ...(this.bound ? [[`Every task above degree ${this.bound} is dropped.`]] : []),
        ...listed(inputs.map((f, i) => [inputName(i), " = ", this.show(this.ring.adopt(f))])),
      ],
    });
  }

  readonly observe = (event: EngineEvent): void => {
    if (event.type === "select") this.begin(`Step ${++this.steps}`);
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
    if (this.title) this.emit({ title: this.title, lines: this.lines, pictures: this.pictures, events: this.events });
    this.title = title;
    this.lines = [];
    this.pictures = [];
    this.events = [];
  }

  show(polynomial: Polynomial, marked?: Polynomial): MathText {
    const key = marked?.terms[0]?.join();
    return this.notation.terms(
      polynomial.terms,
      key === undefined ? -1 : polynomial.terms.findIndex((term) => term.join() === key),
    );
  }

  private multiple(multiplier: Polynomial, index: number): Inline[] {
    return multiplier.isOne ? [elementName(index)] : [this.show(multiplier), TIMES, elementName(index)];
  }

  name(task: TaskInfo): Inline[] {
    switch (task.kind) {
      case "input":
        return [inputName(task.input)];
      case "leftover":
        return ["an earlier row"];
      case "pair":
        return [
          math(
            `S(${elementName(task.left).text}, ${elementName(task.right).text})`,
            `S(${elementName(task.left).latex}, ${elementName(task.right).latex})`,
          ),
        ];
      case "field":
        return this.multiple(this.ring.variable(task.variable), task.element);
    }
  }

  private tell(event: EngineEvent): Sentence[] {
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

  tellDivision(before: Polynomial, { term, multiplier, element, result }: EngineEvent & { type: "divide" }): Sentence {
    const multiple = this.multiple(multiplier, element);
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

  private tellSelection({ task, degree, waiting, polynomial }: EngineEvent & { type: "select" }): Sentence[] {
    const why =
      waiting === 0
        ? "it is the only task left."
        : `no other of the ${waiting + 1} waiting tasks has a degree below its ${degree}.`;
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
    const cofactor = (index: number): Inline[] => {
      const rest = task.lcm.terms[0].filter((v) => !this.elements[index].terms[0].includes(v));
      return this.multiple(this.ring.fromTerms([rest]), index);
    };
    return [
      choice,
      ["The lcm of the leading terms is ", this.show(task.lcm), "."],
      [...this.name(task), " = ", ...cofactor(task.left), " + ", ...cofactor(task.right), ...result],
    ];
  }

  private reasonToDrop({ task, criterion, via = 0 }: EngineEvent & { type: "drop" }): Inline[] {
    if (criterion === "product") return [" by the product criterion: the leading terms share no variable."];
    if (task.kind !== "pair") return [" by the chain criterion: ", elementName(via), " has replaced that element."];
    return [
      " by the chain criterion: the leading term of ",
      elementName(via),
      " divides the lcm ",
      this.show(task.lcm),
      ".",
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
      label: this.multiple(multiplier, index),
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

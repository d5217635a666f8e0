/** The steps of a real run of Buchberger's algorithm, turned into questions. They are plain data. */

import type { AnyRing, RingElement } from "../anf/element.js";
import type { Polynomial, Ring } from "../anf/polynomial.js";
import { joined, type Sentence } from "../explain/passage.js";
import { elementName, type RunEvent, RunNarrator } from "../explain/run.js";
import { FieldSystem, fieldBasis } from "../fields/basis.js";
import { type FieldPolynomial, FieldRing } from "../fields/polynomial.js";
import { areCoprime } from "../fields/s-polynomial.js";
import { type BasisOptions, observedBasis } from "../groebner/basis.js";
import type { TaskInfo } from "../groebner/events.js";
import type { BudgetOptions } from "../support/budget.js";

export type Skip = "product" | "chain" | "neither";

/** Polynomials are given by their text, which the ring reads back. */
export interface Divisor {
  readonly polynomial: string;
  readonly isRetired: boolean;
}

export type Question = {
  readonly prompt: Sentence;
  readonly solution: Sentence;
  /** The basis at that moment. */
  readonly elements: readonly Divisor[];
} & (
  | { readonly kind: "criterion"; readonly pair: readonly number[]; readonly accepted: readonly Skip[] }
  /** The first element times its multiplier, minus the second times its own if there is one. */
  | {
      readonly kind: "combination";
      readonly multiples: readonly { element: number; multiplier: string }[];
      readonly answer: string;
    }
  | { readonly kind: "remainder"; readonly dividend: string; readonly answer: string }
);

/** A teacher's own system may have a run of any length. */
export const MAX_QUESTIONS = 200;

const ENOUGH = Symbol("enough");

class Examiner {
  readonly questions: Question[] = [];
  private elements: Divisor[] = [];
  private readonly polynomials: RingElement[] = [];
  private readonly narrator: RunNarrator;
  private division?: { task: TaskInfo<RingElement>; dividend: RingElement; rest: RingElement; used: number[] };

  constructor(
    ring: AnyRing,
    private readonly areCriteriaOn: boolean,
  ) {
    this.narrator = new RunNarrator(ring, "full", () => {});
  }

  observe(event: RunEvent): void {
    if (event.type === "drop") this.askCriterion(event.task, event.criterion, event.via);
    if (event.type === "select") {
      if (this.areCriteriaOn) this.askCriterion(event.task, "neither");
      this.askCombination(event.task, event.polynomial);
      this.division = { task: event.task, dividend: event.polynomial, rest: event.polynomial, used: [] };
    }
    if (event.type === "divide" && this.division) {
      this.division.used.push(event.element);
      this.division.rest = event.result;
    }
    if (event.type === "zero" || event.type === "add") this.askRemainder();
    if (event.type !== "add") return;
    this.polynomials.push(event.polynomial);
    this.elements = [
      ...this.elements.map((g, i) => (event.retired.includes(i) ? { ...g, isRetired: true } : g)),
      { polynomial: String(event.polynomial), isRetired: false },
    ];
  }

  private askCriterion(task: TaskInfo<RingElement>, skip: Skip, via = 0): void {
    if (task.kind !== "pair") return;
    const { elements, polynomials, narrator } = this;
    const pair = [task.left, task.right];
    const hasLink = polynomials.some((g, i) => !pair.includes(i) && g.divides(task.lcm));
    const isCoprime = areCoprime(polynomials[task.left], polynomials[task.right]);
    // Which pair of a chain is kept is the engine's choice, and no fair question.
    if (skip === "neither" && hasLink) return;
    const solutions: Record<Skip, Sentence> = {
      product: ["The product criterion: the leading terms share no variable."],
      chain: [
        "The chain criterion: the leading term of ",
        elementName(via),
        " divides the lcm ",
        narrator.show(task.lcm),
        ".",
      ],
      neither: [
        "Neither: the leading terms share a variable, and no third one divides their lcm ",
        narrator.show(task.lcm),
        ".",
      ],
    };
    this.questions.push({
      kind: "criterion",
      prompt: ["Does a criterion skip ", ...narrator.name(task), "?"],
      solution: solutions[skip],
      accepted: [skip, ...(isCoprime ? ["product" as const] : []), ...(hasLink ? ["chain" as const] : [])],
      pair,
      elements,
    });
  }

  private askCombination(task: TaskInfo<RingElement>, polynomial: RingElement): void {
    if (task.kind !== "pair" && task.kind !== "field") return;
    const name = this.narrator.name(task);
    const multiples =
      task.kind === "field"
        ? [{ element: task.element, multiplier: task.variable }]
        : [task.left, task.right].map((element) => ({
            element,
            multiplier: String(task.lcm.over(this.polynomials[element])),
          }));
    this.questions.push({
      kind: "combination",
      prompt: [task.kind === "pair" ? "Write out the S-polynomial " : "Write out the product ", ...name, "."],
      solution: [...name, " = ", this.narrator.show(polynomial)],
      multiples,
      answer: String(polynomial),
      elements: this.elements,
    });
  }

  private askRemainder(): void {
    if (!this.division?.used.length) return;
    const { narrator, elements } = this;
    const { task, dividend, rest: remainder, used } = this.division;
    const live = elements.flatMap((g, i) => (g.isRetired ? [] : [elementName(i)]));
    this.questions.push({
      kind: "remainder",
      prompt: [
        "Divide ",
        ...narrator.name(task),
        " = ",
        narrator.show(dividend),
        " by ",
        ...joined(live),
        ". What is the remainder?",
      ],
      solution: [
        "Dividing by ",
        ...joined(used.map(elementName), ", then "),
        " leaves ",
        narrator.show(remainder),
        ".",
      ],
      dividend: String(dividend),
      answer: String(remainder),
      elements,
    });
  }
}

/** The first `most` questions of the run, and its result unless it has more. */
export function questionsOf(
  ring: AnyRing,
  generators: readonly RingElement[],
  most: number,
  options: Pick<BasisOptions, "criteria" | "onProgress"> & BudgetOptions = {},
): { questions: Question[]; basis?: readonly RingElement[] } {
  const examiner = new Examiner(ring, options.criteria?.product !== false && options.criteria?.chain !== false);
  const { questions } = examiner;
  const observer = (event: RunEvent): void => {
    examiner.observe(event);
    if (questions.length > most) throw ENOUGH;
  };
  try {
    const { polynomials } =
      ring instanceof FieldRing
        ? fieldBasis(new FieldSystem(ring, generators as FieldPolynomial[]), { ...options, observer })
        : observedBasis(ring as Ring, generators as Polynomial[], { ...options, algorithm: "buchberger", observer });
    return { questions, basis: polynomials };
  } catch (thrown) {
    if (thrown !== ENOUGH) throw thrown;
    return { questions: questions.slice(0, most) };
  }
}

/** The steps of a real run of Buchberger's algorithm, turned into questions. They are plain data. */
import { divides, type Monomial } from "../anf/monomial.js";
import type { Polynomial, Ring } from "../anf/polynomial.js";
import type { Terms } from "../anf/terms.js";
import { joined, type Sentence } from "../explain/passage.js";
import { elementName, RunNarrator } from "../explain/run.js";
import { type BasisOptions, observedBasis } from "../groebner/basis.js";
import type { EngineEvent, TaskInfo } from "../groebner/events.js";

export type Skip = "product" | "chain" | "neither";

export interface Divisor {
  readonly terms: Terms;
  readonly isRetired: boolean;
}

export type Question = {
  readonly prompt: Sentence;
  readonly solution: Sentence;
  /** The basis at that moment. */
  readonly elements: readonly Divisor[];
} & (
  | { readonly kind: "criterion"; readonly pair: readonly number[]; readonly accepted: readonly Skip[] }
  /** The sum of each of these elements times its multiplier. */
  | {
      readonly kind: "combination";
      readonly multiples: readonly { element: number; multiplier: Monomial }[];
      readonly answer: Terms;
    }
  | { readonly kind: "remainder"; readonly dividend: Terms; readonly answer: Terms }
);

const ENOUGH = Symbol("enough");

class Examiner {
  readonly questions: Question[] = [];
  private elements: Divisor[] = [];
  private readonly narrator: RunNarrator;
  private division?: { task: TaskInfo; dividend: Polynomial; used: number[] };

  constructor(
    private readonly ring: Ring,
    private readonly areCriteriaOn: boolean,
  ) {
    this.narrator = new RunNarrator(ring, "full", () => {});
  }

  observe(event: EngineEvent): void {
    if (event.type === "drop") this.askCriterion(event.task, event.criterion, event.via);
    if (event.type === "select") {
      if (this.areCriteriaOn) this.askCriterion(event.task, "neither");
      this.askCombination(event.task, event.polynomial);
      this.division = { task: event.task, dividend: event.polynomial, used: [] };
    }
    if (event.type === "divide") this.division?.used.push(event.element);
    if (event.type === "zero") this.askRemainder(this.ring.zero);
    if (event.type !== "add") return;
    this.askRemainder(event.polynomial);
    this.elements = [
      ...this.elements.map((g, i) => (event.retired.includes(i) ? { ...g, isRetired: true } : g)),
      { terms: event.polynomial.terms, isRetired: false },
    ];
  }

  private leadOf(element: number): Monomial {
    return this.elements[element].terms[0];
  }

  private askCriterion(task: TaskInfo, skip: Skip, via = 0): void {
    if (task.kind !== "pair") return;
    const { elements, narrator } = this;
    const pair = [task.left, task.right];
    const hasLink = elements.some((_, i) => !pair.includes(i) && divides(this.leadOf(i), task.lcm.terms[0]));
    const isCoprime = !this.leadOf(task.left).some((v) => this.leadOf(task.right).includes(v));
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

  private askCombination(task: TaskInfo, polynomial: Polynomial): void {
    if (task.kind !== "pair" && task.kind !== "field") return;
    const name = this.narrator.name(task);
    const multiples =
      task.kind === "field"
        ? [{ element: task.element, multiplier: [this.ring.indexOf(task.variable)] }]
        : [task.left, task.right].map((element) => ({
            element,
            multiplier: task.lcm.terms[0].filter((v) => !this.leadOf(element).includes(v)),
          }));
    this.questions.push({
      kind: "combination",
      prompt: [task.kind === "pair" ? "Write out the S-polynomial " : "Write out the product ", ...name, "."],
      solution: [...name, " = ", this.narrator.show(polynomial)],
      multiples,
      answer: polynomial.terms,
      elements: this.elements,
    });
  }

  private askRemainder(remainder: Polynomial): void {
    if (!this.division?.used.length) return;
    const { narrator, elements } = this;
    const { task, dividend, used } = this.division;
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
      dividend: dividend.terms,
      answer: remainder.terms,
      elements,
    });
  }
}

/** The first `most` questions of the run, and its result unless it has more. */
export function questionsOf(
  ring: Ring,
  generators: readonly Polynomial[],
  most: number,
  options: BasisOptions = {},
): { questions: Question[]; basis?: Terms[] } {
  const examiner = new Examiner(ring, options.criteria?.product !== false && options.criteria?.chain !== false);
  const { questions } = examiner;
  const observer = (event: EngineEvent): void => {
    examiner.observe(event);
    if (questions.length > most) throw ENOUGH;
  };
  try {
    const { polynomials } = observedBasis(ring, generators, { ...options, algorithm: "buchberger", observer });
    return { questions, basis: polynomials.map(({ terms }) => terms) };
  } catch (thrown) {
    if (thrown !== ENOUGH) throw thrown;
    return { questions: questions.slice(0, most) };
  }
}

/** A set of exercises for printing, with their answers. */

import { isBoolean, type RingElement } from "../anf/element.js";
import type { Polynomial, Ring } from "../anf/polynomial.js";
import { joined, type Passage, type Sentence } from "../explain/passage.js";
import { explanationRenderer } from "../explain/render.js";
import { elementName, inputName, mathOf, pairName, settingOf } from "../explain/run.js";
import { FieldSystem, fieldBasis } from "../fields/basis.js";
import { type FieldPolynomial, FieldRing } from "../fields/polynomial.js";
import { observedBasis } from "../groebner/basis.js";
import type { BudgetOptions } from "../support/budget.js";
import type { ExplanationFormat } from "../support/choices.js";
import { range } from "../support/lists.js";
import { type Exercise, exerciseSystem, seedsOfSet } from "./exercises.js";
import { MAX_QUESTIONS, questionsOf } from "./questions.js";

export interface SetSystem {
  /** "seed 7", or nothing for a teacher's own system. */
  readonly label?: string;
  readonly generators: readonly RingElement[];
}

const QUESTIONS_PER_VARIABLE = 4;

export const systemsOfSeed = (first: Exercise, count: number): SetSystem[] =>
  seedsOfSet(first.seed, count).map((seed) => ({
    label: `seed ${seed}`,
    generators: exerciseSystem({ ...first, seed }),
  }));

function passagesOf({ label, generators }: SetSystem, number: number, options: BudgetOptions): [Passage, Passage] {
  const [{ ring }] = generators;
  const { questions, basis = reducedBasisOf(generators, options) } = questionsOf(
    ring,
    generators,
    MAX_QUESTIONS,
    options,
  );
  // Every pair that no criterion skips is written out next, which would tell the answer.
  const asked = questions
    .filter((each) => each.kind !== "criterion" || each.accepted[0] !== "neither")
    .slice(0, QUESTIONS_PER_VARIABLE * ring.variables.length);
  const lines: Sentence[] = [
    [isBoolean(ring) ? "Work over GF(2) with x·x = x, " : "Work ", ...settingOf(ring), "."],
    generators.flatMap((f, i) => [i ? ", " : "", inputName(i), " = ", mathOf(f)]),
  ];
  // A question refers to earlier answers by their numbers, and never states one.
  const origin = (text: string, before: number): Sentence => {
    const f = ring.parse(text);
    const answers = asked
      .slice(0, before)
      .flatMap((each, i) =>
        each.kind === "criterion" ? [] : { name: `your answer to (${i + 1})`, value: ring.parse(each.answer) },
      );
    const known = [...generators.map((value, i) => ({ name: inputName(i), value })), ...answers.reverse()];
    const isMonicOf = (g: RingElement): boolean =>
      !g.isZero && g.divides(f) && f.over(g).multiply(g).equals(f) && f.degree === g.degree;
    const [same, scaled] = [known.find(({ value }) => value.equals(f)), known.find(({ value }) => isMonicOf(value))];
    return same ? [same.name] : scaled ? [scaled.name, " divided by its leading coefficient"] : [mathOf(f)];
  };
  for (const [i, question] of asked.entries()) {
    const { elements } = question;
    const fresh = range(elements.length).slice(asked[i - 1]?.elements.length ?? 0);
    const given = fresh.flatMap((g, k) => [
      k ? ", and " : "Let ",
      elementName(g),
      " be ",
      ...origin(elements[g].polynomial, i),
    ]);
    const live = elements.flatMap((g, k) => (g.isRetired ? [] : [elementName(k)]));
    const prompt =
      question.kind === "remainder"
        ? ["Divide ", ...origin(question.dividend, i), " by ", ...joined(live), ". What is the remainder?"]
        : question.kind === "criterion"
          ? ["Which criterion skips ", pairName(question.pair.map(elementName)), "?"]
          : question.prompt;
    lines.push([`(${i + 1}) `, ...given, fresh.length > 0 ? ". " : "", ...prompt]);
  }
  const last = `(${asked.length + 1}) `;
  const answers = asked.map(({ solution }, i) => [`(${i + 1}) `, ...solution]);
  return [
    {
      title: `Exercise ${number}${label ? ` (${label})` : ""}`,
      lines: [...lines, [last, "Find the reduced Gröbner basis."]],
    },
    { title: `Answers to exercise ${number}`, lines: [...answers, [last, ...joined(basis.map(mathOf))]] },
  ];
}

function reducedBasisOf(generators: readonly RingElement[], options: BudgetOptions): readonly RingElement[] {
  const [{ ring }] = generators;
  if (ring instanceof FieldRing)
    return fieldBasis(new FieldSystem(ring, generators as FieldPolynomial[]), options).polynomials;
  return observedBasis(ring as Ring, generators as Polynomial[], options).polynomials;
}

export interface Sheet {
  /** The title, and a line for the student's name. */
  readonly heading: Passage;
  readonly questions: readonly Passage[];
  readonly answers: readonly Passage[];
}

export const DEFAULT_TITLE = "Exercises on Gröbner bases";

export function sheetOf(systems: readonly SetSystem[], title = DEFAULT_TITLE, options: BudgetOptions = {}): Sheet {
  const all = systems.map((system, i) => passagesOf(system, i + 1, options));
  return {
    heading: { title, lines: [[`Name: ${"_".repeat(40)}`]] },
    questions: all.map(([questions]) => questions),
    answers: all.map(([, answers]) => answers),
  };
}

/** In LaTeX each question has room to work under it, and the answers start a new page. */
export function writeSheet({ heading, questions, answers }: Sheet, format: ExplanationFormat): string {
  const { opening, piece, closing } = explanationRenderer(format);
  const [head, asked, key] = [[heading], questions, answers].map((passages) => passages.map(piece).join(""));
  if (format !== "latex") return opening + head + asked + key + closing;
  const withRoom = asked.replace(/^\(\d+\) .*$/gm, "$&\\par\\vspace{2.5cm}");
  return `${opening}${head}${withRoom}${key && `\\newpage\n${key}`}${closing}`;
}

/** Seeded systems that are small enough to do by hand. Links name them by their seeds, so the recipe must not change. */
import type { Order } from "../anf/monomial.js";
import { type Polynomial, Ring } from "../anf/polynomial.js";
import type { Terms } from "../anf/terms.js";
import { joined, type Passage, type Sentence } from "../explain/passage.js";
import { explanationRenderer } from "../explain/render.js";
import { elementName, inputName } from "../explain/run.js";
import { Notation } from "../formats/notation.js";
import type { ExplanationFormat } from "../support/choices.js";
import { InputError } from "../support/errors.js";
import { range, subsets } from "../support/lists.js";
import { Random } from "../support/random.js";
import { type Question, questionsOf } from "./questions.js";

export interface Exercise {
  readonly variables: number;
  readonly seed: string;
  readonly order: Order;
}

const NAMES = "abcdef";
const QUESTIONS_PER_VARIABLE = 4;

/** Quadratics that use every variable and have a common zero. Neighbours overlap, so that there are pairs to reduce. */
export function exerciseSystem({ variables, seed, order }: Exercise): Polynomial[] {
  if (
    !range(NAMES.length + 1)
      .slice(2)
      .includes(variables)
  )
    throw new InputError(`an exercise has from 2 to ${NAMES.length} variables`);
  const ring = new Ring([...NAMES.slice(0, variables)], order);
  const random = new Random(`${variables} ${seed}`);
  const zero = Object.fromEntries(ring.variables.map((name) => [name, random.pick([0, 1] as const)]));
  const chain = random.shuffled(range(variables));
  const others = [...subsets(range(variables), 1), ...subsets(range(variables), 2)];
  const generators: Polynomial[] = [];
  while (generators.length < Math.max(2, variables - 1)) {
    const product = [chain[generators.length], chain[(generators.length + 1) % variables]];
    const tail = random.shuffled(others.filter((term) => term.length < 2 || term.some((v) => !product.includes(v))));
    const sum = ring.fromTerms([product, ...tail.slice(0, 1 + random.below(2))]);
    const f = sum.evaluate(zero) ? sum.add(ring.one) : sum;
    if (!generators.some((g) => g.equals(f))) generators.push(f);
  }
  return generators;
}

function passagesOf(exercise: Exercise, number: number): [Passage, Passage] {
  const generators = exerciseSystem(exercise);
  const [{ ring }] = generators;
  const notation = new Notation(ring.variables);
  const { questions, basis = [] } = questionsOf(ring, generators, Infinity);
  // Every pair that no criterion skips is written out next, which would tell the answer.
  const asked = questions
    .filter((each) => each.kind !== "criterion" || each.accepted[0] !== "neither")
    .slice(0, QUESTIONS_PER_VARIABLE * exercise.variables);
  const variables = ring.gens().map(({ terms }) => notation.terms(terms));
  const lines: Sentence[] = [
    [`Work over GF(2) with x·x = x, in the order ${ring.order} with `, ...joined(variables, " > "), "."],
    generators.flatMap((f, i) => [i ? ", " : "", inputName(i), " = ", notation.terms(f.terms)]),
  ];
  // A question refers to earlier answers by their numbers, and never states one.
  const origin = (terms: Terms, before: number): Sentence => {
    const f = ring.fromTerms(terms);
    const input = generators.findIndex((each) => each.equals(f));
    const isAnswer = (each: Question): boolean => each.kind !== "criterion" && ring.fromTerms(each.answer).equals(f);
    const question = asked.slice(0, before).findLastIndex(isAnswer);
    return input >= 0
      ? [inputName(input)]
      : question >= 0
        ? [`your answer to (${question + 1})`]
        : [notation.terms(terms)];
  };
  for (const [i, question] of asked.entries()) {
    const { elements } = question;
    const fresh = range(elements.length).slice(asked[i - 1]?.elements.length ?? 0);
    const given = fresh.flatMap((g, k) => [
      k ? ", and " : "Let ",
      elementName(g),
      " be ",
      ...origin(elements[g].terms, i),
    ]);
    const live = elements.flatMap((g, k) => (g.isRetired ? [] : [elementName(k)]));
    const prompt =
      question.kind === "remainder"
        ? ["Divide ", ...origin(question.dividend, i), " by ", ...joined(live), ". What is the remainder?"]
        : question.prompt.map((item) => (item === "Does a criterion skip " ? "Which criterion skips " : item));
    lines.push([`(${i + 1}) `, ...given, fresh.length > 0 ? ". " : "", ...prompt]);
  }
  const last = `(${asked.length + 1}) `;
  const answers = asked.map(({ solution }, i) => [`(${i + 1}) `, ...solution]);
  return [
    {
      title: `Exercise ${number} (seed ${exercise.seed})`,
      lines: [...lines, [last, "Find the reduced Gröbner basis."]],
    },
    {
      title: `Answers to exercise ${number}`,
      lines: [...answers, [last, ...joined(basis.map((g) => notation.terms(g)))]],
    },
  ];
}

/** The exercises, and after them their answers, which in LaTeX start a new page. */
export function exerciseSheet(first: Exercise, count: number, format: ExplanationFormat): string {
  const { opening, piece, closing } = explanationRenderer(format);
  const [questions, answers] = sheetPassages(first, count).map((half) => half.map(piece).join(""));
  return opening + questions + (format === "latex" ? "\\newpage\n" : "") + answers + closing;
}

export const seedsOfSet = (seed: string, count: number): string[] =>
  range(count).map((i) => (i ? `${seed}-${i + 1}` : seed));

/** The questions, and the answers. */
export function sheetPassages(first: Exercise, count: number): Passage[][] {
  const all = seedsOfSet(first.seed, count).map((seed, i) => passagesOf({ ...first, seed }, i + 1));
  return [0, 1].map((half) => all.map((both) => both[half]));
}

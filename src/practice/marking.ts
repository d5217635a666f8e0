/** Accepts any right answer to a question, in any ring, and says what is wrong with a wrong one. */

import { type AnyRing, isBoolean, type RingElement } from "../anf/element.js";
import { type Inline, math, type Sentence } from "../explain/passage.js";
import { elementName, mathOf } from "../explain/run.js";
import { areCoprime, sMultipliers } from "../fields/s-polynomial.js";
import { InputError, LimitError } from "../support/errors.js";
import type { Question, Skip } from "./questions.js";

export interface Verdict {
  readonly isRight: boolean;
  readonly reason: Sentence;
}

type Of<K> = Question & { kind: K };
type P = RingElement;

/** Past this many multiples, only the engine's own remainder is known to be right. */
const MAX_MULTIPLES = 2000;
/** So many terms of each polynomial are tried as the ones that a student may have cancelled. */
const MAX_TRIED_TERMS = 12;

const IDEMPOTENCE = math("x^2 = x");
const RIGHT: Verdict = { isRight: true, reason: [] };

const wrong = (...reason: Inline[]): Verdict => ({ isRight: false, reason });

const isSameMonomial = (s: P, t: P): boolean => s.divides(t) && t.divides(s);

/** Reads a student's answer, or says why it is no polynomial that is multiplied out. */
export function readAnswer(ring: AnyRing, answer: string): P | Verdict {
  const text = isBoolean(ring) ? asTyped(ring, answer) : answer;
  let given: P;
  try {
    given = ring.parse(text);
  } catch (error) {
    if (error instanceof InputError || error instanceof LimitError)
      return wrong(`That is not a polynomial: ${error.message}.`);
    throw error;
  }
  if (isBoolean(ring) && hasSquare(text))
    return wrong("A square is left. Here ", IDEMPOTENCE, " for every variable, so terms may merge or cancel.");
  // Brackets round an index or a number, as in x(1) or (1/2)x, hide no work.
  if (/\((?![-\d/, ]+\))/.test(text)) return wrong("Multiply the brackets out: that is the step that is asked for.");
  return given;
}

export function mark(ring: AnyRing, question: Question, answer: string): Verdict {
  const elements = question.elements.map(({ polynomial }) => ring.parse(polynomial));
  if (question.kind === "criterion") return markCriterion(elements, question, answer as Skip);
  const given = readAnswer(ring, answer);
  if ("isRight" in given) return given;
  if (given.equals(ring.parse(question.answer))) return RIGHT;
  return question.kind === "combination"
    ? markCombination(elements, question, given)
    : markRemainder(elements, question, given);
}

/** Where every name is one letter, products may be written as on paper: ab + c. */
function asTyped({ variables }: AnyRing, answer: string): string {
  const text = answer.replaceAll("²", "^2").replace(/[·×]/g, "*");
  return variables.every((name) => /^[a-z]$/i.test(name)) ? text.replace(/([a-z\d)])\s*(?=[a-z(])/gi, "$1*") : text;
}

const hasSquare = (text: string): boolean =>
  /\^\s*0*([2-9]|1\d)/.test(text) ||
  text.split(/[-+()]/).some((term) => {
    const names = term.match(/[\p{L}_][^\s*^]*/gu) ?? [];
    return new Set(names).size < names.length;
  });

function markCriterion(elements: readonly P[], { accepted, pair }: Of<"criterion">, answer: Skip): Verdict {
  if (accepted.includes(answer)) return RIGHT;
  const [f, g] = pair.map((i) => elements[i]);
  const lcm = mathOf(f.lcm(g));
  const leads = ["The leading terms are ", mathOf(f.lead), " and ", mathOf(g.lead)];
  if (answer === "product")
    return wrong(...leads, ", and both have ", mathOf(f.leadMonomial.over(f.lcm(g).over(g.leadMonomial))), ".");
  if (answer === "chain") return wrong(...leads, ". No third leading term divides their lcm ", lcm, ".");
  return wrong(...leads, ". Do they share a variable? Does a third leading term divide ", lcm, "?");
}

/** What a Boolean product comes to if x·x is taken for 0, and if it is taken for 1. */
function withWrongSquares(multiples: readonly (readonly P[])[]): P[] {
  const { ring } = multiples[0][0];
  const sumWith = (times: (term: P, multiplier: P) => P): P =>
    ring.sum(multiples.flatMap(([multiplier, f]) => f.summands.map((term) => times(term, multiplier))));
  return [
    sumWith((s, t) => (areCoprime(s, t) ? s.multiply(t) : ring.zero)),
    sumWith((s, t) => s.over(t).multiply(t.over(s))),
  ];
}

function markCombination(elements: readonly P[], { multiples, answer }: Of<"combination">, given: P): Verdict {
  const { ring } = given;
  const right = ring.parse(answer);
  const factors = multiples.map(({ element, multiplier }) => [ring.parse(multiplier), elements[element]]);
  if (isBoolean(ring) && withWrongSquares(factors).some((slip) => given.equals(slip)))
    return wrong("A variable times itself is that variable, not 0 or 1: ", IDEMPOTENCE, ".");
  if (multiples.length === 1) return difference(given, right);
  const [f, g] = multiples.map(({ element }) => elements[element]);
  const [first, second] = multiples.map(({ element }) => elementName(element));
  if (given.add(right).isZero)
    return wrong("Every sign is the wrong way round. Subtract the multiple of ", second, " from that of ", first, ".");
  const leads = [first, " leads with ", mathOf(f.lead), " and ", second, " leads with ", mathOf(g.lead)];
  const cancelling = (s: P, t: P): P => {
    const [forF, forG] = sMultipliers(s, t);
    return forF.multiply(f).subtract(forG.multiply(g));
  };
  const [ofF, ofG] = [f, g].map(({ summands }) => summands.slice(0, MAX_TRIED_TERMS));
  if (ofF.some((s) => ofG.some((t) => given.equals(cancelling(s, t)))))
    return wrong(`That cancels the wrong terms. In the order ${ring.order}, `, ...leads, ".");
  const hasLcm = ({ summands }: P): boolean => summands.some((term) => isSameMonomial(term, f.lcm(g)));
  if (hasLcm(given) && !hasLcm(right)) {
    const then = isBoolean(ring) ? "." : ", and subtract.";
    return wrong("The leads should cancel: ", ...leads, ", so multiply each up to ", mathOf(f.lcm(g)), then);
  }
  return difference(given, right);
}

/** Names the first term in which an answer differs from the right one. */
export function difference(given: P, right: P): Verdict {
  const place = given.subtract(right).leadMonomial;
  const [theirs, ours] = [given, right].map(({ summands }) => summands.find((term) => isSameMonomial(term, place)));
  const [cancelling, multiplying] = isBoolean(given.ring)
    ? [
        [" Equal terms cancel in pairs, and ", IDEMPOTENCE, "."],
        [" Multiply every term, with ", IDEMPOTENCE, "."],
      ]
    : [[], [" Multiply every term."]];
  if (theirs && ours) {
    const slip = theirs.add(ours).isZero ? "sign" : "coefficient";
    return wrong("The term ", mathOf(theirs), ` has the wrong ${slip}.`);
  }
  if (theirs) return wrong("The term ", mathOf(theirs), " does not belong.", ...cancelling);
  if (isSameMonomial(place, right.lead)) return wrong("The lead is wrong: a larger term is missing.");
  return wrong("The lead is right, but a term is missing.", ...multiplying);
}

function markRemainder(elements: readonly P[], question: Of<"remainder">, given: P): Verdict {
  const { ring } = given;
  const [dividend, ours] = [question.dividend, question.answer].map((text) => ring.parse(text));
  if (given.equals(dividend)) return wrong("That is the dividend itself, and a term is left to reduce in it.");
  const isReached = isSumOfSteps(dividend.subtract(given), dividend, elements);
  const divisorOf = (term: P): number =>
    elements.findIndex((g, i) => !question.elements[i].isRetired && g.divides(term));
  const reducible = given.summands.find((term) => divisorOf(term) >= 0);
  if (reducible) {
    const opening = isReached
      ? "Right so far, but a term is left to reduce: "
      : "There is a slip, and a term is left to reduce: ";
    return wrong(opening, "the lead of ", elementName(divisorOf(reducible)), " divides ", mathOf(reducible), ".");
  }
  if (isReached)
    return {
      isRight: true,
      reason: ["Another choice of divisors leaves ", mathOf(ours), ", and the run goes on with that."],
    };
  const monomialsOf = ({ summands }: P): string => summands.map((term) => term.leadMonomial).join();
  if (monomialsOf(given) === monomialsOf(ours)) return difference(given, ours);
  const first = dividend.summands.find((term) => divisorOf(term) >= 0) as P;
  const step = ["cancel ", mathOf(first), " with a multiple of ", elementName(divisorOf(first))];
  return wrong(
    "No division leaves that. First ",
    ...step,
    ...(isBoolean(ring) ? [", multiplying every term with ", IDEMPOTENCE] : []),
    ".",
  );
}

/**
 * Before the basis is complete, a remainder depends on the divisors chosen. So this gathers every multiple that some
 * division could subtract, and asks whether `change` is in their span.
 */
function isSumOfSteps(change: P, dividend: P, elements: readonly P[]): boolean {
  const pivots = new Map<string, P>();
  const reduced = (row: P): P => {
    const pivot = pivots.get(String(row.leadMonomial));
    return pivot ? reduced(row.subtract(row.over(pivot).multiply(pivot))) : row;
  };
  const met = new Map(dividend.summands.map(({ leadMonomial }) => [String(leadMonomial), leadMonomial]));
  let multiples = 0;
  for (const monomial of met.values()) {
    for (const g of elements.filter((each) => each.divides(monomial))) {
      if (++multiples > MAX_MULTIPLES) return false;
      const multiple = monomial.over(g).multiply(g);
      for (const { leadMonomial } of multiple.summands) met.set(String(leadMonomial), leadMonomial);
      const row = reduced(multiple);
      if (!row.isZero) pivots.set(String(row.leadMonomial), row);
    }
  }
  return reduced(change).isZero;
}

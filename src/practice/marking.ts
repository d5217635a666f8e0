/** Accepts any right answer to a question, and says what is wrong with a wrong one. */
import { divides, type Monomial, multiplyMonomials } from "../anf/monomial.js";
import type { Polynomial, Ring } from "../anf/polynomial.js";
import type { Terms } from "../anf/terms.js";
import { type Inline, math, type Sentence } from "../explain/passage.js";
import { elementName } from "../explain/run.js";
import { Notation } from "../formats/notation.js";
import { InputError } from "../support/errors.js";
import type { Divisor, Question, Skip } from "./questions.js";

export interface Verdict {
  readonly isRight: boolean;
  readonly reason: Sentence;
}

type Of<K> = Question & { kind: K };

/** Past this many multiples, only the engine's own remainder is known to be right. */
const MAX_MULTIPLES = 2000;
const IDEMPOTENCE = math("x^2 = x");

const wrong = (...reason: Inline[]): Verdict => ({ isRight: false, reason });
const shown = (ring: Ring, ...terms: Terms): Inline => new Notation(ring.variables).terms(terms);
const without = (monomial: Monomial, other: Monomial): Monomial => monomial.filter((v) => !other.includes(v));

export function mark(ring: Ring, question: Question, answer: string): Verdict {
  if (question.kind === "criterion") return markCriterion(ring, question, answer as Skip);
  const text = asTyped(ring, answer);
  let given: Polynomial;
  try {
    given = ring.parse(text);
  } catch (error) {
    if (error instanceof InputError) return wrong(`That is not a polynomial: ${error.message}.`);
    throw error;
  }
  if (hasSquare(text))
    return wrong("A square is left. Here ", IDEMPOTENCE, " for every variable, so terms may merge or cancel.");
  if (/\((?!\d+(, ?\d+)*\))/.test(text)) return wrong("Multiply the brackets out: that is the step that is asked for.");
  if (question.kind === "remainder" && given.equals(ring.fromTerms(question.dividend)))
    return wrong("That is the dividend itself, and a term is left to reduce in it.");
  return question.kind === "combination"
    ? markCombination(ring, question, given)
    : markRemainder(ring, question, given);
}

/** Where every name is one letter, products may be written as on paper: ab + c. */
function asTyped({ variables }: Ring, answer: string): string {
  const text = answer.replaceAll("²", "^2").replace(/[·×]/g, "*");
  return variables.every((name) => /^[a-z]$/i.test(name)) ? text.replace(/([a-z\d)])\s*(?=[a-z(])/gi, "$1*") : text;
}

const hasSquare = (text: string): boolean =>
  /\^\s*0*([2-9]|1\d)/.test(text) ||
  text.split(/[-+()]/).some((term) => {
    const names = term.match(/[\p{L}_][^\s*^]*/gu) ?? [];
    return new Set(names).size < names.length;
  });

function markCriterion(ring: Ring, { accepted, pair, elements }: Of<"criterion">, answer: Skip): Verdict {
  if (accepted.includes(answer)) return { isRight: true, reason: [] };
  const [left, right] = pair.map((i) => elements[i].terms[0]);
  const lcm = shown(ring, multiplyMonomials(left, right));
  const leads = ["The leading terms are ", shown(ring, left), " and ", shown(ring, right)];
  if (answer === "product")
    return wrong(...leads, ", and both have ", shown(ring, without(left, without(left, right))), ".");
  if (answer === "chain") return wrong(...leads, ". No third leading term divides their lcm ", lcm, ".");
  return wrong(...leads, ". Do they share a variable? Does a third leading term divide ", lcm, "?");
}

function markCombination(ring: Ring, { multiples, elements }: Of<"combination">, given: Polynomial): Verdict {
  const sumWith = (times: (term: Monomial, multiplier: Monomial) => Monomial[], parts = multiples): Polynomial =>
    ring.fromTerms(
      parts.flatMap(({ element, multiplier }) => elements[element].terms.flatMap((term) => times(term, multiplier))),
    );
  const product = (term: Monomial, multiplier: Monomial): Monomial[] => [multiplyMonomials(term, multiplier)];
  const right = sumWith(product);
  if (given.equals(right)) return { isRight: true, reason: [] };

  const squareAsZero = sumWith((a, b) => (without(a, b).length < a.length ? [] : product(a, b)));
  const squareAsOne = sumWith((a, b) => [multiplyMonomials(without(a, b), without(b, a))]);
  if (given.equals(squareAsZero) || given.equals(squareAsOne))
    return wrong("A variable times itself is that variable, not 0 or 1: ", IDEMPOTENCE, ".");
  if (multiples.length === 1) return difference(ring, given, right);

  const [f, g] = multiples.map(({ element }) => elements[element].terms);
  const leads = multiples.flatMap(({ element }, i) => [
    i ? " and " : "",
    elementName(element),
    " leads with ",
    shown(ring, elements[element].terms[0]),
  ]);
  const cancelling = (s: Monomial, t: Monomial): Polynomial =>
    sumWith(
      product,
      multiples.map(({ element }, i) => ({ element, multiplier: i ? without(s, t) : without(t, s) })),
    );
  if (f.slice(0, 12).some((s) => g.slice(0, 12).some((t) => given.equals(cancelling(s, t)))))
    return wrong(`That cancels the wrong terms. In the order ${ring.order}, `, ...leads, ".");
  const lcm = multiplyMonomials(f[0], g[0]);
  if (given.terms.some((term) => term.join() === lcm.join()) && !right.terms.some((term) => term.join() === lcm.join()))
    return wrong("The leads should cancel: ", ...leads, ", so multiply each up to ", shown(ring, lcm), ".");
  return difference(ring, given, right);
}

function difference(ring: Ring, given: Polynomial, right: Polynomial): Verdict {
  const [term] = given.add(right).terms;
  const isExtra = given.terms.some((other) => other.join() === term.join());
  if (!given.lead.equals(right.lead) && !isExtra) return wrong("The lead is wrong: a larger term is missing.");
  return isExtra
    ? wrong("The term ", shown(ring, term), " does not belong. Equal terms cancel in pairs, and ", IDEMPOTENCE, ".")
    : wrong("The lead is right, but a term is missing. Multiply every term, with ", IDEMPOTENCE, ".");
}

function markRemainder(ring: Ring, { dividend, answer, elements }: Of<"remainder">, given: Polynomial): Verdict {
  const ours = ring.fromTerms(answer);
  if (given.equals(ours)) return { isRight: true, reason: [] };
  const isReached = isSumOfSteps(ring, given.add(ring.fromTerms(dividend)), dividend, elements);
  const divisorOf = (term: Monomial): number => elements.findIndex((g) => !g.isRetired && divides(g.terms[0], term));
  const reducible = given.terms.find((term) => divisorOf(term) >= 0);
  if (reducible) {
    const opening = isReached
      ? "Right so far, but a term is left to reduce: "
      : "There is a slip, and a term is left to reduce: ";
    return wrong(opening, "the lead of ", elementName(divisorOf(reducible)), " divides ", shown(ring, reducible), ".");
  }
  if (isReached)
    return {
      isRight: true,
      reason: ["Another choice of divisors leaves ", shown(ring, ...answer), ", and the run goes on with that."],
    };
  const first = dividend.find((term) => divisorOf(term) >= 0) as Monomial;
  const step = ["cancel ", shown(ring, first), " with a multiple of ", elementName(divisorOf(first))];
  return wrong("No division leaves that. First ", ...step, ", multiplying every term with ", IDEMPOTENCE, ".");
}

/**
 * Before the basis is complete, a remainder depends on the divisors chosen. So this gathers every multiple that some
 * division could add, and asks whether `change` is in their span.
 */
function isSumOfSteps(ring: Ring, change: Polynomial, dividend: Terms, elements: readonly Divisor[]): boolean {
  const pivots = new Map<string, Polynomial>();
  const reduced = (row: Polynomial): Polynomial => {
    let rest = row;
    while (pivots.has(String(rest.lead))) rest = rest.add(pivots.get(String(rest.lead)) as Polynomial);
    return rest;
  };
  const met = new Map(dividend.map((term) => [term.join(), term]));
  let multiples = 0;
  for (const term of met.values()) {
    for (const { terms } of elements.filter((g) => divides(g.terms[0], term))) {
      if (++multiples > MAX_MULTIPLES) return false;
      const multiple = ring.fromTerms(terms.map((other) => multiplyMonomials(other, without(term, terms[0]))));
      for (const other of multiple.terms) met.set(other.join(), other);
      const row = reduced(multiple);
      if (!row.isZero) pivots.set(String(row.lead), row);
    }
  }
  return reduced(change).isZero;
}

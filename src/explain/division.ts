/** A division, step by step and laid out as in the textbook, and the S-polynomial of a chosen pair. */

import type { RingElement } from "../anf/element.js";
import { type Division, type DivisionStep, divideBy } from "../fields/division.js";
import { sPolynomial } from "../fields/s-polynomial.js";
import type { MathText } from "../formats/notation.js";
import type { Budget } from "../support/budget.js";
import { InputError } from "../support/errors.js";
import { type Emit, math, type Passage, type Sentence } from "./passage.js";
import { elementName, inputName, listed, mathOf, RunNarrator, settingOf, TIMES } from "./run.js";

const STEPS_PER_PASSAGE = 25;
/** A longer division is no use as a layout, and is told only in words. */
const MAX_LAID_OUT_STEPS = 60;

type P = RingElement;

/** The divisors, and what they are called. */
interface Divisors {
  readonly polynomials: readonly P[];
  readonly nameOf: (index: number) => MathText;
}

const quotientName = (index: number): MathText => math(`q${index + 1}`, `q_{${index + 1}}`);

const joinedMath = (left: MathText, middle: string, right: MathText): MathText =>
  math(left.text + middle + right.text, left.latex + middle + right.latex);

/** The quotients stand above the dividend, each multiple is subtracted below it, and the remainder grows on the right. */
function longDivision(
  narrator: RunNarrator,
  dividend: P,
  steps: readonly DivisionStep<P>[],
  { quotients }: Division<P>,
  { polynomials, nameOf }: Divisors,
): Passage {
  const rows: Sentence[] = quotients.flatMap((q, i) =>
    q.isZero && quotients.length > 4 ? [] : [[quotientName(i), narrator.show(q), ""]],
  );
  const ruled = [rows.length];
  rows.push([math("p"), narrator.show(dividend), ""]);
  let remainder = dividend.ring.zero;
  for (const { before, after, divisor } of steps) {
    if (divisor) {
      const { index, multiplier } = divisor;
      const factor = narrator.show(multiplier);
      const label = multiplier.isOne
        ? nameOf(index)
        : math(`${factor.text}*${nameOf(index).text}`, `${factor.latex} \\cdot ${nameOf(index).latex}`);
      rows.push([label, narrator.show(multiplier.multiply(polynomials[index])), ""]);
    } else remainder = remainder.add(before.lead);
    ruled.push(rows.length);
    rows.push([
      "",
      narrator.show(after),
      divisor ? "" : joinedMath(math("->", "\\longrightarrow"), " ", narrator.show(remainder)),
    ]);
  }
  const lines = [
    ["Each multiple is subtracted from the line above it. An arrow moves a leading term to the remainder."],
  ];
  return { title: "The long division", lines, table: { head: ["", "", "remainder"], rows, ruled } };
}

/** Tells the division, and gives the sentence "p = q1*f1 + … + r" with the remainder. */
function tellDivision(
  dividend: P,
  divisors: Divisors,
  budget: Budget,
  emit: Emit,
): { identity: Sentence; remainder: P } {
  const { polynomials, nameOf } = divisors;
  const narrator = new RunNarrator(dividend.ring, "full", emit);
  const steps: DivisionStep<P>[] = [];
  const lines: Sentence[] = [];
  const division = divideBy(dividend, polynomials, budget, (step) => {
    const { before, after, divisor } = step;
    if (steps.length <= MAX_LAID_OUT_STEPS) steps.push(step);
    if (lines.length === STEPS_PER_PASSAGE) emit({ title: "Division", lines: lines.splice(0) });
    if (!divisor)
      lines.push(["No leading term divides ", narrator.show(before.lead), ", so it moves to the remainder."]);
    else {
      const multiple = narrator.multiple(divisor.multiplier, nameOf(divisor.index));
      lines.push([
        "Cancel the marked term of ",
        narrator.show(before, before.lead),
        " with ",
        ...multiple,
        ", which leaves ",
        narrator.show(after),
        ".",
      ]);
    }
  });
  if (lines.length > 0) emit({ title: "Division", lines });
  if (steps.length > 0 && steps.length <= MAX_LAID_OUT_STEPS)
    emit(longDivision(narrator, dividend, steps, division, divisors));
  const { quotients, remainder } = division;
  const multiples = quotients.flatMap((q, i) =>
    q.isZero ? [] : ["(", narrator.show(q), ")", TIMES, nameOf(i), " + "],
  );
  const rest = narrator.show(remainder);
  return {
    identity: [
      math("p"),
      " = ",
      ...multiples,
      ...(rest.text.startsWith("-") && multiples.length > 0 ? ["(", rest, ")"] : [rest]),
    ],
    remainder,
  };
}

function introduction(opening: Sentence, dividend: P, { polynomials, nameOf }: Divisors): Passage {
  const narrator = new RunNarrator(dividend.ring, "full", () => {});
  return {
    title: "The divisors",
    lines: [
      ["Divide ", math("p"), " = ", narrator.show(dividend), ...opening, ...settingOf(dividend.ring), ":"],
      ...listed(polynomials.map((g, i) => [nameOf(i), " = ", narrator.show(g, g.lead)])),
    ],
  };
}

/** The division of a polynomial by a reduced basis, and what its remainder says. */
export function explainNormalForm(basis: readonly P[], dividend: P, budget: Budget, emit: Emit): void {
  const divisors = { polynomials: basis, nameOf: elementName };
  emit(introduction([" by the reduced basis, "], dividend, divisors));
  const { identity, remainder } = tellDivision(dividend, divisors, budget, emit);
  const verdict = remainder.isZero
    ? ["The remainder is 0, so ", math("p"), " is in the ideal: it is 0 at every solution."]
    : [
        "The remainder is ",
        mathOf(remainder),
        ", so ",
        math("p"),
        " is not in the ideal. The two agree at every solution.",
      ];
  emit({ title: "Normal form", lines: [identity, verdict] });
}

/** The division by a list in its given order. It gives the remainder. */
export function explainDivision(list: readonly P[], dividend: P, budget: Budget, emit: Emit): P {
  const divisors = { polynomials: list, nameOf: inputName };
  emit(introduction([" by this list, always using the first that fits, "], dividend, divisors));
  const { identity, remainder } = tellDivision(dividend, divisors, budget, emit);
  emit({ title: "Quotients and remainder", lines: [identity, ["The remainder is ", mathOf(remainder), "."]] });
  return remainder;
}

/** `pair` counts from 1. */
export function explainPair(list: readonly P[], pair: readonly number[], budget: Budget, emit: Emit): void {
  const [f, g] = pair.map((number) => list[number - 1]);
  if (!f || !g || pair[0] === pair[1])
    throw new InputError(
      `a pair is two different numbers from 1 to ${list.length}, which is how many polynomials there are`,
    );
  if (f.isZero || g.isZero) throw new InputError("the polynomial 0 has no leading term, and so no S-polynomial");
  const narrator = new RunNarrator(f.ring, "full", emit);
  const names = pair.map((number) => inputName(number - 1));
  const given = [f, g].map((each, i) => [names[i], " = ", narrator.show(each, each.lead)]);
  emit({
    title: "The S-polynomial",
    lines: [["We work ", ...settingOf(f.ring), "."], ...given, ...narrator.sPolynomial([f, g], names)],
  });
  const s = sPolynomial(f, g);
  const isZero = s.isZero || explainDivision(list, s, budget, emit).isZero;
  const verdict = isZero
    ? "The remainder is 0, so this pair adds nothing new."
    : "The remainder is not 0, so the list is not a Gröbner basis. Buchberger's algorithm would add the remainder to it.";
  emit({ title: "What it shows", lines: [[verdict]] });
}

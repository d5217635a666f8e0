import type { Polynomial } from "../anf/polynomial.js";
import type { GroebnerBasis } from "../groebner/basis.js";
import type { Observer } from "../groebner/events.js";
import type { BudgetOptions } from "../support/budget.js";
import { type Emit, math, type Sentence } from "./passage.js";
import { elementName, listed, RunNarrator, TIMES } from "./run.js";

const STEPS_PER_PASSAGE = 25;

/** The division of a polynomial by a reduced basis, and what its remainder says. */
export function explainDivision(basis: GroebnerBasis, given: Polynomial, options: BudgetOptions, emit: Emit): void {
  const { ring, polynomials } = basis;
  const narrator = new RunNarrator(ring, "full", emit);
  const p = math("p");
  let current = ring.adopt(given);
  emit({
    title: "The divisors",
    lines: [
      ["Divide ", p, " = ", narrator.show(current), ` by the reduced basis in the order ${ring.order}:`],
      ...listed(polynomials.map((g, i) => [elementName(i), " = ", narrator.show(g, g.lead)])),
    ],
  });

  const quotients = new Map<number, Polynomial>();
  const lines: Sentence[] = [];
  const observer: Observer = (event) => {
    if (event.type !== "divide") return;
    if (lines.length === STEPS_PER_PASSAGE) emit({ title: "Division", lines: lines.splice(0) });
    lines.push(narrator.tellDivision(current, event));
    quotients.set(event.element, event.multiplier.add(quotients.get(event.element) ?? ring.zero));
    current = event.result;
  };
  const remainder = basis.normalForm(current, { ...options, observer });
  emit({ title: "Division", lines: [...lines, ["No leading term divides a term of what is left."]] });

  const multiples = [...quotients].flatMap(([i, q]) => ["(", narrator.show(q), ")", TIMES, elementName(i), " + "]);
  emit({
    title: "Normal form",
    lines: [
      [p, " = ", ...multiples, narrator.show(remainder)],
      remainder.isZero
        ? ["The remainder is 0, so ", p, " is in the ideal: it is 0 at every solution."]
        : [
            "The remainder is ",
            narrator.show(remainder),
            ", so ",
            p,
            " is not in the ideal. The two agree at every solution.",
          ],
    ],
  });
}

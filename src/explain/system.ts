import { literalOf, ZERO } from "../anf/literal.js";
import type { Order } from "../anf/monomial.js";
import type { Polynomial, Ring } from "../anf/polynomial.js";
import { substituteTerms } from "../anf/terms.js";
import { Notation } from "../formats/notation.js";
import { type EngineOptions, type GroebnerBasis, observedBasis } from "../groebner/basis.js";
import type { Criteria } from "../groebner/events.js";
import { backSubstitute, type ExtensionListener } from "../groebner/variety/back-substitution.js";
import { Budget } from "../support/budget.js";
import { plural } from "../support/limits.js";
import { type Detail, type Emit, joined, type Sentence } from "./passage.js";
import { listed, MAX_SHOWN_TERMS, RunNarrator } from "./run.js";

export interface RunOptions extends EngineOptions {
  readonly order?: Order;
  readonly criteria?: Criteria;
  readonly detail?: Detail;
}

const MAX_SHOWN_SOLUTIONS = 4;

/** Tells one run of an algorithm, Buchberger's unless the options say F4, perhaps with a bound on the degree. */
export function explainRun(
  ring: Ring,
  inputs: readonly Polynomial[],
  options: RunOptions,
  emit: Emit,
  bound?: number,
): GroebnerBasis {
  const { algorithm = "buchberger", detail = "full" } = options;
  const narrator = new RunNarrator(ring, detail, emit, bound);
  narrator.introduce(inputs, algorithm === "f4" ? "F4" : "Buchberger's algorithm");
  return observedBasis(ring, inputs, { ...options, algorithm, observer: narrator.observe }, bound);
}

export function explainBackSubstitution(basis: GroebnerBasis, options: RunOptions, emit: Emit): void {
  const count = basis.countSolutions(options);
  if (count === 0n) return;
  const { variables, order } = basis.ring;
  const notation = new Notation(variables, MAX_SHOWN_TERMS);
  const lex = basis.withOrder("lex", options).polynomials.map(({ terms }) => terms);
  emit({
    title: "Back-substitution",
    lines: [
      [`The basis has ${plural(count, "standard monomial")}, and so ${plural(count, "solution")}.`],
      ...(order === "lex"
        ? []
        : [["In the order lex it is triangular:"], ...listed(lex.map((g) => [notation.terms(g)]))]),
      ["Go from the last variable to the first, putting the values so far into the elements that start with each."],
    ],
  });

  let lines: Sentence[] = [];
  const tell: ExtensionListener = (variable, elements, values, allowed) => {
    const name = notation.terms([[variable]]);
    const images = Array.from(values, (value, v) => (v === variable ? literalOf(v) : ZERO ^ value));
    const binding = elements.find((g) => substituteTerms(g, images).length > 0);
    if (binding)
      lines.push([
        notation.terms(binding),
        " becomes ",
        notation.terms(substituteTerms(binding, images)),
        ", so ",
        name,
        ` = ${allowed[0]}.`,
      ]);
    else lines.push(["Nothing binds ", name, ": take 0 now, and 1 later."]);
  };
  let shown = 0;
  for (const values of backSubstitute(variables.length, lex, new Budget(options), tell)) {
    const point = joined(
      variables.map((name, v) => ({
        ...notation.terms([[v]]),
        text: `${name} = ${values[v]}`,
        latex: `${notation.terms([[v]]).latex} = ${values[v]}`,
      })),
    );
    const opening: Sentence[] = shown > 0 ? [["Go back to the latest free choice, and take 1."]] : [];
    emit({ title: `Solution ${++shown}`, lines: [...opening, ...lines, point] });
    lines = [];
    if (shown < MAX_SHOWN_SOLUTIONS || count <= shown) continue;
    emit({
      title: "And so on",
      lines: [[`${plural(count - BigInt(shown), "more solution")} follow in the same way.`]],
    });
    break;
  }
}

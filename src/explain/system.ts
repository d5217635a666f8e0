import type { AnyRing, RingElement } from "../anf/element.js";
import { literalOf, ZERO } from "../anf/literal.js";
import type { Order } from "../anf/monomial.js";
import type { Polynomial, Ring } from "../anf/polynomial.js";
import { substituteTerms } from "../anf/terms.js";
import { BackSubstitution } from "../fields/back-substitution.js";
import { type FieldSystem, fieldBasis } from "../fields/basis.js";
import { titleOfField } from "../fields/field.js";
import { type MathText, Notation } from "../formats/notation.js";
import { type EngineOptions, type GroebnerBasis, observedBasis } from "../groebner/basis.js";
import type { Criteria } from "../groebner/events.js";
import { backSubstitute, type ExtensionListener } from "../groebner/variety/back-substitution.js";
import { Budget } from "../support/budget.js";
import { plural } from "../support/limits.js";
import { type Detail, type Emit, joined, type Passage, type Sentence } from "./passage.js";
import { listed, MAX_SHOWN_TERMS, mathOf, RunNarrator } from "./run.js";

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

function equationOf(ring: AnyRing, variable: number, value: RingElement): MathText {
  const [left, right] = [new Notation(ring.variables).terms([[variable]]), mathOf(value)];
  return { ...left, text: `${left.text} = ${right.text}`, latex: `${left.latex} = ${right.latex}` };
}

const openingOfBackSubstitution = (counted: string, order: Order, lex: readonly RingElement[]): Passage => ({
  title: "Back-substitution",
  lines: [
    [counted],
    ...(order === "lex" ? [] : [["In the order lex it is triangular:"], ...listed(lex.map((g) => [mathOf(g)]))]),
    ["Go from the last variable to the first, putting the values so far into the elements that start with each."],
  ],
});

export function explainBackSubstitution(basis: GroebnerBasis, options: RunOptions, emit: Emit): void {
  const count = basis.countSolutions(options);
  if (count === 0n) return;
  const { variables, order } = basis.ring;
  const notation = new Notation(variables, MAX_SHOWN_TERMS);
  const { ring, polynomials } = basis.withOrder("lex", options);
  const lex = polynomials.map(({ terms }) => terms);
  emit(
    openingOfBackSubstitution(
      `The basis has ${plural(count, "standard monomial")}, and so ${plural(count, "solution")}.`,
      order,
      polynomials,
    ),
  );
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
  let told = 0;
  for (const values of backSubstitute(variables.length, lex, new Budget(options), tell)) {
    const point = joined(variables.map((_, v) => equationOf(ring, v, values[v] ? ring.one : ring.zero)));
    const opening: Sentence[] = told > 0 ? [["Go back to the latest free choice, and take 1."]] : [];
    emit({ title: `Solution ${++told}`, lines: [...opening, ...lines, point] });
    lines = [];
    if (told < MAX_SHOWN_SOLUTIONS || count <= told) continue;
    emit({
      title: "And so on",
      lines: [[`${plural(count - BigInt(told), "more solution")} follow in the same way.`]],
    });
    break;
  }
}

export function explainOverField(system: FieldSystem, options: RunOptions, emit: Emit): void {
  const ring = system.ring.withOrder(options.order ?? system.ring.order);
  const narrator = new RunNarrator(ring, options.detail ?? "full", emit);
  narrator.introduce(system.polynomials, "Buchberger's algorithm");
  const basis = fieldBasis(system, { ...options, observer: narrator.observe });
  const count = basis.countSolutions(options);
  if (count === 0n) return;
  if (count === "infinite") {
    const why =
      "Some variable has no power among the leading monomials, so there are infinitely many standard monomials";
    emit({ title: "The solutions", lines: [[`${why}, and infinitely many solutions in the algebraic closure.`]] });
    return;
  }
  const lex = ring.order === "lex" ? basis : fieldBasis(basis, { ...options, order: "lex", criteria: undefined });
  const counted = `The basis has ${plural(count, "standard monomial")}. That counts the solutions in the algebraic closure, with multiplicity.`;
  emit(openingOfBackSubstitution(counted, ring.order, lex.polynomials));
  const search = new BackSubstitution(lex.ring, lex.polynomials, new Budget(options));
  let found = 0;
  for (const steps of search.solutions()) {
    const equations = steps.map(({ variable, value }) => equationOf(ring, variable, ring.constant(value)));
    const lines = steps.map(({ binding }, i): Sentence => {
      const { elements, becomes } = binding as NonNullable<typeof binding>;
      const result = becomes.degree > 1 && String(becomes).includes(" ") ? ", and one of its roots is " : ", so ";
      const verb = elements.length > 1 ? " become multiples of " : " becomes a multiple of ";
      const isAsGiven = String(elements) === String(becomes);
      return [
        ...joined(elements.map(mathOf), " and "),
        ...(isAsGiven ? [" must be 0"] : [verb, mathOf(becomes)]),
        result,
        equations[i],
        ".",
      ];
    });
    if (++found <= MAX_SHOWN_SOLUTIONS)
      emit({ title: `Solution ${found}`, lines: [...lines, joined(equations.toReversed())] });
  }
  const others = search.hasOthers
    ? "Further solutions lie outside that field."
    : "There is no other, even in a larger field.";
  emit({
    title: "The solutions",
    lines: [
      [
        `There ${found === 1 ? "is" : "are"} ${plural(found, "solution")} in ${titleOfField(ring.fieldName)}. ${others}`,
      ],
    ],
  });
}

/** From a truth table to a polynomial, pass by pass; and Lucas's theorem for a balanced line. */
import { setBits } from "../anf/bits.js";
import { exactly } from "../anf/form.js";
import { literalOf } from "../anf/literal.js";
import type { Polynomial } from "../anf/polynomial.js";
import { binomialRow, sizeOf } from "../anf/size.js";
import { isOddBinomial, smallGeneratorDegrees } from "../anf/symmetric.js";
import { TruthTable, tableOrder } from "../anf/truth-table.js";
import { Notation } from "../formats/notation.js";
import { InputError } from "../support/errors.js";
import { LIMITS, plural } from "../support/limits.js";
import { range } from "../support/lists.js";
import { type Emit, type Inline, joined, math } from "./passage.js";

const MAX_TABULATED_VARIABLES = 10;

export function explainTransform(polynomial: Polynomial, emit: Emit): void {
  const names = polynomial.ring.variables;
  const arity = names.length;
  if (arity > MAX_TABULATED_VARIABLES) {
    throw new InputError(
      `a truth table is shown for up to ${MAX_TABULATED_VARIABLES} variables, and this has ${arity}`,
    );
  }
  const notation = new Notation(names);
  const variables = range(arity).map((v) => notation.terms([[v]]));
  const bitOf = tableOrder(arity);
  const table = TruthTable.ofTerms(polynomial.terms, bitOf);
  const points = range(2 ** arity);
  const column = (): string[] => points.map((point) => String(table.at(point)));
  const inputs = (point: number): string[] => bitOf.map((bit) => String((point >> bit) & 1));

  const stages = [column()];
  emit({
    title: "Truth table",
    lines: [["The value at each point, with 1 for true."]],
    table: { head: [...variables, "value"], rows: points.map((point) => [...inputs(point), stages[0][point]]) },
  });
  for (const v of range(arity)) {
    table.mobiusPass(bitOf[v]);
    stages.push(column());
  }
  const monomialAt = (point: number): Inline =>
    table.at(point)
      ? notation.terms([
          setBits([point])
            .map((bit) => bitOf[bit])
            .reverse(),
        ])
      : "";
  emit({
    title: "Möbius transform",
    lines: [
      [
        "There is one pass for each variable. It adds every entry where the variable is 0 to its partner where it is 1.",
      ],
      ["After the last pass, a 1 stands for the product of the variables that are 1 in its row."],
    ],
    table: {
      head: [...variables, "value", ...names.map((name) => `pass ${name}`), "term"],
      rows: points.map((point) => [...inputs(point), ...stages.map((stage) => stage[point]), monomialAt(point)]),
    },
  });
  emit({ title: "Algebraic normal form", lines: [[notation.terms(polynomial.terms)]] });
}

/** Why "exactly k of n" is the sum of the symmetric polynomials that Lucas's theorem picks out. */
export function explainBalance(n: number, k: number, emit: Emit): void {
  if (!Number.isInteger(n) || n < 1 || n > LIMITS.boardSide)
    throw new InputError(`a line may have from 1 to ${LIMITS.boardSide} cells, not ${n}`);
  const e = (w: number): Inline => (w === 0 ? "1" : math(`e${w}`, `e_{${w}}`));
  const binary = (value: number): string => value.toString(2).padStart(n.toString(2).length, "0");
  const choose = math(`C(w, ${k})`, `\\binom{w}{${k}}`);
  emit({
    title: `Exactly ${k} ones among ${n} cells`,
    lines: [
      [
        math("e_w"),
        " is the sum of all products of w cells. Its coefficient is the parity of ",
        choose,
        ", the number of ways to have the ones among those w.",
      ],
      ["By Lucas's theorem that is odd exactly when w has every bit of ", `${k} = ${binary(k)} in binary.`],
    ],
    table: {
      head: ["w", "in binary", choose, "parity"],
      rows: range(n + 1)
        .slice(k)
        .map((w) => [String(w), binary(w), binomialRow(w)[k].toString(), isOddBinomial(w, k) ? "odd" : "even"]),
    },
  });
  const form = exactly(range(n).map(literalOf), k);
  const { terms, degree } = sizeOf(form);
  const generators = smallGeneratorDegrees(n, k).flatMap((degrees, i) => [
    i > 0 ? ", " : "",
    ...joined(degrees.map(e), " + "),
  ]);
  emit({
    title: "The rule's polynomial",
    lines: [
      [new Notation(range(n).map((i) => `x${i + 1}`)).form(form)],
      [`It has degree ${degree} and ${plural(terms, "term")}, and is 0 exactly where the rule holds.`],
      ["The same ideal has smaller generators, one for each bit of the count: ", ...generators],
    ],
  });
}

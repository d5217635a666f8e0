/** Polynomials as students type them: `x^2y`, `3xy`, `x**2`, `x²`, `x/2`, `3/2*x` and `\frac{1}{2}x^{2}`. */

import { INDICES, indexedName } from "../anf/parse.js";
import { Budget } from "../support/budget.js";
import { InputError, quote } from "../support/errors.js";
import { constant, type Expression, inverted, joinedBy, negated, raised } from "../syntax/expression.js";
import { ExpressionParser, type Node, type Syntax } from "../syntax/grammar.js";

const TYPED: Syntax = {
  comment: /#.*/y,
  endsAtLines: false,
  option: "",
  sideBySide: "product",
  callsWith: "[",
  powers: ["^", "**"],
};

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
const SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉";

const inPlainSymbols = (text: string): string =>
  text
    .replace(
      /[⁰¹²³⁴-⁹⁻]+/g,
      (raised) => `^${Array.from(raised, (digit) => "0123456789-"[SUPERSCRIPTS.indexOf(digit)]).join("")} `,
    )
    .replace(/[₀-₉]/g, (digit) => String(SUBSCRIPTS.indexOf(digit)))
    .replace(/\$|\\left|\\right|\\,/g, " ")
    .replace(/_\{(\d+)\}/g, "_$1")
    .replace(/\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}/g, "(($1)/($2))")
    .replace(/[·×⋅]|\\(cdot|times)\b/g, "*")
    .replace(/[−–]/g, "-");

/** A run of letters and digits, perhaps with indices: `x`, `xy`, `x1x2` or `k[1,2]`. `x(2)` is an index too. */
const WORD = new RegExp(`([\\p{L}_][\\p{L}\\d_]*)(${INDICES.source})?`, "gu");

export const wordsIn = (text: string): string[] =>
  Array.from(inPlainSymbols(text).matchAll(WORD), ([, stem, indices]) => indexedName(stem, indices));

/** The word as a product of these variables, the longest names first. A word that is no such product stays as it is. */
export function factorsAmong(variables: readonly string[], word: string): string[] {
  const splits: (string[] | undefined)[] = [];
  splits[word.length] = [];
  for (let start = word.length - 1; start >= 0; start--) {
    const fitting = variables.filter((name) => word.startsWith(name, start) && splits[start + name.length]);
    const [name] = fitting.sort((a, b) => b.length - a.length);
    splits[start] = name ? [name, ...(splits[start + name.length] as string[])] : undefined;
  }
  return splits[0] ?? [word];
}

function exponentOf(node: Node): bigint {
  if (node.type === "number") return BigInt(node.text);
  if ((node.type === "tuple" || node.type === "list") && node.items.length === 1) return exponentOf(node.items[0]);
  if (node.type === "negation") throw new InputError("a polynomial cannot have a negative exponent");
  throw new InputError("an exponent must be a whole number, such as the 2 in x^2");
}

function expressionOfNode(node: Node, names: readonly string[]): Expression {
  if (node.type === "number") return constant(BigInt(node.text));
  if (node.type === "name") return { type: "variable", name: names[Number(node.text.slice(1))] };
  if (node.type === "negation") return negated(expressionOfNode(node.operand, names));
  if ((node.type === "tuple" || node.type === "list") && node.items.length === 1)
    return expressionOfNode(node.items[0], names);
  if (node.type !== "chain")
    throw new InputError("expected one polynomial, made of numbers, variables and + - * / ^ ( )");
  const first = expressionOfNode(node.first, names);
  const [{ operator, operand }] = node.links;
  if (operator === "^") return raised(first, exponentOf(operand));
  const others = node.links.map((link) => {
    const value = expressionOfNode(link.operand, names);
    return link.operator === "-" ? negated(value) : link.operator === "/" ? inverted(value) : value;
  });
  return joinedBy("+-".includes(operator) ? "sum" : "product", [first, ...others]);
}

/** A polynomial, or an equation, which stands for its left side minus its right. `factorsOf` splits a word into variables. */
export function typedExpression(
  text: string,
  factorsOf: (word: string) => readonly string[],
  budget = new Budget(),
): Expression {
  const plain = inPlainSymbols(text);
  const stray = /[^-+*/^=(){}\s\d.]/u.exec(plain.replace(WORD, ""))?.[0];
  if (stray)
    throw new InputError(
      `${quote(stray)} has no meaning in a polynomial: expected numbers, variables and + - * / ^ ( )`,
    );
  if (/\d\.|\.\d/.test(plain)) throw new InputError("a decimal number is not exact: write a fraction, such as 3/2");
  if (/\d\s+\d/.test(plain.replace(WORD, "v")))
    throw new InputError("two numbers stand side by side: put * between them, or join them");
  // Names become v0, v1, …, so that the parser meets no indices.
  const names: string[] = [];
  const spelled = plain.replace(
    WORD,
    (_, stem: string, indices?: string) =>
      ` ${factorsOf(indexedName(stem, indices))
        .map((name) => `v${names.push(name) - 1}`)
        .join("*")} `,
  );
  const parser = new ExpressionParser(spelled, TYPED, budget);
  try {
    const sides = [parser.sum()];
    if (parser.take("=") || parser.take("==")) sides.push(parser.sum());
    if (parser.peek().type !== "end") throw parser.unexpected("+, - or the end of the polynomial");
    const [left, right] = sides.map((side) => expressionOfNode(side, names));
    return right ? joinedBy("sum", [left, negated(right)]) : left;
  } catch (error) {
    // The caller knows the line, and the user knows the variables by their own names.
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.reason.replace(/"v(\d+)"/, (_, i: string) => quote(names[Number(i)])));
  }
}

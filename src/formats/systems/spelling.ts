/** From a formula as people spell it to mathjs's spelling. */

import { INDICES, indexedName } from "../../anf/parse.js";
import { InputError, quote } from "../../support/errors.js";
import { grouped, LIMITS } from "../../support/limits.js";
import { withoutComment } from "../text.js";

/** mathjs takes time quadratic in some inputs; expanded polynomials of any length have a reader of their own. */
const MAX_FORMULA_LENGTH = 200_000;
export const EXPECTED = "expected names, whole numbers and + - * ^ = ( ) and or xor not -> <->";
export const KEYWORDS = new Set(["and", "or", "xor", "not", "true", "false"]);
const [IMPLIES, IFF] = ["→", "↔"];

export const hasKeyword = (text: string): boolean =>
  /\b(and|or|xor|not|true|false)\b|\S\s+(implies|iff)\s+\S/i.test(text);

export const tooDeep = (): InputError =>
  new InputError(
    `this formula is nested more than ${LIMITS.formulaDepth} deep: give its parts names, on lines of their own`,
  );

/** Names become v0, v1, …, so that none is taken for a keyword or a constant. */
export function respell(text: string, names: string[]): string {
  if (text.length > MAX_FORMULA_LENGTH)
    throw new InputError(
      `a formula may have ${grouped(MAX_FORMULA_LENGTH)} characters unless it is an expanded polynomial`,
    );
  const indices = new Map<string, number>();
  const nameOrNumber = new RegExp(`([\\p{L}_][\\p{L}\\p{N}_]*)(${INDICES.source})?|\\d+`, "gu");
  const spelled = withoutComment(text)
    .trim()
    .replace(/^(\$\$?)([^$]+)\1$/, "$2")
    .replace(/\s/g, " ")
    .replace(/\*\*/g, "^")
    .replace(/[−–]/g, "-")
    .replace(/<(--?|==?)>|[⇔⟺⟷]|\\(iff|(long)?leftrightarrow)\b|(?<=[\p{L}\d_)\]] +)iff(?= +[\p{L}\d_(!~¬])/giu, IFF)
    .replace(
      /(--?|==?)>|[⇒⟹⟶]|\\(implies|to|(long)?rightarrow)\b|(?<=[\p{L}\d_)\]] +)implies(?= +[\p{L}\d_(!~¬])/giu,
      IMPLIES,
    )
    .replace(/[·×⋅]|\\(cdot|times)\b/g, "*")
    .replace(/&&?|∧|\\(land|wedge)\b/g, " and ")
    .replace(/\|\|?|∨|\\(lor|vee)\b/g, " or ")
    .replace(/⊕|\\oplus\b/g, " xor ")
    .replace(/!(?!=)|[~¬]|\\(lnot|neg)\b/g, " not ")
    .replace(/≠/g, "!=")
    .replace(nameOrNumber, (whole, word?: string, brackets?: string) => {
      // Only a number's parity matters, and a long one would lose it as a float. An exponent need only stay non-zero.
      if (word === undefined) return /^0+$/.test(whole) ? " 0" : ` ${2 + (Number(whole.at(-1)) % 2)}`;
      if (KEYWORDS.has(word.toLowerCase())) return ` ${whole.toLowerCase()}`;
      const name = indexedName(word, brackets);
      if (!indices.has(name)) indices.set(name, names.push(name) - 1);
      return ` v${indices.get(name)} `;
    });
  // mathjs would take many other characters into a name, or give them meanings of its own.
  const stray = /[^\w ()+*^=!→↔-]/u.exec(spelled)?.[0];
  if (stray === "/" || stray === ".")
    throw new InputError(`${quote(stray)} has no meaning over GF(2), which has no fractions: ${EXPECTED}`);
  if (stray) throw new InputError(`${quote(stray)} has no meaning in a formula: ${EXPECTED}`);
  // mathjs would take a(b + c) for a call, and so put a `not` before it on the whole product.
  return regrouped(withSides(spelled.replace(/(v\d+) +\(/g, "$1 * (")));
}

/** The only `=` of a line parts its two sides. Where there are several comparisons, each binds tighter than `and`. */
function withSides(formula: string): string {
  const sides = formula.split("=");
  const isOutermost = sides[0].split("(").length === sides[0].split(")").length;
  if (sides.length === 2 && isOutermost && !sides[0].endsWith("!")) return `(${sides[0]}) == (${sides[1]})`;
  return formula.replace(/(?<![!=])=(?!=)/g, "==");
}

/** What stands between two brackets: tokens, and groups of its own. */
interface Group {
  readonly items: (string | Group)[];
}

const ASSOCIATIVE = new Set(["and", "or", "xor", "+", "*"]);
const isOperand = (item: string | Group): boolean => typeof item !== "string" || /^(v\d|\d|true|false)/.test(item);

/** The one operator of a chain such as `a or not b or c`, or "" for a single operand. Nothing for anything else. */
function operatorOf({ items }: Group): string | undefined {
  const plain = items.filter((item, i) => item !== "not" || (i > 0 && isOperand(items[i - 1])));
  const operator = plain[1] ?? "";
  const isChain =
    plain.length % 2 === 1 && plain.every((item, i) => (i % 2 === 0 ? isOperand(item) : item === operator));
  return isChain && (operator === "" || ASSOCIATIVE.has(operator as string)) ? (operator as string) : undefined;
}

function written(group: Group, depth: number): string {
  if (depth > LIMITS.formulaDepth) throw tooDeep();
  const operator = operatorOf(group);
  const words: string[] = [];
  const waiting = group.items.toReversed();
  for (let item = waiting.pop(); item !== undefined; item = waiting.pop()) {
    if (typeof item === "string") words.push(item);
    else if (item.items.length === 1 && typeof item.items[0] !== "string") waiting.push(item.items[0]);
    else if (operator && words.at(-1) !== "not" && operatorOf(item) === operator) {
      for (const inner of item.items.toReversed()) waiting.push(inner);
    } else words.push(`(${written(item, depth + 1)})`);
  }
  // The arrows bind loosest, and a -> b -> c is a -> (b -> c).
  const sides = words
    .join(" ")
    .split(IFF)
    .map((side) => side.split(IMPLIES))
    .map((parts) =>
      parts.length > 1
        ? parts.map((part, i) => `${i < parts.length - 1 ? "not " : ""}(${part})`).join(" or ")
        : parts[0],
    );
  return sides.length > 1 ? sides.reduce((a, b) => `(${a}) == (${b})`) : sides[0];
}

/** Without arrows, and without the brackets that a program puts round each step of a chain, which are no real nesting. */
function regrouped(formula: string): string {
  const open: Group[] = [{ items: [] }];
  for (const [token] of formula.matchAll(/\w+|[!=]=|\S/g)) {
    if (token === "(") open.push({ items: [] });
    else if (token !== ")") open[open.length - 1].items.push(token);
    else if (open.length > 1) open[open.length - 2].items.push(open.pop() as Group);
    else throw new InputError('a ")" closes no bracket');
  }
  if (open.length > 1) throw new InputError('a "(" is never closed');
  return written(open[0], 0);
}

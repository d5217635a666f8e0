/** Formulas as people type them. mathjs parses; its tree is walked, and never evaluated. */

import type { ConstantNode, FunctionNode, MathNode, OperatorNode, ParenthesisNode, SymbolNode } from "mathjs";
import { complement, expandFactored, type Factored, productOf } from "../../anf/factored.js";
import { INDICES, indexedName } from "../../anf/parse.js";
import { collect, degreeOfTerms } from "../../anf/terms.js";
import type { Budget } from "../../support/budget.js";
import { InputError, quote } from "../../support/errors.js";
import { grouped, LIMITS } from "../../support/limits.js";
import { withoutComment } from "../text.js";

/** What a formula says: its value, and whether it is a statement (an equation or logic) rather than a polynomial. */
export interface Formula {
  readonly value: Factored;
  readonly isStatement: boolean;
}

export type FormulaReader = (text: string, indexOf: (name: string) => number, budget: Budget) => Formula;

/** mathjs takes time quadratic in some inputs; expanded polynomials of any length have a reader of their own. */
const MAX_FORMULA_LENGTH = 200_000;
const EXPECTED = "expected names, whole numbers and + - * ^ = ( ) and or xor not";
export const KEYWORDS = new Set(["and", "or", "xor", "not", "true", "false"]);

const STATEMENTS = new Set(["and", "or", "xor", "not", "equal", "unequal"]);

export const hasKeyword = (text: string): boolean => /\b(and|or|xor|not|true|false)\b/i.test(text);

/** Loads mathjs, which takes longer than most whole runs, so only when a formula needs it. */
export async function loadFormulaReader(): Promise<FormulaReader> {
  const { create, parseDependencies } = await import("mathjs/number");
  const { parse } = create({ parseDependencies });
  return (text, indexOf, budget) => {
    const names: string[] = [];
    const spelled = respell(text, names);
    let tree: MathNode;
    try {
      tree = parse(spelled);
    } catch (error) {
      if (error instanceof RangeError) throw tooDeep();
      const cause = (error as Error).message
        .replace(/ \(char \d+\)/, "")
        .replace(/v(\d+)/g, (_, i: string) => names[Number(i)] ?? "");
      throw new InputError(`cannot read the formula ${quote(text.trim())}: ${cause.slice(0, 80)}`);
    }
    const variables = names.map(indexOf);
    const root = unwrap(tree);
    return { value: evaluate(root, variables, budget, 0), isStatement: STATEMENTS.has((root as OperatorNode).fn) };
  };
}

const tooDeep = (): InputError =>
  new InputError(
    `this formula is nested more than ${LIMITS.formulaDepth} deep: give its parts names, on lines of their own`,
  );

/** Puts the formula in mathjs's spelling. Names become v0, v1, …, so that none is taken for a keyword or a constant. */
function respell(text: string, names: string[]): string {
  if (text.length > MAX_FORMULA_LENGTH) {
    throw new InputError(
      `a formula may have ${grouped(MAX_FORMULA_LENGTH)} characters unless it is an expanded polynomial`,
    );
  }
  let depth = 0;
  for (const character of text) {
    if (character === "(" && ++depth > LIMITS.formulaDepth) throw tooDeep();
    if (character === ")") depth--;
  }
  const indices = new Map<string, number>();
  const nameOrNumber = new RegExp(`([\\p{L}_][\\p{L}\\p{N}_]*)(${INDICES.source})?|\\d+`, "gu");
  const spelled = withoutComment(text)
    .trim()
    .replace(/^(\$\$?)([^$]+)\1$/, "$2")
    .replace(/\s/g, " ")
    .replace(/\*\*/g, "^")
    .replace(/[−–]/g, "-")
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
  const stray = /[^\w ()+*^=!-]/u.exec(spelled);
  if (stray) throw new InputError(`${quote(stray[0])} has no meaning in a formula: ${EXPECTED}`);
  return withSides(spelled);
}

/** The only `=` of a line parts its two sides. Where there are several comparisons, each binds tighter than `and`. */
function withSides(formula: string): string {
  const sides = formula.split("=");
  const isOutermost = sides[0].split("(").length === sides[0].split(")").length;
  if (sides.length === 2 && isOutermost && !sides[0].endsWith("!")) return `(${sides[0]}) == (${sides[1]})`;
  return formula.replace(/(?<![!=])=(?!=)/g, "==");
}

function unwrap(node: MathNode): MathNode {
  let inner = node;
  while (inner.type === "ParenthesisNode") inner = (inner as ParenthesisNode).content;
  return inner;
}

function evaluate(wrapped: MathNode, variables: readonly number[], budget: Budget, depth: number): Factored {
  if (depth > 2 * LIMITS.formulaDepth) throw tooDeep();
  const node = unwrap(wrapped);
  const inner = (child: MathNode): Factored => evaluate(child, variables, budget, depth + 1);
  const sum = (summands: readonly MathNode[]): Factored => {
    const values = summands.map(inner);
    // A constant need not undo the factors of the rest.
    const rest = values.filter((f) => "factors" in f || degreeOfTerms(f) > 0);
    const total = rest.length === 1 ? rest[0] : collect(rest.flatMap((f) => expandFactored(f, budget)));
    const ones = values.filter((f) => !("factors" in f) && degreeOfTerms(f) === 0).length;
    return ones % 2 === 1 ? complement(total) : total;
  };
  if (node.type === "SymbolNode") {
    const variable = variables[Number((node as SymbolNode).name.slice(1))];
    if (variable === undefined) throw new InputError(`${quote((node as SymbolNode).name)} lacks an operand`);
    return [[variable]];
  }
  if (node.type === "ConstantNode") return integerOf(node) % 2 === 1 ? [[]] : [];
  // mathjs reads a(b + c) as a call.
  const call = node.type === "FunctionNode" ? (node as FunctionNode) : undefined;
  if (call?.args.length === 1 && call.fn.type === "SymbolNode") return productOf([inner(call.fn), inner(call.args[0])]);
  if (node.type !== "OperatorNode") throw new InputError(EXPECTED);

  const { fn, op, args } = node as OperatorNode;
  switch (fn as string) {
    case "not":
      return complement(inner(args[0]));
    case "unaryMinus":
    case "unaryPlus":
      return inner(args[0]);
    case "pow": {
      const base = inner(args[0]);
      return integerOf(unwrap(args[1])) === 0 ? [[]] : base;
    }
    case "add":
    case "subtract":
    case "xor":
    case "unequal":
      return sum(operands(node, ["add", "subtract", "xor", "unequal"]));
    case "equal":
      return complement(sum(args));
    case "multiply":
    case "and":
      return productOf(operands(node, [fn]).map(inner));
    case "or":
      return complement(productOf(operands(node, [fn]).map(inner).map(complement)));
  }
  throw new InputError(`the operator ${quote(op)} has no meaning over GF(2)`);
}

function integerOf(node: MathNode): number {
  const value: unknown = node.type === "ConstantNode" ? (node as ConstantNode).value : undefined;
  if (typeof value === "boolean" || Number.isInteger(value)) return Number(value);
  throw new InputError("expected a whole number: ^ is a power, and exclusive or is written + or xor");
}

/** The operands of a chain such as a + b + c, which mathjs nests to the left, without recursing along it. */
function operands(chain: MathNode, operators: readonly string[]): MathNode[] {
  const found: MathNode[] = [];
  let node = chain;
  while (node.type === "OperatorNode" && operators.includes((node as OperatorNode).fn)) {
    const [left, right] = (node as OperatorNode).args;
    if (!right) break;
    found.push(right);
    node = left;
  }
  return [node, ...found.reverse()];
}

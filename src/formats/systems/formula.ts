/** Formulas as people type them. mathjs parses; its tree is walked, and never evaluated. */
import type { ConstantNode, FunctionNode, MathNode, OperatorNode, ParenthesisNode, SymbolNode } from "mathjs";
import { isVariableName } from "../../anf/parse.js";
import { addTerms, collect, multiplyTerms, type Terms } from "../../anf/terms.js";
import { InputError, quote } from "../../support/errors.js";
import { grouped, LIMITS } from "../../support/limits.js";

/** What a formula says: its value, and whether it is a statement (an equation or logic) rather than a polynomial. */
export interface Formula {
  readonly value: Terms;
  readonly isStatement: boolean;
}

export type FormulaReader = (text: string, indexOf: (name: string) => number) => Formula;

/** mathjs takes time quadratic in some inputs; expanded polynomials of any length have a reader of their own. */
const MAX_FORMULA_LENGTH = 200_000;
const KEYWORDS = new Set(["and", "or", "xor", "not", "true", "false"]);
const ONE: Terms = [[]];

const complement = (f: Terms): Terms => addTerms(f, ONE);
const either = (f: Terms, g: Terms): Terms => addTerms(addTerms(f, g), multiplyTerms(f, g));

const BINARY = new Map<string, (f: Terms, g: Terms) => Terms>([
  ["multiply", multiplyTerms],
  ["and", multiplyTerms],
  ["or", either],
  ["xor", addTerms],
  ["unequal", addTerms],
  ["equal", (f, g) => complement(addTerms(f, g))],
]);
const STATEMENTS = new Set(["and", "or", "xor", "not", "equal", "unequal"]);

export const hasKeyword = (text: string): boolean => /\b(and|or|xor|not|true|false)\b/i.test(text);

/** Loads mathjs, which takes longer than most whole runs, so only when a formula needs it. */
export async function loadFormulaReader(): Promise<FormulaReader> {
  const { create, parseDependencies } = await import("mathjs/number");
  const { parse } = create({ parseDependencies });
  return (text, indexOf) => {
    const names: string[] = [];
    const spelled = respell(text, names);
    let tree: MathNode;
    try {
      tree = parse(spelled);
    } catch (error) {
      if (error instanceof RangeError) throw tooDeep();
      const cause = (error as Error).message
        .replace(/ \(char \d+\)/, "")
        .replace(/v(\d+)/g, (_, i: string) => names[Number(i)]);
      throw new InputError(`cannot read the formula ${quote(text.trim())}: ${cause.slice(0, 80)}`);
    }
    const variables = names.map(indexOf);
    const root = unwrap(tree);
    return { value: evaluate(root, variables, 0), isStatement: STATEMENTS.has((root as OperatorNode).fn) };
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
  return text
    .replace(/\*\*/g, "^")
    .replace(/[−–]/g, "-")
    .replace(/[·×⋅]/g, "*")
    .replace(/&&?|∧/g, " and ")
    .replace(/\|\|?|∨/g, " or ")
    .replace(/⊕/g, " xor ")
    .replace(/!(?!=)|[~¬]/g, " not ")
    .replace(/≠/g, "!=")
    .replace(/(?<![!<>=])=(?!=)/g, "==")
    .replace(
      /([\p{L}_][\p{L}\p{N}_]*)(?:\((\d+)\)|\[(\d+)\])?|\d+/gu,
      (whole, word?: string, round?: string, square?: string) => {
        // Only a number's parity matters, and a long one would lose it as a float. An exponent need only stay non-zero.
        if (word === undefined) return /^0+$/.test(whole) ? " 0" : ` ${2 + (Number(whole.at(-1)) % 2)}`;
        if (KEYWORDS.has(word.toLowerCase())) return whole.toLowerCase();
        const name = word + (round ?? square ?? "");
        if (!isVariableName(name)) throw new InputError(`${quote(name)} is not a variable name`);
        if (!indices.has(name)) indices.set(name, names.push(name) - 1);
        return ` v${indices.get(name)}`;
      },
    );
}

function unwrap(node: MathNode): MathNode {
  let inner = node;
  while (inner.type === "ParenthesisNode") inner = (inner as ParenthesisNode).content;
  return inner;
}

function evaluate(wrapped: MathNode, variables: readonly number[], depth: number): Terms {
  if (depth > 2 * LIMITS.formulaDepth) throw tooDeep();
  const node = unwrap(wrapped);
  const inner = (child: MathNode): Terms => evaluate(child, variables, depth + 1);
  if (node.type === "SymbolNode") return [[variables[Number((node as SymbolNode).name.slice(1))]]];
  if (node.type === "ConstantNode") return integerOf(node) % 2 === 1 ? ONE : [];
  // mathjs reads a(b + c) as a call.
  const call = node.type === "FunctionNode" ? (node as FunctionNode) : undefined;
  if (call?.args.length === 1 && call.fn.type === "SymbolNode")
    return multiplyTerms(inner(call.fn), inner(call.args[0]));
  if (node.type !== "OperatorNode") throw new InputError("expected a formula of + - * ^ = ( ) and or xor not");

  const { fn, op, args } = node as OperatorNode;
  if (fn === "not") return complement(inner(args[0]));
  if (fn === "unaryMinus" || fn === "unaryPlus") return inner(args[0]);
  if (fn === "pow") {
    const base = inner(args[0]);
    return integerOf(unwrap(args[1])) === 0 ? ONE : base;
  }
  if (fn === "add" || fn === "subtract") return collect(operands(node, ["add", "subtract"]).flatMap(inner));
  const combine = BINARY.get(fn);
  if (!combine) throw new InputError(`the operator ${quote(op)} has no meaning over GF(2)`);
  return operands(node, [fn]).map(inner).reduce(combine);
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
    found.push(right);
    node = left;
  }
  return [node, ...found.reverse()];
}

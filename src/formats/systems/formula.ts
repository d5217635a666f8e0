/** Formulas as people type them. mathjs parses; its tree is walked, and never evaluated. */

import type { ConstantNode, MathNode, OperatorNode, ParenthesisNode, SymbolNode } from "mathjs";
import { complement, type Factored, productOf, sumOf } from "../../anf/factored.js";
import { InputError, quote } from "../../support/errors.js";
import { LIMITS } from "../../support/limits.js";
import { EXPECTED, respell, tooDeep } from "./spelling.js";

/** What a formula says: its value, and whether it is a statement (an equation or logic) rather than a polynomial. */
export interface Formula {
  readonly value: Factored;
  readonly isStatement: boolean;
}

export type FormulaReader = (text: string, indexOf: (name: string) => number) => Formula;

const STATEMENTS = new Set(["and", "or", "xor", "not", "equal", "unequal"]);

/** Loads mathjs, which takes longer than most whole runs, so only when a formula needs it. */
export async function loadFormulaReader(): Promise<FormulaReader> {
  const { create, parseDependencies } = await import("#mathjs");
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
        .replace(/v(\d+)/g, (_, i: string) => names[Number(i)] ?? "");
      throw new InputError(`cannot read the formula ${quote(text.trim())}: ${cause.slice(0, 80)}`);
    }
    const variables = names.map(indexOf);
    const root = unwrap(tree);
    return { value: evaluate(root, variables, 0), isStatement: STATEMENTS.has((root as OperatorNode).fn) };
  };
}

function unwrap(node: MathNode): MathNode {
  let inner = node;
  while (inner.type === "ParenthesisNode") inner = (inner as ParenthesisNode).content;
  return inner;
}

function evaluate(wrapped: MathNode, variables: readonly number[], depth: number): Factored {
  if (depth > 2 * LIMITS.formulaDepth) throw tooDeep();
  const node = unwrap(wrapped);
  const inner = (child: MathNode): Factored => evaluate(child, variables, depth + 1);
  const sum = (summands: readonly MathNode[]): Factored => sumOf(summands.map(inner));
  if (node.type === "SymbolNode") {
    const variable = variables[Number((node as SymbolNode).name.slice(1))];
    if (variable === undefined) throw new InputError(`${quote((node as SymbolNode).name)} lacks an operand`);
    return [[variable]];
  }
  if (node.type === "ConstantNode") return integerOf(node) % 2 === 1 ? [[]] : [];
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

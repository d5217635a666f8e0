/** A polynomial as it was written. It is worked out only once its ring is known, which a script may say last. */

import { InputError } from "../support/errors.js";
import { grouped, LIMITS } from "../support/limits.js";

export type Expression =
  | { readonly type: "number"; readonly value: bigint }
  | { readonly type: "variable"; readonly name: string; readonly line?: number }
  | (Size & { readonly type: "sum" | "product"; readonly parts: readonly Expression[] })
  | (Size & { readonly type: "power"; readonly base: Expression; readonly exponent: bigint })
  | (Size & { readonly type: "inverse"; readonly base: Expression; readonly line?: number });

/** A script can double an expression on every line, so its size is checked as it grows. */
interface Size {
  readonly leaves: number;
  readonly depth: number;
}

function sizeAbove(parts: readonly Expression[]): Size {
  let [leaves, depth] = [0, 1];
  for (const part of parts) {
    leaves += "leaves" in part ? part.leaves : 1;
    depth = Math.max(depth, "depth" in part ? part.depth + 1 : 1);
  }
  if (leaves > LIMITS.expansionTerms)
    throw new InputError(`written out, this polynomial has over ${grouped(LIMITS.expansionTerms)} symbols`);
  if (depth > 2 * LIMITS.formulaDepth) throw new InputError("this polynomial is nested too deeply");
  return { leaves, depth };
}

export const constant = (value: bigint): Expression => ({ type: "number", value });

export function joinedBy(type: "sum" | "product", operands: readonly Expression[]): Expression {
  const parts = operands.flatMap((operand) => (operand.type === type ? operand.parts : operand));
  return { type, parts, ...sizeAbove(parts) };
}

export const negated = (operand: Expression): Expression => joinedBy("product", [constant(-1n), operand]);

export const inverted = (base: Expression, line?: number): Expression => ({
  type: "inverse",
  base,
  line,
  ...sizeAbove([base]),
});

export const raised = (base: Expression, exponent: bigint): Expression => ({
  type: "power",
  base,
  exponent,
  ...sizeAbove([base]),
});

function withoutSign(term: Expression): Expression {
  if (term.type !== "product" || term.parts.length !== 2) return term;
  const [sign, rest] = term.parts;
  return sign.type === "number" && sign.value === -1n ? rest : term;
}

/** The name x if the expression is x² + x or x² − x. */
export function fieldEquationOf(expression: Expression): string | undefined {
  if (expression.type !== "sum" || expression.parts.length !== 2) return undefined;
  const [square, linear] = expression.parts.map(withoutSign);
  if (square.type !== "power" || square.exponent !== 2n || square.base.type !== "variable") return undefined;
  return linear.type === "variable" && linear.name === square.base.name ? linear.name : undefined;
}

export function variablesIn(expression: Expression, found = new Set<string>()): Set<string> {
  if (expression.type === "variable") found.add(expression.name);
  if ("base" in expression) variablesIn(expression.base, found);
  if ("parts" in expression) for (const part of expression.parts) variablesIn(part, found);
  return found;
}

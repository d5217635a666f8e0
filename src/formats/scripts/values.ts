/** The values of a script, and the arithmetic that is allowed on them. */

import { InputError } from "../../support/errors.js";
import { grouped, LIMITS } from "../../support/limits.js";
import { constant, type Expression, inverted, joinedBy, negated, raised } from "../../syntax/expression.js";
import type { Dialect } from "./dialects.js";
import { notAllowed } from "./refusals.js";

export type Value =
  | { readonly type: "number"; readonly value: bigint }
  | { readonly type: "polynomial"; readonly expression: Expression }
  | { readonly type: "string"; readonly text: string }
  | { readonly type: "list" | "tuple"; readonly items: Value[] }
  /** A basis is not computed here. It stands for its ideal, and its elements cannot be picked out. */
  | { readonly type: "ideal" | "basis"; readonly generators: readonly Expression[] }
  /** With no characteristic it is `ZZ`, which is a field only once it is divided by a prime. */
  | { readonly type: "field"; readonly characteristic?: bigint }
  /** A `result` is something that we do not work out, such as a dimension. It can only be printed. */
  | { readonly type: "ring" | "module" | "result" };

export const RESULT: Value = { type: "result" };

export const polynomial = (expression: Expression): Value => ({ type: "polynomial", expression });
export const numberValue = (value: bigint | number): Value => ({ type: "number", value: BigInt(value) });

export const describe = ({ type }: Value): string =>
  type === "result" ? "a result that we do not work out" : `${type === "ideal" ? "an" : "a"} ${type}`;

const isScalar = ({ type }: Value): boolean => type === "number" || type === "polynomial";

export function expressionOf(value: Value): Expression {
  if (value.type === "polynomial") return value.expression;
  if (value.type === "number") return constant(value.value);
  throw new InputError(`expected a polynomial here, but this is ${describe(value)}`);
}

export function integerOf(value: Value | undefined): number {
  if (value?.type === "number") return Number(value.value);
  throw new InputError(`expected a whole number here${value ? `, but this is ${describe(value)}` : ""}`);
}

export function itemsOf(value: Value | undefined): Value[] {
  if (value && "items" in value) return value.items;
  throw new InputError(`expected a list here${value ? `, but this is ${describe(value)}` : ""}`);
}

export function checkLength(length: number): void {
  if (length > LIMITS.variables) throw new InputError(`a list or an ideal may have ${grouped(LIMITS.variables)} items`);
}

/** The polynomials of the ideal that the values generate together. */
export function generatorsOf(values: readonly Value[], found: Expression[] = [], depth = 0): Expression[] {
  if (depth > 3) throw new InputError("expected polynomials here, but these lists are nested too deeply");
  for (const value of values) {
    if ("items" in value) generatorsOf(value.items, found, depth + 1);
    else for (const each of "generators" in value ? value.generators : [expressionOf(value)]) found.push(each);
    checkLength(found.length);
  }
  return found;
}

export const idealOf = (values: readonly Value[]): Value => ({ type: "ideal", generators: generatorsOf(values) });

/** Whole numbers are worked out while they are small, since they may be needed as an index or an exponent. */
function wholeNumber(left: bigint, operator: string, right: bigint): bigint | undefined {
  if ([left, right].some((number) => BigInt.asIntN(64, number) !== number)) return undefined;
  if (operator === "^") return right >= 0n && right <= 64n ? left ** right : undefined;
  return { "+": left + right, "-": left - right, "*": left * right }[operator];
}

function power(base: Value, exponent: Value): Value {
  if (exponent.type !== "number") throw new InputError("an exponent must be a whole number");
  if (exponent.value < 0n) throw new InputError(`a polynomial has no negative exponent, such as ${exponent.value}`);
  return polynomial(raised(expressionOf(base), exponent.value));
}

export interface Step {
  readonly operator: string;
  readonly operand: Value;
}

/** One sum or one product of numbers and polynomials, made at once however long it is. */
export function scalarChain(first: Value, steps: readonly Step[], line: number): Value {
  const operands = steps.map(({ operator, operand }) => {
    const expression = expressionOf(operand);
    if (operator === "/") return inverted(expression, line);
    return operator === "-" || operator === "==" ? negated(expression) : expression;
  });
  return polynomial(joinedBy("*/".includes(steps[0].operator) ? "product" : "sum", [expressionOf(first), ...operands]));
}

function productOfIdeals(left: Value, right: Value): Value {
  const [ours, theirs] = [generatorsOf([left]), generatorsOf([right])];
  checkLength(ours.length * theirs.length);
  return { type: "ideal", generators: ours.flatMap((f) => theirs.map((g) => joinedBy("product", [f, g]))) };
}

function onIdeals(left: Value, operator: string, right: Value, { isPython }: Dialect): Value | undefined {
  const isFactor = (value: Value): boolean => value.type === "ideal" || value.type === "polynomial";
  if (operator === "*" && isFactor(left) && isFactor(right)) return productOfIdeals(left, right);
  if (operator === "+" && isFactor(left) && isFactor(right)) return idealOf([left, right]);
  if (!isPython) return undefined;
  if (operator === "*" && right.type === "ring") return idealOf([left]);
  if (operator === "*" && left.type === "ring") return idealOf([right]);
  if (operator !== "+" || !("items" in right || right.type === "basis")) return undefined;
  if ("generators" in left) return { type: left.type, generators: generatorsOf([left, right]) };
  if (!("items" in left)) return undefined;
  if (!("items" in right)) return { type: "basis", generators: generatorsOf([left, right]) };
  checkLength(left.items.length + right.items.length);
  return { type: left.type, items: [...left.items, ...right.items] };
}

export function applied(left: Value, step: Step, dialect: Dialect, line: number): Value {
  const { operator, operand: right } = step;
  if ([left, right].some(({ type }) => type === "string" || type === "result")) return RESULT;
  if (left.type === "number" && right.type === "number") {
    const whole = wholeNumber(left.value, operator, right.value);
    if (whole !== undefined) return numberValue(whole);
    // Singular would round this quotient down, and plain Python would make it a decimal number.
    if (operator === "/" && (dialect.types || !dialect.powers.includes("^")))
      throw new InputError(`in ${dialect.name} this quotient of two whole numbers is no exact fraction`);
  }
  // Only Mathematica keeps an equation. The others compare the two sides.
  if (operator === "==" && !dialect.hasFreeNames) return RESULT;
  if (operator === "&&" && dialect.hasFreeNames)
    return { type: "list", items: generatorsOf([left, right]).map(polynomial) };
  if (isScalar(left) && isScalar(right) && operator === "^") return power(left, right);
  if (isScalar(left) && isScalar(right) && /^([-+*/]|==)$/.test(operator)) return scalarChain(left, [step], line);
  if (left.type === "field" && left.characteristic === undefined && operator === "/" && right.type === "number")
    return { type: "field", characteristic: right.value };
  const ideal = onIdeals(left, operator, right, dialect);
  if (ideal) return ideal;
  throw notAllowed(`${describe(left)} ${operator} ${describe(right)}`);
}

/** Applies the steps from the left. */
export function appliedInTurn(first: Value, steps: readonly Step[], dialect: Dialect, line: number): Value {
  const isOnePolynomial =
    steps.length > 1 &&
    steps.every(({ operator, operand }) => "+-*".includes(operator) && isScalar(operand)) &&
    isScalar(first) &&
    [first, ...steps.map(({ operand }) => operand)].some(({ type }) => type === "polynomial");
  if (isOnePolynomial) return scalarChain(first, steps, line);
  return steps.reduce((left, step) => applied(left, step, dialect, line), first);
}

/** Rings whose variables are written as bare names, which have no value yet and so are read from the syntax tree. */

import type { Order } from "../../anf/monomial.js";
import { indexedName } from "../../anf/parse.js";
import { InputError } from "../../support/errors.js";
import { range } from "../../support/lists.js";
import type { Node } from "../../syntax/grammar.js";
import { checkVariableCount } from "../systems/variables.js";
import type { ScriptState } from "./state.js";
import { describe, integerOf, type Value } from "./values.js";

type Evaluate = (node: Node) => Value;

export function numbered(stem: string, first: number, last: number): string[] {
  checkVariableCount(last - first + 1);
  return range(Math.max(0, last - first + 1)).map((i) => stem + (first + i));
}

/** The names from `a` to `d`, or from `x_1` to `x_4`. */
export function namesFromTo(first: string, last: string): string[] {
  const [, stem, from, to] = /^(\w*?\D)(\d+) \1(\d+)$/.exec(`${first} ${last}`) ?? [];
  if (stem) return numbered(stem, Number(from), Number(to));
  if (first.length > 1 || last.length > 1) throw new InputError(`${first} to ${last} is no range of names`);
  return numbered("", first.charCodeAt(0), last.charCodeAt(0)).map((code) => String.fromCharCode(Number(code)));
}

const endsOfRange = (node: Node): Node[] | undefined =>
  node.type === "chain" && node.links.length === 1 && node.links[0].operator === ".."
    ? [node.first, node.links[0].operand]
    : undefined;

/** Names, strings of names, and ranges such as `x(1..4)`, `x_1..x_4` and `a..d`. */
export function declaredNames(node: Node, evaluate: Evaluate): string[] {
  if (node.type === "name") return [node.text];
  if (node.type === "string") return node.text.split(/[\s,]+/).filter(Boolean);
  if (node.type === "tuple" || node.type === "list") return node.items.flatMap((item) => declaredNames(item, evaluate));
  const [first, last] = endsOfRange(node) ?? [];
  if (first?.type === "name" && last.type === "name") return namesFromTo(first.text, last.text);
  if (node.type !== "call" || node.target.type !== "name") throw new InputError("expected the names of the variables");
  const ends = node.items.length === 1 && endsOfRange(node.items[0]);
  const numbers = (ends || node.items).map((item) => integerOf(evaluate(item)));
  return ends ? numbered(node.target.text, numbers[0], numbers[1]) : [indexedName(node.target.text, numbers.join())];
}

/** The order as it was written, for a message or to look it up. */
function written(node: Node): string {
  if ("text" in node) return node.text;
  if (node.type === "call") return `${written(node.target)}(${node.items.map(written).join()})`;
  if (node.type === "option") return `${node.name} => ${written(node.value)}`;
  return "items" in node ? node.items.map(written).join() : "…";
}

/** Singular prints `dp` as `(dp(3),C)`. The `C` orders a module's components, and an ideal has only one. */
function orderOf(state: ScriptState, node: Node, variables: readonly string[]): Order | undefined {
  const blocks = (node.type === "tuple" ? node.items : [node]).map(written).filter((block) => !/^[cC]$/.test(block));
  const local = blocks.find((block) => /^\w[sS]\b/.test(block));
  return state.orderNamed(local ?? blocks.join().replace(new RegExp(`^(\\w+)\\(${variables.length}\\)$`), "$1"));
}

export function characteristicOf(field: Value | undefined): bigint {
  if (field?.type === "field" && field.characteristic !== undefined) return field.characteristic;
  const found =
    field?.type === "field" ? "the integers are no field" : `this is ${field ? describe(field) : "missing"}`;
  throw new InputError(`a ring's coefficients must be the rationals or a prime field, but ${found}`);
}

/** `2, (a, b), dp`. */
export function singularRing(state: ScriptState, parts: readonly Node[], evaluate: Evaluate): Value {
  const [field, names, order] = parts;
  const characteristic = /^\d+$/.test(written(field)) ? BigInt(written(field)) : undefined;
  if (parts.length !== 3) throw new InputError("expected a characteristic, the variables and an order");
  if (characteristic === undefined && !("text" in field && state.names.has(field.text)) && written(field) !== "QQ")
    throw new InputError("a ring's coefficients must be the rationals or a prime field, with no parameters");
  const given = evaluate(field);
  const variables = declaredNames(names, evaluate);
  return state.declareRing({
    characteristic: given.type === "number" ? given.value : characteristicOf(given),
    variables,
    order: orderOf(state, order, variables),
  });
}

/** `field[a, b, MonomialOrder => Lex]`. */
export function bracketRing(state: ScriptState, field: Value, items: readonly Node[], evaluate: Evaluate): Value {
  const variables = items.flatMap((item) => (item.type === "option" ? [] : declaredNames(item, evaluate)));
  let order: Order | undefined = state.dialect.defaultOrder;
  for (const item of items) {
    if (item.type !== "option") continue;
    order = item.name === "MonomialOrder" ? orderOf(state, item.value, variables) : state.orderNamed(written(item));
  }
  return state.declareRing({ characteristic: characteristicOf(field), variables, order });
}

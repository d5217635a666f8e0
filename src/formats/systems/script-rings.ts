/** How Sage, Singular, Macaulay2 and Magma declare a ring. */

import type { Order } from "../../anf/monomial.js";
import { InputError, quote } from "../../support/errors.js";
import { range } from "../../support/lists.js";
import { isFieldEquation } from "./doubts.js";
import { splitOutside } from "./lists.js";
import { checkVariableCount, listedNames } from "./variables.js";

export interface ScriptRing {
  /** What the script calls it. */
  readonly name: string;
  readonly variables: readonly string[];
  readonly order?: Order;
  /** Whether the program itself takes x² to be x. */
  readonly isBoolean: boolean;
}

const ORDER_NAMES: readonly [RegExp, Order][] = [
  [/\b(degrevlex|grevlex|GRevLex|dp)\b/, "degrevlex"],
  [/\b(deglex|glex|GLex|Dp)\b/, "deglex"],
  [/\b(lex|Lex|lp)\b/, "lex"],
];

export function checkField(field: string): void {
  const plain = field.replace(/[\s()]/g, "");
  if (
    !/^(2|(GF|FiniteField|GaloisField|Integers|Zmod|IntegerRing|IntegerModRing|ZZ\/)2|FiniteFieldofsize2)$/.test(plain)
  )
    throw new InputError(
      `this ring is over ${quote(field.trim() === "0" ? "QQ" : field.trim())}, and only GF(2) is supported`,
    );
}

function numbered(stem: string, first: number, last: number): string[] {
  checkVariableCount(last - first + 1);
  return range(Math.max(0, last - first + 1)).map((i) => stem + (first + i));
}

/** Names, and ranges such as x(1..4), x_1..x_4 and a..d. */
function namesIn(list: string): string[] {
  const items = splitOutside(list.replace(/["'[\]]/g, "")).flatMap((item) =>
    item.includes("..") ? item.replace(/\s/g, "") : item.trim().split(/\s+/),
  );
  return items.filter(Boolean).flatMap((item) => {
    const [, stem, first, last] =
      /^(\w+)\((\d+)\.\.(\d+)\)$/.exec(item) ?? /^(\w*?\D)(\d+)\.\.\1(\d+)$/.exec(item) ?? [];
    if (stem) return numbered(stem, Number(first), Number(last));
    if (/^[a-z]\.\.[a-z]$/i.test(item))
      return numbered("", item.charCodeAt(0), item.charCodeAt(3)).map((code) => String.fromCharCode(Number(code)));
    const names = listedNames(item);
    if (names) return names;
    throw new InputError(`expected a variable's name, found ${quote(item)}`);
  });
}

/** Sage's and Magma's constructors. */
function constructed(
  generators: string | undefined,
  isBoolean: boolean,
  call: string,
  resolve: (word: string) => string,
): string[] {
  const given = splitOutside(
    call.replace(/["']([^"']*,[^"']*)["']/g, (list, names) =>
      /^[\w ,]+$/.test(names) && /\w.*,.*\w/.test(names) ? `[${names}]` : list,
    ),
  ).map((each) => resolve(each.trim()));
  if (!isBoolean) checkField(given.shift() ?? "");
  const size = given.map((each) => /^(?:n\s*=\s*)?(\d+)$/.exec(each)?.[1]).find(Boolean);
  const array = /^\[(\w+)\]$/.exec(generators?.trim() ?? "");
  if (array && size) return numbered(array[1], 1, Number(size));
  const listed =
    generators ??
    given
      .find((each) => /^(names\s*=|["'[(])/.test(each))
      ?.replace(/^names\s*=\s*/, "")
      .replace(/^\((.*)\)$/, "$1");
  const names = listed === undefined ? ["x"] : namesIn(listed);
  if (!size || names.length === Number(size)) return names;
  if (names.length === 1 && !generators) return numbered(names[0], 0, Number(size) - 1);
  throw new InputError(`this ring has ${size} variables, but ${names.length} are named`);
}

/** Nothing if the statement declares no ring. `resolve` gives what a name was last set to, or the word itself. */
export function ringOf(statement: string, resolve: (word: string) => string): ScriptRing | undefined {
  const ordered = (options: string): Order | undefined => ORDER_NAMES.find(([pattern]) => pattern.test(options))?.[1];
  const singular = /^ring\s+(\w+)\s*=(.*)$/s.exec(statement);
  if (singular) {
    const [field, list = "", ...order] = splitOutside(singular[2]);
    checkField(field);
    return {
      name: singular[1],
      variables: namesIn(list.trim().replace(/^\((.*)\)$/s, "$1")),
      order: ordered(order.join()),
      isBoolean: false,
    };
  }
  const [, name, generators, value] = /^(\w+)\s*(?:\.?<([^>]*)>)?\s*:?=\s*(.*)$/s.exec(statement) ?? [];
  const call = /^(Boolean)?PolynomialRing\s*\((.*)\)$/s.exec(value ?? "");
  if (call) {
    const isBoolean = call[1] !== undefined;
    const order = ordered(/["'](\w*lex)["']/.exec(call[2])?.[1] ?? "");
    return {
      name,
      variables: constructed(generators, isBoolean, call[2].replace(/["']\w*lex["']/, ""), resolve),
      order,
      isBoolean,
    };
  }
  const [, base, list, quotient] = /^([^[\]]+)\[([^\]]*)\]\s*(\/.*)?$/s.exec(value ?? "") ?? [];
  const field = resolve(base?.trim() ?? "");
  if (!/^\(?(GF|FiniteField|ZZ|QQ|RR|CC|Zmod|Integers)\b/.test(field)) return undefined;
  checkField(field);
  if (quotient && !splitOutside(/\((.*)\)/s.exec(quotient)?.[1] ?? quotient).every(isFieldEquation))
    throw new InputError("a quotient ring is not read: put its polynomials into the ideal");
  const [options, names] = [true, false].map((isOption) =>
    splitOutside(list)
      .filter((item) => item.includes("=>") === isOption)
      .join(),
  );
  return { name, variables: namesIn(generators ?? names), order: ordered(options), isBoolean: quotient !== undefined };
}

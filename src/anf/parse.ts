import { InputError, quote } from "../support/errors.js";
import { type Monomial, monomialOf } from "./monomial.js";

const NAME = /[\p{L}_][\p{L}\p{N}_]*/uy;
const INDEX = /\((\d+)\)|\[(\d+)\]/y;
const NUMBER = /\d+/y;
const POWER = /\s*\^\s*(\d+)/y;
const SPACE = /\s*/y;

const isAsciiLetter = (code: number): boolean => ((code | 32) >= 97 && (code | 32) <= 122) || code === 95;
const isDigit = (code: number): boolean => code >= 48 && code <= 57;

export const isVariableName = (name: string): boolean =>
  /^[a-z]\w*$/i.test(name) || /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name);

/**
 * Reads an expanded polynomial such as `x1*x2 + x(3)^2 - 1` in one pass. Repeated terms are left to the caller.
 * `indexOf` numbers the variables; x(3) and x[3] are both named x3.
 */
export function readMonomials(text: string, indexOf: (name: string) => number): Monomial[] {
  const monomials: Monomial[] = [];
  let position = 0;

  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = position;
    const match = pattern.exec(text);
    if (match) position = pattern.lastIndex;
    return match;
  };
  // Nearly all names are ASCII, and scanning those by hand is several times faster than the pattern.
  const takeName = (): string | undefined => {
    const start = position;
    let end = start;
    while (isAsciiLetter(text.charCodeAt(end)) || (end > start && isDigit(text.charCodeAt(end)))) end++;
    if (text.charCodeAt(end) > 127) return take(NAME)?.[0];
    position = end;
    return end > start ? text.slice(start, end) : undefined;
  };
  const peek = (): string | undefined => {
    if (text[position] === " ") position++;
    const code = text.charCodeAt(position);
    if (code <= 32 || code > 126) take(SPACE);
    return text[position];
  };
  const expected = (what: string): InputError => {
    const found = position < text.length ? quote(text.slice(position, position + 12)) : "the end of the line";
    return new InputError(`expected ${what} at column ${position + 1}, found ${found}`);
  };

  if (peek() === "-") position++;
  // Copied for each term: an array that has grown by pushing keeps room for sixteen more.
  const variables: number[] = [];
  let vanishes = false;
  for (;;) {
    peek();
    const name = takeName();
    const index = name && (text[position] === "(" || text[position] === "[") ? take(INDEX) : null;
    const number = name ? undefined : take(NUMBER)?.[0];
    if (!name && !number) throw expected("a variable or a number");
    const isZerothPower = peek() === "^" && Number(take(POWER)?.[1]) === 0;
    const variable = name ? indexOf(index ? name + (index[1] ?? index[2]) : name) : -1;
    if (name && !isZerothPower) variables.push(variable);
    if (number && !isZerothPower && Number(number.at(-1)) % 2 === 0) vanishes = true;

    const operator = peek();
    if (operator !== "*") {
      if (!vanishes) monomials.push(monomialOf(variables.slice()));
      if (operator === undefined) return monomials;
      if (operator !== "+" && operator !== "-") throw expected('"+" or "*"');
      variables.length = 0;
      vanishes = false;
    }
    position++;
  }
}

/** Names in their natural order, which is that of the variables from the largest: a, b, x1, x2, x10. */
export function sortNaturally(names: Iterable<string>): string[] {
  const keyOf = (name: string): string => name.replace(/0*(\d+)/g, (_, digits: string) => digits.padStart(24, "0"));
  return Array.from(names, (name) => ({ name, key: `${keyOf(name.toLowerCase())}\0${name}` }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ name }) => name);
}

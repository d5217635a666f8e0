import { InputError, quote } from "../support/errors.js";
import { sortedDistinct } from "../support/lists.js";
import type { Monomial } from "./monomial.js";
import { checkExpansion, collect, multiplyTerms, type Terms } from "./terms.js";

const NAME = /[\p{L}_][\p{L}\p{N}_]*/uy;
/** After a name: (3), [3], [1,2] or [1][2]. */
export const INDICES = /(?:\(\d+(?:, ?\d+)*\)|\[\d+(?:, ?\d+)*\])(?:\[\d+\])*/y;
const NUMBER = /\d+/y;
const POWER = /\^\s*(\d+)/y;
const SPACE = /\s*/y;
const [BLANK, TIMES, PLUS, MINUS, CARET, ROUND, SQUARE, CLOSING] = Array.from(" *+-^([)", (symbol) =>
  symbol.charCodeAt(0),
);

const isAsciiLetter = (code: number): boolean => ((code | 32) >= 97 && (code | 32) <= 122) || code === 95;
const isDigit = (code: number): boolean => code >= 48 && code <= 57;

export const isVariableName = (name: string): boolean =>
  /^[a-z]\w*$/i.test(name) || /^[\p{L}_][\p{L}\p{N}_]*(\[\d+(,\d+)+\])?$/u.test(name);

/** x(3) and x[3] are both named x3; k(1, 2) and k[1][2] are both k[1,2]. */
export function indexedName(stem: string, indices = ""): string {
  const numbers = indices.match(/\d+/g) ?? [];
  return numbers.length > 1 ? `${stem}[${numbers.join()}]` : stem + numbers.join();
}

/** Takes the terms of a polynomial as they are read. Repeats are left to it. */
export interface TermSink {
  /** The index of the variable whose name is this part of the text. */
  variableAt(text: string, start: number, end: number): number;
  factor(variable: number): void;
  endTerm(isZero: boolean): void;
  /** A sink that has these takes brackets: the terms between the two calls make one factor. */
  open?(): void;
  close?(isZerothPower: boolean): void;
}

/** Reads expanded polynomials such as `x1*x2 + x(3)^2 - 1`, in one pass. */
export class TermScanner {
  private text = "";
  private position = 0;
  /** For each open bracket, whether the term around it is zero. */
  private readonly outer: boolean[] = [];

  constructor(private readonly sink: TermSink) {}

  scan(text: string): void {
    const { sink } = this;
    this.text = text;
    this.position = 0;
    if (this.peek() === MINUS) this.position++;
    const { outer } = this;
    if (outer.length > 0) outer.length = 0;
    for (let isZero = false; ; this.position++) {
      while (this.peek() === ROUND && sink.open) {
        sink.open();
        outer.push(isZero);
        isZero = false;
        this.position++;
        if (this.peek() === MINUS) this.position++;
      }
      const variable = this.takeVariable();
      const number = variable >= 0 ? undefined : this.take(NUMBER)?.[0];
      if (variable < 0 && !number) throw this.expected("a variable or a number");
      const isZerothPower = this.takeZerothPower();
      if (!isZerothPower && variable >= 0) sink.factor(variable);
      else if (!isZerothPower && Number(number?.at(-1)) % 2 === 0) isZero = true;

      while (outer.length > 0 && this.peek() === CLOSING) {
        sink.endTerm(isZero);
        this.position++;
        sink.close?.(this.takeZerothPower());
        isZero = outer.pop() as boolean;
      }
      const operator = this.peek();
      if (operator === TIMES) continue;
      sink.endTerm(isZero);
      isZero = false;
      if (operator < 0 && outer.length > 0) throw this.expected('")"');
      if (operator < 0) return;
      if (operator !== PLUS && operator !== MINUS) throw this.expected('"+" or "*"');
    }
  }

  /** Any other power changes nothing, since x² = x. */
  private takeZerothPower(): boolean {
    return this.peek() === CARET && Number(this.take(POWER)?.[1]) === 0;
  }

  private codeAt(position: number): number {
    return position < this.text.length ? this.text.charCodeAt(position) : -1;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.text);
    if (match) this.position = pattern.lastIndex;
    return match;
  }

  /** The code of the next character that is no space, or -1. */
  private peek(): number {
    if (this.codeAt(this.position) === BLANK) this.position++;
    const code = this.codeAt(this.position);
    if (code < 0 || (code > 32 && code < 127)) return code;
    this.take(SPACE);
    return this.codeAt(this.position);
  }

  /** -1 if no name stands here. Nearly all names are ASCII, and scanning those by hand is several times faster than the pattern. */
  private takeVariable(): number {
    const start = this.position;
    let end = start;
    let code = this.codeAt(end);
    while (isAsciiLetter(code) || (end > start && isDigit(code))) code = this.codeAt(++end);
    if (code <= 127) this.position = end;
    else this.take(NAME);
    if (this.position === start) return -1;
    code = this.codeAt(this.position);
    if (code !== ROUND && code !== SQUARE) return this.sink.variableAt(this.text, start, this.position);
    const name = indexedName(this.text.slice(start, this.position), this.take(INDICES)?.[0]);
    return this.sink.variableAt(name, 0, name.length);
  }

  private expected(what: string): InputError {
    const { text, position } = this;
    const found = position < text.length ? quote(text.slice(position, position + 12)) : "the end of the line";
    return new InputError(`expected ${what} at column ${position + 1}, found ${found}`);
  }
}

/** A polynomial that may have brackets. `indexOf` numbers the variables. Repeated terms are left to the caller. */
export function readMonomials(text: string, indexOf: (name: string) => number): Monomial[] {
  /** The terms so far, and the term being read: its variables and its brackets. */
  const newSum = (): { terms: Monomial[]; factors: number[]; brackets: Terms[] } => ({
    terms: [],
    factors: [],
    brackets: [],
  });
  let sum = newSum();
  const outer: (typeof sum)[] = [];
  new TermScanner({
    variableAt: (whole, start, end) => indexOf(whole.slice(start, end)),
    factor: (variable) => sum.factors.push(variable),
    endTerm(isZero) {
      const monomial = sortedDistinct(sum.factors.splice(0));
      const brackets = sum.brackets.splice(0);
      if (isZero) return;
      const mostTerms = brackets.reduce((product, { length }) => product * length, 1);
      if (mostTerms > 1) checkExpansion(sum.terms.length + Math.min(mostTerms, 2 ** new Set(brackets.flat(2)).size));
      for (const term of brackets.reduce((f, g) => multiplyTerms(f, g), [monomial])) sum.terms.push(term);
    },
    open() {
      outer.push(sum);
      sum = newSum();
    },
    close(isZerothPower) {
      const { terms } = sum;
      sum = outer.pop() as typeof sum;
      if (!isZerothPower) sum.brackets.push(collect(terms));
    },
  }).scan(text);
  return sum.terms;
}

/** Names in their natural order, which is that of the variables from the largest: a, b, x1, x2, x10. */
export function sortNaturally(names: readonly string[]): string[] {
  const stem = /^\D*/.exec(names[0] ?? "")?.[0] ?? "";
  const isNumbered = (name: string): boolean =>
    name.startsWith(stem) && /^(0|[1-9]\d{0,8})$/.test(name.slice(stem.length));
  // The usual case in a large file, and many times faster.
  if (names.every(isNumbered)) {
    return Array.from(
      Int32Array.from(names, (name) => Number(name.slice(stem.length))).sort(),
      (index) => stem + index,
    );
  }
  const keyOf = (name: string): string =>
    name.replace(/\d+/g, (digits) => digits.replace(/^0+\B/, "").padStart(24, "0"));
  return Array.from(names, (name) => ({ name, key: `${keyOf(name.toLowerCase())}\0${name}` }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ name }) => name);
}

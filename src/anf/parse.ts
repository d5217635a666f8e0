import { InputError, quote } from "../support/errors.js";
import { sortedDistinct } from "../support/lists.js";
import type { Monomial } from "./monomial.js";
import { checkExpansion, collect, multiplyTerms, type Terms } from "./terms.js";

const NAME = /[\p{L}_][\p{L}\p{N}_]*/uy;
/** After a name: (3), [3], [1,2] or [1][2]. */
export const INDICES = /(?:\(\d+(?:, ?\d+)*\)|\[\d+(?:, ?\d+)*\])(?:\[\d+\])*/y;
const NUMBER = /\d+/y;
const POWER = /\^\s*(\d+)/y;
const [BLANK, TIMES, PLUS, MINUS, CARET, ROUND, SQUARE, CLOSING, NINE] = Array.from(" *+-^([)9", (symbol) =>
  symbol.charCodeAt(0),
);

/** By ASCII code, whether the character can be in a name. */
const IS_IN_NAME = Array.from({ length: 128 }, (_, code) => /\w/.test(String.fromCharCode(code)));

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
  /** The code of the character at that position, which is no space; -1 at the end. */
  private next = -1;
  /** For each open bracket, whether the term around it is zero. */
  private readonly outer: boolean[] = [];

  constructor(private readonly sink: TermSink) {}

  scan(text: string): void {
    const { sink, outer } = this;
    this.text = text;
    this.moveTo(0);
    if (this.next === MINUS) this.moveTo(this.position + 1);
    if (outer.length > 0) outer.length = 0;
    for (let isZero = false; ; this.moveTo(this.position + 1)) {
      while (this.next === ROUND && sink.open) {
        sink.open();
        outer.push(isZero);
        isZero = false;
        this.moveTo(this.position + 1);
        if (this.next === MINUS) this.moveTo(this.position + 1);
      }
      const variable = this.next > NINE ? this.takeVariable() : -1;
      const number = variable >= 0 ? undefined : this.take(NUMBER)?.[0];
      if (variable < 0 && !number) throw this.expected("a variable or a number");
      const isZerothPower = this.next === CARET && this.takeZerothPower();
      if (!isZerothPower && variable >= 0) sink.factor(variable);
      else if (!isZerothPower && Number(number?.at(-1)) % 2 === 0) isZero = true;

      while (outer.length > 0 && this.next === CLOSING) {
        sink.endTerm(isZero);
        this.moveTo(this.position + 1);
        sink.close?.(this.takeZerothPower());
        isZero = outer.pop() as boolean;
      }
      const operator = this.next;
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
    return Number(this.take(POWER)?.[1]) === 0;
  }

  /** Goes to the first character from this position on that is no space. */
  private moveTo(position: number): void {
    const { text } = this;
    let at = position;
    let code = at < text.length ? text.charCodeAt(at) : -1;
    while (code === BLANK || (code >= 0 && (code < BLANK || code > 126) && /\s/.test(text[at])))
      code = ++at < text.length ? text.charCodeAt(at) : -1;
    this.position = at;
    this.next = code;
  }

  private matchAt(pattern: RegExp, position: number): RegExpExecArray | null {
    pattern.lastIndex = position;
    return pattern.exec(this.text);
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    const match = this.matchAt(pattern, this.position);
    if (match) this.moveTo(pattern.lastIndex);
    return match;
  }

  /** -1 if no name stands here. Nearly all names are ASCII, and scanning those by hand is several times faster than the pattern. */
  private takeVariable(): number {
    const { text, position: start } = this;
    let end = start;
    let code = this.next;
    while (code < 128 && IS_IN_NAME[code]) code = ++end < text.length ? text.charCodeAt(end) : 0;
    if (code >= 128) {
      end = start + (this.matchAt(NAME, start)?.[0].length ?? 0);
      code = text.charCodeAt(end);
    }
    if (end === start) return -1;
    const indices = code === ROUND || code === SQUARE ? this.matchAt(INDICES, end)?.[0] : undefined;
    this.moveTo(indices ? end + indices.length : end);
    if (!indices) return this.sink.variableAt(text, start, end);
    const name = indexedName(text.slice(start, end), indices);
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

/** What a system's text may have meant otherwise. Each doubt is said once, at its first place. */

import type { Notify } from "../../support/errors.js";

export const isFieldEquation = (text: string): boolean =>
  text.length < 200 && /^\s*(\S+?)\s*(?:\^|\*\*)\s*2\s*[-+=]\s*\1\s*$/.test(text);
const FUNCTIONS = /(?<![\p{L}\d_\\])(?!(?:and|or|xor|not|implies|iff)\b)(\p{L}{3,})\(/giu;

const DOUBTS: readonly ((text: string) => string | undefined)[] = [
  (text) => {
    const found = !isFieldEquation(text) && /(?:^|[-+*^=]|(?<![\p{L}\d_])\()\s*([2-9]|[1-9]\d+)/u.exec(text);
    return found
      ? `the system is taken over GF(2), where a number such as ${found[1].slice(0, 20)} counts by its parity, and x^2 is x`
      : undefined;
  },
  (text) =>
    /\^/.test(text) && /[&|~]/.test(text) ? "^ is read as a power. For exclusive or, write xor or +" : undefined,
  (text) => {
    const [name] = text.includes("(") ? [...text.matchAll(FUNCTIONS)].map((match) => match[1]) : [];
    return (
      name && `${name}(…) is not read as a function: with numbers it is a variable's name, and otherwise a product`
    );
  },
];

/** So many lines show how a file is written. */
const MAX_LINES = 2000;
const MAX_CHARACTERS = 20_000;

export class Doubts {
  private open = DOUBTS;
  private lines = 0;
  /** The left sides, for as long as every line is `name = polynomial`. */
  private labels?: string[] = [];
  private readonly onTheRight = new Set<string>();

  constructor(private readonly notify: Notify) {}

  /** For a single formula, whose left side is no label. */
  expectNoLabels(): void {
    this.labels = undefined;
  }

  look(whole: string, line?: number): void {
    if (this.lines++ > MAX_LINES && !/\^/.test(whole)) return;
    const text = whole.slice(0, MAX_CHARACTERS);
    this.open = this.open.filter((doubt) => {
      const note = doubt(text);
      if (note) this.notify(line ? `line ${line}: ${note}` : note);
      return !note;
    });
    const [, label, right] =
      (this.labels && /^\s*([\p{L}_][\p{L}\d_]*(?:\[\d+\])?)\s*=([^=&|]*[-+*][^=&|]*)$/u.exec(text)) || [];
    if (!label) this.labels = undefined;
    else {
      this.labels?.push(label);
      for (const [name] of right.matchAll(/[\p{L}_][\p{L}\d_]*(\[\d+\])?/gu)) this.onTheRight.add(name);
    }
  }

  finish(names: readonly string[]): void {
    const [label] = this.labels?.some((each) => this.onTheRight.has(each)) ? [] : (this.labels ?? []);
    if (label)
      this.notify(
        `"${label} = …" is read as an equation in the variable ${label}. If that is only a label, leave it out`,
      );
    const known = new Set(names.length <= MAX_LINES ? names : []);
    for (const name of known) {
      const factors = factorsOfName(name);
      if (
        !factors?.some((factor) => known.has(factor)) ||
        (name.length > 2 && !factors.every((factor) => known.has(factor)))
      )
        continue;
      this.notify(productNote(name, factors.join("*")));
      return;
    }
  }
}

export const productNote = (name: string, product: string): string =>
  `${name} is read as one variable. For the product, write ${product}`;

/** The variables whose product a name such as `ab` or `x1x2` looks like. */
export function factorsOfName(name: string): string[] | undefined {
  const factors = name.match(/[a-z]_?\d*/gi) ?? [];
  return factors.length > 1 && factors.join("") === name && new Set(factors).size === factors.length
    ? factors
    : undefined;
}

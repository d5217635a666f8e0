/** What a system's text may have meant otherwise. Each doubt is said once, at its first place. */

import { doubt, type Notify } from "../../support/notes.js";
import { isPlainSum } from "../text.js";

const isFieldEquation = (text: string): boolean =>
  text.length < 200 && /^\s*(\S+?)\s*(?:\^|\*\*)\s*2\s*[-+=]\s*\1\s*(=\s*0\s*)?$/.test(text);

const COEFFICIENT_OR_POWER = /(?:^|[-+*^=]|(?<![\p{L}\d_])\()\s*([2-9]|[1-9]\d+)/u;
const MINUS = /[-−–](?!-?>)/;

/** Powers, coefficients and minus signs mean nothing in the Boolean ring, so another ring may be meant. */
const suggestsAnotherRing = (text: string): boolean =>
  (COEFFICIENT_OR_POWER.test(text) || MINUS.test(text)) && !isFieldEquation(text);

const FUNCTIONS = /(?<![\p{L}\d_\\])(?!(?:and|or|xor|not|implies|iff)\b)(\p{L}{3,})\(/giu;

const DOUBTS: readonly ((text: string) => string | undefined)[] = [
  (text) =>
    /\^/.test(text) && /[&|~]/.test(text) ? "^ is read as a power. For exclusive or, write xor or +" : undefined,
  (text) => {
    const [name] = text.includes("(") ? [...text.matchAll(FUNCTIONS)].map((match) => match[1]) : [];
    return (
      name && `${name}(…) is not read as a function: with numbers it is a variable's name, and otherwise a product`
    );
  },
  (text) =>
    /⊕|\\oplus/.test(text) && !/[=≠>→↔⇒⇔]/.test(text)
      ? "a line with ⊕ is a statement that is to be true, so its sum is 1. For a sum that is 0, end the line with = 0"
      : undefined,
  (text) =>
    text.includes("+") && /[~¬]|!(?!=)/.test(text) ? '+ is read as exclusive or. For "or", write | instead' : undefined,
];

/** So many lines show how a file is written. */
const MAX_LINES = 2000;
const MAX_CHARACTERS = 20_000;
const MAX_QUOTED = 60;

const shortened = (text: string): string => (text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}…` : text);

export class Doubts {
  private open = DOUBTS;
  private lines = 0;
  /** The first polynomial that seems to be from another ring. */
  private stranger?: { readonly text: string; readonly line?: number; readonly index: number };
  /** The left sides, for as long as every line is `name = polynomial`. */
  private labels?: string[] = [];
  private readonly onTheRight = new Set<string>();

  /** Names that the file declares are in no doubt. */
  constructor(
    private readonly notify: Notify,
    private readonly areNamesDeclared: boolean,
  ) {}

  /** For a single formula, whose left side is no label. */
  expectNoLabels(): void {
    this.labels = undefined;
  }

  /** `index` is the polynomial's place in the system. */
  look(whole: string, line: number | undefined, index: number): void {
    if (this.lines++ > MAX_LINES && !/[-^⊕]/.test(whole)) return;
    const text = whole.slice(0, MAX_CHARACTERS);
    if (isPlainSum(text)) {
      this.labels = undefined;
      return;
    }
    if (!this.stranger && suggestsAnotherRing(text)) this.stranger = { text: text.trim(), line, index };
    this.open = this.open.filter((doubtAbout) => {
      const found = doubtAbout(text);
      if (found) this.notify(doubt(found, line));
      return !found;
    });
    const [, label, right] =
      (this.labels && /^\s*([\p{L}_][\p{L}\d_]*(?:\[\d+\])?)\s*=([^=&|]*[-+*][^=&|]*)$/u.exec(text)) || [];
    if (!label) this.labels = undefined;
    else {
      this.labels?.push(label);
      for (const [name] of right.matchAll(/[\p{L}_][\p{L}\d_]*(\[\d+\])?/gu)) this.onTheRight.add(name);
    }
  }

  /** `written` gives a polynomial of the system as it was read. */
  finish(names: readonly string[], written: (index: number) => string): void {
    if (this.stranger) {
      const { text, line, index } = this.stranger;
      const became = `${shortened(text)} is read as ${shortened(written(index))}`;
      const why = "the system is Boolean: it is taken over GF(2), where 2 = 0, -1 = 1 and x^2 = x";
      const note = doubt(`${became}, because ${why}. To work over the rationals, pass --field Q`, line);
      this.notify({ ...note, suggestsField: true });
    }
    if (this.areNamesDeclared) return;
    const [label] = this.labels?.some((each) => this.onTheRight.has(each)) ? [] : (this.labels ?? []);
    if (label)
      this.notify(
        doubt(`"${label} = …" is read as an equation in the variable ${label}. If that is only a label, leave it out`),
      );
    const name = names.length <= MAX_LINES ? likelyProduct(names) : undefined;
    const product = name && factorsOfName(name)?.join("*");
    if (product)
      this.notify({ ...doubt(`${name} is read as one variable. For the product, write ${product}`), product });
  }
}

/** A name such as `x1x2` or `ab` is likely a product. A longer word is one only if its letters are all variables. */
function likelyProduct(names: readonly string[]): string | undefined {
  const known = new Set(names);
  const occursElsewhere = (factor: string, name: string): boolean =>
    names.some((other) => other !== name && other.length <= 2 && other.includes(factor));
  return names.find((name) => {
    const factors = factorsOfName(name);
    if (!factors) return false;
    if (factors.every((factor) => /\d/.test(factor) || known.has(factor))) return true;
    return name.length === 2 && factors.some((factor) => occursElsewhere(factor, name));
  });
}

/** The variables whose product a name such as `ab` or `x1x2` looks like. */
export function factorsOfName(name: string): string[] | undefined {
  // Most names are one letter and a number, which cannot be a product.
  if (/^.\d*$/.test(name)) return undefined;
  const factors = name.match(/[a-z]_?\d*/gi) ?? [];
  return factors.length > 1 && factors.join("") === name && new Set(factors).size === factors.length
    ? factors
    : undefined;
}

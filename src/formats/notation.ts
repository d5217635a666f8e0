/** Polynomials and closed forms as plain text and as LaTeX. */

import type { RingElement } from "../anf/element.js";
import { expand, isSymmetric } from "../anf/expansion.js";
import type { CountForm, Form } from "../anf/form.js";
import { Polynomial } from "../anf/polynomial.js";
import { lucasDegrees } from "../anf/symmetric.js";
import { printTerms, type Terms, termsOfLinear } from "../anf/terms.js";
import { type FieldPolynomial, joinedTerms, type Term, writtenTerm } from "../fields/polynomial.js";
import { grouped } from "../support/limits.js";
import { ascending } from "../support/lists.js";

/** A piece of mathematics in both notations, and the variables in it. */
export interface MathText {
  readonly text: string;
  readonly latex: string;
  readonly variables: readonly number[];
}

const LATEX_WORDS: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  "[": "{[}",
  "]": "{]}",
  "×": "$\\times$",
  "·": "$\\cdot$",
  "…": "\\dots{}",
  ö: '\\"o',
};

/** Any text as LaTeX that prints it. A character that pdfLaTeX may lack is given by its code. */
export const escapeLatex = (text: string): string =>
  text.replace(/[^ -~]|[\\^~<>|[\]#$%&_{}]/gu, (character) => {
    if (LATEX_WORDS[character]) return LATEX_WORDS[character];
    const code = character.codePointAt(0) ?? 0;
    return code > 32 && code < 127 ? `\\${character}` : `(U+${code.toString(16).toUpperCase().padStart(4, "0")})`;
  });

function latexName(name: string): string {
  const match = /^([a-z])_?(\d+(?:_\d+)*)?$/i.exec(
    name.replace(/\[([\d,]+)\]$/, (_, i: string) => i.replaceAll(",", "_")),
  );
  // In italics, the name ab would look like the product of a and b.
  if (!match) return `\\texttt{${escapeLatex(name)}}\\,`;
  return match[2] ? `${match[1]}_{${match[2].replaceAll("_", ",")}}` : match[1];
}

/** A counting rule this small is easier to read written out. */
const MAX_EXPANDED_COUNT = 3;

export class Notation {
  /** Shared by all notations for the same names, of which an explanation makes one a step. */
  private static readonly typeset = new WeakMap<readonly string[], string[]>();
  private readonly latexNames: string[];

  /** Polynomials with more than `maxTerms` terms are shown by their first ones. */
  constructor(
    readonly names: readonly string[],
    private readonly maxTerms = Infinity,
  ) {
    this.latexNames = Notation.typeset.get(names) ?? names.map(latexName);
    Notation.typeset.set(names, this.latexNames);
  }

  /** `marked` is the position of a term to set off. */
  terms(terms: Terms, marked = -1): MathText {
    const shown = terms.slice(0, Math.max(this.maxTerms, marked + 1));
    const write = (names: readonly string[], times: string, mark: (term: string) => string): string =>
      shown.map((term, i) => (i === marked ? mark : String)(printTerms([term], names, times))).join(" + ") || "0";
    const rest = terms.length > shown.length ? `(${grouped(terms.length)} terms)` : "";
    return {
      text: write(this.names, "*", (term) => `[${term}]`) + (rest && ` + … ${rest}`),
      latex: write(this.latexNames, " ", (term) => `\\underline{${term}}`) + (rest && ` + \\cdots\\ \\text{${rest}}`),
      variables: [...new Set(shown.flat())],
    };
  }

  /** A polynomial of any ring. */
  polynomial(p: RingElement, marked = -1): MathText {
    if (p instanceof Polynomial) return this.terms(p.terms, marked);
    const { terms } = p as FieldPolynomial;
    const shown = terms.slice(0, Math.max(this.maxTerms, marked + 1));
    const write = (written: readonly string[], mark: (term: string) => string): string =>
      joinedTerms(written.map((term, i) => (i === marked ? term.replace(/[^-].*/, mark) : term)));
    const rest = terms.length > shown.length ? `(${grouped(terms.length)} terms)` : "";
    return {
      text:
        write(
          shown.map((term) => writtenTerm(term, this.names)),
          (term) => `[${term}]`,
        ) + (rest && ` + … ${rest}`),
      latex:
        write(
          shown.map((term) => this.latexTerm(term)),
          (term) => `\\underline{${term}}`,
        ) + (rest && ` + \\cdots\\ \\text{${rest}}`),
      variables: [],
    };
  }

  private latexTerm(term: Term): string {
    return writtenTerm(term, this.latexNames)
      .replace(/^(-?)(\d+)\/(\d+)/, "$1\\tfrac{$2}{$3}")
      .replace(/\^(\d+)/g, "^{$1}")
      .replaceAll("*", " ");
  }

  /** Products stay factored, and counting rules are given by the elementary symmetric polynomials e_w. */
  form(form: Form): MathText {
    if (form.kind === "count" && form.variables.length > MAX_EXPANDED_COUNT) return this.count(form);
    if (form.kind !== "product" || form.factors.length < 2) return this.terms(expand(form));
    const factors = form.factors.map((factor) => {
      const terms = termsOfLinear(factor);
      const { text, latex } = this.terms(terms);
      return terms.length > 1 ? { text: `(${text})`, latex: `(${latex})` } : { text, latex };
    });
    return {
      text: factors.map(({ text }) => text).join("*"),
      latex: factors.map(({ latex }) => latex).join(" \\allowbreak "),
      variables: form.variables,
    };
  }

  private count(form: CountForm): MathText {
    const { variables, weights, min, max } = form;
    if (isSymmetric(form)) {
      const degrees = lucasDegrees(variables.length, min, max);
      const sum = (e: (w: number) => string): string => degrees.map((w) => (w === 0 ? "1" : e(w))).join(" + ") || "0";
      const listed = (names: readonly string[]): string[] => variables.toSorted(ascending).map((v) => names[v]);
      return {
        text: `${sum((w) => `e${w}`)} of (${listed(this.names).join(", ")})`,
        latex: `${sum((w) => `e_{${w}}`)} \\text{ of } (${listed(this.latexNames).join(",\\allowbreak ")})`,
        variables,
      };
    }
    const total = (names: readonly string[], times: string): string =>
      weights
        .map(
          (weight, i) =>
            `${weight < 0 ? "- " : "+ "}${Math.abs(weight) > 1 ? Math.abs(weight) + times : ""}${names[variables[i]]}`,
        )
        .join(" ")
        .replace(/^\+ /, "");
    const bounds = min === max ? `is not ${min}` : `is not from ${min} to ${max}`;
    return {
      text: `[${total(this.names, "*")} ${bounds}]`,
      latex: `[${total(this.latexNames, "")} \\text{ ${bounds}}]`,
      variables,
    };
  }
}

export const LATEX_OPENING = [
  "\\documentclass{article}",
  "\\usepackage{amsmath}",
  "\\addtolength{\\textwidth}{4cm}\\addtolength{\\hoffset}{-2cm}",
  "\\setlength{\\parindent}{0pt}\\setlength{\\parskip}{3pt}",
  "\\begin{document}\\raggedright",
].join("\n");
export const LATEX_CLOSING = "\\end{document}";

/** What people copy from a terminal, as the script that it stands for. Every line keeps its number. */

import { convention, type Notify, omission } from "../../support/notes.js";

const PROMPT = /^[ \t]*(?:sage: |\.{3,}: |>>> |> |i\d+ : |In\[\d+\]:= ?)/;
const CONTINUATION = /^(?:\. |\.\.\. )/;

export const withoutPrompt = (line: string): string => line.replace(PROMPT, "");

const openBrackets = (text: string): number => text.split(/[([{]/).length - text.split(/[)\]}]/).length;

/** In a session, a line with no prompt is the program's output, unless it finishes the statement above. */
function inputOfSession(text: string, notify: Notify): string {
  const lines = text.split("\n");
  if (!lines.some((line) => PROMPT.test(line))) return text;
  const needsSemicolons = lines.some((line) => /^\s*> /.test(line));
  let [depth, isUnfinished, firstOutput] = [0, false, 0];
  const input = lines.map((line, i) => {
    if (!PROMPT.test(line) && !isUnfinished) {
      if (line.trim() !== "") firstOutput ||= i + 1;
      return "";
    }
    const typed = withoutPrompt(line).replace(CONTINUATION, "");
    const code = typed.replace(/(\/\/|#|--).*/, "").trim();
    depth += openBrackets(code);
    if (code !== "") isUnfinished = depth > 0 || (needsSemicolons ? !code.endsWith(";") : /[-+*,\\]$/.test(code));
    return typed;
  });
  if (firstOutput)
    notify(
      omission("lines with no prompt, from this one on, are taken as the program's output and left out", firstOutput),
    );
  return input.join("\n");
}

const lineEndsOf = (text: string): string => text.replace(/[^\n]/g, "");

const SAGE_IDEAL =
  /^(\s*)Ideal (\([\s\S]*\)) of (?:Boolean PolynomialRing in ([\w,\s]+)|Multivariate Polynomial Ring in ([\w,\s]+) over (.+))\s*$/;

function ofSage(text: string): string | undefined {
  const [, start, polynomials, booleanNames, names, field] = SAGE_IDEAL.exec(text) ?? [];
  if (!polynomials) return undefined;
  const named = field?.replace("Rational Field", "QQ").replace(/Finite Field of size (\d+)/, "GF($1)");
  const ring = field ? `PolynomialRing(${named})` : "BooleanPolynomialRing()";
  return `${start}ring.<${(booleanNames ?? names).replace(/\s/g, "")}> = ${ring}; ideal${polynomials}`;
}

const MAGMA_IDEAL =
  /^\s*Ideal of (Boolean )?[Pp]olynomial ring of rank (\d+) over (.+)\n(?:Order: (.+)\n)?Variables: (.+)\n(?:.*\n)??.*[Bb]asis:\s*(?=\[)/;
const MAGMA_ORDERS: Readonly<Record<string, string>> = {
  Lexicographical: "lex",
  "Graded Lexicographical": "glex",
  "Graded Reverse Lexicographical": "grevlex",
};

function ofMagma(text: string): string | undefined {
  const [heading, boolean = "", rank, field, order = "Lexicographical", names] = MAGMA_IDEAL.exec(text) ?? [];
  if (!heading) return undefined;
  const named = order.replace(/ \(bit vector word\)|"/g, "").trim();
  const coefficients = boolean ? "" : `${field.replace("Rational Field", "Rationals()")}, `;
  const ring = `${boolean.trim()}PolynomialRing(${coefficients}${rank}, "${MAGMA_ORDERS[named] ?? named}")`;
  return `ring<${names}> := ${ring};${lineEndsOf(heading)}${text.slice(heading.length)}`;
}

/** Singular prints `_[1]=a*b+c`, or `_[1]=ab+c` if all its names are single letters. It does not print the ring. */
function ofSingular(text: string, notify: Notify): string | undefined {
  if (!/^\s*_\[1\]=/.test(text)) return undefined;
  let body = text.replace(/^\s*?_\[1\]=/, lineEndsOf).replace(/^_\[\d+\]=/gm, ",");
  if (!/[*^(_]|[a-z][01](?!\d)/i.test(body) && /[a-z][a-z\d]/i.test(body)) {
    notify(convention("this is read in Singular's short form, where xy2 is x*y^2"));
    body = body.replace(/(?<=[a-z\d])(?=[a-z])/gi, "*").replace(/(?<=[a-z])(?=\d)/gi, "^");
  }
  return `ideal(${body})`;
}

function ofMacaulay2(text: string): string | undefined {
  return /^\s*o\d+ = ideal/.test(text) ? text.replace(/^o\d+ : Ideal of \w+\s*?$/gm, "") : undefined;
}

export const isPrintedIdeal = (line: string): boolean => /^(Ideal (of|\()|_\[1\]=)/.test(line);

export function asScript(text: string, notify: Notify): string {
  const printed = ofSage(text) ?? ofMagma(text) ?? ofSingular(text, notify) ?? ofMacaulay2(text);
  return printed ?? inputOfSession(text, notify);
}

/** The Fukuoka MQ challenge: a header, then one row of coefficients for each quadratic polynomial. */

import { termsForm } from "../../anf/form.js";
import type { Monomial } from "../../anf/monomial.js";
import { Ring } from "../../anf/polynomial.js";
import { collect } from "../../anf/terms.js";
import { type System, systemOfForms } from "../../solve/system.js";
import { InputError, quote } from "../../support/errors.js";
import { range } from "../../support/lists.js";
import { omission } from "../../support/notes.js";
import { linesOf, type Reading } from "../text.js";
import { checkVariableCount } from "./variables.js";

export const isMq = (lines: readonly string[]): boolean =>
  lines.slice(0, 5).some((line) => /^galois field/i.test(line));

export function readMq(text: string, { budget, notify }: Reading): System {
  const lines = linesOf(text).filter((line) => line.text.trim() !== "" && !line.text.trim().startsWith("#"));
  const rule = lines.findIndex((line) => line.text.trim().startsWith("***"));
  const field = (name: string, pattern: RegExp): { value: string; line: number } => {
    const line = lines.slice(0, Math.max(rule, 0)).find((candidate) => pattern.test(candidate.text));
    if (!line) throw new InputError(`expected a header with "${name}", ended by a line of asterisks`, { line: 1 });
    return { value: line.text.slice(line.text.indexOf(":") + 1).trim(), line: line.number };
  };
  const number = (name: string, pattern: RegExp): number => {
    const { value, line } = field(name, pattern);
    if (!/^\d{1,6}$/.test(value)) throw new InputError(`expected a number, found ${quote(value)}`, { line });
    return Number(value);
  };
  const galois = field("Galois Field", /galois field/i);
  if (!/^GF\(2\)$/i.test(galois.value))
    throw new InputError(`the field must be GF(2), not ${quote(galois.value)}`, galois);
  const n = number("Number of variables", /number of variables/i);
  const m = number("Number of polynomials", /number of (polynomials|equations)/i);
  for (const { text: heading, number: line } of lines.slice(0, rule)) {
    if (/^\s*order\b/i.test(heading) && !/graded reverse lex|grevlex|degrevlex/i.test(heading))
      throw new InputError("the coefficients must be in graded reverse lex order", { line });
    if (!/^\s*(galois field|number of (variables|polynomials|equations)|seed|order)\b/i.test(heading))
      notify(omission(`${quote(heading.trim())} is no part of an MQ header, and is left out`, line));
  }

  const length = (n * (n + 1)) / 2 + n + 1;
  const rows = lines.slice(rule + 1).map(({ text: row, number: line }) => {
    budget.spend(50 * row.length);
    const coefficients = row.replace(";", " ").trim().split(/\s+/);
    const stray = coefficients.find((coefficient) => coefficient !== "0" && coefficient !== "1");
    if (stray !== undefined) throw new InputError(`expected 0 or 1, found ${quote(stray)}`, { line });
    if (coefficients.length === length) return coefficients;
    throw new InputError(`this row has ${coefficients.length} coefficients, but ${n} variables need ${length}`, {
      line,
    });
  });
  if (rows.length !== m) {
    throw new InputError(`the header promises ${m} polynomials, but there are ${rows.length}`, {
      line: lines[lines.length - 1].number,
    });
  }
  checkVariableCount(n);
  // x1², x1x2, x2², x1x3, …, then x1 to xn, then 1. A square is its variable.
  const monomials: Monomial[] =
    m === 0
      ? []
      : [
          ...range(n).flatMap((j) => range(j + 1).map((i) => (i === j ? [i] : [i, j]))),
          ...range(n).map((i) => [i]),
          [],
        ];
  const forms = rows.map((row) => termsForm(collect(monomials.filter((_, i) => row[i] === "1"))));
  return systemOfForms(new Ring(range(n).map((i) => `x${i + 1}`)), forms);
}

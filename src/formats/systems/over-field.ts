/** Systems over ℚ or GF(p), as a course writes them. */

import type { Order } from "../../anf/monomial.js";
import { sortNaturally } from "../../anf/parse.js";
import { FieldSystem } from "../../fields/basis.js";
import { fieldOf, titleOfField } from "../../fields/field.js";
import { FieldRing } from "../../fields/polynomial.js";
import { factorsAmong, typedExpression, wordsIn } from "../../fields/typed.js";
import { at, InputError } from "../../support/errors.js";
import { LIMITS } from "../../support/limits.js";
import { convention, doubt, type Notify } from "../../support/notes.js";
import { contentLines, type Line, type Reading } from "../text.js";
import { separated } from "./commas.js";
import { listedNames } from "./variables.js";

/** What an input says about its ring, apart from its polynomials. */
export interface Declared {
  readonly field?: string;
  readonly variables?: readonly string[];
  readonly order?: Order;
}

/** `--field` wins over the field that the input declares. Nothing if neither names one, so that the system is Boolean. */
export function fieldToUse(
  declared: string | undefined,
  { field, notify }: Reading,
  line?: number,
): string | undefined {
  if (field === undefined) return declared && at({ line }, () => fieldOf(declared).name);
  if (declared && declared !== field && !(field === "Q" && /^(0|QQ)$/.test(declared)))
    notify(
      convention(`the input declares another field, but it is read over ${titleOfField(field)}, as --field says`, line),
    );
  return field;
}

const GREEK =
  /^(alpha|beta|gamma|delta|epsilon|zeta|eta|theta|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau|phi|chi|psi|omega)\d*$/;
/** A word of more letters than this is a product only if each of them is also used elsewhere. */
const MAX_LETTERS_OF_A_PRODUCT = 3;

const lettersOf = (word: string): string[] => (word.includes("[") ? [word] : (word.match(/\p{L}_?\d*|./gu) ?? []));

/** With no list of variables, `xy` is taken for a product, as it is on paper. */
function guessedFactors(word: string, words: ReadonlySet<string>): string[] {
  const letters = lettersOf(word);
  if (letters.length < 2 || GREEK.test(word) || !letters.every((letter) => /^\p{L}/u.test(letter))) return [word];
  if (letters.length <= MAX_LETTERS_OF_A_PRODUCT) return letters;
  const elsewhere = new Set(
    [...words]
      .map(lettersOf)
      .filter(({ length }) => length <= MAX_LETTERS_OF_A_PRODUCT)
      .flat(),
  );
  return letters.every((letter) => elsewhere.has(letter)) ? letters : [word];
}

const LABEL = /^\s*([fghpq]_?\{?\d*\}?)\s*(?:\([\p{L}\d_, ]*\))?\s*:?=(?!=)/u;

/** `f1 = x^2 - y` names a polynomial, if every line is like that and no label is used as a variable. */
function withoutLabels(
  lines: readonly Line[],
  declared: readonly string[] | undefined,
  notify: Notify,
): readonly Line[] {
  const labels = lines.flatMap(({ text }) => LABEL.exec(text)?.[1] ?? []);
  if (labels.length < lines.length || lines.length === 0) return lines;
  const bare = lines.map((line) => ({ ...line, text: line.text.replace(LABEL, "") }));
  const used = new Set(declared ?? bare.flatMap(({ text }) => wordsIn(text).flatMap(lettersOf)));
  if (labels.some((label) => used.has(label))) return lines;
  notify(
    doubt(
      `"${labels[0]} =" is read as a label. If ${labels[0]} is a variable, list the variables with --vars`,
      lines[0].number,
    ),
  );
  return bare;
}

/** Each line is one polynomial, or an equation. */
export function readOverField(
  given: Iterable<Line>,
  declared: Declared & { readonly field: string },
  reading: Reading,
): FieldSystem {
  const { notify, budget } = reading;
  const listed = reading.variables ?? declared.variables;
  const lines = withoutLabels([...given], listed, notify);
  const words = new Set(lines.flatMap(({ text }) => wordsIn(text)));
  if (words.size > 100 * LIMITS.fieldVariables || [...words].some(({ length }) => length > LIMITS.fieldVariables))
    throw new InputError(
      `a system over a field may have ${LIMITS.fieldVariables} variables, with names of as many letters`,
    );
  const factors = new Map(
    [...words].map((word) => [word, listed ? factorsAmong(listed, word) : guessedFactors(word, words)]),
  );
  const names = listed ?? sortNaturally([...new Set([...factors.values()].flat())]);
  const ring = new FieldRing(declared.field, names, declared.order);
  const polynomials = lines.map(({ text, number: line }) =>
    at({ line }, () =>
      ring.evaluate(
        typedExpression(text, (word) => factors.get(word) ?? [word], budget),
        budget,
      ),
    ),
  );
  const product = [...factors].find(([, own]) => own.length > 1);
  const name = listed
    ? undefined
    : [...factors].find(([word, own]) => own.length === 1 && lettersOf(word).length > 1 && !GREEK.test(word));
  if (product)
    notify(
      doubt(
        `${product[0]} is read as the product ${product[1].join("*")}. If it is one variable, list the variables with --vars`,
      ),
    );
  if (name) notify(doubt(`${name[0]} is read as one variable. For a product, write * between the letters`));
  const fraction = lines.find(({ text }) => /\/\s*\d+\s*[\p{L}(]/u.test(text));
  if (fraction) notify(doubt("a fraction such as 1/2x is read as (1/2)*x", fraction.number));
  return new FieldSystem(ring, polynomials);
}

/** One polynomial a line, or several with commas between them, perhaps below a line that lists the variables. */
export function readLinesOverField(text: string, field: string, reading: Reading): FieldSystem {
  const all = [...contentLines(text, (line) => line.startsWith("%"))];
  if (all.length === 0) throw new InputError("this input is empty: expected one polynomial a line", { line: 1 });
  const first = listedNames(all[0].text);
  const variables = first && first.length > 1 && all.length > 1 ? first : undefined;
  if (variables)
    reading.notify(doubt("this line lists the variables, from the largest to the smallest", all[0].number));
  // A line that ends in an operator goes on below.
  const lines: Line[] = [];
  for (const line of all.slice(variables ? 1 : 0)) {
    const last = lines.at(-1);
    if (last && /[-+*=(]$/.test(last.text)) lines[lines.length - 1] = { ...last, text: `${last.text} ${line.text}` };
    else lines.push(line);
  }
  const polynomials = lines.flatMap((line) => [...separated([{ ...line, text: line.text.replace(/;$/, "") }])]);
  return readOverField(polynomials, { field, variables }, reading);
}

/** One polynomial or formula a line. Bosphorus's `.anf` is a dialect of this, and so is a first line of variables. */

import type { FieldSystem } from "../../fields/basis.js";
import type { System } from "../../solve/system.js";
import { at, InputError, quote } from "../../support/errors.js";
import { range } from "../../support/lists.js";
import { convention, doubt, type Notify } from "../../support/notes.js";
import { contentLines, type Reading } from "../text.js";
import { SystemBuilder } from "./builder.js";
import { separated, splitOutside } from "./commas.js";
import { readLinesOverField } from "./over-field.js";
import { checkVariableCount, DECLARATION, listedNames, VariableCollector } from "./variables.js";

/** Bosphorus's comments start with "c", which may also be a variable: `c + a` and `c or d` are not comments. */
const isComment = (text: string): boolean =>
  text[0] === "%" ||
  (text[0] === "c" && /^c([-=*#~_.])\1\1|^c:/.test(text)) ||
  (text[0] === "c" && /^c\s+(?![-+*^=&|]\s*[\p{L}\d(]|!=|&&|==|\|\||\*\*|[∧∨⊕≠·×]|(and|or|xor)\b)/u.test(text));

/** Without the end of a statement, and without the variable that Bosphorus may note after a comma. */
const withoutTrailer = (text: string): string =>
  text.endsWith(";") || text.includes(",") ? text.replace(/[,;]$|,\s*x(\d+|\(\d+\))$/, "") : text;

/** Two or more names. `x1, x5` could also be Bosphorus's polynomial x1 with a note, so it needs the others to use just those. */
function declaredNames(text: string): { names: string[]; number: number } | undefined {
  const [first] = contentLines(text, isComment);
  const names = first && listedNames(first.text.replace(/;$/, ""));
  if (!names || names.length < 2) return undefined;
  const couldBeNote = names.length === 2 && /^x\d+$/.test(names[1]);
  const others = couldBeNote ? text.replace(/^\s*[c#].*/gm, "").match(/x\d+/g) : [];
  return others?.some((name) => !names.includes(name)) || others?.length === 2
    ? undefined
    : { names, number: first.number };
}

export const hasDeclaredNames = (text: string): boolean => declaredNames(text) !== undefined;

/** Bosphorus takes X1 for x1. Only its comments show that a file is its own. */
function inSmallLetters(text: string, isBosphorus: boolean, notify: Notify): string {
  const isMixed = /\bX\(?\d/.test(text) && /\bx\(?\d/.test(text) && !/^c variable /m.test(text);
  if (
    !isMixed ||
    !(isBosphorus || [...contentLines(text)].some((line) => line.text[0] === "c" && isComment(line.text)))
  )
    return text;
  notify(convention("as in Bosphorus, X and x are the same letter"));
  return text.replace(/\bX(?=\(?\d)/g, "x");
}

/** Whether commas part the polynomials, so that one may go on over several lines. */
const isWrapped = (text: string): boolean =>
  text.includes(",") &&
  /[-+*] *\n|\n *\+/.test(text) &&
  [...contentLines(text, isComment)].some(
    (line) => /,$/.test(line.text) || splitOutside(withoutTrailer(line.text)).length > 1,
  );

export async function readPolynomials(
  given: string,
  reading: Reading,
  isBosphorus = false,
): Promise<System | FieldSystem> {
  const { notify, field } = reading;
  if (field) return readLinesOverField(given, field, reading);
  const text = inSmallLetters(given, isBosphorus, notify);
  if (text.trim() === "") throw new InputError("this input is empty: expected one polynomial a line", { line: 1 });
  const header = declaredNames(text);
  const variables = at({ line: header?.number }, () => new VariableCollector(header?.names));
  const builder = new SystemBuilder(variables, reading, text.length);
  if (!header && isWrapped(text)) return (await builder.addAll(separated(contentLines(text, isComment)))).build();
  const aliases = new Map<string, string>();
  const bareLines: number[] = [];
  let shown: string[] | undefined;
  /** The first line with a remark after a comma, and the first comment that starts with c. */
  let annotated: number | undefined;
  let comment: number | undefined;
  for (const { text: content, number } of contentLines(text)) {
    if (number === header?.number) continue;
    if (content === "c") bareLines.push(number);
    else if (!isComment(content)) {
      if (!isBosphorus && withoutTrailer(content).length < content.length - 1) annotated ??= number;
      for (const polynomial of splitOutside(withoutTrailer(content)))
        if (!builder.addExpanded(polynomial, number)) await builder.addFormula(polynomial, number);
    } else if (/^c\s+p\s+show\b/.test(content)) {
      shown = [...(shown ?? []), ...at({ line: number }, () => shownNames(content, variables))];
    } else {
      if (content[0] === "c") comment ??= number;
      const declaration = DECLARATION.exec(content);
      if (declaration) at({ line: number }, () => variables.indexOf(declaration[1]));
      if (declaration) aliases.set(declaration[1], declaration[2]);
    }
  }
  const isIndexed = variables.count > 0 && variables.names.every((name) => /^x(0|[1-9]\d*)$/.test(name));
  if (!isIndexed) for (const line of bareLines) builder.addExpanded("c", line);
  if (isIndexed && !header && (isBosphorus || variables.names.includes("x0"))) addUnusedIndices(variables, notify);
  if (header) notify(doubt("this line lists the variables, and each counts whether it occurs or not", header.number));
  if (annotated)
    notify(doubt("as in Bosphorus, the variable after the comma is a remark and no polynomial", annotated));
  if (comment && variables.names.includes("c"))
    notify(doubt("this line starts with c and a space, so it is read as a comment, although c is a variable", comment));
  return builder.build(aliases, shown);
}

function shownNames(line: string, variables: VariableCollector): string[] {
  return line
    .split(/\s+/)
    .slice(3)
    .filter((word) => word !== "END")
    .map((word) => {
      const [name] = listedNames(word) ?? [];
      if (!name) throw new InputError(`expected a variable or END in the projection, found ${quote(word)}`);
      variables.indexOf(name);
      return name;
    });
}

/** Bosphorus numbers its variables from 0, and counts every index up to the largest. */
function addUnusedIndices(variables: VariableCollector, notify: Notify): void {
  const used = variables.count;
  const count = variables.names.reduce((most, name) => Math.max(most, Number(name.slice(1)) + 1), 0);
  checkVariableCount(count);
  if (count === used) return;
  for (const index of range(count)) variables.indexOf(`x${index}`);
  notify(
    convention(`as in Bosphorus, x0 to x${count - 1} are all variables, though ${count - used} of them do not occur`),
  );
}

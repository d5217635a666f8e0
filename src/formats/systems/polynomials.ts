/** One polynomial or formula a line. Bosphorus's `.anf` is a dialect of this. */
import { termsForm } from "../../anf/form.js";
import { readMonomials } from "../../anf/parse.js";
import { Ring } from "../../anf/polynomial.js";
import { renameTerms, type Terms } from "../../anf/terms.js";
import { type System, systemOfForms } from "../../solve/system.js";
import { InputError, LimitError, located } from "../../support/errors.js";
import { range } from "../../support/lists.js";
import { type Line, linesOf, type Notify, withoutComment } from "../text.js";
import { type Formula, type FormulaReader, hasKeyword, loadFormulaReader } from "./formula.js";
import { checkVariableCount, DECLARATION, VariableCollector } from "./variables.js";

/** Expanded polynomials go to the fast reader, and its errors are the better ones for lines with nothing else in them. */
function isExpanded(text: string): boolean {
  if (hasKeyword(text)) return false;
  if (!/[^\w\s+*^-]|\*\*|\b\d+[a-z_]/i.test(text)) return true;
  // With the names out of the way: an operator of logic, a product without its sign, or a bracket that is no index.
  return !/[=&|!~¬∧∨⊕≠·×⋅−–]|\*\*|\d[x(]|\((?!\d+\))|(?<!x)\(/.test(text.replace(/[\p{L}_][\p{L}\p{N}_]*/gu, "x"));
}

export class PolynomialReader {
  private formulas?: FormulaReader;

  constructor(readonly variables: VariableCollector) {}

  /** The terms come in any order and may repeat: they are collected once the variables have been ranked. */
  async readFormula(text: string): Promise<Formula> {
    const sides = text.split("=");
    if (sides.length > 2 || !sides.every(isExpanded)) {
      this.formulas ??= await loadFormulaReader();
      return this.formulas(text, this.variables.indexOf);
    }
    const sum = sides.flatMap((side) => readMonomials(side, this.variables.indexOf));
    const isStatement = sides.length === 2;
    if (isStatement) sum.push([]);
    return { value: sum, isStatement };
  }

  /** A polynomial is equated to 0; an equation or a statement of logic is to be true. */
  async read({ text, number }: Line): Promise<Terms> {
    try {
      const { value, isStatement } = await this.readFormula(text);
      return isStatement ? [...value, []] : value;
    } catch (error) {
      throw located(error instanceof LimitError ? new InputError(error.message) : error, { line: number });
    }
  }
}

export function systemOfTerms(
  variables: VariableCollector,
  polynomials: readonly Terms[],
  aliases?: ReadonlyMap<string, string>,
): System {
  const { names, ranks } = variables.ranked();
  const forms = polynomials.map((terms) => termsForm(renameTerms(terms, ranks)));
  return systemOfForms(new Ring(names.map((name) => aliases?.get(name) ?? name)), forms);
}

/** Bosphorus's comments start with "c", which may also be a variable: `c + a` and `c or d` are not comments. */
const isComment = (text: string): boolean =>
  /^[c%]/.test(text) &&
  (/^c\s+(?![-+*^=&|]\s*[\p{L}\d(]|!=|&&|==|\|\||\*\*|[∧∨⊕≠·×]|(and|or|xor)\b)/u.test(text) || text.startsWith("%"));

export async function readPolynomials(text: string, notify: Notify, isBosphorus: boolean): Promise<System> {
  const reader = new PolynomialReader(new VariableCollector());
  const { variables } = reader;
  const aliases = new Map<string, string>();
  const polynomials: Terms[] = [];
  const bareLines: Line[] = [];
  for (const line of linesOf(text)) {
    const content = withoutComment(line.text).trim();
    const declaration = content.startsWith("c variable ") && DECLARATION.exec(content);
    if (declaration) {
      variables.indexOf(declaration[1]);
      aliases.set(declaration[1], declaration[2]);
    } else if (content.startsWith("c p show"))
      notify("the projection (c p show) is not applied: solutions are over all the variables");
    else if (content === "c") bareLines.push(line);
    // Bosphorus may note after a comma which variable a polynomial defines.
    else if (content && !isComment(content)) {
      polynomials.push(
        await reader.read({ text: content.replace(/[,;]$|,\s*x(\d+|\(\d+\))$/, ""), number: line.number }),
      );
    }
  }
  const isIndexed = variables.names.length > 0 && variables.names.every((name) => /^x(0|[1-9]\d*)$/.test(name));
  if (!isIndexed) for (const line of bareLines) polynomials.push(await reader.read(line));
  if (polynomials.length === 0 && text.trim() === "")
    throw new InputError("this input is empty: expected one polynomial a line", { line: 1 });
  if (isIndexed && (isBosphorus || variables.names.includes("x0"))) addUnusedIndices(variables, notify);
  return systemOfTerms(variables, polynomials, aliases);
}

/** Bosphorus numbers its variables from 0, and counts every index up to the largest. */
function addUnusedIndices(variables: VariableCollector, notify: Notify): void {
  const used = variables.names.length;
  const count = variables.names.reduce((most, name) => Math.max(most, Number(name.slice(1)) + 1), 0);
  checkVariableCount(count);
  for (const index of range(count)) variables.indexOf(`x${index}`);
  if (count > used)
    notify(`as in Bosphorus, x0 to x${count - 1} are all variables, though ${count - used} of them do not occur`);
}

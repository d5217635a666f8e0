/** DIMACS CNF, with CryptoMiniSat's xor lines and WDSat's products in them. A clause stays a product, however long. */

import { expand } from "../../anf/expansion.js";
import { type Form, notAll, sumIs, termsForm } from "../../anf/form.js";
import { type Linear, type Literal, literalOf, not, ONE } from "../../anf/literal.js";
import { Ring } from "../../anf/polynomial.js";
import { collect } from "../../anf/terms.js";
import { type System, systemOfForms } from "../../solve/system.js";
import { InputError, located, quote } from "../../support/errors.js";
import { LIMITS } from "../../support/limits.js";
import { range, sortedDistinct } from "../../support/lists.js";
import { doubt, type Note, omission } from "../../support/notes.js";
import { contentLines, type Reading } from "../text.js";
import { checkVariableCount } from "./variables.js";

export const isDimacs = (text: string): boolean => /^[ \t]*p[ \t]+[wp]?cnf\b/im.test(text);

/** Lines of signed numbers that end in 0, with a negative one, which no board has apart from -1 for a blank. */
export function isBareDimacs(lines: readonly string[]): boolean {
  const clauses = lines.filter((line) => !/^c(\s|$)/.test(line));
  return (
    clauses.every((line) => /^x? ?(-?[1-9]\d*\s+)+0$/.test(line)) &&
    clauses.some(
      (line) =>
        /-(?!1\s)\d|^x/.test(line) ||
        (line.includes("-") && /[3-8]/.test(line)) ||
        (line.split(/\s+/).length !== clauses[0].split(/\s+/).length && /-|[3-8]/.test(clauses.join(""))),
    )
  );
}

const [SPACE, MINUS] = [32, 45];

class DimacsReader {
  readonly forms: Form[] = [];
  header?: { variables: number; clauses: number; shown?: number };
  shown?: number[];
  largest = 0;
  /** By their text, so that each is said once. */
  readonly notes = new Map<string, Note>();
  /** The line being read, as products of literals. Only WDSat's have more than one factor. */
  private terms: Literal[][] = [];
  /** By literal: the factor that all its clauses share. */
  private readonly factors: (Linear | undefined)[] = [];
  private readonly scratch: Literal[] = [];
  private factorsDue = 0;
  private isXor = false;

  get isInsideClause(): boolean {
    return this.terms.length > 0;
  }

  read(line: string, number: number): void {
    if (!this.isInsideClause && !this.isXor && this.readPlainClause(line)) return;
    if (/^[cw#]/i.test(line)) this.readComment(line, number);
    else if (/^p/i.test(line)) this.readHeader(line);
    else if (/^[ae]\s/.test(line)) throw new InputError("this is QDIMACS, whose quantifiers we do not read");
    else {
      const startsXor = /^x/i.test(line) && !this.isInsideClause;
      this.isXor ||= startsXor;
      for (const token of line
        .slice(startsXor ? 1 : 0)
        .trim()
        .split(/\s+/))
        this.take(token);
    }
  }

  private readHeader(line: string): void {
    if (/^p\s+wcnf/i.test(line)) throw new InputError("clauses with weights are for MaxSAT, and are not read");
    // The model counting competition adds the number of variables in the projection.
    const [, variables, clauses, shown] = /^p\s+p?cnf\s+(\d+)\s+(\d+)(?:\s+(\d+))?$/i.exec(line) ?? [];
    if (!variables) throw new InputError(`expected "p cnf VARIABLES CLAUSES", found ${quote(line)}`);
    if (this.header || this.forms.length > 0) throw new InputError("the header must come once, before the clauses");
    this.header = { variables: Number(variables), clauses: Number(clauses), shown: shown ? Number(shown) : undefined };
    checkVariableCount(this.header.variables);
    if (this.largest > 0) this.literalOf(String(this.largest));
  }

  /** Model counters keep a projection, weights and other directions in comments. */
  private readComment(line: string, number: number): void {
    const leaveOut = (text: string): unknown => this.notes.has(text) || this.notes.set(text, omission(text, number));
    const projection = /^c\s+(?:p\s+show\b|ind(?=\s+[-\d]))(.*)$/i.exec(line)?.[1];
    if (projection !== undefined) {
      if (!/^(\s+\d+)+$/.test(projection)) throw new InputError("expected the projection's numbers, and then 0");
      const numbers = (projection.match(/\d+/g) ?? []).filter((word) => word !== "0");
      this.shown = [...(this.shown ?? []), ...numbers.map((word) => this.literalOf(word) >> 1)];
    } else if (/^(c\s+p\s+weight|(c\s+)?w\s+-?\d)/.test(line))
      leaveOut("the weights are left out: every solution counts 1");
    else if (/^c\s+must\s+(multiply|shift)\b/i.test(line))
      leaveOut(`${quote(line.slice(1).trim())} is left out: the count is that of these clauses alone`);
    else if (/^c\s+(p\s+\w+|max|min)(\s+-?\d+)+$/.test(line))
      leaveOut(`the lines that start with ${quote(line.replace(/(\s+-?\d+)+$/, ""))} are left out`);
    else if (/^w/i.test(line)) throw new InputError(`expected a clause, found ${quote(line)}`);
  }

  /** The usual line, one whole clause of known variables, without making a string for each number. */
  private readPlainClause(line: string): boolean {
    const { scratch } = this;
    const most = this.header?.variables ?? LIMITS.variables;
    let length = 0;
    for (let at = 0; ; at++) {
      const isNegated = line.charCodeAt(at) === MINUS;
      let variable = 0;
      for (at += Number(isNegated); at < line.length && line.charCodeAt(at) >= 48 && line.charCodeAt(at) <= 57; at++) {
        variable = 10 * variable + line.charCodeAt(at) - 48;
      }
      if (at === line.length && variable === 0 && line.endsWith(" 0")) break;
      if (variable === 0 || variable > most || at === line.length || line.charCodeAt(at) !== SPACE) return false;
      scratch[length++] = literalOf(variable - 1) + Number(!isNegated);
    }
    const factors = new Array<Linear>(length);
    const variables = new Array<number>(length);
    for (let i = 0; i < length; i++) {
      variables[i] = scratch[i] >> 1;
      this.largest = Math.max(this.largest, variables[i] + 1);
      while (this.factors.length <= scratch[i]) this.factors.push(undefined);
      this.factors[scratch[i]] ??= { variables: [variables[i]], constant: scratch[i] & 1 };
      factors[i] = this.factors[scratch[i]] as Linear;
    }
    this.forms.push({ kind: "product", variables: sortedDistinct(variables), factors });
    return true;
  }

  private take(token: string): void {
    if (this.factorsDue > 0) {
      this.terms[this.terms.length - 1].push(this.literalOf(token));
      this.factorsDue--;
    } else if (token === "0" || token === "-0") this.endClause();
    else if (this.isXor && /^t$/i.test(token)) this.terms.push([ONE]);
    else if (this.isXor && /^\.[1-9]\d*$/.test(token)) {
      this.terms.push([]);
      this.factorsDue = Number(token.slice(1));
    } else this.terms.push([this.literalOf(token)]);
  }

  private literalOf(token: string): Literal {
    const variable = Math.abs(Number(token));
    if (!/^-?\d+$/.test(token) || variable === 0)
      throw new InputError(`expected a variable's number, found ${quote(token)}`);
    if (this.header && variable > this.header.variables) {
      throw new InputError(`variable ${variable} is beyond the ${this.header.variables} declared`);
    }
    checkVariableCount(variable);
    this.largest = Math.max(this.largest, variable);
    return literalOf(variable - 1) ^ (token[0] === "-" ? 1 : 0);
  }

  private endClause(): void {
    const { terms } = this;
    if (!this.isXor) this.forms.push(notAll(terms.map(([literal]) => not(literal))));
    else if (terms.every(({ length }) => length === 1)) this.forms.push(sumIs(terms.flat(), 1));
    else this.forms.push(termsForm(collect([[], ...terms.flatMap((factors) => expand(notAll(factors)))])));
    this.terms = [];
    this.isXor = false;
  }
}

export function readDimacs(text: string, { notify, budget }: Reading): System {
  const reader = new DimacsReader();
  let line = 1;
  try {
    let hasEnded = false;
    for (const { text: content, number } of contentLines(text)) {
      // SATLIB's files end with "%" and a 0.
      hasEnded ||= content[0] === "%";
      if (hasEnded && /^[%c]|^0$/.test(content)) continue;
      if (hasEnded) {
        notify(omission('the clauses end at the "%" above, so the rest is left out', number));
        break;
      }
      line = number;
      budget.spend(100 + 20 * content.length);
      reader.read(content, number);
    }
  } catch (error) {
    throw located(error, { line });
  }
  const { header, forms, largest, shown } = reader;
  if (reader.isInsideClause)
    throw new InputError("the last clause does not end in 0: is the file cut short?", { line });
  if (!header && forms.length === 0) throw new InputError('expected a line "p cnf VARIABLES CLAUSES"', { line: 1 });
  for (const note of reader.notes.values()) notify(note);
  if (!header) notify(doubt(`there is no "p cnf" line, so the variables are taken to be 1 to ${largest}`));
  else if (forms.length !== header.clauses)
    notify(doubt(`the header promises ${header.clauses} clauses, but there are ${forms.length}`));
  const projected = new Set(shown).size;
  if (header?.shown !== undefined && header.shown !== projected)
    notify(doubt(`the header promises a projection on ${header.shown} variables, but "c p show" lists ${projected}`));
  return systemOfForms(new Ring(range(header?.variables ?? largest).map((i) => `x${i + 1}`)), forms, { shown });
}

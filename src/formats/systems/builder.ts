/** Gathers a file's polynomials. They wait in one flat array until the variables are ranked, and are built only once. */

import { complement, type Factored } from "../../anf/factored.js";
import { termsForm } from "../../anf/form.js";
import { literalOf } from "../../anf/literal.js";
import type { Monomial } from "../../anf/monomial.js";
import { TermScanner, type TermSink } from "../../anf/parse.js";
import { Ring } from "../../anf/polynomial.js";
import { collect } from "../../anf/terms.js";
import { renamedStatement, type Statement, type System, systemOfForms } from "../../solve/system.js";
import { allocate, type Budget, grown } from "../../support/budget.js";
import { InputError, located } from "../../support/errors.js";
import { sortedDistinct } from "../../support/lists.js";
import type { Line, Reading } from "../text.js";
import { Doubts } from "./doubts.js";
import { type Formula, type FormulaReader, loadFormulaReader } from "./formula.js";
import { hasKeyword, KEYWORDS } from "./spelling.js";
import type { VariableCollector } from "./variables.js";
import { writeStatement } from "./write.js";

/** In the flat array a term is its variables and then this; a polynomial is its terms and then that. */
const END_OF_TERM = -1;
const END_OF_POLYNOMIAL = -2;

/** The scanner's errors are the better ones for lines with nothing but names, numbers and its own operators. */
function looksExpanded(text: string): boolean {
  if (hasKeyword(text) || text.split("=", 3).length > 2) return false;
  // With the names out of the way: an operator of logic, a product without its sign, or a bracket that is no index.
  return !/[&|!~¬∧∨⊕≠·×⋅−–$\\>→↔⇒⇔⟶⟷⟹⟺]|\*\*|\^\s*[x(]|\d[./]\d|\/\d|\d[x(]|\((?!\d+\))|(?<!x)\(/.test(
    text.replace(/[\p{L}_][\p{L}\p{N}_]*/gu, "x"),
  );
}

export class SystemBuilder implements TermSink {
  private readonly scanner = new TermScanner(this);
  private flat: Int32Array;
  private length = 0;
  private termStart = 0;
  /** The formulas, by their place in the system. They have no terms in `flat`. */
  private readonly closed = new Map<number, Factored>();
  private formulas?: FormulaReader;
  private readonly budget: Budget;
  readonly doubts: Doubts;
  count = 0;

  constructor(
    readonly variables: VariableCollector,
    { budget, notify }: Reading,
    /** The length of the text, where that is known to be large. Room that is never written costs nothing. */
    characters = 0,
  ) {
    this.budget = budget;
    this.doubts = new Doubts(notify, variables.isDeclared);
    this.flat = allocate(1024 + characters);
  }

  variableAt(text: string, start: number, end: number): number {
    return this.variables.indexAt(text, start, end);
  }

  factor(variable: number): void {
    this.push(variable);
  }

  endTerm(isZero: boolean): void {
    if (isZero) this.length = this.termStart;
    else this.push(END_OF_TERM);
    this.termStart = this.length;
    this.budget.spend(50);
  }

  endPolynomial(): void {
    this.push(END_OF_POLYNOMIAL);
    this.termStart = this.length;
    this.count++;
  }

  private push(word: number): void {
    if (this.length === this.flat.length) this.flat = grown(this.flat, 2 * this.length);
    this.flat[this.length++] = word;
  }

  /** Adds a polynomial, or an equation between two. False if the text is a formula instead, for `addFormula`. */
  addExpanded(text: string, line?: number): boolean {
    this.doubts.look(text, line, this.count);
    const start = this.length;
    const known = this.variables.count;
    try {
      const equals = text.indexOf("=");
      this.scanner.scan(equals < 0 ? text : text.slice(0, equals));
      if (equals >= 0) this.scanner.scan(" ".repeat(equals + 1) + text.slice(equals + 1));
      const isLogic =
        this.variables.count > known &&
        this.variables.names.slice(known).some((name) => name.length <= 5 && KEYWORDS.has(name.toLowerCase()));
      if (!isLogic) {
        this.endPolynomial();
        return true;
      }
    } catch (error) {
      if (!(error instanceof InputError) || (looksExpanded(text) && !text.includes("==")))
        throw located(error, { line });
    }
    this.length = start;
    this.termStart = start;
    this.variables.forgetFrom(known);
    return false;
  }

  async readFormula(text: string): Promise<Formula> {
    this.formulas ??= await loadFormulaReader();
    this.budget.spend(1000 + 100 * text.length);
    return this.formulas(text, this.variables.indexOf);
  }

  addFactored(polynomial: Factored): void {
    this.closed.set(this.count, polynomial);
    this.endPolynomial();
  }

  /** A polynomial is equated to 0; an equation or a statement of logic is to be true. */
  async addFormula(text: string, line: number): Promise<void> {
    try {
      const { value, isStatement } = await this.readFormula(text);
      this.addFactored(isStatement ? complement(value) : value);
    } catch (error) {
      throw located(error, { line });
    }
  }

  /** Each of the texts, with its line, whether it is expanded or not. */
  async addAll(lines: Iterable<Line>): Promise<this> {
    for (const { text, number } of lines) if (!this.addExpanded(text, number)) await this.addFormula(text, number);
    return this;
  }

  /** `shown` names the variables of a projection. */
  build(aliases?: ReadonlyMap<string, string>, shown?: readonly string[]): System {
    const { flat, budget } = this;
    const { names, ranks } = this.variables.ranked();
    const images = ranks.map(literalOf);
    // Variables recur, and in a dense system so do their pairs. One array serves each.
    const stride = names.length ** 2 <= this.length ? names.length : 0;
    const shared: Monomial[] = new Array(names.length * (stride || 1));
    const one: Monomial = [];
    const forms: Statement[] = [];
    let terms: Monomial[] = [];
    for (let start = 0, end = 0; end < this.length; end++) {
      if (flat[end] >= 0) continue;
      if (flat[end] === END_OF_POLYNOMIAL) {
        const closed = terms.length === 0 && this.closed.get(forms.length);
        budget.spend(100 + 100 * terms.length);
        forms.push(closed ? renamedStatement({ formula: closed }, images) : termsForm(collect(terms).slice()));
        terms = [];
      } else if (end === start) terms.push(one);
      else {
        const slot = end - start > (stride ? 2 : 1) ? -1 : ranks[flat[start]] * stride + ranks[flat[end - 1]];
        let monomial = slot < 0 ? undefined : shared[slot];
        if (!monomial) {
          const factors = new Array<number>(end - start);
          for (let i = start; i < end; i++) factors[i - start] = ranks[flat[i]];
          monomial = sortedDistinct(factors);
          if (slot >= 0) shared[slot] = monomial;
        }
        terms.push(monomial);
      }
      start = end + 1;
    }
    this.doubts.finish(names, (index) => writeStatement(forms[index], names));
    const ring = new Ring(aliases?.size ? names.map((name) => aliases.get(name) ?? name) : names);
    return systemOfForms(ring, forms, { shown: shown?.map((name) => ranks[this.variables.indexOf(name)]) });
  }
}

/** What `system` shows: the rules by family, their sizes, and what the linear basis does to them. */

import { expand } from "../anf/expansion.js";
import { type Form, substitute } from "../anf/form.js";
import { sizeOf } from "../anf/size.js";
import { checkExpansion, printTerms, termsOfLinear } from "../anf/terms.js";
import { LinearBasis } from "../groebner/simplify/gaussian-elimination.js";
import { clueSubstitution, type Ideal, idealOf, missingCutsWarning, type PuzzleIdeal } from "../puzzles/ideal.js";
import type { Encoding } from "../puzzles/model.js";
import type { Puzzle } from "../puzzles/puzzle.js";
import { rulesOf } from "../puzzles/wording.js";
import { longMembers } from "../solve/local/knowledge.js";
import { LocalSolver } from "../solve/local/local.js";
import { newCounts, type Rule, ruleName, withForm } from "../solve/problem.js";
import type { System } from "../solve/system.js";
import { Budget, type BudgetOptions } from "../support/budget.js";
import { InputError, quote } from "../support/errors.js";
import { groupBy } from "../support/lists.js";
import { Notation } from "./notation.js";

export interface InspectOptions extends BudgetOptions {
  readonly encoding?: Encoding;
  /** Lists the polynomials as well as summing them up. */
  readonly list?: boolean;
  /** Writes closed forms out as terms. */
  readonly expand?: boolean;
  /** Lists the polynomials as they are before the clues are substituted. */
  readonly raw?: boolean;
  /** Also gives what the linear basis eliminates. */
  readonly eliminated?: boolean;
  /** Selects the rules whose name contains this text. */
  readonly rule?: string;
  /** Select the rules that touch this row, column or, with both, cell. They count from 1. */
  readonly row?: number;
  readonly column?: number;
}

export interface Totals {
  /** Those that are not zero. */
  readonly polynomials: number;
  readonly degree: number;
  readonly terms: bigint;
}

export interface Inspection {
  readonly title: string;
  /** The rules in words, if the kind states them in one piece of text. */
  readonly rules?: string;
  readonly variables: readonly string[];
  readonly legend: Readonly<Record<string, string>>;
  readonly families: readonly {
    readonly family: string;
    readonly before: Totals;
    readonly after: Totals;
    readonly example: string;
  }[];
  /** Set if some rules are cuts, which are not among the families. */
  readonly warning?: string;
  readonly polynomials?: readonly { readonly family: string; readonly place: string; readonly polynomial: string }[];
  /** Each eliminated variable, and the linear polynomial that it equals. */
  readonly eliminated?: readonly { readonly variable: string; readonly equals: string }[];
}

const MAX_EXAMPLE_TERMS = 16;

function totalsOf(forms: readonly Form[], budget: Budget): Totals {
  const sizes = forms
    .map((form) => {
      budget.spend(200 * form.variables.length);
      return sizeOf(form);
    })
    .filter(({ terms }) => terms > 0n);
  return {
    polynomials: sizes.length,
    degree: sizes.reduce((most, { degree }) => Math.max(most, degree), 0),
    terms: sizes.reduce((total, { terms }) => total + terms, 0n),
  };
}

export function inspect(input: Puzzle | System, options: InspectOptions = {}): Inspection {
  const budget = new Budget(options);
  const ideal = idealOf(input, { encoding: options.encoding, budget });
  const { names, board } = ideal;
  const images = clueSubstitution(ideal)?.images;
  const afterClues = (form: Form): Form => (images ? substitute(form, images) : form);
  const rules = selectRules(ideal, options);
  const brief = new Notation(names, MAX_EXAMPLE_TERMS);
  const families = [...groupBy(rules, (rule) => rule.family.name)].map(([family, members]) => {
    const forms = members.map(({ form }) => form);
    const example = members
      .slice(0, 500)
      .reduce((a, b) => (b.form.variables.length > a.form.variables.length && a.form.variables.length < 8 ? b : a));
    return {
      family,
      before: totalsOf(forms, budget),
      after: totalsOf(forms.map(afterClues), budget),
      example: `${ruleName(example)}: ${brief.form(example.form).text}`,
    };
  });
  // A clue's own polynomial would vanish under the substitution, so it is listed as it stands.
  const shown = (rule: Rule): Rule =>
    options.raw || rule.family.isSubstituted ? rule : withForm(rule, afterClues(rule.form));
  return {
    title: ideal.title,
    ...(typeof ideal.board?.puzzle.kind.rules === "string" && { rules: rulesOf(ideal.board.puzzle).join(" ") }),
    variables: names,
    legend: Object.fromEntries(board?.model.legend ?? []),
    families,
    warning: missingCutsWarning(ideal),
    polynomials: options.list ? listRules(rules.map(shown), names, budget, options.expand) : undefined,
    eliminated: options.eliminated ? eliminatedVariables(ideal, budget) : undefined,
  };
}

function listRules(
  all: readonly Rule[],
  names: readonly string[],
  budget: Budget,
  expanded = false,
): Inspection["polynomials"] {
  const rules = all.filter(({ form }) => sizeOf(form).terms > 0n);
  if (expanded)
    checkExpansion(
      totalsOf(
        rules.map(({ form }) => form),
        budget,
      ).terms,
      "Select fewer rules, or leave out --expand",
    );
  const notation = new Notation(names);
  return rules.map(({ family, place, form }) => ({
    family: family.name,
    place,
    polynomial: (expanded ? notation.terms(expand(form)) : notation.form(form)).text,
  }));
}

function selectRules({ problem, board }: Ideal, { rule, row, column }: InspectOptions): readonly Rule[] {
  let { rules } = problem;
  if (rule !== undefined) {
    rules = rules.filter((candidate) => ruleName(candidate).toLowerCase().includes(rule.toLowerCase()));
    const families = [...new Set(problem.rules.map(({ family }) => family.name))].join("; ");
    if (rules.length === 0)
      throw new InputError(`no rule's name contains ${quote(rule)}. The families are: ${families}`);
  }
  if (row === undefined && column === undefined) return rules;
  if (!board) throw new InputError("only a puzzle's rules can be selected by cell, row or column");
  const isSelected = cellTest(board, row, column);
  return rules.filter(({ form }) => form.variables.some((v) => board.model.variables[v].cells.some(isSelected)));
}

function cellTest({ puzzle: { grid } }: PuzzleIdeal, row?: number, column?: number): (cell: number) => boolean {
  if (grid.at((row ?? 1) - 1, (column ?? 1) - 1) < 0) {
    throw new InputError(`the board has rows 1 to ${grid.rows} and columns 1 to ${grid.columns}`);
  }
  return (cell) =>
    (row ?? grid.row(cell) + 1) === grid.row(cell) + 1 && (column ?? grid.column(cell) + 1) === grid.column(cell) + 1;
}

/** The linear members of single rules, substituted until there are no more, and the longer ones in echelon form. */
function eliminatedVariables({ problem, names }: Ideal, budget: Budget): Inspection["eliminated"] {
  const local = new LocalSolver(problem, { budget, counts: newCounts(), maxWindow: 0 });
  if (!local.run()) return [{ variable: "1", equals: "0" }];
  const { substitution } = local.simplifier;
  const solved = (variable: number, variables: readonly number[], constant: number) => ({
    variable: names[variable],
    equals: printTerms(termsOfLinear({ variables, constant }), names),
  });
  const short = Array.from(substitution.images).flatMap((image, v) =>
    substitution.isFree(v) ? [] : [solved(v, image < 0 ? [] : [image >> 1], image & 1)],
  );
  const long = new LinearBasis(
    longMembers(local.simplifier).map(({ member }) => member),
    budget,
  ).rows;
  return [...short, ...long.map(({ variables, constant }) => solved(variables[0], variables.slice(1), constant))];
}

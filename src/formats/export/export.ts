import { countedLiterals, expand, generatorsOf } from "../../anf/expansion.js";
import type { Form } from "../../anf/form.js";
import { ORDERS, type Order } from "../../anf/monomial.js";
import { sizeOf } from "../../anf/size.js";
import { checkExpansion, type Terms } from "../../anf/terms.js";
import { GATES, type Ideal, idealOf, missingCutsWarning, partsOf, rulesAfterClues } from "../../puzzles/ideal.js";
import { ENCODINGS, type Encoding } from "../../puzzles/model.js";
import type { Puzzle } from "../../puzzles/puzzle.js";
import type { Rule } from "../../solve/problem.js";
import { System } from "../../solve/system.js";
import { Budget, type BudgetOptions } from "../../support/budget.js";
import { EXPORT_FORMATS, type ExportFormat } from "../../support/choices.js";
import { InputError, oneOf } from "../../support/errors.js";
import { groupBy, sum } from "../../support/lists.js";
import { escapeLatex, LATEX_CLOSING, LATEX_OPENING, Notation } from "../notation.js";
import { CLAUSE_ENCODINGS, type ClauseEncoding, cnfOf, defaultClauseEncoding } from "./dimacs.js";
import { dlxLines, exactCoverOf } from "./dlx.js";
import { anf, commentLines, macaulay2, magma, msolve, sage, singular } from "./scripts.js";

export interface ExportOptions extends BudgetOptions {
  /** For the scripts; deglex by default. */
  readonly order?: Order;
  /** For loops `cuts`, `counting` or `trees`. For DIMACS also `plain`, `tseytin` or `general`. */
  readonly encoding?: Encoding | ClauseEncoding;
  /** Leaves the clues as polynomials of their own, without substituting them into the rules. */
  readonly raw?: boolean;
  /** Told, among other things, when the export lacks the cuts. */
  readonly onNote?: (note: string) => void;
}

const SCRIPTS = { anf, sage, singular, macaulay2, magma, msolve };

/** The input's polynomials as a file for another program. */
export function exportSystem(input: Puzzle | System, format: ExportFormat, options: ExportOptions = {}): string {
  oneOf("export format", format, EXPORT_FORMATS);
  const { onNote = () => {}, encoding = defaultEncoding(input, format) } = options;
  oneOf("encoding", encoding, [...ENCODINGS, ...CLAUSE_ENCODINGS]);
  const forClauses = CLAUSE_ENCODINGS.find((name) => name === encoding);
  if ((forClauses && format !== "dimacs") || (format === "dlx" && encoding !== "cuts")) {
    throw new InputError(`the encoding ${encoding} does not apply to ${format}`);
  }
  const budget = new Budget(options);
  const ideal = idealOf(
    input,
    { budget, encoding: forClauses ? "cuts" : (encoding as Encoding) },
    format === "dimacs" ? GATES.unseen : GATES.never,
  );
  const warning =
    format === "dlx" && ideal.problem.findCut
      ? "The cuts for one loop are missing: a cover may form several loops."
      : missingCutsWarning(ideal);
  const legend = [...(ideal.board?.model.legend ?? [])].map(([pattern, meaning]) => `${pattern}: ${meaning}`);
  const comments = [`System: ${ideal.title}`, ...(warning ? [warning] : []), ...(format === "dlx" ? [] : legend)];

  const { shown } = ideal.problem;
  if (shown && format !== "dimacs" && format !== "anf")
    onNote(
      `${format} has no projection, so its solutions are those in all the variables. --to dimacs and --to anf keep it`,
    );

  const linesOf = (): string[] => {
    if (format === "dlx") return [...commentLines("|", comments), ...dlxLines(exactCoverOf(ideal))];
    if (format === "dimacs") return dimacs(ideal, forClauses ?? defaultClauseEncoding(ideal), comments, budget);
    const rules = options.raw ? ideal.problem.rules : rulesAfterClues(ideal);
    if (format === "latex") return latex(ideal, rules, comments);
    const order = oneOf("order", options.order ?? "deglex", ORDERS);
    const polynomials = expandRules(rules, budget).map(({ terms }) => terms);
    return SCRIPTS[format]({ names: ideal.names, polynomials, order, comments, shown }, onNote);
  };
  const text = `${linesOf().join("\n")}\n`;
  if (warning) onNote(warning);
  return text;
}

/** A SAT solver cannot ask for cuts, so it gets the smaller of the complete encodings. */
const defaultEncoding = (input: Puzzle | System, format: ExportFormat): Encoding =>
  format === "dimacs" && !(input instanceof System) && partsOf(input).lines ? "trees" : "cuts";

function dimacs(ideal: Ideal, encoding: ClauseEncoding, comments: readonly string[], budget: Budget): string[] {
  const clauses = cnfOf(ideal, encoding, budget).toLines();
  const map = ideal.names
    .slice(0, ideal.names.length - (ideal.gates ?? 0))
    .map((name, i) => `c variable ${i + 1} = ${name}`);
  const { shown } = ideal.problem;
  const projection = shown ? [["c p show", ...shown.map((v) => v + 1), 0].join(" ")] : [];
  return commentLines("c", [
    ...comments,
    `Clause encoding: ${encoding}. Variables past ${map.length} are auxiliary.`,
  ]).concat(map, clauses.slice(0, 1), projection, clauses.slice(1));
}

function latex({ names }: Ideal, rules: Ideal["problem"]["rules"], [title, ...notes]: readonly string[]): string[] {
  const notation = new Notation(names);
  const sections = [...groupBy(rules, (rule) => rule.family.name)].flatMap(([family, members]) => [
    `\\subsection*{${escapeLatex(family)}}`,
    // A break after each "+" keeps the lines within TeX's buffer.
    ...members.map(
      ({ place, form }) =>
        `${place && `${escapeLatex(place)}: `}$${notation.form(form).latex.replace(/(.{200,}?\+) /g, "$1\n")} = 0$\\par`,
    ),
  ]);
  return [
    LATEX_OPENING,
    `\\section*{${escapeLatex(title)}}`,
    ...notes.map((note) => `${escapeLatex(note)}\\par`),
    ...sections,
    LATEX_CLOSING,
  ];
}

/** Up to here a counting rule is the one polynomial of Lucas's theorem; beyond, its smaller generators. */
const MAX_LUCAS_VARIABLES = 12;

const usesGenerators = (form: Form): boolean =>
  form.kind === "count" && form.variables.length > (countedLiterals(form).max <= 1 ? 4 : MAX_LUCAS_VARIABLES);

const EXPANSION_WAY_OUT = "Export it with --to dimacs or --json, which keep the closed forms small";

/** The rules written out, or a `LimitError` before any of that work if they are too large. */
export function expandRules(rules: readonly Rule[], budget?: Budget): { rule: Rule; terms: Terms }[] {
  const size = (form: Form): bigint =>
    usesGenerators(form)
      ? BigInt(Math.min(1e300, sum(generatorsOf(form).map(({ cost }) => cost))))
      : sizeOf(form).terms;
  checkExpansion(
    rules.reduce((total, { form }) => total + size(form), 0n),
    EXPANSION_WAY_OUT,
  );
  return rules.flatMap((rule) => {
    const polynomials = usesGenerators(rule.form)
      ? generatorsOf(rule.form).flatMap((generator) => generator.expand())
      : [expand(rule.form)];
    for (const terms of polynomials) budget?.spend(100 * terms.length);
    return polynomials.filter((terms) => terms.length > 0).map((terms) => ({ rule, terms }));
  });
}

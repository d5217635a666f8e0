import { ORDERS, type Order } from "../../anf/monomial.js";
import { ENCODINGS, type Encoding } from "../../puzzles/model.js";
import type { Puzzle } from "../../puzzles/puzzle.js";
import { hasLoop } from "../../puzzles/puzzle-ideal.js";
import { System } from "../../solve/system.js";
import type { BudgetOptions } from "../../support/budget.js";
import { Budget } from "../../support/budget.js";
import { EXPORT_FORMATS, type ExportFormat } from "../../support/choices.js";
import { InputError, oneOf } from "../../support/errors.js";
import { groupBy } from "../../support/lists.js";
import { type Ideal, idealOf, missingCutsWarning, rulesAfterClues } from "../ideal.js";
import { escapeLatex, LATEX_CLOSING, LATEX_OPENING, Notation } from "../notation.js";
import type { Notify } from "../text.js";
import { CLAUSE_ENCODINGS, type ClauseEncoding, cnfOf, defaultClauseEncoding } from "./dimacs.js";
import { dlxLines, exactCoverOf } from "./dlx.js";
import { expandRules } from "./polynomials.js";
import { anf, commentLines, macaulay2, magma, msolve, sage, singular } from "./scripts.js";

export interface ExportOptions extends BudgetOptions {
  /** For the scripts; deglex by default. */
  readonly order?: Order;
  /** For loops `cuts`, `counting` or `trees`. For DIMACS also `plain`, `tseytin` or `general`. */
  readonly encoding?: Encoding | ClauseEncoding;
  /** Leaves the clues as polynomials of their own, without substituting them into the rules. */
  readonly raw?: boolean;
  /** Told, among other things, when the export lacks the cuts. */
  readonly onNote?: Notify;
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
  const ideal = idealOf(input, { budget, encoding: forClauses ? "cuts" : (encoding as Encoding) });
  const warning =
    format === "dlx" && ideal.problem.findCut
      ? "The cuts for one loop are missing: a cover may form several loops."
      : missingCutsWarning(ideal);
  const legend = [...(ideal.board?.model.legend ?? [])].map(([pattern, meaning]) => `${pattern}: ${meaning}`);
  const comments = [`System: ${ideal.title}`, ...(warning ? [warning] : []), ...(format === "dlx" ? [] : legend)];

  const linesOf = (): string[] => {
    if (format === "dlx") return [...commentLines("|", comments), ...dlxLines(exactCoverOf(ideal))];
    if (format === "dimacs") return dimacs(ideal, forClauses ?? defaultClauseEncoding(ideal), comments, budget);
    const rules = options.raw ? ideal.problem.rules : rulesAfterClues(ideal);
    if (format === "latex") return latex(ideal, rules, comments);
    const order = oneOf("order", options.order ?? "deglex", ORDERS);
    const polynomials = expandRules(rules, budget).map(({ terms }) => terms);
    return SCRIPTS[format]({ names: ideal.names, polynomials, order, comments }, onNote);
  };
  const text = `${linesOf().join("\n")}\n`;
  if (warning) onNote(warning);
  return text;
}

/** A SAT solver cannot ask for cuts, so it gets the smaller of the complete encodings. */
const defaultEncoding = (input: Puzzle | System, format: ExportFormat): Encoding =>
  format === "dimacs" && !(input instanceof System) && hasLoop(input) ? "trees" : "cuts";

function dimacs(ideal: Ideal, encoding: ClauseEncoding, comments: readonly string[], budget: Budget): string[] {
  const clauses = cnfOf(ideal, encoding, budget).toLines();
  const map = ideal.names.map((name, i) => `c variable ${i + 1} = ${name}`);
  return commentLines("c", [
    ...comments,
    `Clause encoding: ${encoding}. Variables past ${map.length} are auxiliary.`,
  ]).concat(map, clauses);
}

function latex({ names }: Ideal, rules: Ideal["problem"]["rules"], [title, ...notes]: readonly string[]): string[] {
  const notation = new Notation(names);
  const sections = [...groupBy(rules, (rule) => rule.family)].flatMap(([family, members]) => [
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

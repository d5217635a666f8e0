/** One deduction of the local method, told from the solver's own record of it. */

import { expand } from "../anf/expansion.js";
import { type Form, notAll, tabulate } from "../anf/form.js";
import type { Linear } from "../anf/literal.js";
import { Ring } from "../anf/polynomial.js";
import { renameTerms, termsOfLinear, variablesOfTerms } from "../anf/terms.js";
import { Notation } from "../formats/notation.js";
import type { PuzzleIdeal } from "../puzzles/ideal.js";
import type { Deduction, UsedRule } from "../solve/events.js";
import { shapeGenerators } from "../solve/local/generators.js";
import { ruleName } from "../solve/problem.js";
import { plural } from "../support/limits.js";
import { type Detail, type Emit, type Inline, joined, type Passage, type Sentence } from "./passage.js";
import { plainSentence } from "./plain.js";
import { placeTitle } from "./reason.js";
import { elementName, listed, MAX_SHOWN_TERMS, TIMES } from "./run.js";
import { explainRun, type RunOptions } from "./system.js";

/** A count in more variables gives its values from its closed form, and its whole basis would be very large. */
const MAX_SHOWN_RULE = 12;
const MAX_SHOWN_ELEMENTS = 12;
const MAX_SUMMANDS = 20;

export function ruleLines(notation: Notation, rules: readonly UsedRule[]): Sentence[] {
  const origin = ({ cut }: UsedRule): Sentence => (cut ? ["the cut ", notation.form(notAll(cut)), " is now "] : []);
  return listed(rules.map((rule) => [`${ruleName(rule)}: `, ...origin(rule), notation.form(rule.form)]));
}

interface Telling {
  /** The values that it gave. */
  readonly settled: readonly (readonly [number, number])[];
  readonly detail: Detail;
  /** Leaves out no line of the run. */
  readonly isWhole?: boolean;
}

/** Its title is just the place, as in ": r1c3". */
export function deductionPassage(
  ideal: PuzzleIdeal,
  deduction: Deduction,
  { settled, detail, isWhole }: Telling,
): Passage {
  const { type, rules, members, degree, window } = deduction;
  const notation = new Notation(ideal.names, MAX_SHOWN_TERMS);
  const cells = ideal.cellsOf(members.flatMap((member) => member.variables));
  const lines: Sentence[] = [[`${plainSentence(ideal, deduction, settled)}.`]];
  if (window)
    lines.push([
      `A window of ${plural(window.length, "variable")} found it, and these rules alone give it in degree ${degree}.`,
    ]);
  if (detail !== "summary") {
    lines.push([type === "linear" ? "Linear members of these rules, added up:" : "With what is known substituted:"]);
    lines.push(...ruleLines(notation, rules));
  }
  if (detail === "full" && type === "rule") lines.push(...basisLines(notation, rules[0].form));
  if (detail === "full" && window) {
    const run = runLines(notation, deduction);
    lines.push(["The rows of the run that lead to it:"]);
    for (const line of isWhole ? run : listed(run)) lines.push(line);
  }
  lines.push(...members.map((member) => conclusion(notation, member)));
  const title = cells.length > 0 ? `: ${placeTitle(ideal.puzzle.grid, cells)}` : "";
  return { title, lines, cells, degree, window: window && ideal.cellsOf(window) };
}

function basisLines(notation: Notation, form: Form): Sentence[] {
  if (form.variables.length > MAX_SHOWN_RULE) return [];
  const { shape, variables } = tabulate(form);
  const basis = shapeGenerators(shape, shape.arity).polynomials;
  const shown = basis.slice(0, MAX_SHOWN_ELEMENTS).map((g) => notation.terms(renameTerms(g, variables)));
  return [["Gröbner basis: ", ...joined(shown), basis.length > shown.length ? `, … (${basis.length} elements)` : ""]];
}

function runLines(notation: Notation, { rules, lines = [] }: Deduction): Sentence[] {
  return lines.map(({ terms, input, sum }, i) => {
    const value = [" = ", notation.terms(terms)];
    if (input >= 0) return [elementName(i), ...value, `, from ${ruleName(rules[input])}`];
    const summands = sum
      .slice(0, MAX_SUMMANDS)
      .flatMap(({ line, multiplier }, k) => [
        k > 0 ? " + " : " = ",
        ...(multiplier.length > 0 ? [notation.terms([multiplier]), TIMES] : []),
        elementName(line),
      ]);
    return [elementName(i), ...summands, sum.length > MAX_SUMMANDS ? " + …" : "", ...value];
  });
}

function conclusion(notation: Notation, member: Linear): Sentence {
  const [x, y] = member.variables.map((v) => notation.terms([[v]]));
  if (!x) return ["The ideal holds 1, so there is no solution."];
  const opening = ["The ideal holds ", notation.terms(termsOfLinear(member)), ", so "];
  if (!y) return [...opening, x, ` = ${member.constant}.`];
  return [...opening, x, " and ", y, member.constant ? " differ." : " are equal."];
}

/** The generators that the deduction used, through the general engine with the same bound, pair by pair. */
export function replay(ideal: PuzzleIdeal, { rules, lines, degree }: Deduction, options: RunOptions, emit: Emit): void {
  if (!lines && rules.some(({ form }) => form.kind === "count" && form.variables.length > MAX_SHOWN_RULE)) {
    const reason = "The count leaves no room for other values, so they are read off its closed form.";
    emit({ title: "No run is needed", lines: [[reason]] });
    return;
  }
  const inputs =
    lines?.filter(({ input }) => input >= 0).map(({ terms }) => terms) ?? rules.map(({ form }) => expand(form));
  const variables = variablesOfTerms(inputs.flat());
  const slots: number[] = [];
  for (const [slot, variable] of variables.entries()) slots[variable] = slot;
  const ring = new Ring(
    variables.map((v) => ideal.names[v]),
    options.order ?? "degrevlex",
  );
  const onBoard = (item: Inline): Inline =>
    typeof item === "string" ? item : { ...item, variables: item.variables.map((v) => variables[v]) };
  explainRun(
    ring,
    inputs.map((terms) => ring.fromTerms(renameTerms(terms, slots))),
    options,
    (passage) => emit({ ...passage, lines: passage.lines.map((line) => line.map(onBoard)) }),
    lines && ring.order !== "lex" ? degree : undefined,
  );
}

/** The checker of a kind that has none: its own rules. */

import { evaluate, type Form, substitute, sumIs, vanishes } from "../anf/form.js";
import { type Literal, literalOf, not, variableOf } from "../anf/literal.js";
import { linearMembers } from "../groebner/simplify/linear-members.js";
import { Simplifier } from "../groebner/simplify/simplifier.js";
import { Backbone } from "../solve/cdcl/backbone.js";
import { fewestRules } from "../solve/cdcl/fewest-rules.js";
import { type CutFinder, newCounts, type Rule, ruleName, unnamedRule, withForm } from "../solve/problem.js";
import { Budget } from "../support/budget.js";
import { groupBy, range } from "../support/lists.js";
import { PuzzleIdeal } from "./ideal.js";
import { type Entered, listingOf, WHY_UNSURE } from "./listing.js";
import { type Puzzle, type PuzzleKind, UNDECIDED, type Violation } from "./puzzle.js";
import { listing, quotedRule } from "./wording.js";

const violationOf = (
  ideal: PuzzleIdeal,
  name: Pick<Rule, "family" | "place">,
  variables: readonly number[],
): Violation => ({
  message: `${quotedRule(name)} is broken`,
  cells: ideal.cellsOf(variables),
});

/** The rules and cuts that these values break. */
export function* brokenRules(ideal: PuzzleIdeal, values: Uint8Array): Generator<Violation> {
  for (const rule of ideal.problem.rules)
    if (evaluate(rule.form, values)) yield violationOf(ideal, rule, rule.form.variables);
  yield* brokenCut(ideal, values);
}

function* brokenCut(ideal: PuzzleIdeal, values: Uint8Array): Generator<Violation> {
  const cut = ideal.problem.findCut?.(values, range(values.length), { isThorough: true });
  if (cut)
    yield violationOf(
      ideal,
      { family: cut.family, place: "" },
      cut.literals.filter((each) => each >= 0).map(variableOf),
    );
}

/** The verdict on a kind that does not declare its answer. */
function* judgeBySolutions(ideal: PuzzleIdeal, entries: readonly Entered[]): Generator<Violation> {
  const { grid } = ideal.puzzle;
  const known = listingOf(ideal);
  if (entries.length === 0 || known.witness(entries)) return;
  if (!known.isComplete) return yield { message: `cannot tell: ${WHY_UNSURE}`, cells: [], isUnsure: true };
  if (known.solutions.length === 0) return yield { message: "the rules allow no answer at all", cells: [] };
  const wrong = entries.filter((entry) => !known.witness([entry]));
  for (const [cell, token] of wrong)
    yield { message: `the rules allow no solution with ${token} at ${grid.name(cell)}`, cells: [cell] };
  if (wrong.length === 0) yield { message: "the rules allow no solution with all of these entries", cells: [] };
}

/** The rules that are broken where these literals are 1. A rule with open variables is broken if no values of them keep it. */
export function* judgeLiterals(
  ideal: PuzzleIdeal,
  literals: readonly Literal[],
  isWhole: boolean,
): Generator<Violation> {
  const { problem, answer } = ideal;
  const { variableCount } = problem;
  const settings = { budget: new Budget(), counts: newCounts(), maxWindow: 0 };
  const entries = literals.map((literal) => sumIs([literal], 1));
  const simplified = (forms: readonly Form[]): Simplifier | undefined => {
    const simplifier = new Simplifier(variableCount, settings.budget, forms);
    return simplifier.run() ? simplifier : undefined;
  };
  // A sum with a variable that no token shows is most likely its definition.
  const isHidden = (v: number): boolean => !answer?.shows(literalOf(v)) && !answer?.shows(not(literalOf(v)));
  const isDefinition = (form: Form): boolean =>
    form.kind === "product" && form.factors.length === 1 && form.variables.some(isHidden);
  const known =
    simplified([...entries, ...problem.rules.map(({ form }) => form).filter(isDefinition)]) ?? simplified(entries);
  if (!known) return yield { message: "neighbouring cells of the answer do not agree with each other", cells: [] };
  const open = problem.rules
    .map((original) => ({ ...withForm(original, substitute(original.form, known.substitution.images)), original }))
    .filter(({ form }) => !vanishes(form));
  const zeroOf = (rules: readonly Rule[], findCut?: CutFinder): Uint8Array | undefined =>
    new Backbone({ variableCount, findCut, rules }, settings).with([]);
  const isBroken = (own: readonly Rule[]): boolean =>
    own.length === 1
      ? linearMembers(own[0].form, false).some(({ variables }) => variables.length === 0)
      : own.some((rule) => isBroken([rule])) || !zeroOf(own);
  const blamed = (own: typeof open): Violation =>
    violationOf(
      ideal,
      own[0],
      own.flatMap(({ original }) => original.form.variables),
    );
  const found = [
    ...[...groupBy(open, ruleName).values()].filter(isBroken).map(blamed),
    ...brokenCut(ideal, known.substitution.values),
  ];
  yield* found;
  if (found.length > 0 || !isWhole) return;

  // No rule is broken alone, but the variables that tokens do not show must suit them all.
  const answered = [...entries.map(unnamedRule), ...problem.rules];
  if (zeroOf(answered, problem.findCut)) return;
  const uncut = zeroOf(answered);
  const [cut] = uncut ? brokenCut(ideal, uncut) : [];
  if (cut) return yield cut;
  const needed = fewestRules({ variableCount, rules: known.liveForms().map(unnamedRule) }, open, settings.budget);
  const names = [...new Set(needed.map(({ family }) => `"${family.name}"`))];
  const message =
    names.length > 0 ? `the answer cannot keep ${listing(names)} at once` : "the rules allow no such answer";
  yield { message, cells: needed.length > 0 ? blamed([...needed]).cells : [] };
}

/** The rules that the tokens break, where `?` is open. */
export function* judgeByRules(puzzle: Puzzle, tokens: readonly string[]): Generator<Violation> {
  const ideal = new PuzzleIdeal(puzzle);
  const { answer } = ideal;
  const entries = [...tokens.entries()].filter(([, token]) => token !== UNDECIDED);
  if (!answer) return yield* judgeBySolutions(ideal, entries);
  const literals: Literal[] = [];
  let isWhole = entries.length === tokens.length;
  for (const [cell, token] of entries) {
    const own = answer.literalsOf(cell, token);
    if (own) literals.push(...own);
    else yield { message: `${puzzle.grid.name(cell)} cannot be ${token}`, cells: [cell] };
    isWhole &&= own !== undefined;
  }
  yield* judgeLiterals(ideal, literals, isWhole);
}

export const hasChecker = ({ check }: PuzzleKind): boolean => check !== judgeByRules;

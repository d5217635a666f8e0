/** The checker of a kind that has none: its own rules. */

import { evaluate, type Form, substitute, vanishes } from "../anf/form.js";
import { variableOf } from "../anf/literal.js";
import { linearMembers } from "../groebner/simplify/linear-members.js";
import { Simplifier } from "../groebner/simplify/simplifier.js";
import { Backbone } from "../solve/cdcl/backbone.js";
import { fewestRules } from "../solve/cdcl/fewest-rules.js";
import { type CutFinder, newCounts, type Rule, ruleName, unnamedRule, withForm } from "../solve/problem.js";
import { Budget } from "../support/budget.js";
import { groupBy, range } from "../support/lists.js";
import { PuzzleIdeal, quickSolutions } from "./ideal.js";
import { type Puzzle, UNDECIDED, type Violation } from "./puzzle.js";
import { type Meaning, tokensFor } from "./tokens.js";
import { listing, quotedRule } from "./wording.js";

/** A puzzle with more solutions than this is judged by what the tokens are learnt to mean, and by that alone. */
const MAX_COMPARED_SOLUTIONS = 50;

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

export const formsOfMeaning = ({ main, rest }: Meaning): Form[] => [main, ...rest];

/** The rules that the tokens break, where `?` is open. A rule with hidden variables is broken if no values of them keep it. */
export function* judgeByRules(puzzle: Puzzle, answer: readonly string[]): Generator<Violation> {
  const ideal = new PuzzleIdeal(puzzle);
  const { problem } = ideal;
  const settings = { budget: new Budget(), counts: newCounts(), maxWindow: 0 };
  const tokens = tokensFor(ideal);
  const filled = puzzle.grid.cells.filter((cell) => answer[cell] !== UNDECIDED);
  const isWhole = filled.length === answer.length;
  const isAnswer = (other: readonly string[]): boolean =>
    filled.every((cell) => other[cell] === (tokens.spelled(cell, answer[cell]) ?? answer[cell]));
  if (isWhole && quickSolutions(puzzle, MAX_COMPARED_SOLUTIONS, settings.budget).some(isAnswer)) return;

  const meanings = filled.map((cell) => tokens.meaningOf(cell, answer[cell]));
  const strays = filled.filter((_, i) => !meanings[i]);
  for (const cell of strays) yield { message: `${puzzle.grid.name(cell)} cannot be ${answer[cell]}`, cells: [cell] };
  const entries = meanings.flatMap((meaning) => (meaning ? formsOfMeaning(meaning) : []));
  const simplified = (forms: readonly Form[]): Simplifier | undefined => {
    const simplifier = new Simplifier(problem.variableCount, settings.budget, forms);
    return simplifier.run() ? simplifier : undefined;
  };
  // A sum with a variable that no token shows is most likely its definition.
  const sums = problem.rules
    .map(({ form }) => form)
    .filter(
      (form) => form.kind === "product" && form.factors.length === 1 && form.variables.some((v) => !tokens.read.has(v)),
    );
  const known = simplified([...entries, ...sums]) ?? simplified(entries);
  if (!known) return yield { message: "neighbouring cells of the answer do not agree with each other", cells: [] };

  const loose = known.liveForms().map(unnamedRule);
  const rules = problem.rules
    .map((rule) => withForm(rule, substitute(rule.form, known.substitution.images)))
    .map((rule, i) => ({ ...rule, original: problem.rules[i] }));
  const open = rules.filter(({ form }) => !vanishes(form));
  const zeroOf = (some: readonly Rule[], findCut?: CutFinder): Uint8Array | undefined =>
    new Backbone({ variableCount: problem.variableCount, findCut, rules: some }, settings).with([]);
  const isBroken = (own: readonly Rule[]): boolean =>
    own.length === 1
      ? linearMembers(own[0].form, false).some(({ variables }) => variables.length === 0)
      : own.some((rule) => isBroken([rule])) || !zeroOf(own);
  const blamed = (own: typeof rules): Violation =>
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
  if (found.length > 0 || strays.length > 0 || !isWhole) return;

  // No rule is broken alone, but the variables that tokens do not show must suit them all.
  const answered = [...entries.map(unnamedRule), ...problem.rules];
  const zero = zeroOf(answered, problem.findCut);
  if (zero && isAnswer(ideal.decode(zero))) return;
  const uncut = zero ? undefined : zeroOf(answered);
  if (uncut) return yield* brokenCut(ideal, uncut);
  const needed = zero ? [] : fewestRules({ variableCount: problem.variableCount, rules: loose }, open, settings.budget);
  const names = [...new Set(needed.map(({ family }) => `"${family.name}"`))];
  const message =
    names.length > 0 ? `the answer cannot keep ${listing(names)} at once` : "the rules allow no such answer";
  yield { message, cells: needed.length > 0 ? blamed([...needed]).cells : [] };
}

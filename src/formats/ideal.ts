import { type Form, linearForm, substitute, vanishes } from "../anf/form.js";
import type { Substitution } from "../anf/substitution.js";
import { Simplifier } from "../groebner/simplifier.js";
import type { ModelOptions } from "../puzzles/model.js";
import type { Puzzle } from "../puzzles/puzzle.js";
import { PuzzleIdeal } from "../puzzles/puzzle-ideal.js";
import type { Problem, Rule } from "../solve/problem.js";
import { withForm } from "../solve/problem.js";
import { substitutionForms } from "../solve/solve.js";
import { System } from "../solve/system.js";
import { Budget } from "../support/budget.js";

/** A puzzle or a system, as what the two have in common. */
export interface Ideal {
  readonly problem: Problem;
  readonly names: readonly string[];
  readonly title: string;
  readonly board?: PuzzleIdeal;
}

export function idealOf(input: Puzzle | System, options: ModelOptions = {}): Ideal {
  if (input instanceof System)
    return { problem: input.problem, names: input.ring.variables, title: input.title ?? "polynomial system" };
  const board = new PuzzleIdeal(input, options);
  const description = `${input.kind.name} ${input.grid.rows}x${input.grid.columns}`;
  return {
    problem: board.problem,
    get names() {
      return board.names;
    },
    title: input.title ? `${input.title} (${description})` : description,
    board,
  };
}

/** The values and equalities that the clues' own rules give. Nothing if the clues contradict each other outright. */
export function clueSubstitution({ problem, board }: Ideal): Substitution | undefined {
  const simplifier = new Simplifier(problem.variableCount, new Budget());
  for (const { family, form } of problem.rules) if (board?.model.clueFamilies.has(family)) simplifier.add(form);
  return simplifier.run() ? simplifier.substitution : undefined;
}

/** Generators of the same ideal: what the clues fix, then the rules with that substituted. */
export function rulesAfterClues(ideal: Ideal): Rule[] {
  const substitution = clueSubstitution(ideal);
  const asClue = (form: Form): Rule => ({ family: "clue", place: "", form });
  if (!substitution) return [asClue(linearForm({ variables: [], constant: 1 }))];
  const rules = ideal.problem.rules.map((rule) => withForm(rule, substitute(rule.form, substitution.images)));
  return [...substitutionForms(substitution).map(asClue), ...rules.filter(({ form }) => !vanishes(form))];
}

/** The warning for a system written out without its cuts; nothing if it is complete. */
export function missingCutsWarning({ board }: Ideal): string | undefined {
  const rule = board?.model.cuts?.description;
  if (!rule) return undefined;
  const wayOut = board.puzzle.kind.name === "yinyang" ? "" : " Use --encoding counting or trees for a complete system.";
  return `The cuts for "${rule}" are missing, so this has solutions that the puzzle does not.${wayOut}`;
}

/** A half-played board of a kind from a file, whose tokens say what they were learnt to mean. */

import { notAll, substitute, vanishes } from "../anf/form.js";
import { type Images, type Literal, literalOf, not, sumOfLiterals } from "../anf/literal.js";
import { Substitution } from "../anf/substitution.js";
import { linearMembers } from "../groebner/simplify/linear-members.js";
import { sum } from "../support/lists.js";
import { literalsOfMarks, type PuzzleIdeal } from "./ideal.js";
import { formsOfMeaning } from "./judge.js";
import type { Progress } from "./progress.js";
import { type Mark, UNDECIDED } from "./puzzle.js";
import { type Meaning, type Tokens, tokensFor } from "./tokens.js";

/** The cell's token, if these values settle it. */
export function settledToken(tokens: Tokens, cell: number, images: Images): string | undefined {
  return tokens
    .choicesAt(cell)
    .find((token) => vanishes(substitute((tokens.meaningOf(cell, token) as Meaning).main, images)));
}

export const markOf = ({ model, names }: PuzzleIdeal, literal: Literal): Mark => ({
  cells: model.variables[literal >> 1].cells,
  value: (literal & 1) ^ 1,
  variable: names[literal >> 1],
});

/** With entries for rows of tokens, or tokens for marks. */
export function completedProgress(ideal: PuzzleIdeal, progress: Progress): Progress {
  const tokens = tokensFor(ideal);
  const { cells } = ideal.puzzle.grid;
  if (!progress.isRows) {
    const known = ideal.model.clueSubstitution() ?? new Substitution(ideal.problem.variableCount);
    for (const literal of literalsOfMarks(
      ideal,
      progress.entries.flatMap(({ marks }) => marks),
    ))
      known.solve(sumOfLiterals([not(literal)]));
    return { ...progress, tokens: cells.map((cell) => settledToken(tokens, cell, known.images) ?? UNDECIDED) };
  }
  const entries = cells.flatMap((cell) => {
    if (progress.tokens[cell] === UNDECIDED) return [];
    const meaning = tokens.meaningOf(cell, progress.tokens[cell]);
    const forms = meaning ? formsOfMeaning(meaning) : [notAll([])];
    const values = forms
      .flatMap((form) => linearMembers(form, false))
      .filter(({ variables }) => variables.length === 1);
    const marks = values.map(({ variables: [v], constant }) => markOf(ideal, literalOf(v) ^ constant ^ 1));
    const isSaid = meaning && marks.length === sum(forms.map(({ variables }) => variables.length));
    return { cells: [cell], marks, forms: isSaid ? undefined : forms };
  });
  return { ...progress, entries };
}

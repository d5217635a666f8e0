/** What variables and deductions mean on the board, in words. */

import type { Linear } from "../anf/literal.js";
import { claim } from "../puzzles/claim.js";
import type { PuzzleIdeal } from "../puzzles/ideal.js";
import type { Deduction } from "../solve/events.js";
import { type Rule, ruleName } from "../solve/problem.js";
import { groupBy } from "../support/lists.js";

const MAX_CLAIMS = 3;
const MAX_REASONS = 6;

function equality(ideal: PuzzleIdeal, { variables: [x, y], constant }: Linear): string {
  if (x === undefined) return "there is no solution";
  if (y === undefined) return claim(ideal, x, constant);
  if (!ideal.parts.values) return `${claim(ideal, x, 1)} exactly if ${claim(ideal, y, constant ^ 1)}`;
  return `${ideal.puzzle.grid.name(x)} and ${ideal.puzzle.grid.name(y)} ${constant ? "differ" : "are alike"}`;
}

function shortList(items: readonly string[], most: number, separator: string): string {
  const distinct = [...new Set(items)];
  return (
    distinct.slice(0, most).join(separator) +
    (distinct.length > most ? `${separator}and ${distinct.length - most} more` : "")
  );
}

/** The rules by family: "balance in row 1, in column 3; one loop". */
export const reasons = (rules: readonly Rule[]): string =>
  [...groupBy(rules, ({ family }) => family.name)]
    .map(([, members]) =>
      ruleName({
        family: members[0].family,
        place: shortList(
          members.map(({ place }) => place),
          MAX_REASONS,
          ", ",
        ),
      }),
    )
    .join("; ");

/** What a deduction says and by which rules, with no full stop. A 1 says more than a 0, so those go first. */
export function plainSentence(
  ideal: PuzzleIdeal,
  { members, rules }: Deduction,
  settled: readonly (readonly [number, number])[],
): string {
  const values = ideal.parts.values ? settled : settled.toSorted(([, a], [, b]) => b - a);
  const claims = [
    ...values.map(([variable, value]) => claim(ideal, variable, value)),
    ...members
      .filter(({ variables }) => variables.length !== 1 || values.length === 0)
      .map((member) => equality(ideal, member)),
  ];
  const text = shortList(claims, MAX_CLAIMS, ", ");
  return `${text.startsWith("the") ? `T${text.slice(1)}` : text}: ${reasons(rules)}`;
}

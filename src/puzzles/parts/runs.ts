/**
 * Runs of given lengths, as the path of an automaton: a variable for each state that it can be in after each literal.
 * Single rules then give all that the whole line does (Bacchus's encoding of the regular constraint).
 */

import { type Literal, not, ZERO } from "../../anf/literal.js";
import { range } from "../../support/lists.js";
import type { FamilyOrName, Model } from "../model.js";

export function requireRuns(
  model: Model,
  family: FamilyOrName,
  place: string,
  literals: readonly Literal[],
  lengths: readonly number[],
): void {
  /** What each state reads. A state that reads 0 may repeat. */
  const reads = [0, ...lengths.filter((length) => length > 0).flatMap((length) => [...range(length).fill(1), 0])];
  const cellOf = (literal: Literal): number => model.variables[literal >> 1]?.cells[0] ?? 0;

  model.legend.set(
    "aR_C_K",
    "1 if the runs of a line through the cell in row R, column C have got to a certain point there; K numbers these variables",
  );
  const states = literals.map((literal, i) =>
    reads.map((_, state) => {
      const isReachable = state <= i + 1 && reads.length - 2 - state < literals.length - i;
      return isReachable ? model.variable("a", [cellOf(literal)], [model.variables.length]) : ZERO;
    }),
  );
  if (reads.length - 2 > literals.length) model.product(family, place, []);
  for (const [i, own] of states.entries()) {
    for (const value of [0, 1])
      model.count(family, place, [literals[i] ^ value, ...own.filter((_, state) => reads[state] === value)], 1);
    for (const [state, literal] of own.entries()) {
      for (const step of literal === ZERO ? [] : [-1, 1]) {
        const next = states[i + step];
        if (next)
          model.product(family, place, [
            [literal],
            [not(next[state + step] ?? ZERO)],
            [not(reads[state] ? ZERO : next[state])],
          ]);
      }
    }
  }
}

/** Replays a reason, and takes out what it does not need. */

import { type Literal, not, variableOf } from "../anf/literal.js";
import type { Board } from "./board.js";
import { RULE } from "./constraints.js";
import type { Rulebook } from "./rulebook.js";
import { isJustified, type ReasonStep } from "./suppose.js";

/** Calls `visit` with the board as it stands before each step, until that returns false. Then it puts the board back. */
export function replay(
  board: Board,
  steps: readonly ReasonStep[],
  visit: (step: ReasonStep, trail: readonly number[]) => unknown,
): boolean {
  const trail: number[] = [];
  let supposition = { start: 0, literals: [] as readonly Literal[] };
  const isWhole = steps.every((step) => {
    if (visit(step, trail) === false) return false;
    let { literals } = step;
    if (step.role === "suppose") supposition = { start: trail.length, literals };
    if (step.role === "contradiction") {
      for (const variable of trail.splice(supposition.start)) board.clear(variable);
      literals = supposition.literals.length === 1 ? supposition.literals.map(not) : [];
    }
    for (const literal of literals.filter((each) => board.isOpen(each))) {
      board.set(literal);
      trail.push(literal >> 1);
    }
    return true;
  });
  for (const variable of trail) board.clear(variable);
  return isWhole;
}

/** The steps, each with the easiest constraint that serves, which is mostly its own; nothing if one has none. */
function justified(rules: Rulebook, steps: readonly ReasonStep[]): ReasonStep[] | undefined {
  const result: ReasonStep[] = [];
  const isSound = replay(rules.board, steps, (step, trail) => {
    const isOwnGood = isJustified(rules.board, step);
    if (isOwnGood && (step.constraint?.rank ?? RULE) === RULE) return result.push(step);
    const literals = step.literals.filter((literal) => rules.board.isOpen(literal));
    const variables = literals.length > 0 ? literals.map(variableOf) : trail;
    const harder = isOwnGood
      ? [step.constraint]
      : [rules.cut(trail, true, literals.length > 0 ? not(literals[0]) : undefined), ...rules.boundaries(variables)];
    const other = [...rules.on(variables), ...harder].find(
      (constraint) => constraint && isJustified(rules.board, { ...step, constraint }),
    );
    return other !== undefined && result.push({ ...step, constraint: other });
  });
  return isSound ? result : undefined;
}

/** The ways to leave out one value or one whole supposition, but not the end of the reason. */
function* shortenings(steps: readonly ReasonStep[]): Generator<ReasonStep[]> {
  for (let i = steps.length - 2; i >= 0; i--) {
    const step = steps[i];
    if (step.role === "contradiction") {
      const start = steps.findLastIndex(({ role }, k) => role === "suppose" && k < i);
      yield steps.toSpliced(start, i + 1 - start);
    }
    for (const literal of step.role === "follows" ? step.literals : []) {
      const literals = step.literals.filter((other) => other !== literal);
      yield literals.length > 0 ? steps.with(i, { ...step, literals }) : steps.toSpliced(i, 1);
    }
  }
}

export function pruned(rules: Rulebook, steps: readonly ReasonStep[]): readonly ReasonStep[] {
  for (const shorter of shortenings(steps)) {
    const sound = justified(rules, shorter);
    if (sound) return pruned(rules, sound);
  }
  return justified(rules, steps) ?? steps;
}

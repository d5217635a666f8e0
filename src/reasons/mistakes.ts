/** Why an entry is wrong: the shortest way from it to a broken rule. */

import { type Literal, not } from "../anf/literal.js";
import { EMPTY, type Mark } from "../puzzles/puzzle.js";
import { listing } from "../puzzles/wording.js";
import type { Board } from "./board.js";
import { MAX_LINES, type Reason, type Reasoner } from "./reasoner.js";
import type { ReasonLine } from "./sentences.js";
import type { ReasonStep } from "./suppose.js";

/** A longer story is no help, and neither is looking further for one. */
const MAX_STORY_LINES = 2 * MAX_LINES;
const MAX_REASONS_TRIED = 1500;

/** `wrong` are open literals, each of which is in no solution. The reasoner has the entries that are right. */
export function reasonAgainst(reasoner: Reasoner, wrong: readonly Literal[]): Reason | undefined {
  const steps = reasoner.against(wrong.map((literal) => [literal]));
  if (steps) return { steps, literals: steps[0].literals.map(not) };
  // The entry was a guess, far ahead of what the marks show. So the way there is told first.
  const story = reasoner.until((next) => {
    const literal = wrong.find((each) => next?.literals.includes(not(each)));
    if (!next || literal === undefined) return undefined;
    if (next.steps.length > 1) return next;
    const broken: ReasonStep = { ...next.steps[0], role: "contradiction", literals: [] };
    return { steps: [{ role: "suppose", literals: [literal] }, broken], literals: [not(literal)] };
  }, MAX_REASONS_TRIED);
  return story && story.steps.length <= MAX_STORY_LINES ? story : undefined;
}

/** For a mark that has no place on the board, or covers a clue. */
export function clashOf(board: Board, mark: Mark): ReasonLine[] {
  const { grid, clues } = board.puzzle;
  const cells = mark.cells.filter((cell) => cell >= 0);
  const clue = cells.find((cell) => clues[cell] !== EMPTY);
  const place = listing(cells.map((cell) => grid.name(cell)));
  const fault =
    cells.length < mark.cells.length
      ? "the loop would leave the board"
      : clue === undefined
        ? "such a mark has no place there"
        : `it would cover the clue at ${grid.name(clue)}`;
  return [
    {
      role: "suppose",
      text: `Suppose the entry at ${place} is right.`,
      cells,
      marks: cells.length < mark.cells.length ? [] : [mark],
    },
    { role: "contradiction", text: `But then ${fault}.`, cells, marks: [] },
  ];
}

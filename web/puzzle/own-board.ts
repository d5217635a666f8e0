/** A board of a kind from a file. There a mark's value is the place of its token among the cell's choices. */

import { check } from "../../src/api/check.js";
import { PuzzleIdeal } from "../../src/puzzles/ideal.js";
import { completedProgress } from "../../src/puzzles/own-progress.js";
import { EMPTY, type Mark, type Puzzle, rowsOf, UNDECIDED, type Violation } from "../../src/puzzles/puzzle.js";
import { tokensFor } from "../../src/puzzles/tokens.js";

interface OwnBoard {
  readonly ideal: PuzzleIdeal;
  /** By cell. A dot comes last, and a cell that the clues settle has one choice. */
  readonly choices: readonly (readonly string[])[];
}

const boards = new WeakMap<Puzzle, OwnBoard>();

export function ownBoardOf(puzzle: Puzzle): OwnBoard {
  const known = boards.get(puzzle);
  if (known) return known;
  const ideal = new PuzzleIdeal(puzzle);
  const given = completedProgress(ideal, { tokens: [], entries: [] }).tokens;
  const choices = given.map((token, cell) =>
    token === UNDECIDED
      ? tokensFor(ideal)
          .choicesAt(cell)
          .sort((a, b) => Number(a === EMPTY) - Number(b === EMPTY))
      : [token],
  );
  boards.set(puzzle, { ideal, choices });
  return { ideal, choices };
}

/** With `open` for each cell that has no entry. */
export function ownRows(puzzle: Puzzle, marks: readonly Mark[], open = UNDECIDED): string[] {
  const { choices } = ownBoardOf(puzzle);
  const tokens = choices.map((own) => (own.length === 1 ? own[0] : open));
  for (const { cells, value } of marks) tokens[cells[0]] = choices[cells[0]]?.[value] ?? open;
  return rowsOf(puzzle.grid, tokens);
}

/** A player need not dot every empty cell. */
export function violationsOn(puzzle: Puzzle, marks: readonly Mark[]): Violation[] {
  if (puzzle.kind.traits) return check(puzzle, marks);
  const found = check(puzzle, ownRows(puzzle, marks));
  const mayBeDone =
    found.every(({ isOpen }) => isOpen) &&
    puzzle.kind.answerToken.test(EMPTY) &&
    ownBoardOf(puzzle).choices.some((own) => own.includes(EMPTY));
  return mayBeDone && check(puzzle, ownRows(puzzle, marks, EMPTY)).length === 0 ? [] : found;
}

import { type Played, readProgress } from "../formats/puzzles/answer.js";
import type { ReadPuzzleOptions } from "../formats/puzzles/read.js";
import { PuzzleIdeal } from "../puzzles/ideal.js";
import { violationsOf } from "../puzzles/mark-faults.js";
import { completedProgress } from "../puzzles/own-progress.js";
import { isOpen, type Puzzle, type Violation } from "../puzzles/puzzle.js";
import { at } from "../support/errors.js";
import { plural } from "../support/limits.js";
import type { NoteOptions } from "../support/notes.js";

export type AnswerOptions = Pick<ReadPuzzleOptions, "source" | "symbols" | keyof NoteOptions>;

/**
 * The rules that an answer breaks, found without algebra; none if it is a solution. For a partial answer they are those
 * broken already, and then one entry with `isOpen`. One that is malformed or of the wrong size throws an `InputError`.
 */
export function check(puzzle: Puzzle, answer: Played = puzzle.played ?? [], options: AnswerOptions = {}): Violation[] {
  const given = at({ source: options.source }, () => readProgress(puzzle, answer, options));
  const progress = puzzle.kind.traits || given.isRows ? given : completedProgress(new PuzzleIdeal(puzzle), given);
  const { tokens } = progress;
  const cells = puzzle.grid.cells.filter((cell) => isOpen(tokens[cell]) && !puzzle.kind.answerToken.test(tokens[cell]));
  const open = {
    message: `${plural(cells.length, "cell")} ${cells.length === 1 ? "is" : "are"} open`,
    cells,
    isOpen: true,
  };
  return [...violationsOf(puzzle, progress), ...(cells.length > 0 ? [open] : [])];
}

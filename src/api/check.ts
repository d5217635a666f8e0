import { type Played, readProgress } from "../formats/puzzles/answer.js";
import type { ReadPuzzleOptions } from "../formats/puzzles/read.js";
import { violationsOf } from "../puzzles/mark-faults.js";
import { openCells } from "../puzzles/progress.js";
import type { Puzzle, Violation } from "../puzzles/puzzle.js";
import { at } from "../support/errors.js";
import { plural } from "../support/limits.js";
import type { NoteOptions } from "../support/notes.js";

export type AnswerOptions = Pick<ReadPuzzleOptions, "source" | "symbols" | keyof NoteOptions>;

/**
 * The rules that an answer breaks, found without algebra; none if it is a solution. For a partial answer they are those
 * broken already, and then one entry with `isOpen`. One that is malformed or of the wrong size throws an `InputError`.
 */
export function check(puzzle: Puzzle, answer: Played = puzzle.played ?? [], options: AnswerOptions = {}): Violation[] {
  const progress = at({ source: options.source }, () => readProgress(puzzle, answer, options));
  const cells = openCells(puzzle, progress);
  const open = {
    message: `${plural(cells.length, "cell")} ${cells.length === 1 ? "is" : "are"} open`,
    cells,
    isOpen: true,
  };
  return [...violationsOf(puzzle, progress), ...(cells.length > 0 ? [open] : [])];
}

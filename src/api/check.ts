import { readAnswer } from "../formats/puzzles/answer.js";
import type { Puzzle, Violation } from "../puzzles/puzzle.js";
import { at } from "../support/errors.js";

/**
 * The rules that an answer breaks, found without algebra; none if it is a solution. The answer is its text, or its
 * rows. One that is malformed or of the wrong size throws an `InputError`.
 */
export function check(
  puzzle: Puzzle,
  answer: string | Uint8Array | readonly string[],
  options: { readonly source?: string } = {},
): Violation[] {
  const text = typeof answer === "string" || answer instanceof Uint8Array ? answer : answer.join("\n");
  return [
    ...puzzle.kind.check(
      puzzle,
      at(options, () => readAnswer(puzzle, text)),
    ),
  ];
}

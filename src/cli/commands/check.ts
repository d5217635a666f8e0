import { check } from "../../api/check.js";
import { plural } from "../../support/limits.js";
import type { Flags } from "../flags.js";
import { loadPuzzle } from "../inputs.js";
import { EXIT, print, readBytes, toJson } from "../io.js";

export async function run(input: string, answer: string, flags: Flags): Promise<number> {
  const puzzle = await loadPuzzle(input, flags);
  const violations = check(puzzle, readBytes(answer), { source: answer });
  const isCorrect = violations.length === 0;
  if (flags.json) {
    const named = violations.map(({ message, cells }) => ({
      message,
      cells: cells.map((cell) => puzzle.grid.name(cell)),
    }));
    print(toJson({ kind: puzzle.kind.name, correct: isCorrect, violations: named }));
  } else {
    const verdict = isCorrect
      ? "correct: the answer keeps every rule"
      : `wrong: ${plural(violations.length, "broken rule")}`;
    print([...violations.map(({ message }) => message), verdict].join("\n"));
  }
  return isCorrect ? EXIT.done : EXIT.negative;
}

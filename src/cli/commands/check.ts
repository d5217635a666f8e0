import { check } from "../../api/check.js";
import { InputError } from "../../support/errors.js";
import { plural } from "../../support/limits.js";
import type { Flags } from "../flags.js";
import { answerOptions, loadAnswer, loadPuzzle } from "../inputs.js";
import { EXIT, print, toJson } from "../io.js";
import { engineOptions } from "../monitor.js";

export async function run(input: string, answer: string | undefined, flags: Flags): Promise<number> {
  const puzzle = await loadPuzzle(input, flags, engineOptions(flags));
  if (answer === undefined && !puzzle.played)
    throw new InputError("this is no saved game, so give the answer as a second file", { source: input });
  const found = check(
    puzzle,
    answer === undefined ? undefined : await loadAnswer(answer, puzzle, flags),
    answerOptions(answer ?? input, flags),
  );
  const unsure = found.find(({ isUnsure }) => isUnsure);
  if (unsure) {
    print(flags.json ? toJson({ kind: puzzle.kind.name, correct: null, unsure: unsure.message }) : unsure.message);
    return EXIT.limit;
  }
  const violations = found.filter(({ isOpen }) => !isOpen);
  const open = found.find(({ isOpen }) => isOpen);
  if (flags.json) {
    const named = violations.map(({ message, cells }) => ({
      message,
      cells: cells.map((cell) => puzzle.grid.name(cell)),
    }));
    print(
      toJson({ kind: puzzle.kind.name, correct: found.length === 0, violations: named, open: open?.cells.length ?? 0 }),
    );
  } else {
    const sound = open ? "unfinished: no rule is broken yet" : "correct: the answer keeps every rule";
    const verdict = violations.length > 0 ? `wrong: ${plural(violations.length, "broken rule")}` : sound;
    print([...violations.map(({ message }) => message), open ? `${verdict}, and ${open.message}` : verdict].join("\n"));
  }
  return found.length === 0 ? EXIT.done : EXIT.negative;
}

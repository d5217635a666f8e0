import { hint } from "../../api/hint.js";
import { explanationRenderer, plainText } from "../../explain/render.js";
import type { Mark } from "../../puzzles/puzzle.js";
import type { Flags } from "../flags.js";
import { answerOptions, loadAnswer, loadPuzzle } from "../inputs.js";
import { EXIT, print, toJson } from "../io.js";
import { engineOptions } from "../monitor.js";

export async function run(input: string, progress: string | undefined, flags: Flags): Promise<number> {
  const options = engineOptions(flags);
  const puzzle = await loadPuzzle(input, flags, options);
  const found = hint(puzzle, progress === undefined ? undefined : await loadAnswer(progress, puzzle, flags), {
    ...options,
    ...answerOptions(progress ?? input, flags),
    maxDegree: flags.maxDegree,
  });
  const { text, tokens, isUnsure, degree, splits } = found;
  const named = (cells: readonly number[]): string[] => cells.map((cell) => puzzle.grid.name(cell));
  const namedMarks = (all: readonly Mark[]): object[] => all.map((mark) => ({ ...mark, cells: named(mark.cells) }));
  const [mistakes, conflict, cells] = [found.mistakes, found.conflict, found.cells].map((list) => list && named(list));
  const marks = namedMarks(found.marks);
  const reason = found.reason.map((line) => ({ ...line, cells: named(line.cells), marks: namedMarks(line.marks) }));
  const steps = found.steps.map(({ title, lines }) => ({ title, lines: lines.map(plainText) }));
  if (flags.json)
    print(
      toJson({ mistakes, conflict, isUnsure, cells, marks, tokens, text, reason, steps, stats: { degree, splits } }),
    );
  else {
    const told =
      found.steps.length > 0
        ? found.steps.map(explanationRenderer("text").piece)
        : reason.map((line) => `  ${line.text}\n`);
    print([`${text}\n\n`, ...told].join("").trimEnd());
  }
  if (isUnsure) return EXIT.limit;
  return found.isSolvable ? EXIT.done : EXIT.negative;
}

import { hint } from "../../api/hint.js";
import { explanationRenderer, plainText } from "../../explain/render.js";
import type { Flags } from "../flags.js";
import { answerOptions, loadPuzzle } from "../inputs.js";
import { EXIT, print, readBytes, toJson } from "../io.js";
import { engineOptions } from "../monitor.js";

export async function run(input: string, progress: string | undefined, flags: Flags): Promise<number> {
  const options = engineOptions(flags);
  const puzzle = await loadPuzzle(input, flags, options);
  const found = hint(puzzle, progress === undefined ? undefined : readBytes(progress), {
    ...options,
    ...answerOptions(progress ?? input, flags),
    maxDegree: flags.maxDegree,
  });
  const { text, degree, splits } = found;
  const [mistakes, conflict, cells] = [found.mistakes, found.conflict, found.cells].map((list) =>
    list?.map((cell) => puzzle.grid.name(cell)),
  );
  const steps = found.steps.map(({ title, lines }) => ({ title, lines: lines.map(plainText) }));
  if (flags.json) print(toJson({ mistakes, conflict, cells, text, steps, stats: { degree, splits } }));
  else print([`${text}\n\n`, ...found.steps.map(explanationRenderer("text").piece)].join("").trimEnd());
  return found.isSolvable ? EXIT.done : EXIT.negative;
}

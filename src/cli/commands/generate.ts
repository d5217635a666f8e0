import { generate } from "../../api/generate.js";
import { drawSvg } from "../../formats/draw/svg.js";
import { hasLink, type PuzzleFormat, writePuzzle } from "../../formats/puzzles/write.js";
import { DEFAULT_KIND } from "../../puzzles/kinds/index.js";
import { plural } from "../../support/limits.js";
import type { Flags } from "../flags.js";
import { EXIT, print, say, toJson, write } from "../io.js";
import { loadKind } from "../kind-file.js";
import { engineOptions } from "../monitor.js";
import { checkOutput, saveOutput } from "../output-file.js";

export function run(flags: Flags): number {
  const { size, split, distinct, to = "text", seed = String(Math.floor(Math.random() * 1e9)) } = flags;
  if (flags.svg) checkOutput(flags.svg, "picture");
  const { puzzle, solution, difficulty } = generate(loadKind(flags.kind) ?? DEFAULT_KIND, {
    ...engineOptions(flags),
    rows: size?.[0],
    columns: size?.[1],
    seed,
    difficulty: flags.difficulty,
    split,
    distinct,
  });
  if (flags.json) {
    const record = {
      id: `${puzzle.kind.name}/${puzzle.grid.rows}x${puzzle.grid.columns}/${seed}`,
      kind: puzzle.kind.name,
      puzzle: writePuzzle(puzzle),
      distinct: puzzle.kind.hasBalancedLines ? distinct : undefined,
    };
    print(
      toJson({
        ...record,
        url: hasLink(puzzle.kind) ? writePuzzle(puzzle, "url") : undefined,
        seed,
        solution,
        difficulty,
      }),
    );
  } else {
    if (to === "svg") write(drawSvg(puzzle));
    else print(writePuzzle(puzzle, to as PuzzleFormat, { onNote: (note) => say(`note: ${note}`) }));
    say(
      `seed ${seed}. Difficulty: ${difficulty.grade ? `${difficulty.grade}, ` : ""}${difficulty.splits > 0 ? "" : `degree ${difficulty.degree}, `}${plural(difficulty.splits, "split")}`,
    );
  }
  if (flags.svg) saveOutput(flags.svg, drawSvg(puzzle));
  return EXIT.done;
}

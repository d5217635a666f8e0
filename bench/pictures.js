// Pictures that the tests' helper draws, from the file to the solution.
import { readPuzzle } from "../dist/lib/index.js";
import { isReadExactly, photograph, scene } from "../test/helpers/pictures.js";
import { boolbasis, jsonLines, memory, printTable, scratchFile, time } from "./harness.js";

const SORTS = {
  Screenshot: [16, (canvas) => canvas.toBuffer("image/png")],
  "Photo of 1 megapixel": [64, photograph],
  "Photo of 12 megapixels": [8, (canvas, seed) => photograph(canvas, seed, 3024, 4032)],
};

export function pictures({ seconds }) {
  const rows = Object.entries(SORTS).map(([name, [count, pictureOf]]) => {
    const runs = Array.from({ length: count }, (_, i) => {
      // The tests use the seeds below 100.
      const drawn = scene(1000 + i);
      const path = scratchFile("picture", pictureOf(drawn.canvas, 1000 + i));
      const run = boolbasis(["solve", path, "--json"], { seconds });
      const [{ puzzle, kind } = {}] = jsonLines(run.stdout);
      return { ...run, isExact: puzzle !== undefined && isReadExactly(readPuzzle(puzzle, { kind }), drawn) };
    });
    const most = (field) => Math.max(...runs.map((run) => run[field]));
    return [
      name,
      `${runs.filter(({ isExact }) => isExact).length} of ${count}`,
      time(most("wallMs")),
      memory(most("megabytes")),
    ];
  });
  printTable("Pictures, with start-up", ["Picture", "Read exactly", "Longest time", "Most memory"], rows);
}

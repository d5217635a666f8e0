// How long it takes to generate a puzzle of each kind, at its usual size.
import { KIND_NAMES } from "../dist/lib/puzzles/kinds/index.js";
import { boolbasis, expectSame, jsonLines, printTable, time } from "./harness.js";

const SEEDS = 10;

export function generation({ seconds }) {
  const rows = KIND_NAMES.map((kind) => {
    const times = Array.from({ length: SEEDS }, (_, seed) => {
      const { stdout, wallMs } = boolbasis(["generate", "--kind", kind, "--seed", String(seed), "--json"], { seconds });
      const [solved] = jsonLines(boolbasis(["solve", "-", "--json"], { input: stdout }).stdout);
      expectSame(`${kind} with the seed ${seed}`, solved?.status, "unique");
      return wallMs;
    }).sort((a, b) => a - b);
    return [kind, time(times[SEEDS >> 1]), time(times.at(-1))];
  });
  printTable(
    `Generating 8×8 puzzles (Sudoku 9×9), as whole processes, over ${SEEDS} seeds`,
    ["Kind", "Median", "Slowest"],
    rows,
  );
}

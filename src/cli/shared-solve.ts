/** One hard input on several threads: each takes a share, and all stop once they have enough solutions between them. */

import type { SolveOptions } from "../api/solve.js";
import { resultOf, solve } from "../api/solve.js";
import type { Puzzle } from "../puzzles/puzzle.js";
import type { System } from "../solve/system.js";
import { LimitError } from "../support/errors.js";
import { range, sum } from "../support/lists.js";
import type { Flags } from "./flags.js";
import type { Job } from "./inputs.js";
import { EXIT } from "./io.js";
import { reportProgress, timeLeftEstimator } from "./monitor.js";
import { withPool } from "./pool.js";
import type { Result } from "./solve-share.js";

/** Threads start cold and repeat the reading, so an input that this settles is not worth them. */
const SOLO_SECONDS = 0.3;
const MS_BETWEEN_UPDATES = 250;

export async function solveOnThreads(
  input: Puzzle | System,
  job: Job,
  flags: Flags,
  options: SolveOptions,
  threads: number,
): Promise<Result> {
  const start = performance.now();
  const { since, timeout = Infinity, limit = 2 } = options;
  const solo = solve(input, { ...options, since: Date.now(), timeout: Math.min(SOLO_SECONDS, timeout) });
  if (!solo.stopped) return solo;

  const tally = new Int32Array(new SharedArrayBuffer(4 * (1 + threads)));
  const eta = timeLeftEstimator();
  const ticker = setInterval(() => {
    reportProgress(() => `${threads} threads${eta(sum([...tally.subarray(1)]) / (1e6 * threads))}`);
  }, MS_BETWEEN_UPDATES);
  const shares = await withPool(threads, (run) =>
    Promise.all(
      range(threads).map((i) => run("solvePart", { job, flags, since, part: { index: i + 1, of: threads }, tally })),
    ),
  ).finally(() => clearInterval(ticker));

  const failure = shares.find((share) => "code" in share);
  if (failure) throw failure.code === EXIT.limit ? new LimitError("time", failure.message) : new Error(failure.message);
  const results = shares as Result[];
  const found = results.flatMap(({ solutions }) => solutions);
  const stopped = found.length < Math.max(2, limit) ? results.find((result) => result.stopped)?.stopped : undefined;
  const stats = {
    ...results[0].stats,
    ms: performance.now() - start,
    splits: sum(results.map((result) => result.stats.splits)),
  };
  return { ...resultOf(input, found, { ...options, stopped }), stats };
}

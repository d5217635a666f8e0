/** One hard input on several threads: each takes a share, and all stop once they have enough solutions between them. */

import type { Assignment } from "../anf/polynomial.js";
import type { Solution, SolveOptions, SolveResult } from "../api/solve.js";
import { resultOf, solve } from "../api/solve.js";
import type { Puzzle } from "../puzzles/puzzle.js";
import type { Part } from "../solve/part.js";
import { WHOLE } from "../solve/part.js";
import type { System } from "../solve/system.js";
import { LimitError } from "../support/errors.js";
import { range, sum } from "../support/lists.js";
import type { Flags } from "./flags.js";
import type { Job } from "./inputs.js";
import { load } from "./inputs.js";
import { EXIT } from "./io.js";
import { engineOptions, reportProgress, timeLeftEstimator } from "./monitor.js";
import { withPool } from "./pool.js";

type Result = SolveResult<Solution | Assignment>;

export interface ShareTask {
  readonly job: Job;
  readonly flags: Flags;
  readonly since?: number;
  readonly part: Part;
  /** In shared memory: the number of solutions found, and then for each share the millionths of it that are done. */
  readonly tally: Int32Array;
  readonly slot: number;
}

/** Threads start cold and repeat the reading, so an input that this settles is not worth them. */
const SOLO_SECONDS = 0.3;
const MS_BETWEEN_UPDATES = 250;
const ENOUGH = "enough solutions were found";

export const solveOptionsOf = ({
  method,
  encoding,
  split,
  maxDegree,
  part,
  limit,
  all,
}: Flags): SolveOptions & { limit: number } => ({
  ...{ method, encoding, split, maxDegree, part },
  limit: limit ?? (all ? Infinity : 2),
});

export async function solveShare({ job, flags, since, part, tally, slot }: ShareTask): Promise<Result> {
  const options = { ...engineOptions(flags), ...solveOptionsOf(flags), since, part };
  const limit = Math.max(2, options.limit);
  const onPulse = (done = 0): void => {
    options.onPulse?.();
    Atomics.store(tally, 1 + slot, 1e6 * done);
    if (Atomics.load(tally, 0) >= limit) throw new LimitError("size", ENOUGH);
  };
  const result = solve(await load(job, flags, options, () => {}), { ...options, limit, onPulse }, () =>
    Atomics.add(tally, 0, 1),
  );
  Atomics.store(tally, 1 + slot, 1e6);
  return result;
}

export async function solveOnThreads(
  input: Puzzle | System,
  job: Job,
  flags: Flags,
  options: SolveOptions,
  threads: number,
): Promise<Result> {
  const start = performance.now();
  const { since, timeout = Infinity, limit = 2, part = WHOLE } = options;
  // Under --part, every machine must cut the work in the same way however fast it is.
  const solo =
    part.of === 1 && solve(input, { ...options, since: Date.now(), timeout: Math.min(SOLO_SECONDS, timeout) });
  if (solo && !solo.stopped) return solo;

  const tally = new Int32Array(new SharedArrayBuffer(4 * (1 + threads)));
  const eta = timeLeftEstimator();
  const ticker = setInterval(() => {
    reportProgress(() => `${threads} threads${eta(sum([...tally.subarray(1)]) / (1e6 * threads))}`);
  }, MS_BETWEEN_UPDATES);
  const shareOf = (slot: number): Part => ({ index: (part.index - 1) * threads + slot + 1, of: part.of * threads });
  const shares = await withPool(threads, (run) =>
    Promise.all(
      range(threads).map((slot) => run("solvePart", { job, flags, since, part: shareOf(slot), tally, slot })),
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

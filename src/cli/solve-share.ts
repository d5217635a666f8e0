/** One thread's share of a solve. */

import type { Assignment } from "../anf/polynomial.js";
import type { Solution, SolveOptions, SolveResult } from "../api/solve.js";
import { solve } from "../api/solve.js";
import type { Part } from "../solve/part.js";
import { LimitError } from "../support/errors.js";
import type { Flags } from "./flags.js";
import type { Job } from "./inputs.js";
import { load } from "./inputs.js";
import { engineOptions } from "./monitor.js";

export type Result = SolveResult<Solution | Assignment>;

export interface ShareTask {
  readonly job: Job;
  readonly flags: Flags;
  readonly since?: number;
  readonly part: Part;
  /** In shared memory: the number of solutions found, and then for each share the millionths of it that are done. */
  readonly tally: Int32Array;
}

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

export async function solveShare({ job, flags, since, part, tally }: ShareTask): Promise<Result> {
  const options = { ...engineOptions(flags), ...solveOptionsOf(flags), since, part };
  const limit = Math.max(2, options.limit);
  const onPulse = (done = 0): void => {
    options.onPulse?.();
    Atomics.store(tally, part.index, 1e6 * done);
    if (Atomics.load(tally, 0) >= limit) throw new LimitError("size", ENOUGH);
  };
  const result = solve(await load(job, flags, options, () => {}), { ...options, limit, onPulse }, () =>
    Atomics.add(tally, 0, 1),
  );
  Atomics.store(tally, part.index, 1e6);
  return result;
}

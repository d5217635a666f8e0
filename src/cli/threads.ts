/** Sharing work: a pool of threads that run the routines of `worker.ts`, or helpers on the matrices of one run of F4. */

import { join } from "node:path";
import { useThreads } from "../groebner/f4/kernel/wasm.js";
import { LimitError } from "../support/errors.js";
import { range, sum } from "../support/lists.js";
import { reportProgress, timeLeftEstimator } from "./monitor.js";
import type { ROUTINES, ShareTask } from "./worker.js";

type Routines = typeof ROUTINES;
type Run = <N extends keyof Routines>(name: N, argument: Parameters<Routines[N]>[0]) => ReturnType<Routines[N]>;

const MS_BETWEEN_UPDATES = 250;

/** `--jobs` with no number is 0, which stands for all cores. */
export const threadsFor = async (jobs: number): Promise<number> =>
  jobs || (await import("node:os")).availableParallelism();

/** Lets F4 share its large matrices among threads: by default, one for each core. They start only if there is such a matrix. */
export function shareMatrices(jobs = 0): void {
  useThreads({
    count: jobs || (require("node:os") as typeof import("node:os")).availableParallelism(),
    start(workerData) {
      const { Worker } = require("node:worker_threads") as typeof import("node:worker_threads");
      // A helper that cannot start is not missed, since the others take its tickets.
      new Worker(join(import.meta.dirname, "helper.cjs"), { workerData }).on("error", () => {}).unref();
    },
  });
}

/** The pool's package is loaded only here, so small inputs never pay for it. */
export async function withPool<T>(threads: number, job: (run: Run) => Promise<T>): Promise<T> {
  const { Piscina } = await import("piscina");
  const filename = join(import.meta.dirname, "worker.cjs");
  const pool = new Piscina({ filename, minThreads: threads, maxThreads: threads });
  const run = (...call: unknown[]): Promise<unknown> => {
    const result = pool.run(call).catch((error: NodeJS.ErrnoException) => {
      throw error.code === "ERR_WORKER_OUT_OF_MEMORY"
        ? new LimitError("memory", "stopped: a worker ran out of memory")
        : error;
    });
    // Results are awaited in order, so a later one may fail before anything waits for it.
    result.catch(() => {});
    return result;
  };
  try {
    return await job(run as Run);
  } finally {
    await pool.destroy();
  }
}

/** One input on several threads, each with a share of it. */
export async function inShares<N extends "solveShare" | "countShare">(
  name: N,
  task: Omit<ShareTask, "part" | "tally">,
  threads: number,
): Promise<Awaited<ReturnType<Routines[N]>>[]> {
  const tally = new Int32Array(new SharedArrayBuffer(4 * (1 + threads)));
  const eta = timeLeftEstimator();
  const progress = (): string => `${threads} threads${eta(sum([...tally.subarray(1)]) / (1e6 * threads))}`;
  const ticker = setInterval(() => reportProgress(progress), MS_BETWEEN_UPDATES);
  const share = async (run: Run, index: number): Promise<Awaited<ReturnType<Routines[N]>>> => {
    const result = await run(name, { ...task, part: { index, of: threads }, tally });
    tally[index] = 1e6;
    return result;
  };
  const all = withPool(threads, (run) => Promise.all(range(threads).map((i) => share(run, i + 1))));
  return all.finally(() => clearInterval(ticker));
}

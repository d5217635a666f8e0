import { join } from "node:path";
import { LimitError } from "../support/errors.js";
import { tuneForLongJob } from "./tuning.js";
import type * as worker from "./worker.js";

type Routines = Pick<typeof worker, "solveTasks" | "solvePart" | "countPart">;
type Run = <N extends keyof Routines>(name: N, argument: Parameters<Routines[N]>[0]) => ReturnType<Routines[N]>;

/** Lends a pool of threads to a job. The pool's package is loaded only here, so small inputs never pay for it. */
export async function withPool<T>(threads: number, job: (run: Run) => Promise<T>): Promise<T> {
  tuneForLongJob();
  const { Piscina } = await import("piscina");
  const pool = new Piscina({
    filename: join(import.meta.dirname, "worker.cjs"),
    minThreads: threads,
    maxThreads: threads,
  });
  const run = (name: string, argument: unknown): Promise<unknown> => {
    const result = pool.run(argument, { name }).catch((error: NodeJS.ErrnoException) => {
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

/** `--jobs` with no number is 0, which stands for all cores. */
export const threadsFor = async (jobs: number): Promise<number> =>
  jobs || (await import("node:os")).availableParallelism();

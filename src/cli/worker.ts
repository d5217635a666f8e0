/** What a thread runs. Results are handed back whole, so that the main thread can print them in order. */

import { type Counted, counted } from "../api/count.js";
import { solve } from "../api/solve.js";
import type { Part } from "../solve/part.js";
import { LimitError } from "../support/errors.js";
import { countOptionsOf, type Flags, solveOptionsOf } from "./flags.js";
import { booleanOnly, type Job, loadOrBlank } from "./inputs.js";
import { failureOf } from "./io.js";
import { engineOptions } from "./monitor.js";
import { type Output, type Result, type SolveTask, solveJob } from "./solve-job.js";

export interface ShareTask {
  readonly job?: Job;
  readonly flags: Flags;
  readonly since?: number;
  readonly part: Part;
  /** In shared memory: the number of solutions found, and then for each share the millionths of it that are done. */
  readonly tally: Int32Array;
}

/** A share stops early once all of them together have found `enough` solutions. */
async function openShare({ job, flags, since, part, tally }: ShareTask, enough = Infinity) {
  const watch = engineOptions(flags);
  const onPulse = (done = 0): void => {
    watch.onPulse?.();
    Atomics.store(tally, part.index, 1e6 * done);
    if (Atomics.load(tally, 0) >= enough) throw new LimitError("size", "enough solutions were found");
  };
  const options = { ...watch, since, part, onPulse };
  return { options, input: booleanOnly(await loadOrBlank(job, flags, options, () => {})) };
}

export const ROUTINES = {
  async solveBatch(tasks: readonly SolveTask[]): Promise<{ lines: [keyof Output, string][]; code: number }> {
    const lines: [keyof Output, string][] = [];
    const keep = (stream: keyof Output) => (text: string) => void lines.push([stream, text]);
    const output = { print: keep("print"), write: keep("write"), say: keep("say") };
    let code = 0;
    for (const task of tasks) code = Math.max(code, await solveJob(task, output));
    return { lines, code };
  },

  async solveShare(task: ShareTask): Promise<Result> {
    const wishes = solveOptionsOf(task.flags);
    const limit = Math.max(2, wishes.limit);
    const { input, options } = await openShare(task, limit);
    return solve(input, { ...wishes, ...options, limit }, () => Atomics.add(task.tally, 0, 1));
  },

  async countShare(task: ShareTask): Promise<Counted> {
    const { input, options } = await openShare(task);
    return counted(input, { ...countOptionsOf(task.flags), ...options });
  },
};

/** An error would lose its class on the way between threads. */
export default ([name, argument]: [keyof typeof ROUTINES, never]): Promise<unknown> =>
  ROUTINES[name](argument).catch((error) => Promise.reject(failureOf(error)));

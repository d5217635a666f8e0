/** What the worker pool runs. Results are handed back whole, so that the main thread can print them in order. */

import { count } from "../api/count.js";
import type { Part } from "../solve/part.js";
import { countOptions, countSubject } from "./count-job.js";
import { failureOf } from "./failure.js";
import type { Flags } from "./flags.js";
import type { Job } from "./inputs.js";
import { type Output, type SolveTask, solveJob } from "./solve-job.js";
import type { ShareTask } from "./solve-share.js";
import { solveShare } from "./solve-share.js";

export interface Transcript {
  readonly lines: { readonly stream: keyof Output; readonly text: string }[];
  readonly code: number;
}

export async function solveTasks(tasks: readonly SolveTask[]): Promise<Transcript> {
  const lines: Transcript["lines"] = [];
  const output = {
    print: (text: string) => void lines.push({ stream: "print", text }),
    write: (text: string) => void lines.push({ stream: "write", text }),
    say: (text: string) => void lines.push({ stream: "say", text }),
  };
  let code = 0;
  for (const task of tasks) code = Math.max(code, await solveJob(task, output));
  return { lines, code };
}

export async function countPart({
  job,
  flags,
  since,
  part,
}: {
  job?: Job;
  flags: Flags;
  since?: number;
  part: Part;
}): Promise<bigint | ReturnType<typeof failureOf>> {
  try {
    const options = { ...countOptions(flags), since, part };
    return count(await countSubject(job, flags, options, () => {}), options);
  } catch (error) {
    return failureOf(error);
  }
}

export const solvePart = (
  task: ShareTask,
): Promise<Awaited<ReturnType<typeof solveShare>> | ReturnType<typeof failureOf>> => solveShare(task).catch(failureOf);

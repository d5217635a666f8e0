import { resolve } from "node:path";
import { resultOf, type SolveOptions, solve } from "../../api/solve.js";
import type { Puzzle } from "../../puzzles/puzzle.js";
import type { System } from "../../solve/system.js";
import { InputError } from "../../support/errors.js";
import { sum } from "../../support/lists.js";
import type { Flags } from "../flags.js";
import { type Job, jobsOf } from "../inputs.js";
import { isTerminal, print, say, write } from "../io.js";
import { reportProgress } from "../monitor.js";
import { checkOutput } from "../output-file.js";
import { type Result, type SolveTask, solveJob } from "../solve-job.js";
import { inShares, shareMatrices, threadsFor, withPool } from "../threads.js";
import { tuneCompiler } from "../v8.js";

/** Workers start cold. They are called in only after this long, and if this much work seems to be left. */
const SOLO_MS = 400;
const WORTH_A_POOL_MS = 2500;
/** Tasks go to a worker in bundles of about this much work. */
const BUNDLE_MS = 40;
/** Threads also repeat the reading, so one input that this settles is not worth them. */
const SOLO_SECONDS = 0.3;
const MIN_TUNED_BATCH = 10;
const MIN_TUNED_CHARACTERS = 3000;

const STREAMS = { print, write, say };

const OUTPUT_TYPES = { svg: "picture", overlay: "PNG picture", proof: "proof" } as const;

function checkOutputs(inputs: readonly string[], jobs: number, flags: Flags): void {
  const options = new Map<string, string>();
  for (const [option, type] of Object.entries(OUTPUT_TYPES)) {
    const path = flags[option as keyof typeof OUTPUT_TYPES];
    if (!path) continue;
    if (jobs > 1) throw new InputError(`--${option} is for one input, but there are ${jobs}`);
    if (options.has(resolve(path)))
      throw new InputError(`--${option} and --${options.get(resolve(path))} name the same file`);
    options.set(resolve(path), option);
    checkOutput(path, type, inputs);
  }
}

export async function run(inputs: string[], flags: Flags): Promise<number> {
  const jobs = inputs.flatMap((input) => jobsOf(input, flags));
  checkOutputs(inputs, jobs.length, flags);
  // Machines with different numbers of threads would cut the work differently, and could lose solutions.
  if (flags.part && jobs.length === 1 && (flags.jobs ?? 1) !== 1)
    throw new InputError("--jobs makes its own parts, so it does not go with --part");
  if (jobs.length >= MIN_TUNED_BATCH || jobs[0]?.text.length > MIN_TUNED_CHARACTERS) tuneCompiler();
  const colour = isTerminal(1) && !process.env.NO_COLOR;
  const tasks = jobs.map((job): SolveTask => ({ job, flags, isOneOfMany: jobs.length > 1, colour }));
  if (jobs.length === 1 && !flags.part) shareMatrices(flags.jobs);
  const sharers = jobs.length === 1 ? await threadsFor(flags.jobs ?? 1) : 1;
  if (sharers > 1)
    return solveJob(tasks[0], STREAMS, (input, options) => solveOnThreads(input, jobs[0], flags, options, sharers));
  const start = performance.now();
  let code = 0;
  for (let done = 0; done < tasks.length; done++) {
    const elapsed = performance.now() - start;
    const left = tasks.length - done;
    if (elapsed > SOLO_MS && left > 1 && (left * elapsed) / done > WORTH_A_POOL_MS) {
      const threads = await threadsFor(flags.jobs ?? 0);
      if (threads > 1)
        return Math.max(code, await solveInPool(tasks, done, Math.ceil((BUNDLE_MS * done) / elapsed), threads));
    }
    code = Math.max(code, await solveJob(tasks[done], STREAMS));
    if (left > 1) reportDone(done + 1, tasks.length);
  }
  return code;
}

const reportDone = (done: number, total: number): void => reportProgress(() => `${done} of ${total} puzzles done`);

function solveInPool(tasks: readonly SolveTask[], from: number, bundle: number, threads: number): Promise<number> {
  return withPool(threads, async (runInPool) => {
    const running = [];
    let code = 0;
    for (let sent = from, done = from; done < tasks.length; done += bundle) {
      // A window of work ahead keeps the threads busy behind a slow puzzle, and the waiting output bounded.
      for (; sent < tasks.length && running.length < 64 * threads; sent += bundle) {
        running.push(runInPool("solveBatch", tasks.slice(sent, sent + bundle)));
      }
      const transcript = await running.shift();
      for (const [stream, text] of transcript?.lines ?? []) STREAMS[stream](text);
      code = Math.max(code, transcript?.code ?? 0);
      reportDone(Math.min(done + bundle, tasks.length), tasks.length);
    }
    return code;
  });
}

async function solveOnThreads(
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
  // One basis gains more from threads on its matrices than from being cut into shares.
  if (solo.stats.route?.endsWith("global")) return solve(input, options);
  const results = await inShares("solveShare", { job, flags, since }, threads);
  const found = results.flatMap(({ solutions }) => solutions);
  const stopped = found.length < Math.max(2, limit) ? results.find((result) => result.stopped)?.stopped : undefined;
  const splits = sum(results.map(({ stats }) => stats.splits));
  const stats = { ...results[0].stats, ms: performance.now() - start, splits };
  return { ...resultOf(input, found, { ...options, stopped }), stats };
}

import { type Counted, count, counted } from "../../api/count.js";
import { FieldSystem } from "../../fields/basis.js";
import { likelyCause } from "../../puzzles/diagnose.js";
import { System } from "../../solve/system.js";
import { Budget } from "../../support/budget.js";
import { InputError, located } from "../../support/errors.js";
import { sum } from "../../support/lists.js";
import { countOptionsOf, type Flags } from "../flags.js";
import { idOf, type Job, jobsOf, loadOrBlank } from "../inputs.js";
import { EXIT, failureOf, print, say, toJson } from "../io.js";
import { engineOptions } from "../monitor.js";
import { inShares, shareMatrices, threadsFor } from "../threads.js";

export async function run(argument: string | undefined, flags: Flags): Promise<number> {
  const jobs = argument === undefined ? [undefined] : jobsOf(argument, flags);
  let code: number = EXIT.done;
  if (!flags.part) shareMatrices(flags.jobs);
  for (const job of jobs) {
    const start = performance.now();
    const result = await countJob(job, flags).catch((error) => failureOf(located(error, job ?? {})));
    const id = job && idOf(job);
    if ("total" in result) {
      const stats = { ms: Math.round(performance.now() - start), ...result.stats };
      print(flags.json ? toJson({ id, count: result.total, stats }) : String(result.total));
      continue;
    }
    say(result.message);
    // In a batch each input keeps its line, but never a number that is not the answer.
    if (jobs.length > 1) print(flags.json ? toJson({ id, error: result.message }) : "unknown");
    code = Math.max(code, result.code);
  }
  return code;
}

async function countJob(
  job: Job | undefined,
  flags: Flags,
): Promise<Omit<Counted, "total"> & { total: bigint | "infinite" }> {
  const options = { ...engineOptions(flags), ...countOptionsOf(flags), onNote: (note: string) => say(`note: ${note}`) };
  const subject = await loadOrBlank(job, flags, options);
  if (subject instanceof FieldSystem) {
    const total = count(subject, options);
    say(
      "note: this counts the solutions in the algebraic closure, with multiplicity. To list those in the field itself, use solve",
    );
    return { total, stats: { route: "buchberger", splits: 0 } };
  }
  const threads = await threadsFor(flags.jobs ?? 1);
  if (threads > 1 && (flags.part || flags.upToSymmetry))
    throw new InputError("--jobs makes its own parts, so it goes with neither --part nor --up-to-symmetry");
  const shares =
    threads > 1
      ? await inShares("countShare", { job, flags, since: options.since }, threads)
      : [counted(subject, options)];
  const total = shares.reduce((all, share) => all + share.total, 0n);
  const cause =
    total === 0n && job && !flags.part && !(subject instanceof System) && likelyCause(subject, new Budget(options));
  if (cause) say(`${idOf(job)}: no solution: ${cause}`);
  return { total, stats: { route: shares[0].stats.route, splits: sum(shares.map(({ stats }) => stats.splits)) } };
}

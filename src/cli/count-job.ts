import type { CountOptions } from "../api/count.js";
import type { Notify } from "../formats/text.js";
import { blankBoard } from "../puzzles/kinds.js";
import type { Puzzle } from "../puzzles/puzzle.js";
import type { System } from "../solve/system.js";
import type { BudgetOptions } from "../support/budget.js";
import { InputError } from "../support/errors.js";
import type { Flags } from "./flags.js";
import { type Job, load } from "./inputs.js";
import { engineOptions } from "./monitor.js";

/** The job's input, or with no job the blank board that the flags describe. */
export async function countSubject(
  job: Job | undefined,
  flags: Flags,
  clock: BudgetOptions,
  notify?: Notify,
): Promise<Puzzle | System> {
  if (job && !flags.size) return load(job, flags, clock, notify);
  if (job || !flags.size) throw new InputError("give either an input, or --size ROWSxCOLS for a blank board");
  return { ...blankBoard(flags.kind ?? "binary", ...flags.size), distinct: flags.distinct };
}

export const countOptions = (flags: Flags): CountOptions => ({
  ...engineOptions(flags),
  method: flags.method as CountOptions["method"],
  encoding: flags.encoding,
  upToSymmetry: flags.upToSymmetry,
  part: flags.part,
});

import type { SatSolver } from "../baselines/baseline.js";
import { InputError, quote } from "../support/errors.js";

const PROGRAMS = [
  ["cadical", "-q"],
  ["cryptominisat5", "--verb=0"],
];

/** Runs the first of the known solvers that is on PATH. */
export async function loadSatSolver(): Promise<SatSolver> {
  const { spawnSync } = await import("node:child_process");
  return (dimacs, seconds) => {
    const timeout = Number.isFinite(seconds) ? Math.max(1, Math.ceil(1000 * seconds)) : undefined;
    for (const [program, ...options] of PROGRAMS) {
      const run = spawnSync(program, options, {
        input: dimacs,
        encoding: "utf8",
        timeout,
        killSignal: "SIGKILL",
        maxBuffer: 2 ** 30,
      });
      const code = (run.error as NodeJS.ErrnoException | undefined)?.code;
      if (code === "ETIMEDOUT") return undefined;
      if (code === "ENOENT") continue;
      // By the competitions' convention, 10 is for a model and 20 for none.
      const verdict = { 10: /^s SATISFIABLE/m, 20: /^s UNSATISFIABLE/m }[run.status ?? 0];
      if (verdict?.test(run.stdout)) return run.stdout;
      const ending = run.signal ? `was stopped by ${run.signal}` : `ended with status ${run.status ?? code}`;
      throw new InputError(
        `the SAT solver gave no answer: ${program} ${ending}, after ${quote(`${run.stderr ?? ""}${run.stdout ?? ""}`.trim())}`,
      );
    }
    throw new InputError("--method sat needs cadical or cryptominisat5 on PATH, and neither is there");
  };
}

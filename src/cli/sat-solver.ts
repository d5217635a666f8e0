import type { SatSolver } from "../baselines/baseline.js";
import { InputError } from "../support/errors.js";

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
      if (code !== "ENOENT") return `${run.stdout ?? ""}${run.stderr ?? ""}`;
    }
    throw new InputError("--method sat needs cadical or cryptominisat5 on PATH, and neither is there");
  };
}

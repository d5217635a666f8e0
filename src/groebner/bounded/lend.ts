import { Pool } from "../../support/pool.js";
import type { EngineSettings } from "../engine.js";
import { DenseF4 } from "./dense-f4.js";
import { BoundedBuchberger } from "./general.js";
import type { BoundedRun } from "./run.js";

function newDenseF4(): DenseF4 | undefined {
  try {
    return new DenseF4();
  } catch {
    // No WebAssembly, no SIMD, or no address space for its memory.
    return undefined;
  }
}

const denseRuns = new Pool(newDenseF4, (run) => !run?.isWornOut);

/** Lends a job the dense form of F4, unless the settings ask for Buchberger's algorithm or the host cannot run it. */
export function withBoundedRun<T>({ algorithm, budget }: EngineSettings, job: (run: BoundedRun) => T): T {
  if (algorithm === "buchberger") return job(new BoundedBuchberger(budget));
  return denseRuns.lend((run) => job(run ?? new BoundedBuchberger(budget)));
}

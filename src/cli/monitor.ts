/** Watches a computation for the command: progress on a terminal, F4's table, and the host's own memory limit. */

import type { EngineOptions } from "../groebner/basis.js";
import type { Progress, Round } from "../groebner/events.js";
import { hasSimd } from "../groebner/f4/kernel/wasm.js";
import { LimitError } from "../support/errors.js";
import { grouped } from "../support/limits.js";
import type { Flags } from "./flags.js";
import { isTerminal, say, showProgress } from "./io.js";

const QUIET_MS = 1000;
const MEMORY_QUIET_MS = 100;
const MS_BETWEEN_UPDATES = 200;
/** Past this share of its heap Node would soon abort, which no handler can catch. */
const MAX_HEAP_SHARE = 0.7;

/** Off a terminal, as in a cluster's log. */
const MS_BETWEEN_LOG_LINES = 30_000;

let nextUpdate = Date.now() + QUIET_MS;
let nextLogLine = Date.now() + MS_BETWEEN_LOG_LINES;

const isMainThread = (): boolean =>
  (require("node:worker_threads") as typeof import("node:worker_threads")).isMainThread;

/** Shows the text, unless the work is young or the line was updated a moment ago. */
export function reportProgress(text: () => string): void {
  if (Date.now() < nextUpdate) return;
  nextUpdate = Date.now() + MS_BETWEEN_UPDATES;
  if (isTerminal(2)) showProgress(text());
  else if (isMainThread() && Date.now() >= nextLogLine) {
    nextLogLine = Date.now() + MS_BETWEEN_LOG_LINES;
    say(text());
  }
}

/** Words for the time left, from the rate since the share done was first known. Empty until there is a rate. */
export function timeLeftEstimator(): (done?: number) => string {
  let first: { done: number; time: number } | undefined;
  return (done) => {
    if (done === undefined) return "";
    first ??= { done, time: Date.now() };
    if (done <= first.done) return "";
    const seconds = ((1 - done) * (Date.now() - first.time)) / (1000 * (done - first.done));
    const [size, unit] = UNITS.find(([length]) => seconds >= 2 * length) ?? [1, "s"];
    return `, ${Math.floor(100 * done)}% done, about ${grouped(Math.ceil(seconds / size))} ${unit} left`;
  };
}

const UNITS = [
  [86_400, "days"],
  [3600, "h"],
  [60, "min"],
] as const;

const COLUMNS = ["round", "variables", "degree", "pairs", "waiting", "matrix", "density", "new", "zero", "seconds"];
const tableRow = (cells: readonly (string | number)[]): string =>
  cells.map((cell, i) => String(cell).padStart(i === 5 ? 18 : COLUMNS[i].length + 3)).join("");

const matrixSize = ({ pairs, reducers, columns }: Round): string => `${pairs + reducers} x ${columns}`;

/** The heap's limit includes the young generation, which long-lived data cannot use, and whose size varies with Node's version. */
function oldGeneration(heapLimit: number): number {
  const given = [process.env.NODE_OPTIONS, ...process.execArgv]
    .join(" ")
    .match(/(?<=--max[-_]old[-_]space[-_]size=)\d+/g);
  return given
    ? Math.min(heapLimit, Number(given.at(-1)) * 2 ** 20)
    : Math.max(heapLimit - 192 * 2 ** 20, heapLimit / 4);
}

function checkMemory(memoryMb = Infinity): void {
  // Loaded here, because a short run would spend a tenth of its time on it.
  const { getHeapStatistics } = require("node:v8") as typeof import("node:v8");
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  if (used > MAX_HEAP_SHARE * oldGeneration(limit)) {
    throw new LimitError(
      "memory",
      "stopped: Node's heap is nearly full. Raise it with NODE_OPTIONS=--max-old-space-size=MB",
    );
  }
  if (used > memoryMb * 2 ** 20) throw new LimitError("memory", `stopped at the memory limit of ${memoryMb} MB`);
}

let isKernelChecked = false;

/** Its clock starts now, so make it before the input is read. */
export function engineOptions(flags: Flags, tell: (line: string) => void = say): EngineOptions {
  const start = Date.now();
  const eta = timeLeftEstimator();
  let latest: Progress | undefined;
  let lastRound: Round | undefined;
  const describe = (): string => {
    const work = latest
      ? [`degree ${latest.degree}`, `${grouped(latest.waiting)} pairs waiting`, `basis ${grouped(latest.basisSize)}`]
      : ["working"];
    return [
      ...work,
      ...(lastRound ? [`matrix ${matrixSize(lastRound)}`] : []),
      `${Math.round((Date.now() - start) / 1000)} s`,
    ].join(", ");
  };
  return {
    algorithm: flags.algorithm,
    timeout: flags.timeout,
    since: start,
    memoryMb: flags.memory,
    onPulse: (done) => {
      if (Date.now() - start < MEMORY_QUIET_MS) return;
      checkMemory(flags.memory);
      if (!isKernelChecked && !hasSimd())
        tell("note: WebAssembly cannot start here, so large matrices will be many times slower");
      isKernelChecked = true;
      const left = eta(done);
      if (Date.now() - start >= QUIET_MS) reportProgress(() => describe() + left);
    },
    onProgress: (progress) => {
      const { round } = progress;
      if (round && flags.verbose) {
        if (!lastRound) tell(tableRow(COLUMNS));
        const { variables, degree, pairs, waiting, rank } = round;
        const density = `${(100 * round.density).toFixed(2)}%`;
        const seconds = ((Date.now() - start) / 1000).toFixed(2);
        const cells = [round.round, variables, degree, pairs, waiting, matrixSize(round), density, rank, pairs - rank];
        tell(tableRow([...cells, seconds]));
      }
      latest = progress;
      lastRound = round ?? lastRound;
    },
  };
}

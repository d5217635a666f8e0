/**
 * All that the command asks of V8; the library asks nothing. BOOLBASIS_NO_TUNING=1 turns it off. docs/performance.md
 * has the gain of each part.
 */
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { Script } from "node:vm";

const FLAGS = ["--max-inlined-bytecode-size=40", "--no-lazy-feedback-allocation", "--no-turbo-loop-peeling"];

const { BOOLBASIS_NO_TUNING: isOff, BOOLBASIS_SAVE_BYTECODE: isSaving } = process.env;

/**
 * Compiling the command would take longer than solving a small puzzle, so it runs from the bytecode that the build
 * saved. V8 refuses that of another version of itself, but compares sources by length alone. So the cache starts with
 * the whole source that it was made from, and is used only if that is the present one.
 */
export function runCommand(folder: string): void {
  const [filename, cachePath] = [`${folder}/command.cjs`, `${folder}/command.bytecode`];
  const source = readFileSync(filename);
  const cache = !isOff && existsSync(cachePath) ? readFileSync(cachePath) : undefined;
  const cachedData = cache?.subarray(0, source.length).equals(source) ? cache.subarray(source.length) : undefined;
  const script = new Script(`(function (require, __dirname) {${source}\n})`, { filename, cachedData });
  if (isSaving) {
    process.on("exit", () => {
      writeFileSync(`${cachePath}.part`, Buffer.concat([source, script.createCachedData()]));
      renameSync(`${cachePath}.part`, cachePath);
    });
  }
  script.runInThisContext()(require, folder);
}

/**
 * V8 would spend longer inlining our many small steps, and peeling their loops, than that saves. This is for work that is
 * more than a moment's, since setting a flag takes a few milliseconds itself.
 */
export function tuneCompiler(): void {
  // Saved bytecode fits only the flags that stood when it was saved.
  if (isOff || isSaving) return;
  const { setFlagsFromString } = require("node:v8") as typeof import("node:v8");
  for (const flag of FLAGS) setFlagsFromString(flag);
}

const NO_GUARD_PAGES = "--disable-wasm-trap-handler";
/** The kernels of F4, of the windows and of Crossbred, and a second of F4's for a rival route. */
const MEMORIES = 4;

function hasRoomForWebAssembly(): boolean {
  try {
    return Array.from({ length: MEMORIES }, () => new WebAssembly.Memory({ initial: 1 })).length > 0;
  } catch (error) {
    return !(error instanceof RangeError);
  }
}

/**
 * V8 reserves 10 GB of addresses round each WebAssembly memory, which `ulimit -v` may forbid. Node can do without, but only
 * from its start, so the command then runs itself again. Returns whether it did.
 */
export function restartedForWebAssembly(): boolean {
  const { execPath, execArgv, argv } = process;
  if (execArgv.includes(NO_GUARD_PAGES) || hasRoomForWebAssembly()) return false;
  const { spawn } = require("node:child_process") as typeof import("node:child_process");
  const child = spawn(execPath, [...execArgv, NO_GUARD_PAGES, ...argv.slice(1)], { stdio: "inherit" });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.on(signal, () => child.kill(signal));
  child.on("exit", (code, signal) => {
    if (!signal) process.exit(code);
    process.removeAllListeners(signal).kill(process.pid, signal);
  });
  return true;
}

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

#!/usr/bin/env node
/**
 * The file that `bin` names. Compiling the command would take longer than solving a small puzzle, so it is run from
 * the bytecode that the build saved. V8 ignores bytecode from another version of itself, and compiles as usual.
 */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { Script } from "node:vm";

const filename = `${import.meta.dirname}/command.cjs`;
const bytecode = `${import.meta.dirname}/command.bytecode`;
const script = new Script(`(function (require, __dirname) {${readFileSync(filename, "utf8")}\n})`, {
  filename,
  cachedData: existsSync(bytecode) ? readFileSync(bytecode) : undefined,
});
if (process.env.BOOLBASIS_SAVE_BYTECODE) process.on("exit", () => writeFileSync(bytecode, script.createCachedData()));
script.runInThisContext()(require, import.meta.dirname);

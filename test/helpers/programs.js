import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll } from "vitest";

export const COMMAND = resolve("dist/boolbasis.cjs");

export const scratch = mkdtempSync(join(tmpdir(), "boolbasis-test-"));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

export function file(name, content) {
  writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}

export const run = (program, args, options = {}) =>
  spawnSync(program, args, { encoding: "utf8", maxBuffer: 2 ** 28, ...options });

export const boolbasis = (args, options) => run(process.execPath, [COMMAND, ...args], options);

export const jsonLines = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

/** The path of the first of these programs on PATH. If there is none, says that its tests are skipped. */
export function findProgram(...names) {
  const path = names
    .map((name) => run("sh", ["-c", 'command -v "$1"', "sh", name]).stdout.trim())
    .find((found) => found);
  if (!path) process.stderr.write(`Skipped: the tests that need ${names[0]}, which is not on PATH.\n`);
  return path;
}

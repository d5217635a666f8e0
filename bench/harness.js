// Runs programs and measures them, for the benchmark and for reproducing the papers.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir, totalmem } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));
export const COMMAND = here("../dist/boolbasis.cjs");

const scratch = mkdtempSync(join(tmpdir(), "boolbasis-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

export function scratchFile(name, text = "") {
  const path = join(scratch, name);
  writeFileSync(path, text);
  return path;
}

export const isInstalled = (program) => spawnSync("sh", ["-c", 'command -v "$1"', "sh", program]).status === 0;

const hasGnuTime = spawnSync("time", ["-f", "%M", "true"]).status === 0;
const hasTimeout = isInstalled("timeout");

/** Runs a program to its end, or for `seconds`. `megabytes` is its peak resident memory, where GNU time is installed. */
export function run(program, args, { seconds = 600, input = "", env } = {}) {
  const report = scratchFile("memory");
  // `timeout` also stops the program's children, which Node's own timeout does not.
  const words = [
    ...(hasGnuTime ? ["time", "-f", "%M", "-o", report] : []),
    ...(hasTimeout ? ["timeout", "-k", "2", String(seconds)] : []),
    program,
    ...args,
  ];
  const start = performance.now();
  const { stdout, stderr, status } = spawnSync(words[0], words.slice(1), {
    input,
    env,
    encoding: "utf8",
    maxBuffer: 2 ** 30,
    timeout: 1000 * (seconds + 10),
  });
  const wallMs = performance.now() - start;
  const megabytes = hasGnuTime ? Number(readFileSync(report, "utf8").trim().split("\n").pop()) / 1024 : undefined;
  return { stdout, stderr, status, wallMs, megabytes, timedOut: wallMs >= 1000 * seconds };
}

export const boolbasis = (args, options) => run(process.execPath, [COMMAND, ...args], options);

export const jsonLines = (text) =>
  text
    .split("\n")
    .filter((line) => line.startsWith("{"))
    .map((line) => JSON.parse(line));

export const asJsonLines = (records) => records.map((record) => `${JSON.stringify(record)}\n`).join("");

/** The run with the median `ms` of three, or the first alone if it is long or did not finish. */
export function median(measure) {
  const first = measure();
  if (!(first.ms < 5000)) return first;
  return [first, measure(), measure()].sort((a, b) => a.ms - b.ms)[1];
}

/** Nothing if the compiler or the library is missing. */
export function compile(compiler, source, libraries) {
  const program = join(scratch, source.replace(/\W/g, "-"));
  return spawnSync(compiler, ["-O2", here(`peers/${source}`), ...libraries, "-o", program]).status === 0
    ? program
    : undefined;
}

/** Reports a wrong answer, and fails the run at its end. */
export function expectSame(what, ours, theirs) {
  if (JSON.stringify(ours) === JSON.stringify(theirs)) return;
  console.log(`DISAGREEMENT on ${what}`);
  process.exitCode = 1;
}

const digits = (value) =>
  value >= 100 ? Math.round(value).toLocaleString("en") : value.toPrecision(value >= 1 ? 3 : 2);
export const time = (ms) => (ms === undefined ? "–" : ms >= 1000 ? `${digits(ms / 1000)} s` : `${digits(ms)} ms`);
export const ratio = (value) =>
  Number.isFinite(value) ? `${value >= 10 ? Math.round(value) : value.toPrecision(2)}×` : "–";
export const memory = (megabytes) => (megabytes === undefined ? "–" : `${Math.round(megabytes)} MB`);
export const geometricMean = (numbers) => Math.exp(total(numbers.map(Math.log)) / numbers.length);
export const total = (numbers) => numbers.reduce((a, b) => a + b, 0);

export function printTable(title, head, rows) {
  console.log(`\n### ${title}\n`);
  for (const row of [head, head.map(() => "---"), ...rows]) console.log(`| ${row.join(" | ")} |`);
}

export const machine = () =>
  `${cpus()[0].model}, ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`;

/** Runs the sections that are named, or all of them. */
export async function runSections(sections, names, options) {
  const unknown = names.find((name) => !Object.hasOwn(sections, name));
  if (unknown) throw new Error(`unknown section ${unknown}: expected ${Object.keys(sections).join(", ")}`);
  console.log(machine());
  for (const name of names.length > 0 ? names : Object.keys(sections)) await sections[name](options);
}

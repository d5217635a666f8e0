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

/** A short run varies most and costs least. One that is long, or did not finish, is not repeated. */
const turnsFor = ({ ms }) => (ms < 1000 ? 7 : ms < 12_000 ? 3 : 1);

/** For each measure, its run with the median `ms`. They take turns, so that a slow spell of the machine hits them all. */
export function inTurns(measures) {
  const runs = measures.map((measure) => [measure()]);
  const isShort = (own) => own.length < turnsFor(own[0]);
  while (runs.some(isShort)) for (const [i, own] of runs.entries()) if (isShort(own)) own.push(measures[i]());
  return runs.map((own) => own.sort((a, b) => a.ms - b.ms)[own.length >> 1]);
}

export const median = (measure) => inTurns([measure])[0];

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

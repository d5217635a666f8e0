// Inputs on which a fixed choice of route would stall, the choice against every method, and F4's threads.
import { existsSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { ourBasis, structuredFiles, systemFiles } from "./bases.js";
import {
  boolbasis,
  expectSame,
  geometricMean,
  inTurns,
  isInstalled,
  jsonLines,
  median,
  memory,
  printTable,
  ratio,
  run,
  scratchFile,
  time,
} from "./harness.js";
import { easyClauses, looseSums, tseitin } from "./structured.js";
import { denseQuadratic, hfe } from "./systems.js";

const PEER_SECONDS = 10;

function ours(command, file, ...options) {
  const { stdout, megabytes, wallMs } = boolbasis([command, file, "--json", "--jobs", "1", ...options]);
  const [{ status, stats, stopped } = {}] = jsonLines(stdout);
  return { status, ...stats, ms: stopped ? undefined : stats?.ms, megabytes, wallMs };
}

/** Both are whole processes. */
function peer(program, ...args) {
  if (!isInstalled(program)) return {};
  const { stdout, wallMs, timedOut } = run(program, args, { seconds: PEER_SECONDS });
  return timedOut
    ? { cell: `over ${PEER_SECONDS} s` }
    : { wallMs, cell: time(wallMs), isSolvable: /^s SAT/m.test(stdout) };
}

export function cliffFiles(systems) {
  const folder = systems && join(systems, "cliffs");
  const given = folder && existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : [];
  const made = given.length > 0 ? [] : [30, 1000].map((n) => scratchFile(`tseitin-${n}.cnf`, tseitin(n)));
  return [...given, ...made, ...[200, 1200].map((n) => scratchFile(`loose-sums-${n}.anf`, looseSums(n)))];
}

export function cliffs({ systems }) {
  const rows = cliffFiles(systems).map((file) => {
    const results = ["solve", "count", "basis"].map((command) => median(() => ours(command, file, "--timeout", "10")));
    const theirs = file.endsWith(".cnf") ? peer("cryptominisat5", "--verb=0", file) : {};
    if (theirs.wallMs) expectSame(file, results[0].status !== "none", theirs.isSolvable);
    return [basename(file), ...results.map(({ wallMs }) => time(wallMs)), results[0].route, theirs.cell ?? "–"];
  });
  printTable(
    "Cliffs, with start-up",
    ["Input", "`solve`", "`count`", "`basis`", "Route of `solve`", "CryptoMiniSat"],
    rows,
  );
  const large = [10_000, 100_000].map((n) => {
    const file = scratchFile("easy.cnf", easyClauses(n));
    const [own, theirs] = [median(() => ours("solve", file)), peer("cadical", "-q", "-n", file)];
    if (theirs.wallMs) expectSame(`${n} variables`, own.status !== "none", theirs.isSolvable);
    return [
      n.toLocaleString("en"),
      time(own.wallMs),
      memory(own.megabytes),
      theirs.cell ?? "–",
      ratio(own.wallMs / theirs.wallMs),
    ];
  });
  printTable(
    "Random 3-SAT with three clauses a variable, with start-up",
    ["Variables", "`solve`", "memory", "CaDiCaL", "ours / theirs"],
    large,
  );
}

/** A method that takes longer than the default cannot be the best, so it is stopped there. */
export function choices({ systems }) {
  const weil = systems && existsSync(join(systems, "weil")) ? systemFiles(join(systems, "weil")) : [];
  const results = [...systemFiles(systems), ...structuredFiles(systems), ...weil, ...cliffFiles(systems)].map(
    (file) => {
      const chosen = median(() => ours("solve", file));
      const timeBy = (method) => ours("solve", file, "--method", method, "--timeout", String(chosen.ms / 1000)).ms;
      const others = ["local", "global", "crossbred"].map(
        (method) => median(() => ({ ms: timeBy(method) ?? Infinity })).ms,
      );
      const best = Math.min(chosen.ms, ...others);
      return {
        name: basename(file),
        ratio: chosen.ms / best,
        isWithin: chosen.ms <= 3 * best + 100,
        ms: chosen.ms,
        best,
      };
    },
  );
  const worst = results.toSorted((a, b) => b.ratio - a.ratio)[0];
  printTable(
    "The default route against the best method",
    ["Systems", "Over 3 times plus 0.1 s", "Geometric mean", "Worst"],
    [
      [
        results.length,
        results.flatMap(({ isWithin, name }) => (isWithin ? [] : name)).join(", ") || "none",
        ratio(geometricMean(results.map((each) => each.ratio))),
        `${ratio(worst.ratio)} on ${worst.name}: ${time(worst.ms)} against ${time(worst.best)}`,
      ],
    ],
  );
}

export function threads() {
  const systems = {
    "HFE of degree 96, 40 variables": hfe(40, 96),
    "24 dense quadratics in 24 variables": denseQuadratic(24, 24),
  };
  const rows = Object.entries(systems).map(([name, text]) => {
    const file = scratchFile("dense.anf", text);
    const [one, two] = inTurns(["1", "2"].map((jobs) => () => ourBasis(file, ["--algorithm", "f4", "--jobs", jobs])));
    expectSame(name, one.basis, two.basis);
    return [name, time(one.ms), time(two.ms), ratio(one.ms / two.ms)];
  });
  printTable("F4 on threads", ["System", "One thread", "Two threads", "speed-up"], rows);
}

// The routes that the command picks by itself: on structured systems against CryptoMiniSat, and on large ones.
import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { readSystem } from "../dist/lib/index.js";
import { ourBasis, structuredFiles, systemFiles } from "./bases.js";
import {
  boolbasis,
  expectSame,
  geometricMean,
  inTurns,
  isInstalled,
  jsonLines,
  memory,
  printTable,
  ratio,
  run,
  scratchFile,
  time,
  total,
} from "./harness.js";
import { chain } from "./structured.js";
import { asGates, denseQuadratic, hfe } from "./systems.js";

function ourRun(command, file, options = []) {
  const { stdout, megabytes } = boolbasis([command, file, "--json", "--jobs", "1", ...options]);
  const [result] = jsonLines(stdout);
  return { ...result, ...result?.stats, megabytes };
}

/** It looks for two solutions, as `solve` does. Its time is that of its process. */
function cryptoMiniSat(system, seconds) {
  const { stdout, wallMs, timedOut } = run(
    "cryptominisat5",
    ["--verb=0", "--maxsol=2", scratchFile("gates.cnf", asGates(system))],
    { seconds },
  );
  if (timedOut) return {};
  return { ms: wallMs, status: ["none", "unique", "multiple"][stdout.match(/^s SATISFIABLE/gm)?.length ?? 0] };
}

/** Steady states of Boolean networks. Both programs run as whole processes, and CryptoMiniSat gets our DIMACS export. */
export function networks({ systems }) {
  const path = systems && join(systems, "networks.jsonl");
  if (!path || !existsSync(path)) return;
  const results = jsonLines(readFileSync(path, "utf8")).map(({ id, text, status }) => {
    const file = scratchFile("model.bnet", text);
    const solved = boolbasis(["solve", file, "--json"]);
    expectSame(id, jsonLines(solved.stdout)[0]?.status, status);
    const cnf = scratchFile("model.cnf", boolbasis(["system", file, "--to", "dimacs"]).stdout);
    const peer = isInstalled("cryptominisat5")
      ? run("cryptominisat5", ["--verb=0", "--maxsol=2", cnf]).wallMs
      : Number.NaN;
    return { ms: solved.wallMs, peer, isCounted: boolbasis(["count", file], { seconds: 10 }).status === 0 };
  });
  const [ours, theirs] = ["ms", "peer"].map((key) => results.map((result) => result[key]));
  printTable(
    "Boolean networks",
    ["Networks", "Slowest", "Total", "CryptoMiniSat", "ours / theirs", "Counted in 10 s"],
    [
      [
        results.length,
        time(Math.max(...ours)),
        time(total(ours)),
        time(total(theirs)),
        ratio(total(ours) / total(theirs)),
        results.filter(({ isCounted }) => isCounted).length,
      ],
    ],
  );
}

export async function structured({ systems, seconds }) {
  const results = [];
  for (const file of structuredFiles(systems)) {
    const name = basename(file, ".anf");
    const system = await readSystem(readFileSync(file));
    const [basis, solved, peer] = inTurns([
      () => ourBasis(file, [], seconds),
      () => ourRun("solve", file, ["--timeout", String(seconds)]),
      () => (isInstalled("cryptominisat5") ? cryptoMiniSat(system, seconds) : {}),
    ]);
    if (solved.stopped) solved.ms = undefined;
    else if (peer.status) expectSame(`${name} with CryptoMiniSat`, solved.status, peer.status);
    const vanishes = (g) => solved.solutions.every((point) => system.ring.parse(g).evaluate(point) === 0);
    expectSame(`${name}: the basis at the solutions`, (basis.basis ?? []).every(vanishes), true);
    results.push({ name, basis, solved, peer });
  }
  const row = (name, basis, ours, splits, theirs) => [
    name,
    ...basis,
    time(ours),
    splits,
    time(theirs),
    ratio(ours / theirs),
  ];
  const finished = results.filter(({ solved, peer }) => solved.ms && (peer.ms || !isInstalled("cryptominisat5")));
  const ratios = finished.map(({ solved, peer }) => solved.ms / peer.ms);
  printTable(
    "Structured systems, by the default routes",
    ["System", "`basis`", "route", "`solve`", "splits", "CryptoMiniSat", "ours / theirs"],
    [
      ...results.map(({ name, basis, solved, peer }) =>
        row(name, [time(basis.ms), basis.route ?? "–"], solved.ms, solved.splits, peer.ms),
      ),
      [
        "geometric mean, and the worst",
        "",
        "",
        "",
        "",
        "",
        `${ratio(geometricMean(ratios))}, ${ratio(Math.max(...ratios))}`,
      ],
    ],
  );
}

function weilFiles(systems) {
  const folder = systems && join(systems, "weil");
  return folder && existsSync(folder) ? systemFiles(folder) : [];
}

export function counts() {
  const boards = ["masyu 12x12", "yinyang 10x10", "tatamibari 12x12", "tatamibari 60x4", "masyu 100x8", "masyu 200x8"];
  const rows = boards.map((board) => {
    const [kind, size] = board.split(" ");
    const { stdout, megabytes } = boolbasis(["count", "--kind", kind, "--size", size, "--json"]);
    const { route, splits, ms } = jsonLines(stdout)[0].stats;
    return [kind, size.replace("x", "×"), route, splits.toLocaleString("en"), time(ms), memory(megabytes)];
  });
  printTable("Blank boards, counted", ["Kind", "Size", "Route", "Splits", "Time", "Memory"], rows);
}

export async function reach({ systems }) {
  const dense = denseQuadratic(20, 20);
  const jobs = [
    ["HFE of degree 96, 35 variables", hfe(35, 96), "basis", "--algorithm", "f4"],
    ["HFE of degree 96, 40 variables", hfe(40, 96), "basis", "--algorithm", "f4"],
    ["36 dense quadratics in 36 variables", denseQuadratic(36, 36), "solve", "--all"],
    ["42 dense quadratics in 42 variables", denseQuadratic(42, 42), "solve", "--all"],
    ["20 in 20, as DIMACS with gates", asGates(await readSystem(dense)), "solve", "--all"],
    ["A chain of 3,000 variables", chain(3000), "count"],
    ...weilFiles(systems).map((file) => [`Weil descent, ${basename(file, ".anf")}`, readFileSync(file), "solve"]),
    ["A blank 66×66 binary board", `${".".repeat(66)}\n`.repeat(66), "solve", "--kind", "binary"],
  ];
  const rows = jobs.map(([name, text, command, ...options]) => {
    const { basis, status, count, route, ms, megabytes } = ourRun(command, scratchFile("large.txt", text), options);
    // `solve` puts its solutions through the plain checker. Only the Weil systems named U have none.
    const hasSolution = ["unique", "multiple"].includes(status) || Number(count) > 0 || basis?.length > 1;
    expectSame(`${name}: a solution`, hasSolution || (status === "none" ? false : undefined), !name.endsWith("-U"));
    return [name, `\`${[command, ...options].join(" ")}\``, route ?? "", time(ms), memory(megabytes)];
  });
  printTable("Reach", ["Input", "Command", "Route", "Time", "Memory"], rows);
}

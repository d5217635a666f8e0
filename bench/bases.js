// The engine against BRiAl, Singular and M4RI.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { exportSystem, readSystem } from "../dist/lib/index.js";
import { Random } from "../dist/lib/support/random.js";
import {
  boolbasis,
  compile,
  expectSame,
  geometricMean,
  here,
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
import { plot } from "./plot.js";
import { STRUCTURED } from "./structured.js";
import { denseQuadratic, SYSTEMS } from "./systems.js";

const canonical = (polynomials) => polynomials.map(String).sort();

export function ourBasis(file, options = [], seconds = 600) {
  const { stdout, megabytes } = boolbasis(["basis", file, "--order", "deglex", "--json", "--jobs", "1", ...options], {
    seconds,
  });
  const [result] = jsonLines(stdout);
  return { ...result?.stats, basis: result?.basis.sort(), megabytes };
}

export function brialBasis({ ring, polynomials }, seconds) {
  const job = scratchFile(
    "brial.json",
    JSON.stringify({ variables: ring.variables.length, polynomials: polynomials.map(({ terms }) => terms) }),
  );
  const { stdout, megabytes } = run("sage", ["-python", here("peers/brial.py"), job], { seconds });
  const [result] = jsonLines(stdout);
  return { ms: result?.ms, basis: result && canonical(result.basis.map((terms) => ring.fromTerms(terms))), megabytes };
}

function singularBasis(system, seconds) {
  const script = exportSystem(system, "singular").replace(
    /ideal boolBasis = [\s\S]*/,
    'system("--ticks-per-sec", 1000); int began = rtimer; ideal boolBasis = slimgb(boolIdeal); rtimer - began; string(interred(boolBasis)); quit;\n',
  );
  const { stdout, megabytes, timedOut } = run("Singular", ["-q", scratchFile("slimgb.sing", script)], { seconds });
  if (timedOut) return {};
  const [ms, basis] = stdout.trim().split("\n");
  // The field equations that survive in Singular's ring are zero in ours.
  const elements = basis.split(",").filter((g) => !g.includes("^"));
  return { ms: Math.max(1, Number(ms)), basis: canonical(elements.map((g) => system.ring.parse(g))), megabytes };
}

export function systemFiles(folder, generated = SYSTEMS) {
  if (!folder) return Object.entries(generated).map(([name, make]) => scratchFile(`${name}.anf`, make()));
  return readdirSync(folder)
    .filter((name) => name.endsWith(".anf"))
    .map((name) => join(folder, name));
}

export const structuredFiles = (systems) => systemFiles(systems && join(systems, "structured"), STRUCTURED);

export const bases = (options) => compareBases(systemFiles(options.systems), options);
export const structuredBases = ({ systems, seconds }) => compareBases(structuredFiles(systems), { seconds });

/** The engine alone, with no other route. */
async function compareBases(files, { seconds, out }) {
  const peers = Object.entries({
    BRiAl: isInstalled("sage") && brialBasis,
    "Singular slimgb": isInstalled("Singular") && singularBasis,
  }).filter(([, peer]) => peer);
  const results = [];
  for (const file of files) {
    const name = basename(file, ".anf");
    const system = await readSystem(readFileSync(file));
    const [ours, ...theirs] = inTurns([
      () => ourBasis(file, ["--algorithm", "f4"], seconds),
      ...peers.map(([, peer]) => peer.bind(null, system, seconds)),
    ]);
    for (const [k, { basis }] of theirs.entries())
      if (basis && ours.basis) expectSame(`${name} with ${peers[k][0]}`, ours.basis, basis);
    results.push({ name, ours, theirs });
  }
  const mean = (k) => {
    const ratios = results
      .filter(({ ours, theirs }) => ours.ms && theirs[k].ms)
      .map(({ ours, theirs }) => theirs[k].ms / ours.ms);
    return `${ratio(geometricMean(ratios))}, at least ${ratio(Math.min(...ratios))}`;
  };
  const cells = ({ ms, megabytes }, ours) =>
    ms ? [time(ms), memory(megabytes), ratio(ms / ours.ms)] : [`over ${seconds} s`, "–", "–"];
  printTable(
    "Deglex bases by F4 alone",
    ["System", "boolbasis", "memory", ...peers.flatMap(([name]) => [name, "memory", "speed-up"])],
    [
      ...results.map(({ name, ours, theirs }) => [
        name,
        time(ours.ms),
        memory(ours.megabytes),
        ...theirs.flatMap((result) => cells(result, ours)),
      ]),
      ["geometric mean, where the peer finished", "", "", ...peers.flatMap((_, k) => ["", "", mean(k)])],
    ],
  );
  const series = [
    ["boolbasis", results.map(({ ours }) => ours.ms)],
    ...peers.map(([name], k) => [name, results.map(({ theirs }) => theirs[k].ms)]),
  ];
  plot(out, "bases.svg", {
    title: "Time for a deglex basis (no dot: not finished)",
    categories: results.map(({ name }) => name),
    series: Object.fromEntries(series),
    dots: true,
  });
}

export function algorithms({ systems }) {
  const tiny = [3, 4, 6, 8, 12].map((n) => scratchFile(`mq-${n}-${n}.anf`, denseQuadratic(n, n)));
  const rows = [...tiny, ...systemFiles(systems).filter((file) => /sparse|takuzu/.test(file))].map((file) => {
    const [first, second] = ["buchberger", "f4"].map((algorithm) =>
      median(() => ourBasis(file, ["--algorithm", algorithm], 60)),
    );
    if (first.basis) expectSame(`${file} between the algorithms`, first.basis, second.basis);
    return [basename(file, ".anf"), time(first.ms), time(second.ms)];
  });
  printTable("The two algorithms", ["System", "Buchberger", "F4"], rows);
}

export function matrix() {
  const side = 16_384;
  const random = new Random("matrix");
  const file = scratchFile(
    "matrix.bits",
    new Int32Array((side * side) / 32).map(() => random.word() ^ (random.word() << 7)),
  );
  const measure = (program, args) =>
    median(() => {
      const { stdout, megabytes } = run(program, [...args, file, String(side)]);
      return { ...jsonLines(stdout)[0], megabytes };
    });
  const ours = measure(process.execPath, [here("echelon.js")]);
  const peer = compile("cc", "m4ri.c", ["-lm4ri", "-lm"]);
  const theirs = peer ? measure(peer, []) : {};
  if (peer) expectSame("the echelon form", [ours.rank, ours.ones], [theirs.rank, theirs.ones]);
  const row = [
    "16,384 × 16,384",
    time(ours.ms),
    memory(ours.megabytes),
    time(theirs.ms),
    memory(theirs.megabytes),
    ratio(ours.ms / theirs.ms),
  ];
  printTable(
    "Reduced echelon form of a random bit matrix",
    ["Size", "boolbasis", "memory", "M4RI", "memory", "ours / theirs"],
    [row],
  );
}

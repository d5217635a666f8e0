// This build beside another, on the work of every section. The two run in turns, and the median ratio counts.
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { blankBoard, writePuzzle } from "../dist/lib/index.js";
import { KIND_NAMES } from "../dist/lib/puzzles/kinds/index.js";
import { groupBy, range } from "../dist/lib/support/lists.js";
import { Random } from "../dist/lib/support/random.js";
import { structuredFiles } from "./bases.js";
import { asJsonLines, COMMAND, here, jsonLines, printTable, run, scratchFile, time, total } from "./harness.js";
import { draftRecord, publishedOrGenerated, readCorpus } from "./puzzles.js";
import { chain, linear, parts } from "./structured.js";
import { denseQuadratic, hfe } from "./systems.js";

const TURNS = 7;

const node = (...args) => run(process.execPath, args);
const reported = (runs) => (command) =>
  total(runs.flatMap((args) => jsonLines(node(command, ...args, "--json").stdout).map(({ stats }) => stats.ms)));
/** A script of the build's own `bench` folder. */
const script =
  (name, ...args) =>
  (command) =>
    node(join(dirname(command), "../bench", name), ...args).wallMs;

export function versus({ corpus, systems, baseline }) {
  if (!baseline) return;
  let files = 0;
  const random = new Random(1);
  const saved = (text, ending = "anf") => scratchFile(`versus-${files++}.${ending}`, text);
  const batch = (records, ...options) =>
    reported([["solve", saved(asJsonLines(records), "jsonl"), "--jobs", "1", ...options]]);
  const each = (paths, command, ...options) => reported(paths.map((path) => [command, path, ...options]));
  const published = publishedOrGenerated(corpus);
  const plain = systems
    ? readdirSync(systems).flatMap((name) => (name.endsWith(".anf") ? join(systems, name) : []))
    : [saved(denseQuadratic(18, 18)), saved(hfe(20, 96))];
  const structured = structuredFiles(systems).filter((path) => !/feistel-16-7|sat-60/.test(path));
  const blank = (kind, side) => ({ kind, puzzle: writePuzzle(blankBoard(kind, side, side)) });
  const fromCorpus = (...names) => (corpus ? readCorpus(corpus, names) : published);
  const jobs = {
    bases: each(plain, "basis", "--algorithm", "f4"),
    "structured-bases": each(
      structured.filter((path) => /colour|linear|parts|sat|spn-[23]/.test(path)),
      "basis",
      "--algorithm",
      "f4",
    ),
    "structured: solve": each(structured, "solve"),
    "structured: basis": each(structured, "basis"),
    algorithms: each(
      [8, 12, 13].map((n) => saved(denseQuadratic(n, n))),
      "basis",
      "--algorithm",
      "buchberger",
    ),
    matrix: script("echelon.js", saved(Int32Array.from({ length: 16_384 ** 2 / 32 }, () => random.word())), "16384"),
    reach: reported([
      ["basis", saved(hfe(25, 96)), "--algorithm", "f4"],
      ["solve", saved(denseQuadratic(34, 34)), "--all"],
    ]),
    "reach: count": each([saved(chain(3000))], "count"),
    ...Object.fromEntries(
      [...groupBy(published, ({ kind }) => kind)].map(([kind, all]) => [`puzzles: ${kind}`, batch(all)]),
    ),
    proofs: script("proofs.js", saved(asJsonLines(published.filter((_, i) => i % 12 === 0)), "jsonl")),
    corpus: batch(fromCorpus("paper", "unruly", "erased", "fonts", "altered")),
    global: batch(
      fromCorpus("paper", "unruly").filter(
        ({ kind, status, puzzle }) => kind === "binary" && status === "unique" && puzzle.length < 220,
      ),
      "--method",
      "global",
    ),
    startup: (command) => total(range(5).map(() => node(command, "solve", here("../examples/binary.txt")).wallMs)) / 5,
    "growth: boards": batch(KIND_NAMES.flatMap((kind) => range(3).map((seed) => draftRecord(kind, 30, seed)))),
    "growth: systems": each([saved(parts(15_000)), saved(linear(15_000))], "basis"),
    "blank boards": batch(KIND_NAMES.slice(0, 4).flatMap((kind) => [6, 10, 14, 20].map((side) => blank(kind, side)))),
  };
  const rows = Object.entries(jobs).map(([name, measure]) => {
    const turns = range(TURNS).map(() => [COMMAND, baseline].map((command) => measure(command)));
    const [ours, theirs] = turns.sort((a, b) => a[0] / a[1] - b[0] / b[1])[TURNS >> 1];
    return [name, time(ours), time(theirs), (ours / theirs).toFixed(2)];
  });
  printTable("Against the baseline", ["Work", "This build", "Baseline", "ours / theirs"], rows);
}

// The puzzle solver against CaDiCaL and BRiAl, its start-up, and its growth.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { blankBoard, generate, puzzleSystem, readPuzzle, writePuzzle } from "../dist/lib/index.js";
import { KIND_NAMES } from "../dist/lib/puzzles/kinds/index.js";
import { circles } from "../dist/lib/puzzles/kinds/masyu/index.js";
import { arrows } from "../dist/lib/puzzles/kinds/yajilin/index.js";
import { LoopShape } from "../dist/lib/puzzles/parts/loop/draft.js";
import { Budget } from "../dist/lib/support/budget.js";
import { groupBy, range } from "../dist/lib/support/lists.js";
import { Random } from "../dist/lib/support/random.js";
import { brialBasis } from "./bases.js";
import {
  asJsonLines,
  boolbasis,
  COMMAND,
  compile,
  expectSame,
  here,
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
import { solveWithCadical } from "./sat-peer.js";
import { linear, parts } from "./structured.js";
import { sparse } from "./systems.js";

export function generatedRecord(kind, rows, columns, seed, options = {}) {
  const { puzzle, solution } = generate(kind, { rows, columns, seed, ...options });
  return {
    id: `${kind}/${rows}x${columns}/${seed}`,
    kind,
    puzzle: writePuzzle(puzzle),
    distinct: options.distinct,
    status: "unique",
    solution,
  };
}

export const readCorpus = (folder, names) =>
  names
    .map((name) => join(folder, `${name}.jsonl`))
    .filter(existsSync)
    .flatMap((file) => jsonLines(readFileSync(file, "utf8")));

export const publishedOrGenerated = (corpus) =>
  corpus
    ? readCorpus(corpus, ["published"])
    : KIND_NAMES.flatMap((kind) => range(20).map((seed) => generatedRecord(kind, 10, 10, seed)));

/** One run of the command on a batch, with each result compared to the record's. */
export function solveBatch(records, options = [], command = COMMAND) {
  const { stdout, megabytes, wallMs } = run(
    process.execPath,
    [command, "solve", scratchFile("batch.jsonl", asJsonLines(records)), "--json", "--jobs", "1", ...options],
    { seconds: 3600 },
  );
  const results = jsonLines(stdout);
  expectSame("the number of results", results.length, records.length);
  for (const [i, { status, solutions }] of results.entries()) {
    const { id, solution, status: expected = status } = records[i];
    if (status !== "unknown") expectSame(id, [status, solution && solutions[0]], [expected, solution]);
  }
  return { results, megabytes, wallMs, ms: total(results.map(({ stats }) => stats.ms)) };
}

const noSplitShare = (results) => {
  const unique = results.filter(({ status }) => status === "unique");
  return unique.length > 0
    ? `${((100 * unique.filter(({ stats }) => stats.splits === 0).length) / unique.length).toFixed(1)}%`
    : "–";
};
const slowest = (results) => time(Math.max(...results.map(({ stats }) => stats.ms)));

export function puzzles({ corpus, "sat-program": satProgram }) {
  const driver = satProgram ?? compile("c++", "cadical.cpp", ["-lcadical"]);
  const rows = [...groupBy(publishedOrGenerated(corpus), ({ kind }) => kind)].map(([kind, records]) => {
    const peer = satProgram
      ? () => ({ results: jsonLines(run(satProgram, [], { input: asJsonLines(records) }).stdout) })
      : driver && solveWithCadical(driver, records);
    const measurePeer = () => {
      const { results, megabytes } = peer();
      return { results, megabytes, ms: total(results.map(({ ms }) => ms)) };
    };
    const [ours, theirs] = inTurns([() => solveBatch(records), peer ? measurePeer : () => ({})]);
    for (const [i, { status, solutions }] of peer ? ours.results.entries() : []) {
      expectSame(
        `${records[i].id} with CaDiCaL`,
        [status, status === "unique" && solutions[0]],
        [theirs.results[i]?.status, status === "unique" && theirs.results[i]?.solution],
      );
    }
    return [
      kind,
      records.length,
      noSplitShare(ours.results),
      slowest(ours.results),
      time(ours.ms),
      memory(ours.megabytes),
      time(theirs.ms),
      memory(theirs.megabytes),
      ratio(ours.ms / theirs.ms),
    ];
  });
  printTable(
    "Puzzles, solved and proved unique",
    ["Kind", "Puzzles", "No split", "Slowest", "Total", "memory", "CaDiCaL", "memory", "ours / theirs"],
    rows,
  );
}

export function degrees({ corpus }) {
  const bounds = [1, 2, 3, 4];
  const rows = [...groupBy(publishedOrGenerated(corpus), ({ kind }) => kind)].map(([kind, records]) => {
    const { results } = solveBatch(records);
    const within = (bound) => results.filter(({ stats }) => stats.splits === 0 && stats.degree <= bound).length;
    return [kind, records.length, ...bounds.map((bound) => `${((100 * within(bound)) / records.length).toFixed(1)}%`)];
  });
  printTable("Solved with no split", ["Kind", "Puzzles", ...bounds.map((bound) => `Degree ≤ ${bound}`)], rows);
}

export function proofs({ corpus }) {
  const rows = [...groupBy(publishedOrGenerated(corpus), ({ kind }) => kind)].map(([kind, records]) => {
    const batch = scratchFile("batch.jsonl", asJsonLines(records));
    const [plain, proved] = [["plain"], []].map((mode) => run(process.execPath, [here("proofs.js"), batch, ...mode]));
    const results = jsonLines(proved.stdout);
    expectSame(
      `the proofs of ${kind}`,
      results.map(({ verdict, claim }) => [verdict, claim]),
      records.map(({ status }) => ["proved", status]),
    );
    const column = (field) => results.map((result) => result[field]);
    const [plainMs, solveMs, checkMs] = [
      jsonLines(plain.stdout).map((result) => result.solveMs),
      column("solveMs"),
      column("checkMs"),
    ].map(total);
    const sizes = [total(column("bytes")) / records.length, Math.max(...column("bytes"))].map(
      (bytes) => `${Math.round(bytes / 1000)} kB`,
    );
    return [
      kind,
      ...[plainMs, solveMs, checkMs].map(time),
      ratio((solveMs + checkMs) / plainMs),
      ...sizes,
      memory(proved.megabytes),
    ];
  });
  printTable(
    "Proofs",
    ["Kind", "Plain solve", "With a proof", "Checking", "both / plain", "Mean size", "Largest", "Memory"],
    rows,
  );
}

export function otherPuzzles({ corpus }) {
  if (!corpus) return;
  const rows = ["paper", "unruly", "erased", "fonts", "altered"].flatMap((name) => {
    const records = readCorpus(corpus, [name]);
    if (records.length === 0) return [];
    const { results, megabytes } = solveBatch(records);
    return [[name, records.length, noSplitShare(results), slowest(results), memory(megabytes)]];
  });
  printTable("The rest of the corpus", ["File", "Puzzles", "Unique with no split", "Slowest", "Memory"], rows);
}

export function climbing({ corpus }) {
  const records = corpus
    ? readCorpus(corpus, ["minimal"])
    : [14, 16, 18].flatMap((side) => range(3).map((seed) => generatedRecord("binary", side, side, seed)));
  const { results, megabytes } = solveBatch(records, ["--no-split", "--timeout", "10"]);
  const solved = results.filter(({ status }) => status === "unique");
  const climbed = solved.filter(({ stats }) => stats.route === "local+climb");
  printTable(
    "Binary puzzles with no spare clue, with --no-split",
    ["Puzzles", "Solved in 10 s", "By climbing", "Slowest", "Memory"],
    [[records.length, solved.length, climbed.length, slowest(solved), memory(megabytes)]],
  );
}

function brialOnPuzzle(record, seconds) {
  try {
    const system = puzzleSystem(readPuzzle(record.puzzle, record));
    const { ms, basis } = brialBasis(system, seconds);
    const expected = record.solution
      .join(" ")
      .split(" ")
      .map((value, v) => system.ring.variables[v] + (value === "1" ? " + 1" : ""));
    if (basis) expectSame(`${record.id} with BRiAl`, basis, expected.sort());
    return ms ? time(ms) : `over ${seconds} s`;
  } catch (error) {
    if (error.name !== "LimitError") throw error;
    return "too large to expand";
  }
}

export function globalMethod({ corpus, seconds }) {
  const records = corpus
    ? readCorpus(corpus, ["paper", "unruly"]).filter(({ status }) => status === "unique")
    : [6, 8, 10, 12, 14].map((side) => generatedRecord("binary", side, side, 1, { split: false }));
  const bySize = groupBy(records, ({ solution }) => `${solution.length}×${solution[0].split(" ").length}`);
  const rows = [...bySize]
    .sort(([, a], [, b]) => a[0].puzzle.length - b[0].puzzle.length)
    .map(([size, group]) => {
      const { results, megabytes } = solveBatch(group, ["--method", "global", "--timeout", "60"]);
      const solved = results.filter(({ status }) => status === "unique");
      return [
        size,
        `${solved.length} of ${group.length}`,
        slowest(results),
        memory(megabytes),
        time(results[0].stats.ms),
        isInstalled("sage") ? brialOnPuzzle(group[0], seconds) : "–",
      ];
    });
  printTable(
    "The global method on binary puzzles",
    ["Size", "Solved", "Slowest", "Memory", "The first", "BRiAl on the first"],
    rows,
  );
}

export function startup({ corpus }) {
  const published = corpus && readCorpus(corpus, ["unruly"]).find(({ id }) => id.includes("8x8udn"));
  const file = published ? scratchFile("8x8.txt", published.puzzle) : here("../examples/binary.txt");
  // Settings such as NODE_EXTRA_CA_CERTS slow every start of Node, which would flatter the ratio.
  const env = { PATH: process.env.PATH };
  const runs = range(21).map(() =>
    [
      ["-e", "0"],
      [COMMAND, "solve", file],
    ].map((args) => run(process.execPath, args, { env }).wallMs),
  );
  const [bare, ours] = [0, 1].map((k) => runs.map((pair) => pair[k]).sort((a, b) => a - b)[10]);
  printTable(
    "The whole process on an 8×8 puzzle",
    ["boolbasis solve", "node -e 0", "ours / theirs"],
    [[time(ours), time(bare), ratio(ours / bare)]],
  );
}

/** A random board with every clue that its solution allows, or for the filled kinds half of them. Not always unique. */
export function draftRecord(name, side, seed) {
  const random = new Random(seed);
  const blank = { ...blankBoard(name, side, side), distinct: false };
  let clues;
  if (name === "tatamibari") ({ clues } = blank.kind.traits.draft(blank, random, new Budget(), 0));
  else if (name === "binary" || name === "yinyang") {
    clues = blank.kind.traits.draft(blank, random, new Budget()).clues.map((clue) => (random.below(2) ? clue : "."));
  } else {
    const shape = new LoopShape(blank.grid, random);
    shape.wander(random, 6 * side ** 3, 3);
    clues = { masyu: circles, yajilin: arrows }[name](
      blank.grid,
      shape.tokens(),
      blank.clues.map(() => random.below(2 ** 20)),
    );
  }
  return { id: `${name}/${side}/${seed}`, kind: name, puzzle: writePuzzle({ ...blank, clues }), distinct: false };
}

/** The two sizes run in turns, so that a slow spell of the machine hits both. The median of five ratios counts. */
function growthRow(job, measure, ...inputs) {
  const turns = range(5).map(() => inputs.map(measure));
  const [small, large] = turns.sort((a, b) => a[1].ms / a[0].ms - b[1].ms / b[0].ms)[2];
  const times = [time(small.ms), time(large.ms), ratio(large.ms / small.ms)];
  return [job, ...times, memory(small.megabytes), memory(large.megabytes)];
}

export function growth() {
  const last = (count) => (records) => {
    const { results, megabytes } = solveBatch(records);
    return { ms: total(results.slice(-count).map(({ stats }) => stats.ms)), megabytes };
  };
  // The boards that are timed come after others, which warm the process up.
  const rows = KIND_NAMES.map((kind) => {
    const warmUp = range(60).map((seed) => draftRecord(kind, 10, 100 + seed));
    const batchOf = (side) => [...warmUp, ...range(8).map((seed) => draftRecord(kind, side, seed))];
    return growthRow(`${kind}: 8 boards of 12×12, and of 38×38`, last(8), batchOf(12), batchOf(38));
  });
  const systems = Object.entries({ parts, linear, sparse: (n) => sparse(n, 3 * n) }).flatMap(([family, make]) =>
    ["basis", "solve"].map((command) => {
      const measure = (text) => {
        const { stdout, megabytes } = boolbasis([command, scratchFile("grown.anf", text), "--json"]);
        return { ms: jsonLines(stdout)[0].stats.ms, megabytes };
      };
      return growthRow(`\`${command}\` of ${family}-1500, and of ${family}-15000`, measure, make(1500), make(15_000));
    }),
  );
  const mixed = (length) => range(length).map((i) => draftRecord(KIND_NAMES[i % 5], 8, i));
  printTable(
    "Growth: ten times the work",
    ["Job", "Small", "Large", "Ratio", "Small memory", "Large memory"],
    [...rows, ...systems, growthRow("100 puzzles, and 1,000", last(Infinity), mixed(100), mixed(1000))],
  );
}

// npm run reproduce -- [SECTION…] [--out DIR] [--seconds N] [--corpus DIR]
// Rebuilds the papers' tables and figures. docs/papers.md holds the results and describes the options.
import { parseArgs } from "node:util";
import { blankBoard, inspect, readPuzzle, writePuzzle } from "../dist/lib/index.js";
import { filledBoard } from "../dist/lib/puzzles/parts/stones.js";
import { Budget } from "../dist/lib/support/budget.js";
import { groupBy, range } from "../dist/lib/support/lists.js";
import { Random } from "../dist/lib/support/random.js";
import { clues } from "./clues.js";
import { boolbasis, isInstalled, printTable, runSections, time, total } from "./harness.js";
import { plot } from "./plot.js";
import { generatedRecord, readCorpus, solveBatch } from "./puzzles.js";

const hasSatSolver = isInstalled("cadical") || isInstalled("cryptominisat5");
const sat = (encoding) => hasSatSolver && ["--method", "sat", "--encoding", encoding];

const BINARY_METHODS = Object.entries({
  "SAT, plain": sat("plain"),
  "SAT, Tseytin": sat("tseytin"),
  "one Gröbner basis": ["--method", "global"],
  backtracking: ["--method", "backtrack"],
  "local bases": ["--method", "local"],
}).filter(([, options]) => options);

/** The mean time of the puzzles that were finished, and how many those were. */
function meanTime(records, options, seconds) {
  const { results } = solveBatch(records, [...options, "--timeout", String(seconds)]);
  const finished = results.filter(({ status }) => status !== "unknown");
  const ms = finished.length > 0 ? total(finished.map(({ stats }) => stats.ms)) / finished.length : undefined;
  const isWhole = finished.length === records.length;
  return {
    ms: isWhole ? ms : undefined,
    text: isWhole || !ms ? time(ms) : `${time(ms)} (${finished.length} of ${records.length})`,
    isHopeless: !ms,
  };
}

/** A table and a plot of each method's time on each group of puzzles. */
function compareMethods({ title, axis, file, groups, methods, out, seconds, givesUp }) {
  const columns = methods.map(([, options]) => {
    const cells = [];
    for (const records of Object.values(groups))
      cells.push(givesUp && cells.at(-1)?.isHopeless ? cells.at(-1) : meanTime(records, options, seconds));
    return cells;
  });
  const categories = Object.keys(groups);
  printTable(
    title,
    [axis, ...methods.map(([name]) => name)],
    categories.map((name, row) => [name, ...columns.map((cells) => cells[row].text)]),
  );
  plot(out, file, {
    title,
    axis,
    categories,
    series: Object.fromEntries(methods.map(([name], k) => [name, columns[k].map(({ ms }) => ms)])),
  });
}

function table1({ out, seconds }) {
  const sides = [4, 6, 8, 10, 12, 14, 16, 18];
  const groups = Object.fromEntries(
    sides.map((side) => [
      `${side}×${side}`,
      range(2).map((seed) => generatedRecord("binary", side, side, seed, { split: side > 12 })),
    ]),
  );
  compareMethods({
    title: "Binary puzzles with one solution",
    axis: "Size",
    file: "binary-methods.svg",
    groups,
    methods: BINARY_METHODS,
    out,
    seconds,
    givesUp: true,
  });
}

/** A solved board with cells erased at random, as in the paper. It may have many solutions. */
function erased(side, blanks, seed) {
  const random = new Random(seed);
  const solved = filledBoard(blankBoard("binary", side, side), random, new Budget());
  const gone = random.shuffled(solved.grid.cells).slice(0, blanks);
  return {
    kind: "binary",
    puzzle: writePuzzle({ ...solved, clues: solved.clues.map((clue, cell) => (gone.includes(cell) ? "." : clue)) }),
  };
}

function blanks({ out, seconds }) {
  for (const [side, counts] of [
    [4, [2, 4, 6, 8, 10, 12, 14, 16]],
    [6, [8, 12, 16, 20, 24, 28, 32]],
  ]) {
    const groups = Object.fromEntries(
      counts.map((count) => [count, range(6).map((seed) => erased(side, count, seed))]),
    );
    compareMethods({
      title: `Time against blanks, ${side}×${side}`,
      axis: "Blanks",
      file: `blanks-${side}.svg`,
      groups,
      methods: BINARY_METHODS,
      out,
      seconds,
    });
  }
}

const MAX_SQUARE_SIDE = 16;

/** Nothing if it takes longer than it may. */
function blankCount(kind, rows, columns, seconds, options = []) {
  const board = ["--kind", kind, "--size", `${rows}x${columns}`];
  const { stdout, status } = boolbasis(["count", ...board, "--timeout", String(seconds), ...options]);
  return status === 0 ? BigInt(stdout).toLocaleString("en") : undefined;
}

/** Row by row, until a count takes longer than it may. */
function countingTable(kind, widest, seconds, options = []) {
  const rows = [];
  for (let m = 1, reach = widest; m <= reach; m++) {
    const row = range(widest).map(() => "");
    for (let n = m; n <= reach; n++) {
      row[n - 1] = blankCount(kind, m, n, seconds, options) ?? "";
      if (!row[n - 1]) reach = n - 1;
    }
    if (row.some((cell) => cell !== "")) rows.push([m, ...row]);
  }
  printTable(`Blank ${kind} boards ${options.join(" ")}`, ["m \\ n", ...range(widest).map((n) => n + 1)], rows);
}

/** Square boards, until a count takes longer than it may. */
function squaresTable(kinds, seconds) {
  const columns = kinds.map((kind) => {
    const totals = [];
    for (let side = 2; side <= MAX_SQUARE_SIDE && totals.length === side - 2; side++)
      totals.push(...[blankCount(kind, side, side, seconds)].filter((count) => count));
    return totals;
  });
  const rows = range(Math.max(...columns.map(({ length }) => length)));
  printTable(
    "Blank square boards",
    ["Size", ...kinds],
    rows.map((i) => [`${i + 2}×${i + 2}`, ...columns.map((totals) => totals[i] ?? "")]),
  );
}

function counts({ "count-seconds": seconds }) {
  for (const kind of ["yinyang", "tatamibari"])
    for (const options of [[], ["--up-to-symmetry"]]) countingTable(kind, 8, seconds, options);
  squaresTable(["yinyang", "masyu", "tatamibari"], seconds);
}

function loops({ out, seconds, corpus }) {
  const sides = [7, 10, 12, 14];
  const published =
    corpus &&
    groupBy(
      readCorpus(corpus, ["published"]).filter(({ kind }) => kind === "yajilin"),
      ({ solution }) => `${solution.length} ${solution[0].split(" ").length}`,
    );
  const groups = Object.fromEntries(
    sides.map((side) => [
      `${side}×${side}`,
      published?.get(`${side} ${side}`)?.slice(0, 3) ??
        range(3).map((seed) => generatedRecord("yajilin", side, side, seed)),
    ]),
  );
  const encodings = ["counting", "trees", "cuts"];
  const variables = (records, encoding) =>
    Math.round(
      total(records.map(({ puzzle }) => inspect(readPuzzle(puzzle), { encoding }).variables.length)) / records.length,
    ).toLocaleString("en");
  printTable(
    "Yajilin: variables",
    ["Size", ...encodings],
    Object.entries(groups).map(([size, records]) => [
      size,
      ...encodings.map((encoding) => variables(records, encoding)),
    ]),
  );
  const methods = [
    ...encodings.slice(0, 2).map((encoding) => [`SAT, ${encoding}`, sat(encoding)]),
    ...encodings.map((encoding) => [`algebra, ${encoding}`, ["--encoding", encoding]]),
  ];
  compareMethods({
    title: "Yajilin: time",
    axis: "Size",
    file: "loop-encodings.svg",
    groups,
    methods: methods.filter(([, options]) => options),
    out,
    seconds,
    givesUp: true,
  });
}

const text = { type: "string" };
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    corpus: text,
    out: { ...text, default: "results" },
    seconds: { ...text, default: "20" },
    "count-seconds": { ...text, default: "60" },
  },
});
await runSections({ table1, blanks, counts, clues, loops }, positionals, {
  ...values,
  seconds: Number(values.seconds),
});

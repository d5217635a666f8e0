// How long the reasons get when hints are followed to the end, and how long a hint takes.
import { explain, hint, readPuzzle } from "../dist/lib/index.js";
import { groupBy } from "../dist/lib/support/lists.js";
import { printTable, time } from "./harness.js";
import { publishedOrGenerated } from "./puzzles.js";

const LENGTHS = [
  ["1", 1],
  ["3", 3],
  ["4", 4],
  ["5–6", 6],
  ["7–8", 8],
  ["9–20", 20],
  ["None", Infinity],
];
const LARGEST_BOARDS = 2;
const HINTS_TIMED = 12;

const middle = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
const lengthOf = (reason) => (reason[0].role === "algebra" ? Infinity : reason.length);

/** Each step of the walk-through that is not routine, with the number of marks before it and its time. */
function walk(puzzle) {
  const [marks, steps] = [[], []];
  let start = performance.now();
  const note = (passage) => {
    if (passage.reason)
      steps.push({ length: lengthOf(passage.reason), known: marks.length, ms: performance.now() - start });
    marks.push(...(passage.marks ?? []));
    if (passage.reason) start = performance.now();
  };
  explain(puzzle, note, { hints: true, detail: "summary", maxPassages: Infinity });
  return { puzzle, marks, steps };
}

/** Hints at even intervals, and at the steps that the walk took longest over. */
function hintTimes({ puzzle, marks, steps }, count) {
  const timed = (known) => {
    const start = performance.now();
    hint(puzzle, marks.slice(0, known));
    return performance.now() - start;
  };
  const slowest = steps.toSorted((a, b) => b.ms - a.ms).slice(0, count / 3);
  return {
    even: Array.from({ length: count }, (_, i) => timed(Math.floor(((i + 0.5) * marks.length) / count))),
    hard: slowest.map(({ known }) => timed(known)),
  };
}

function timesOf(walks, count) {
  const all = walks.map((each) => hintTimes(each, count));
  return [
    time(middle(all.flatMap(({ even }) => even))),
    time(Math.max(...all.flatMap(({ even, hard }) => [...even, ...hard]))),
  ];
}

function puzzlesByKind(corpus) {
  const records = publishedOrGenerated(corpus).filter(({ status }) => status === "unique");
  return [...groupBy(records, ({ kind }) => kind)].map(([kind, own]) => [
    kind,
    own.map((record) => readPuzzle(JSON.stringify(record))),
  ]);
}

export function reasons({ corpus }) {
  const rows = puzzlesByKind(corpus).map(([kind, puzzles]) => {
    const walks = puzzles.filter(({ grid }) => grid.size >= 64 && grid.size <= 200).map(walk);
    const longest = walks.map(({ steps }) => Math.max(1, ...steps.map(({ length }) => length)));
    const counts = LENGTHS.map(
      ([, most], i) => longest.filter((n) => n <= most && n > (LENGTHS[i - 1]?.[1] ?? 0)).length,
    );
    const share = (100 * longest.filter((length) => length <= 8).length) / walks.length;
    return [kind, walks.length, ...counts, `${share.toFixed(1)}%`, ...timesOf(walks, 3)];
  });
  const head = ["Kind", "Puzzles", ...LENGTHS.map(([name]) => name), "None over 8", "Median hint", "Slowest hint"];
  printTable("Puzzles of 64 to 200 cells, by the lines of their longest reason", head, rows);
}

export function largeHints({ corpus }) {
  const rows = puzzlesByKind(corpus).map(([kind, puzzles]) => {
    const largest = puzzles.toSorted((a, b) => b.grid.size - a.grid.size).slice(0, LARGEST_BOARDS);
    const sizes = largest.map(({ grid }) => `${grid.rows}×${grid.columns}`);
    return [kind, sizes.join(", "), ...timesOf(largest.map(walk), HINTS_TIMED)];
  });
  printTable("Hints on the largest boards", ["Kind", "Boards", "Median hint", "Slowest hint"], rows);
}

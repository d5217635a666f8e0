import { readFileSync } from "node:fs";
import katex from "katex";
import { describe, expect, test } from "vitest";
import { anfOfTable, explain, explanationRenderer, readPuzzle, readSystem, solve } from "#lib/index.js";
import { PuzzleIdeal } from "#lib/puzzles/ideal.js";
import { bruteForce, example, KIND_NAMES, toRows } from "../helpers/boards.js";
import { file, findProgram, run, scratch } from "../helpers/programs.js";

function passagesOf(subject, options) {
  const passages = [];
  explain(subject, (passage) => passages.push(passage), options);
  return passages;
}

function render(format, passages) {
  const { opening, piece, closing } = explanationRenderer(format);
  return opening + passages.map(piece).join("") + closing;
}

const system = await readSystem(readFileSync("examples/system.anf"));
const SUBJECTS = [
  [system],
  [system, { algorithm: "f4" }],
  [await readSystem("long_name*é + x_1\né*a + 1"), { algorithm: "f4" }],
  [anfOfTable("01".repeat(32))],
  [{ balancedLine: 12 }],
  [readPuzzle("0101\n1010\n0101\n....")],
  [readPuzzle("0.....\n......\n......\n......\n......\n......")],
  [example("binary"), { step: 20 }],
  ...KIND_NAMES.map((kind) => [example(kind)]),
];
const everything = SUBJECTS.flatMap(([subject, options]) => passagesOf(subject, options));

describe("every kind of explanation", () => {
  test("is valid JSON, with the engine's events", () => {
    const { steps } = JSON.parse(render("json", everything));
    expect(steps).toHaveLength(everything.length);
    expect(steps[1].events[0]).toMatchObject({
      type: "select",
      task: { kind: "input" },
      polynomial: expect.stringContaining(" + "),
    });
  });

  test("has mathematics that KaTeX can set", () => {
    const formulas = new Set(everything.flatMap(({ lines }) => lines.flat()).flatMap((item) => item.latex ?? []));
    expect(formulas.size).toBeGreaterThan(300);
    for (const latex of formulas) expect(katex.renderToString(latex, { throwOnError: true })).toContain("katex");
  });

  test("has no holes in text or Markdown", () => {
    for (const format of ["text", "markdown"])
      expect(render(format, everything)).not.toMatch(/undefined|NaN|\[object|\$\$/);
  });

  test.skipIf(!findProgram("pdflatex"))("compiles as LaTeX", () => {
    const { status, stdout } = run(
      "pdflatex",
      ["-halt-on-error", "-interaction=nonstopmode", file("all.tex", render("latex", everything))],
      { cwd: scratch },
    );
    expect(status, stdout.slice(-1500)).toBe(0);
  });
});

test.each(KIND_NAMES)("the values that a %s trace settles make up the solution", (kind) => {
  const puzzle = example(kind);
  const ideal = new PuzzleIdeal(puzzle);
  const settled = passagesOf(puzzle).flatMap((passage) => passage.settled ?? []);
  expect(settled).toHaveLength(ideal.problem.variableCount);
  const values = settled.sort(([a], [b]) => a - b).map(([, value]) => value);
  expect(toRows(puzzle.grid.columns, ideal.decode(values))).toEqual(solve(puzzle).solutions[0]);
});

test("a hint is the first deduction alone, and any deduction opens into a run that ends in its basis", () => {
  const puzzle = example("binary");
  const all = passagesOf(puzzle);
  expect(passagesOf(puzzle, { next: true })).toEqual([all[1]]);
  for (const step of [1, 15, 30]) {
    const [deduction, ...opened] = passagesOf(puzzle, { step });
    expect(deduction).toEqual(all[step]);
    const basis = deduction.lines.find(([opening]) => opening === "Gröbner basis: ").flatMap((item) => item.text ?? []);
    expect(opened.at(-1).events[0].basis.map(String)).toEqual(basis);
  }
});

test.each([
  ["binary", "11.0\n.1..\n.1..\n1..."],
  ["yinyang", "b.wb\n....\nwb.b"],
  ["masyu", "w...\n..w.\n.w.."],
])("the %s clues in conflict are irreducible, by brute force", (kind, text) => {
  const puzzle = readPuzzle(text, { kind });
  const { title, cells } = passagesOf(puzzle).at(-1);
  const withOnly = (kept) =>
    bruteForce({ ...puzzle, clues: puzzle.clues.map((clue, cell) => (kept.includes(cell) ? clue : ".")) });
  expect([title, withOnly(cells)]).toEqual(["Clues in conflict", []]);
  for (const cell of cells) expect(withOnly(cells.filter((other) => other !== cell))).not.toEqual([]);
});

test("less detail tells less, and a long trace is cut with a notice", () => {
  const [summary, steps, full] = ["summary", "steps", "full"].map(
    (detail) => render("text", passagesOf(system, { detail })).length,
  );
  expect([summary < steps, steps < full]).toEqual([true, true]);
  expect(passagesOf(system, { maxPassages: 3 }).map(({ title }) => title)).toEqual([
    "The system",
    "Step 1",
    "Step 2",
    "Cut short",
  ]);
});

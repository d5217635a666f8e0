// The exports, run in the programs that they are for.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { blankBoard, exportSystem, groebnerBasis, Ring, readPuzzle, solve, systemOf } from "#lib/index.js";
import { ORDERS, upTo } from "../helpers/algebra.js";
import { example } from "../helpers/boards.js";
import { file, findProgram, run, scratch } from "../helpers/programs.js";

const HOSTILE_TITLE = 'Bad title */ "); quit; \\input{x} $x_1 % -* \u001b[2J 日本 \\';
const small = readPuzzle(`${HOSTILE_TITLE}\n${readFileSync("examples/small.txt", "utf8")}`);

function systemIn(variables, order, texts) {
  const ring = new Ring(variables, order);
  return systemOf(
    ring,
    texts.map((text) => ring.parse(text.replace(/[a-d]/g, (letter) => variables["abcd".indexOf(letter)]))),
  );
}

const SYSTEM = ["a*d + b*c + a", "a*b*c + c*d + b + 1"];
const CASES = [
  ...ORDERS.map((order) => [`a system in ${order}`, systemIn(["i", "e", "r", "g"], order, SYSTEM), order]),
  ["reserved names", systemIn(["ring", "quit", "lambda", "é"], "deglex", SYSTEM), "deglex"],
  ["no solution", systemIn(["a"], "lex", ["1"]), "lex"],
  ["a puzzle with a hostile title", small, "deglex"],
];

describe.each([
  ["singular", "Singular", "s.sing", ["-q"]],
  ["macaulay2", "M2", "s.m2", ["--script"]],
  ["sage", "sage", "s.sage", []],
])("%s", (format, program, name, options) => {
  test.skipIf(!findProgram(program)).each(CASES)("prints our basis for %s", (_, input, order) => {
    const script = exportSystem(input, format, { order });
    const { stdout, stderr } = run(program, [...options, file(name, script)], { cwd: scratch });
    const { ring, polynomials } = groebnerBasis(input, { order });
    const theirRing = / x1 = /.test(script)
      ? new Ring(
          upTo(ring.variables.length).map((i) => `x${i + 1}`),
          order,
        )
      : ring;
    // Singular ends with the number of solutions. The field equations that survive there are zero here.
    const lines = stdout
      .trim()
      .split(/,?\n/)
      .slice(0, format === "singular" ? -1 : undefined);
    const theirs = lines.map((line) => theirRing.parse(line)).filter((g) => !g.isZero);
    expect(theirs.map(({ terms }) => JSON.stringify(terms)).sort(), stderr).toEqual(
      polynomials.map(({ terms }) => JSON.stringify(terms)).sort(),
    );
  });
});

describe("dimacs", () => {
  test.skipIf(!findProgram("cadical")).each([
    ["binary", undefined],
    ["binary", "plain"],
    ["masyu", undefined],
    ["masyu", "counting"],
    ["yajilin", undefined],
    ["tatamibari", undefined],
  ])("CaDiCaL's model of %s (%s) is our solution, by the map in the comments", (kind, encoding) => {
    const puzzle = example(kind);
    const text = exportSystem(puzzle, "dimacs", { encoding });
    const model = new Set(run("cadical", ["-q"], { input: text }).stdout.split(/\s+/));
    const ones = [...text.matchAll(/^c variable (\d+) = ([xhst])(\d+)_(\d+)/gm)].filter(([, number]) =>
      model.has(number),
    );
    const board = solve(puzzle).solutions[0].map((row) => row.split(" "));
    const cells = board.flatMap((row, r) => row.map((token, c) => ({ token, place: `${r + 1} ${c + 1}` })));
    const isMarked = ({ token }, i) =>
      kind === "tatamibari" ? cells.findIndex((cell) => cell.token === token) === i : /^1$|e|x/.test(token);
    expect(ones.map(([, , , r, c]) => `${r} ${c}`).sort()).toEqual(
      cells
        .filter(isMarked)
        .map(({ place }) => place)
        .sort(),
    );
  });

  test("the binary encodings have the clause counts of Utomo and Makarim", () => {
    const clauses = (encoding) =>
      Number(/^p cnf \d+ (\d+)/m.exec(exportSystem(blankBoard("binary", 6, 6), "dimacs", { encoding }))[1]);
    const shared = 2 * 12 * 4 + 12 * 2 * 15;
    expect(clauses("plain")).toBe(shared + 30 * 2 ** 6);
    // One clause more for each pair than the paper counts: the one that asserts its variable d.
    expect(clauses("tseytin")).toBe(shared + 30 * (10 * 6 + 1 + 1));
  });
});

test.skipIf(!findProgram("pdflatex")).each([small, example("tatamibari"), CASES[3][1]])(
  "LaTeX export %# compiles",
  (input) => {
    const { status, stdout } = run(
      "pdflatex",
      ["-halt-on-error", "-interaction=nonstopmode", file("system.tex", exportSystem(input, "latex"))],
      { cwd: scratch },
    );
    expect(status, stdout).toBe(0);
  },
);

test.each(["masyu", "tatamibari"])("the DLX file for %s is well formed, and its covers are the solutions", (kind) => {
  const puzzle = example(kind);
  const [head, ...options] = exportSystem(puzzle, "dlx")
    .split("\n")
    .filter((line) => line && !line.startsWith("|"));
  const [primary, secondary] = head.split(" | ").map((part) => part.split(" "));
  expect(new Set([...primary, ...secondary]).size).toBe(primary.length + secondary.length);
  expect([...primary, ...secondary].filter((item) => !/^[^\s:|]{1,8}$/.test(item))).toEqual([]);
  for (const items of options.map((option) => option.split(" "))) {
    expect(primary).toContain(items[0]);
    expect(items.filter((item) => !primary.includes(item) && !secondary.includes(item.replace(/:[01]$/, "")))).toEqual(
      [],
    );
  }
  expect(solve(puzzle, { method: "dlx" }).solutions).toEqual(solve(puzzle).solutions);
});

test.each(["anf", "sage", "singular", "macaulay2", "magma", "latex", "dimacs"])(
  "%s says when the cuts are missing",
  (format) => {
    const notes = [];
    expect(exportSystem(example("yinyang"), format, { onNote: (note) => notes.push(note) })).toMatch(
      /cuts for .* are missing/,
    );
    expect(notes).toEqual([expect.stringMatching(/cuts for .* are missing/)]);
    expect(exportSystem(example("masyu"), format, { encoding: "trees" })).not.toMatch(/missing/);
  },
);

test("an export past the expansion limit is refused with its size and a way out", () => {
  expect(() => exportSystem(blankBoard("binary", 20, 20), "sage")).toThrow(
    /1,3\d\d,\d{3},\d{3},\d{3} terms.*--to dimacs/,
  );
  expect(() => exportSystem(blankBoard("binary", 30, 30), "dimacs", { encoding: "plain" })).toThrow(
    /clauses.*--encoding general/,
  );
});

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { blankBoard, check, count, readPuzzle, solutions, solve } from "#lib/index.js";
import { Grid } from "#lib/puzzles/grid.js";
import { OpenAreas } from "#lib/puzzles/parts/area/open-areas.js";
import { asSet } from "../helpers/algebra.js";
import { arbitraryPuzzle, bruteForce, example, KIND_NAMES } from "../helpers/boards.js";
import { findProgram, run } from "../helpers/programs.js";

function expectBruteForce(kind, options, maxCells, numRuns) {
  let solvable = 0;
  const compare = (puzzle) => {
    const expected = bruteForce(puzzle);
    if (expected.length > 0) solvable++;
    expect(asSet([...solutions(puzzle, options)])).toEqual(asSet(expected));
    if (!options.method && puzzle.clues.some((clue) => clue !== "."))
      expect(count(puzzle, options)).toBe(BigInt(expected.length));
  };
  for (const [rows, columns] of [
    [1, 1],
    [1, 4],
    [3, 1],
    [2, 2],
    [2, 3],
  ])
    compare(blankBoard(kind, rows, columns));
  fc.assert(fc.property(arbitraryPuzzle(kind, maxCells), compare), { numRuns });
  expect(solvable).toBeGreaterThan(3);
}

describe("the solutions are those of brute force", () => {
  test.each(KIND_NAMES)("%s", (kind) =>
    expectBruteForce(kind, {}, kind === "masyu" ? 20 : kind === "binary" || kind === "yinyang" ? 15 : 12, 120),
  );
  test.each(KIND_NAMES)("%s, by the global method", (kind) => expectBruteForce(kind, { method: "global" }, 9, 40));

  test.each([
    ["masyu", "counting"],
    ["masyu", "trees"],
    ["yajilin", "counting"],
    ["yajilin", "trees"],
  ])("%s, in the encoding %s", (kind, encoding) => {
    expectBruteForce(kind, { encoding }, 12, 30);
    // Only from 4×4 on can one loop lie inside another.
    expect(count(blankBoard(kind, 4, 4), { encoding })).toBe(BigInt(bruteForce(blankBoard(kind, 4, 4)).length));
  });

  test.each([
    ["backtrack", "binary"],
    ["exhaustive", "yinyang"],
    ["prune", "yinyang"],
    ["exhaustive", "tatamibari"],
    ["dlx", "tatamibari"],
    ["dlx", "masyu"],
  ])("the method %s, on %s", (method, kind) => expectBruteForce(kind, { method }, kind === "masyu" ? 16 : 12, 50));

  const satSolver = (dimacs) => run("cadical", ["-q"], { input: dimacs }).stdout;
  test
    .skipIf(!findProgram("cadical"))
    .each([
      ...KIND_NAMES.map((kind) => [kind, undefined]),
      ["binary", "plain"],
      ["binary", "general"],
      ["masyu", "trees"],
      ["yajilin", "counting"],
    ])("the method sat, on %s in the encoding %s", (kind, encoding) =>
    expectBruteForce(kind, { method: "sat", encoding, satSolver }, 9, 15),
  );

  test("binary with signs", () => {
    const signs = fc.uniqueArray(fc.tuple(fc.nat(8), fc.constantFrom(1, 4), fc.boolean()), {
      maxLength: 4,
      selector: ([cell, step]) => `${cell} ${step}`,
    });
    fc.assert(
      fc.property(signs, (list) => {
        const puzzle = {
          ...blankBoard("binary", 3, 4),
          signs: list
            .filter(([from, step]) => (step === 1 ? from % 4 < 3 : from < 8))
            .map(([from, step, equal]) => ({ from, to: from + step, equal })),
        };
        for (const method of ["local", "backtrack"])
          expect(asSet([...solutions(puzzle, { method })])).toEqual(asSet(bruteForce(puzzle)));
      }),
      { numRuns: 10 },
    );
  });
});

test.each([
  ["backtrack", "masyu"],
  ["exhaustive", "binary"],
  ["prune", "tatamibari"],
  ["dlx", "yajilin"],
])("the method %s refuses %s", (method, kind) => {
  expect(() => solve(example(kind), { method })).toThrow(`the method ${method} is for`);
});

test.each([
  ["backtrack", "binary"],
  ["exhaustive", "yinyang"],
  ["prune", "yinyang"],
  ["dlx", "masyu"],
])("the method %s obeys its time limit", (method, kind) => {
  expect(solve(blankBoard(kind, 14, 14), { method, timeout: 0.05, limit: Infinity }).stopped).toMatch(/time limit/);
});

test.each([
  ["binary", "111.\n....\n....\n...."],
  ["yajilin", "9e . .\n. . .\n. . ."],
  ["yajilin", "1n . .\n. . .\n. . ."],
  ["masyu", "...\n.b.\n..."],
  ["tatamibari", "..\n.."],
])("impossible clues in %s are none", (kind, text) => {
  expect(solve(readPuzzle(text, { kind }))).toMatchObject({ status: "none", solutions: [] });
});

test("several solutions come with the cells on which they disagree", () => {
  expect(solve(readPuzzle("..10\n..01\n0110\n1001", { distinct: false }))).toMatchObject({
    status: "multiple",
    disagreement: [0, 1, 4, 5],
  });
});

test("a binary puzzle that needs repeated lines says so", () => {
  expect(solve(readPuzzle("0101\n1010\n0101\n....")).hint).toBe(
    "row 1 and row 3 must be equal. If this puzzle allows repeated lines, add --no-distinct",
  );
});

test.each([
  [
    "binary",
    "1...\n....",
    "0 0 0 1\n1 1 0 0",
    [
      "the clue at r1c1 is 1, but the answer has 0",
      "three alike in row 1, from r1c1 to r1c3",
      "row 1 is not balanced: 1 of its 4 cells hold 1",
      "column 1 and column 2 are equal",
      "column 3 is not balanced: 0 of its 2 cells hold 1",
    ],
  ],
  [
    "yinyang",
    "....\n....",
    "b w w b\nb w w b",
    ["the 2×2 block at r1c2 is all white", "the black region at r1c4 is not connected to that at r1c1"],
  ],
  [
    "masyu",
    "w..b\n....",
    "se sw se sw\nne nw ne nw",
    [
      "there is more than one loop: the line through r1c3 is apart from that through r1c1",
      "the loop must go straight through the white circle at r1c1",
      "the loop must go straight just before and after the black circle at r1c4",
    ],
  ],
  [
    "masyu",
    "..\n.w",
    "se ew\nns .",
    [
      "the loop breaks off to the east of r1c2",
      "the loop breaks off to the south of r2c1",
      "the loop misses the white circle at r2c2",
    ],
  ],
  [
    "yajilin",
    "1e . .\n. . .",
    ". x x\n. . .",
    [
      "there is no loop",
      "the clue 1e at r1c1 needs 1 shaded, but sees 2",
      "the shaded cells r1c2 and r1c3 touch",
      ...[1, 2, 3].map((c) => `r2c${c} is neither shaded nor on the loop`),
    ],
  ],
  [
    "tatamibari",
    "+-\n+.",
    "1 2\n3 4",
    [
      "region 2 at r1c2 is 1×1, but its clue says it is wider than tall",
      "region 4 at r2c2 holds 0 clues instead of one",
      "four regions meet at the corner below and right of r1c1",
    ],
  ],
  ["tatamibari", "+.\n.+", "1 1\n1 2", ["region 1 at r1c1 is not a rectangle"]],
])("check names what is wrong in %s %j", (kind, text, answer, messages) => {
  expect(check(readPuzzle(text, { kind }), answer).map(({ message }) => message)).toEqual(messages);
});

test("open areas and changes round the border are counted as plain scans count them, through any changes and trials", () => {
  const grid = new Grid(4, 5);
  const border = grid.border();
  const arbitraryTrial = fc.uniqueArray(fc.tuple(fc.nat(grid.size - 1), fc.nat(1)), {
    selector: ([cell]) => cell,
    maxLength: 4,
  });
  const arbitraryChange = fc.tuple(
    fc.nat(grid.size - 1),
    fc.constantFrom(0, 0, 1, 1, 2),
    fc.array(arbitraryTrial, { maxLength: 3 }),
  );
  function expectCounts(areas, values) {
    const open = (wall) => grid.components(grid.cells.filter((cell) => values[cell] !== wall)).length;
    const stones = border.map((cell) => values[cell]).filter((value) => value !== 2);
    const changes = stones.filter((stone, i) => stone !== stones.at(i - 1)).length;
    expect([...areas.counts, areas.borderChanges]).toEqual([open(0), open(1), changes]);
  }
  fc.assert(
    fc.property(fc.array(arbitraryChange, { minLength: 40, maxLength: 60 }), (changes) => {
      const areas = new OpenAreas(grid, border);
      const values = new Uint8Array(grid.size).fill(2);
      for (const [epoch, [cell, value, trials]] of changes.entries()) {
        values[cell] = value;
        if (trials.length === 0) {
          areas.update(values);
          expectCounts(areas, values);
        }
        for (const trial of trials) {
          const stones = trial.filter(([place]) => values[place] === 2);
          for (const [place, colour] of stones) values[place] = colour;
          areas.update(
            values,
            stones.map(([place]) => place),
            epoch,
          );
          expectCounts(areas, values);
          for (const [place] of stones) values[place] = 2;
        }
      }
    }),
  );
});

test.each(["binary", "yinyang"])("%s boards of one size, which share rules, can be solved in turns", (kind) => {
  const clues = kind === "binary" ? "01" : "bw";
  const puzzles = [`${clues}..\n....\n....\n....`, `....\n.${clues}.\n....\n....`].flatMap((text) =>
    [true, false].map((distinct) => readPuzzle(text, { kind, distinct })),
  );
  const runs = puzzles.map((puzzle) => solutions(puzzle));
  const found = puzzles.map(() => []);
  for (let open = runs.length; open > 0; ) {
    open = runs.filter((run, i) => {
      const { value } = run.next();
      return value && found[i].push(value);
    }).length;
  }
  expect(found.map(asSet)).toEqual(puzzles.map((puzzle) => asSet(bruteForce(puzzle))));
  expect(found.every(({ length }) => length > 1)).toBe(true);
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { blankBoard, explain, generate, hint, readPuzzle, solutions } from "#lib/index.js";
import { PuzzleIdeal } from "#lib/puzzles/ideal.js";
import { Board } from "#lib/reasons/board.js";
import { COVER, CUT, LINE, RULE } from "#lib/reasons/constraints.js";
import { smallestCoverings } from "#lib/reasons/covering.js";
import { gradeOf, gradeWithin } from "#lib/reasons/grade.js";
import { pruned } from "#lib/reasons/prune.js";
import { Rulebook } from "#lib/reasons/rulebook.js";
import { Budget } from "#lib/support/budget.js";
import { points, upTo } from "../helpers/algebra.js";

/** A row of cells with these rules, each of which has literals, a least count and a greatest. */
const boardWith = (size, rules) => {
  const encode = (_, model) => {
    const x = model.cellVariables("is on");
    for (const [i, [literals, min, max]] of rules.entries()) model.count("a count", `number ${i}`, literals, min, max);
    return x.map((on) => ({ x: on, ".": model.not(on) }));
  };
  return new Board(new PuzzleIdeal(blankBoard({ name: "counts", encode }, 1, size)));
};

test("whatever a covering gives holds at every point that keeps its rules", () => {
  const literals = fc.uniqueArray(fc.constantFrom(0, 2, 4, 6, 8, 10, 12, 1, 3), {
    minLength: 2,
    maxLength: 5,
    selector: (l) => l >> 1,
  });
  const rule = fc.tuple(literals, fc.nat(2), fc.nat(1)).map(([own, min, room]) => [own, min, min + room]);
  let found = 0;
  fc.assert(
    fc.property(fc.array(rule, { minLength: 3, maxLength: 7 }), (rules) => {
      const isTrue = (point) => (literal) => point[literal >> 1] !== (literal & 1);
      for (const { covering, consequences } of smallestCoverings(boardWith(7, rules))) {
        const used = [...covering.inner, ...covering.outer].map(({ place }) => rules[place.split(" ")[1]]);
        const keeps = (point) =>
          used.every(
            ([own, min, max]) => own.filter(isTrue(point)).length >= min && own.filter(isTrue(point)).length <= max,
          );
        for (const point of points(7).filter(keeps)) expect(consequences().every(isTrue(point))).toBe(true);
        found++;
      }
    }),
    { numRuns: 500 },
  );
  expect(found).toBeGreaterThan(50);
});

test("the hints of Sudokus name their techniques, and need no supposition up to the grade normal", () => {
  const texts = upTo(2).flatMap((seed) => {
    const { puzzle, solution } = generate("sudoku", { seed, difficulty: "normal" });
    const [tokens, answer] = [[...puzzle.clues], solution.join(" ").split(" ")];
    const lines = [];
    while (tokens.includes(".")) {
      const next = hint(puzzle, tokens.join("").match(/.{9}/g));
      expect(next.tokens).toEqual(next.cells.map((cell) => answer[cell]));
      for (const cell of next.cells) tokens[cell] = answer[cell];
      lines.push(...next.reason.map(({ text }) => text));
    }
    return lines;
  });
  expect(texts.filter((text) => !/\([\w -]+\)\.$/.test(text))).toEqual([]);
  for (const name of ["naked single", "hidden single", "locked candidates"]) expect(texts.join()).toContain(name);
});

test("an X-wing is found, and named", () => {
  const text = "1.....569492.561.8.561.924...964.8.1.64.1....218.356.4.4.5...169.5.614.2621.....5";
  const lines = [];
  explain(readPuzzle(text, { kind: "sudoku" }), ({ reason = [] }) => lines.push(...reason), { hints: true });
  expect(lines.map((line) => line.text).join()).toMatch(/7 can only go in .* \(an X-wing\)/);
});

test("the grades change at the lengths that the docs give", () => {
  const reasonOf = (length, rank = RULE) => ({ steps: Array(length).fill({ constraint: { rank } }) });
  expect([RULE, CUT, LINE, COVER].map((rank) => gradeOf(reasonOf(1, rank)))).toEqual([
    "easy",
    "easy",
    "normal",
    "normal",
  ]);
  expect([3, 4, 8, 9].map((length) => gradeOf(reasonOf(length)))).toEqual(["normal", "hard", "hard", "expert"]);
  const { puzzle } = generate("masyu", { rows: 6, columns: 6, difficulty: "normal" });
  expect(["easy", "normal", "hard"].map((most) => gradeWithin(puzzle, most, new Budget()))).toEqual([
    undefined,
    "normal",
    "normal",
  ]);
  expect(gradeWithin(blankBoard("masyu", 3, 3), "hard", new Budget())).toBe(undefined);
  expect([...solutions(puzzle)]).toHaveLength(1);
});

test("pruning drops a needless first line and a needless last but one, and never the end", () => {
  const [a, b, c, d, e] = [0, 2, 4, 6, 8];
  const board = boardWith(5, [
    [[a], 1, 1],
    [[b], 1, 1],
    [[d], 1, 1],
    [[b ^ 1, c], 1, 1],
    [[e], 1, 1],
  ]);
  const rules = new Rulebook(board);
  const step = (rule, literal) => ({ role: "follows", constraint: rules.listed[rule], literals: [literal] });
  const steps = [step(0, a), step(1, b), step(2, d), step(3, c)];
  expect(pruned(rules, steps).map(({ literals }) => literals)).toEqual([[b], [c]]);
  expect(pruned(rules, [step(4, e)])).toHaveLength(1);
  expect([...board.values]).toEqual([2, 2, 2, 2, 2]);
});

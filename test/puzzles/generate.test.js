import { expect, test } from "vitest";
import { check, count, generate, InputError, solve } from "#lib/index.js";
import { KIND_NAMES } from "../helpers/boards.js";

test.each(
  KIND_NAMES.flatMap((kind) => [
    [kind, true],
    [kind, false],
  ]),
)("a generated %s has one solution and no spare clue (splits allowed: %s)", (kind, split) => {
  const options = { rows: 6, columns: 8, seed: 7, split };
  const { puzzle, solution, difficulty } = generate(kind, options);
  expect(check(puzzle, solution)).toEqual([]);
  expect(count(puzzle)).toBe(1n);
  expect(difficulty.splits).toBe(split ? solve(puzzle).stats.splits : 0);
  expect(generate(kind, options).puzzle.clues).toEqual(puzzle.clues);
  expect(generate(kind, { ...options, seed: 8 }).puzzle.clues).not.toEqual(puzzle.clues);
  for (const cell of puzzle.grid.cells.filter((c) => kind !== "tatamibari" && puzzle.clues[c] !== ".")) {
    expect(solve({ ...puzzle, clues: puzzle.clues.with(cell, ".") }).status).not.toBe("unique");
  }
});

test.each(KIND_NAMES)("%s generates on the smallest boards", (kind) => {
  const sizes =
    kind === "binary"
      ? [
          [1, 1],
          [2, 2],
          [3, 3],
          [4, 6],
        ]
      : [
          [2, 2],
          [2, 5],
          [3, 3],
          [4, 3],
        ];
  for (const [rows, columns] of sizes) expect(solve(generate(kind, { rows, columns }).puzzle).status).toBe("unique");
});

test.each([
  ["binary", 2, 6],
  ["binary", 6, 16],
  ["masyu", 1, 9],
  ["yinyang", 0, 4],
  ["yajilin", 500, 500],
])("there is no %s of %i×%i", (kind, rows, columns) => {
  expect(() => generate(kind, { rows, columns })).toThrow(InputError);
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { blankBoard, count, solutions } from "#lib/index.js";
import { upTo } from "../helpers/algebra.js";
import { arbitraryPuzzle } from "../helpers/boards.js";

const blankCount = (kind, rows, columns, options) => Number(count(blankBoard(kind, rows, columns), options));

test("binary boards, as in OEIS A253316", () => {
  expect([4, 6].map((side) => blankCount("binary", side, side))).toEqual([72, 4140]);
});

test("Yin-Yang boards, as in Table I of Putra, Arzaki and Wulandari", () => {
  const table = [
    [2, 4, 6, 8, 10, 12],
    [12, 18, 18, 18, 18],
    [34, 50, 70, 94],
    [96, 220, 420],
    [660, 1948],
  ];
  expect(table.map((row, m) => row.map((_, i) => blankCount("yinyang", m + 1, m + 1 + i)))).toEqual(table);
});

test("Tatamibari partitions, and up to symmetry", () => {
  const sizes = [...upTo(5).map((i) => [1, i + 1]), ...upTo(4).map((i) => [2, i + 2])];
  expect(sizes.map((size) => blankCount("tatamibari", ...size))).toEqual([1, 2, 4, 8, 16, 7, 25, 90, 325]);
  expect(sizes.map((size) => blankCount("tatamibari", ...size, { upToSymmetry: true }))).toEqual([
    1, 2, 3, 6, 10, 3, 13, 38, 116,
  ]);
});

test("a blank Masyu board has the cycles of the grid graph, OEIS A140517", () => {
  expect([2, 3, 4, 5].map((side) => blankCount("masyu", side, side))).toEqual([1, 13, 213, 9349]);
});

test.each(["binary", "yinyang"])(
  "Burnside's count for %s is the number of orbits found by turning the boards",
  (kind) => {
    const turned = (board) => board[0].map((_, c) => board.map((row) => row[c]).reverse());
    const images = (board) =>
      [board, board.toReversed()]
        .flatMap((b) => [b, turned(b), turned(turned(b)), turned(turned(turned(b)))])
        .map((b) => JSON.stringify(b));
    const compare = (puzzle) => {
      const clues = images(
        upTo(puzzle.grid.rows).map((r) => puzzle.clues.slice(r * puzzle.grid.columns, (r + 1) * puzzle.grid.columns)),
      );
      const orbitOf = (rows) =>
        images(rows.map((row) => row.split(" ")))
          .filter((_, i) => clues[i] === clues[0])
          .sort()[0];
      expect(count(puzzle, { upToSymmetry: true })).toBe(BigInt(new Set([...solutions(puzzle)].map(orbitOf)).size));
    };
    for (const size of [
      [4, 4],
      [4, 6],
      [5, 5],
    ])
      compare(blankBoard(kind, ...size));
    fc.assert(fc.property(arbitraryPuzzle(kind, 9), compare), { numRuns: 40 });
  },
);

test.each(["binary", "yinyang", "tatamibari"])("the parts of a blank %s board add up, and none has it all", (kind) => {
  const parts = upTo(3).map((i) => blankCount(kind, 4, 6, { part: { index: i + 1, of: 3 } }));
  expect(parts[0] + parts[1] + parts[2]).toBe(blankCount(kind, 4, 6));
  expect(Math.min(...parts)).toBeGreaterThan(0);
});

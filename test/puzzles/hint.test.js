import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { blankBoard, check, count, hint, readPuzzle, solve, writePuzzle } from "#lib/index.js";
import { arbitraryVariant, bruteForce, example, KIND_NAMES, toRows } from "../helpers/boards.js";

const tokensOf = (rows) => rows.flatMap((row) => row.split(" "));
/** What a cell's token means whatever the regions' numbers. */
const meaningOf = (puzzle, tokens, cell) =>
  puzzle.kind.name === "tatamibari" ? tokens.map((token) => token === tokens[cell]).join() : tokens[cell];
const solvable = (kind) =>
  arbitraryVariant(kind, kind === "tatamibari" ? 9 : 16)
    .map((puzzle) => ({ puzzle, all: bruteForce(puzzle).map(tokensOf) }))
    .filter(({ all }) => all.length > 0);

describe.each(KIND_NAMES)("%s", (kind) => {
  test("with its variants has the solutions of brute force, and survives as text", () => {
    fc.assert(
      fc.property(arbitraryVariant(kind, 12), (puzzle) => {
        const back = readPuzzle(writePuzzle(puzzle), { kind, distinct: puzzle.distinct });
        expect(solve(back, { limit: Infinity }).solutions.toSorted()).toEqual(bruteForce(puzzle).sort());
      }),
      { numRuns: 60 },
    );
  });

  test("the common part is what all the solutions share", () => {
    fc.assert(
      fc.property(solvable(kind), ({ puzzle, all }) => {
        const { common, solutions } = solve(puzzle, { common: true });
        const isShared = (cell) => new Set(all.map((tokens) => meaningOf(puzzle, tokens, cell))).size === 1;
        expect(tokensOf(common)).toEqual(tokensOf(solutions[0]).map((token, cell) => (isShared(cell) ? token : "?")));
      }),
      { numRuns: 25 },
    );
  });

  test("part of a solution breaks no rule, and its hint holds in every solution that has that part", () => {
    fc.assert(
      fc.property(solvable(kind), fc.nat(), fc.nat(2 ** 16), ({ puzzle, all }, choice, mask) => {
        const chosen = all[choice % all.length];
        const rows = toRows(
          puzzle.grid.columns,
          chosen.map((token, cell) => ((mask >> cell) & 1 ? token : "?")),
        );
        expect(check(puzzle, rows).filter(({ isOpen }) => !isOpen)).toEqual([]);
        const { mistakes, isSolvable, cells, marks } = hint(puzzle, rows);
        expect([mistakes, isSolvable]).toEqual([[], true]);
        expect(cells.filter((cell) => (mask >> cell) & 1)).toEqual([]);
        if (kind === "tatamibari") return;
        for (const tokens of all.filter((other) =>
          other.every((token, cell) => !((mask >> cell) & 1) || token === chosen[cell]),
        )) {
          for (const {
            cells: [cell, other],
            value,
          } of marks) {
            const side = other - cell === puzzle.grid.columns ? "s" : "e";
            expect(other === undefined ? /[1bx]/.test(tokens[cell]) : tokens[cell].includes(side)).toBe(value === 1);
          }
        }
      }),
      { numRuns: 25 },
    );
  });

  test("following the hints solves the example, with no split", () => {
    const puzzle = example(kind);
    const played = [];
    for (let next = hint(puzzle, played); next.marks.length > 0; next = hint(puzzle, played)) {
      expect([next.splits, next.cells.length > 0]).toEqual([0, true]);
      played.push(...next.marks);
    }
    expect(check(puzzle, played)).toEqual([]);
    expect(hint(puzzle, played).text).toBe("the board is solved");
  });
});

test.each(["binary", "yinyang", "masyu"])("the mistakes in %s are the entries that no solution has", (kind) => {
  const tokens = { binary: ["0", "1"], yinyang: ["b", "w"], masyu: ["ns", "ew", "se", "nw", "."] }[kind];
  fc.assert(
    fc.property(
      solvable(kind),
      fc.array(fc.constantFrom("?", "?", "?", ...tokens), { minLength: 16 }),
      ({ puzzle, all }, entries) => {
        const { cells, columns } = puzzle.grid;
        const holds = (solution, cell) => entries[cell] === "?" || entries[cell] === solution[cell];
        const found = hint(puzzle, toRows(columns, entries.slice(0, cells.length)));
        expect(found.mistakes).toEqual(cells.filter((cell) => !all.some((solution) => holds(solution, cell))));
        expect(found.isSolvable).toBe(all.some((solution) => cells.every((cell) => holds(solution, cell))));
      },
    ),
    { numRuns: 40 },
  );
});

test("a hint gives a plain sentence, and then the polynomials", () => {
  const { text, cells, steps } = hint(readPuzzle("00..\n...0\n....\n0.1."));
  expect([text, cells]).toEqual(["r1c3 is 1: it is next to the pair of 0s at r1c1 and r1c2", [2]]);
  expect(steps[0].lines.flat().map((item) => item.text)).toContain("x1_3 + 1");
});

test.each([
  ["binary", "....\n....", "1 1 1 ?\n? ? ? ?", "three alike in row 1"],
  ["binary", "....\n....", "0 0 ? 0\n? ? ? ?", "3 of its 4 cells hold 0"],
  ["yinyang", "...\n...", "b w b\n? w ?", "not connected"],
  ["masyu", "...\n..w", "se sw ?\nne nw ?", "misses the white circle"],
  ["masyu", "...\n...", "se ns ?\n? ? ?", "breaks off"],
  ["yajilin", "0e . .\n. . .", ". ? x\n? ? ?", "needs 0 shaded"],
  ["tatamibari", "+.+\n...", "1 ? 1\n? ? ?", "holds 2 clues"],
])("a partial %s answer can break a rule already", (kind, text, answer, message) => {
  const violations = check(readPuzzle(text, { kind }), answer);
  expect(violations.map((violation) => violation.message).join()).toContain(message);
  expect(violations.at(-1).isOpen).toBe(true);
});

test("a Yajilin answer may give only the loop", () => {
  const puzzle = example("yajilin");
  expect(check(puzzle, solve(puzzle).solutions[0].join("\n").replaceAll("x", "."))).toEqual([]);
});

test("the loops through every cell are as many as OEIS A003763 says", () => {
  expect([4, 6].map((side) => count({ ...blankBoard("masyu", side, side), variant: "full" }))).toEqual([6n, 1072n]);
});

// The frontier counter and bulk evaluation, against brute force and known values.
import fc from "fast-check";
import { expect, test } from "vitest";
import { blankBoard, count, readSystem, solve } from "#lib/index.js";
import { upTo } from "../helpers/algebra.js";
import { arbitraryPuzzle, bruteForce } from "../helpers/boards.js";

function counted(input, options) {
  const routes = new Set();
  return [count(input, { ...options, onRoute: (route) => routes.add(route) }), ...routes];
}

test.each([
  ["masyu", 6, 6, 1222363n],
  ["yinyang", 7, 7, 230568n],
  ["yinyang", 5, 6, 1948n],
  ["tatamibari", 12, 12, 165445402067940922357354398641158540589n],
])("the frontier counts the blank %s of %i×%i, whole and in shares", (kind, rows, columns, known) => {
  const board = blankBoard(kind, rows, columns);
  expect(counted(board)).toEqual([known, "frontier"]);
  expect([1, 2, 3].reduce((total, index) => total + count(board, { part: { index, of: 3 } }), 0n)).toBe(known);
});

test.each(["masyu", "yajilin"])("the frontier counts %s with clues as brute force does", (kind) => {
  const routes = new Set();
  fc.assert(
    fc.property(arbitraryPuzzle(kind, 20), (puzzle) => {
      const [total, route] = counted(puzzle);
      routes.add(route);
      expect(total).toBe(BigInt(bruteForce(puzzle).length));
    }),
    { numRuns: 40 },
  );
  expect(routes).toContain("frontier");
});

test("the frontier counts Yin-Yang with clues as splitting does", () => {
  fc.assert(
    fc.property(fc.dictionary(fc.nat(35).map(String), fc.constantFrom("b", "w"), { maxKeys: 3 }), (given) => {
      const puzzle = { ...blankBoard("yinyang", 6, 6), clues: upTo(36).map((cell) => given[cell] ?? ".") };
      expect(counted(puzzle)).toEqual([count(puzzle, { method: "local" }), "frontier"]);
    }),
    { numRuns: 5 },
  );
});

test("a frontier that is too wide is refused in words", () => {
  expect(() => count(blankBoard("masyu", 70, 70))).toThrow(/too wide/);
});

test("variables that define all the others are evaluated in bulk", async () => {
  const INPUTS = 13;
  const pairs = fc.array(fc.tuple(fc.nat(INPUTS - 1), fc.nat(INPUTS - 1)), { minLength: 12, maxLength: 12 });
  await fc.assert(
    fc.asyncProperty(fc.array(pairs, { minLength: 15, maxLength: 15 }), async (gates) => {
      const definitions = gates.map((own, i) =>
        [`y${i + 1}`, ...own.map(([a, b]) => `x${a + 1}*x${b + 1}`)].join(" + "),
      );
      const condition = `${upTo(7)
        .map((i) => `y${2 * i + 1}*y${2 * i + 2}`)
        .join(" + ")} + 1`;
      const system = await readSystem(
        [
          ...definitions,
          condition,
          "y15*x1",
          upTo(INPUTS)
            .map((i) => `x${i + 1}`)
            .join(" + "),
        ].join("\n"),
      );
      const isZero = (point) => {
        const y = gates.map((own) => own.reduce((value, [a, b]) => value ^ ((point >> a) & (point >> b) & 1), 0));
        const parity = upTo(INPUTS).reduce((value, i) => value ^ ((point >> i) & 1), 0);
        return (
          upTo(7).reduce((value, i) => value ^ (y[2 * i] & y[2 * i + 1]), 0) === 1 && !(y[14] & point) && parity === 0
        );
      };
      expect(counted(system)).toEqual([BigInt(upTo(2 ** INPUTS).filter(isZero).length), "bulk"]);
      expect(solve(system).stats.splits).toBeGreaterThan(1000);
    }),
    { numRuns: 5 },
  );
});

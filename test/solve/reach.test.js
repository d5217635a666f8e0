// The frontier counter, climbing and bulk evaluation, against brute force and known values.
import fc from "fast-check";
import { expect, test } from "vitest";
import { counted as countedWithStats } from "#lib/api/count.js";
import { blankBoard, count, readSystem, solve } from "#lib/index.js";
import { spn } from "../../bench/structured.js";
import { upTo } from "../helpers/algebra.js";
import { arbitraryPuzzle, bruteForce } from "../helpers/boards.js";

function counted(input, options) {
  const { total, stats } = countedWithStats(input, options);
  return [total, stats.route];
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
    fc.property(arbitraryPuzzle(kind, kind === "masyu" ? 20 : 16), (puzzle) => {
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

test.each([
  ["masyu", 5],
  ["yinyang", 6],
  ["tatamibari", 4],
])("each further stretch of a %s board of width %i takes the same steps", (kind, width) => {
  const [a, b, c] = [20, 32, 44].map((length) => countedWithStats(blankBoard(kind, length, width)).stats.splits);
  expect(b - a).toBeGreaterThan(0);
  expect(c - b).toBe(b - a);
});

/** No two neighbours of a grid are both 1. The names are scattered, so that their order is of no help. */
function hardSquares(rows, columns, letter = "x") {
  const name = (r, c) => `${letter}${((r * columns + c) * 7919) % (rows * columns)}`;
  const pairs = (r, c) => [...(r > 0 ? [name(r - 1, c)] : []), ...(c > 0 ? [name(r, c - 1)] : [])];
  return upTo(rows)
    .flatMap((r) => upTo(columns).flatMap((c) => pairs(r, c).map((other) => `${name(r, c)}*${other}`)))
    .join("\n");
}

test("the frontier counts a sparse system part by part, as in OEIS A006506", async () => {
  const system = await readSystem([hardSquares(9, 9), hardSquares(6, 6, "y"), hardSquares(2, 2, "z")].join("\n"));
  const known = 770548397261707n * 5598861n * 7n;
  expect(counted(system)).toEqual([known, "frontier, local"]);
  expect([1, 2, 3].reduce((total, index) => total + count(system, { part: { index, of: 3 } }), 0n)).toBe(known);
});

test("the frontier counts banded polynomials as trying every value in turn does", async () => {
  const SIZE = 34;
  const polynomial = fc.array(fc.uniqueArray(fc.nat(4), { minLength: 2, maxLength: 3 }), {
    minLength: 2,
    maxLength: 4,
  });
  const routes = new Set();
  await fc.assert(
    fc.asyncProperty(fc.array(polynomial, { minLength: SIZE - 4, maxLength: SIZE - 4 }), async (band) => {
      const rules = band.map((terms, start) => terms.map((term) => term.map((v) => start + v)));
      const values = [];
      const holds = (terms = []) => terms.filter((term) => term.every((v) => values[v])).length % 2 === 0;
      const extend = (v) =>
        v === SIZE
          ? 1
          : [0, 1].reduce((total, value) => {
              values[v] = value;
              return holds(rules[v - 4]) && (v < 3 || values[v] + values[v - 1] + values[v - 3] > 0)
                ? total + extend(v + 1)
                : total;
            }, 0);
      const text = [
        ...rules.map((terms) => terms.map((term) => term.map((v) => `x${v}`).join("*")).join(" + ")),
        ...upTo(SIZE - 3).map((v) => `(x${v} + 1)*(x${v + 2} + 1)*(x${v + 3} + 1)`),
      ];
      const [total, route] = counted(await readSystem(text.join("\n")));
      routes.add(route);
      expect(total).toBe(BigInt(extend(0)));
    }),
    { numRuns: 15 },
  );
  expect(routes).toContain("frontier");
});

test("a wide board with clues is swept in shares once the short tries have failed", () => {
  const board = blankBoard("yinyang", 9, 9);
  const withCorner = (stone) => ({ ...board, clues: board.clues.with(0, stone) });
  const shares = [1, 2].map((index) => counted(withCorner("b"), { part: { index, of: 2 } }));
  expect(shares.map(([, route]) => route)).toEqual(["frontier", "frontier"]);
  expect(2n * (shares[0][0] + shares[1][0])).toBe(count(board));
});

test("a few well-hidden solutions are listed instead", async () => {
  const system = await readSystem(spn(4, 3));
  expect(counted(system)).toEqual([BigInt(solve(system, { limit: Infinity }).solutions.length), "listing"]);
});

test("a frontier that is too wide is refused in words", () => {
  expect(() => count(blankBoard("masyu", 70, 70))).toThrow(/too wide/);
  expect(() => count(blankBoard("masyu", 20, 20), { memoryMb: 8 })).toThrow(/memory limit of 8 MB/);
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

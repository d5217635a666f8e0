// The frontier counter, climbing and bulk evaluation, against brute force and known values.
import fc from "fast-check";
import { expect, test } from "vitest";
import { counted as countedWithStats } from "#lib/api/count.js";
import { blankBoard, count, generate, readSystem, solve } from "#lib/index.js";
import { withMergedRules } from "#lib/solve/merged-rules.js";
import { Budget } from "#lib/support/budget.js";
import { clauses, spn } from "../../bench/structured.js";
import { sparse } from "../../bench/systems.js";
import { asSet, upTo, valueAt } from "../helpers/algebra.js";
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

test.each(["masyu", "yajilin"])(
  "%s with clues is counted as by brute force, or along the frontier as by splitting",
  (kind) => {
    fc.assert(
      fc.property(arbitraryPuzzle(kind, kind === "masyu" ? 20 : 16), (puzzle) => {
        expect(count(puzzle)).toBe(BigInt(bruteForce(puzzle).length));
      }),
      { numRuns: 40 },
    );
    const blank = blankBoard(kind, 5, 6);
    const puzzle = { ...blank, clues: blank.clues.with(8, kind === "masyu" ? "w" : "1s") };
    expect(counted(puzzle)).toEqual([count(puzzle, { method: "local" }), "frontier"]);
  },
);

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

test("the frontier counts banded polynomials as trial does", async () => {
  const routes = new Set();
  for (const seed of upTo(12)) {
    const system = await readSystem(sparse(34, 26, seed));
    const [total, route] = counted(system);
    routes.add(route);
    expect(total).toBe(BigInt(zerosByTrial(system).length));
  }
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
  expect(() => count(blankBoard("masyu", 13, 13), { memoryMb: 8 })).toThrow(/memory limit of 8 MB/);
});

/** By trying both values of each variable in turn, and asking each polynomial once its variables have theirs. */
function zerosByTrial({ ring, polynomials }) {
  const lasts = polynomials.map(({ terms }) => Math.max(0, ...terms.flat()));
  const extend = (point) => {
    if (polynomials.some(({ terms }, i) => lasts[i] === point.length - 1 && valueAt(terms, point))) return [];
    return point.length === ring.variables.length ? [point] : [0, 1].flatMap((value) => extend([...point, value]));
  };
  return extend([]);
}

const listed = ({ solutions }) => asSet(solutions.map(Object.values));

test("climbing gives the zeros that trial gives, where the ladder alone would split", async () => {
  const climbed = [];
  for (const seed of upTo(12)) {
    const system = await readSystem(clauses(26, 130, seed));
    const result = solve(system, { split: false, limit: Infinity });
    if (result.stopped) continue;
    expect([listed(result), result.stats.splits]).toEqual([asSet(zerosByTrial(system)), 0]);
    if (result.stats.route === "local+climb") climbed.push(solve(system, { method: "local" }).stats.splits > 0);
  }
  expect(climbed).toContain(true);
});

test("a binary puzzle with no spare clue is climbed to the solution that backtracking finds", () => {
  const results = upTo(25).map((seed) => {
    const { puzzle } = generate("binary", { rows: 10, columns: 10, seed });
    return { puzzle, ...solve(puzzle, { split: false }) };
  });
  const climbed = results.filter(({ stats }) => stats.route === "local+climb");
  expect(climbed.length).toBeGreaterThan(0);
  for (const { puzzle, solutions } of climbed)
    expect(solutions).toEqual(solve(puzzle, { method: "backtrack" }).solutions);
});

test("polynomials in the same few variables become one rule, with the same zeros", async () => {
  const polynomial = fc.array(fc.subarray(upTo(7), { minLength: 1, maxLength: 3 }), { minLength: 4, maxLength: 9 });
  let mergers = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.constantFrom(0, 4), polynomial), { minLength: 4, maxLength: 8 }),
      async (all) => {
        const lines = all.map(([shift, terms]) =>
          terms.map((term) => term.map((v) => `x${v + shift}`).join("*")).join(" + "),
        );
        const system = await readSystem(lines.join("\n"));
        if (withMergedRules(system.problem(), new Budget()).rules.length < lines.length) mergers++;
        expect(listed(solve(system, { limit: Infinity }))).toEqual(asSet(zerosByTrial(system)));
      },
    ),
    { numRuns: 25 },
  );
  expect(mergers).toBeGreaterThan(5);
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

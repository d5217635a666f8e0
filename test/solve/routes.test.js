import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { count, groebnerBasis, readSystem, solve, systemOf } from "#lib/index.js";
import { chain, clauses, colouring, factor, feistel, parts, spn } from "../../bench/structured.js";
import { asGates, denseQuadratic } from "../../bench/systems.js";
import { asSet, ORDERS, ringOf, upTo, zerosOf } from "../helpers/algebra.js";
import { example } from "../helpers/boards.js";
import { boolbasis, file, findProgram, jsonLines, run } from "../helpers/programs.js";

const all = (input, options) => solve(input, { ...options, limit: Infinity });
const shares = (input, of, options) => upTo(of).map((i) => all(input, { ...options, part: { index: i + 1, of } }));

describe("Crossbred", () => {
  test("finds exactly the zeros of brute force, however degenerate the system", () => {
    const arbitraryQuadratics = fc.integer({ min: 1, max: 12 }).chain((n) =>
      fc.tuple(
        fc.constant(n),
        fc.array(fc.array(fc.subarray(upTo(n), { maxLength: Math.min(n, 2) }), { maxLength: 40, size: "max" }), {
          maxLength: n + 2,
          size: "max",
        }),
      ),
    );
    fc.assert(
      fc.property(arbitraryQuadratics, ([n, polynomials]) => {
        const ring = ringOf(n);
        const { solutions } = all(
          systemOf(
            ring,
            polynomials.map((terms) => ring.fromTerms(terms)),
          ),
          { method: "crossbred" },
        );
        expect(asSet(solutions.map(Object.values))).toEqual(asSet(zerosOf(n, polynomials)));
      }),
      { numRuns: 60 },
    );
  });

  test.each([
    [18, 14],
    [20, 20],
    [24, 48],
  ])("agrees with F4 on %i variables in %i equations, whole and in shares", async (n, m) => {
    const system = await readSystem(denseQuadratic(n, m));
    const expected = asSet(all(system, { method: "global" }).solutions);
    expect(asSet(all(system, { method: "crossbred" }).solutions)).toEqual(expected);
    expect(asSet(shares(system, 5, { method: "crossbred" }).flatMap(({ solutions }) => solutions))).toEqual(expected);
  });

  test("is picked for a large dense system, counts its choices, and is not picked where it may not be", async () => {
    const system = await readSystem(denseQuadratic(33, 31));
    const { solutions, stats } = all(system);
    expect([stats.route, stats.splits >= 2 ** 23]).toEqual(["crossbred", true]);
    expect(count(system)).toBe(BigInt(solutions.length));
    expect(groebnerBasis(system).countSolutions()).toBe(BigInt(solutions.length));
    expect(asSet(shares(system, 3).flatMap((share) => share.solutions))).toEqual(asSet(solutions));
    for (const wish of [{ proof: true }, { split: false }, { algorithm: "f4" }]) {
      expect(solve(system, { ...wish, timeout: 0.05 }).stats.route).toBe("global");
    }
  });
});

test("gates are put back, and the solutions extend to them", async () => {
  const system = await readSystem(denseQuadratic(14, 11));
  const gates = await readSystem(asGates(system));
  const { solutions, stats } = all(gates);
  expect(stats.route).toBe("gates+global");
  expect(asSet(solutions.map((solution) => Object.values(solution).slice(0, 14)))).toEqual(
    asSet(all(system).solutions.map(Object.values)),
  );
  expect(count(gates)).toBe(BigInt(solutions.length));
});

test("a long sum that was cut into pieces is joined again", async () => {
  const [header, ...lines] = asGates(await readSystem(denseQuadratic(14, 11)))
    .trim()
    .split("\n");
  let fresh = Number(header.split(" ")[2]);
  const pieces = lines.flatMap((line) => {
    const words = line.split(" ");
    return line[0] === "x"
      ? [`${words.slice(0, 9).join(" ")} ${++fresh} 0`, `x-${fresh} ${words.slice(9).join(" ")}`]
      : line;
  });
  const { solutions, stats } = all(await readSystem(pieces.join("\n")));
  expect([stats.route, BigInt(solutions.length)]).toEqual([
    "gates+global",
    count(await readSystem(denseQuadratic(14, 11))),
  ]);
});

describe.each([
  ["a network", spn(2, 3), "local+interpolation"],
  ["a Feistel cipher", feistel(8, 6), "local+interpolation"],
  ["a multiplier", factor(7), "local+interpolation"],
  ["tight clauses", clauses(28, 115), "local+interpolation"],
  ["loose clauses", clauses(26, 60), "local+engine"],
  ["a colouring", colouring(20, 40), "engine"],
  ["many parts", parts(40), "engine"],
])("the basis of %s", (_, text, route) => {
  test.each(ORDERS.slice(route === "local+engine" ? 1 : 0))("is the engine's own in %s", async (order) => {
    const system = await readSystem(text);
    const [routed, engine] = [undefined, "f4"].map((algorithm) => groebnerBasis(system, { order, algorithm }));
    expect(routed.polynomials.map(String)).toEqual(engine.polynomials.map(String));
    expect(engine.stats).toEqual({ route: "engine", splits: 0 });
    expect([routed.stats.route, routed.stats.splits > 0]).toEqual([route, route !== "engine"]);
    expect(routed.countSolutions()).toBe(count(system));
  });
});

test.each([
  ["an easy system", () => readSystem(clauses(20, 70)), {}],
  ["one with thousands of solutions", () => readSystem(clauses(26, 60)), {}],
  ["one basis", () => readSystem(denseQuadratic(10, 6)), { method: "global" }],
  ["a puzzle with one solution", () => example("masyu"), {}],
])("the shares of %s have each solution once, and never speak for the whole", async (_, make, options) => {
  const input = await make();
  const results = shares(input, 3, options);
  expect(asSet(results.flatMap(({ solutions }) => solutions))).toEqual(asSet(all(input, options).solutions));
  for (const { status, solutions } of results) expect(status).toBe(solutions.length > 1 ? "multiple" : "unknown");
});

test("a chain of 3,000 variables, in any numbering, counts a Fibonacci number", async () => {
  const scrambled = chain(3000).replace(/\d+/g, (index) => (index * 7) % 3001);
  const [fibonacci] = upTo(3002).reduce(([a, b]) => [b, a + b], [0n, 1n]);
  expect(count(await readSystem(scrambled))).toBe(fibonacci);
});

test("long work says which share of it is done", async () => {
  const done = [];
  all(await readSystem(denseQuadratic(34, 34)), { onPulse: (share) => share === undefined || done.push(share) });
  expect(done).toEqual(done.toSorted((a, b) => a - b));
  expect(done.at(-1)).toBeGreaterThanOrEqual(0.5);
});

describe("one hard input", () => {
  const hard = file("hard.anf", denseQuadratic(35, 34));
  const solutionsOf = ({ stdout }) => asSet(jsonLines(stdout).flatMap(({ solutions }) => solutions));
  const alone = () => boolbasis(["solve", hard, "--all", "--json"]);

  test("has the same solutions on several threads", () => {
    const [one, three] = [alone(), boolbasis(["solve", hard, "--all", "--json", "--jobs", "3"])];
    expect([solutionsOf(three), JSON.parse(three.stdout).status]).toEqual([
      solutionsOf(one),
      JSON.parse(one.stdout).status,
    ]);
  });

  test.skipIf(!findProgram("parallel"))("has them under GNU parallel", () => {
    const words = [
      "--halt",
      "now,fail=1",
      process.execPath,
      "dist/boolbasis.cjs",
      "solve",
      hard,
      "--all",
      "--json",
      "--part",
      "{}/3",
    ];
    expect(solutionsOf(run("parallel", ["-q", ...words, ":::", "1", "2", "3"]))).toEqual(solutionsOf(alone()));
  });
});

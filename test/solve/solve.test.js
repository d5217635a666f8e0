import fc from "fast-check";
import { expect, test } from "vitest";
import { expand } from "#lib/anf/expansion.js";
import { evaluate, notAll, tabulate } from "#lib/anf/form.js";
import { termsOfLinear } from "#lib/anf/terms.js";
import { plainBasis } from "#lib/groebner/core/engine.js";
import { LinearBasis } from "#lib/groebner/simplify/gaussian-elimination.js";
import { linearMembers } from "#lib/groebner/simplify/linear-members.js";
import { explain, generate, solve } from "#lib/index.js";
import { PuzzleIdeal } from "#lib/puzzles/ideal.js";
import { newCounts } from "#lib/solve/problem.js";
import { countOf, solutionsOf } from "#lib/solve/solve.js";
import { Budget } from "#lib/support/budget.js";
import { Random } from "#lib/support/random.js";
import { asSet, points, upTo, valueAt, zerosOf } from "../helpers/algebra.js";
import { example, KIND_NAMES } from "../helpers/boards.js";
import { arbitraryLiteral, arbitraryRule, literalAt } from "../helpers/rules.js";

const N = 12;
const POINTS = points(N);
const settings = (extra) => ({ method: "local", budget: new Budget(), counts: newCounts(), ...extra });

/** Rules, and hidden products that are given out only as cuts. */
const arbitraryProblem = fc
  .tuple(
    fc.array(arbitraryRule(N), { minLength: 3, maxLength: 9 }),
    fc.array(fc.array(arbitraryLiteral(N), { minLength: 2, maxLength: 4 }), { maxLength: 4 }),
    fc.boolean(),
  )
  .map(([rules, hidden, hasCuts]) => {
    const cuts = hasCuts ? hidden : [];
    const brokenCut = (values) =>
      cuts.find((literals) => literals.every((literal) => literalAt(literal, values) === 1));
    const findCut = (values) => brokenCut(values) && { family: "cut", literals: brokenCut(values) };
    return {
      problem: {
        variableCount: N,
        rules: rules.map(({ form }) => ({ family: "rule", place: "", form })),
        findCut: hasCuts ? findCut : undefined,
      },
      zeros: POINTS.filter((point) => rules.every(({ holds }) => holds(point)) && !brokenCut(point)),
    };
  });

test.each([
  ["the local method", () => ({})],
  ["windows by Buchberger's algorithm", () => ({ algorithm: "buchberger" })],
  ["windows of degree 2", () => ({ maxDegree: 2 })],
  ["splitting alone", () => ({ maxWindow: 0, random: new Random(1) })],
  ["the global method", () => ({ method: "global" })],
])("%s finds and counts exactly the zeros of random rules and cuts", (_, extra) => {
  fc.assert(
    fc.property(arbitraryProblem, ({ problem, zeros }) => {
      expect(asSet([...solutionsOf(problem, settings(extra()))].map((values) => [...values])).join()).toBe(
        asSet(zeros).join(),
      );
      expect(countOf(problem, settings(extra()))).toBe(BigInt(zeros.length));
    }),
  );
});

test("a long chain is counted by its parts: no two neighbours both 1 gives a Fibonacci number", () => {
  const rules = upTo(299).map((i) => ({ family: "", place: "", form: notAll([2 * i, 2 * i + 2]) }));
  const [fibonacci] = upTo(302).reduce(([a, b]) => [b, a + b], [0n, 1n]);
  for (const method of ["local", "global"])
    expect(countOf({ variableCount: 300, rules }, settings({ method }))).toBe(fibonacci);
});

test("the shares of a count add up", () => {
  fc.assert(
    fc.property(arbitraryProblem, fc.integer({ min: 2, max: 5 }), ({ problem, zeros }, of) => {
      expect(upTo(of).reduce((total, i) => total + countOf(problem, settings(), { index: i + 1, of }), 0n)).toBe(
        BigInt(zeros.length),
      );
    }),
    { numRuns: 30 },
  );
});

test("splitting proves that seven pigeons do not fit six holes, and seats six in every way", () => {
  const sits = (pigeon, hole) => 2 * (6 * pigeon + hole);
  const forms = [
    ...upTo(7).map((pigeon) => notAll(upTo(6).map((hole) => sits(pigeon, hole) + 1))),
    ...upTo(6).flatMap((hole) => upTo(7).flatMap((a) => upTo(a).map((b) => notAll([sits(a, hole), sits(b, hole)])))),
  ];
  const problemOf = (list) => ({ variableCount: 42, rules: list.map((form) => ({ family: "", place: "", form })) });
  const run = settings({ maxWindow: 0 });
  expect([...solutionsOf(problemOf(forms), run)]).toEqual([]);
  expect(run.counts.splits).toBeGreaterThan(100);

  const seatings = [...solutionsOf(problemOf(forms.slice(1)), settings({ maxWindow: 0 }))];
  expect(asSet(seatings).length).toBe(new Set(asSet(seatings)).size);
  // The first pigeon is excused, and the other six fill every hole.
  expect(seatings.length).toBe(720);
  expect(seatings.every((values) => forms.slice(1).every((form) => evaluate(form, values) === 0))).toBe(true);
});

test("one rule's linear members by interpolation are those of the engine's basis", () => {
  fc.assert(
    fc.property(arbitraryRule(6), ({ form }) => {
      const linear = plainBasis(6, "deglex", [expand(form)], settings()).filter(([lead]) => lead.length <= 1);
      const members = linearMembers(tabulate(form), true).map(termsOfLinear);
      const flat = zerosOf(6, linear);
      // Values and equalities are given first, and the longer members only when there are none.
      const ties = upTo(6).flatMap((a) =>
        upTo(a + 1).flatMap((b) => [[], [[]]].map((constant) => [[a], ...(a === b ? [] : [[b]]), ...constant])),
      );
      const short = ties.filter((tie) => flat.every((point) => valueAt(tie, point) === 0));
      expect(zerosOf(6, members)).toEqual(zerosOf(6, short.length > 0 ? short : linear));
    }),
    { numRuns: 300 },
  );
});

test("elimination finds every value and equality that linear polynomials imply", () => {
  const arbitraryLinear = fc.record({ variables: fc.subarray(upTo(8), { minLength: 3 }), constant: fc.nat(1) });
  fc.assert(
    fc.property(fc.array(arbitraryLinear, { maxLength: 8 }), (inputs) => {
      const zeros = zerosOf(8, inputs.map(termsOfLinear));
      const found = zerosOf(8, new LinearBasis(inputs, new Budget()).valuesAndEqualities().map(termsOfLinear));
      const ties = (list) =>
        upTo(8).flatMap((a) =>
          upTo(a + 1).map((b) => [...new Set(list.map((point) => point[a] ^ (a === b ? 0 : point[b])))].sort().join()),
        );
      expect(ties(found)).toEqual(ties(zeros));
    }),
  );
});

test.each(KIND_NAMES)(
  "each deduction in the %s example is in the engine's basis of the rules that it names",
  (kind) => {
    const { problem } = new PuzzleIdeal(example(kind));
    const steps = [];
    expect([...solutionsOf(problem, settings({ onStep: (step) => steps.push(step) }))]).toHaveLength(1);
    const deductions = steps.filter(
      ({ members, rules }) => members && rules.every(({ form }) => form.variables.length <= 10),
    );
    expect(deductions.length).toBeGreaterThan(20);
    for (const { rules, members } of deductions) {
      const inputs = rules.map(({ form }) => expand(form));
      const basisWith = (extra) => plainBasis(problem.variableCount, "deglex", [...inputs, ...extra], settings());
      expect(basisWith(members.map(termsOfLinear))).toEqual(basisWith([]));
    }
  },
);

test("without splitting, a puzzle that needs it is unknown, and every assumed value is counted", () => {
  const { puzzle } = generate("binary", { rows: 8, columns: 8, seed: 1 });
  const open = { ...puzzle, clues: puzzle.clues.map((clue, cell) => (cell < 16 ? clue : ".")) };
  expect(solve(open, { split: false })).toMatchObject({
    status: "unknown",
    stopped: expect.stringContaining("needs a split"),
    stats: { splits: 0 },
  });
  const steps = [];
  const run = settings({ onStep: ({ type }) => steps.push(type) });
  const [first, second] = solutionsOf(new PuzzleIdeal(open).problem, run);
  expect(first).not.toEqual(second);
  expect(run.counts.splits).toBeGreaterThan(0);
  expect(steps.filter((type) => type === "assume")).toHaveLength(run.counts.splits);
});

test.each(["binary", "yinyang", "masyu"])("the engine is needed: some %s puzzle takes degree 3", (kind) => {
  const degrees = upTo(8).map((seed) => {
    const { puzzle, solution, difficulty } = generate(kind, { rows: 6, columns: 8, seed, split: false });
    const { degree } = difficulty;
    const capped = (maxDegree) => solve(puzzle, { split: false, maxDegree });
    expect(capped(degree)).toMatchObject({ status: "unique", solutions: [solution], stats: { degree, splits: 0 } });
    if (degree > 1) expect(capped(degree - 1).status).toBe("unknown");
    const told = [];
    explain(puzzle, (passage) => told.push(passage.degree ?? 1), { detail: "summary" });
    expect(Math.max(...told)).toBe(degree);
    return degree;
  });
  expect(degrees).toContain(3);
});

test("a degree bound must be a whole number", () => {
  for (const maxDegree of [0, 2.5, Number.NaN]) expect(() => solve(example("binary"), { maxDegree })).toThrow("degree");
});

test("a RangeError from the caller's own callback stays theirs", () => {
  const fail = () => new Array(-1);
  expect(() => solve(example("binary"), {}, fail)).toThrow(RangeError);
  expect(() => explain(example("binary"), fail)).toThrow(RangeError);
  expect(() => solve(example("binary"), { method: "global", onProgress: fail })).toThrow(RangeError);
});

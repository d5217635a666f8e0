// Systems large enough to reach the routes that small ones never do. Each test asserts the route that it is for.
import { afterEach, describe, expect, test, vi } from "vitest";
import { between, notAll, sumIs, termsForm } from "#lib/anf/form.js";
import { collect } from "#lib/anf/terms.js";
import { Simplifier } from "#lib/groebner/simplify/simplifier.js";
import { count, solve } from "#lib/index.js";
import { Backbone } from "#lib/solve/cdcl/backbone.js";
import { Branch } from "#lib/solve/cdcl/branch.js";
import { causesOf } from "#lib/solve/cdcl/branch-rules.js";
import { ConflictAnalysis } from "#lib/solve/cdcl/conflict-analysis.js";
import { CdclSolver } from "#lib/solve/cdcl/solver.js";
import { Counter } from "#lib/solve/count/counter.js";
import { Projector } from "#lib/solve/local/generators.js";
import { newCounts } from "#lib/solve/problem.js";
import { solutionsOf } from "#lib/solve/solve.js";
import { systemOfForms } from "#lib/solve/system.js";
import { Budget } from "#lib/support/budget.js";
import { Random } from "#lib/support/random.js";
import { ringOf, upTo } from "../helpers/algebra.js";
import { Cube } from "../helpers/sliced.js";

afterEach(() => vi.restoreAllMocks());

/** Random rules, each as a form and as the set of points where it holds. */
function ruleMaker(n, seed) {
  const cube = new Cube(n);
  const random = new Random(seed);
  const literals = (size) =>
    random
      .shuffled(upTo(n))
      .slice(0, size)
      .map((v) => 2 * v + random.below(2));
  const polynomial = (terms) => ({ form: termsForm(collect([...terms])), holds: cube.zeros(terms) });
  const clause = (list) => ({ form: notAll(list), holds: cube.all ^ cube.product(list) });
  const tally = (list, min, max) => ({ form: between(list, min, max), holds: cube.between(list, min, max) });
  const pairs = (size) => upTo(size).flatMap((b) => upTo(b).map((a) => [a, b]));
  const some = (items) => items.filter(() => random.below(2));
  return {
    cube,
    random,
    clause: (size = 3) => clause(literals(size)),
    // Few sizes and bounds, so that counts which differ in one bound alone meet in every cache.
    tally() {
      const min = 1 + random.below(2);
      return tally(literals(random.pick([4, 4, 6, 9])), min, min + 1 + random.below(3));
    },
    quadratic: () => polynomial(some([...pairs(n), ...upTo(n).map((v) => [v])])),
    /** Variables from `inputs` on are AND gates, and sums of all of them are 0. */
    circuit(inputs, sums) {
      const gates = upTo(n - inputs).map((i) => [inputs + i, (2 * i) % inputs, (2 * i + 1) % inputs]);
      return [
        ...gates
          .flatMap(([out, a, b]) => [
            [2 * out, 2 * a + 1],
            [2 * out, 2 * b + 1],
            [2 * out + 1, 2 * a, 2 * b],
          ])
          .map(clause),
        ...upTo(sums).map(() => {
          const variables = upTo(n).filter((v) => v >= inputs || random.below(4));
          return {
            form: sumIs(
              variables.map((v) => 2 * v),
              0,
            ),
            holds: cube.zeros(variables.map((v) => [v])),
          };
        }),
      ];
    },
  };
}

const times = (length, make) => upTo(length).map(() => make());

function example(n, seed, rulesOf, shownCount) {
  const make = ruleMaker(n, seed);
  const { cube, random } = make;
  const rules = rulesOf(make);
  const shown = shownCount && random.shuffled(upTo(n)).slice(0, shownCount);
  const zeros = cube.project(
    rules.reduce((points, { holds }) => points & holds, cube.all),
    shown ?? upTo(n),
  );
  const forms = rules.map(({ form }) => form);
  return { cube, zeros, shown, expected: cube.list(zeros), system: systemOfForms(ringOf(n), forms, { shown }) };
}

const pointsOf = (solutions) =>
  solutions
    .map((solution) => Object.entries(solution).reduce((point, [name, bit]) => point | (bit << (name.slice(1) - 1)), 0))
    .sort((a, b) => a - b);
const shares = (of, work) => upTo(of).map((i) => work({ part: { index: i + 1, of } }));

const SPARSE = {
  clauses: (make) => times(3 * make.cube.n, make.clause),
  counts: (make) => times(make.cube.n - 4, make.tally),
  "clauses and counts": (make) => [...times(make.cube.n, () => make.clause(4)), ...times(10, make.tally)],
};
const CASES = Object.entries(SPARSE).flatMap(([name, rulesOf]) => [14, 17, 20].map((n) => [name, n, rulesOf]));

describe.each(CASES)("%s in %i variables", (name, n, rulesOf) => {
  const examples = (shownCount) => upTo(4).map((seed) => example(n, `${name} ${seed}`, rulesOf, shownCount));

  test.each([undefined, 12])("are listed by clause learning, with %s shown", (shownCount) => {
    const search = vi.spyOn(CdclSolver.prototype, "solutions");
    for (const { system, expected } of examples(shownCount)) {
      const { solutions, stats } = solve(system, { limit: Infinity });
      expect([stats.route, pointsOf(solutions).join()]).toEqual(["local", expected.join()]);
    }
    expect(search).toHaveBeenCalled();
  });

  test.each([undefined, 12])("are counted by components, whole and in shares, with %s shown", (shownCount) => {
    const component = vi.spyOn(Counter.prototype, "countPart");
    for (const { system, expected } of examples(shownCount)) {
      expect(count(system)).toBe(BigInt(expected.length));
      expect(shares(3, (part) => count(system, part)).reduce((a, b) => a + b)).toBe(BigInt(expected.length));
    }
    expect(component).toHaveBeenCalled();
  });

  test("have the common part of their zeros", () => {
    const backbone = vi.spyOn(Backbone.prototype, "common");
    for (const { system, cube, zeros } of examples().filter(({ expected }) => expected.length > 0)) {
      const fixed = upTo(n).flatMap((v) =>
        [0, 1].filter((bit) => (zeros & cube.literal(2 * v + bit)) === 0n).map((bit) => [`x${v + 1}`, bit]),
      );
      expect(solve(system, { common: true }).common).toEqual(Object.fromEntries(fixed));
    }
    expect(backbone).toHaveBeenCalled();
  });
});

test("every product that is learnt before the first solution is 0 at every zero", () => {
  let learnt = 0;
  for (const seed of upTo(20)) {
    const { system, cube, zeros } = example(18, seed, (make) => times(170, () => make.clause(4)));
    const onStep = ({ type, learnt: product }) => {
      if (type !== "refute") return;
      learnt++;
      expect((cube.product(product.literals) & zeros) === 0n).toBe(true);
    };
    const settings = { method: "local", maxWindow: 0, budget: new Budget(), counts: newCounts(), onStep };
    expect(solutionsOf(system.problem(), settings).next().done).toBe(zeros === 0n);
  }
  expect(learnt).toBeGreaterThan(200);
});

test("a literal stays in a learnt product when its reasons go back further than conflict analysis looks", () => {
  const [last, x, y] = [60, 61, 62];
  const simplifier = new Simplifier(63, new Budget());
  for (const v of upTo(last)) simplifier.add(notAll([2 * v, 2 * v + 3]));
  for (const sign of [0, 1]) simplifier.add(notAll([2 * last, 2 * x, 2 * y + sign]));
  simplifier.add(notAll([2 * x + 1, 2 * y]));
  const branch = new Branch(simplifier, undefined, new Budget());
  branch.assume(0, 1);
  branch.propagate();
  branch.assume(x, 1);
  expect(new ConflictAnalysis(branch).productFrom(causesOf(branch.propagate(), branch, -1))).toEqual([2 * x, 2 * last]);
});

test.each([
  [1, undefined],
  [3, undefined],
  [4, 15],
])("a long listing is cut into cubes, in %i shares with %s shown", (of, shownCount) => {
  const cubes = vi.spyOn(CdclSolver.prototype, "busiest");
  const { system, expected } = example(17, "cubes", (make) => times(24, () => make.clause(4)), shownCount);
  const found = shares(of, (part) => solve(system, { ...part, limit: Infinity }).solutions).flat();
  expect(pointsOf(found).join()).toBe(expected.join());
  expect(cubes).toHaveBeenCalledTimes(of);
});

test("rules too wide for a table get gates, and are counted part by part", () => {
  const parts = vi.spyOn(Counter.prototype, "countParts");
  for (const shownCount of [undefined, 9]) {
    const { system, expected } = example(
      14,
      1,
      (make) => [...times(2, make.quadratic), ...times(20, make.clause)],
      shownCount,
    );
    expect(count(system, { method: "local" })).toBe(BigInt(expected.length));
  }
  expect(parts).toHaveBeenCalled();
});

test.each([
  ["global", 16, undefined],
  ["global", 14, 6],
  ["crossbred", 20, undefined],
])("dense quadratics by the route %s in %i variables, with %s shown", (method, n, shownCount) => {
  const { system, expected } = example(n, 1, (make) => times(n - 4, make.quadratic), shownCount);
  const results = shares(3, (part) => solve(system, { ...part, method, limit: Infinity }));
  expect(results.map(({ stats }) => stats.route)).toEqual([method, method, method]);
  expect(pointsOf(results.flatMap(({ solutions }) => solutions))).toEqual(expected);
  expect(count(system)).toBe(BigInt(expected.length));
});

test.each([
  [undefined, "gates+global"],
  [8, "local"],
])("gates are put back only if no input is hidden: with %s shown the route is %s", (shownCount, route) => {
  const { system, expected } = example(21, 1, (make) => make.circuit(14, 6), shownCount);
  const { solutions, stats } = solve(system, { limit: Infinity });
  expect([stats.route, pointsOf(solutions)]).toEqual([route, expected]);
  expect(count(system)).toBe(BigInt(expected.length));
});

test("counts that differ in one bound bring different generators to a window", () => {
  const cube = new Cube(6);
  const projector = new Projector(Int32Array.from(upTo(6)));
  const literals = upTo(6).map((v) => 2 * v);
  for (const [min, max] of [
    [1, 2],
    [1, 3],
    [2, 3],
    [1, 4],
  ]) {
    const { polynomials } = projector.project(between(literals, min, max), 6).generators;
    expect(polynomials.reduce((points, g) => points & cube.zeros(g), cube.all)).toBe(cube.between(literals, min, max));
  }
});

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { groebnerBasis, LimitError, Ring, systemOf } from "#lib/index.js";
import { denseQuadratic, hfe, sparse } from "../../bench/systems.js";
import {
  ALGORITHMS,
  arbitrarySystem,
  arbitraryTerms,
  asSet,
  compareMonomials,
  divides,
  ORDERS,
  points,
  ringOf,
  upTo,
  valueAt,
  zerosOf,
} from "../helpers/algebra.js";

const basisOf = (ring, polynomials, options) =>
  groebnerBasis(
    systemOf(
      ring,
      polynomials.map((terms) => ring.fromTerms(terms)),
    ),
    options,
  );
const termsOf = (basis) => basis.polynomials.map(({ terms }) => terms);
const parsed = (ring, text) => text.split("\n").map((line) => ring.parse(line));

/** The same zeros make the same ideal, and then as many standard monomials as zeros make a Gröbner basis. */
function expectReducedBasis(n, order, inputs, basis) {
  const zeros = zerosOf(n, inputs);
  expect(zerosOf(n, basis)).toEqual(zeros);
  const leads = basis.map((g) => g.reduce((a, b) => (compareMonomials(order, n, a, b) > 0 ? a : b)));
  const monomials = points(n).map((point) => upTo(n).filter((v) => point[v]));
  expect(monomials.filter((m) => !leads.some((lead) => divides(lead, m))).length).toBe(zeros.length);
  for (const [i, g] of basis.entries()) {
    expect(g[0]).toEqual(leads[i]);
    expect(g.filter((term) => leads.some((lead, j) => j !== i && divides(lead, term)))).toEqual([]);
  }
}

const ROUTES = {
  "the fast route": {},
  "a plain run": { criteria: {} },
  "a run without criteria": { criteria: { product: false, chain: false } },
};

describe.each(ALGORITHMS)("%s", (algorithm) => {
  test.each(Object.keys(ROUTES))("%s gives the reduced basis", (route) => {
    fc.assert(
      fc.property(arbitrarySystem(8), fc.constantFrom(...ORDERS), ({ n, polynomials }, order) => {
        expectReducedBasis(
          n,
          order,
          polynomials,
          termsOf(basisOf(ringOf(n, order), polynomials, { algorithm, ...ROUTES[route] })),
        );
      }),
      { numRuns: 250 },
    );
  });

  test.each([40, 70, 130])("a system spread over %i variables has the basis of the same system packed", (total) => {
    const slots = fc.subarray(upTo(total), { minLength: 7, maxLength: 7 });
    fc.assert(
      fc.property(
        arbitrarySystem(7),
        slots,
        fc.constantFrom(...ORDERS),
        fc.constantFrom(...Object.values(ROUTES)),
        ({ n, polynomials }, places, order, route) => {
          const spread = (list) => list.map((terms) => terms.map((term) => term.map((v) => places[v])));
          const basis = basisOf(ringOf(total, order), spread(polynomials), { algorithm, ...route });
          expect(termsOf(basis)).toEqual(spread(termsOf(basisOf(ringOf(n, order), polynomials))));
          expect(basis.countSolutions()).toBe(BigInt(zerosOf(n, polynomials).length) << BigInt(total - n));
        },
      ),
    );
  });

  test.each([
    [[], []],
    [["0"], []],
    [["1", "x"], ["1"]],
    [
      ["x*z + y*z + z", "x*y + x*z + x + y*z + y + z"],
      ["z", "y", "x"],
    ],
    [["x^2 + 1", "x*y", "y*z + 1"], ["1"]],
    [
      ["x*y*z + x*z + y + 1", "x + y + z + 1"],
      ["y + 1", "x + z"],
    ],
  ])("%j has the basis %j", (inputs, expected) => {
    const ring = new Ring(["x", "y", "z"], "lex");
    for (const route of Object.values(ROUTES)) {
      expect(
        groebnerBasis(
          systemOf(
            ring,
            inputs.map((text) => ring.parse(text)),
          ),
          { algorithm, ...route },
        ).polynomials.map(String),
      ).toEqual(expected);
    }
  });

  test("stops at its time limit", () => {
    expect(() => groebnerBasis(parsed(ringOf(30), denseQuadratic(30, 30)), { algorithm, timeout: 0.05 })).toThrow(
      /time limit/,
    );
  });
});

test.each([
  [12, denseQuadratic(12, 12)],
  [12, denseQuadratic(12, 7)],
  [13, denseQuadratic(13, 26)],
  [13, sparse(13, 9)],
])("larger system %# has the right basis in every order, through restarts and changes of order", (n, text) => {
  for (const order of ORDERS) {
    const inputs = parsed(ringOf(n, order), text);
    expectReducedBasis(
      n,
      order,
      inputs.map(({ terms }) => terms),
      termsOf(groebnerBasis(inputs)),
    );
  }
});

test.each([
  [20, hfe(20, 96)],
  [70, sparse(70, 200)],
])("system %# keeps its planted solution, and the routes agree", (n, text) => {
  const inputs = parsed(ringOf(n, "degrevlex"), text);
  const basis = groebnerBasis(inputs);
  const [solution] = basis.solutions();
  expect(inputs.filter((f) => f.evaluate(solution) !== 0)).toEqual([]);
  expect(termsOf(groebnerBasis(inputs, { criteria: {} }))).toEqual(termsOf(basis));
});

test("solutions, counts, normal forms, membership and changes of order agree with brute force", () => {
  const cases = arbitrarySystem(7).chain((system) =>
    fc.tuple(fc.constant(system), arbitraryTerms(system.n), fc.constantFrom(...ORDERS), fc.constantFrom(...ORDERS)),
  );
  fc.assert(
    fc.property(cases, ([{ n, polynomials }, f, from, to]) => {
      const ring = ringOf(n, from);
      const basis = basisOf(ring, polynomials);
      const zeros = zerosOf(n, polynomials);
      expect(asSet([...basis.solutions()].map(Object.values))).toEqual(asSet(zeros));
      expect(basis.countSolutions()).toBe(BigInt(zeros.length));
      expectReducedBasis(n, to, polynomials, termsOf(basis.withOrder(to)));
      const { terms } = basis.normalForm(ring.fromTerms(f));
      expect(zeros.map((zero) => valueAt(terms, zero))).toEqual(zeros.map((zero) => valueAt(f, zero)));
      expect(terms.filter((term) => termsOf(basis).some(([lead]) => divides(lead, term)))).toEqual([]);
      expect(basis.contains(ring.fromTerms(f))).toBe(zeros.every((zero) => valueAt(f, zero) === 0));
    }),
    { numRuns: 200 },
  );
});

test("solutions come lazily from a basis with 2^199 of them", () => {
  const ring = ringOf(200);
  const [first, second] = groebnerBasis([ring.parse("x1*x2 + x200 + 1")]).solutions();
  expect([first, second].map((solution) => ring.parse("x1*x2 + x200").evaluate(solution))).toEqual([1, 1]);
  expect(first).not.toEqual(second);
});

test("cofactors multiply out to the basis", () => {
  fc.assert(
    fc.property(arbitrarySystem(7), fc.constantFrom(...ORDERS), ({ n, polynomials }, order) => {
      const ring = ringOf(n, order);
      const basis = basisOf(ring, polynomials, { cofactors: true });
      const sums = basis.cofactors.map((row) =>
        row.reduce((sum, q, j) => sum.add(q.multiply(ring.fromTerms(polynomials[j]))), ring.zero),
      );
      expect(sums.map(({ terms }) => terms)).toEqual(termsOf(basisOf(ring, polynomials)));
    }),
  );
});

test("a memory budget ends in a LimitError, and the engine works afterwards", () => {
  expect(() => groebnerBasis(parsed(ringOf(20), denseQuadratic(20, 20)), { memoryMb: 1, algorithm: "f4" })).toThrow(
    LimitError,
  );
  expect(groebnerBasis(parsed(ringOf(8), denseQuadratic(8, 30))).countSolutions()).toBe(1n);
});

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { addTerms, collect, multiplyTerms, termsOfLinear } from "#lib/anf/terms.js";
import { TruthTable } from "#lib/anf/truth-table.js";
import { plainBasis } from "#lib/groebner/core/engine.js";
import { DenseF4 } from "#lib/groebner/truncated/dense-f4.js";
import { TruncatedBuchberger } from "#lib/groebner/truncated/general.js";
import { Generators } from "#lib/groebner/truncated/run.js";
import { fglm, functionsOn } from "#lib/groebner/variety/interpolation.js";
import { basisOfTable } from "#lib/groebner/variety/table-basis.js";
import { Budget } from "#lib/support/budget.js";
import { denseQuadratic } from "../../bench/systems.js";
import {
  ALGORITHMS,
  arbitrarySystem,
  asSet,
  divides,
  ORDERS,
  ringOf,
  upTo,
  valueAt,
  zerosOf,
} from "../helpers/algebra.js";

const budget = new Budget();
const arbitraryInputs = arbitrarySystem(9, 9).map(({ n, polynomials }) => ({
  n,
  inputs: polynomials.map((terms) => collect([...terms])).filter((terms) => terms.length > 0),
}));
const basisOf = (n, inputs, bound, algorithm = "f4") =>
  plainBasis(n, "degrevlex", inputs, { budget, algorithm }, bound);

test.each(ALGORITHMS)("a bounded basis by %s lies in the ideal, and is the full one at a high bound", (algorithm) => {
  fc.assert(
    fc.property(arbitraryInputs, ({ n, inputs }) => {
      const zeros = zerosOf(n, inputs);
      for (const bound of [1, 2, 3, 4]) {
        for (const g of basisOf(n, inputs, bound, algorithm)) {
          expect(g[0].length).toBeLessThanOrEqual(bound);
          expect(zeros.some((zero) => valueAt(g, zero))).toBe(false);
        }
      }
      expect(basisOf(n, inputs, n + 1, algorithm)).toEqual(basisOf(n, inputs));
    }),
  );
});

describe.each([
  ["the dense form", new DenseF4()],
  ["Buchberger's algorithm", new TruncatedBuchberger(budget)],
])("%s", (_, run) => {
  function advanced(n, inputs, bound, slots = upTo(n), size = n) {
    run.begin(size, bound);
    for (const [i, terms] of inputs.entries()) run.add(Generators.of([terms]), slots, i);
    return run.advance(bound, Infinity, budget);
  }
  /** By pair of variables, and by variable: the values that the sum takes at these points. */
  const tiesAt = (n, points) =>
    upTo(n).flatMap((a) => upTo(a + 1).map((b) => [...new Set(points.map((p) => p[a] ^ (a === b ? 0 : p[b])))].sort()));

  test("gives the equalities, the standard monomials and the zeros of the general F4", () => {
    fc.assert(
      fc.property(arbitraryInputs, fc.constantFrom(2, 3, 4, 10), ({ n, inputs }, bound) => {
        const outcome = advanced(n, inputs, bound);
        const basis = basisOf(n, inputs, outcome === "equality" ? run.degree : bound);
        const linear = basis.filter(([lead]) => lead.length <= 1);
        expect(tiesAt(n, zerosOf(n, run.equalities().map(termsOfLinear)))).toEqual(tiesAt(n, zerosOf(n, linear)));
        expect(outcome).toBe(run.equalities().length > 0 ? "equality" : "closed");
        if (outcome === "equality") return;
        const small = upTo(n).flatMap((a) => upTo(a + 1).map((b) => [a, b]));
        expect(run.standardMonomials).toBe(small.filter((m) => !basis.some(([lead]) => divides(lead, m))).length);
        const zeros = Array.from(run.zeros(512), (bits) => upTo(n).map((v) => (bits >> v) & 1));
        expect(asSet(zeros)).toEqual(asSet(zerosOf(n, basis)));
      }),
      { numRuns: 400 },
    );
  });

  test("derives each equality from the generators that it names, within the bound, in any of 64 slots", () => {
    const arbitrarySlots = fc.shuffledSubarray(upTo(64), { minLength: 9, maxLength: 9 });
    fc.assert(
      fc.property(arbitraryInputs, arbitrarySlots, ({ n, inputs }, slots) => {
        advanced(n, inputs, 3, slots, 64);
        const placed = inputs.map((terms) => collect(terms.map((t) => t.map((v) => slots[v]).sort((a, b) => a - b))));
        for (const equality of run.equalities()) {
          const lines = run.derivationOf(equality);
          for (const { terms, input, sum } of lines) {
            const products = sum.map(({ line, multiplier }) => multiplyTerms(lines[line].terms, [multiplier]));
            expect(products.reduce(addTerms, placed[input] ?? [])).toEqual(collect([...terms]));
            expect(products.flat().every((term) => term.length <= run.degree)).toBe(true);
          }
          expect(lines.at(-1).terms).toEqual(termsOfLinear(equality));
          expect(run.inputsOf(equality)).toEqual(lines.map(({ input }) => input).filter((input) => input >= 0));
        }
      }),
      { numRuns: 200 },
    );
  });
});

test.each(ORDERS)("interpolation at the zeros gives the engine's %s basis", (order) => {
  fc.assert(
    fc.property(arbitraryInputs, ({ n, inputs }) => {
      const functions = functionsOn(zerosOf(n, inputs), (point, v) => point[v], budget);
      expect(fglm(functions, n, order)).toEqual(plainBasis(n, order, inputs, { budget }));
    }),
  );
});

test("a rule's basis from its truth table is the engine's, cut to the degree", () => {
  fc.assert(
    fc.property(arbitraryInputs, fc.integer({ min: 1, max: 9 }), ({ n, inputs }, bound) => {
      const table = TruthTable.of(n, (bits) =>
        inputs.some((terms) =>
          valueAt(
            terms,
            upTo(n).map((v) => (bits >> v) & 1),
          ),
        ),
      );
      expect(new Generators(basisOfTable(table, bound)).polynomials).toEqual(
        basisOf(n, inputs).filter(([lead]) => lead.length <= bound),
      );
    }),
    { numRuns: 300 },
  );
});

test("the dense form goes on when its memory has to grow", () => {
  const ring = ringOf(21);
  const inputs = denseQuadratic(21, 42)
    .split("\n")
    .map((line) => ring.parse(line).terms);
  const run = new DenseF4();
  const before = run.heap.length;
  run.begin(21, 4);
  for (const [i, terms] of inputs.entries()) run.add(Generators.of([terms]), upTo(21), i);
  expect(run.advance(4, Infinity, budget)).toBe("equality");
  expect(run.heap.length).toBeGreaterThan(before);
  const basis = basisOf(21, inputs);
  const equalities = run.equalities();
  expect(basis).toEqual(expect.arrayContaining(equalities.map(termsOfLinear)));
  const lines = run.derivationOf(equalities[0]);
  const { terms, sum } = lines.at(-1);
  expect(sum.map(({ line, multiplier }) => multiplyTerms(lines[line].terms, [multiplier])).reduce(addTerms)).toEqual(
    terms,
  );
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError, Ring } from "#lib/index.js";
import { arbitraryTerms, compareMonomials, names, ORDERS, points, ringOf, valueAt } from "../helpers/algebra.js";

const three = (n) => fc.tuple(fc.constantFrom(...ORDERS), arbitraryTerms(n), arbitraryTerms(n), arbitraryTerms(n));

test.each([5, 40, 100])("the ring laws hold in %i variables", (n) => {
  fc.assert(
    fc.property(three(n), ([order, ...terms]) => {
      const ring = ringOf(n, order);
      const [f, g, h] = terms.map((t) => ring.fromTerms(t));
      const same = (a, b) => expect(a.terms).toEqual(b.terms);
      same(f.add(g), g.add(f));
      same(f.multiply(g), g.multiply(f));
      same(f.add(g).add(h), f.add(g.add(h)));
      same(f.multiply(g).multiply(h), f.multiply(g.multiply(h)));
      same(f.multiply(g.add(h)), f.multiply(g).add(f.multiply(h)));
      same(f.add(f), ring.zero);
      same(f.multiply(f), f);
      same(f.multiply(ring.one), f);
      same(ring.parse(String(f)), f);
      for (let i = 1; i < f.terms.length; i++)
        expect(compareMonomials(order, n, f.terms[i - 1], f.terms[i])).toBeGreaterThan(0);
    }),
  );
});

test("sum, product and substitution agree with the values at every point", () => {
  fc.assert(
    fc.property(three(4), ([order, a, b]) => {
      const ring = ringOf(4, order);
      const [f, g] = [ring.fromTerms(a), ring.fromTerms(b)];
      for (const point of points(4)) {
        const at = (p) => p.evaluate(Object.fromEntries(names(4).map((name, v) => [name, point[v]])));
        expect(at(f.add(g))).toBe(valueAt(a, point) ^ valueAt(b, point));
        expect(at(f.multiply(g))).toBe(valueAt(a, point) & valueAt(b, point));
        expect(at(f.substitute({ x1: g, x3: 1 }))).toBe(valueAt(a, [valueAt(b, point), point[1], 1, point[3]]));
      }
    }),
  );
});

test("the three orders lead differently", () => {
  const leads = ORDERS.map((order) =>
    String(new Ring(["a", "b", "c", "d", "e"], order).parse("a*b + a*d*e + b*c*d").lead),
  );
  expect(leads).toEqual(["a*b", "a*d*e", "b*c*d"]);
});

test("reads powers, coefficients, signs and indices", () => {
  expect(String(ringOf(3).parse("-x1^2*x(2) + 3*x[3] - 2*x1 + x2^0"))).toBe("x1*x2 + x3 + 1");
});

test.each(["", "x1 +", "x1 x2", "x1 ** x2", "x1^", "y", "x1 + $"])("refuses %j", (text) => {
  expect(() => ringOf(2).parse(text)).toThrow(InputError);
});

test("fromTerms puts a monomial in order, and refuses what is none", () => {
  const ring = new Ring(["a", "b"]);
  expect(String(ring.fromTerms([[1, 0, 1], [0, 1], [1]]))).toBe("b");
  for (const terms of [[[2]], [[-1]], [[0.5]], [["a"]], [0], "a", [[undefined]]]) {
    expect(() => ring.fromTerms(terms)).toThrow(expect.objectContaining({ name: "InputError" }));
  }
});

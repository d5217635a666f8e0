import fc from "fast-check";
import { expect, test } from "vitest";
import { expand, generatorsOf } from "#lib/anf/expansion.js";
import { between, evaluate, exactly, substitute, tabulate } from "#lib/anf/form.js";
import { sizeOf } from "#lib/anf/size.js";
import { smallGeneratorDegrees, symmetricSum } from "#lib/anf/symmetric.js";
import { TruthTable } from "#lib/anf/truth-table.js";
import { anfOfFormula, anfOfTable, ruleOf, truthTableOf } from "#lib/index.js";
import { points, ringOf, upTo, valueAt, zerosOf } from "../helpers/algebra.js";
import { arbitraryLiteral, arbitraryRule, literalAt } from "../helpers/rules.js";

const arbitraryTable = fc.nat(8).chain((n) => fc.array(fc.nat(1), { minLength: 2 ** n, maxLength: 2 ** n }));

test("the Möbius transform is its own inverse, and sums the values below each point", () => {
  fc.assert(
    fc.property(arbitraryTable, (values) => {
      const table = TruthTable.of(Math.log2(values.length), (point) => values[point]);
      const coefficients = table.mobius();
      expect(coefficients.mobius().words).toEqual(table.words);
      expect(values.map((_, u) => coefficients.at(u))).toEqual(
        values.map((_, u) => values.filter((value, x) => value && (x & u) === x).length % 2),
      );
      expect(truthTableOf(anfOfTable(values.join("")))).toBe(values.join(""));
    }),
  );
});

test("a table takes a literal for a variable, and loses variables, as its values say", () => {
  fc.assert(
    fc.property(arbitraryTable, fc.nat(), fc.nat(), fc.nat(255), (values, a, b, mask) => {
      const n = Math.log2(values.length);
      const table = TruthTable.of(n, (point) => values[point]);
      const kept = upTo(n).filter((v) => (mask >> v) & 1);
      const isOneForAll = (choice) =>
        values.every((value, point) => value || kept.some((v, i) => ((point >> v) ^ (choice >> i)) & 1));
      expect(table.forAllBut(kept).words).toEqual(TruthTable.of(kept.length, isOneForAll).words);
      if (n === 0) return;
      const [variable, literal] = [a % n, (b % (2 * n + 2)) - 2];
      const moved = (point) =>
        (point & ~(1 << variable)) |
        (literalAt(
          literal,
          upTo(n).map((v) => (point >> v) & 1),
        ) <<
          variable);
      expect(table.replace(variable, literal).words).toEqual(TruthTable.of(n, (point) => values[moved(point)]).words);
    }),
    { numRuns: 500 },
  );
});

test("counts that differ only in a far bound get their own tables", () => {
  const zerosAt = (max) => zerosOf(2, [expand(tabulate(between([0, 2], 1, max)))]).length;
  expect([0, 2 ** 16, Infinity].map(zerosAt)).toEqual([0, 3, 3]);
});

test("a table's first variable changes slowest", () => {
  expect(String(anfOfTable("0011"))).toBe("x1");
  expect(String(anfOfTable("10000001", ["x", "y", "z"]))).toBe("x*y + x*z + y*z + x + y + z + 1");
});

test("a rule is 0 where its predicate holds, with few variables or many", () => {
  expect(String(ruleOf(ringOf(3), ["x3", "x1"], (a, b) => a <= b))).toBe("x1*x3 + x3");
  const ring = ringOf(14);
  expect(String(ruleOf(ring, ring.variables, (...values) => values.includes(0)))).toBe(ring.variables.join("*"));
});

test.each(upTo(17))("the Lucas form of exactly k among %i is the Möbius transform of its predicate", (n) => {
  const weights = upTo(2 ** n).map((point) => point.toString(2).replaceAll("0", "").length);
  for (const k of n <= 12 ? upTo(n + 2) : [1, 5, n >> 1]) {
    const transform = TruthTable.of(n, (point) => weights[point] !== k).toTerms();
    expect(
      expand(
        exactly(
          upTo(n).map((v) => 2 * v),
          k,
        ),
      ).join(";"),
    ).toBe(transform.join(";"));
  }
});

test("the small generators have the same zeros", () => {
  for (const n of upTo(9)) {
    for (const k of upTo(n + 2)) {
      const generators = smallGeneratorDegrees(n, k).map((degrees) => symmetricSum(upTo(n), degrees));
      expect(zerosOf(n, generators)).toEqual(points(n).filter((point) => point.filter(Boolean).length === k));
    }
  }
});

test("closed forms substitute, expand, generate and measure as their meaning says", () => {
  const n = 6;
  fc.assert(
    fc.property(arbitraryRule(n), fc.array(arbitraryLiteral(n), { minLength: n, maxLength: n }), (rule, images) => {
      const holdsAfter = (point) => rule.holds(images.map((literal) => literalAt(literal, point)));
      for (const [form, holds] of [
        [rule.form, rule.holds],
        [substitute(rule.form, images), holdsAfter],
      ]) {
        const terms = expand(form);
        const broken = points(n).map((point) => (holds(point) ? 0 : 1));
        expect(points(n).map((point) => evaluate(form, point))).toEqual(broken);
        expect(points(n).map((point) => valueAt(terms, point))).toEqual(broken);
        expect(
          zerosOf(
            n,
            generatorsOf(form).flatMap((generator) => generator.expand()),
          ),
        ).toEqual(points(n).filter(holds));
        expect(sizeOf(form)).toEqual({
          terms: BigInt(terms.length),
          degree: Math.max(-1, ...terms.map((term) => term.length)),
        });
      }
    }),
    { numRuns: 400 },
  );
});

test.each([
  ["(a+1)*(b+c)", "a*b + a*c + b + c"],
  ["a and not b", "a*b + a"],
  ["A OR b", "A*b + A + b"],
  ["a xor b xor true", "a + b + 1"],
  ["(a+b)^3", "a + b"],
  ["a = b", "a + b + 1"],
  ["a != b", "a + b"],
  ["!a && (b || c)", "a*b*c + a*b + a*c + b*c + b + c"],
  ["a(b + 1)", "a*b + a"],
  ["3(in + to) + 10000000000000000001(mod)", "in + mod + to"],
  ["(x10 + x2)(x1)", "x1*x2 + x1*x10"],
  ["(constructor + __proto__)", "__proto__ + constructor"],
])("the formula %s is %s", async (formula, anf) => {
  expect(String(await anfOfFormula(formula))).toBe(anf);
});

test.each([
  "a ^ b",
  "(a) ^ b",
  "(a / b)",
  "(a",
  "(0.5 * a)",
  "(a < b)",
  "f(a, b) or c",
  `${"(a and (b or ".repeat(2500)}a${")".repeat(5000)}`,
  `${"not ".repeat(20_000)}a`,
])("formula %# is refused as bad input", async (formula) => {
  await expect(anfOfFormula(formula)).rejects.toMatchObject({ name: "InputError" });
});

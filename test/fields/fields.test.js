import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkBasis, count, divide, FieldRing, groebnerBasis, read, solutions, solve, understand } from "#lib/index.js";
import { arbitrarySystem, names, ORDERS, ringOf, upTo } from "../helpers/algebra.js";
import { boolbasis, file, findProgram, run } from "../helpers/programs.js";

const VARIABLES = ["x", "y", "z"];
const FIELDS = ["Q", 2, 3, 7, 32003, 2147483647];
const term = fc
  .tuple(fc.integer({ min: -4, max: 4 }), fc.array(fc.constantFrom(...VARIABLES), { maxLength: 3 }))
  .map(([coefficient, factors]) => [`(${coefficient})`, ...factors].join("*"));
const polynomial = fc.array(term, { minLength: 2, maxLength: 3 }).map((terms) => terms.join(" + "));
const list = fc.array(polynomial, { minLength: 2, maxLength: 3 });

const singular = findProgram("Singular");
describe.skipIf(!singular).each(FIELDS)("over %s", (field) => {
  test.each(Object.entries({ lex: "lp", deglex: "Dp", degrevlex: "dp" }))("Singular agrees in %s", (order, name) => {
    const ring = new FieldRing(field, VARIABLES, order);
    const cases = fc.sample(fc.tuple(list, polynomial), 25);
    const script = cases.map(
      ([texts, p]) =>
        `I = std(ideal(${texts})); string(I); string(reduce(${p}, I)); vdim(I); string(std(eliminate(I, x)));`,
    );
    const opening = `ring r = ${field === "Q" ? 0 : field}, (x,y,z), ${name}; short = 0; option(redSB); ideal I;`;
    const lines = run(singular, ["-q", file("fields.sing", [opening, ...script, "quit;"].join("\n"))]).stdout.split(
      "\n",
    );
    const setOf = (line) =>
      line
        .split(",")
        .map((text) => String(ring.parse(text).monic()))
        .filter((text) => text !== "0")
        .sort();
    for (const [i, [texts, p]] of cases.entries()) {
      const generators = texts.map((text) => ring.parse(text));
      const [theirs, remainder, dimension, eliminated] = lines.slice(4 * i);
      const basis = groebnerBasis(generators);
      expect(basis.polynomials.map(String).sort(), texts.join()).toEqual(setOf(theirs));
      expect(String(basis.normalForm(ring.parse(p)))).toBe(String(ring.parse(remainder)));
      expect(String(count(generators))).toBe(dimension === "-1" ? "infinite" : dimension);
      expect(
        groebnerBasis(generators, { eliminate: ["x"] })
          .polynomials.map(String)
          .sort(),
      ).toEqual(setOf(eliminated));
      expect(checkBasis(basis)).toEqual({ isBasis: true, isMinimal: true, isReduced: true });
      const leadsOf = (some) => groebnerBasis([ring.zero, ...some.map((f) => f.lead)]).polynomials.join();
      expect(checkBasis(generators).isBasis).toBe(leadsOf(generators) === leadsOf(basis.polynomials));
    }
  });
});

test("GF(2) with the field equations gives the Boolean engine's basis", () => {
  fc.assert(
    fc.property(arbitrarySystem(5), fc.constantFrom(...ORDERS), ({ n, polynomials }, order) => {
      const [boolean, plain] = [ringOf(n, order), new FieldRing(2, names(n), order)];
      const generators = [boolean.zero, ...polynomials.map((terms) => boolean.fromTerms(terms))];
      const withSquares = [...generators.map(String), ...names(n).map((x) => `${x}^2 + ${x}`)].map((text) =>
        plain.parse(text),
      );
      const basis = groebnerBasis(withSquares)
        .polynomials.map(String)
        .filter((text) => !text.includes("^"));
      expect(basis).toEqual(groebnerBasis(generators).polynomials.map(String));
      expect(checkBasis(generators).isBasis).toBe(checkBasis(withSquares).isBasis);
    }),
  );
});

test("cofactors multiply out, with and without the criteria, and so does a division", () => {
  const ring = new FieldRing("Q", VARIABLES, "degrevlex");
  const combined = (factors, some) => ring.sum(factors.map((q, i) => q.multiply(some[i])));
  fc.assert(
    fc.property(list, polynomial, fc.boolean(), (texts, text, isOn) => {
      const [generators, p] = [texts.map((each) => ring.parse(each)), ring.parse(text)];
      const { polynomials, cofactors } = groebnerBasis(generators, {
        cofactors: true,
        criteria: { product: isOn, chain: isOn },
      });
      expect(cofactors.map((row) => String(combined(row, generators)))).toEqual(polynomials.map(String));
      expect(polynomials.join()).toBe(groebnerBasis(generators).polynomials.join());
      const { quotients, remainder } = divide(p, generators);
      expect(String(combined(quotients, generators).add(remainder))).toBe(String(p));
    }),
    { numRuns: 40 },
  );
});

test("the division of Cox, Little and O'Shea depends on the order of the divisors", () => {
  const ring = new FieldRing("Q", ["x", "y"], "lex");
  const [p, f, g] = ["x^2y + xy^2 + y^2", "xy - 1", "y^2 - 1"].map((text) => ring.parse(text));
  expect(JSON.stringify([divide(p, [f, g]), divide(p, [g, f])])).toBe(
    '[{"quotients":["x + y","1"],"remainder":"x + y + 1"},{"quotients":["x + 1","x"],"remainder":"2*x + 1"}]',
  );
});

test.each([2, 3, 5])("the solutions in GF(%i) are those of brute force", (p) => {
  const ring = new FieldRing(p, VARIABLES);
  fc.assert(
    fc.property(list, (texts) => {
      const isZero = new Function(...VARIABLES, `return [${texts}].every((value) => value % ${p} === 0)`);
      const zeros = upTo(p ** 3)
        .map((i) => [1, p, p * p].map((unit) => Math.floor(i / unit) % p))
        .filter((point) => isZero(...point));
      const found = [...solutions(texts.map((text) => ring.parse(text)))].map((point) => Object.values(point).join());
      expect(found.sort()).toEqual(zeros.map(String).sort());
    }),
    { numRuns: 40 },
  );
});

test("rational roots are found however large, and others are told apart from repeated ones", () => {
  const ring = new FieldRing("Q", ["x"]);
  const root = fc.tuple(fc.bigInt(-(10n ** 30n), 10n ** 30n), fc.bigInt(1n, 10n ** 12n)).map(([n, d]) => `(${n}/${d})`);
  fc.assert(
    fc.property(
      fc.array(root, { minLength: 1, maxLength: 3 }),
      fc.boolean(),
      fc.boolean(),
      (roots, isRepeated, hasOthers) => {
        const factors = [...roots, ...(isRepeated ? roots.slice(0, 1) : [])].map((r) => `(x - ${r})`);
        const result = solve([ring.parse(factors.join("") + (hasOthers ? "(x^2 - 2)" : ""))], { limit: Infinity });
        expect(result.solutions.map(({ x }) => x).sort()).toEqual(
          [...new Set(roots.map((r) => String(ring.parse(r))))].sort(),
        );
        expect(result.hasOthers).toBe(hasOthers);
      },
    ),
    { numRuns: 30 },
  );
  expect(solve([new FieldRing(2147483647, ["x"]).parse("x^3 - 27")], { limit: 9 }).solutions).toHaveLength(3);
});

test.each([
  ["x^2y - 1, xy^2 - x", ["x^2*y - 1", "x*y^2 - x"], /xy is read as the product x\*y/],
  ["3xy + x**2 + y²", ["x^2 + 3*x*y + y^2"], /product/],
  ["x/2 + 3/2*x = 2(y − 1)", ["2*x - 2*y + 2"], /^$/],
  ["xy, x\nxy + x^2", ["x^2 + xy"], /lists the variables/],
  ["f1 = x^2 + 1\nf2 = \\frac{1}{2}x^{3}", ["x^2 + 1", "1/2*x^3"], /label/],
  ["[alpha^2 - x1x2,\n speed + 1]", ["alpha^2 - x1*x2", "speed + 1"], /speed is read as one variable/],
])("%j is read as a student means it", async (text, polynomials, note) => {
  const found = await understand(text, { field: "Q" });
  expect([found.polynomials, found.notes.join()]).toEqual([polynomials, expect.stringMatching(note)]);
  expect((await understand(found.text)).text).toBe(found.text);
});

test.each([
  ["ring r = 0,(x,y),lp; ideal i = 2x2-1/2, x-y; std(i);", "y^2 - 1/4,x - y"],
  ["R.<x,y> = PolynomialRing(GF(7), order='lex')\nideal(x^2 - 1/2, x - y).groebner_basis()", "y^2 + 3,x + 6*y"],
  ["R = QQ[x,y]\ngens gb ideal(x^2 - 1, x - y)", "x - y,y^2 - 1"],
  ["x,y\n7\nx^2-1,\nx-y", "x + 6*y,y^2 + 6"],
  ["GroebnerBasis[{x^2 - 1, x - y}, {x, y}]", "y^2 - 1,x - y"],
])("%j is computed in the field that it declares", async (text, basis) => {
  expect(groebnerBasis(await read(text)).polynomials.join()).toBe(basis);
});

describe("the command", () => {
  const over = (field, text, ...args) => boolbasis([args[0], "-", ...args.slice(1), "--field", field], { input: text });
  const json = (...args) => JSON.parse(over("Q", ...args, "--json").stdout);

  test("gives the exercises of a course", () => {
    expect(json("x^2 - y, xy - 1", "basis", "--check")).toMatchObject({
      isBasis: false,
      pair: [1, 2],
      remainder: "-y^2 + x",
    });
    expect(json("2x - 1, y^2", "basis", "--check")).toMatchObject({ isBasis: true, isMinimal: false });
    expect(json("x^2, y^2", "basis", "--standard-monomials").standardMonomials).toEqual(["1", "y", "x", "x*y"]);
    expect(json("xy - 1", "divide", "-x^2y")).toMatchObject({ quotients: ["-x"], remainder: "-x" });
    expect(json("x^2 - y", "reduce", "x^4 - y^2")).toMatchObject({ isMember: true });
    expect([json("xy", "count").count, json("x^3, y^2", "count").count]).toEqual(["infinite", "6"]);
    expect(json("(2x - 3)(x^2 + 1), y - x", "solve")).toMatchObject({
      status: "unique",
      solutions: [{ x: "3/2", y: "3/2" }],
      hasOthers: true,
    });
    expect(json("x^2 + y^2 + 1", "solve")).toMatchObject({
      status: "unknown",
      stopped: expect.stringContaining("infinitely many"),
    });
  });

  test.each([
    ["6", "x", "basis", /6 is not a prime/],
    ["2147483659", "x", "basis", /below 2\^31/],
    ["Q", "x\ny/0", "basis", /:2: this divides by zero/],
    ["7", "x/14", "basis", /0 modulo 7/],
    ["Q", "1/(x + 1)", "basis", /only be divided by a number/],
    ["Q", "x^-1", "basis", /negative exponent/],
    ["Q", "x^1001", "basis", /at most 1,000/],
    ["Q", "(x + y + z + w)^900", "basis", /multiplying this out/],
    ["Q", "0.5x", "basis", /write a fraction/],
    ["Q", "x & y", "basis", /"&" has no meaning/],
    ["Q", "x", "basis --algorithm f4", /only for puzzles and Boolean/],
    ["Q", "x", "solve --common", /--common is only/],
    ["Q", "x", "count --up-to-symmetry", /--up-to-symmetry is only/],
    ["Q", "p cnf 1 1\n1 0", "solve", /only for Boolean systems/],
    ["Q", "x, y, x + y", "explain --pair 1,4", /from 1 to 3/],
  ])("over %s refuses %j in %s", (field, text, args, message) => {
    expect(over(field, text, ...args.split(" "))).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });

  test("stops at the limits of time and of digits", () => {
    const x = names(8);
    const cyclic = (length) =>
      upTo(8)
        .map((i) =>
          upTo(length)
            .map((k) => x[(i + k) % 8])
            .join("*"),
        )
        .join(" + ");
    const hard = [...upTo(7).map((i) => cyclic(i + 1)), `${x.join("*")} - 1`];
    expect(over("Q", hard.join("\n"), "basis", "--timeout", "0.3")).toMatchObject({
      status: 3,
      stderr: expect.stringContaining("time limit"),
    });
    expect(over("Q", "x - 9^999\ny - x^20", "basis")).toMatchObject({
      status: 3,
      stderr: expect.stringContaining("10,000 digits"),
    });
  });
});

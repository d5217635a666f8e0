// The algebra that a course needs: normal forms, elimination, standard monomials, and marked exercises.
import { describe, expect, test } from "vitest";
import { plainText } from "../../src/explain/render.js";
import { count, explain, FieldRing, groebnerBasis, Ring, solutions, solve, systemOf } from "../../src/index.js";
import { exerciseSystem } from "../../src/practice/exercises.js";
import { mark } from "../../src/practice/marking.js";
import { questionsOf } from "../../src/practice/questions.js";
import { Random } from "../../src/support/random.js";
import { boolbasis, file, findProgram, run, scratch } from "../helpers/programs.js";

const ring = new Ring([..."abcde"]);
const ORDERS = { lex: "lp", deglex: "Dp", degrevlex: "dp" };

function randomText(random, depth) {
  if (depth === 0) return random.pick([..."abcde", "1", "2", "a^2", "b^0"]);
  const [left, right] = [randomText(random, depth - 1), randomText(random, random.below(depth))];
  return random.pick([
    `${left} + ${right}`,
    `(${left})*(${right})`,
    `(-${left})^${random.below(3)} - ${right}`,
    `${left}*(${right})`,
  ]);
}

test("brackets are read as JavaScript reads them", () => {
  const random = new Random("brackets");
  for (let i = 0; i < 200; i++) {
    const text = randomText(random, 3);
    const value = new Function(...ring.variables, `return ${text.replaceAll("^", "**").replaceAll("(-", "(0-")}`);
    for (let point = 0; point < 32; point += 3) {
      const bits = ring.variables.map((_, v) => (point >> v) & 1);
      expect(
        ring.parse(text).evaluate(Object.fromEntries(ring.variables.map((name, v) => [name, bits[v]]))),
        text,
      ).toBe(Math.abs(value(...bits)) % 2);
    }
  }
  expect(() => ring.parse("a*(b + c")).toThrow('expected ")" at column 9');
  const wide = new Ring(Array.from({ length: 40 }, (_, i) => `x${i}`));
  expect(() => wide.parse(wide.variables.map((name) => `(${name} + 1)`).join("*"))).toThrow("1,099,511,627,776 terms");
  expect(String(ring.parse(Array(60).fill("(a + b)").join("*")))).toBe("a + b");
  expect(() => ring.parse("a + b)")).toThrow("column 6");
  expect(String(ring.parse(`${"(".repeat(50_000)}a${")".repeat(50_000)}`))).toBe("a");
});

test("a list of polynomials is a system", () => {
  const [a, b] = new Ring(["a", "b"]).gens();
  const list = [a.multiply(b), a.add(b)];
  expect([solve(list).solutions, [...solutions(list)], count(list)]).toEqual([[{ a: 0, b: 0 }], [{ a: 0, b: 0 }], 1n]);
  expect(() => solve(["a + b"])).toThrow("item 1 of the list is not a polynomial");
});

const singular = findProgram("Singular");
test.skipIf(!singular).each(Object.keys(ORDERS))(
  "Singular agrees on remainders, elimination and standard monomials in %s",
  (order) => {
    const random = new Random(order);
    const ordered = ring.withOrder(order);
    const cases = Array.from({ length: 25 }, () => [0, 1, 2].map(() => ordered.parse(randomText(random, 3))));
    const script = cases.map(
      ([f, g, p]) =>
        `I = std(ideal(${f}, ${g}) + F); reduce(${p}, I); string(kbase(I)); string(reduce(std(eliminate(I, b*d)), std(F), 1));`,
    );
    const opening = `ring r = 2, (a,b,c,d,e), ${ORDERS[order]}; short = 0; option(redSB); ideal I; ideal F = a2+a, b2+b, c2+c, d2+d, e2+e;`;
    const lines = run(singular, ["-q", file("course.sing", [opening, ...script, "quit;"].join("\n"))]).stdout.split(
      "\n",
    );
    const setOf = (line) =>
      line
        .split(",")
        .map((text) => String(ordered.parse(text)))
        .filter((text) => text !== "0")
        .sort();
    for (const [i, [f, g, p]] of cases.entries()) {
      const basis = groebnerBasis([f, g]);
      expect(String(basis.normalForm(p))).toBe(String(ordered.parse(lines[3 * i])));
      expect(basis.standardMonomials().map(String).sort()).toEqual(setOf(lines[3 * i + 1]));
      expect(
        groebnerBasis([f, g], { eliminate: ["b", "d"] })
          .polynomials.map(String)
          .sort(),
      ).toEqual(setOf(lines[3 * i + 2]));
    }
  },
);

test("the commands give them, and name what is wrong", () => {
  const input = file("course.anf", "a*b + a\na + c\na*c");
  const json = (...args) => JSON.parse(boolbasis([...args, "--json"]).stdout);
  expect(json("basis", input, "--standard-monomials").standardMonomials).toEqual(["1", "b"]);
  expect(json("basis", input, "--eliminate", "a")).toMatchObject({ variables: ["b", "c"], basis: ["c"] });
  expect(json("reduce", input, "(a + b)*(c + 1)")).toMatchObject({ remainder: "b", isMember: false });
  expect(json("reduce", input, "a*z", "--vars", "z,a,b,c").isMember).toBe(true);
  expect(boolbasis(["reduce", input, "a*z"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('the polynomial: "z"'),
  });
  expect(boolbasis(["basis", input, "--eliminate", "q"]).status).toBe(2);
  const wide = file("wide.anf", Array.from({ length: 30 }, (_, i) => `x${i}`).join(" + "));
  expect(boolbasis(["basis", wide, "--standard-monomials"])).toMatchObject({
    status: 3,
    stderr: expect.stringContaining("536,870,912"),
  });
});

test("an explained division adds up", () => {
  const system = systemOf(
    ring,
    ["a*b + c", "b*d + a + 1"].map((text) => ring.parse(text)),
  );
  const p = ring.parse("a*b*d + c*e + a");
  const passages = [];
  explain(system, (passage) => passages.push(passage), { reduce: p });
  const { polynomials } = groebnerBasis(system);
  const sum = plainText(passages.at(-1).lines[0])
    .slice(4)
    .replace(/g(\d+)/g, (_, i) => `(${polynomials[i - 1]})`);
  expect(sum).toContain(")*(");
  expect(ring.parse(sum).equals(p)).toBe(true);
});

describe("practice", () => {
  const questionsFor = (...texts) =>
    questionsOf(
      ring,
      texts.map((text) => ring.parse(text)),
      Infinity,
    ).questions;

  test.each([
    ["c^2 + b*b", "A square is left"],
    ["b + ", "not a polynomial"],
    ["0", "not 0 or 1"],
    ["ab + ac + b + c", "does not belong"],
    ["abc + b", "The leads should cancel"],
    ["b", "a term is missing"],
    ["abc + bc + abc + bc + c", "The lead is wrong"],
  ])("an S-polynomial of %s is told: %s", (answer, reason) => {
    const fixed = {
      kind: "combination",
      elements: ["a*b + c", "a*c + b"].map((polynomial) => ({ polynomial })),
      multiples: [
        { element: 0, multiplier: "c" },
        { element: 1, multiplier: "b" },
      ],
      answer: "b + c",
    };
    expect(mark(ring, fixed, "c + b").isRight).toBe(true);
    expect(plainText(mark(ring, fixed, answer).reason)).toContain(reason);
  });

  test("cancelling other terms than the leads is told", () => {
    const elements = ["a*b + d", "a*c + e"].map((polynomial) => ({ polynomial }));
    const question = {
      kind: "combination",
      elements,
      multiples: [
        { element: 0, multiplier: "c" },
        { element: 1, multiplier: "b" },
      ],
      answer: "c*d + b*e",
    };
    expect(plainText(mark(ring, question, "abe + acd").reason)).toContain("g1 leads with a*b");
  });

  test("every division by hand is accepted, an unfinished one is told, and a wrong one is not accepted", () => {
    const random = new Random("by hand");
    let others = 0;
    for (let seed = 0; seed < 30; seed++) {
      const generators = exerciseSystem({ variables: 5, seed: String(seed), order: "deglex" });
      for (const question of questionsOf(ring, generators, 30).questions.filter(({ kind }) => kind === "remainder")) {
        const live = question.elements
          .filter(({ isRetired }) => !isRetired)
          .map(({ polynomial }) => ring.parse(polynomial).terms);
        const stepsOf = (f) =>
          f.terms.flatMap((term) =>
            live
              .filter(([lead]) => lead.every((v) => term.includes(v)))
              .map((g) => ring.fromTerms([term.filter((v) => !g[0].includes(v))]).multiply(ring.fromTerms(g))),
          );
        let f = ring.parse(question.dividend);
        expect(plainText(mark(ring, question, String(f)).reason)).toContain("That is the dividend itself");
        while (stepsOf(f).length > 0) f = f.add(random.pick(stepsOf(f)));
        expect(mark(ring, question, String(f)).isRight).toBe(true);
        if (!f.equals(ring.parse(question.answer))) others++;
        // An exercise has a solution, so 1 is not in its ideal.
        expect(mark(ring, question, String(f.add(ring.one))).isRight).toBe(false);
      }
    }
    expect(others).toBeGreaterThan(10);
  });

  test("the criteria are marked", () => {
    const [question] = questionsFor("a*b + 1 + c", "d*e + 1 + c").filter(({ kind }) => kind === "criterion");
    expect(["product", "chain", "neither"].map((answer) => mark(ring, question, answer).isRight)).toEqual([
      true,
      false,
      false,
    ]);
  });

  test("a seed keeps its system, since links name it", () => {
    expect(exerciseSystem({ variables: 3, seed: "1", order: "deglex" }).join(", ")).toBe(
      "a*b + b*c + a, a*c + a + c + 1",
    );
  });

  const rationals = new FieldRing("Q", ["x", "y"]);
  const overQ = questionsOf(
    rationals,
    ["x^2*y - 3*y + 1", "2*x*y^2 - x"].map((text) => rationals.parse(text)),
    Infinity,
  ).questions;

  test.each([
    ["x^2/2 - 3y^2 + y", ""],
    ["(1/2)x² - 3y² + y", ""],
    ["-x^2/2 + 3y^2 - y", "Every sign is the wrong way round"],
    ["x^2/2 + 3y^2 + y", "The term 3*y^2 has the wrong sign"],
    ["x^2 - 3y^2 + y", "The term x^2 has the wrong coefficient"],
    ["2x^2y^2 - x^2/2 - 3y^2 + y", "The leads should cancel"],
    ["x^2/2 - 3y^2", "a term is missing"],
    ["y(1 - 3y) + x^2/2", "Multiply the brackets out"],
  ])("over the rationals, an S-polynomial of %s is told: %s", (answer, reason) => {
    const verdict = mark(
      rationals,
      overQ.find(({ kind }) => kind === "combination"),
      answer,
    );
    expect([verdict.isRight, plainText(verdict.reason)]).toEqual([reason === "", expect.stringContaining(reason)]);
  });

  test.each(["Q", "5"])("exercises over %s are short, have small numbers, and accept their own answers", (field) => {
    for (let seed = 0; seed < 10; seed++) {
      const generators = exerciseSystem({ variables: 2 + (seed % 5), seed: String(seed), order: "lex", field });
      const [{ ring: own }] = generators;
      const questions = questionsOf(own, generators, Infinity).questions.filter(({ kind }) => kind !== "criterion");
      expect(questions.length).toBeGreaterThan(1);
      expect(questions.length).toBeLessThanOrEqual(10);
      for (const question of questions) {
        expect(question.answer).not.toMatch(/[2-9]\d|1[3-9]|\d{3}/);
        expect(
          [question.answer, `${question.answer} + x^9`].map((answer) => mark(own, question, answer).isRight),
        ).toEqual([true, false]);
      }
    }
  });

  const latex = findProgram("pdflatex");
  test.skipIf(!latex).each([
    ["exercises", "--field", "Q"],
    ["explain", "examples/course.txt", "--field", "Q", "--to", "latex"],
    ["explain", "examples/course.txt", "--field", "Q", "--to", "latex", "--divide", "-x^2y/2 + xy^12 + y^2"],
  ])("pdfLaTeX sets %s over the rationals", (...args) => {
    const path = file("field.tex", boolbasis(args).stdout);
    expect(run(latex, ["-halt-on-error", "-interaction=batchmode", path], { cwd: scratch }).status).toBe(0);
  });

  test.skipIf(!latex)("pdfLaTeX sets a sheet, whatever its seed says", () => {
    const sheet = boolbasis(["exercises", "--variables", "6", "--seed", "\\bad{$_"]).stdout;
    expect(sheet).toContain("Answers to exercise 3");
    expect(
      run(latex, ["-halt-on-error", "-interaction=batchmode", file("sheet.tex", sheet)], { cwd: scratch }).status,
    ).toBe(0);
  });
});

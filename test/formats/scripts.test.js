// Random scripts run in the program that they are written for, and in boolbasis. We give the same basis, or we refuse.
import fc from "fast-check";
import { expect, test } from "vitest";
import { groebnerBasis, InputError, Ring, read } from "#lib/index.js";
import { file, findProgram, run } from "../helpers/programs.js";

const VARIABLES = ["a", "b", "c", "d"];
const ring = new Ring(VARIABLES, "lex");
const pick = fc.constantFrom;
const filled = (arbitraries, write) => fc.tuple(...arbitraries).map((parts) => write(...parts));

const { polynomial } = fc.letrec((tie) => ({
  polynomial: fc.oneof(
    { maxDepth: 2 },
    pick(...VARIABLES, "a*b", "c*d", "b*c + a", "(d + 1)", "3*c", "p", "q"),
    filled([tie("polynomial"), pick("+", "-", "*"), tie("polynomial")], (f, sign, g) => `${f} ${sign} ${g}`),
    filled([tie("polynomial"), tie("polynomial"), pick(0, 1, 2)], (f, g, power) => `(${f} + ${g})^${power}`),
  ),
}));
const polynomialName = pick("p", "q");
const idealName = pick("I", "J");
const idealOf = (write) => filled([polynomial, polynomial], write);
const withIdeals = (listed, ...others) =>
  fc.oneof(
    idealName,
    listed,
    filled([idealName, pick("+", "*"), fc.oneof(idealName, listed)], (x, sign, y) => `${x} ${sign} ${y}`),
    ...others,
  );

const singularIdeal = withIdeals(
  idealOf((f, g) => `ideal(${f}, ${g})`),
  filled([idealName, pick("+", "*"), polynomialName], (x, sign, f) => `${x} ${sign} ${f}`),
  pick("I + 1", "J * 2", "I^2", "ideal(3ab2 + c, -d)"),
);
const SINGULAR = {
  programs: ["Singular"],
  start: "ring r = 2,(a,b,c,d),lp; poly p = a + b; poly q = c*d; ideal I = a*c; ideal J = b + d;",
  statement: fc.oneof(
    {
      weight: 5,
      arbitrary: filled([pick("", "poly "), polynomialName, polynomial], (type, x, f) => `${type}${x} = ${f};`),
    },
    {
      weight: 5,
      arbitrary: filled([pick("", "ideal "), idealName, singularIdeal], (type, x, i) => `${type}${x} = ${i};`),
    },
    { weight: 2, arbitrary: filled([idealName, idealName, polynomial], (x, y, f) => `${x} = ${y}, ${f};`) },
    pick("J = std(I);", "print(size(J));", "// I = J;", "/* p = 0; */", "p = I[1];", "I[1] = q;"),
    pick("I = intersect(I, J);", "p = subst(p, a, 1);", "if (size(I) > 0) { I = J; }", "J = quotient(J, I);"),
  ),
  ideal: singularIdeal,
  request: (ideal) => `ideal G = std(${ideal});`,
  answers: (scripts) => {
    const report = 'option(redSB); short = 0; "= " + string(std(G + ideal(a2+a, b2+b, c2+c, d2+d))); kill r;';
    return [["-q", file("all.sing", `${scripts.map((script) => `${script}\n${report}\n`).join("")}quit;\n`)]];
  },
};

const sageIdeal = withIdeals(idealOf((f, g) => `R.ideal([${f}, ${g}])`));
const SAGE = {
  programs: ["sage"],
  start:
    "R.<a,b,c,d> = PolynomialRing(GF(2), order='lex')\np = a + b; q = c*d\nI = ideal(a*c); J = ideal(b + d)\nL = [q]; M = L",
  statement: fc.oneof(
    {
      weight: 4,
      arbitrary: filled([polynomialName, pick("=", "+=", "*=", "-="), polynomial], (x, op, f) => `${x} ${op} ${f}`),
    },
    { weight: 4, arbitrary: filled([idealName, pick("=", "+=", "*="), sageIdeal], (x, op, i) => `${x} ${op} ${i}`) },
    {
      weight: 3,
      arbitrary: pick("L += [p]", "M = M + [q]", "I = ideal(M)", "J = R.ideal(L)", "p = L[0]", "p, q = q, p"),
    },
    pick("L.append(p)", "p = p.subs(a=1)", "I = I.intersection(J)", "for f in L: q += f", "print(len(L))", "# I = J"),
  ),
  ideal: sageIdeal,
  request: (ideal) => `G = (${ideal}).groebner_basis()`,
  answers: (scripts) => {
    const report = "print('=', ','.join(map(str, R.ideal(list(G) + [x^2 + x for x in R.gens()]).groebner_basis())))";
    return [[file("all.sage", scripts.map((script) => `${script}\n${report}\n`).join(""))]];
  },
};

/** The other program's basis also has the field equations, which are 0 in the Boolean ring. */
const booleanPart = (printed) =>
  printed
    .split(",")
    .filter((element) => !element.includes("^"))
    .map((element) => String(ring.parse(element)))
    .sort();

for (const { programs, start, statement, ideal, request, answers } of [SINGULAR, SAGE]) {
  const program = findProgram(...programs);
  test.skipIf(!program)(`a random script has the basis that ${programs[0]} gives, or is refused`, async () => {
    const script = filled([fc.array(statement, { maxLength: 5 }), ideal], (statements, last) =>
      [start, ...statements, request(last)].join("\n"),
    );
    const scripts = fc.sample(script, 300);
    const taken = [];
    for (const text of scripts) {
      const system = await read(text).catch((error) => error);
      if (system instanceof InputError) expect(system.place.line, text).toBeGreaterThan(1);
      else taken.push({ text, basis: groebnerBasis(system).polynomials.map(String).sort() });
    }
    expect(taken.length).toBeGreaterThan(100);
    expect(taken.length).toBeLessThan(scripts.length);
    const { stdout, stderr } = run(program, ...answers(taken.map(({ text }) => text)));
    const printed = [...stdout.matchAll(/^= (.*)$/gm)].map(([, basis]) => basis);
    expect(printed, stdout.slice(-500) + stderr).toHaveLength(taken.length);
    for (const [i, { text, basis }] of taken.entries()) expect(basis, text).toEqual(booleanPart(printed[i]));
  });
}

test.each([
  ["R.<a,b> = BooleanPolynomialRing()\np = a\np *= b\nideal(p + 1).groebner_basis()", ["b + 1", "a + 1"]],
  ["R = ZZ/2[a,b]\nI = ideal(a)\nJ = ideal(b + 1)\ngens gb (I + J)", ["b + 1", "a"]],
  ["R<a,b> := BooleanPolynomialRing(2);\nI := ideal<R | a>;\nJ := ideal<R | b>;\nGroebnerBasis(I);", ["a"]],
  ["from sympy import *\na, b = symbols('a b')\ngroebner([a*b + 1], a, b, modulus=2)", ["b + 1", "a + 1"]],
])("the system is what the script asks about: %j", async (text, basis) => {
  expect(groebnerBasis(await read(text)).polynomials.map(String)).toEqual(basis);
});

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  anfOfFormula,
  check,
  count,
  exportSystem,
  groebnerBasis,
  hint,
  inspect,
  puzzleSystem,
  Ring,
  read,
  readPuzzle,
  readSystem,
  solve,
  systemOf,
  truthTableOf,
  writePuzzle,
} from "#lib/index.js";
import { blankBoard } from "#lib/puzzles/kinds/index.js";
import { arbitrarySystem, names, points, ringOf, upTo, zerosOf } from "../helpers/algebra.js";
import { example, KIND_NAMES } from "../helpers/boards.js";

const MQ = `Galois Field : GF(2)
Number of variables (n) : 3
Number of polynomials (m) : 2
Seed : 0
Order : graded reverse lex order

*********************
0 1 0 0 0 0 0 0 1 0 ;
1 0 0 0 0 0 0 1 0 1 ;
`;
const SAMPLES = {
  polynomials: ["a*b + c\na + b + 1", "abc"],
  formulas: ["# a comment\nc = (a and b)\n\na xor b", "abc"],
  bosphorus: ["c a comment\nc ----\nx(0)*x(1) + x2, x2\nx0 + x1 + 1", ["x0", "x1", "x2"]],
  msolve: ["a, b, c\n2\na*b\n+c,\na+b+1, a^2+a", "abc"],
  declared: ["k[1,1], k[1,2], z\n# a comment\nk[1,1]*k(1, 2) + z\nk[1][1] + k[1,2] + 1", ["k[1,1]", "k[1,2]", "z"]],
  list: ["F = [\n  a*b +\n  c,\n  (a + b) + 1\n]", "abc"],
  latex: ["$a \\land b = c$\n$a \\oplus b$", "abc"],
  wdsat: ["p cnf 3 2\nx T .2 1 2 3 0\nx 1 2 0", ["x1", "x2", "x3"]],
  headless: ["-3 1 0\n-3 2 0\n-1 -2 3 0\nx1 2 0\n", ["x1", "x2", "x3"]],
  mq: [MQ, ["x1", "x2", "x3"]],
  dimacs: ["c hello\np cnf 3 4\n-3 1 0 -3 2\n0\n-1 -2 3 0\nx1 2 0\n", ["x1", "x2", "x3"]],
};

describe("reading systems", () => {
  test.each(Object.keys(SAMPLES))("%s", async (format) => {
    const [text, [a, b, c]] = SAMPLES[format];
    for (const variant of [text, `\uFEFF${text.replaceAll("\n", "\r\n")}`]) {
      expect(groebnerBasis(await read(variant), { order: "lex" }).polynomials.map(String)).toEqual([
        c,
        `${a} + ${b} + 1`,
      ]);
    }
  });

  test.each([
    ["x10 + x2 + b + a\nc", ["a", "b", "c", "x2", "x10"]],
    ["x1 + x3", ["x1", "x3"]],
    ["x0 + x2", ["x0", "x1", "x2"]],
    ["c + a\nc or d", ["a", "c", "d"]],
  ])("%j has the variables %j", async (text, variables) => {
    expect((await readSystem(text)).ring.variables).toEqual(variables);
  });

  test.each([
    ["a + b\na + * b", "s:2: expected a variable or a number at column 5"],
    ["a\n(a + b", 's:2: a "(" is never closed'],
    ["", "s:1: this input is empty"],
    ["a,b\n4\na+b", "s:2: 4 is not a prime"],
    ["(a$b + c)", 's:1: "$" has no meaning'],
    ["a\n(a + b™)", 's:2: "™" has no meaning'],
    ["a + \x1b[2Jb", '"\uFFFD" has no meaning'],
    ["[a + b,\nc", "s:2: the list does not end in ]"],
    ["p cnf 2 1\nc p show 3 0\n1 0", "s:2: variable 3 is beyond"],
    ["a,b\n2\na+z", "s:3: z is not one of the declared variables"],
    [MQ.replace("GF(2)", "GF(2)[x] / x^8+x^4+x^3+x^2+1"), "s:1: the field must be GF(2)"],
    [MQ.replace("1 0 ;", "1 ;"), "s:8: this row has 9 coefficients"],
    ["p cnf 2 1\n1 3 0", "s:2: variable 3 is beyond"],
    ["p cnf 2 1\n1 2", "s:2: the last clause does not end in 0"],
    ["p cnf 99999999999 1", "at most 1,000,000 variables"],
    ["x0 + x99999999999", "at most 1,000,000 variables"],
  ])("%j is refused", async (text, message) => {
    await expect(readSystem(text, { source: "s" })).rejects.toMatchObject({
      name: "InputError",
      message: expect.stringContaining(message),
    });
  });
});

test.each([
  ["a and b = 0", 3n],
  ["a = 1 and b = 0", 1n],
  ["a or b = c and d", 6n],
  ["(a = 1) or b", 3n],
  [names(70).join(" or "), 2n ** 70n - 1n],
  [`(${names(30).join(" or ")}) and (y or not z)`, 3n * (2n ** 30n - 1n)],
])("%s has %s solutions", async (text, expected) => {
  expect(count(await read(text))).toBe(expected);
});

test("a formula means what the host's own operators make of it", async () => {
  const { formula } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(..."abcd01").map((leaf) => [leaf, leaf]),
      tie("formula").map(([ours, js]) => [`(not ${ours})`, `(1 ^ ${js})`]),
      fc
        .tuple(
          tie("formula"),
          fc.constantFrom(["and", "&"], ["or", "|"], ["xor", "^"], ["+", "^"], ["*", "&"], ["==", "^ 1 ^"]),
          tie("formula"),
        )
        .map(([left, operator, right]) => [0, 1].map((k) => `(${left[k]} ${operator[k]} ${right[k]})`)),
    ),
  }));
  await fc.assert(
    fc.asyncProperty(formula, async ([ours, js]) => {
      const value = new Function("a", "b", "c", "d", `return ${js}`);
      const table = points(4).map((point) => value(...point.toReversed()));
      expect(truthTableOf(await anfOfFormula(ours, [..."abcd"]))).toBe(table.join(""));
    }),
  );
});

test("a long product is refused before it is expanded", async () => {
  await expect(
    anfOfFormula(
      names(40)
        .map((x) => `(${x} + 1)`)
        .join("*"),
    ),
  ).rejects.toThrow("1,099,511,627,776 terms");
});

test.each(["local", "global"])("the %s method solves and counts a projection", async (method) => {
  await fc.assert(
    fc.asyncProperty(arbitrarySystem(13, 7), fc.subarray(upTo(13)), async ({ n, polynomials }, chosen) => {
      const shown = chosen.filter((v) => v < n);
      const ring = ringOf(n);
      const lines = [
        `c p show ${shown.map((v) => ring.variables[v]).join(" ")} END`,
        ...polynomials.map((terms) => ring.fromTerms(terms)),
      ];
      const system = await readSystem(lines.join("\n"), { variables: ring.variables });
      const expected = [...new Set(zerosOf(n, polynomials).map((zero) => shown.map((v) => zero[v]).join("")))].sort();
      const { solutions, common } = solve(system, { method, limit: Infinity, common: true });
      expect(solutions.map((solution) => Object.values(solution).join("")).sort()).toEqual(expected);
      expect(count(system, { method })).toBe(BigInt(expected.length));
      const fixed = Object.entries(solutions[0] ?? {}).filter(([name, value]) =>
        solutions.every((other) => other[name] === value),
      );
      expect(Object.entries(common ?? {})).toEqual(fixed);
    }),
  );
});

test.each(["anf", "msolve", "dimacs"])("a system survives a round trip through %s", async (format) => {
  await fc.assert(
    fc.asyncProperty(arbitrarySystem(5, 4), async ({ n, polynomials }) => {
      const ring = new Ring(["q", "c", "x7", "a", "z1_2"].slice(0, n));
      const system = systemOf(
        ring,
        polynomials.map((terms) => ring.fromTerms(terms)),
      );
      const back = await read(exportSystem(system, format));
      if (format !== "dimacs") expect(back.ring.variables).toEqual(ring.variables);
      const found = solve(back, { limit: Infinity }).solutions.map((solution) =>
        Object.values(solution).slice(0, n).join(""),
      );
      expect(found.sort()).toEqual(
        zerosOf(n, polynomials)
          .map((zero) => zero.join(""))
          .sort(),
      );
    }),
    { numRuns: 50 },
  );
});

test("mutated and truncated input gives a result or an input error, and nothing else", async () => {
  const puzzles = KIND_NAMES.flatMap((kind) => [writePuzzle(example(kind)), writePuzzle(example(kind), "url")]);
  const samples = [
    ...puzzles,
    ...Object.values(SAMPLES).map(([text]) => text),
    "5x5:BaWv",
    "0=.\n  x\n. .",
    "4 4\n0,,1,\n,,,\n1,,,\n,,,0",
    "[[0,1],[null,1]]",
    '{"puzzle":"0.\\n.1"}',
    "se sw\nne nw",
    "e? ?\n? ?",
    "pzprv3\nyajirin\n2\n2\n4,1 .\n. .\n. #\n+ .\n0\n1\n-1 0",
    "SAVEFILE:1:S\nGAME    :5:Pearl\nCPARAMS :3:2x2\nDESC    :2:Bc\nSTATEPOS:1:2\nMOVE    :6:F1,0,0",
    "https://example.org/unruly.html#6x6u%3AaCzh",
    "4\n1\n0 0 1",
    "4\na1m0",
    "g = [[None, 1], (0, 'x'),]",
    " +.\n-.",
    "b w\n b",
    "not (a or b) and c^2 = 2(d + 1) xor true",
    "c p show x0 END\nx0 + x1",
    '{"solutions":[["0 1"]]}',
  ];
  const edit = fc.tuple(
    fc.nat(400),
    fc.nat(3),
    fc.oneof(
      fc.constantFrom(
        ..."019 \n\t,;/+*^=x-()[]{}\"#:?.cé\0$™\\!|&<%'",
        "99999",
        "",
        "null",
        " or ",
        "not ",
        "constructor",
        "==",
      ),
      fc.string({ maxLength: 2, unit: "binary" }),
    ),
  );
  const isInputError = (error) => expect(error).toMatchObject({ name: "InputError" });
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...samples),
      fc.array(edit, { maxLength: 3 }),
      fc.option(fc.nat(200)),
      fc.constantFrom(...KIND_NAMES),
      async (sample, edits, end, kind) => {
        const edited = edits.reduce(
          (text, [at, cut, insert]) =>
            text.slice(0, at % (text.length + 1)) + insert + text.slice((at % (text.length + 1)) + cut),
          sample,
        );
        const text = edited.slice(0, end ?? undefined);
        for (const options of [
          {},
          { kind },
          { symbols: edits[0]?.[2] ?? "0=1" },
          { kind, symbols: "x=." },
          ...["anf", "msolve", "mq", "dimacs"].map((format) => ({ format })),
        ]) {
          await read(text, options).then(
            (result) => expect(result.ring ?? result.clues.length === result.grid.size).toBeTruthy(),
            isInputError,
          );
        }
        await Promise.resolve()
          .then(() => [check, hint].map((use) => use(blankBoard(kind, 2, 2), text)))
          .catch(isInputError);
      },
    ),
    { numRuns: Number(process.env.RUNS ?? 1500) },
  );
});

describe("inspecting", () => {
  test("an n×n binary board has the paper's 3n(n − 1) polynomials, sized without expanding", () => {
    const { families } = inspect(blankBoard("binary", 30, 30));
    expect(families.reduce((total, { before }) => total + before.polynomials, 0)).toBe(3 * 30 * 29);
    expect(families.at(-1).before).toEqual({ polynomials: 870, degree: 30, terms: 870n * 3n ** 30n });
  });

  test("the sizes after the clues are those of the polynomials written out", () => {
    const { families, polynomials } = inspect(example("binary"), { list: true, expand: true });
    for (const { family, after } of families.filter((entry) => entry.family !== "clue")) {
      const terms = polynomials
        .filter((entry) => entry.family === family)
        .map(({ polynomial }) => polynomial.split(" + "));
      expect(after).toEqual({
        polynomials: terms.length,
        terms: BigInt(terms.flat().length),
        degree: Math.max(...terms.flat().map((term) => term.split("*").length)),
      });
    }
  });

  test("rules are selected by name and place", () => {
    const places = (options) =>
      inspect(blankBoard("binary", 4, 4), { list: true, ...options }).polynomials.map(({ place }) => place);
    expect(places({ rule: "balance", row: 2, column: 3 })).toEqual(["in row 2", "in column 3"]);
    expect(() => places({ row: 5 })).toThrow("the board has rows 1 to 4");
  });

  test("Knuth's equivalences at a white circle fall out of the linear basis", () => {
    const { eliminated } = inspect(readPuzzle(".....\n.....\n..w..\n.....\n.....", { kind: "masyu" }), {
      eliminated: true,
    });
    const ring = new Ring(["v2_3", "v3_3", "h3_2", "h3_3"]);
    const ties = eliminated.filter(
      ({ variable, equals }) => ring.variables.includes(variable) && /^\w+( \+ 1)?$/.test(equals),
    );
    const basis = groebnerBasis(ties.map(({ variable, equals }) => ring.parse(`${variable} + ${equals}`)));
    expect(["v2_3 + v3_3", "h3_2 + h3_3", "v2_3 + h3_3 + 1"].map((text) => basis.contains(ring.parse(text)))).toEqual([
      true,
      true,
      true,
    ]);
  });

  test("a puzzle written out as a system keeps its solutions", () => {
    expect(count(puzzleSystem(blankBoard("binary", 4, 4)))).toBe(72n);
    expect(count(puzzleSystem(blankBoard("masyu", 3, 3), { encoding: "trees" }))).toBe(13n);
  });
});

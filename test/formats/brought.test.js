// What people bring: scripts, networks, large formulas, and puzzles in other hands' notations.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { withTruncatedRun } from "#lib/groebner/truncated/general.js";
import { Generators } from "#lib/groebner/truncated/run.js";
import {
  anfOfFormula,
  check,
  count,
  exportSystem,
  groebnerBasis,
  hint,
  Ring,
  read,
  readPuzzle,
  solve,
  systemOf,
  verify,
  writePuzzle,
} from "#lib/index.js";
import { Budget } from "#lib/support/budget.js";
import { arbitraryTerms, names, upTo } from "../helpers/algebra.js";
import { arbitraryPuzzle, KIND_NAMES } from "../helpers/boards.js";

async function withNotes(text, options) {
  const notes = [];
  return { input: await read(text, { ...options, onNote: (note) => notes.push(note) }), notes };
}
const basisOf = (system) => groebnerBasis(system, { order: "lex" }).polynomials.map(String);

test.each([
  "p*q + r, p + q + 1",
  "p*q +\n r, p + q + 1",
  "[p*q + r,\np + q + 1]:",
  "{p*q + r == 0, p + q == 1}",
  "GroebnerBasis[{p q + r, p + q + 1}, {p, q, r}, Modulus -> 2]",
  "R.<p,q,r> = BooleanPolynomialRing(order='lex')\nI = R.ideal([p*q + r, p + q + 1])\nI.groebner_basis()",
  "sage: F = GF(2)\nsage: R.<p, q, r> = F[]\nsage: f = p*q + r\nsage: I = ideal(f, p + q + 1) + sage.rings.ideal.FieldIdeal(R)",
  "B = BooleanPolynomialRing(3, names=['p', 'q', 'r'])\np, q, r = B.gens()\neqs = [p*q + r,\n  p + q + 1]\nprint(Ideal(eqs).variety())",
  "R.<p,q,r> = PolynomialRing(GF(2), 3)\nI = (p*q + r, p + q + 1) * R\nJ = R.ideal(p*q + r)\nJ += R.ideal(p + q + 1)",
  "Ideal (p*q + r, p + q + 1) of Boolean PolynomialRing in p, q, r",
  "Ideal (p*q + r, p + q + 1) of Multivariate Polynomial Ring in p, q, r over Finite Field of size 2",
  "ring R=2,(p,q,r),dp; // short\npoly f = pq+r2;\nideal I=f,\n p+q+1;\nideal G = std(I);\nG;",
  "_[1]=p*q + r\n_[2]=p + q + 1",
  "_[1]=pq+r\n_[2]=p+q+1",
  "-- an example\nR = ZZ/2[p..r];\nI = ideal(p*q + r, p + q + 1);\ngens gb I",
  "o2 = ideal (p*q + r, p + q + 1)\n\no2 : Ideal of R",
  "P<p,q,r> := PolynomialRing(GF(2), 3);\nI := ideal<P | p*q + r, p + q + 1>;\nGroebnerBasis(I);",
  "Ideal of Boolean polynomial ring of rank 3 over GF(2)\nOrder: Lexicographical\nVariables: p, q, r\nBasis:\n[\n p*q + r,\n p + q + 1\n]",
  "r = ((p & q))\n((p + 1)*(q + 1)) + p*q",
  "r <-> p and q\np -> not q\n!p => q",
  "r iff (p ∧ q)\np implies ¬q\n$\\neg p \\implies q$",
  "targets, factors\n# steady states\nr, p & q | false\nq, !p",
])("%j is read with no --format", async (text) => {
  expect(basisOf(await read(text))).toEqual(["r", "p + q + 1"]);
});

test.each([
  ["x1*x3 = 1\nx1 - x3 = 0", 1n],
  ["x = 0\ny = 1", 1n],
  ["p⊕0⊕x=1\n0⊕q⊕x=0", 2n],
  ["p, q, r\n0", 8n],
  ["c------\nx0*x1 + X1", 3n],
  ["a -> b -> c", 7n],
  ["ring r = 2, (x(1..4)), lp;\nideal i = x(1)*x(2);", 12n],
  ["P<[x]> := BooleanPolynomialRing(3);\nI := [x[1] + x[2]];", 4n],
  [`out = ${names(24).join(" | ")}`, 2n ** 24n],
  [`out = ${upTo(600).reduce((chain, i) => `(${chain} | (g${i % 5} & !g${(i % 5) + 1}))`, "g0")}`, 64n],
  [
    `p cnf 3000 1\nx ${upTo(3000)
      .map((i) => i + 1)
      .join(" ")} 0`,
    2n ** 2999n,
  ],
  [
    `p cnf 80 2\nx ${upTo(80)
      .map((i) => i + 1)
      .join(" ")} 0\n${upTo(80)
      .map((i) => i + 1)
      .join(" ")} 0`,
    2n ** 79n,
  ],
])("system %# has the right count", async (text, expected) => {
  expect(count(await read(text))).toBe(expected);
});

test.each([
  ["p^2 + q^2 - 10\np*q - 3", "GF(2)"],
  ["pq + r\np + q + 1", "p*q"],
  ["f1 = p*q + r\nf2 = p + q + 1", "variable f1"],
  ["y = NAND(1, 2) + NAND(2, 3)\ny + z", "not read as a function"],
  ["(p & q) ^ 1", "xor"],
  ["p cnf 2 1\nc p weight 1 0.3 0\n1 2 0", "weights"],
  ["p, q & !r\nq, p", "Boolean network"],
])("%j gets one note", async (text, words) => {
  expect((await withNotes(text)).notes).toEqual([expect.stringContaining(words)]);
});

test.each(["a*b + c\na^2 + a", "x12 + k[2,3]*x(3)", "out = a & b"])("%j gets no note", async (text) => {
  expect((await withNotes(text)).notes).toEqual([]);
});

test.each([
  ["R.<x,y> = BooleanPolynomialRing()\nL = [x]\nL.append(y)\nI = ideal(L)", "line 3: scripts are read and not run"],
  ["R.<x,y> = BooleanPolynomialRing()\n\nI = ideal(x + z)", "line 3: z is not one of the declared"],
  ["p - 3/4*q^3\nq^4 - 5/2", "no fractions"],
  ["targets, factors\np, q\np, !q", "line 3: p has a formula already, on line 2"],
  ["targets, factors\np, q r", "line 2: unexpected"],
  ["size(6).\nhint(1,4,1).", "formats"],
  ["https://example.org/binairo/?id=14711", "type the grid"],
  ["SAVEFILE:1:S\nGAME    :6:Unruly\nCPARAMS :4:6x6u\nDESC    :9:DhcDFAhab\nNSTATES :1:3\nSTATEPOS:1:3", "cut short"],
  ["0101\n1.0\n....\n....", "line 2: this row has 3 cells"],
])("%j is refused", async (text, message) => {
  await expect(read(text)).rejects.toMatchObject({ name: "InputError", message: expect.stringContaining(message) });
});

describe("what we write comes back the same with no --format", () => {
  const rings = fc.constantFrom(
    ["a", "b", "c", "x"],
    ["x1", "x2", "x3", "x4"],
    ["key", "k[1,2]", "w_1", "Ω"],
    ["b", "w", "o", "x"],
  );
  const systems = fc
    .tuple(rings, fc.array(arbitraryTerms(4), { minLength: 1, maxLength: 4 }))
    .map(([variables, all]) => {
      const ring = new Ring(variables);
      return systemOf(
        ring,
        all.map((terms) => ring.fromTerms(terms)),
      );
    });
  const spellings = [
    (list) => list.join("\n"),
    (list) => list.map((f) => `${f} = 0`).join("\r\n"),
    (list) => `${list.join(", ")}, 0`,
    (list) =>
      list
        .map((f) => `not ((${f.replaceAll("+", "xor").replaceAll("*", " ∧ ").replace(/ xor /g, ") xor (")}))`)
        .join("\n"),
  ];

  test("a system", async () => {
    await fc.assert(
      fc.asyncProperty(systems, async (system) => {
        const header = `${system.ring.variables.join(", ")}\n`;
        const printed = system.polynomials
          .filter((f, i) => i === 0 || !f.isZero)
          .map(String)
          .sort()
          .reverse();
        for (const text of [
          ...["anf", "sage", "singular", "macaulay2", "magma"].map((format) => exportSystem(system, format)),
          exportSystem(system, "sage", { order: "degrevlex" }),
          ...spellings.map((spell) => header + spell(printed)),
          `Ideal (${printed.join(", ")}) of Boolean PolynomialRing in ${header}`.replaceAll("k[1,2]", "k"),
        ].slice(0, system.ring.variables.includes("key") ? -1 : undefined))
          expect(basisOf(await read(text)), text).toEqual(basisOf(system));
        for (const format of ["dimacs", "msolve"])
          expect(count(await read(exportSystem(system, format)))).toBe(count(system));
      }),
      { numRuns: 60 },
    );
  });

  test.each(KIND_NAMES)("a %s puzzle", async (kind) => {
    await fc.assert(
      fc.asyncProperty(arbitraryPuzzle(kind, 36), async (puzzle) => {
        fc.pre(
          Math.min(puzzle.grid.rows, puzzle.grid.columns) > 2 &&
            new Set(puzzle.clues).size > 2 &&
            !puzzle.clues.includes("?"),
        );
        const text = writePuzzle(puzzle);
        const spaced = text.includes(" ") ? text : text.replace(/(?<=.)(?=.)/g, " ");
        const options = ["yinyang", "masyu"].includes(kind) ? { kind } : {};
        for (const each of [text, spaced, spaced.replace(/ +/g, ","), spaced.replace(/ +/g, "\t")])
          expect((await read(each, options)).clues, each).toEqual(puzzle.clues);
      }),
      { numRuns: 30 },
    );
  });

  test.each(["dimacs", "anf", "singular"])("a projection, as %s", async (format) => {
    expect(count(await read(exportSystem(await read("p cnf 3 1\nc p show 1 0\n1 2 3 0"), format)))).toBe(2n);
  });
});

describe("a large formula gets gates", () => {
  const variables = names(11);
  const { formula } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 3, depthSize: "max" },
      fc.constantFrom(...variables),
      fc
        .tuple(
          fc.constantFrom("and", "or", "xor"),
          fc.array(tie("formula"), { minLength: 2, maxLength: 4 }),
          fc.boolean(),
        )
        .map(([operator, parts, isNegated]) => `(${isNegated ? "not " : ""}${parts.join(` ${operator} `)})`),
    ),
  }));
  const wide = formula.map((text) => `${variables[0]} xor (${variables.slice(1).join(" or ")}) and ${text} = 1`);

  test("which solutions, counts, bases, exports and proofs do not show", async () => {
    await fc.assert(
      fc.asyncProperty(wide, formula, async (first, second) => {
        const system = await read(`${variables.join(", ")}\n${first}\n${second} = 1`);
        const plain = systemOf(system.ring, system.polynomials);
        const { solutions, proof } = solve(system, { proof: true });
        expect(JSON.parse(proof.split("\n")[0]).encoding).toBe("gates");
        expect(verify(system, proof).verdict).toBe("proved");
        expect([count(system), count(await read(exportSystem(system, "dimacs")))]).toEqual([
          count(plain),
          count(plain),
        ]);
        for (const point of solutions) {
          expect(Object.keys(point)).toEqual(variables);
          expect(plain.polynomials.map((f) => f.evaluate(point))).not.toContain(1);
        }
      }),
      { numRuns: 12 },
    );
    const system = await read(`out = ${names(30).join(" | ")}\nout`);
    expect(basisOf(system).toSorted()).toEqual([...names(30), "out"].toSorted());
  });

  test("and one wide polynomial leaves a sparse system to the local method", async () => {
    const chain = upTo(40).map((i) => `x${i}*x${i + 1} + x${i + 2}*x${i}`);
    const system = await read(
      [
        ...chain,
        `${upTo(14)
          .map((i) => `x${2 * i}*x${2 * i + 5}`)
          .join(" + ")} + 1`,
      ].join("\n"),
    );
    const { stats, solutions } = solve(system);
    expect([stats.route, Object.keys(solutions[0]).length]).toEqual(["local", 42]);
    expect(system.polynomials.map((f) => f.evaluate(solutions[0]))).not.toContain(1);
  });
});

test("a formula's doubts are told to its caller", async () => {
  const notes = [];
  await anfOfFormula("(p & q) ^ 1", undefined, { onNote: (note) => notes.push(note) });
  expect(notes).toEqual([expect.stringContaining("xor")]);
});

test("generators that do not fit the kernel's mailbox together go in one by one", () => {
  const quartics = upTo(2 ** 14).filter((mask) => mask.toString(2).replaceAll("0", "").length === 4);
  const generators = new Generators([...upTo(300).map(() => quartics), [...quartics, 0]]);
  const found = withTruncatedRun({ budget: new Budget() }, (run) => {
    run.begin(14, 4);
    run.add(generators, upTo(14), 0);
    run.advance(4, 2 ** 30, new Budget());
    return run.equalities();
  });
  expect(found).toEqual([{ variables: [], constant: 1 }]);
});

describe("puzzles", () => {
  const GRID = ". . . 1\n. 0 . .\n1 . . .\n. . 0 0\n";
  const { clues } = readPuzzle(GRID);

  test.each([
    GRID.replaceAll("0", "☀️").replaceAll("1", "🌙"),
    GRID.replace(/\d/g, "$&.000e+00")
      .replaceAll(" ", ",")
      .replace(/(?<!\d)\./g, ""),
    Uint8Array.from(GRID, (symbol) => (symbol === "." ? 0x96 : symbol.charCodeAt(0))),
  ])("%j", async (text) => {
    expect((await read(text)).clues).toEqual(clues);
  });

  test.each(["= 0 0 0 1\nx 1 2 2 2", "1,1,=,1,2\n3,3,x,2,3", "signs:\nr1c1 = r1c2\n(2,3) != (3,3)"])(
    "signs as %j",
    async (list) => {
      expect((await read(GRID + list)).signs).toEqual([
        { from: 0, to: 1, equal: true },
        { from: 6, to: 10, equal: false },
      ]);
    },
  );

  test("Pearl's run lengths, and a saved game on one line", async () => {
    expect(writePuzzle(await read("4x3\nBWiB"))).toBe("bw..\n....\n...b");
    expect((await read("pzprv3/mashu/1/2/1 2/0")).clues).toEqual(["w", "b"]);
  });

  test("a Pearl save says that the game's own hint was used", async () => {
    const { notes } = await withNotes(
      "SAVEFILE:1:S\nGAME    :5:Pearl\nCPARAMS :3:4x3\nDESC    :4:BWiB\nSTATEPOS:1:2\nMOVE    :1:H",
    );
    expect(notes).toEqual([expect.stringContaining("own hint")]);
  });

  test("a hint advises --no-distinct", () => {
    expect(hint(readPuzzle("0101\n1010\n010.\n101.")).text).toContain("--no-distinct");
  });

  const walls = (...pairs) => pairs.map((cells) => ({ cells, value: 0 }));
  test.each([
    ["tatamibari", "+.\n..", walls([0, 1]), "the wall between r1c1 and r1c2 parts no two regions"],
    ["tatamibari", "..+\n..+\n+++", walls([0, 1], [0, 3]), "holds 0 clues"],
    ["tatamibari", "-.+\n..+\n+++", walls([0, 1], [0, 3]), "is 1×1"],
    ["tatamibari", "++++\n++++\n++++", walls([1, 2], [1, 5], [2, 6], [5, 6]), "four regions meet"],
    [
      "yajilin",
      "? . .\n. . .",
      [
        { cells: [1], value: 1 },
        { cells: [1, 2], value: 1 },
      ],
      "runs through the shaded cell r1c2",
    ],
  ])("marks in %s can break a rule: %j", (kind, text, played, message) => {
    expect(
      check({ ...readPuzzle(text, { kind }), played })
        .map((each) => each.message)
        .join(),
    ).toContain(message);
  });
});

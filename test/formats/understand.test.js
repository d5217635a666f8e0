import fc from "fast-check";
import { expect, test } from "vitest";
import { count, exportSystem, groebnerBasis, read, systemOf, understand, writePuzzle } from "#lib/index.js";
import { arbitrarySystem, ORDERS, ringOf, upTo, zerosOf } from "../helpers/algebra.js";
import { arbitraryVariant, KIND_NAMES, toRows } from "../helpers/boards.js";
import { COMMAND, run } from "../helpers/programs.js";

const factsOfPuzzle = ({ kind, grid, clues, distinct, variant, signs }) => [
  [kind.name, grid.rows, grid.columns, distinct !== false, variant],
  clues,
  (signs ?? []).map((sign) => JSON.stringify(sign)).sort(),
];
const factsOfSystem = (system) => [
  [system.ring.variables, system.ring.order, system.shown],
  groebnerBasis(system).polynomials.map(String),
  count(system),
];

/** Both what `read` prints and its JSON are read as the input was. */
async function expectRoundTrip(text, options, factsOf) {
  const facts = factsOf(await read(text, options));
  const { text: plain, ...record } = await understand(text, options);
  expect(factsOf(await read(plain)), plain).toEqual(facts);
  expect(factsOf(await read(JSON.stringify(record))), plain).toEqual(facts);
}

const PUZZLE_FORMATS = {
  text: (puzzle) => writePuzzle(puzzle),
  url: (puzzle) => writePuzzle(puzzle, "url"),
  tatham: (puzzle) => writePuzzle(puzzle, "tatham"),
  json: ({ grid, clues }) => JSON.stringify(toRows(grid.columns, clues).map((row) => row.split(" "))),
};

test.each(KIND_NAMES)("a %s puzzle in any format is read again from the output of read", async (kind) => {
  const taken = new Set();
  await fc.assert(
    fc.asyncProperty(arbitraryVariant(kind, 36), async (puzzle) => {
      for (const [format, write] of Object.entries(PUZZLE_FORMATS)) {
        let text;
        try {
          text = write(puzzle);
        } catch (error) {
          expect(error.name).toBe("InputError");
          continue;
        }
        taken.add(format);
        await expectRoundTrip(text, { kind, distinct: puzzle.distinct }, factsOfPuzzle);
      }
    }),
  );
  expect(taken.size).toBeGreaterThan(2);
});

test("signs beside a JSON grid are kept, and survive read", async () => {
  const sign = fc.record({ row: fc.nat(3), column: fc.nat(2), type: fc.constantFrom("=", "x") });
  const signs = fc.uniqueArray(sign, { minLength: 1, selector: ({ row, column }) => `${row} ${column}` });
  await fc.assert(
    fc.asyncProperty(signs, async (drawn) => {
      const listed = drawn.map(({ row, column, type }) => ({ from: [row, column], to: [row, column + 1], type }));
      const text = JSON.stringify({ grid: ["0...", "....", "..1.", "...."], signs: listed });
      expect((await read(text)).signs).toHaveLength(drawn.length);
      await expectRoundTrip(text, {}, factsOfPuzzle);
    }),
  );
});

const exported = (format) => (system) => exportSystem(system, format);
const formulaOf = (polynomial) => String(polynomial).replaceAll("*", " & ").replaceAll("+", "|");
const SYSTEM_FORMATS = {
  ...Object.fromEntries(
    ["singular", "sage", "macaulay2", "magma", "msolve", "anf", "dimacs"].map((to) => [to, exported(to)]),
  ),
  polynomials: ({ polynomials }) => ["x1*x2 + x2", ...polynomials].join("\n"),
  formulas: ({ polynomials }) => ["x1 or not x2", ...polynomials.map((p) => `x1 -> (${formulaOf(p)})`)].join("\n"),
  bnet: ({ polynomials }) =>
    ["targets, factors", "y, y", ...polynomials.map((p, i) => `x${i + 1}, ${formulaOf(p)}`)].join("\n"),
  projection: (system) => `c p show 1 0\n${exportSystem(system, "dimacs").replace(/^c.*\n/gm, "")}`,
  mq: ({ polynomials }) =>
    `Galois Field : GF(2)\nNumber of variables (n) : 2\nNumber of polynomials (m) : 1\n*****\n${upTo(6)
      .map((i) => (polynomials[i]?.terms.length ?? 0) % 2)
      .join(" ")} ;\n`,
};

test.each(Object.entries(SYSTEM_FORMATS))("a system as %s is read again from the output of read", async (_, write) => {
  await fc.assert(
    fc.asyncProperty(arbitrarySystem(5), fc.constantFrom(...ORDERS), async ({ n, polynomials }, order) => {
      const ring = ringOf(n, order);
      const system = systemOf(
        ring,
        polynomials.map((terms) => ring.fromTerms(terms)),
      );
      expect(count(system)).toBe(BigInt(zerosOf(n, polynomials).length));
      await expectRoundTrip(write(system), {}, factsOfSystem);
    }),
    { numRuns: 25 },
  );
});

test("the projection lines of a DIMACS file add up", async () => {
  const system = await read("p cnf 4 1\nc p show 1 0\nc p show 2 3 0\n1 2 3 4 0\n");
  expect(count(system)).toBe(8n);
});

test("a name in a network cannot start with a digit", async () => {
  await expect(read("targets, factors\na, b & 1a\nb, a\n")).rejects.toThrow(/2.*1a/s);
});

test.each([
  ["aag 3 2 0 1 1\n2\n4\n6\n6 2 4\n", "AIGER"],
  [".model m\n.inputs a b\n.names a b c\n11 1\n.end\n", "BLIF"],
  ["(declare-const a Bool)\n(assert a)\n", "SMT-LIB"],
  ["A* = B and not C\nB* = A\n", "BooleanNet"],
])("a format that we do not read is named: %j", async (text, name) => {
  await expect(read(text)).rejects.toThrow(name);
});

test("a field of JSON that we do not know is named in a note", async () => {
  const { notes } = await understand('{"grid": ["00..", "...0", "....", "0.1."], "thermometers": [[1, 2]]}');
  expect(notes.join()).toContain("thermometers");
});

test("help into a closed pipe is no fault", () => {
  const { stderr } = run("sh", [
    "-c",
    '(sleep 0.1; "$0" "$1" solve --help; echo $? >&2) | true',
    process.execPath,
    COMMAND,
  ]);
  expect(stderr).toBe("0\n");
});

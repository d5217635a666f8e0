// Kinds in files: the six examples, two written from the docs, and their authors' mistakes.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  blankBoard,
  check,
  count,
  drawSvg,
  explain,
  exportSystem,
  generate,
  hint,
  readPuzzle,
  solve,
  verify,
  writePuzzle,
} from "#lib/index.js";
import { upTo } from "../helpers/algebra.js";
import { toRows } from "../helpers/boards.js";
import { boolbasis, file, jsonLines } from "../helpers/programs.js";

const NAMES = ["sudoku", "slitherlink", "akari", "nonogram", "starbattle", "hitori"];
const KINDS = Object.fromEntries(
  await Promise.all(NAMES.map(async (name) => [name, (await import(`../../examples/kinds/${name}.mjs`)).default])),
);

/** A loop through all the cells but the blocked ones. */
KINDS.simpleloop = {
  name: "simpleloop",
  example: "4 4\n- - - b\n- - - b\n- - - -\n- - - -",
  encode({ grid, clues }, model) {
    const loop = model.loop("cells");
    for (const cell of grid.cells)
      model.count(
        "the loop visits the free cells",
        `at ${grid.name(cell)}`,
        loop.around(cell),
        clues[cell] === "." ? 2 : 0,
      );
    model.count("clue", "", [loop.around(5)[2]], 1);
    return (value) =>
      grid.cells.map((cell) => [..."nsew"].filter((_, d) => value(loop.around(cell)[d]) === 1).join("") || ".");
  },
};
/** A Latin square whose first rows and columns are given from outside, with variables made by hand. */
KINDS.firsts = {
  name: "firsts",
  layout: ["top", "left"],
  example: "3 3\n1 2 3\n1 3 2",
  encode({ grid, top, left }, model) {
    const digits = upTo(grid.rows);
    const x = grid.cells.map((cell) => digits.map(() => model.variable("d", [cell])));
    for (const cell of grid.cells) model.count("one digit", `at ${grid.name(cell)}`, x[cell], 1);
    for (const [i, { name, cells }] of [...grid.columnLines(), ...grid.rowLines()].entries()) {
      for (const k of digits)
        model.count(
          "each digit once",
          `in ${name} (${k + 1})`,
          cells.map((cell) => x[cell][k]),
          1,
        );
      for (const first of [...top, ...left][i])
        model.count("the first digit", `of ${name}`, [x[cells[0]][first - 1]], 1);
    }
    return (value) => x.map((own) => own.findIndex((literal) => value(literal) === 1) + 1);
  },
};

describe.each(Object.keys(KINDS))("%s", (name) => {
  const kind = KINDS[name];
  const puzzle = readPuzzle(kind.example, { kind });
  const { status, solutions, proof } = solve(puzzle, { proof: true });
  const solution = solutions[0].flatMap((row) => row.split(" "));
  const rows = (tokens) => toRows(puzzle.grid.columns, tokens);

  test("is solved, counted, proved, written, drawn and exported", () => {
    expect([status, count(puzzle), verify(puzzle, proof).verdict]).toEqual(["unique", 1n, "proved"]);
    expect(solve(readPuzzle(writePuzzle(puzzle), { kind })).solutions).toEqual(solutions);
    expect(drawSvg(puzzle, solutions[0])).not.toBe(drawSvg(puzzle));
    expect(exportSystem(puzzle, "dimacs")).toMatch(/^p cnf/m);
  });

  test("has its proof refused against a kind that lacks a rule", () => {
    const last =
      { sudoku: /once/, slitherlink: /number/, akari: /lit$/, starbattle: /region/, hitori: /twice/ }[name] ?? /./;
    const encode = (given, model) => {
      for (const method of ["count", "runs"]) {
        const original = model[method].bind(model);
        model[method] = (family, ...rest) => last.test(family) || original(family, ...rest);
      }
      return kind.encode(given, model);
    };
    expect(verify(readPuzzle(kind.example, { kind: { ...kind, encode } }), proof).verdict).toBe("rejected");
  });

  test("judges answers by its rules", () => {
    expect(check(puzzle, solutions[0])).toEqual([]);
    for (const cell of [1, 5, 7]) {
      const wrong = solution.with(
        cell,
        solution.find((token) => token !== solution[cell]),
      );
      expect(check(puzzle, rows(wrong))[0].message).toMatch(/rule|cannot|agree/);
      expect(hint(puzzle, rows(wrong)).mistakes).toEqual([cell]);
    }
    expect(check(puzzle, rows(solution.with(0, "?")))).toMatchObject([{ isOpen: true }]);
  });

  test("is solved by its hints, as rows and as marks, which quote its rules", () => {
    const tokens = solution.map(() => "?");
    const texts = [];
    for (let turn = 0; turn < 200 && tokens.includes("?"); turn++) {
      const { cells, reason } = hint(puzzle, rows(tokens));
      for (const cell of cells) tokens[cell] = solution[cell];
      texts.push(...reason.map(({ text }) => text));
    }
    expect(tokens).toEqual(solution);
    expect(texts.join()).toContain('the rule "');
    const played = [];
    for (let next = hint(puzzle, played); next.marks.length > 0; next = hint(puzzle, played))
      played.push(...next.marks);
    expect(hint(puzzle, played).marks).toEqual([]);
    expect(check(puzzle, played).filter(({ isOpen }) => !isOpen)).toEqual([]);
    const passages = [];
    explain(puzzle, (passage) => passages.push(passage), { hints: true });
    expect(passages.at(-1).title).toMatch(/^Grade/);
  });
});

const countOf = (encode, rows, columns) => count(blankBoard({ name: "test", encode }, rows, columns));

test("the loops of a board are as many as OEIS A140517 says", () => {
  const loops = (through) => (_, model) => {
    const loop = model.loop(through);
    return (value) => model.grid.cells.map((cell) => loop.token(cell, value));
  };
  expect([countOf(loops("corners"), 3, 3), countOf(loops("cells"), 4, 4), countOf(loops("corners"), 4, 4)]).toEqual([
    213n,
    213n,
    9349n,
  ]);
});

test("connected cells, of any literals, are those of brute force, with a proof", () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(0, 0, 1, 1, 1, 2, 3), { minLength: 12, maxLength: 12 }), (ways) => {
      const encode = ({ grid }, model) => {
        const x = model.cellVariables("is shaded");
        for (const cell of grid.cells) if (ways[cell] > 1) model.count("clue", "", [x[cell]], ways[cell] - 2);
        model.connected(
          "joined",
          x.map((literal, cell) => (ways[cell] === 1 ? model.not(literal) : literal)),
        );
        return (value) => x.map(value);
      };
      const puzzle = blankBoard({ name: "test", encode }, 3, 4);
      const isFine = (bits) =>
        ways.every((way, cell) => way < 2 || ((bits >> cell) & 1) === way - 2) &&
        puzzle.grid.components(upTo(12).filter((cell) => ((bits >> cell) & 1) !== Number(ways[cell] === 1))).length <=
          1;
      expect(count(puzzle)).toBe(BigInt(upTo(4096).filter(isFine).length));
      expect(verify(puzzle, solve(puzzle, { proof: true }).proof).verdict).toBe("proved");
    }),
    { numRuns: 30 },
  );
});

test("runs are those of brute force", () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 1, max: 3 }), { maxLength: 4 }), (lengths) => {
      const encode = (_, model) => {
        const x = model.cellVariables("is shaded");
        model.runs("runs", "", x, lengths);
        return (value) => x.map(value);
      };
      const fits = (bits) =>
        (bits.toString(2).match(/1+/g) ?? []).map(({ length }) => length).join() === lengths.join();
      expect(countOf(encode, 1, 8)).toBe(BigInt(upTo(256).filter(fits).length));
    }),
  );
});

test("a Sudoku is read as people type it, and generated", () => {
  const { example } = KINDS.sudoku;
  const boxed = example.replace(/^(...)(...)(...)$/gm, "$1|$2|$3").replace(/(.*\n.*\n.*\n)/g, "$1---+---+---\n");
  for (const text of [
    example.replaceAll("\n", ""),
    example.replaceAll(".", "0"),
    example.replace(/\n/g, "").replaceAll(".", "0"),
    boxed,
  ])
    expect(readPuzzle(text, { kind: KINDS.sudoku }).clues.join("")).toBe(example.replaceAll("\n", ""));
  expect(solve(generate(KINDS.sudoku, { rows: 4, columns: 4 }).puzzle).status).toBe("unique");
  expect(() => generate(KINDS.akari, { rows: 4, columns: 4 })).toThrow(/cannot be generated/);
});

describe("the command", () => {
  const record = (kind) => `${JSON.stringify({ kind, puzzle: KINDS.hitori.example })}\n`;

  test("takes a kind by name or by path, in batches and on threads", () => {
    const batch = file("hitori.jsonl", record("hitori").repeat(2));
    expect(
      jsonLines(boolbasis(["solve", batch, "--json", "--kind", "examples/kinds/hitori.mjs"]).stdout).map(
        ({ status }) => status,
      ),
    ).toEqual(["unique", "unique"]);
    expect(boolbasis(["count", "--kind", "sudoku", "--size", "4x4", "--jobs", "2"]).stdout).toBe("288\n");
  });

  test("loads nothing that an input names", () => {
    const trap = file("trap.mjs", 'console.log("loaded"); export default {};');
    for (const options of [[], ["--kind", "hitori"]]) {
      const { status, stdout, stderr } = boolbasis(["solve", file("trap.jsonl", record(trap)), ...options]);
      expect([status, stdout, stderr]).toEqual([2, "", expect.stringContaining("must be given with --kind")]);
    }
  });

  const kindWith = (body) =>
    `export default {\n  name: "mine",\n  encode({ grid }, model) {\n    const x = model.cellVariables("is shaded");\n    ${body}\n  },\n};\n`;
  test.each([
    [undefined, /no such file/],
    ["export const kind = {};", /no default export/],
    ["export default { name: 'mine' };", /needs the function encode/],
    ["export default {\n  name: 'mine',,\n};", /SyntaxError/],
    [kindWith("grid.nothing();"), /mjs:5: in encode: TypeError/],
    [
      kindWith('model.count("few", "at the end", [x[0], x[99]], 1);'),
      /mjs:5: .*"few" at the end is on a variable that does not exist/,
    ],
    [kindWith('model.rule("all", "here", x, () => true);'), /has 25 literals.*use count/],
    [kindWith(""), /must return the function/],
    [kindWith("return () => [];"), /a list of 25 tokens/],
  ])("names an author's mistake: %j", (source, message) => {
    const path = source === undefined ? "./missing.mjs" : file("mine.mjs", source);
    const { status, stderr } = boolbasis(["solve", file("hitori.txt", KINDS.hitori.example), "--kind", path]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});

// Kinds in files: the six examples, the same as a release had them, two more that return functions, and authors' mistakes.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { counted } from "#lib/api/count.js";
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

for (const name of NAMES)
  KINDS[`${name} as released`] = (await import(`../fixtures/kinds-5f40512/${name}.mjs`)).default;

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
      { sudoku: /once/, slitherlink: /number/, akari: /lit$/, starbattle: /region/, hitori: /twice/ }[kind.name] ?? /./;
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

  test("is solved by its hints, as rows and as marks", () => {
    const tokens = solution.map(() => "?");
    const texts = [];
    for (let turn = 0; turn < 200 && tokens.includes("?"); turn++) {
      const { cells, reason } = hint(puzzle, rows(tokens));
      for (const cell of cells) tokens[cell] = solution[cell];
      texts.push(...reason.map(({ text }) => text));
    }
    expect(tokens).toEqual(solution);
    expect(texts.join().includes('the rule "')).toBe(!kind.words);
    expect(texts.join()).not.toMatch(/leaves no other way|undefined|NaN/);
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
  expect(() => generate(KINDS["akari as released"], { rows: 4, columns: 4 })).toThrow(/cannot be generated/);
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
    [kindWith(""), /must return the answer/],
    [kindWith("return () => [];"), /mine.mjs: .*a list of 25 tokens/],
    [kindWith("return x.map((l) => ({ x: l }));"), /mine.mjs: .*a solution gives r\dc\d no token/],
    [kindWith("return x.map((l) => ({ x: l, y: model.one, z: model.not(l) }));"), /mine.mjs: .*at once/],
    [kindWith("return x.map(() => ({ x: 'yes' }));"), /mine.mjs: .*no literal/],
    [kindWith("return x;"), /mine.mjs: .*maps each token/],
    [
      kindWith("return () => x; }, check() { return [{ message: 'no', cells: [] }];"),
      /mine.mjs: .*its checker does not: no/,
    ],
    [kindWith("return () => x; }, outlines() { throw new Error('oops');"), /mine.mjs:5: in outlines: Error: oops/],
  ])("names an author's mistake: %j", (source, message) => {
    const path = source === undefined ? "./missing.mjs" : file("mine.mjs", source);
    const { status, stderr } = boolbasis(["solve", file("hitori.txt", KINDS.hitori.example), "--kind", path]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});

test.each(jsonLines(readFileSync("test/fixtures/kinds-5f40512/proofs.jsonl", "utf8")))(
  "a released proof and answer of $kind are still accepted",
  ({ kind, text, status, solution, proof }) => {
    const puzzle = readPuzzle(text, { kind });
    expect(verify(puzzle, proof)).toMatchObject({ verdict: "proved", claim: status });
    if (solution) expect(check(puzzle, solution)).toEqual([]);
  },
);

describe("a kind that returns a function", () => {
  /** Numbers in five bits, of which the clues fix some. */
  const bits = {
    name: "bits",
    encode({ grid, clues }, model) {
      const x = grid.cells.map((cell) => upTo(5).map(() => model.variable("b", [cell])));
      for (const cell of grid.cells.filter((each) => clues[each] !== "."))
        for (const i of upTo(5)) model.count("clue", "", [x[cell][i]], (clues[cell] >> i) & 1);
      model.count("the last is even", "", [x.at(-1)[0]], 0);
      return (value) => x.map((own) => own.reduce((total, literal, i) => total + (value(literal) << i), 0));
    },
  };
  const puzzleOf = (text) => readPuzzle(text, { kind: Object.freeze(bits) });

  test("gets exact verdicts from its solutions", () => {
    const puzzle = puzzleOf("2 2\n3 21\n31 -");
    for (const last of upTo(32)) {
      const rows = ["3 21", `31 ${last}`];
      expect([check(puzzle, rows).length, hint(puzzle, rows).mistakes]).toEqual(last % 2 ? [1, [3]] : [0, []]);
    }
  });

  test("with too many solutions to list, accepts a right answer and cannot tell of a wrong one", () => {
    const puzzle = puzzleOf("2 2\n- -\n- -");
    expect(check(puzzle, ["29 21", "31 6"])).toEqual([]);
    expect(check(puzzle, ["29 21", "31 7"])).toMatchObject([
      { isUnsure: true, message: expect.stringContaining("cannot tell") },
    ]);
    expect(hint(puzzle, ["29 21", "31 7"])).toMatchObject({ isUnsure: true, mistakes: [] });
  });
});

describe("the bounds of the model", () => {
  const countWith = (declare, columns = 3) =>
    countOf(
      (_, model) => {
        const x = model.cellVariables("is on");
        declare(model, x);
        return x.map((on) => ({ x: on, ".": model.not(on) }));
      },
      1,
      columns,
    );

  test.each([
    ["the constants", (model, x) => model.count("", "", [x[0], model.one, model.zero], 1), 4n],
    ["the last literal", (model, x) => model.count("", "", [model.not(x[2])], "1"), 4n],
    ["no upper bound", (model, x) => model.count("", "", x, 2, Infinity), 4n],
    ["more than there are", (model, x) => model.count("", "", x, 4), 0n],
    ["a run that just fits", (model, x) => model.runs("", "", x, [3]), 1n],
    ["a run that is far too long", (model, x) => model.runs("", "", x, [1e9]), 0n],
  ])("%s", (_, declare, expected) => expect(countWith(declare)).toBe(expected));

  test.each([
    [(model) => model.count("", "", [6], 1), /does not exist/],
    [(model) => model.count("", "", [-3], 1), /does not exist/],
    [(model, x) => model.count("", "", [model.not(x[3])], 1), /does not exist/],
    [(model, x) => model.count("", "", x, 1.5), /whole number/],
    [(model) => model.variable("y", [3]), /cells of the board/],
    [(model) => model.variable("y", [-1]), /cells of the board/],
    [(model, x) => model.connected("joined", x.slice(1)), /each of the 3 cells, not 2/],
    [(model, x) => model.rule("", "", Array(23).fill(x[0]), () => true), /has 23 literals/],
  ])("mistake %# is refused", (declare, message) => expect(() => countWith(declare)).toThrow(message));
});

test("the connected sets of a 5×5 board are counted along the frontier, as in OEIS A059525 with the empty one", () => {
  const encode = (_, model) => {
    const x = model.cellVariables("is shaded");
    model.connected("joined", x);
    return x.map((shaded) => ({ x: shaded, ".": model.not(shaded) }));
  };
  const { total, stats } = counted(blankBoard({ name: "area", encode, isTurnable: true }, 5, 5));
  expect([total, stats.route]).toEqual([2301878n, "frontier"]);
});

describe("a copy of Yin-Yang in a file", () => {
  const library = pathToFileURL(resolve("dist/lib/index.js"));
  const copy = file(
    "copy.mjs",
    `import { blankBoard } from "${library}";\nexport default { ...blankBoard("yinyang", 1, 1).kind };`,
  );
  const half = file("half.txt", readFileSync("examples/yinyang.txt", "utf8").replace(".", "b"));
  test.each([
    ["solve", "examples/yinyang.txt"],
    ["check", "examples/yinyang.txt", half, "--json"],
    ["hint", "examples/yinyang.txt", "--json"],
    ["hint", "examples/yinyang.txt", half],
    ["count", "--size", "3x4", "--up-to-symmetry"],
    ["generate", "--size", "5x5", "--seed", "3", "--json"],
    ["read", "examples/yinyang.txt", "--to", "svg"],
    ["read", "examples/yinyang.txt", "--to", "url"],
    ["solve", "yinyang/3/2/j6", "--plain"],
  ])("gives the same for %s %s %s", (...args) => {
    const [own, builtIn] = [copy, "yinyang"].map((kind) => {
      const { stdout, status } = boolbasis([...args, "--kind", kind]);
      return [stdout.replace(/\d+ ms/, ""), status];
    });
    expect(own).toEqual(builtIn);
    expect(own[0]).not.toBe("");
  });
});

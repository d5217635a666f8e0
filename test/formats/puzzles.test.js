import fc from "fast-check";
import pzpr from "pzpr";
import { describe, expect, test } from "vitest";
import { check, drawSvg, drawText, generate, read, readPuzzle, solve, writePuzzle } from "#lib/index.js";
import { arbitraryPuzzle, example, KIND_NAMES } from "../helpers/boards.js";

const essence = ({ kind, grid, clues, distinct = true, signs = [] }) => ({
  kind: kind.name,
  size: [grid.rows, grid.columns],
  clues,
  distinct,
  signs,
});
const CLEAN = "0..1\n.1..\n....\n1.0.";
const rows = CLEAN.split("\n");
const joined = (separator, blank = ".") =>
  rows.map((row) => [...row].map((cell) => (cell === "." ? blank : cell)).join(separator)).join("\n");
const utf16 = (text) => Buffer.from(text, "utf16le");

describe("typed grids", () => {
  test.each([
    ["binary", ".01"],
    ["yinyang", ".bw"],
    ["masyu", ".bw"],
    ["tatamibari", ".+-|"],
  ])("a packed %s grid reads the same with a comment, which takes it through all the guessing", (kind, symbols) => {
    const arbitraryRow = (length) =>
      fc.string({ unit: fc.constantFrom(...symbols), minLength: length, maxLength: length });
    const outcome = (text) => {
      const notes = [];
      try {
        return [readPuzzle(text, { kind, onNote: (note) => notes.push(note) }), notes];
      } catch (error) {
        return error.message;
      }
    };
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 5 }).chain((width) =>
          fc.array(fc.oneof({ arbitrary: arbitraryRow(width), weight: 30 }, fc.constantFrom("", ".")), {
            minLength: 1,
            maxLength: 12,
          }),
        ),
        (lines) => {
          expect(outcome(lines.join("\n"))).toEqual(outcome(`${lines.join("\n")}\n# end`));
        },
      ),
      { numRuns: 500 },
    );
  });

  test.each([
    ...[..."_-*92x "].map((blank) => joined("", blank)),
    ...[" ", "\t", ",", ";", ", ", "  "].map((separator) => joined(separator)),
    ...["\t", ",", ";"].map((separator) => joined(separator, "")),
    ...["xo", "XO", "21"].map(([one, zero]) => CLEAN.replace(/[01]/g, (digit) => (digit === "1" ? one : zero))),
    rows.join(""),
    `4\n${rows.join("")}`,
    `4 4\n${joined(" ", "-")}`,
    `4x4\n${CLEAN}`,
    `Puzzle of the week\n\n4\n# easy\n${CLEAN} // last row\n\n`,
    rows.map((row) => `\t  ${row}  `).join("\r\n"),
    rows.join("\n\n"),
    `${joined(",", "").replaceAll("\n", ",\n")},`,
    joined(",", "NaN").replace(/[01]/g, "$&.0"),
    `Title,,,\n${joined(",", "")}`,
    `\`\`\`text\n${CLEAN}\n\`\`\``,
    `// a matrix\n${JSON.stringify(rows)}`,
    `${joined(",").replaceAll("\n", ",\n")},\n,,,,\n`,
    joined(",").replace(/[01.]/g, '"$&"'),
    CLEAN.replace("...", "…"),
    "[[0,null,null,1],[null,1,null,null],[null,null,null,null],[1,null,0,null]]",
    "grid = [\n [0, None, None, 1], # first\n [None, 1, None, None],\n (None, None, None, None),\n [1., NaN, 0., nan],\n]",
    `board = np.array([${rows.map((row) => `'${row}'`)}])`,
    "4\n5\n0 0 0\n0 3 1\n1 1 1\n3 0 1\n3 2 0",
    "4x4\n(1,1,0)\n(1,4,1)\n(2,2,1)\n(4,1,1)\n(4,3,0)",
    "0b1a1f1a0a",
    JSON.stringify(rows, null, 1).replaceAll(" ", "\u00A0"),
    "4 4\n0b1a1f1a0a",
    joined("", "_").replaceAll("0", "o").replaceAll("1", "*"),
    joined(" ", "z").replaceAll("1", "2").replaceAll("0", "1").replaceAll("z", "0"),
    JSON.stringify(rows, null, 2),
    JSON.stringify({ id: 1, kind: "binary", puzzle: CLEAN }),
    Buffer.from(`\uFEFF${CLEAN}`),
    utf16(`\uFEFF${CLEAN.replaceAll("\n", "\r\n")}`),
    utf16(CLEAN),
    utf16(`\uFEFF${CLEAN}`).swap16(),
    Buffer.from(`Rätsel für Montag\n${CLEAN}`, "latin1"),
  ])("variant %# reads as the clean grid", async (input) => {
    expect(essence(await read(input))).toEqual(essence(readPuzzle(CLEAN)));
  });

  test.each([
    ["2 3\n0 * 1 \n* 0 * ", "yinyang", "b.w\n.b."],
    ["1\n.", undefined, "1\n."],
    ["X.o\n.X.", "yinyang", "b.w\n.b."],
    ["●.○\n.●.", "yinyang", "b.w\n.b."],
    ["B*W\n*B*", "yinyang", "b.w\n.b."],
    ["1.0\n.1.", "masyu", "b.w\n.b."],
    ["2 3\n2 - 1\n- 2 -", "masyu", "b.w\n.b."],
    ["2 3\ns - v\n- - -", undefined, "+.|\n..."],
    ["+ * |\n* - *", undefined, "+.|\n.-."],
    ["-.\n.-", undefined, "-.\n.-"],
    ["2 4\n0w - x @\n- 12e - -", undefined, "0w . ? ?\n. 12e . ."],
    ["1^ 2V <3 4→\n1u 2D 3l 4r", undefined, "1n 2s 3w 4e\n1n 2s 3w 4e"],
    ["1e..\n..0n", undefined, "1e . .\n. . 0n"],
    ["mashu/4/3/l002", undefined, "bw..\n....\n...b"],
    ["http://pzv.jp/p.html?type=editor&yinyang_edit/3/2/j6/", undefined, "b.w\n.b."],
    ["https://puzz.link/p?tatamibari/3/2/3g1", undefined, "+.|\n..."],
    ["https://puzz.link/p?yajilin/b/5/1/911-1100+0.a", undefined, "17e 256n ? ? ."],
    [" +.\n-.", undefined, "@+.\n-.@"],
    ["b?.\n..w", undefined, "b?.\n..w"],
    ["o.●\n...", "masyu", "w.b\n..."],
    ["1e 0 0\n0 0 0n", undefined, "1e . .\n. . 0n"],
    ["1e x x\nx x 0n", undefined, "1e . .\n. . 0n"],
    ["mashu/f/2/2/00", undefined, "# rule: the loop visits every cell\n..\n.."],
    ["https://puzz.link/p?pzprv3/yajirin/1/2/4,1_./._%23/0", undefined, "1e ."],
    ["https://example.org/js/pearl.html#5x5%3ABaWv", undefined, `b.w..${"\n.....".repeat(4)}`],
    ["6x6:aCzh", undefined, `0..1..${"\n......".repeat(5)}`],
    ["5x5:BaWv", undefined, `b.w..${"\n.....".repeat(4)}`],
  ])("%j is read", async (text, kind, expected) => {
    expect(writePuzzle(await read(text, { kind }))).toBe(expected);
  });

  test.each(["S=0\n--x\n0|0", "0=.\n  x\n. .", "0 = .\n    x\n.   .", "0,=,.\n,,x\n.,,."])(
    "the signs of %j are read",
    async (text) => {
      const signs = [
        { from: 0, to: 1, equal: true },
        { from: 1, to: 3, equal: false },
      ];
      expect(essence(await read(text))).toMatchObject({ clues: ["0", ".", ".", "."], signs });
    },
  );

  test.each([
    ["0=b,1=w", "0.1\n.0."],
    ["#=b,o=w", "A title\n#.o\n.#."],
    ["O=b,o=w,x=.", "2 3\nOxo\nxOx"],
    ["B=b,W=w, =.", "B W\n B"],
    ["black=b,white=w,7=.", '[["black",7,"white"],[7,"black",7]]'],
  ])("--symbols %s settles %j", async (symbols, text) => {
    expect(writePuzzle(await read(text, { kind: "masyu", symbols }))).toBe("b.w\n.b.");
  });

  test.each([
    ["*..1\n0...", "binary", "* are all read as empty cells"],
    ["o**\n**o", "masyu", "* is read as an empty cell, not as a stone"],
    ["0 2\n2 1", "binary", "2 is read as an empty cell"],
    ["b  w\nw  b", "yinyang", "spaces are read as parting the cells"],
    ["yajilin/3/3/d02d", undefined, "has no arrow"],
  ])("the doubt in %j is named", (text, kind, doubt) => {
    const notes = [];
    readPuzzle(text, { kind, onNote: (note) => notes.push(note) });
    expect(notes.join()).toContain(doubt);
  });

  test("digits with no solution name the reading that has one", () => {
    const digits = writePuzzle(example("masyu")).replaceAll("b", "0").replaceAll("w", "1");
    expect(solve(readPuzzle(digits, { kind: "masyu" })).hint).toContain("--symbols 0=b,1=w there is exactly one");
  });

  test("a convention that had to be applied is stated", () => {
    const notes = [];
    readPuzzle("0 1\n* *", { kind: "yinyang", onNote: (note) => notes.push(note) });
    expect(notes).toEqual(["1 is read as white, and 0 as black. To read them otherwise, pass --symbols"]);
  });

  test.each([
    ["0..1\n.1.\n....", "p:2: this row has 3 cells, but the rows above have 4"],
    ["0..\n.1..\n....", "p:1: this row has 3 cells, but the rows below have 4"],
    ["0..1\n.1z.", 'p:2: unexpected symbol "z" in column 3'],
    ["0..1\n.12.", 'p:2: unexpected symbol "2" in column 3'],
    ["0?.1\n.1..", 'p:1: unexpected symbol "?" in column 2'],
    [",oops,,1\n0,1,,\n,,,1", 'p:1: unexpected symbol "oops"'],
    ["0 oops . 1\n0 1 . .\n. . . 1", "p:1: "],
    ["bwz.\n.b..", 'p:1: unexpected symbol "z"'],
    ["6 6\n0..1\n.1..", "p:1: the header says 6×6, but the grid below is 2×4"],
    [`${CLEAN}\n\n${CLEAN}`, "p:6: a second grid starts here"],
    [" \n# nothing\n", "p:1: this input is empty"],
    ["b.w\n...", "with --kind"],
    ["...\n...", "with --kind"],
    ["+ . |\n- .\n. . .", "this row has"],
    ["0 1 0\n1 0\n0 1 0", "this row has"],
    ["2 . .\n. 1e .", "a count with its arrow"],
    ["https://example.org/penpa-edit/#m=solve&p=abc", "Penpa+"],
    ["4\n2\n0 0 1", "p:2: this line promises 2 clues"],
    ["4\n0 0 1\n7 0 1", "p:3: row 7, column 0 is not on"],
    ["4\na1m", "as run lengths this line has 15 cells"],
    ["pzprv3\nmashu\n2\n2\n. 7\n. .", 'p:5: unexpected "7"'],
    ["pzprv3\nmashu\n3\n2\n. 1\n. .", "cut short"],
    ["https://example.org/js/mines.html#9x9:abc", "expected Unruly, Pearl"],
    ["[[0, [1]], [1, 0]]", "holds a list"],
    [`${"0".repeat(300)}\n`.repeat(2), "at most 200 cells"],
    ["yajilin/f/3/3/i", 'the flag "f" is not known for yajilin'],
    ["https://puzz.link/p?nurikabe/3/3/0", 'unknown puzzle type "nurikabe"'],
    ["mashu/99999/99999/0", "at most 200 cells"],
    ["mashu/2/2/qqq", "clues beyond"],
    ["8x8#12345", "random seed"],
    ["8x8:aC", "cut short"],
  ])("%j is refused", async (text, message) => {
    await expect(read(text, { source: "p" })).rejects.toMatchObject({
      name: "InputError",
      message: expect.stringContaining(message),
    });
  });
});

describe("round trips", () => {
  test.each([
    ...KIND_NAMES.flatMap((kind) => [
      [kind, "text"],
      [kind, "url"],
    ]),
    ["masyu", "tatham"],
  ])("%s as %s", (kind, format) => {
    fc.assert(
      fc.property(arbitraryPuzzle(kind, 300, 30), (puzzle) => {
        const options = format === "text" ? { kind, distinct: puzzle.distinct } : { kind };
        expect(essence(readPuzzle(writePuzzle(puzzle, format), options))).toEqual(essence(puzzle));
      }),
    );
  });

  test("signs", () => {
    fc.assert(
      fc.property(arbitraryPuzzle("binary", 36), fc.infiniteStream(fc.nat(3)), (plain, dice) => {
        const pairs = plain.grid.cells.flatMap((from) =>
          plain.grid
            .neighbours(from)
            .filter((to) => to > from)
            .map((to) => ({ from, to, roll: dice.next().value })),
        );
        const signs = pairs
          .filter(({ roll }) => roll < 2)
          .map(({ from, to, roll }) => ({ from, to, equal: roll === 0 }));
        const back = readPuzzle(writePuzzle({ ...plain, signs }), { kind: "binary" });
        const sorted = (list = []) => list.toSorted((a, b) => a.from - b.from || a.to - b.to);
        expect([back.clues, sorted(back.signs)]).toEqual([plain.clues, sorted(signs)]);
      }),
    );
  });
});

describe("pzpr, as an independent judge", () => {
  const KINDS = KIND_NAMES.slice(1);
  const open = (url) => new pzpr.Puzzle().open(url);

  test.each(KINDS)("writes back the %s URLs that we write", (kind) => {
    fc.assert(
      fc.property(arbitraryPuzzle(kind, 100, 12), (puzzle) => {
        expect(readPuzzle(open(writePuzzle(puzzle, "url")).getURL()).clues).toEqual(puzzle.clues);
      }),
      { numRuns: 30 },
    );
  });

  function judge(puzzle, solution, game = open(writePuzzle(puzzle, "url"))) {
    const tokens = solution.flatMap((row) => row.split(" "));
    const { columns, rows: height } = puzzle.grid;
    for (const [cell, token] of tokens.entries()) {
      const [r, c] = [Math.floor(cell / columns), cell % columns];
      const [right, below] = [game.board.getb(2 * c + 2, 2 * r + 1), game.board.getb(2 * c + 1, 2 * r + 2)];
      if (puzzle.kind.name === "yinyang") game.board.cell[cell].setAnum(token === "w" ? 1 : 2);
      else if (puzzle.kind.name === "tatamibari") {
        if (c + 1 < columns && tokens[cell + 1] !== token) right.setQans(1);
        if (r + 1 < height && tokens[cell + columns] !== token) below.setQans(1);
      } else {
        if (token === "x") game.board.cell[cell].setQans(1);
        if (token.includes("e")) right.setLineVal(1);
        if (token.includes("s")) below.setLineVal(1);
      }
    }
    return game.check(true).complete;
  }

  test.each(KINDS)("saves %s games that we read, with the player's state", (kind) => {
    const puzzle = example(kind);
    const game = open(writePuzzle(puzzle, "url"));
    expect(check(puzzle, game.getFileData())).toMatchObject([{ isOpen: true }]);
    judge(puzzle, solve(puzzle).solutions[0], game);
    expect(readPuzzle(game.getFileData()).clues).toEqual(puzzle.clues);
    expect(check(puzzle, game.getFileData())).toEqual([]);
  });

  test.each(KINDS)("accepts our %s solutions, and rejects another puzzle's", (kind) => {
    const [first, second] = [1, 2].map((seed) => generate(kind, { rows: 5, columns: 7, seed }));
    for (const puzzle of [first.puzzle, second.puzzle, example(kind)])
      expect(judge(puzzle, solve(puzzle).solutions[0])).toBe(true);
    expect(judge(first.puzzle, second.solution)).toBe(false);
  });
});

test.each([
  [
    "Unruly",
    "6x6u",
    "aCzh",
    ["P1,1,0", "P0,2,4", "P0,5,5", "P-,5,5", "P1,4,4"],
    [
      { cells: [1], value: 1 },
      { cells: [26], value: 0 },
    ],
  ],
  [
    "Pearl",
    "5x5",
    "BaWv",
    ["F1,0,0;F4,1,0", "M8,1,1;M2,1,2", "L9,3,3", "N1,3,3", "F1,0,0;F4,1,0"],
    [
      { cells: [0, 1], value: 1 },
      { cells: [6, 11], value: 0 },
      { cells: [18, 23], value: 1 },
    ],
  ],
])("a saved game of %s has its moves, less the one undone", (game, size, clues, moves, played) => {
  const fields = Object.entries({ SAVEFILE: "Simon", GAME: game, CPARAMS: size, DESC: clues, STATEPOS: "5" });
  const lines = [...fields, ...moves.map((move) => ["MOVE", move])].map(
    ([key, value]) => `${key.padEnd(8)}:${value.length}:${value}`,
  );
  expect(readPuzzle(lines.join("\n"))).toMatchObject({ clues: readPuzzle(`${size}:${clues}`).clues, played });
});

describe("answers and pictures", () => {
  test.each(KIND_NAMES)("a %s answer is read from rows, JSON and a spreadsheet", (kind) => {
    const puzzle = example(kind);
    const result = solve(puzzle);
    const [solution] = result.solutions;
    const header = `${puzzle.grid.rows} ${puzzle.grid.columns}\n`;
    for (const answer of [
      solution,
      JSON.stringify(result),
      solution.join("\r\n").replaceAll(" ", ",").toUpperCase(),
      header + solution.join("\n"),
    ]) {
      expect(check(puzzle, answer)).toEqual([]);
    }
    expect(() => check(puzzle, solution.slice(1))).toThrow(/the answer is \d+×\d+, but the puzzle is/);
  });

  test.each([
    ["mashu/4/3/l002", [" ●───○───────┐", " │           │", " │   ·   ·   │", " │           │", " └───────────●"]],
    ["+.|\n...", ["┌───────┬───┐", "│ +     │ | │", "│       │   │", "│       │   │", "└───────┴───┘"]],
    ["yinyang/3/2/j7", ["[●] ○ [○]", " ● [●][○]"]],
  ])("%j is drawn in the terminal", (text, lines) => {
    const puzzle = readPuzzle(text);
    expect(drawText(puzzle, solve(puzzle).solutions[0])).toBe(lines.join("\n"));
  });

  test("a title stays text in an SVG", () => {
    expect(drawSvg(readPuzzle(`Try </title><script>alert("&")</script>\n${CLEAN}`))).not.toMatch(/<script|"&"/);
  });
});

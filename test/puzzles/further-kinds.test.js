// Sudoku, Slitherlink, Akari, Nonogram, Star Battle and Hitori: their files, links, drawings, drafts and symmetries.
import pzpr from "pzpr";
import { describe, expect, test } from "vitest";
import {
  blankBoard,
  check,
  count,
  drawText,
  generate,
  hint,
  readPuzzle,
  solutions,
  solve,
  understand,
  writePuzzle,
} from "#lib/index.js";
import { upTo } from "../helpers/algebra.js";
import { boolbasis, file, jsonLines } from "../helpers/programs.js";

const NAMES = ["sudoku", "slitherlink", "akari", "nonogram", "starbattle", "hitori"];
const factsOf = ({ kind, grid, clues, regions, top, left }) => {
  const runs = [top, left].map((side) => side?.map((line) => line.filter(Boolean)));
  return [kind.name, grid.rows, grid.columns, clues, regions, runs];
};

describe.each(NAMES)("%s", (kind) => {
  const size = { sudoku: [6, 6], starbattle: [6, 6] }[kind] ?? [5, 7];
  const made = upTo(4).map((seed) => generate(kind, { rows: size[0], columns: size[1], seed }));

  test("is generated with one solution, and survives as text and as a link", async () => {
    for (const { puzzle } of made) {
      expect(count(puzzle)).toBe(1n);
      expect(factsOf(readPuzzle(writePuzzle(puzzle, "url")))).toEqual(factsOf(puzzle));
      expect(factsOf(readPuzzle((await understand(writePuzzle(puzzle), { kind })).text))).toEqual(factsOf(puzzle));
    }
  });

  test.skipIf(kind === "nonogram")("has the link that pzpr writes", () => {
    for (const { puzzle } of made) {
      const url = writePuzzle(puzzle, "url");
      const theirs = new pzpr.Puzzle().open(url).getURL();
      expect(theirs.split("/").slice(-3)).toEqual(url.split("/").slice(-3));
    }
  });

  test("is drawn with its clues, and the drawing is accepted as an answer", () => {
    for (const { puzzle, solution } of made) {
      const drawing = drawText(puzzle, solution);
      const numbers = [...puzzle.clues, ...(puzzle.left?.flat() ?? [])].filter((clue) => /\d/.test(clue));
      for (const number of numbers) expect(drawing).toContain(number);
      expect(check(puzzle, drawing)).toEqual([]);
    }
  });
});

const SUDOKU = "2....5..9......7..9.7.3.45......78....6....1..8..19.....39..2.......8.7.5.21...4.";
const inRows = (text) => text.match(/.{9}/g).join("\n");

test.each([
  ["one to a line", `${SUDOKU}\n`.repeat(9), 9],
  ["below titles", `Grid 01\n${inRows(SUDOKU)}\nGrid 02\n${inRows(SUDOKU.replaceAll(".", "0"))}\n`, 2],
  ["as CSV", `quizzes,solutions\n${`${SUDOKU.replaceAll(".", "0")},${"1".repeat(81)}\n`.repeat(2)}`, 2],
  ["with empty lines between", `${inRows(SUDOKU)}\n\n${inRows(SUDOKU)}\n`, 2],
])("Sudokus %s are a batch", (_, text, length) => {
  const { stdout } = boolbasis(["solve", file("batch.txt", text), "--kind", "sudoku", "--json"]);
  expect(jsonLines(stdout).map(({ status }) => status)).toEqual(Array(length).fill("unique"));
});

test("the open cells of a half-played Sudoku are no mistakes", () => {
  const puzzle = readPuzzle(SUDOKU, { kind: "sudoku" });
  for (const blank of ".0-_?")
    expect(hint(puzzle, inRows(SUDOKU.replaceAll(".", blank)))).toMatchObject({ mistakes: [], isSolvable: true });
});

test.each([
  ["a.non", 'title "L"\nwidth 3\nheight 2\n\nrows\n1\n3\n\ncolumns\n2\n1\n1\n'],
  ["a.nin", "3 2\n1\n3\n2\n1\n1\n"],
  ["a.mk", "2 3\n1\n3\n#\n2\n1\n1\n"],
  ["a.cwd", "2\n3\n1\n3\n\n2\n1\n1\n"],
  ["an ID", "3x2:2/1/1/1/3"],
])("a nonogram is read from %s", (source, text) => {
  const puzzle = readPuzzle(text, { source });
  expect(solve(puzzle).solutions).toEqual([["x . .", "x x x"]]);
  expect(check(puzzle, "#..\n###")).toEqual([]);
});

test.each([
  ["sudoku", "2x3:2_1a3h1a3b2_4b1a6h5a4_1"],
  ["hitori", "5x5:3532324131425414353251251"],
  ["akari", "7x7:a0i1aBa3h0h0aBaBi0a"],
  ["slitherlink", "10x10t0:b3d0b2c2123a2c3122b212b1a3b1b222a21a3c20g321a211a21b3a21a2a111a231a2a2b3d2"],
])("a %s from Tatham's generator has one solution", (kind, id) => {
  const puzzle = readPuzzle(id);
  expect([puzzle.kind.name, solve(puzzle).status]).toEqual([kind, "unique"]);
});

test.each([
  ["3x3x:a4a8d7e", "sudoku", /Solo/],
  ["7x7t1:a3b", "slitherlink", /Loopy/],
  ["width 2\nheight 2\nrows\n1\ncolumns\n1\n1", "nonogram", /clues for 1 rows/],
  ["starbattle/4/4/1/00", undefined, /cut short/],
  ["123\n321", "sudoku", /square/],
])("%j is refused", (text, kind, message) => expect(() => solve(readPuzzle(text, { kind }))).toThrow(message));

test("Queens is read from a square of letters, and its answer in stars", () => {
  const puzzle = readPuzzle("AADDD\nAABDD\nBBBED\nBCCED\nBCEED", { kind: "starbattle" });
  expect(check(puzzle, "★....\n..★..\n....★\n.★...\n...★.")).toEqual([]);
});

describe("a count up to symmetry", () => {
  test("leaves out the reflection that would turn the boxes", () => {
    const notes = [];
    const puzzle = readPuzzle("1.....\n.2....\n..3...\n...4..\n....5.\n.....6", { kind: "sudoku" });
    expect(count(puzzle, { upToSymmetry: true, onNote: (note) => notes.push(note) })).toBe(400n);
    expect(notes.join()).toContain("would change the rules");
  });

  test.each([
    ["sudoku", 4],
    ["slitherlink", 3],
    ["akari", 4],
    ["hitori", 3],
  ])("of a blank %s is the number of orbits", (kind, side) => {
    const puzzle = blankBoard(kind, side, side);
    const turned = (rows) => rows.map((_, r) => rows.map((row) => row[r]).reverse());
    const orbitOf = (rows) => {
      const images = [rows, rows.toReversed()];
      for (let i = 0; i < 6; i++) images.push(turned(images[i]));
      return images.map(String).sort()[0];
    };
    const orbits = new Set([...solutions(puzzle)].map((rows) => orbitOf(rows.map((row) => row.split(" ")))));
    expect(count(puzzle, { upToSymmetry: true })).toBe(BigInt(orbits.size));
  });
});

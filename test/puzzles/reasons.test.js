import { describe, expect, test } from "vitest";
import { check, explain, generate, hint, readPuzzle, solve } from "#lib/index.js";
import { upTo } from "../helpers/algebra.js";
import { example, KIND_NAMES, toRows } from "../helpers/boards.js";
import { replayer } from "../helpers/replay.js";

const boardsOf = (kind) => [
  example(kind),
  ...upTo(5).map((seed) => generate(kind, { rows: 6, columns: 6, seed }).puzzle),
];

/** Each hint to the end, with the marks before it. */
function* hintsOf(puzzle) {
  for (let played = [], next = hint(puzzle, played); next.marks.length > 0; next = hint(puzzle, played)) {
    yield { ...next, played };
    played = [...played, ...next.marks];
  }
}

function passagesOf(puzzle, options) {
  const passages = [];
  explain(puzzle, (passage) => passages.push(passage), options);
  return passages;
}

/** Whether the sum of multiplier times polynomial is the supposed literal, at 64 points. */
function multipliesOut({ grid, kind }, [{ marks }, ...lines]) {
  const [{ cells, value }] = marks;
  const letter = cells.length > 1 ? "vh"[Number(cells[1] - cells[0] === 1)] : kind.name === "yajilin" ? "s" : "x";
  const supposed = `${letter}${grid.row(cells[0]) + 1}_${grid.column(cells[0]) + 1} + ${1 - value}`;
  const sum = lines.map(({ algebra }) => `(${algebra.multiplier})*(${algebra.polynomial})`).join(" + ");
  const text = `${sum} + ${supposed}`.replaceAll("*", "&").replaceAll("+", "^");
  const names = [...new Set(text.match(/[a-z]\w+/g))];
  const at = new Function(...names, `return ${text}`);
  return upTo(64).every(
    (point) => at(...names.map((_, i) => (Math.imul(point + 1, 2654435761) >>> (i % 32)) & 1)) === 0,
  );
}

const PATTERNS = {
  binary: [/pair/, /sandwich/, /already has its/, /would need more than/, /a copy of/],
  yinyang: [/2×2 block/, /checkerboard/, /border/, /cut off/],
  masyu: [/^Suppose/, /white circle/, /black circle/, /too early/, /number of times/],
  yajilin: [/^Suppose/, /touch/, /no other room/, /too early/, /number of times/],
  tatamibari: [/wall/, /joined/, /can cover/],
};

describe.each(KIND_NAMES)("the reasons in %s", (kind) => {
  const boards = boardsOf(kind);

  test("follow line by line, need every line, and multiply out", () => {
    const texts = [];
    for (const puzzle of boards) {
      const [shows, plainlyShows] = [replayer(puzzle, true), replayer(puzzle, false)];
      for (const { reason, marks, played } of hintsOf(puzzle)) {
        // The replayer takes one rule at a time. covering.test.js checks the lines that use several.
        if (reason[0].role === "algebra" || reason[0].text.includes("still missing")) continue;
        const text = reason.map((line) => line.text).join("\n");
        texts.push(...reason.map((line) => line.text));
        expect(shows(played, reason, marks), text).toBe(true);
        for (const i of reason.keys()) expect(plainlyShows(played, reason.toSpliced(i, 1), marks), text).toBe(false);
        if (reason.length > 1) expect(multipliesOut(puzzle, reason), text).toBe(true);
      }
    }
    for (const pattern of PATTERNS[kind]) expect(texts.join("\n")).toMatch(new RegExp(pattern, "m"));
    expect(texts.filter((text) => text.length > 200 || /\d_\d|undefined|NaN|pearl/.test(text))).toEqual([]);
  });

  test("against a wrong mark start from it, and end in a broken rule", () => {
    const [puzzle] = boards;
    const shows = replayer(puzzle, true);
    for (const { marks, played } of hintsOf(puzzle)) {
      const wrong = { ...marks[0], value: 1 - marks[0].value };
      const { reason, mistakes } = hint(puzzle, [...played, wrong]);
      expect(mistakes).toEqual(wrong.cells);
      expect([reason[0].marks, reason.at(-1).role]).toEqual([[wrong], "contradiction"]);
      expect(shows(played, reason, [marks[0]])).toBe(true);
    }
  });

  test("lead a program that keeps only rows of tokens to the solution", () => {
    for (const puzzle of boards.slice(0, 3)) {
      const solution = solve(puzzle).solutions[0].flatMap((row) => row.split(" "));
      const tokens = solution.map(() => "?");
      const rows = () => toRows(puzzle.grid.columns, tokens);
      for (let turn = 0; turn < tokens.length && tokens.includes("?"); turn++) {
        const { cells } = hint(puzzle, rows());
        if (cells.length === 0) break;
        for (const cell of cells) tokens[cell] = solution[cell];
      }
      expect(check(puzzle, rows())).toEqual([]);
    }
  });

  test.each(["easy", "normal", "hard"])("set the grade of a puzzle that is generated as %s", (difficulty) => {
    const { puzzle } = generate(kind, { rows: 6, columns: 6, difficulty });
    const longest = Math.max(...[...hintsOf(puzzle)].map(({ reason }) => reason.length));
    const [least, most] = { easy: [1, 1], normal: [1, 3], hard: [3, 8] }[difficulty];
    expect(longest >= least && longest <= most).toBe(true);
    expect(passagesOf(puzzle, { hints: true }).at(-1).grade).toBe(difficulty);
  });
});

const ROW_ALONE = "001...\n.01.01\n.10...\n0110..\n1001..\n110010";

test("what one row gives comes before what needs two", () => {
  const { text, reason } = hint(readPuzzle(ROW_ALONE));
  expect(text).toBe("r1c6 is 1: otherwise row 1 would need more than three 0s to avoid three 1s together");
  expect(reason.map(({ cells }) => cells)).toEqual([upTo(6)]);
});

test("the solver's deductions cite only the rules that they need", () => {
  const { lines } = passagesOf(readPuzzle(ROW_ALONE)).find(({ title }) => title.endsWith(": r1c6"));
  expect(lines[0]).toEqual(["r1c6 is 1: no three alike in row 1; balance in row 1."]);
});

test("a step that is not allowed its degree is the engine's, with the fewest rules", () => {
  const { reason, splits } = hint(readPuzzle(ROW_ALONE), [], { maxDegree: 1 });
  expect(reason).toMatchObject([{ role: "algebra", text: expect.stringContaining("no short argument shows it") }]);
  expect([reason[0].rules.length > 1, splits > 0]).toEqual([true, true]);
});

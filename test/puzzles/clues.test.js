// The searches behind the tables of fewest and most clues, against trying every puzzle.
import { expect, test } from "vitest";
import { blankBoard, solve } from "#lib/index.js";
import { fewestRow, mostRectangles } from "../../bench/clues.js";
import { upTo } from "../helpers/algebra.js";

const clueCount = ({ clues }) => clues.filter((clue) => clue !== ".").length;

function everyPuzzle(kind, rows, columns, symbols) {
  const board = blankBoard(kind, rows, columns);
  const digit = (number, place) => Math.floor(number / symbols.length ** place) % symbols.length;
  return upTo(symbols.length ** board.grid.size).map((number) => ({
    ...board,
    clues: board.clues.map((_, cell) => symbols[digit(number, cell)]),
  }));
}

test.each([
  [2, 4],
  [3, 3],
])("the fewest clues of Yin-Yang %i×%i", (rows, columns) => {
  const byClues = everyPuzzle("yinyang", rows, columns, ".bw").sort((a, b) => clueCount(a) - clueCount(b));
  const first = byClues.find((puzzle) => solve(puzzle).status === "unique");
  expect(fewestRow("yinyang", `${rows}x${columns}`, 600).slice(3, 5)).toEqual([clueCount(first), "proved"]);
});

test("the most clues of Tatamibari 2×3", () => {
  const byClues = everyPuzzle("tatamibari", 2, 3, ".+-|").sort((a, b) => clueCount(b) - clueCount(a));
  const first = byClues.find((puzzle) => solve(puzzle).status !== "none");
  expect(clueCount(mostRectangles(2, 3))).toBe(clueCount(first));
});

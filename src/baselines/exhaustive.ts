/** The searches of Putra, Arzaki and Wulandari for Yin-Yang, and of Reinhard, Arzaki and Wulandari for Tatamibari. */

import { numberRegions } from "../puzzles/parts/rectangles.js";
import { EMPTY, HOLE, type Puzzle } from "../puzzles/puzzle.js";
import type { Baseline, Effort } from "./baseline.js";

/** Every way to give each cell one of its choices, in reading order, leaving out the boards that `allows` rejects. */
function* fillings(
  choices: readonly (readonly string[])[],
  { budget, counts }: Effort,
  allows = (_board: string[], _cell: number) => true,
): Generator<string[]> {
  const board = choices.map((options) => (options.length === 1 ? options[0] : EMPTY));
  const next = choices.map(() => 0);
  for (let cell = 0; cell >= 0; ) {
    budget.spend(cell === choices.length ? 100 * cell : 50);
    if (cell === choices.length) {
      yield [...board];
      cell--;
    } else if (next[cell] === choices[cell].length) {
      if (choices[cell].length > 1) board[cell] = EMPTY;
      next[cell--] = 0;
    } else {
      if (next[cell] > 0) counts.splits++;
      board[cell] = choices[cell][next[cell]++];
      if (allows(board, cell)) cell++;
    }
  }
}

const stoneChoices = ({ clues }: Puzzle): string[][] => clues.map((clue) => (clue === EMPTY ? ["b", "w"] : [clue]));

/** A cell can belong to a clue only if the box that the two span holds no other clue. */
function ownerChoices({ grid, clues }: Puzzle, { budget }: Effort): string[][] {
  const hints = grid.cells.filter((cell) => clues[cell] !== EMPTY && clues[cell] !== HOLE);
  const isBetween = (value: number, a: number, b: number): boolean => (value - a) * (value - b) <= 0;
  const isInBox = (inner: number, a: number, b: number): boolean =>
    isBetween(grid.row(inner), grid.row(a), grid.row(b)) &&
    isBetween(grid.column(inner), grid.column(a), grid.column(b));
  return grid.cells.map((cell) =>
    clues[cell] === HOLE
      ? [HOLE]
      : hints
          .filter((hint) => {
            budget.spend(hints.length);
            return hints.every((other) => other === hint || !isInBox(other, cell, hint));
          })
          .map(String),
  );
}

export const exhaustive: Baseline = {
  kinds: ["yinyang", "tatamibari"],
  *candidates(puzzle, effort) {
    if (puzzle.kind.name === "yinyang") yield* fillings(stoneChoices(puzzle), effort);
    else for (const owners of fillings(ownerChoices(puzzle, effort), effort)) yield numberRegions(owners, puzzle.clues);
  },
};

/** Prune and search: a board is dropped as soon as a 2×2 block has one colour or is a checkerboard. */
export const prune: Baseline = {
  kinds: ["yinyang"],
  candidates(puzzle, effort) {
    const squaresAt: number[][][] = puzzle.clues.map(() => []);
    for (const square of puzzle.grid.squares()) for (const cell of square) squaresAt[cell].push(square);
    const isForbidden = (board: string[], [a, b, c, d]: number[]): boolean =>
      board[a] === board[d] && board[b] === board[c] && board[a] !== EMPTY && board[b] !== EMPTY;
    return fillings(
      stoneChoices(puzzle),
      effort,
      (board, cell) => !squaresAt[cell].some((square) => isForbidden(board, square)),
    );
  },
};

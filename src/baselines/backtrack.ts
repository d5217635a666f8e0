/** Algorithms 1 and 2 of Utomo and Makarim: propagate the three rules of the binary puzzle, then guess a cell. */
import { EMPTY, type Puzzle } from "../puzzles/puzzle.js";
import { windows } from "../support/lists.js";
import { Random } from "../support/random.js";
import type { Baseline, Effort } from "./baseline.js";

const other = (value: string): string => (value === "0" ? "1" : "0");

export const backtrack: Baseline = {
  kinds: ["binary"],
  *candidates(puzzle, effort) {
    // The paper picks its cell at random. A fixed seed keeps runs repeatable.
    const random = new Random(1);
    const pending = [[...puzzle.clues]];
    for (let board = pending.pop(); board; board = pending.pop()) {
      if (!propagate(puzzle, board, effort)) continue;
      const empty = puzzle.grid.cells.filter((cell) => board[cell] === EMPTY);
      if (empty.length === 0) {
        yield board;
        continue;
      }
      const cell = random.pick(empty);
      effort.counts.splits++;
      pending.push(board.with(cell, "1"), board.with(cell, "0"));
    }
  },
};

/** Fills what the rules force, until nothing changes. Returns false on a contradiction. */
function propagate({ grid, distinct, signs = [] }: Puzzle, board: string[], { budget }: Effort): boolean {
  const groups = [grid.rowLines(), grid.columnLines()].map((lines) => lines.map(({ cells }) => cells));
  let changed = true;
  let isConsistent = true;
  const put = (cell: number, value: string): void => {
    if (board[cell] === EMPTY) {
      board[cell] = value;
      changed = true;
    } else if (board[cell] !== value) isConsistent = false;
  };
  const atMost = (cells: readonly number[], most: number): void => {
    for (const value of ["0", "1"]) {
      const count = cells.filter((cell) => board[cell] === value).length;
      if (count > most) isConsistent = false;
      if (count === most) for (const cell of cells) if (board[cell] === EMPTY) put(cell, other(value));
    }
  };
  /** A line that matches a full one but for two cells must have those two the other way round. */
  const differFrom = (full: readonly number[], line: readonly number[]): void => {
    if (line.some((cell, i) => board[cell] !== EMPTY && board[cell] !== board[full[i]])) return;
    const open = [...line.keys()].filter((i) => board[line[i]] === EMPTY);
    if (open.length === 0) isConsistent = false;
    if (open.length === 2 && line.length % 2 === 0) for (const i of open) put(line[i], other(board[full[i]]));
  };

  while (changed && isConsistent) {
    changed = false;
    budget.spend(100 * grid.size);
    for (const lines of groups) {
      for (const line of lines) {
        for (const three of windows(line, 3)) atMost(three, 2);
        atMost(line, Math.ceil(line.length / 2));
      }
      for (const full of distinct === false
        ? []
        : lines.filter((line) => line.every((cell) => board[cell] !== EMPTY))) {
        for (const line of lines) if (line !== full) differFrom(full, line);
      }
    }
    for (const { from, to, equal } of signs) {
      if (board[from] !== EMPTY) put(to, equal ? board[from] : other(board[from]));
      if (board[to] !== EMPTY) put(from, equal ? board[to] : other(board[to]));
    }
  }
  return isConsistent;
}

/** Yin-Yang: each colour is one region, and no 2×2 block has one colour. */

import { not } from "../../../anf/literal.js";
import { CLUE, type Family } from "../../../solve/problem.js";
import type { Grid } from "../../grid.js";
import { type CellTokens, forEveryBoard, type Model } from "../../model.js";
import { changedClues } from "../../parts/stones.js";
import { EMPTY, isOpen, type Puzzle, UNDECIDED, type Violation } from "../../puzzle.js";

export const NO_BLOCK: Family = { name: "no 2×2 of one colour" };
export const NO_CHECKERBOARD: Family = { name: "no 2×2 checkerboard" };

const isMixed = (a: number, b: number, c: number, d: number): boolean => (a + b + c + d) % 4 !== 0;
// Whichever diagonal of a checkerboard is joined up walls in the other, so this follows from the two regions.
const isNoCheckerboard = (a: number, b: number, c: number, d: number): boolean => a !== d || b !== c || a === b;

const COLOURS: Record<string, string> = { b: "black", w: "white" };

function blocksOfOneColour({ size, columns }: Grid, answer: readonly string[]): number[][] {
  const blocks: number[][] = [];
  for (let cell = 0, below = columns; below < size; cell++, below++) {
    const token = answer[cell];
    if (answer[cell + 1] !== token || answer[below] !== token || (cell + 1) % columns === 0) continue;
    if (answer[below + 1] === token && !isOpen(token)) blocks.push([cell, cell + 1, below, below + 1]);
  }
  return blocks;
}

export function encode({ grid, clues }: Puzzle, model: Model): CellTokens[] {
  const x = model.cellVariables("is black");
  for (let cell = 0; cell < grid.size; cell++) {
    if (clues[cell] !== EMPTY) model.linear(CLUE, grid.place(cell), [x[cell]], clues[cell] === "b" ? 1 : 0);
  }
  forEveryBoard(model, "yinyang", () => {
    for (const square of grid.squares()) {
      const stones = square.map((cell) => x[cell]);
      const place = grid.place(square[0]);
      model.rule(NO_BLOCK, place, stones, isMixed);
      model.rule(NO_CHECKERBOARD, place, stones, isNoCheckerboard);
    }
  });
  for (const stones of [x, x.map(not)]) model.connected("each colour is one region", stones);
  model.isSelfComplementary = clues.every((clue) => clue === EMPTY);
  return x.map((black) => ({ w: not(black), b: black }));
}

export function* check(puzzle: Puzzle, answer: readonly string[]): Generator<Violation> {
  const { grid } = puzzle;
  yield* changedClues(puzzle, answer);
  for (const cells of blocksOfOneColour(grid, answer)) {
    yield { message: `the 2×2 block at ${grid.name(cells[0])} is all ${COLOURS[answer[cells[0]]]}`, cells };
  }
  for (const [token, colour] of Object.entries(COLOURS)) {
    const passable = grid.cells.filter((cell) => answer[cell] === token || answer[cell] === UNDECIDED);
    const areas = grid.components(passable);
    if (areas.length < 2) continue;
    const [first, ...others] = areas
      .map((area) => area.filter((cell) => answer[cell] === token))
      .filter((stones) => stones.length > 0);
    for (const cells of others) {
      const message = `the ${colour} region at ${grid.name(cells[0])} is not connected to that at ${grid.name(first[0])}`;
      yield { message, cells };
    }
  }
}

/** Yin-Yang: each colour is one region, and no 2×2 block has one colour. */

import { changedClues } from "../board/stones.js";
import { regionCuts } from "../connectivity/region-cuts.js";
import { EMPTY, isOpen, type PuzzleKind, UNDECIDED } from "../puzzle.js";

const isMixed = (a: number, b: number, c: number, d: number): boolean => (a + b + c + d) % 4 !== 0;
// Whichever diagonal of a checkerboard is joined up walls in the other, so this follows from the two regions.
const isNoCheckerboard = (a: number, b: number, c: number, d: number): boolean => a !== d || b !== c || a === b;

const COLOURS: Record<string, string> = { b: "black", w: "white" };

export const yinyang: PuzzleKind = {
  name: "yinyang",
  clueToken: /^[bw]$/,
  answerToken: /^[bw]$/,

  encode({ grid, clues }, model) {
    const x = model.cellVariables("is black");
    for (const cell of grid.cells) {
      if (clues[cell] !== EMPTY) model.linear("clue", `at ${grid.name(cell)}`, [x[cell]], clues[cell] === "b" ? 1 : 0);
    }
    for (const square of grid.squares()) {
      const stones = square.map((cell) => x[cell]);
      const place = `at ${grid.name(square[0])}`;
      model.rule("no 2×2 of one colour", place, stones, isMixed);
      model.rule("no 2×2 checkerboard", place, stones, isNoCheckerboard);
    }
    model.cutsOnDemand("each colour is one region", regionCuts(grid));
    model.isSelfComplementary = clues.every((clue) => clue === EMPTY);
    return (value) => x.map((literal) => ["w", "b", UNDECIDED][value(literal)]);
  },

  *check(puzzle, answer) {
    const { grid } = puzzle;
    yield* changedClues(puzzle, answer);
    for (const cells of grid.squares()) {
      if (cells.some((cell) => answer[cell] !== answer[cells[0]] || isOpen(answer[cell]))) continue;
      yield { message: `the 2×2 block at ${grid.name(cells[0])} is all ${COLOURS[answer[cells[0]]]}`, cells };
    }
    for (const [token, colour] of Object.entries(COLOURS)) {
      const passable = grid.cells.filter((cell) => answer[cell] === token || isOpen(answer[cell]));
      const [first, ...others] = grid
        .components(passable, () => true)
        .map((area) => area.filter((cell) => answer[cell] === token))
        .filter((stones) => stones.length > 0);
      for (const cells of others) {
        const message = `the ${colour} region at ${grid.name(cells[0])} is not connected to that at ${grid.name(first[0])}`;
        yield { message, cells };
      }
    }
  },
};

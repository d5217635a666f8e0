import { EMPTY, type Puzzle, UNDECIDED, type Violation } from "../puzzle.js";

/** For kinds whose clues are given cells of the answer. */
export function* changedClues({ grid, clues }: Puzzle, answer: readonly string[]): Generator<Violation> {
  for (let cell = 0; cell < clues.length; cell++) {
    const clue = clues[cell];
    if (clue === EMPTY || clue === answer[cell] || answer[cell] === UNDECIDED) continue;
    yield { message: `the clue at ${grid.name(cell)} is ${clue}, but the answer has ${answer[cell]}`, cells: [cell] };
  }
}

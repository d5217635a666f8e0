import type { PuzzleKind } from "../../puzzles/puzzle.js";
import { EMPTY, HOLE } from "../../puzzles/puzzle.js";
import { InputError } from "../../support/errors.js";

/** Writes the clues, and each run of empty cells as letters: `first` stands for one cell, and so on up to z. */
export function runLengths(clues: readonly string[], first: string, write: (clue: string) => string): string {
  const base = first.charCodeAt(0) - 1;
  const longest = "z".charCodeAt(0) - base;
  let text = "";
  let run = 0;
  for (const [cell, clue] of clues.entries()) {
    if (clue !== EMPTY) text += write(clue);
    else if (++run === longest || clues[cell + 1] !== EMPTY) {
      text += String.fromCharCode(base + run);
      run = 0;
    }
  }
  return text;
}

/** Links have no symbol for a hole, or for a circle of unknown colour. */
export function refuseUnwritable(kind: PuzzleKind, clues: readonly string[], format: string): void {
  if (clues.includes(HOLE)) throw new InputError(`${format} cannot hold a board with holes`);
  if (kind.name === "masyu" && clues.includes("?"))
    throw new InputError(`${format} cannot hold a circle of unknown colour`);
}

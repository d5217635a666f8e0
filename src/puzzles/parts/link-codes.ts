/** What the kinds' codes in links share. */

import { InputError, quote } from "../../support/errors.js";
import { range } from "../../support/lists.js";
import type { PuzzlinkCode } from "../codes.js";
import { EMPTY } from "../puzzle.js";

export const skipped = (count: number): string[] => new Array<string>(count).fill(EMPTY);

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

export function matchesOf(body: string, token: RegExp): RegExpExecArray[] {
  const tokens = [...body.matchAll(token)];
  const length = tokens.reduce((total, [text]) => total + text.length, 0);
  if (length === body.length) return tokens;
  throw new InputError(
    `unexpected ${quote(body.slice(length, length + 4))} at character ${length + 1} of the URL's body`,
  );
}

const STONES = [EMPTY, "w", "b"];

export const savedStone = (token: string): string | undefined =>
  /^[12]$/.test(token) ? STONES[Number(token)] : undefined;

/** puzz.link writes three cells as one digit in base 27. */
export const stoneCode: Omit<PuzzlinkCode, "types"> = {
  read: (body) => ({
    clues: matchesOf(body, /[0-9a-q]/gy).flatMap(([digit]) =>
      [9, 3, 1].map((place) => STONES[Math.floor(Number.parseInt(digit, 27) / place) % 3]),
    ),
  }),
  write: ({ clues }) =>
    range(Math.ceil(clues.length / 3))
      .map((at) =>
        [0, 1, 2].reduce((digit, i) => 3 * digit + STONES.indexOf(clues[3 * at + i] ?? EMPTY), 0).toString(27),
      )
      .join(""),
  readSaved: savedStone,
};

import { LIMITS } from "../../../support/limits.js";
import type { GameId, PuzzleData } from "../../codes.js";
import { twoColours } from "../../parts/alphabet.js";
import { skipped } from "../../parts/link-codes.js";
import { EMPTY, type PuzzleKind } from "../../puzzle.js";
import { check, encode, tooFewLines } from "./rules.js";
import { words } from "./words.js";

function readUnruly({ width, height, flags, description }: GameId): PuzzleData | undefined {
  const size = width * height;
  if (!/^u?(d[a-z])?n?$/.test(flags)) return undefined;
  if (!/^[a-z]*[a-y]$/i.test(description) || description.length > size + 1) return undefined;
  const clues = [...description].flatMap((letter) => {
    const run = skipped(Number.parseInt(letter, 36) - 10);
    return run.length === 25 ? run : [...run, letter < "a" ? "1" : "0"];
  });
  // The last letter places a clue just past the board.
  return clues.length === size + 1 ? { clues: clues.slice(0, -1), distinct: flags.startsWith("u") } : undefined;
}

function writeUnruly(clues: readonly string[]): string {
  let description = "";
  let run = 0;
  for (const clue of [...clues, "0"]) {
    if (clue === EMPTY && ++run < 25) continue;
    const letter = (10 + run).toString(36);
    description += clue === "1" ? letter.toUpperCase() : letter;
    run = 0;
  }
  return description;
}

export const binary: PuzzleKind = {
  name: "binary",
  clueToken: /^[01]$/,
  answerToken: /^[01]$/,
  encode,
  check,
  checksPartialAnswers: true,
  hasPlainMarks: true,
  isTurnable: true,
  title: "Binary",
  rules: [
    "Fill every cell with 0 or 1.",
    "No three cells in a row or a column, side by side, are alike.",
    "Each row and column has as many zeros as ones, or one apart if its length is odd.",
  ],
  symbols: {
    usual: "01",
    alphabets: (census, hasSigns) => twoColours(census, { isDigits: true, hasSuns: true, hasSigns }),
  },
  tatham: { game: "Unruly", minSide: 6, hasEvenSides: true, read: readUnruly, write: writeUnruly },
  hasBalancedLines: true,
  maxSide: LIMITS.binarySide,
  words,
  whyImpossible: tooFewLines,
};

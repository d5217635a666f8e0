import type { GameId, PuzzleData } from "../../codes.js";
import { DIRECTIONS, type Grid } from "../../grid.js";
import { twoColours } from "../../parts/alphabet.js";
import { runLengths, savedStone, skipped, stoneCode } from "../../parts/link-codes.js";
import { loopDrafter } from "../../parts/loop/draft.js";
import { LOOP_TOKENS, uses } from "../../parts/loop/edges.js";
import { EMPTY, type PuzzleKind } from "../../puzzle.js";
import { exactCover } from "./cover.js";
import { check, encode, isStraight, VISITS_ALL } from "./rules.js";
import { words } from "./words.js";

/** Every circle that a loop allows. */
export const circles = (grid: Grid, loop: string[]): string[] =>
  loop.map((token, cell) => {
    const next = DIRECTIONS.filter((d) => uses(token, d)).map((d) => loop[grid.step(cell, d)]);
    if (token === EMPTY || isStraight(token) === next.every(isStraight)) return EMPTY;
    return isStraight(token) ? "w" : "b";
  });

function readPearl({ width, height, flags, description }: GameId): PuzzleData | undefined {
  const size = width * height;
  if (!/^(d[a-z])?n?$/.test(flags)) return undefined;
  if (!/^[a-zBW]+$/.test(description) || description.length > size) return undefined;
  const clues = [...description].flatMap((letter) =>
    letter < "a" ? letter.toLowerCase() : skipped(Number.parseInt(letter, 36) - 9),
  );
  return clues.length === size ? { clues } : undefined;
}

export const masyu: PuzzleKind = {
  name: "masyu",
  clueToken: /^[bw?]$/,
  answerToken: new RegExp(`^(${LOOP_TOKENS}|\\.)$`),
  encode,
  check,
  checksPartialAnswers: true,
  hasPlainMarks: true,
  isTurnable: true,
  title: "Masyu",
  rules: [
    "Draw one loop through the cells' centres. It passes every circle and never meets itself.",
    "It goes straight through a white circle, and turns in at least one of the two cells beside it.",
    "It turns on a black circle, and goes straight through both cells beside it.",
  ],
  look: "stones",
  symbols: { usual: "wb", alphabets: (census) => twoColours(census, { hasGrey: true }) },
  puzzlink: {
    ...stoneCode,
    types: ["mashu", "masyu", "pearl"],
    readSaved: (token) => (token === "-" ? "?" : savedStone(token)),
  },
  tatham: {
    game: "Pearl",
    minSide: 5,
    read: readPearl,
    write: (clues) => runLengths(clues, "a", (clue) => clue.toUpperCase()),
  },
  variant: { name: "full", flag: "f", rule: VISITS_ALL },
  draft: loopDrafter(circles, 4),
  words,
  exactCover,
};

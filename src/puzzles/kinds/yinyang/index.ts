import { twoColours } from "../../parts/alphabet.js";
import { stoneCode } from "../../parts/link-codes.js";
import type { PuzzleKind } from "../../puzzle.js";
import { check, encode } from "./rules.js";
import { words } from "./words.js";

export const yinyang: PuzzleKind = {
  name: "yinyang",
  clueToken: /^[bw]$/,
  answerToken: /^[bw]$/,
  encode,
  check,
  checksPartialAnswers: true,
  hasPlainMarks: true,
  isTurnable: true,
  title: "Yin-Yang",
  rules: [
    "Put a black or a white stone in every cell.",
    "The stones of each colour form one group, joined side to side.",
    "No 2×2 square is all of one colour.",
  ],
  look: "stones",
  symbols: { usual: "wb", alphabets: (census) => twoColours(census, { isZeroBlack: true }) },
  puzzlink: { ...stoneCode, types: ["yinyang"] },
  words,
};

/** What the kinds' alphabets share: blanks, and the ways to write two colours. */

import type { Alphabet, Census } from "../codes.js";
import { EMPTY } from "../puzzle.js";

export const BLANKS = ["", ".", "_", "-", "*"];

const WHITE = ["w", "○", "◯", "⚪", "□", "⬜", "◦"];

const BLACK = ["b", "●", "⬤", "⚫", "■", "⬛", "•"];

const SUNS = ["☀", "☼", "☉", "🌞", "🔆"];
const MOONS = ["☾", "☽", "🌙", "🌛", "🌜", "🌚", "🌑"];

const CROSS = ["x", "×"];

export const tally = (census: Census, symbols: readonly string[]): number =>
  symbols.reduce((count, symbol) => count + (census.get(symbol) ?? 0), 0);

const present = (census: Census, symbols: readonly string[]): string[] =>
  symbols.filter((symbol) => census.has(symbol));

/**
 * The blanks among the symbols that are no clue. A stand-in is the blank only where no usual one is, since beside one
 * it is more likely a slip.
 */
export function blanksOf(
  census: Census,
  clues: readonly string[],
  standIns: readonly string[],
): { blanks: string[]; notes: string[] } {
  const unused = (symbols: readonly string[]): string[] =>
    present(census, symbols).filter((symbol) => !clues.includes(symbol));
  const usual = unused(BLANKS);
  const written = usual.filter((symbol) => symbol !== "");
  if (usual.length > 0)
    return { blanks: usual, notes: written.length > 1 ? [`${written.join(" and ")} are all read as empty cells`] : [] };
  const blanks = unused(standIns)
    .sort((a, b) => tally(census, [b]) - tally(census, [a]))
    .slice(0, 1);
  return { blanks, notes: blanks.map((blank) => `${blank} is read as an empty cell`) };
}

/** How the people who type one kind write its two colours. */
interface Habits {
  /** The clues are the digits 0 and 1, and not stones. */
  readonly isDigits?: boolean;
  readonly hasSuns?: boolean;
  readonly hasSigns?: boolean;
  readonly isZeroBlack?: boolean;
  /** `?` is a stone of unknown colour. */
  readonly hasGrey?: boolean;
}

interface Colours {
  readonly white: readonly string[];
  readonly black: readonly string[];
  /** Whether it can be taken for stones without --kind. */
  readonly isStones?: boolean;
  readonly when?: (census: Census, habits: Habits) => boolean;
}

/** Whether 1 and 2 look like the two colours, as opposed to a value and the blank. */
function hasOnesAndTwos(census: Census): boolean {
  if (!census.has("2") || census.has("0")) return false;
  const [ones, twos] = [tally(census, ["1"]), tally(census, ["2"])];
  return tally(census, [...BLANKS, "9", "x"]) > 0 || twos - ones <= Math.sqrt(ones + twos);
}

/** The ways to write two colours. Of those that leave no symbol unread, the first is taken. */
const COLOURS: readonly Colours[] = [
  {
    white: ["s"],
    black: ["m"],
    when: (census, { hasSuns, hasSigns }) =>
      hasSuns === true && (census.has("m") || (hasSigns === true && census.has("s"))),
  },
  {
    white: SUNS,
    black: MOONS,
    when: (census, { hasSuns }) => hasSuns === true && tally(census, [...SUNS, ...MOONS]) > 0,
  },
  // A star is a blank, unless it stands beside both another blank and a white stone that has no partner.
  {
    white: ["o", ...WHITE],
    black: ["*"],
    when: (census) => census.has("*") && tally(census, ["o", ...WHITE]) > 0 && present(census, BLANKS).length > 1,
  },
  { white: ["1"], black: ["2"], when: hasOnesAndTwos },
  {
    white: ["1"],
    black: ["0"],
    when: (census, { isZeroBlack }) => isZeroBlack === true && tally(census, ["0", "1"]) > 0,
  },
  { white: ["0"], black: ["1"], when: (census) => tally(census, ["0", "1"]) > 0 || tally(census, CROSS) === 0 },
  { white: ["1"], black: ["2"], when: (census) => census.has("0") && census.has("2") && tally(census, BLANKS) === 0 },
  { white: WHITE, black: BLACK, isStones: true, when: (census) => tally(census, [...WHITE, ...BLACK]) > 0 },
  { white: ["o"], black: CROSS },
  { white: ["o", ...WHITE], black: BLACK, isStones: true, when: (census) => tally(census, BLACK) > 0 },
];

export const twoColours = (census: Census, habits: Habits): Alphabet[] =>
  COLOURS.filter(({ when }) => when?.(census, habits) ?? true).map((colours) => alphabetOf(census, colours, habits));

function alphabetOf(
  census: Census,
  { white, black, isStones = false }: Colours,
  { isDigits, hasGrey }: Habits,
): Alphabet {
  const [light, dark] = isDigits ? ["0", "1"] : ["w", "b"];
  const [shownLight, shownDark] = [white, black].map((symbols) => present(census, symbols)[0] ?? symbols[0]);
  const { blanks, notes } = blanksOf(census, [...white, ...black], ["9", "2", "0", "x", ...(hasGrey ? [] : ["?"])]);
  if (shownLight !== light && tally(census, [...white, ...black]) > 0) {
    notes.unshift(
      `${shownLight} is read as ${isDigits ? "0" : "white"}, and ${shownDark} as ${isDigits ? "1" : "black"}`,
    );
    if (blanks.includes("*") && tally(census, black) === 0) notes.push("* is read as an empty cell, not as a stone");
  }
  return {
    read: (symbol) => {
      if (white.includes(symbol)) return light;
      if (black.includes(symbol)) return dark;
      return blanks.includes(symbol) ? EMPTY : hasGrey && symbol === "?" ? "?" : undefined;
    },
    expected: `${[shownLight, shownDark].sort().join(", ")} or . for an empty cell`,
    suggestsKind: isDigits || isStones,
    notes,
  };
}

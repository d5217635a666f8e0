/** From a file's symbols to clues. The alphabet is settled over the whole file, never cell by cell. */

import { KINDS } from "../../puzzles/kinds.js";
import type { PuzzleKind } from "../../puzzles/puzzle.js";
import { EMPTY, HOLE } from "../../puzzles/puzzle.js";
import { InputError, quote } from "../../support/errors.js";
import { sum } from "../../support/lists.js";
import type { Notify } from "../text.js";
import type { Table } from "./table.js";

/** How often each symbol occurs. */
type Census = ReadonlyMap<string, number>;

interface Alphabet {
  readonly kind: PuzzleKind;
  /** The clue for a symbol, `EMPTY` for a blank, or nothing for a stray. */
  read(symbol: string): string | undefined;
  readonly expected: string;
  /** Whether these symbols suggest the kind even without --kind. */
  readonly suggestsKind: boolean;
  /** What a user should know of this reading. */
  readonly notes: readonly string[];
}

export interface AlphabetOptions {
  readonly kind?: PuzzleKind;
  readonly notify?: Notify;
  readonly hasSigns?: boolean;
  /** Whether the clues break a rule outright, which speaks against their reading. */
  readonly isAbsurd?: (kind: PuzzleKind, clues: string[]) => boolean;
}

const BLANKS = ["", ".", "_", "-", "*"];
const WHITE = ["w", "○", "◯", "⚪", "□", "⬜", "◦"];
const BLACK = ["b", "●", "⬤", "⚫", "■", "⬛", "•"];
const CROSS = ["x", "×"];

const total = (census: Census, symbols: readonly string[]): number =>
  symbols.reduce((count, symbol) => count + (census.get(symbol) ?? 0), 0);
const present = (census: Census, symbols: readonly string[]): string[] =>
  symbols.filter((symbol) => census.has(symbol));

/**
 * The blanks among the symbols that are no clue. A stand-in is the blank only where no usual one is, since beside one
 * it is more likely a slip.
 */
function blanksOf(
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
    .sort((a, b) => total(census, [b]) - total(census, [a]))
    .slice(0, 1);
  return { blanks, notes: blanks.map((blank) => `${blank} is read as an empty cell`) };
}

interface Colours {
  readonly white: readonly string[];
  readonly black: readonly string[];
  /** Whether it can be taken for any kind but binary without --kind. */
  readonly isStones?: boolean;
  readonly when?: (census: Census, kind: PuzzleKind, hasSigns: boolean) => boolean;
}

/** Whether 1 and 2 look like the two colours, as opposed to a value and the blank. */
function hasOnesAndTwos(census: Census): boolean {
  if (!census.has("2") || census.has("0")) return false;
  const [ones, twos] = [total(census, ["1"]), total(census, ["2"])];
  return total(census, [...BLANKS, "9", "x"]) > 0 || twos - ones <= Math.sqrt(ones + twos);
}

/** The ways to write two colours. Of those that leave no symbol unread, the first is taken. */
const COLOURS: readonly Colours[] = [
  {
    white: ["s"],
    black: ["m"],
    when: (census, kind, hasSigns) => kind === KINDS.binary && (census.has("m") || (hasSigns && census.has("s"))),
  },
  // A star is a blank, unless it stands beside both another blank and a white stone that has no partner.
  {
    white: ["o", ...WHITE],
    black: ["*"],
    when: (census) => census.has("*") && total(census, ["o", ...WHITE]) > 0 && present(census, BLANKS).length > 1,
  },
  { white: ["1"], black: ["2"], when: hasOnesAndTwos },
  { white: ["1"], black: ["0"], when: (census, kind) => kind === KINDS.yinyang && total(census, ["0", "1"]) > 0 },
  { white: ["0"], black: ["1"], when: (census) => total(census, ["0", "1"]) > 0 || total(census, CROSS) === 0 },
  { white: ["1"], black: ["2"], when: (census) => census.has("0") && census.has("2") && total(census, BLANKS) === 0 },
  { white: WHITE, black: BLACK, isStones: true, when: (census) => total(census, [...WHITE, ...BLACK]) > 0 },
  { white: ["o"], black: CROSS },
  { white: ["o", ...WHITE], black: BLACK, isStones: true, when: (census) => total(census, BLACK) > 0 },
];

function twoColours(kind: PuzzleKind, census: Census, { white, black, isStones = false }: Colours): Alphabet {
  const isBinary = kind === KINDS.binary;
  const [light, dark] = isBinary ? ["0", "1"] : ["w", "b"];
  const [shownLight, shownDark] = [white, black].map((symbols) => present(census, symbols)[0] ?? symbols[0]);
  const { blanks, notes } = blanksOf(census, [...white, ...black], ["9", "2", "0", "x"]);
  if (shownLight !== light && total(census, [...white, ...black]) > 0) {
    notes.unshift(
      `${shownLight} is read as ${isBinary ? "0" : "white"}, and ${shownDark} as ${isBinary ? "1" : "black"}`,
    );
    if (blanks.includes("*") && total(census, black) === 0) notes.push("* is read as an empty cell, not as a stone");
  }
  return {
    kind,
    read: (symbol) => {
      if (white.includes(symbol)) return light;
      if (black.includes(symbol)) return dark;
      return blanks.includes(symbol) ? EMPTY : kind === KINDS.masyu && symbol === "?" ? "?" : undefined;
    },
    expected: `${[shownLight, shownDark].sort().join(", ")} or . for an empty cell`,
    suggestsKind: isBinary || isStones,
    notes,
  };
}

const ARROWS = ["nu^↑⬆", "sdv↓⬇", "er>→➡", "wl<←⬅"];

function readArrow(symbol: string): string | undefined {
  if (["?", "x", "@"].includes(symbol)) return "?";
  const match = /^(\d{1,4})(\D)$/u.exec(symbol) ?? /^(\D)(\d{1,4})$/u.exec(symbol);
  if (!match) return undefined;
  const [count, arrow] = /\d/.test(match[1]) ? [match[1], match[2]] : [match[2], match[1]];
  const direction = ARROWS.findIndex((arrows) => arrows.includes(arrow));
  return direction < 0 ? undefined : Number(count) + "nsew"[direction];
}

function arrows(census: Census): Alphabet {
  // Without any blank there is no room for a loop, so then x is no obstacle.
  const { blanks, notes } = blanksOf(census, [], census.has("0") ? ["0"] : ["x"]);
  return {
    kind: KINDS.yajilin,
    read: (symbol) => (blanks.includes(symbol) ? EMPTY : readArrow(symbol)),
    expected: "a count with its arrow, such as 2n or 0e, ? or . for an empty cell",
    suggestsKind: [...census.keys()].some((symbol) => symbol === "?" || (readArrow(symbol)?.length ?? 0) > 1),
    notes,
  };
}

function shapes(census: Census): Alphabet {
  // In the janko grid the shapes are letters, and "-" is the blank.
  const hasLetters = total(census, ["s", "h", "v"]) > total(census, ["+", "|"]);
  const clues = new Map(Object.entries(hasLetters ? { s: "+", h: "-", v: "|" } : { "+": "+", "-": "-", "|": "|" }));
  const { blanks, notes } = blanksOf(census, [...clues.keys()], ["0", "x"]);
  if (blanks.length === 0 && !hasLetters && total(census, ["-"]) > 2 * total(census, ["+", "|"]) + 2) {
    notes.push("- is read as a clue, not as an empty cell");
  }
  return {
    kind: KINDS.tatamibari,
    read: (symbol) =>
      clues.get(symbol) ?? (symbol === "?" || symbol === HOLE ? symbol : blanks.includes(symbol) ? EMPTY : undefined),
    expected: `${[...clues.keys()].join(", ")} or . for an empty cell`,
    suggestsKind: total(census, [...clues.keys()]) > 0,
    notes,
  };
}

/** The kind's readings of these symbols, the likeliest first. */
function alphabetsOf(kind: PuzzleKind, census: Census, hasSigns: boolean): Alphabet[] {
  if (kind === KINDS.tatamibari) return [shapes(census)];
  if (kind === KINDS.yajilin) return [arrows(census)];
  if (Object.values(KINDS).includes(kind)) {
    return COLOURS.filter(({ when }) => when?.(census, kind, hasSigns) ?? true).map((colours) =>
      twoColours(kind, census, colours),
    );
  }
  const read = (symbol: string): string | undefined =>
    kind.clueToken.test(symbol) ? symbol : BLANKS.includes(symbol) ? EMPTY : undefined;
  return [{ kind, read, expected: `a clue of ${kind.name} or . for an empty cell`, suggestsKind: true, notes: [] }];
}

/** The readings of one kind that leave no symbol unread; failing that, the one reading that leaves the fewest. */
function fittingAlphabets(census: Census, { kind, hasSigns = false }: AlphabetOptions): Alphabet[] {
  const candidates = kind
    ? alphabetsOf(kind, census, hasSigns)
    : Object.values(KINDS).flatMap((each) =>
        alphabetsOf(each, census, hasSigns).filter(({ suggestsKind }) => suggestsKind),
      );
  const symbols = [...census.keys()];
  const strays = (alphabet: Alphabet): number =>
    sum(
      symbols.map((symbol) =>
        alphabet.read(symbol) === undefined ? (symbol.length || 1) * total(census, [symbol]) : 0,
      ),
    );
  const fitting = candidates.filter((alphabet) => strays(alphabet) === 0);
  if (fitting.length === 0) return [candidates.reduce((a, b) => (strays(b) < strays(a) ? b : a))];
  if (kind) return fitting;
  const telling = fitting.filter((alphabet) => symbols.some((symbol) => alphabet.read(symbol) !== EMPTY));
  const kinds = [...new Set(telling.map((alphabet) => alphabet.kind.name))];
  if (kinds.length === 1 && symbols.join() !== "-") return telling;
  const names = (kinds.length > 1 ? kinds : Object.keys(KINDS)).join(", ");
  throw new InputError(`these symbols fit several kinds of puzzle: choose one of ${names} with --kind, and ${OFFER}`);
}

const OFFER = "if they mean something else, say what with --symbols";

export function readClues(table: Table, options: AlphabetOptions): { kind: PuzzleKind; clues: string[] } {
  const { notify, isAbsurd } = options;
  const census = new Map<string, number>();
  for (const { cells } of table.rows) for (const symbol of cells) census.set(symbol, (census.get(symbol) ?? 0) + 1);
  const cluesBy = (alphabet: Alphabet): string[] => {
    const clueOf = new Map([...census.keys()].map((symbol) => [symbol, alphabet.read(symbol)]));
    const clues: string[] = [];
    for (const { cells, line } of table.rows) {
      for (let column = 0; column < cells.length; column++) {
        const clue = clueOf.get(cells[column]);
        if (clue === undefined) {
          const cause = `unexpected symbol ${quote(cells[column])} in column ${column + 1}: expected ${alphabet.expected}`;
          throw new InputError(`${cause}. Other symbols can be given with --symbols`, { line });
        }
        clues.push(clue);
      }
    }
    return clues;
  };
  const fitting = fittingAlphabets(census, options);
  // Only among 0, 1 and 2 is the blank in real doubt, and there a reading that breaks a rule outright does not fit.
  const isInDoubt = isAbsurd && fitting.length > 1 && census.has("2") && total(census, ["0"]) > total(census, ["2"]);
  const alphabet = (isInDoubt && fitting.find((each) => !isAbsurd(each.kind, cluesBy(each)))) || fitting[0];
  const clues = cluesBy(alphabet);
  if (alphabet.notes.length > 0) notify?.(`${alphabet.notes.join("; ")}. To read them otherwise, pass --symbols`);
  return { kind: alphabet.kind, clues };
}

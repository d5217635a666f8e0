/** From a file's symbols to clues. The alphabet is settled over the whole file, never cell by cell. */
import { KINDS } from "../../puzzles/kinds.js";
import { EMPTY, type PuzzleKind } from "../../puzzles/puzzle.js";
import { InputError, quote } from "../../support/errors.js";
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
  readonly convention?: string;
}

const BLANKS = ["", ".", "_", "-", "*"];
const WHITE_STONES = ["w", "○", "◯", "⚪", "□", "⬜"];
const BLACK_STONES = ["b", "●", "⬤", "⚫", "■", "⬛"];

const total = (census: Census, symbols: readonly string[]): number =>
  symbols.reduce((count, symbol) => count + (census.get(symbol) ?? 0), 0);

/** Whether 1 and 2 are the two colours, as opposed to a value and the blank. */
function hasOnesAndTwos(census: Census): boolean {
  if (!census.has("2") || census.has("0")) return false;
  const [ones, twos] = [total(census, ["1"]), total(census, ["2"])];
  return total(census, [...BLANKS, "9"]) > 0 || twos - ones <= Math.sqrt(ones + twos);
}

function twoColours(kind: PuzzleKind, census: Census, hasSigns: boolean): Alphabet {
  const isBinary = kind === KINDS.binary;
  const digits = hasOnesAndTwos(census) ? ["1", "2"] : kind === KINDS.yinyang ? ["1", "0"] : ["0", "1"];
  const pairs = [
    { white: [digits[0]], black: [digits[1]], suggestsKind: isBinary },
    { white: WHITE_STONES, black: BLACK_STONES, suggestsKind: true },
    { white: ["o"], black: ["x", "×"], suggestsKind: isBinary },
  ];
  const hasSunAndMoon = isBinary && (census.has("m") || (hasSigns && census.has("s")));
  const uses = ({ white, black }: (typeof pairs)[0]): number => total(census, [...white, ...black]);
  const { white, black, suggestsKind } = hasSunAndMoon
    ? { white: ["s"], black: ["m"], suggestsKind: true }
    : pairs.reduce((best, pair) => (uses(pair) > uses(best) ? pair : best));
  // A digit is the blank only where no other symbol is, since beside one it is more likely a slip.
  const digitBlank = (white[0] === digits[0] ? ["9", "2"] : ["9", "2", "0"])
    .filter((digit) => !black.includes(digit) && total(census, BLANKS) === 0)
    .sort((a, b) => total(census, [b]) - total(census, [a]))[0];
  const [light, dark] = isBinary ? ["0", "1"] : ["w", "b"];
  const isUsual = white[0] === light || uses({ white, black, suggestsKind }) === 0;
  const meaning = isBinary ? ["0", "1"] : ["white", "black"];
  return {
    kind,
    read: (symbol) => {
      if (white.includes(symbol)) return light;
      if (black.includes(symbol)) return dark;
      return BLANKS.includes(symbol) || symbol === digitBlank ? EMPTY : undefined;
    },
    expected: `${[white[0], black[0]].sort().join(", ")} or . for an empty cell`,
    suggestsKind,
    convention: isUsual ? undefined : `${white[0]} is read as ${meaning[0]}, and ${black[0]} as ${meaning[1]}`,
  };
}

const ARROWS = ["nu^↑⬆", "sdv↓⬇", "er>→➡", "wl<←⬅"];

function readArrow(symbol: string): string | undefined {
  if (BLANKS.includes(symbol)) return EMPTY;
  if (["?", "x", "@"].includes(symbol)) return "?";
  const match = /^(\d{1,4})(\D)$/u.exec(symbol) ?? /^(\D)(\d{1,4})$/u.exec(symbol);
  if (!match) return undefined;
  const [count, arrow] = /\d/.test(match[1]) ? [match[1], match[2]] : [match[2], match[1]];
  const direction = ARROWS.findIndex((arrows) => arrows.includes(arrow));
  return direction < 0 ? undefined : Number(count) + "nsew"[direction];
}

function shapes(census: Census): Alphabet {
  // In the janko grid the shapes are letters, and "-" is the blank.
  const hasLetters = total(census, ["s", "h", "v"]) > total(census, ["+", "|"]);
  const clues = new Map(Object.entries(hasLetters ? { s: "+", h: "-", v: "|" } : { "+": "+", "-": "-", "|": "|" }));
  return {
    kind: KINDS.tatamibari,
    read: (symbol) => clues.get(symbol) ?? (symbol === "?" ? "?" : BLANKS.includes(symbol) ? EMPTY : undefined),
    expected: `${[...clues.keys()].join(", ")} or . for an empty cell`,
    suggestsKind: total(census, [...clues.keys()]) > 0,
  };
}

function alphabetOf(kind: PuzzleKind, census: Census, hasSigns: boolean): Alphabet {
  if (kind === KINDS.tatamibari) return shapes(census);
  if (kind === KINDS.yajilin) {
    const suggestsKind = [...census.keys()].some((symbol) => symbol === "?" || (readArrow(symbol)?.length ?? 0) > 1);
    return { kind, read: readArrow, expected: "a clue such as 2n or 0e, ? or . for an empty cell", suggestsKind };
  }
  if (Object.values(KINDS).includes(kind)) return twoColours(kind, census, hasSigns);
  const read = (symbol: string): string | undefined =>
    kind.clueToken.test(symbol) ? symbol : BLANKS.includes(symbol) ? EMPTY : undefined;
  return { kind, read, expected: `a clue of ${kind.name} or . for an empty cell`, suggestsKind: true };
}

function detect(census: Census, hasSigns: boolean): Alphabet {
  const candidates = Object.values(KINDS)
    .map((kind) => alphabetOf(kind, census, hasSigns))
    .filter((alphabet) => alphabet.suggestsKind);
  const strays = (alphabet: Alphabet): string[] =>
    [...census.keys()].filter((symbol) => alphabet.read(symbol) === undefined);
  const hasClues = (alphabet: Alphabet): boolean =>
    [...census.keys()].some((symbol) => (alphabet.read(symbol) ?? EMPTY) !== EMPTY);
  const fitting = candidates.filter((alphabet) => strays(alphabet).length === 0);
  const telling = fitting.filter(hasClues);
  if (fitting.length === 0)
    return candidates.reduce((a, b) => (total(census, strays(b)) < total(census, strays(a)) ? b : a));
  if (telling.length === 1 && !(census.size === 1 && census.has("-"))) return telling[0];
  const names = (telling.length > 1 ? telling.map((alphabet) => alphabet.kind.name) : Object.keys(KINDS)).join(", ");
  throw new InputError(`these symbols fit several kinds of puzzle: choose one of ${names} with --kind`);
}

export function readClues(
  table: Table,
  kind: PuzzleKind | undefined,
  notify: Notify,
  hasSigns = false,
): { kind: PuzzleKind; clues: string[] } {
  const census = new Map<string, number>();
  for (const { cells } of table.rows) for (const symbol of cells) census.set(symbol, (census.get(symbol) ?? 0) + 1);
  const alphabet = kind ? alphabetOf(kind, census, hasSigns) : detect(census, hasSigns);
  const clueOf = new Map([...census.keys()].map((symbol) => [symbol, alphabet.read(symbol)]));
  const clues = table.rows.flatMap(({ cells, line }) =>
    cells.map((symbol, column) => {
      const clue = clueOf.get(symbol);
      if (clue !== undefined) return clue;
      throw new InputError(
        `unexpected symbol ${quote(symbol)} in column ${column + 1}: expected ${alphabet.expected}`,
        { line },
      );
    }),
  );
  if (alphabet.convention) notify(alphabet.convention);
  return { kind: alphabet.kind, clues };
}

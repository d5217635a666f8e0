/** From a file's symbols to clues. The alphabet is settled over the whole file, never cell by cell. */

import type { Alphabet, Census } from "../../puzzles/codes.js";
import { kindsWith } from "../../puzzles/kinds/index.js";
import { BLANKS, tally } from "../../puzzles/parts/alphabet.js";
import { EMPTY, type PuzzleKind } from "../../puzzles/puzzle.js";
import { InputError, quote } from "../../support/errors.js";
import { sum } from "../../support/lists.js";
import { doubt, type Notify } from "../../support/notes.js";
import type { Table } from "./table.js";

export interface AlphabetOptions {
  readonly kind?: PuzzleKind;
  readonly notify?: Notify;
  readonly hasSigns?: boolean;
  /** Whether the clues break a rule outright, which speaks against their reading. */
  readonly isAbsurd?: (kind: PuzzleKind, clues: string[]) => boolean;
}

type Reading = Alphabet & { readonly kind: PuzzleKind };

/** The kinds that need no --kind. */
export const RECOGNISED = kindsWith(({ symbols }) => symbols);

/** The kind's readings of these symbols, the likeliest first. */
function alphabetsOf(kind: PuzzleKind, census: Census, hasSigns: boolean): Reading[] {
  if (kind.symbols) return kind.symbols.alphabets(census, hasSigns).map((alphabet) => ({ ...alphabet, kind }));
  const read = (symbol: string): string | undefined =>
    kind.clueToken.test(symbol) ? symbol : BLANKS.includes(symbol) ? EMPTY : undefined;
  return [{ kind, read, expected: `a clue of ${kind.name} or . for an empty cell`, suggestsKind: true, notes: [] }];
}

/** The readings of one kind that leave no symbol unread; failing that, the one reading that leaves the fewest. */
function fittingAlphabets(census: Census, { kind, hasSigns = false }: AlphabetOptions): Reading[] {
  const candidates = kind
    ? alphabetsOf(kind, census, hasSigns)
    : RECOGNISED.flatMap((each) => alphabetsOf(each, census, hasSigns).filter(({ suggestsKind }) => suggestsKind));
  const symbols = [...census.keys()];
  const strays = (alphabet: Reading): number =>
    sum(
      symbols.map((symbol) =>
        alphabet.read(symbol) === undefined ? (symbol.length || 1) * tally(census, [symbol]) : 0,
      ),
    );
  const fitting = candidates.filter((alphabet) => strays(alphabet) === 0);
  if (fitting.length === 0) return [candidates.reduce((a, b) => (strays(b) < strays(a) ? b : a))];
  if (kind) return fitting;
  const telling = fitting.filter((alphabet) => symbols.some((symbol) => alphabet.read(symbol) !== EMPTY));
  const kinds = [...new Set(telling.map((alphabet) => alphabet.kind.name))];
  if (kinds.length === 1 && symbols.join() !== "-") return telling;
  const names = (kinds.length > 1 ? kinds : RECOGNISED.map(({ name }) => name)).join(", ");
  throw new InputError(`these symbols fit several kinds of puzzle: choose one of ${names} with --kind, and ${OFFER}`);
}

const OFFER = "if they mean something else, say what with --symbols";

export function readClues(table: Table, options: AlphabetOptions): { kind: PuzzleKind; clues: string[] } {
  const { notify, isAbsurd } = options;
  const census = new Map<string, number>();
  for (const { cells } of table.rows) for (const symbol of cells) census.set(symbol, (census.get(symbol) ?? 0) + 1);
  const cluesBy = (alphabet: Reading): string[] => {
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
  const isInDoubt = isAbsurd && fitting.length > 1 && census.has("2") && tally(census, ["0"]) > tally(census, ["2"]);
  const alphabet = (isInDoubt && fitting.find((each) => !isAbsurd(each.kind, cluesBy(each)))) || fitting[0];
  const clues = cluesBy(alphabet);
  const mayBeStones = !options.kind && census.has("o") && !options.hasSigns;
  const advice = `To read them otherwise, pass --symbols${mayBeStones ? "; for stones or circles, --kind" : ""}`;
  if (alphabet.notes.length > 0) notify?.(doubt(`${alphabet.notes.join("; ")}. ${advice}`));
  return { kind: alphabet.kind, clues };
}

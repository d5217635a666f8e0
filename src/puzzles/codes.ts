/** How a kind's clues are typed, and how other programs write them. The readers in `formats` do the rest. */

import type { Notify } from "../support/notes.js";

/** How often each symbol occurs in a file. */
export type Census = ReadonlyMap<string, number>;

export interface Alphabet {
  /** The clue for a symbol, `EMPTY` for a blank, or nothing for a stray. */
  read(symbol: string): string | undefined;
  readonly expected: string;
  /** Whether these symbols suggest the kind even without --kind. */
  readonly suggestsKind: boolean;
  /** What a user should know of this reading. */
  readonly notes: readonly string[];
}

export interface ClueSymbols {
  readonly look: "text" | "stones" | "arrows" | "shapes";
  /** The usual clues, if each is one character. Of two colours the light one is first. */
  readonly usual?: string;
  /** The readings of a file's symbols, the likeliest first. */
  alphabets(census: Census, hasSigns: boolean): Alphabet[];
}

export interface PuzzlinkCode {
  /** The type's names. The first is the one that is written. */
  readonly types: readonly string[];
  /** The flags that change only how clues are drawn. */
  readonly idleFlags?: string;
  read(body: string, notify: Notify): string[];
  write(clues: readonly string[]): string;
  /** A clue of a saved game. */
  readSaved(token: string, notify: Notify): string | undefined;
}

export interface TathamCode {
  readonly game: string;
  /** The sizes that the game itself accepts. */
  readonly minSide: number;
  readonly hasEvenSides?: boolean;
  /** Nothing if the description is not this game's. It stops early on one that is far too long for the board. */
  read(description: string, size: number): string[] | undefined;
  write(clues: readonly string[]): string;
}

/** Exact cover with colours, as in Knuth's DLX2. */
export interface ExactCover {
  readonly primary: readonly string[];
  readonly secondary: readonly string[];
  /** Items, a secondary one perhaps as `name:colour`. */
  readonly options: readonly (readonly string[])[];
  /** The value of each variable, given the indices of the chosen options. */
  valuesOf(chosen: readonly number[]): Uint8Array;
}

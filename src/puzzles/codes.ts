/** How a kind's clues are typed, and how other programs write them. The readers in `formats` do the rest. */

import type { Grid } from "./grid.js";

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
  /** The usual clues, if each is one character. Of two colours the light one is first. */
  readonly usual?: string;
  /** The readings of a file's symbols, the likeliest first. */
  alphabets(census: Census, hasSigns: boolean): Alphabet[];
}

/** A puzzle as plain data: what a kind's own readers give, and its writers get. */
export interface PuzzleData {
  readonly rows?: number;
  readonly columns?: number;
  /** One for each cell. A list that ends early leaves the other cells empty. */
  readonly clues?: readonly string[];
  readonly parameters?: readonly number[];
  readonly regions?: readonly (readonly number[])[];
  readonly top?: readonly (readonly (number | string)[])[];
  readonly left?: readonly (readonly (number | string)[])[];
  readonly title?: string;
  readonly distinct?: boolean;
}

/** How a kind's own reader speaks to the user. */
export interface Reporter {
  note(text: string): void;
  /** Ends the reading with an error about the input. */
  refuse(cause: string, line?: number): never;
}

export interface FileFormats {
  /** A file with one of these endings, such as `.non`, is of this kind even without --kind. */
  readonly endings?: readonly string[];
  /** Nothing if the text is in none of the kind's own formats. `name` is the file's name, or "". */
  read?(text: string, context: Reporter & { readonly name: string }): PuzzleData | undefined;
  /** The puzzles of a file that holds several, each with the number of its first line. Nothing for any other file. */
  split?(text: string, context: Reporter): { readonly text: string; readonly line: number }[] | undefined;
}

export interface PuzzlinkCode {
  /** The type's names. The first is the one that is written. */
  readonly types: readonly string[];
  /** The flags that change only how clues are drawn. */
  readonly idleFlags?: string;
  /** The body is all that follows the width and the height. */
  read(body: string, context: Reporter & { readonly grid: Grid }): PuzzleData;
  write(
    puzzle: PuzzleData & { readonly clues: readonly string[] },
    context: Reporter & { readonly grid: Grid },
  ): string;
  /** A clue of a saved game. */
  readSaved?(token: string, context: Reporter): string | undefined;
}

/** The parts of a game ID such as `6x6u:aCzh`. */
export interface GameId {
  readonly width: number;
  readonly height: number;
  readonly flags: string;
  readonly description: string;
}

export interface TathamCode {
  readonly game: string;
  /** The sizes that the game itself accepts. */
  readonly minSide?: number;
  readonly hasEvenSides?: boolean;
  /** Nothing if the ID is not this game's. */
  read(id: GameId, context: Reporter): PuzzleData | undefined;
  write?(clues: readonly string[]): string;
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

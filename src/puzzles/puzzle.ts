import type { Literal } from "../anf/literal.js";
import { InputError } from "../support/errors.js";
import { LIMITS } from "../support/limits.js";
import { Grid } from "./board/grid.js";
import type { Model } from "./model.js";

/** The token of a cell with no clue. */
export const EMPTY = ".";
/** In a board that is only partly solved, the token of a cell about which nothing is known. */
export const UNDECIDED = "?";

/** In Tatamibari, the clue of a cell that is no part of the board. */
export const HOLE = "@";

/** A loop's cell may also be partly known: `n?` has the line to the north, and perhaps another. */
export const isOpen = (token: string | undefined): boolean => token?.endsWith(UNDECIDED) ?? false;

/** The rules that puzz.link's flags add. */
export const VARIANTS = {
  full: { kind: "masyu", flag: "f", rule: "the loop visits every cell" },
  outside: { kind: "yajilin", flag: "o", rule: "shaded cells lie outside the loop" },
} as const;
export type Variant = keyof typeof VARIANTS;

/**
 * One thing that a player has entered. On one cell it is 1 for the digit 1, a black stone or a shading. On two it is 1
 * if they are joined, by the loop or in one rectangle, and 0 for a cross or a wall.
 */
export interface Mark {
  readonly cells: readonly number[];
  readonly value: number;
}

/** A sign between two neighbouring cells of a binary puzzle; `from` is the earlier cell. */
export interface Sign {
  readonly from: number;
  readonly to: number;
  readonly equal: boolean;
}

export interface Puzzle {
  readonly kind: PuzzleKind;
  readonly grid: Grid;
  /** One token a cell, row by row, as in puzzle text. */
  readonly clues: readonly string[];
  /** Binary puzzles: false if lines may repeat. */
  readonly distinct?: boolean;
  readonly signs?: readonly Sign[];
  readonly title?: string;
  readonly variant?: Variant;
  /** From a saved game: what the player has entered. */
  readonly played?: readonly Mark[];
  /** Internal: for a grid of digits, which could be read in other ways, the digits and whether its kind was given. */
  readonly written?: { readonly symbols: readonly string[]; readonly hasKind: boolean };
}

/** A rule that an answer breaks. */
export interface Violation {
  /** Says what is wrong and where. */
  readonly message: string;
  readonly cells: readonly number[];
  /** Set on the one entry that lists the cells which a partial answer leaves open. */
  readonly isOpen?: boolean;
}

/** Gives each cell's token of the answer, from the value of each literal: 0, 1, or 2 where it is not known. */
export type Decoder = (value: (literal: Literal) => number) => string[];

export interface PuzzleKind {
  readonly name: string;
  /** Matches a whole clue, and a whole token of an answer. */
  readonly clueToken: RegExp;
  readonly answerToken: RegExp;
  /** Declares the puzzle's variables and rules to the model. */
  encode(puzzle: Puzzle, model: Model): Decoder;
  /** The plain checker, which uses no algebra. `answer` has a well-formed token for each cell; in our own kinds, perhaps an open one. */
  check(puzzle: Puzzle, answer: readonly string[]): Iterable<Violation>;
}

export function newGrid(kind: PuzzleKind | undefined, rows: number, columns: number): Grid {
  const most = kind?.name === "binary" ? LIMITS.binarySide : LIMITS.boardSide;
  if (!Number.isInteger(rows) || !Number.isInteger(columns) || rows < 1 || columns < 1) {
    throw new InputError(`a board needs at least one row and one column, not ${rows}×${columns}`);
  }
  if (rows > most || columns > most) {
    throw new InputError(`this board is ${rows}×${columns}, but a side may have at most ${most} cells`);
  }
  return new Grid(rows, columns);
}

/** One token a cell, as one string a row. */
export const rowsOf = (grid: Grid, tokens: readonly string[], separator = " "): string[] =>
  Array.from({ length: grid.rows }, (_, r) => tokens.slice(r * grid.columns, (r + 1) * grid.columns).join(separator));

export const tokensOf = (rows: readonly string[]): string[] => rows.flatMap((row) => row.split(" "));

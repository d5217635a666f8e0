import type { Literal } from "../anf/literal.js";
import type { Family } from "../solve/problem.js";
import type { Budget } from "../support/budget.js";
import { InputError } from "../support/errors.js";
import { LIMITS } from "../support/limits.js";
import type { Random } from "../support/random.js";
import type { ClueSymbols, ExactCover, PuzzlinkCode, TathamCode } from "./codes.js";
import { Grid } from "./grid.js";
import type { Model } from "./model.js";

/** The token of a cell with no clue. */
export const EMPTY = ".";
/** In a board that is only partly solved, the token of a cell about which nothing is known. */
export const UNDECIDED = "?";

/** Among walls, the clue of a cell that is no part of the board. */
export const HOLE = "@";

/** A loop's cell may also be partly known: `n?` has the line to the north, and perhaps another. */
export const isOpen = (token: string | undefined): boolean => token?.endsWith(UNDECIDED) ?? false;

export const SHADED = "x";

/** The rules that puzz.link's flags add. */
export type Variant = "full" | "outside";

/**
 * One thing that a player has entered. On one cell it is 1 for the digit 1, a black stone or a shading. On two it is 1
 * if they are joined, by the loop or in one rectangle, and 0 for a cross or a wall.
 */
export interface Mark {
  readonly cells: readonly number[];
  readonly value: number;
  /** In a kind from a file, where cells may have several variables: the name of the one that is meant. */
  readonly variable?: string;
}

/** A sign between two neighbouring cells; `from` is the earlier cell. */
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
  /** Where rows and columns must differ by default: false if they may repeat. */
  readonly distinct?: boolean;
  readonly signs?: readonly Sign[];
  /** In a kind from a file: the header's numbers after the height and the width, and what its `layout` asks for. */
  readonly parameters?: readonly number[];
  readonly regions?: readonly (readonly number[])[];
  readonly top?: readonly (readonly (number | string)[])[];
  readonly left?: readonly (readonly (number | string)[])[];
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

export const BLOCKS = ["clues", "regions", "top", "left"] as const;

/** A kind as its author writes it. docs/new-puzzle.md is the lesson. */
export interface KindDefinition {
  readonly name: string;
  /** Declares the puzzle's variables and rules to the model. */
  encode(puzzle: Puzzle, model: Model): Decoder;
  /** The rules in words. */
  readonly rules?: string;
  /** The blocks that follow a file's header; by default just `clues`. */
  readonly layout?: readonly (typeof BLOCKS)[number][];
  /** Match a whole clue, and a whole token of an answer. By default anything is one. */
  readonly clueToken?: RegExp;
  readonly answerToken?: RegExp;
  /** The plain checker, which uses no algebra. Without one, an answer is judged by the rules. */
  check?(puzzle: Puzzle, answer: readonly string[]): Iterable<Violation>;
  /** For pictures: what to draw for a token, and the groups of cells to draw thick lines round. */
  readonly glyphs?: Readonly<Record<string, string>>;
  outlines?(puzzle: Puzzle): readonly (readonly number[])[];
  /** Whether pictures have each clue on a black cell. */
  readonly hasBlackClues?: boolean;
  /** A puzzle's text, for the page. */
  readonly example?: string;
}

export interface PuzzleKind extends KindDefinition {
  readonly clueToken: RegExp;
  readonly answerToken: RegExp;
  /** `answer` has a well-formed token for each cell; in our own kinds, perhaps an open one. */
  check(puzzle: Puzzle, answer: readonly string[]): Iterable<Violation>;
  /** Internal: set if its author gave no checker. */
  readonly isJudgedByRules?: boolean;
  /** Internal: what a built-in kind has besides. All other code asks for these, and never for the kind's name. */
  readonly traits?: Traits;
}

/** What an answer is made of. */
export interface Parts {
  /** Every cell holds one of these two tokens, for a mark of 0 and of 1. */
  readonly values?: readonly string[];
  /** A loop through the cells' centres. */
  readonly lines?: boolean;
  /** Cells off the loop are shaded, and a clue blocks its cell. */
  readonly shading?: boolean;
  readonly walls?: boolean;
}

/** A puzzle with one solution, or nothing if this attempt failed. */
export type Drafter = (blank: Puzzle, random: Random, budget: Budget) => Puzzle | undefined;

export interface Traits {
  readonly title: string;
  /** The rules, as a player is told them. */
  readonly rules: readonly string[];
  readonly madeOf: Parts;
  readonly symbols: ClueSymbols;
  readonly puzzlink?: PuzzlinkCode;
  readonly tatham?: TathamCode;
  readonly variant?: { readonly name: Variant; readonly flag: string; readonly rule: string };
  /** Rows and columns are balanced, and `distinct` and `signs` apply. */
  readonly hasBalancedLines?: boolean;
  readonly maxSide?: number;
  readonly draft: Drafter;
  readonly words: Wording;
  /** Why no board of this size keeps the rules, where that is plain. */
  whyImpossible?(puzzle: Puzzle): string | undefined;
  exactCover?(puzzle: Puzzle, model: Model): ExactCover;
}

export const partsOf = ({ kind }: Puzzle): Parts => kind.traits?.madeOf ?? {};
export const lookOf = ({ kind }: Puzzle): ClueSymbols["look"] => kind.traits?.symbols.look ?? "text";

export function newGrid(kind: PuzzleKind | undefined, rows: number, columns: number): Grid {
  const most = kind?.traits?.maxSide ?? LIMITS.boardSide;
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

export const impossible = ({ kind, grid }: Puzzle, cause: string): InputError =>
  new InputError(`there is no ${kind.name} puzzle of size ${grid.rows}×${grid.columns}: ${cause}`);

/** One use of one rule, seen as the way in which it would be broken. */
export interface Situation {
  readonly puzzle: Puzzle;
  readonly family: Family;
  readonly place: string;
  /** The cell that the place names, or else the first that the rule looks at. */
  readonly cell: number;
  readonly cells: readonly number[];
  /** The rule's marks that are known, in the rule's own order. */
  readonly known: readonly Mark[];
  /** What follows from them; nothing if they break the rule. */
  readonly gives: readonly Mark[];
  /** The known marks with the opposite of the first that follows, which together break the rule. */
  readonly breaking: readonly Mark[];
  /** Among walls: the rectangles that can still cover the cell, each as its cells. */
  readonly choices?: readonly (readonly number[])[];
}

export interface Words {
  /** What would go wrong: "row 3 would have three 0s together". */
  readonly breach: string;
  /** Why the marks follow, where that reads better than "otherwise" and the breach. */
  readonly because?: string;
  /** The marks in fewer words than their list. */
  readonly claim?: string;
  /** What players call the step. */
  readonly pattern: string;
  /** It only notes what a player sees at a glance. */
  readonly isBookkeeping?: boolean;
}

export type Wording = (situation: Situation) => Words;

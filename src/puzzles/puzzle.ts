import type { Literal } from "../anf/literal.js";
import type { Family } from "../solve/problem.js";
import type { Budget } from "../support/budget.js";
import { InputError, quote, Refusal } from "../support/errors.js";
import { LIMITS } from "../support/limits.js";
import type { Random } from "../support/random.js";
import type { ClueSymbols, ExactCover, FileFormats, PuzzlinkCode, TathamCode } from "./codes.js";
import { Grid } from "./grid.js";
import type { CellTokens, Model } from "./model.js";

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
  /** A cell may have several variables. This names the one that is meant. */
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
  /** The header's numbers after the height and the width, and what its `layout` asks for. */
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
  /** Set if this is no verdict: the message says why we cannot tell whether the answer is right. */
  readonly isUnsure?: boolean;
}

/** Gives each cell's token of the answer, from the value of each literal: 0, 1, or 2 where it is not known. */
export type Decoder = (value: (literal: Literal) => number) => readonly (string | number)[];

export const BLOCKS = ["clues", "regions", "top", "left"] as const;

/** A kind of puzzle. Only `name` and `encode` are needed. docs/new-puzzle.md is the lesson. */
export interface KindDefinition {
  readonly name: string;
  /** Declares the puzzle's variables and rules to the model, and returns the tokens that each cell can have. */
  encode(puzzle: Puzzle, model: Model): readonly CellTokens[] | Decoder;

  /** What people call it: "Star Battle". */
  readonly title?: string;
  /** The rules, as a player is told them. */
  readonly rules?: string | readonly string[];
  /** What a player must be told of one puzzle's parameters: "2 stars in each row, column and region". */
  caption?(puzzle: Puzzle): string;
  /** A puzzle's text, for the page. */
  readonly example?: string;
  /** Words a use of a rule for a hint. Where it gives nothing, the hint quotes the rule. */
  words?(situation: Situation): Words | undefined;

  /** The plain checker, which uses no algebra. Without one, an answer is judged by the rules. */
  check?(puzzle: Puzzle, answer: readonly string[]): Iterable<Violation>;
  /** Whether `check` also takes an answer with `?` in its open cells. */
  readonly checksPartialAnswers?: boolean;
  /** Why no board of this size keeps the rules, where that is plain. */
  whyImpossible?(puzzle: Puzzle): string | undefined;

  /** The blocks that follow a file's header; by default just `clues`. */
  readonly layout?: readonly (typeof BLOCKS)[number][];
  /** Match a whole clue, and a whole token of an answer. By default anything is one. */
  readonly clueToken?: RegExp;
  readonly answerToken?: RegExp;
  /** Other symbols that people write for a clue or a token, such as `#` for `x`. */
  readonly aliases?: Readonly<Record<string, string>>;
  /** For a kind that is typed in many alphabets, and can be recognised by them. */
  readonly symbols?: ClueSymbols;
  readonly files?: FileFormats;
  readonly puzzlink?: PuzzlinkCode;
  readonly tatham?: TathamCode;
  readonly variant?: { readonly name: Variant; readonly flag: string; readonly rule: string };
  readonly maxSide?: number;

  /** How clues are drawn; by default as text. */
  readonly look?: "text" | "stones" | "arrows" | "shapes";
  /** What to draw for a token, and the groups of cells to draw thick lines round. */
  readonly glyphs?: Readonly<Record<string, string>>;
  outlines?(puzzle: Puzzle): readonly (readonly number[])[];
  /** Whether each clue is on a black cell. */
  readonly hasBlackClues?: boolean;
  /** A token that is drawn to light its row and its column, as far as a black cell. */
  readonly lamp?: string;

  /** The first draft of a new puzzle. By default it is a random solution, with every cell as a clue. */
  readonly draft?: Drafter;
  /** What a clue that a draft can do without becomes: by default `.`. False if every clue must stay. */
  readonly spareClue?: string | false;
  /** The side of a generated board, if none is asked for; by default 8. */
  readonly usualSide?: number;

  /** Set if the answer divides the board into numbered rectangles, with one variable for each that is possible. */
  readonly rectangles?: { readonly mayFourMeet: boolean };
  /** Rows and columns are balanced, and `distinct` and `signs` apply. */
  readonly hasBalancedLines?: boolean;
  /** A blank board has as many solutions when its rows and columns are exchanged, which can speed up a count. */
  readonly isTurnable?: boolean;
  /** Each cell and each edge has one variable at most, so the marks of a hint need not name it. */
  readonly hasPlainMarks?: boolean;
  exactCover?(puzzle: Puzzle, model: Model): ExactCover;
}

/** A kind with the defaults filled in. */
export interface PuzzleKind extends KindDefinition {
  readonly clueToken: RegExp;
  readonly answerToken: RegExp;
  check(puzzle: Puzzle, answer: readonly string[]): Iterable<Violation>;
  /** Internal: the file that the command loaded it from, which messages about its mistakes name. */
  readonly file?: string;
}

/** A mistake that a kind's author has made. */
export const faultOf = ({ name, file }: PuzzleKind, cause: string): InputError =>
  new InputError(`in the kind ${quote(name)}, ${cause}`, { source: file });

/** What a draft may use. */
export interface DraftTools {
  readonly random: Random;
  readonly budget: Budget;
  /** Up to two solutions, each with a token for each cell. */
  solutions(puzzle: Puzzle): string[][];
  /** Nothing if the puzzle has none. */
  randomSolution(puzzle: Puzzle): string[] | undefined;
  /** A winding loop along the sides of the cells. For each cell, this says whether the loop goes round it. */
  randomLoop(): boolean[];
  /** Ends with an error which says why there is no puzzle of this size. */
  refuse(cause: string): never;
}

/** A puzzle that is meant to have one solution, or nothing if this attempt failed. It is tried again and again. */
export type Drafter = (blank: Puzzle, tools: DraftTools) => Puzzle | undefined;

export function newGrid(kind: PuzzleKind | undefined, rows: number, columns: number): Grid {
  const most = kind?.maxSide ?? LIMITS.boardSide;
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
  new Refusal(`there is no ${kind.name} puzzle of size ${grid.rows}×${grid.columns}: ${cause}`);

/** A mark as a kind's words get it: with the token that its variable stands for, if it stands for one. */
export type Fact = Mark & { readonly token?: string };

/** A rule that counts, as it stands on the board. */
export interface Tally {
  readonly family: Family;
  readonly place: string;
  readonly cells: readonly number[];
  /** The marks that it counts and that are still open. */
  readonly open: readonly Fact[];
  /** How many more of them it needs, and how many more it allows. */
  readonly needs: number;
  readonly allows: number;
}

/** One use of one rule, seen as the way in which it would be broken. */
export interface Situation {
  readonly puzzle: Puzzle;
  readonly family: Family;
  readonly place: string;
  /** The cell that the place names, or else the first that the rule looks at. */
  readonly cell: number;
  readonly cells: readonly number[];
  /** The rule's marks that are known, in the rule's own order. */
  readonly known: readonly Fact[];
  /** What follows from them; nothing if they break the rule. */
  readonly gives: readonly Fact[];
  /** The known marks with the opposite of the first that follows, which together break the rule. */
  readonly breaking: readonly Fact[];
  /** Set if the rule counts. */
  readonly tally?: Tally;
  /** In a covering argument: all that the `inner` rules still need lies within the `outer` ones, and fills them. */
  readonly covering?: { readonly inner: readonly Tally[]; readonly outer: readonly Tally[] };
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

export type Wording = (situation: Situation) => Words | undefined;

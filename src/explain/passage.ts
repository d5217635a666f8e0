import type { MathText } from "../formats/notation.js";
import type { EngineEvent } from "../groebner/events.js";
import type { Mark } from "../puzzles/puzzle.js";
import type { Grade } from "../reasons/grade.js";
import type { ReasonLine } from "../reasons/sentences.js";

export type Inline = string | MathText;
export type Sentence = readonly Inline[];

export const DETAILS = ["summary", "steps", "full"] as const;
/** `summary` gives results, `steps` adds each polynomial and each dropped pair, and `full` each step of a division. */
export type Detail = (typeof DETAILS)[number];

/** A matrix of zeros and ones; each row lists the positions of its ones. */
export interface Picture {
  readonly caption: string;
  readonly columns: readonly MathText[];
  readonly rows: readonly {
    readonly label: Sentence;
    readonly ones: readonly number[];
    readonly isReducer?: boolean;
  }[];
}

/** One step of an explanation. Every output format, and the page, is a rendering of these. */
export interface Passage {
  readonly title: string;
  readonly lines: readonly Sentence[];
  readonly table?: {
    readonly head: Sentence;
    readonly rows: readonly Sentence[];
    /** Set for a long division: the rows that have a line above their second cell. */
    readonly ruled?: readonly number[];
  };
  readonly pictures?: readonly Picture[];
  /** For a Gröbner basis run: the engine's events that the passage tells. */
  readonly events?: readonly EngineEvent[];
  /** For a puzzle: the deduction's number, its cells, and the values of variables that it settles. */
  readonly deduction?: number;
  readonly cells?: readonly number[];
  /** The degree that it needed, and the cells of its window if it had one. */
  readonly degree?: number;
  readonly window?: readonly number[];
  readonly settled?: readonly (readonly [variable: number, value: number])[];
  /** In a walk-through: the marks that it gives, its reason unless it is routine, and at the end the grade. */
  readonly marks?: readonly Mark[];
  readonly reason?: readonly ReasonLine[];
  readonly grade?: Grade;
}

export type Emit = (passage: Passage) => void;

export const math = (text: string, latex = text): MathText => ({ text, latex, variables: [] });

/** The items with a separator between each two. */
export const joined = (items: readonly Inline[], separator = ", "): Inline[] =>
  items.flatMap((item, i) => (i === 0 ? [item] : [separator, item]));

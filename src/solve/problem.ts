import type { Form } from "../anf/form.js";
import type { Literal } from "../anf/literal.js";

/** What other code may need to know of a family. It asks for this, and never for the family's name. */
export type Role =
  | "clue"
  | "balance"
  | "distinct lines"
  | "whole line"
  | "no copy"
  | "area"
  | "border"
  | "one loop"
  | "some loop"
  | "parity"
  | "covering";

/** Rules that say the same thing in different places. */
export interface Family {
  /** What they say, for people: "no three alike". */
  readonly name: string;
  readonly role?: Role;
  /** Whether what they fix is substituted first when a system is shown, as it is for clues. */
  readonly isSubstituted?: boolean;
}

/** The values that a puzzle gives outright. */
export const CLUE: Family = { name: "clue", role: "clue", isSubstituted: true };
export const UNNAMED: Family = { name: "" };

export interface Rule {
  readonly family: Family;
  /** Where it says so: "in row 3". */
  readonly place: string;
  readonly form: Form;
  /** For a sum that was recovered from clauses: those, each with its place among the input's rules. */
  readonly clauses?: readonly { readonly index: number; readonly form: Form }[];
}

export const withForm = ({ family, place }: Rule, form: Form): Rule => ({ family, place, form });

/** For a rule that nobody is told of. */
export const unnamedRule = (form: Form): Rule => ({ family: UNNAMED, place: "", form });

export const ruleName = ({ family, place }: Pick<Rule, "family" | "place">): string =>
  place ? `${family.name} ${place}` : family.name;

/** A member of a family of rules too large to write down: the product of these literals is in the ideal. */
export interface Cut {
  readonly family: Family;
  readonly literals: readonly Literal[];
}

/** What a cut finder may make use of. */
export interface CutHints {
  /** A search of the whole board is worth its time, as it is before a split. */
  readonly isThorough?: boolean;
  /** Between two calls with the same array and the same number here, only the variables listed as changed differ. */
  readonly epoch?: number;
}

/**
 * Finds a cut whose literals are all 1 under `values`, where 2 stands for a value not yet known. It need only look
 * near the `changed` variables, but when all variables are known and listed as changed it must miss nothing.
 */
export type CutFinder = (values: Uint8Array, changed: readonly number[], hints?: CutHints) => Cut | undefined;

/** An ideal of the Boolean ring in the variables 0 to variableCount − 1. */
export interface Problem {
  readonly variableCount: number;
  readonly rules: readonly Rule[];
  readonly findCut?: CutFinder;
  /** A projection, ascending: zeros that agree on these variables are one solution. */
  readonly shown?: readonly number[];
}

export interface SolveCounts {
  /** Values that were assumed rather than derived. */
  splits: number;
  /** The highest degree that a window needed; 1 if none was needed. */
  degree: number;
  /** Windows whose basis gave something new. */
  blocks: number;
  /** The most variables in any rule that gave something new, or in the rules that a window used for it. */
  largestBlock: number;
  cuts: number;
  /** For a system, the route that was taken. For a puzzle too it is `local+climb` if a window beyond the ladder was needed. */
  route?: string;
}

export const newCounts = (): SolveCounts => ({ splits: 0, degree: 1, blocks: 0, largestBlock: 0, cuts: 0 });

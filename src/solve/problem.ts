import type { Form } from "../anf/form.js";
import type { Linear, Literal } from "../anf/literal.js";

export interface Rule {
  /** What the rule says, the same for all rules of its kind: "no three alike". */
  readonly family: string;
  /** Where it says so: "in row 3". */
  readonly place: string;
  readonly form: Form;
  /** In a step, for a cut: the whole product, before what is known was substituted. */
  readonly whole?: Form;
}

export const ruleName = ({ family, place }: Pick<Rule, "family" | "place">): string =>
  place ? `${family} ${place}` : family;

/** A member of a family of rules too large to write down: the product of these literals is in the ideal. */
export interface Cut {
  readonly family: string;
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
}

/** One step towards the solutions. `rules` are as they stood at that step, with what was known substituted. */
export type Step =
  /** Linear members of the basis of one rule, of a block of rules, or of the long linear polynomials together. */
  | { readonly type: "rule" | "block" | "linear"; readonly rules: readonly Rule[]; readonly members: readonly Linear[] }
  /** The few variables left were settled by one basis of all the rules left. */
  | { readonly type: "remainder"; readonly rules: readonly Rule[] }
  | { readonly type: "assume"; readonly literal: Literal; readonly depth: number }
  /** A branch reached 1, so the product of these literals is in the ideal. */
  | { readonly type: "refute"; readonly literals: readonly Literal[] };

export type StepObserver = (step: Step) => void;

export interface SolveCounts {
  /** Values that were assumed rather than derived. */
  splits: number;
  /** Blocks of several rules whose basis gave something new. */
  blocks: number;
  /** The most variables in any rule or block that gave something new. */
  largestBlock: number;
  cuts: number;
}

export const newCounts = (): SolveCounts => ({ splits: 0, blocks: 0, largestBlock: 0, cuts: 0 });

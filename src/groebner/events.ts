import type { Polynomial } from "../anf/polynomial.js";

export const ALGORITHMS = ["buchberger", "f4"] as const;
export type Algorithm = (typeof ALGORITHMS)[number];

/** Each criterion is on unless set to false. */
export interface Criteria {
  readonly product?: boolean;
  readonly chain?: boolean;
}

/** Something to reduce. Inputs and basis elements are numbered from 0, elements in their order of arrival. */
export type TaskInfo<P = Polynomial> =
  | { readonly kind: "input"; readonly input: number }
  /** A row of an F4 round whose leading monomial another row of that round divides. */
  | { readonly kind: "leftover" }
  | { readonly kind: "pair"; readonly left: number; readonly right: number; readonly lcm: P }
  /** variable·element, which stands for the element's pair with variable² + variable. */
  | { readonly kind: "field"; readonly element: number; readonly variable: string };

export interface Counts {
  /** Inputs, S-polynomials and products x·f that were reduced. */
  reductions: number;
  zeroReductions: number;
  droppedByProduct: number;
  droppedByChain: number;
}

/** The figures of one F4 round. */
export interface Round {
  readonly round: number;
  readonly degree: number;
  readonly variables: number;
  /** The tasks taken, one row each, and those still waiting. With no observer, most pairs are not formed yet. */
  readonly pairs: number;
  readonly waiting: number;
  readonly reducers: number;
  readonly columns: number;
  /** The share of the matrix's entries that are 1. */
  readonly density: number;
  readonly rank: number;
}

/** An F4 matrix. Rows list the positions in `columns` of their ones; the largest monomial comes first. */
export interface MatrixInfo {
  readonly columns: readonly Polynomial[];
  readonly reducers: readonly { readonly element: number; readonly multiplier: Polynomial; readonly ones: number[] }[];
  readonly rows: readonly { readonly task: TaskInfo; readonly ones: number[] }[];
  /** The non-zero rows after elimination. */
  readonly echelon: readonly number[][];
}

export type EngineEvent<P = Polynomial> =
  /** Buchberger took the task of least degree, and formed its polynomial. */
  | {
      readonly type: "select";
      readonly task: TaskInfo<P>;
      readonly degree: number;
      readonly waiting: number;
      readonly polynomial: P;
    }
  /** result = (the polynomial so far) − multiplier·element, which cancels `term`. */
  | {
      readonly type: "divide";
      readonly term: P;
      readonly element: number;
      readonly multiplier: P;
      readonly result: P;
    }
  | { readonly type: "zero" }
  | {
      readonly type: "add";
      readonly element: number;
      readonly polynomial: P;
      readonly retired: readonly number[];
    }
  /** `via` is the third element of a chain. */
  | {
      readonly type: "drop";
      readonly task: TaskInfo<P>;
      readonly criterion: "product" | "chain";
      readonly via?: number;
    }
  /** `matrix` is left out when it has more than a million entries. */
  | { readonly type: "round"; readonly figures: Round; readonly matrix?: MatrixInfo }
  | { readonly type: "interreduce"; readonly element: number; readonly before: P; readonly after: P }
  | { readonly type: "finish"; readonly basis: readonly P[]; readonly counts: Counts };

export type Observer<P = Polynomial> = (event: EngineEvent<P>) => void;

/** A cheap report on long work. */
export interface Progress {
  readonly degree: number;
  readonly waiting: number;
  readonly basisSize: number;
  /** Given once for each F4 round, when it ends. */
  readonly round?: Round;
}

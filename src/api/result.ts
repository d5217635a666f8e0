import type { SolveCounts } from "../solve/problem.js";

export interface SolveResult<S> {
  readonly status: "unique" | "multiple" | "none" | "unknown";
  readonly solutions: readonly S[];
  /** Set if a limit ended the search early. The status is then `unknown`, unless two solutions had been found. */
  readonly stopped?: string;
  /** For a puzzle with several solutions: the cells on which those found disagree; with `common`, on which any do. */
  readonly disagreement?: readonly number[];
  /** With `common`: a solution with `?` wherever any two differ; for a system, the variables that all of them fix. */
  readonly common?: S;
  /** With `proof`, unless a limit was reached: its text. */
  readonly proof?: string;
  /** Over a field: whether there are further solutions in its algebraic closure. The status leaves those out. */
  readonly hasOthers?: boolean;
  /** For a puzzle with none: a likely cause. */
  readonly hint?: string;
  readonly stats: Readonly<SolveCounts> & { readonly ms: number };
}

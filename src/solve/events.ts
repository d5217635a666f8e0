/** The solver's one channel for events. Explanations and proofs both listen to it. */

import type { Linear, Literal } from "../anf/literal.js";
import type { RunLine } from "../groebner/core/recipes.js";
import type { BranchRule, ProductRule } from "./cdcl/branch-rules.js";
import type { Rule } from "./problem.js";

/** A rule as it stood at a step, with what was known substituted. `index` counts the problem's rules, then the kept cuts. */
export interface UsedRule extends Rule {
  readonly index: number;
  /** For a cut: all its literals, known or not. */
  readonly cut?: readonly Literal[];
}

/** Linear members of the basis of one rule, of a window, or of the long linear polynomials together. */
export interface Deduction {
  readonly type: "rule" | "window" | "linear";
  readonly rules: readonly UsedRule[];
  readonly members: readonly Linear[];
  readonly degree: number;
  /** Set if it comes from the same basis as the deduction before, whose member its rules do not have substituted. */
  readonly continues?: boolean;
  /** For a window: all its variables, and the lines of its run that led to the member. */
  readonly window?: readonly number[];
  /** A line with an `input` is a generator of that one of `rules`, and has no sum. */
  readonly lines?: readonly RunLine[];
}

/** One step towards the solutions. */
export type Step =
  | Deduction
  /** The few variables left were settled by one basis of all the rules left. */
  | { readonly type: "remainder"; readonly rules: readonly UsedRule[] }
  | { readonly type: "assume"; readonly literal: Literal; readonly depth: number }
  /** A rule became 1 in a branch, so the learnt product is in the ideal. The branch has not gone back yet. */
  | { readonly type: "refute"; readonly broken: BranchRule; readonly learnt: ProductRule };

export type StepObserver = (step: Step) => void;

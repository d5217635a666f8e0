import { type Form, substitute } from "../anf/form.js";
import { literalOf } from "../anf/literal.js";
import type { Order } from "../anf/monomial.js";
import type { Terms } from "../anf/terms.js";
import { range } from "../support/lists.js";
import type { EngineSettings } from "./core/engine.js";
import { type PartSolver, reducedBasis } from "./simplify/reduced-basis.js";
import { changeOrder } from "./variety/order-change.js";

/**
 * The reduced basis of the ideal's members that have only the `kept` variables, which ascend and are numbered afresh.
 * By the elimination theorem (Cox, Little and O'Shea, chapter 3 §1) a lex basis with those last contains one.
 */
export function eliminationBasis(
  variableCount: number,
  forms: readonly Form[],
  kept: readonly number[],
  order: Order,
  settings: EngineSettings,
  solveInLex?: PartSolver,
): Terms[] {
  const isKept = new Set(kept);
  const hidden = range(variableCount).filter((v) => !isKept.has(v));
  const images = new Int32Array(variableCount);
  for (const [rank, variable] of [...hidden, ...kept].entries()) images[variable] = literalOf(rank);
  const basis = reducedBasis(
    variableCount,
    forms.map((form) => substitute(form, images)),
    "lex",
    settings,
    solveInLex,
  )
    .filter(([lead]) => lead.length === 0 || lead[0] >= hidden.length)
    .map((g) => g.map((term) => term.map((v) => v - hidden.length)));
  return changeOrder(kept.length, basis, "lex", order, settings);
}

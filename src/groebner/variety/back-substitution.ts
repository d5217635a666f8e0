import { evaluateTerms, type Terms } from "../../anf/terms.js";
import type { Budget } from "../../support/budget.js";

/** Told, at each variable, the basis elements that lead with it, the values so far, and the values it may take. */
export type ExtensionListener = (
  variable: number,
  elements: readonly Terms[],
  values: Uint8Array,
  allowed: readonly number[],
) => void;

/**
 * The zeros of a reduced lex basis, one at a time, from the last variable to the first. The elements in the last k
 * variables generate the elimination ideal, so every partial solution extends: there are no dead ends.
 */
export function* backSubstitute(
  variableCount: number,
  lexBasis: readonly Terms[],
  budget: Budget,
  onExtend?: ExtensionListener,
): Generator<Uint8Array> {
  if (lexBasis.some((g) => g[0].length === 0)) return;
  const leadingWith: Terms[][] = Array.from({ length: variableCount }, () => []);
  for (const g of lexBasis) leadingWith[g[0][0]].push(g);

  const values = new Uint8Array(variableCount);
  /** The variables that were given 0 and could also be 1. */
  const open: number[] = [];
  for (let unset = variableCount; ; ) {
    for (let v = unset - 1; v >= 0; v--) {
      const allowed = [0, 1].filter((value) => {
        values[v] = value;
        return leadingWith[v].every((g) => evaluateTerms(g, values) === 0);
      });
      budget.spend(20 + 20 * leadingWith[v].length);
      onExtend?.(v, leadingWith[v], values, allowed);
      values[v] = allowed[0];
      if (allowed.length === 2) open.push(v);
    }
    yield values.slice();
    const next = open.pop();
    if (next === undefined) return;
    values[next] = 1;
    unset = next;
  }
}

/** The global method, which is Utomo and Makarim's: one basis of the whole system, then back-substitution. */

import { type Form, notAll } from "../anf/form.js";
import { UNKNOWN } from "../anf/literal.js";
import type { EngineSettings } from "../groebner/core/engine.js";
import { eliminationBasis } from "../groebner/elimination.js";
import { reducedBasis } from "../groebner/simplify/reduced-basis.js";
import { backSubstitute } from "../groebner/variety/back-substitution.js";
import { range } from "../support/lists.js";
import type { CutFinder, SolveCounts } from "./problem.js";

/** When a zero of the basis breaks a cut, the cut joins the generators and the basis is computed again. */
export function* globalSolutions(
  variableCount: number,
  forms: readonly Form[],
  findCut: CutFinder | undefined,
  settings: EngineSettings & { readonly counts: SolveCounts },
): Generator<Uint8Array> {
  const generators = [...forms];
  const everyVariable = range(variableCount);
  const given = new Set<string>();
  for (let isFinal = false; !isFinal; ) {
    isFinal = true;
    const basis = reducedBasis(variableCount, generators, "lex", settings);
    for (const values of backSubstitute(variableCount, basis, settings.budget)) {
      const cut = findCut?.(values, everyVariable);
      if (cut) {
        settings.counts.cuts++;
        generators.push(notAll(cut.literals));
        isFinal = false;
        break;
      }
      if (findCut && given.size === given.add(values.join("")).size) continue;
      yield values;
    }
  }
}

/** The zeros of the elimination ideal. The other variables are left `UNKNOWN`. */
export function* projectedSolutions(
  variableCount: number,
  forms: readonly Form[],
  shown: readonly number[],
  settings: EngineSettings,
): Generator<Uint8Array> {
  const basis = eliminationBasis(variableCount, forms, shown, "lex", settings);
  for (const point of backSubstitute(shown.length, basis, settings.budget)) {
    const values = new Uint8Array(variableCount).fill(UNKNOWN);
    for (const [slot, variable] of shown.entries()) values[variable] = point[slot];
    yield values;
  }
}

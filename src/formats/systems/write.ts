/** A system in our own plain format, which `heading.ts` reads back. */

import { expand } from "../../anf/expansion.js";
import { expandFactored, type Factored, isCompound, sizeBound } from "../../anf/factored.js";
import { printTerms, termsOfLinear } from "../../anf/terms.js";
import type { Statement } from "../../solve/system.js";
import { Budget } from "../../support/budget.js";

/** A product that could have more terms than this is easier to read in its factors. */
const MAX_EXPANDED_TERMS = 32;

function writeFactored(f: Factored, names: readonly string[]): string {
  if (!isCompound(f) || sizeBound(f) <= MAX_EXPANDED_TERMS) return printTerms(expandFactored(f, new Budget()), names);
  const parts = f.parts.map((part) => writeFactored(part, names));
  const text = f.isSum ? parts.join(" + ") : parts.map((part) => (part.includes("+") ? `(${part})` : part)).join("*");
  return f.plusOne ? `${text} + 1` : text;
}

export function writeStatement(statement: Statement, names: readonly string[]): string {
  if ("formula" in statement) return writeFactored(statement.formula, names);
  if (statement.kind !== "product") return printTerms(expand(statement), names);
  const parts = statement.factors.map(termsOfLinear);
  return writeFactored(parts.length === 1 ? parts[0] : { parts, isSum: false, plusOne: false }, names);
}

/** Scripts of algebra systems, and ideals as those print them. */

import { type Factored, isCompound, productOf, sumOf } from "../../anf/factored.js";
import { isVariableName, sortNaturally } from "../../anf/parse.js";
import { FieldSystem } from "../../fields/basis.js";
import { FieldRing } from "../../fields/polynomial.js";
import { type System, systemOfForms } from "../../solve/system.js";
import { at, InputError } from "../../support/errors.js";
import { sortedDistinct } from "../../support/lists.js";
import { convention } from "../../support/notes.js";
import { type Expression, fieldEquationOf, variablesIn } from "../../syntax/expression.js";
import { SystemBuilder } from "../systems/builder.js";
import { fieldToUse } from "../systems/over-field.js";
import { VariableCollector } from "../systems/variables.js";
import { leadingLines, type Reading } from "../text.js";
import { dialectOf } from "./dialects.js";
import { asScript, isPrintedIdeal, withoutPrompt } from "./printed.js";
import { idealOfScript } from "./run.js";

const MAX_LINES_BEFORE_THE_RING = 200;

export function isScript(lines: readonly string[]): boolean {
  const first = lines.slice(0, MAX_LINES_BEFORE_THE_RING).map(withoutPrompt);
  return first.some(isPrintedIdeal) || dialectOf(first) !== undefined;
}

/** The expression in the Boolean ring, where a number counts by its parity and x² is x. */
function factoredOf(expression: Expression, indexOf: (name: string) => number): Factored {
  switch (expression.type) {
    case "number":
      return expression.value & 1n ? [[]] : [];
    case "variable":
      return [[at(expression, () => indexOf(expression.name))]];
    case "power": {
      const base = factoredOf(expression.base, indexOf);
      return expression.exponent === 0n ? [[]] : base;
    }
    case "inverse":
      throw new InputError('"/" has no meaning over GF(2), which has no fractions', { line: expression.line });
    case "sum":
      return sumOf(expression.parts.map((part) => factoredOf(part, indexOf)));
    case "product": {
      const factors = expression.parts.map((part) => factoredOf(part, indexOf));
      const terms = factors.flatMap((factor) => (isCompound(factor) || factor.length > 1 ? [] : [factor]));
      if (terms.length < factors.length) return productOf(factors);
      return terms.some(({ length }) => length === 0) ? [] : [sortedDistinct(terms.flat(2))];
    }
  }
}

/** Our own exports record, in comments, the names that they replaced and the projection. */
function exportedNames(text: string): { legend: Map<string, string>; shown?: string[] } {
  const pairs = Array.from(text.matchAll(/^(?:#|\/\/|--) (x\d+) = (\S+)$/gm), ([, name, own]) => [name, own] as const);
  const shown = /^(?:#|\/\/|--) Projection: (.*)$/m.exec(text)?.[1];
  return { legend: new Map(pairs), shown: shown?.split(/[\s,]+/).filter(Boolean) };
}

export function readScript(text: string, reading: Reading): System | FieldSystem {
  const script = asScript(text, reading.notify);
  const dialect = dialectOf(leadingLines(script).filter((line) => !/^(#|\/\/|--)/.test(line)));
  if (!dialect)
    throw new InputError("expected a script that declares a ring, or an ideal as it is printed", { line: 1 });
  const { generators, ring } = idealOfScript(script, dialect, reading);
  const field = fieldToUse(
    ring && ring.characteristic !== 2n ? String(ring.characteristic) : undefined,
    reading,
    ring?.line,
  );
  if (field && ring?.isBoolean)
    throw new InputError("this ring is Boolean, so it does not go with --field", { line: ring.line });
  if (field) {
    const names =
      reading.variables ??
      ring?.variables ??
      sortNaturally([...new Set(generators.flatMap((each) => [...variablesIn(each)]))]);
    const own = at({ line: ring?.line }, () => new FieldRing(field, names, ring?.order));
    return new FieldSystem(
      own,
      generators.map((generator) => own.evaluate(generator, reading.budget)),
    );
  }
  if (ring && !ring.isBoolean) {
    const bounded = new Set(generators.map(fieldEquationOf));
    if (!ring.variables.every((name) => bounded.has(name)))
      reading.notify(
        convention(
          "every variable is taken to be 0 or 1, as if the ideal had the field equations x^2 + x. To do without them, pass --field 2",
        ),
      );
  }
  const variables = at({ line: ring?.line }, () => new VariableCollector(ring?.variables));
  const builder = new SystemBuilder(variables, reading);
  for (const generator of generators) {
    reading.budget.spend(100 * ("leaves" in generator ? generator.leaves : 1));
    const factored = factoredOf(generator, variables.indexOf);
    if (!ring || !fieldEquationOf(generator)) builder.addFactored(factored);
  }
  const { legend, shown } = exportedNames(text);
  const isRenamed = ring?.variables.every((name) => isVariableName(legend.get(name) ?? ""));
  const system = builder.build(isRenamed ? legend : undefined, shown);
  return ring?.order ? systemOfForms(system.ring.withOrder(ring.order), system.statements, system) : system;
}

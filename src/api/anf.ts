import { expand } from "../anf/expansion.js";
import { expandFactored } from "../anf/factored.js";
import { type Predicate, satisfying } from "../anf/form.js";
import { literalOf } from "../anf/literal.js";
import { type Polynomial, Ring } from "../anf/polynomial.js";
import { renameTerms } from "../anf/terms.js";
import { TruthTable, tableOrder } from "../anf/truth-table.js";
import { SystemBuilder } from "../formats/systems/builder.js";
import { VariableCollector } from "../formats/systems/variables.js";
import { Budget } from "../support/budget.js";
import { InputError, quote } from "../support/errors.js";
import { plural } from "../support/limits.js";
import { range } from "../support/lists.js";
import { type NoteOptions, notifierOf } from "../support/notes.js";

/** The polynomial that has the formula's value, with 1 for true. Asynchronous because mathjs is loaded on demand. */
export async function anfOfFormula(
  formula: string,
  variables?: readonly string[],
  options: NoteOptions = {},
): Promise<Polynomial> {
  const notify = notifierOf(options);
  const builder = new SystemBuilder(new VariableCollector(variables), { budget: new Budget(), notify });
  builder.doubts.expectNoLabels();
  if (builder.addExpanded(formula)) {
    const [f] = builder.build().polynomials;
    // An equation is true where the sum of its sides is 0.
    return formula.includes("=") ? f.add(f.ring.one) : f;
  }
  const { value } = await builder.readFormula(formula);
  const { names, ranks } = builder.variables.ranked();
  const polynomial = new Ring(names).fromTerms(renameTerms(expandFactored(value, new Budget()), ranks));
  builder.doubts.finish(names, () => String(polynomial));
  return polynomial;
}

function readTable(text: string): TruthTable {
  const bits = text.replace(/[\s,_]/g, "");
  const stray = /[^01]/u.exec(bits);
  if (stray) throw new InputError(`a truth table has only 0 and 1, but entry ${stray.index + 1} is ${quote(stray[0])}`);
  const arity = Math.log2(bits.length);
  if (!Number.isInteger(arity))
    throw new InputError(`a truth table has 1, 2, 4, 8, … entries, but this one has ${bits.length}`);
  return TruthTable.of(arity, (point) => bits[point] === "1");
}

/** The polynomial with these values, from all variables 0 to all 1, as in `10000001`. Names default to x1, x2, …. */
export function anfOfTable(values: string, variables?: readonly string[]): Polynomial {
  const table = readTable(values);
  const names = variables ?? range(table.arity).map((i) => `x${i + 1}`);
  if (names.length !== table.arity) {
    throw new InputError(
      `this truth table has ${plural(table.arity, "variable")}, but there are ${plural(names.length, "name")}`,
    );
  }
  return new Ring(names).fromTerms(renameTerms(table.toTerms(), tableOrder(table.arity)));
}

/** The inverse of `anfOfTable`, over all the variables of the polynomial's ring. */
export function truthTableOf({ ring, terms }: Polynomial): string {
  const table = TruthTable.ofTerms(terms, tableOrder(ring.variables.length));
  return range(2 ** table.arity)
    .map((point) => table.at(point))
    .join("");
}

/** The polynomial that is 0 exactly where the predicate holds. It gets a 0 or 1 for each named variable. */
export function ruleOf(ring: Ring, variables: readonly string[], holds: Predicate): Polynomial {
  const literals = variables.map((name) => literalOf(ring.indexOf(name)));
  return ring.fromTerms(expand(satisfying(literals, (...values) => holds(...values))));
}

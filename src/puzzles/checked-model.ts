/** The model that a user's kind gets. It names the author's mistakes, which would otherwise be wrong polynomials. */

import type { Predicate } from "../anf/form.js";
import { type Literal, ZERO } from "../anf/literal.js";
import { InputError, quote } from "../support/errors.js";
import { LIMITS } from "../support/limits.js";
import { GridModel } from "./grid-model.js";
import type { FamilyOrName } from "./model.js";

/** A wider predicate takes seconds to tabulate, and its polynomial may have millions of terms. */
const MAX_RULE_LITERALS = LIMITS.truthTableVariables;

const shown = (value: unknown): string => quote(String(Array.isArray(value) ? "a list" : value));

const nameOf = (family: FamilyOrName): string => (typeof family === "string" ? family : family?.name);

export class CheckedModel extends GridModel {
  private readonly taken = new Set<string>();

  private check(family: FamilyOrName, place: string, literals: readonly Literal[], ...numbers: number[]): void {
    const fault = (cause: string): InputError =>
      new InputError(`the rule ${quote(nameOf(family))}${place ? ` ${place}` : ""} ${cause}`);
    if (typeof nameOf(family) !== "string" || typeof place !== "string")
      throw new InputError("a rule starts with two strings: what it says, and where");
    if (!Array.isArray(literals)) throw fault("needs a list of literals");
    const stray = literals.findIndex(
      (literal) => !Number.isInteger(literal) || literal < ZERO || literal >= 2 * this.variables.length,
    );
    if (stray >= 0)
      throw fault(
        `is on a variable that does not exist: its literal ${stray + 1} is ${shown(literals[stray])}. A cell off the board has none`,
      );
    const odd = numbers.findIndex((number) => !Number.isInteger(number) && number !== Infinity);
    if (odd >= 0)
      throw fault(
        `needs a whole number, not ${typeof numbers[odd] === "string" ? "the text " : ""}${shown(numbers[odd])}`,
      );
  }

  override variable(letter: string, cells: readonly number[], extra?: readonly number[], says?: string): Literal {
    if (!/^[a-z]\w*$/i.test(String(letter)))
      throw new InputError(`a variable's name starts with a letter, not ${shown(letter)}`);
    if (
      !Array.isArray(cells) ||
      cells.length === 0 ||
      !cells.every((cell) => Number.isInteger(cell) && cell >= 0 && cell < this.grid.size)
    )
      throw new InputError(`the variable ${letter} needs a list of one or more cells of the board`);
    // Variables that would share a name are numbered.
    let own = extra;
    for (let k = 2; this.taken.has(`${letter} ${cells[0]} ${own ?? ""}`); k++) own = [...(extra ?? []), k];
    this.taken.add(`${letter} ${cells[0]} ${own ?? ""}`);
    return super.variable(letter, cells, own, says);
  }

  override not(literal: Literal): Literal {
    // A missing literal stays missing, so that the rule which gets it can be named.
    return Number.isInteger(literal) ? super.not(literal) : literal;
  }

  override rule(family: FamilyOrName, place: string, literals: readonly Literal[], holds: Predicate): void {
    this.check(family, place, literals);
    if (typeof holds !== "function")
      throw new InputError(`the rule ${quote(nameOf(family))} needs a function that says where it holds`);
    if (literals.length > MAX_RULE_LITERALS) {
      const size = `has ${literals.length} literals, and a predicate may have ${MAX_RULE_LITERALS}`;
      throw new InputError(
        `the rule ${quote(nameOf(family))} ${place} ${size}: use count, linear, product or runs, which need no truth table, or split it with variables of its own`,
      );
    }
    this.options.budget?.spend(2 ** literals.length);
    super.rule(family, place, literals, holds);
  }

  override count(family: FamilyOrName, place: string, literals: readonly Literal[], min: number, max = min): void {
    const bounds = [min, max].map((bound) => (/^\d+$/.test(String(bound)) ? Number(bound) : bound));
    this.check(family, place, literals, ...bounds);
    super.count(family, place, literals, bounds[0], Math.min(bounds[1], Math.max(literals.length, bounds[0])));
  }

  override linear(family: FamilyOrName, place: string, literals: readonly Literal[], parity: number): void {
    this.check(family, place, literals, Number(parity));
    super.linear(family, place, literals, Number(parity));
  }

  override product(family: FamilyOrName, place: string, sums: readonly (readonly Literal[])[]): void {
    for (const literals of Array.isArray(sums) ? sums : [sums]) this.check(family, place, literals);
    super.product(family, place, sums);
  }

  override runs(family: FamilyOrName, place: string, literals: readonly Literal[], lengths: readonly number[]): void {
    this.check(family, place, literals, ...lengths);
    super.runs(
      family,
      place,
      literals,
      lengths.map((length) => Math.min(length, literals.length + 1)),
    );
  }

  override connected(family: FamilyOrName, literals: readonly Literal[]): void {
    this.check(family, "", literals);
    if (literals.length !== this.grid.size)
      throw new InputError(
        `the rule ${quote(nameOf(family))} needs one literal for each of the ${this.grid.size} cells, not ${literals.length}`,
      );
    super.connected(family, literals);
  }
}

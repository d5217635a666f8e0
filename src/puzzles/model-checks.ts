/** Names the mistakes of a kind's author, which would otherwise become wrong polynomials. */

import type { Predicate } from "../anf/form.js";
import { type Literal, ZERO } from "../anf/literal.js";
import type { Family } from "../solve/problem.js";
import { InputError, quote } from "../support/errors.js";
import { LIMITS } from "../support/limits.js";
import type { Grid } from "./grid.js";

const shown = (value: unknown): string => quote(String(Array.isArray(value) ? "a list" : value));

export const isLiteral = (literal: unknown, variableCount: number): boolean =>
  Number.isInteger(literal) && (literal as number) >= ZERO && (literal as number) < 2 * variableCount;

export const ruleFault = (family: Family, place: string, cause: string): InputError =>
  new InputError(`the rule ${quote(family.name)}${place ? ` ${place}` : ""} ${cause}`);

export function checkLiterals(
  family: Family,
  place: string,
  literals: readonly Literal[],
  variableCount: number,
): void {
  if (typeof family?.name !== "string" || typeof place !== "string")
    throw new InputError("a rule starts with two strings: what it says, and where");
  if (!Array.isArray(literals)) throw ruleFault(family, place, "needs a list of literals");
  for (let i = 0; i < literals.length; i++) {
    if (isLiteral(literals[i], variableCount)) continue;
    const stray = `its literal ${i + 1} is ${shown(literals[i])}. A cell off the board has none`;
    throw ruleFault(family, place, `is on a variable that does not exist: ${stray}`);
  }
}

/** Clues are text, so a string of digits will do. */
export function checkedNumber(family: Family, place: string, given: unknown): number {
  if (Number.isInteger(given) || given === Infinity) return given as number;
  if (typeof given === "string" && /^\d+$/.test(given)) return Number(given);
  throw ruleFault(
    family,
    place,
    `needs a whole number, not ${typeof given === "string" ? "the text " : ""}${shown(given)}`,
  );
}

/** A wider predicate takes seconds to tabulate, and its polynomial may have millions of terms. */
export function checkPredicate(family: Family, place: string, arity: number, holds: Predicate): void {
  if (typeof holds !== "function") throw ruleFault(family, place, "needs a function that says where it holds");
  if (arity <= LIMITS.truthTableVariables) return;
  const size = `has ${arity} literals, and a predicate may have ${LIMITS.truthTableVariables}`;
  const wayOut = "use count, linear, product or runs, which need no truth table, or split it with variables of its own";
  throw ruleFault(family, place, `${size}: ${wayOut}`);
}

const VARIABLE_NAME = /^[a-z]\w*$/i;

export function checkVariable(letter: string, cells: readonly number[], { size }: Grid): void {
  if (!VARIABLE_NAME.test(letter)) throw new InputError(`a variable's name starts with a letter, not ${shown(letter)}`);
  let isOnBoard = Array.isArray(cells) && cells.length > 0;
  for (let i = 0; isOnBoard && i < cells.length; i++)
    isOnBoard = Number.isInteger(cells[i]) && cells[i] >= 0 && cells[i] < size;
  if (!isOnBoard) throw new InputError(`the variable ${letter} needs a list of one or more cells of the board`);
}

/** What the value of one variable means on the board, in words. */

import { type Literal, literalOf } from "../anf/literal.js";
import type { PuzzleIdeal } from "./ideal.js";

/** "is shaded" becomes "is unshaded", and "holds a star" becomes "holds no star". */
function denied(says: string): string {
  if (says === "is shaded") return "is unshaded";
  if (/^is\b/.test(says)) return says.replace("is", "is not");
  if (/^\w+s an? /.test(says)) return says.replace(/ an? /, " no ");
  if (/^has\b/.test(says)) return says.replace("has", "does not have");
  const verb = /^(\w+?)(?:(?<=s|x|ch|sh|o)e)?s\b/;
  return verb.test(says) ? says.replace(verb, "does not $1") : `is not ${says}`;
}

/** What a literal says of its cell, such as "is black" or "is not 5". Nothing if only its variable's name can say it. */
export function predicateOf({ puzzle, model, parts, answer }: PuzzleIdeal, literal: Literal): string | undefined {
  const isTrue = (literal & 1) === 0;
  if (parts.values) return `is ${(puzzle.kind.look === "stones" ? ["white", "black"] : parts.values)[Number(isTrue)]}`;
  const { says, cells } = model.variables[literal >> 1];
  const token = cells.length === 1 ? answer?.tokenOf(literal & ~1) : undefined;
  const own = says ?? (token && `is ${token}`);
  return own && (isTrue ? own : denied(own));
}

/** "r1c3 is 1", or "the loop joins r1c1 and r1c2". */
export function claim(ideal: PuzzleIdeal, variable: number, value: number): string {
  const { puzzle, model, parts } = ideal;
  const { cells } = model.variables[variable];
  const [first, last] = [cells[0], cells[cells.length - 1]].map((cell) => puzzle.grid.name(cell));
  if (parts.walls)
    return `${cells.length > 1 ? `${first} to ${last}` : `${first} alone`} is ${value ? "" : "not "}a rectangle`;
  const predicate = predicateOf(ideal, literalOf(variable) ^ value ^ 1);
  if (predicate) return `${first} ${predicate}`;
  if (model.drawnLoop?.around(cells[0]).includes(literalOf(variable)))
    return `the loop ${value ? "joins" : "does not join"} ${first} and ${last}`;
  return `${ideal.names[variable]} is ${value}`;
}

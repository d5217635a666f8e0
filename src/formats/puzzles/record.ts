/** The fields of a JSON record beside its grid. Each is used, refused or named in a note, unless it is known to be harmless. */

import type { Puzzle, Sign } from "../../puzzles/puzzle.js";
import { InputError, quote } from "../../support/errors.js";
import { type Notify, omission } from "../../support/notes.js";
import { listedSigns } from "./signs.js";

/** What we write ourselves, and what collections say about a puzzle. None of it is a rule. */
const HARMLESS =
  /^(id|kind|distinct|title|name|author|source|url|date|seed|status|solutions?|grade|difficulty|level|format|notes|doubtful)$/;
const ROWS = /^(rows|height|size|n)$/;
const COLUMNS = /^(col(umn)?s|width|size|n)$/;
const SIGNS = /sign|constraint|relation|edge|equal|same|differ|opposite|cross/i;

const EQUAL = /^(=|==|eq|equals?|same)$/i;
const DIFFERENT = /^(x|×|≠|!=|ne|neq|diff|different|opposites?|cross(es)?|not_?equals?|unequal)$/i;

/** The numbers and strings in a value, in order. */
const leavesOf = (value: unknown, depth = 0): unknown[] =>
  typeof value === "object" && value !== null && depth < 4
    ? Object.values(value).flatMap((inner) => leavesOf(inner, depth + 1))
    : [value];

/** A sign has a row and a column for each of two cells, and says whether they are equal, unless its list's name does. */
function signAsText(field: string, entry: unknown): string | undefined {
  const leaves = leavesOf(entry);
  const numbers = leaves.filter(Number.isInteger);
  const [word = field, ...others] = leaves.filter((leaf) => !Number.isInteger(leaf)).map(String);
  const symbol = EQUAL.test(word) ? "=" : DIFFERENT.test(word) ? "x" : undefined;
  // With keys such as x and y, or the column first, the order of the numbers would be a guess.
  const isRowFirst = !/"[xy]\d?":|[{]"c(ol(umn)?)?\d?":\d/.test(JSON.stringify(entry));
  return symbol && numbers.length === 4 && others.length === 0 && isRowFirst
    ? `${symbol} ${numbers.join(" ")}`
    : undefined;
}

function signsOf(field: string, value: unknown, { grid }: Puzzle, notify: Notify): Sign[] {
  const listed = (Array.isArray(value) ? value : [undefined]).map((entry) => {
    const text = signAsText(field, entry);
    if (text) return { text, number: 1 };
    throw new InputError(
      `${quote(field)} seems to hold signs, and we cannot read it. Write each as {"from": [row, column], "to": [row, column], "type": "="}, with "x" for cells that differ`,
    );
  });
  return listedSigns(grid, listed, notify, 0);
}

/** The puzzle with what the record's other fields add. `used` is the field that held the grid. */
export function withOtherFields(puzzle: Puzzle, record: object, used: string, notify: Notify): Puzzle {
  const { grid, kind } = puzzle;
  const signs: Sign[] = [];
  const unknown: string[] = [];
  for (const [field, value] of Object.entries(record)) {
    const isEmpty = value === null || (typeof value === "object" && Object.keys(value).length === 0);
    const isSize = (ROWS.test(field) && value === grid.rows) || (COLUMNS.test(field) && value === grid.columns);
    if (field === used || HARMLESS.test(field) || isEmpty || isSize) continue;
    const holdsSigns = SIGNS.test(field) && typeof value === "object" && kind.hasBalancedLines;
    if (holdsSigns) signs.push(...signsOf(field, value, puzzle, notify));
    else unknown.push(quote(field));
  }
  if (unknown.length > 0)
    notify(omission(`we do not know what ${unknown.join(" or ")} means, so the puzzle is read without that`));
  return signs.length > 0 ? { ...puzzle, signs: [...(puzzle.signs ?? []), ...signs] } : puzzle;
}

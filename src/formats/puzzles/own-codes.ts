/** The common part of calling a kind's own readers and writers. */

import type { PuzzleData, Reporter } from "../../puzzles/codes.js";
import type { Grid } from "../../puzzles/grid.js";
import { EMPTY, faultOf, newGrid, type Puzzle, type PuzzleKind } from "../../puzzles/puzzle.js";
import { InputError, quote, Refusal } from "../../support/errors.js";
import { convention, type Notify } from "../../support/notes.js";

export const reporterOf = (notify: Notify): Reporter => ({
  note: (text) => notify(convention(String(text))),
  refuse(cause, line) {
    throw new Refusal(String(cause), { line });
  },
});

/** What a kind's reader gave, checked against the board. `grid` is its size, where the format itself has one. */
export function puzzleOfData(kind: PuzzleKind, data: PuzzleData, given?: Grid): Puzzle {
  const { rows = given?.rows, columns = given?.columns, clues = [], ...rest } = data ?? {};
  if (rows === undefined || columns === undefined || !Array.isArray(clues))
    throw faultOf(kind, "a reader must return an object with rows, columns and a list of clues");
  const grid = newGrid(kind, rows, columns);
  if (clues.some((clue, cell) => cell >= grid.size && clue !== EMPTY))
    throw new InputError(`there are clues beyond the ${rows}×${columns} board`);
  const stray = clues.findIndex((clue) => clue !== EMPTY && !kind.clueToken.test(clue));
  if (stray >= 0)
    throw new InputError(`${quote(String(clues[stray]))} at ${grid.name(stray)} is no clue of ${kind.name}`);
  return { kind, grid, clues: grid.cells.map((cell) => clues[cell] ?? EMPTY), ...rest };
}

/** The text with the kind's own symbols in place of their aliases. Only lines that have no word in them are rows. */
export function withoutAliases(text: string, aliases: Readonly<Record<string, string>> = {}): string {
  const symbols = new Map(Object.entries(aliases));
  if (symbols.size === 0) return text;
  const known = new Set([...symbols].flat().join("").toLowerCase());
  const isRow = (line: string): boolean =>
    (line.toLowerCase().match(/\p{L}/gu) ?? []).every((letter) => known.has(letter));
  const translate = (line: string): string => Array.from(line, (symbol) => symbols.get(symbol) ?? symbol).join("");
  return text
    .split("\n")
    .map((line) => (isRow(line) ? translate(line) : line))
    .join("\n");
}

/** Between the page's entries and what the library takes and gives. */

import { not } from "../../src/anf/literal.js";
import { check } from "../../src/api/check.js";
import type { Hint } from "../../src/api/hint.js";
import { literalsOfMarks, markOf, partsOf, sketchOf } from "../../src/puzzles/ideal.js";
import type { Loop } from "../../src/puzzles/model.js";
import { EMPTY, type Mark, type Puzzle, rowsOf, UNDECIDED, type Violation } from "../../src/puzzles/puzzle.js";
import { choicesOf, hasTokens } from "./choices.js";
import { type Entries, type Entry, isPlace, isToken, sidePlace } from "./marks.js";

/** With `open` for each cell that has no entry. */
export function rowsOfEntries(puzzle: Puzzle, entries: Entries, open = UNDECIDED): string[] {
  const choices = choicesOf(puzzle);
  const tokens = choices.map((own) => (own.length === 1 ? own[0] : open));
  for (const { cells, value } of entries.filter(isToken)) tokens[cells[0]] = choices[cells[0]][value] ?? open;
  return rowsOf(puzzle.grid, tokens);
}

export function playedOf(puzzle: Puzzle, entries: Entries): readonly Mark[] | readonly string[] {
  if (!hasTokens(puzzle)) return entries;
  if (!partsOf(puzzle).sides) return rowsOfEntries(puzzle, entries);
  const sketch = sketchOf(puzzle);
  return entries.flatMap(({ cells: [cell], side, value }) => {
    const literals =
      side === undefined
        ? sketch.answer?.literalsOf(cell, choicesOf(puzzle)[cell][value])
        : [(sketch.model.drawnLoop as Loop).around(cell)[side] ^ value ^ 1];
    return literals?.map((literal) => markOf(sketch, literal)) ?? [];
  });
}

/** A mark of the library as an entry. That a cell cannot have a token becomes a pencil mark, for the drawing to strike out. */
export function entryOfMark(puzzle: Puzzle, mark: Mark): Entry | undefined {
  if (!hasTokens(puzzle)) return { cells: mark.cells, value: mark.value };
  const sketch = sketchOf(puzzle);
  const [cell] = mark.cells;
  const [literal] = literalsOfMarks(sketch, [mark]);
  const side = sketch.parts.sides ? (sketch.model.drawnLoop as Loop).around(cell).indexOf(literal & ~1) : -1;
  if (side >= 0) return { ...sidePlace(puzzle.grid, cell, side), value: mark.value };
  const [own, opposite] = [literal, not(literal)].map((each) =>
    choicesOf(puzzle)[cell].indexOf(sketch.answer?.tokenOf(each) ?? ""),
  );
  if (own >= 0) return { cells: [cell], value: own };
  return opposite >= 0 ? { cells: [cell], value: opposite, isPencil: true } : undefined;
}

/** What taking the hint enters. */
export function entriesOfHint(puzzle: Puzzle, { cells, tokens, marks }: Hint): Entry[] {
  if (!tokens) return marks.flatMap((mark) => entryOfMark(puzzle, mark) ?? []).filter(({ isPencil }) => !isPencil);
  const entries = cells.map((cell, i) => ({ cells: [cell], value: choicesOf(puzzle)[cell].indexOf(tokens[i]) }));
  return entries.filter((entry) => entry.value >= 0 && isPlace(puzzle, entry));
}

/** A player need not dot every empty cell. */
export function violationsOn(puzzle: Puzzle, entries: Entries): Violation[] {
  const found = check(puzzle, playedOf(puzzle, entries));
  const mayBeDone =
    hasTokens(puzzle) &&
    found.every(({ isOpen }) => isOpen) &&
    choicesOf(puzzle).some((own) => own.length > 1 && own.includes(EMPTY));
  const hasNoLines = entries.every(({ side }) => side === undefined);
  return mayBeDone && hasNoLines && check(puzzle, rowsOfEntries(puzzle, entries, EMPTY)).length === 0 ? [] : found;
}

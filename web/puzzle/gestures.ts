/** What presses, drags and keys do on a board. They follow from what the kind's answer is made of. */

import { partsOf } from "../../src/puzzles/ideal.js";
import { EMPTY, type Puzzle } from "../../src/puzzles/puzzle.js";
import type { BoardProps } from "./board.js";
import { choicesOf, hasTokens, padOf } from "./choices.js";
import {
  type Entries,
  edgesOf,
  isPlace,
  type Place,
  painted,
  sidePlace,
  sidesAlong,
  valueAt,
  withEntry,
  withLine,
  withPencil,
  withRectangle,
} from "./marks.js";

interface Playing {
  readonly puzzle: Puzzle;
  readonly marks: Entries;
  readonly isPencil: boolean;
  play(entries: Entries): void;
  onMove(cell: number): void;
  /** Gets the entries as they would be if a drag ended now. */
  onPreview(entries?: Entries): void;
}

/** Puts a token in a cell, or takes it out if it is there. With `EMPTY` it clears the cell. False if the cell has no such token. */
export function typeToken({ puzzle, marks, isPencil, play }: Playing, cell: number, token: string): boolean {
  const place = { cells: [cell] };
  const value = hasTokens(puzzle) && isPlace(puzzle, place) ? choicesOf(puzzle)[cell].indexOf(token) : -1;
  if (token === EMPTY) play(marks.filter(({ cells }) => !cells.includes(cell)));
  else if (value < 0) return false;
  else play(isPencil ? withPencil(marks, cell, value) : withEntry(marks, place, value));
  return true;
}

export function gesturesOf(playing: Playing): Partial<BoardProps> {
  const { puzzle, marks, play, onMove, onPreview } = playing;
  const { grid } = puzzle;
  const { walls, shading, sides } = partsOf(puzzle);
  const onKey = (cell: number, key: string): boolean => typeToken(playing, cell, key);
  if (padOf(puzzle).length > 0) return { onKey, showsCursor: true };

  const isOnCells = hasTokens(puzzle) && !sides;
  const edgeAt = (cell: number, direction: number): Place =>
    sides ? sidePlace(grid, cell, direction) : { cells: [cell, grid.step(cell, direction)] };
  const dragged = (path: readonly number[], isNote: boolean): Entries => {
    if (path.length === 0) return marks;
    if (isOnCells || (shading && isNote))
      return painted(
        puzzle,
        marks,
        path.map((cell) => ({ cells: [cell] })),
        isNote,
      );
    const edges = sides ? sidesAlong(grid, path) : edgesOf(path);
    if (isNote) return painted(puzzle, marks, edges, true);
    return walls ? withRectangle(puzzle, marks, path[0], path.at(-1) as number) : withLine(puzzle, marks, edges);
  };
  return {
    onKey,
    onPress(cell, direction, isOnEdge, isNote) {
      // On a lattice the middle of a cell takes a press only to change a shading that is there.
      const hasMiddle = shading || (sides && valueAt(marks, { cells: [cell] }) !== undefined);
      const isOnCell = isOnCells || direction < 0 || (hasMiddle && !isOnEdge);
      play(painted(puzzle, marks, [isOnCell ? { cells: [cell] } : edgeAt(cell, direction)], isNote));
    },
    onSide(cell, direction) {
      play(painted(puzzle, marks, [edgeAt(cell, direction)]));
      if (!walls && !sides && grid.step(cell, direction) >= 0) onMove(grid.step(cell, direction));
    },
    onDrag(path, isOver, isNote) {
      onPreview(isOver ? undefined : dragged(path, isNote));
      if (isOver) play(dragged(path, isNote));
    },
  };
}

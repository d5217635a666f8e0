/** What the page tells a player about each kind. */

import { KIND_NAMES, KINDS, type KindName } from "../../src/puzzles/kinds/index.js";
import { EMPTY, lookOf, type Puzzle, partsOf } from "../../src/puzzles/puzzle.js";

const FILES = import.meta.glob<string>("../../examples/*.txt", { query: "?raw", import: "default", eager: true });

const byKind = (textOf: (name: KindName) => string): Record<KindName, string> =>
  Object.fromEntries(KIND_NAMES.map((name) => [name, textOf(name)])) as Record<KindName, string>;

export const EXAMPLES = byKind((name) => FILES[`../../examples/${name}.txt`]);
export const TITLES = byKind((name) => KINDS[name].traits?.title ?? name);

const LINES =
  "Drag to draw or erase a line, or press between two cells for a line and then a cross. Shift with an arrow key does the same.";

export function howToPlay(puzzle: Puzzle): string {
  const { lines, shading, walls } = partsOf(puzzle);
  if (walls)
    return "Drag across a rectangle to wall it in, or press between two cells. Shift with an arrow key sets that side.";
  if (lines) return shading ? `${LINES} Press a cell's middle, or Space, to shade it.` : LINES;
  return lookOf(puzzle) === "stones"
    ? "Press a cell for white, and again for black. Or use the arrow keys and type w or b."
    : "Press a cell for 0, and again for 1. Or use the arrow keys and type.";
}

/** What a clue goes through when its cell is pressed again and again. */
export const clueCycle = ({ kind }: Puzzle, count: number): string[] => [
  EMPTY,
  ...(kind.traits?.symbols.usual ?? [...[..."nesw"].map((direction) => count + direction), "?"]),
];

/** Boards for the terminal. */

import { type Grid, SOUTH } from "../../puzzles/grid.js";
import { partsOf } from "../../puzzles/ideal.js";
import { uses } from "../../puzzles/parts/loop/edges.js";
import { EMPTY, isOpen, type Puzzle, rowsOf, SHADED, tokensOf, UNDECIDED } from "../../puzzles/puzzle.js";
import { range } from "../../support/lists.js";
import { drawCells, type Highlight, JUNCTIONS, STONES } from "./cells.js";

export interface DrawTextOptions {
  /** Uses the terminal's colours for the clues; without them, given cells are in brackets. */
  readonly colour?: boolean;
}

const ARROWS: Record<string, string> = { n: "↑", s: "↓", e: "→", w: "←" };

const arrowClue = (clue: string): string => clue.replace(/[nsew]$/, (letter) => ARROWS[letter]);

/** A solution, as rows of tokens, drawn on its puzzle. */
export function drawText(puzzle: Puzzle, solution: readonly string[], options: DrawTextOptions = {}): string {
  const tokens = tokensOf(solution);
  const highlight: Highlight = (text) => (options.colour ? `\x1b[1;36m${text}\x1b[0m` : text);
  const lines = partsOf(puzzle).lines
    ? drawLoop(puzzle, tokens, highlight)
    : drawCells(puzzle, tokens, options.colour ? highlight : undefined).lines;
  return lines.map((line) => line.trimEnd()).join("\n");
}

/** Wider boards with no arrows are drawn at half the scale, to fit a terminal. */
const MAX_ROOMY_COLUMNS = 30;

function drawLoop(puzzle: Puzzle, tokens: readonly string[], highlight: Highlight): string[] {
  const { grid, clues } = puzzle;
  const hasArrows = puzzle.kind.look === "arrows";
  const isRoomy = hasArrows || grid.columns <= MAX_ROOMY_COLUMNS;
  const drawCell = (cell: number): string => {
    const token = tokens[cell];
    const sides = range(4).reduce((mask, d) => (uses(token, d) ? mask | (1 << d) : mask), 0);
    const [west, east] = [sides & 8 ? "─" : " ", sides & 4 ? "─" : " "];
    if (token === SHADED) return "███ ";
    if (hasArrows && clues[cell] !== EMPTY) return `${highlight(arrowClue(clues[cell]).padStart(2).padEnd(3))} `;
    const centre =
      clues[cell] !== EMPTY
        ? highlight(STONES[clues[cell]])
        : sides
          ? JUNCTIONS[sides]
          : isOpen(token)
            ? UNDECIDED
            : "·";
    return isRoomy ? west + centre + east + east : centre + east;
  };
  const rows = rowsOf(grid, grid.cells.map(drawCell), "");
  if (!isRoomy) return rows;
  const between = rowsOf(
    grid,
    tokens.map((token) => (uses(token, SOUTH) ? " │  " : "    ")),
    "",
  );
  return rows.flatMap((row, r) => [row, between[r]]).slice(0, -1);
}

/** A map of the board with some cells marked. */
export function drawMarks(grid: Grid, marked: readonly number[]): string {
  const cells = new Set(marked);
  return rowsOf(
    grid,
    grid.cells.map((cell) => (cells.has(cell) ? "?" : "·")),
  ).join("\n");
}

/** Boards for the terminal. */

import { type Grid, SOUTH } from "../../puzzles/grid.js";
import { uses } from "../../puzzles/parts/loop/edges.js";
import {
  EMPTY,
  HOLE,
  isOpen,
  lookOf,
  type Puzzle,
  partsOf,
  rowsOf,
  SHADED,
  tokensOf,
  UNDECIDED,
} from "../../puzzles/puzzle.js";
import { printable } from "../../support/errors.js";
import { range } from "../../support/lists.js";
import { isLaidOut } from "../puzzles/layout.js";

export interface DrawTextOptions {
  /** Uses the terminal's colours for the clues; without them, given cells are in brackets. */
  readonly colour?: boolean;
}

/** By the sides that a line leaves through: north 1, south 2, east 4, west 8. */
const JUNCTIONS = " ╵╷│╶└┌├╴┘┐┤─┴┬┼";
const STONES: Record<string, string> = { b: "●", w: "○", "?": "◍" };
const ARROWS: Record<string, string> = { n: "↑", s: "↓", e: "→", w: "←" };

const arrowClue = (clue: string): string => clue.replace(/[nsew]$/, (letter) => ARROWS[letter]);

type Highlight = (text: string) => string;

/** A solution, as rows of tokens, drawn on its puzzle. */
export function drawText(puzzle: Puzzle, solution: readonly string[], options: DrawTextOptions = {}): string {
  const tokens = tokensOf(solution);
  const highlight: Highlight = (text) => (options.colour ? `\x1b[1;36m${text}\x1b[0m` : text);
  let lines: string[];
  if (partsOf(puzzle).lines) lines = drawLoop(puzzle, tokens, highlight);
  else if (partsOf(puzzle).walls) lines = drawRegions(puzzle, tokens, highlight);
  else {
    const width = tokens.reduce((most, { length }) => Math.max(most, length), 1);
    const cells = tokens.map((token, cell) => {
      const symbol =
        lookOf(puzzle) === "stones" && token !== UNDECIDED
          ? (STONES[token] ?? token)
          : printable(token).padStart(width);
      if (puzzle.clues[cell] === EMPTY || (isLaidOut(puzzle.kind) && puzzle.clues[cell] !== token))
        return ` ${symbol} `;
      return options.colour ? ` ${highlight(symbol)} ` : `[${symbol}]`;
    });
    lines = rowsOf(puzzle.grid, cells, "");
  }
  return lines.map((line) => line.trimEnd()).join("\n");
}

/** Wider boards with no arrows are drawn at half the scale, to fit a terminal. */
const MAX_ROOMY_COLUMNS = 30;

function drawLoop(puzzle: Puzzle, tokens: readonly string[], highlight: Highlight): string[] {
  const { grid, clues } = puzzle;
  const hasArrows = lookOf(puzzle) === "arrows";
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

/** Whether a wall runs between two cells, of which either may be off the board. */
export const isWall = (tokens: readonly string[], a: number, b: number): boolean =>
  (tokens[a] ?? EMPTY) !== (tokens[b] ?? EMPTY);

function drawRegions({ grid, clues }: Puzzle, tokens: readonly string[], highlight: Highlight): string[] {
  const above = (r: number, c: number): boolean => isWall(tokens, grid.at(r - 1, c), grid.at(r, c));
  const left = (r: number, c: number): boolean => isWall(tokens, grid.at(r, c - 1), grid.at(r, c));
  const corners = range(grid.columns + 1);
  const wallLine = (r: number): string =>
    corners
      .map((c) => {
        const sides = [left(r - 1, c), left(r, c), above(r, c), above(r, c - 1)].reduce(
          (mask, has, d) => (has ? mask | (1 << d) : mask),
          0,
        );
        return JUNCTIONS[sides] + (above(r, c) ? "───" : "   ");
      })
      .join("");
  const cellLine = (r: number): string =>
    corners
      .map((c) => {
        const clue = clues[grid.at(r, c)] ?? EMPTY;
        return `${left(r, c) ? "│" : " "} ${clue === EMPTY || clue === HOLE ? (isOpen(tokens[grid.at(r, c)]) ? "·" : " ") : highlight(clue)} `;
      })
      .join("");
  return [...range(grid.rows).flatMap((r) => [wallLine(r), cellLine(r)]), wallLine(grid.rows)];
}

/** A map of the board with some cells marked. */
export function drawMarks(grid: Grid, marked: readonly number[]): string {
  const cells = new Set(marked);
  return rowsOf(
    grid,
    grid.cells.map((cell) => (cells.has(cell) ? "?" : "·")),
  ).join("\n");
}

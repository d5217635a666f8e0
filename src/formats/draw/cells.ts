/** A board of cells for the terminal, with its walls and the clues beside it, and the way back from such a drawing. */

import { partsOf } from "../../puzzles/ideal.js";
import { EMPTY, HOLE, isOpen, type Puzzle, SHADED, UNDECIDED } from "../../puzzles/puzzle.js";
import { printable } from "../../support/errors.js";
import { range, sum } from "../../support/lists.js";

/** By the sides that a line leaves through: north 1, south 2, east 4, west 8. */
export const JUNCTIONS = " ╵╷│╶└┌├╴┘┐┤─┴┬┼";
export const STONES: Record<string, string> = { b: "●", w: "○", "?": "◍" };

export type Highlight = (text: string) => string;

export const glyphOf = ({ kind: { glyphs = {} } }: Puzzle, token: string): string | undefined =>
  Object.hasOwn(glyphs, token) ? String(glyphs[token]) : undefined;

export const isBlocked = ({ kind, clues }: Puzzle, cell: number): boolean =>
  clues[cell] === SHADED || (clues[cell] !== EMPTY && kind.hasBlackClues === true);

/** Whether a wall runs between two cells, of which either may be off the board. */
export const isWall = (owners: readonly string[], a: number, b: number): boolean =>
  (owners[a] ?? EMPTY) !== (owners[b] ?? EMPTY);

/** A label for each cell, such that thick lines run between different labels. Nothing if the board has no such lines. */
export function ownersOf(puzzle: Puzzle, tokens: readonly string[]): readonly string[] | undefined {
  const { walls, sides } = partsOf(puzzle);
  if (walls || sides) return tokens;
  const { kind, clues, regions = kind.outlines?.(puzzle) } = puzzle;
  const owners = clues.map(() => EMPTY);
  for (const [i, cells] of (regions ?? []).entries()) for (const cell of cells) owners[cell] = String(i);
  return regions && owners;
}

/** The text of one cell, which is two characters wider than `width`. */
function cellText(puzzle: Puzzle, cell: number, token: string, width: number, highlight?: Highlight): string {
  const { kind, clues } = puzzle;
  const { walls, sides } = partsOf(puzzle);
  const clue = clues[cell] === EMPTY || (walls && clues[cell] === HOLE) ? "" : clues[cell];
  const padded = (text: string): string => printable(text).padStart(width);
  const given = (text: string): string => ` ${highlight?.(padded(text)) ?? padded(text)} `;
  if (walls || sides) return clue ? given(clue) : ` ${padded(isOpen(token) ? (walls ? "·" : token) : "")} `;
  if (isBlocked(puzzle, cell) || (token === SHADED && !glyphOf(puzzle, token)))
    return `█${printable(clue === SHADED ? "" : clue).padStart(width, "█")}█`;
  if (clue && token === EMPTY) return given(clue);
  const symbol = (kind.look === "stones" && token !== UNDECIDED ? STONES[token] : glyphOf(puzzle, token)) ?? token;
  if (clue !== token && !(clue && kind.symbols)) return ` ${padded(symbol)} `;
  return highlight ? given(symbol) : `[${padded(symbol)}]`;
}

interface Drawing {
  readonly lines: readonly string[];
  /** For each cell, the line and the column at which its text starts. */
  readonly places: readonly (readonly [number, number])[];
}

/** Puts the walls between the cells. A line of the lattice with no wall on it is left out, unless the walls are the answer. */
function withWalls(
  puzzle: Puzzle,
  texts: readonly string[],
  owners: readonly string[] | undefined,
  width: number,
): Drawing {
  const { grid } = puzzle;
  const { walls, sides } = partsOf(puzzle);
  const isDrawn = (a: number, b: number): boolean =>
    owners !== undefined && isWall(owners, a, b) && !(sides && (isOpen(owners[a]) || isOpen(owners[b])));
  const above = (r: number, c: number): boolean => isDrawn(grid.at(r - 1, c), grid.at(r, c));
  const left = (r: number, c: number): boolean => isDrawn(grid.at(r, c - 1), grid.at(r, c));
  const corners = range(grid.columns + 1);
  const isKept = corners.map((c) => walls || sides || range(grid.rows).some((r) => left(r, c)));
  const junction = (r: number, c: number): string => {
    const ways = sum([left(r - 1, c), left(r, c), above(r, c), above(r, c - 1)].map((has, d) => Number(has) << d));
    return ways === 0 && sides ? "·" : JUNCTIONS[ways];
  };
  const lines: string[] = [];
  const places: [number, number][] = [];
  for (const r of range(grid.rows + 1)) {
    if (walls || sides || corners.some((c) => above(r, c)))
      lines.push(
        corners.map((c) => (isKept[c] ? junction(r, c) : "") + (above(r, c) ? "─" : " ").repeat(width)).join(""),
      );
    if (r === grid.rows) break;
    let bars = 0;
    for (const c of range(grid.columns)) {
      bars += Number(isKept[c]);
      places.push([lines.length, c * width + bars]);
    }
    lines.push(corners.map((c) => (isKept[c] ? (left(r, c) ? "│" : " ") : "") + (texts[grid.at(r, c)] ?? "")).join(""));
  }
  return { lines, places };
}

/** Puts the clues of the rows to the left, and those of the columns above. */
function withMargins({ grid, top = [], left = [] }: Puzzle, { lines, places }: Drawing, width: number): Drawing {
  const sides = new Map(left.map((clues, r) => [places[grid.at(r, 0)][0], `${printable(clues.join(" "))} `]));
  const indent = Math.max(0, ...[...sides.values()].map(({ length }) => length));
  const depth = Math.max(0, ...top.map(({ length }) => length));
  const heads = range(depth).map((level) =>
    top.reduce<string>(
      (line, clues, c) =>
        line.padEnd(indent + places[c][1]) + printable(String(clues.at(level - depth) ?? "")).padStart(width - 1),
      "",
    ),
  );
  return {
    lines: [...heads, ...lines.map((line, i) => (sides.get(i) ?? "").padStart(indent) + line)],
    places: places.map(([line, column]) => [line + depth, column + indent]),
  };
}

const widthOf = ({ clues }: Puzzle, tokens: readonly string[]): number =>
  [...clues, ...tokens].reduce((most, { length }) => Math.max(most, length), 1);

export function drawCells(
  puzzle: Puzzle,
  tokens: readonly string[],
  highlight?: Highlight,
  width = widthOf(puzzle, partsOf(puzzle).walls ? [] : tokens),
): Drawing {
  const texts = tokens.map((token, cell) => cellText(puzzle, cell, token, width, highlight));
  return withMargins(puzzle, withWalls(puzzle, texts, ownersOf(puzzle, tokens), width + 2), width + 2);
}

const MAX_TOKEN_WIDTH = 4;

/** The tokens of an answer that is given as we draw it. Nothing unless drawing them again gives the very same text. */
export function readDrawing(puzzle: Puzzle, text: string): string[] | undefined {
  const { lines: hasLines, walls, sides } = partsOf(puzzle);
  if (hasLines || walls || puzzle.kind.symbols) return undefined;
  const given = text
    .replace(/^unique: .*/m, "")
    .trimEnd()
    .split("\n")
    .map((line) => line.trimEnd());
  const known = [EMPTY, SHADED, ...Object.keys(puzzle.kind.glyphs ?? {})];
  for (let width = 1; width <= MAX_TOKEN_WIDTH; width++) {
    const { places } = drawCells(
      puzzle,
      puzzle.clues.map(() => EMPTY),
      undefined,
      width,
    );
    const tokens = places.map(([line, column], cell) => {
      if (sides) return (given[line]?.slice(0, column).match(/│/g) ?? []).length % 2 ? SHADED : EMPTY;
      const own = (given[line] ?? "").slice(column, column + width + 2).padEnd(width + 2);
      return known.find((token) => cellText(puzzle, cell, token, width) === own) ?? own.slice(1, -1).trim();
    });
    const again = drawCells(puzzle, tokens, undefined, width).lines.map((line) => line.trimEnd());
    if (again.join("\n") === given.join("\n") && !tokens.includes("")) return tokens;
  }
  return undefined;
}

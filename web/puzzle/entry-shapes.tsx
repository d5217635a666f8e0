import type { VNode } from "preact";
import { glyphOf, STONES } from "../../src/formats/draw/cells.js";
import { CELL, sidePath } from "../../src/formats/draw/svg.js";
import type { Grid } from "../../src/puzzles/grid.js";
import { partsOf } from "../../src/puzzles/ideal.js";
import { EMPTY, type Mark, type Puzzle, SHADED } from "../../src/puzzles/puzzle.js";
import { groupBy } from "../../src/support/lists.js";
import { choicesOf, hasTokens } from "./choices.js";
import { type Entries, type Entry, isToken, type Place } from "./marks.js";
import { entryOfMark } from "./played.js";

/** A player's entries, and what a reason supposes, as shapes on the board. */

const HALF = CELL / 2;

export const centreOf = (grid: Grid, cell: number): [number, number] => [
  (grid.column(cell) + 0.5) * CELL,
  (grid.row(cell) + 0.5) * CELL,
];

/** The middle of an entry's place. */
function middleOf(grid: Grid, { cells, side }: Place): [number, number] {
  const [[x, y], [u, v]] = [cells[0], cells[cells.length - 1]].map((cell) => centreOf(grid, cell));
  if (side === undefined) return [(x + u) / 2, (y + v) / 2];
  return [x + HALF * [0, 0, 1, -1][side], y + HALF * [-1, 1, 0, 0][side]];
}

/** How players note that a cell stays empty: a ring round its clue, a cross among shadings, and a dot among symbols. */
export function noteStyleOf(puzzle: Puzzle): "ring" | "cross" | "dot" {
  // A dot could be taken for a small lamp.
  if (puzzle.kind.lamp) return "cross";
  if (!hasTokens(puzzle) || puzzle.kind.glyphs || partsOf(puzzle).sides) return "dot";
  return puzzle.clues.includes(EMPTY) ? "cross" : "ring";
}

const SMALL_CROSS = "m-4 -4l8 8m0 -8l-8 8";
const NOTES = {
  ring: { style: "note", path: "m-15 0a15 15 0 1 0 0 -.1z" },
  cross: { style: "note", path: "m-8 -8l16 16m0 -16l-16 16" },
  dot: { style: "shade", path: "m-3 0a3 3 0 1 0 0 -.1z" },
};

const tokenOf = (puzzle: Puzzle, { cells, value }: Entry): string =>
  hasTokens(puzzle) ? choicesOf(puzzle)[cells[0]][value] : [EMPTY, SHADED][value];

/** An entry as a piece of a path, and that path's class. One path for each class keeps a large board quick. */
function shapeOf(puzzle: Puzzle, entry: Entry): { style: string; path: string } {
  const { grid } = puzzle;
  const { cells, side, value } = entry;
  const middle = `M${middleOf(grid, entry)}`;
  if (isToken(entry)) {
    const { style, path } =
      tokenOf(puzzle, entry) === EMPTY ? NOTES[noteStyleOf(puzzle)] : { style: "shade", path: "m-16 -16h32v32h-32z" };
    return { style, path: middle + path };
  }
  if (!partsOf(puzzle).walls) {
    if (!value) return { style: "note", path: middle + SMALL_CROSS };
    return {
      style: "line",
      path:
        side === undefined ? `M${cells.map((cell) => centreOf(grid, cell)).join("L")}` : sidePath(grid, cells[0], side),
    };
  }
  const isAbove = grid.column(cells[0]) === grid.column(cells[1]);
  if (value) return { style: "note", path: `${middle}${isAbove ? "m0 -6v12" : "m-6 0h12"}` };
  return { style: "line", path: `${middle}${isAbove ? `m${-HALF} 0h` : `m0 ${-HALF}v`}${CELL}` };
}

/** A band of rows has paths of its own, so that an entry repaints little. */
function pathsOf(puzzle: Puzzle, entries: Entries): VNode[] {
  const shapes = entries.map((entry) => ({ ...shapeOf(puzzle, entry), band: puzzle.grid.row(entry.cells[0]) >> 1 }));
  return [...groupBy(shapes, ({ style, band }) => style + band)].map(([key, own]) => (
    <path key={key} class={own[0].style} d={own.map(({ path }) => path).join("")} />
  ));
}

/** Each token has its own small place in the cell, as on a telephone's keys. */
function pencilMark(puzzle: Puzzle, entry: Entry, style: string): VNode {
  const [x, y] = centreOf(puzzle.grid, entry.cells[0]);
  const across = Math.ceil(Math.sqrt(choicesOf(puzzle)[entry.cells[0]].length));
  const step = (CELL - 4) / across;
  const offset = (index: number): number => (index - (across - 1) / 2) * step;
  return (
    <text
      class={style}
      x={x + offset(entry.value % across)}
      y={y + offset(Math.floor(entry.value / across)) + step / 3}
      font-size={step}
    >
      {tokenOf(puzzle, entry)}
    </text>
  );
}

/** Tokens are in the library's picture. This draws the rest: lines, walls, notes and pencil marks. */
export function entryShapes(puzzle: Puzzle, entries: Entries): VNode[] {
  const isInPicture = (entry: Entry): boolean =>
    hasTokens(puzzle) && isToken(entry) && tokenOf(puzzle, entry) !== EMPTY;
  return [
    ...pathsOf(
      puzzle,
      entries.filter((entry) => !entry.isPencil && !isInPicture(entry)),
    ),
    ...entries.filter(({ isPencil }) => isPencil).map((entry) => pencilMark(puzzle, entry, "pencil")),
  ];
}

/** What a line of a reason supposes or finds, with that line's number. */
export function ghostShape(puzzle: Puzzle, mark: Mark & { line: number }): VNode | undefined {
  const entry = entryOfMark(puzzle, mark);
  if (!entry) return undefined;
  if (entry.isPencil) return pencilMark(puzzle, entry, "pencil struck");
  const [x, y] = middleOf(puzzle.grid, entry);
  const token = isToken(entry) ? tokenOf(puzzle, entry) : EMPTY;
  const symbol = puzzle.kind.look === "stones" ? STONES[token] : glyphOf(puzzle, token);
  const glyph = symbol ?? ([EMPTY, SHADED].includes(token) ? undefined : token);
  return (
    <g>
      {glyph ? (
        <text class={symbol ? "glyph" : "glyph letter"} x={x} y={y + 8}>
          {glyph}
        </text>
      ) : (
        pathsOf(puzzle, [entry])
      )}
      <text class="order" x={x + (isToken(entry) ? 14 : 9)} y={y - 8}>
        {mark.line}
      </text>
    </g>
  );
}

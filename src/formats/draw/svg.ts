/** Boards as SVG. Shapes carry their colours, so a file stands alone, and a class, so a page can theme them. */

import { DIRECTIONS, EAST, type Grid, SOUTH } from "../../puzzles/grid.js";
import { partsOf, sketchOf } from "../../puzzles/ideal.js";
import { arrowOf } from "../../puzzles/parts/arrows.js";
import { LOOP_TOKENS, uses } from "../../puzzles/parts/loop/edges.js";
import { EMPTY, HOLE, isOpen, type Puzzle, SHADED, tokensOf, UNDECIDED } from "../../puzzles/puzzle.js";
import { printable } from "../../support/errors.js";
import { range } from "../../support/lists.js";
import { glyphOf, isBlocked, isWall, ownersOf } from "./cells.js";

export interface DrawSvgOptions {
  /** Cells to tint, such as those on which solutions disagree. */
  readonly marked?: readonly number[];
  /** Pairs of neighbouring cells that the loop is known not to join. */
  readonly crossed?: readonly (readonly number[])[];
}

export const CELL = 40;
export const MARGIN = 6;
const OFFSETS = [
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
];
const COLOURS = {
  paper: "#ffffff",
  ink: "#1f2430",
  faint: "#d5d9e0",
  found: "#1d63c9",
  given: "#eceef2",
  mark: "#ffe9a8",
  shade: "#9db7e3",
  inside: "#e8effb",
  light: "#fff6c9",
  /** A black cell and the number on it keep their colours in every theme. */
  block: "#14171f",
  chalk: "#ffffff",
};
type Colour = keyof typeof COLOURS;

const fill = (colour: Colour): string => `fill="${COLOURS[colour]}" class="fill-${colour}"`;
const stroke = (colour: Colour, width: number): string =>
  `fill="none" stroke="${COLOURS[colour]}" stroke-width="${width}" class="stroke-${colour}"`;

const escapeXml = (text: string): string =>
  printable(text.replace(/[\uFFFE\uFFFF\p{Cs}]/gu, "")).replace(
    /[&<>"']/g,
    (character) => `&#${character.charCodeAt(0)};`,
  );

class Canvas {
  readonly shapes: string[] = [];

  constructor(private readonly grid: Grid) {}

  centre(cell: number): [number, number] {
    return [(this.grid.column(cell) + 0.5) * CELL, (this.grid.row(cell) + 0.5) * CELL];
  }

  between(a: number, b: number): [number, number] {
    const [[x, y], [u, v]] = [this.centre(a), this.centre(b)];
    return [(x + u) / 2, (y + v) / 2];
  }

  square(cell: number, colour: Colour, inset = 0): void {
    const [x, y] = this.centre(cell).map((middle) => middle - CELL / 2 + inset);
    this.shapes.push(
      `<rect x="${x}" y="${y}" width="${CELL - 2 * inset}" height="${CELL - 2 * inset}" ${fill(colour)}/>`,
    );
  }

  path(data: string, colour: Colour, width: number): void {
    if (data) this.shapes.push(`<path d="${data}" ${stroke(colour, width)}/>`);
  }

  stone(cell: number, token: string, radius: number): void {
    const [x, y] = this.centre(cell);
    const colour = token === "b" ? COLOURS.ink : token === "?" ? "#9aa1ad" : COLOURS.paper;
    this.shapes.push(
      `<circle cx="${x}" cy="${y}" r="${radius}" fill="${colour}" stroke="${COLOURS.ink}" stroke-width="2" class="stone"/>`,
    );
  }

  text([x, y]: readonly number[], text: string, colour: Colour, size: number, weight = 400): void {
    const font = `font-size="${size}" font-weight="${weight}"`;
    this.shapes.push(`<text x="${x}" y="${y + 0.35 * size}" ${font} ${fill(colour)}>${escapeXml(text)}</text>`);
  }
}

/** A puzzle, with a whole or partial solution (as rows of tokens) if one is given. */
export function drawSvg(puzzle: Puzzle, solution?: readonly string[], options: DrawSvgOptions = {}): string {
  const { kind, grid, clues } = puzzle;
  const tokens = solution ? tokensOf(solution) : clues.map(() => UNDECIDED);
  const [width, height] = [grid.columns * CELL, grid.rows * CELL];
  const canvas = new Canvas(grid);

  const { lines, shading, sides, walls } = partsOf(puzzle);
  for (const cell of grid.cells) {
    const isGiven = lines || walls ? shading && clues[cell] !== EMPTY : isGivenToken(puzzle, cell);
    if (isGiven) canvas.square(cell, "given");
    else if (isBlocked(puzzle, cell)) canvas.square(cell, "block");
    else if (tokens[cell] === SHADED && !lines && !glyphOf(puzzle, SHADED))
      canvas.square(cell, sides ? "inside" : "shade");
  }
  for (const cell of litCells(puzzle, tokens)) canvas.square(cell, "light");
  for (const cell of options.marked ?? []) canvas.square(cell, "mark");
  if (sides) canvas.path(latticeOf(grid), "ink", 4);
  else canvas.path(gridLinesOf(grid), "faint", 1);
  for (const [a, b] of options.crossed ?? []) {
    const [x, y] = canvas.between(a, b);
    canvas.path(`M${x - 3} ${y - 3}l6 6m0 -6l-6 6`, "found", 1.2);
  }
  if (lines) drawLoop(canvas, puzzle, tokens);
  else if (walls) drawRegions(canvas, puzzle, tokens);
  else drawTokens(canvas, puzzle, tokens);
  if (!sides) canvas.path(`M0 0h${width}v${height}h${-width}z`, "ink", 2.5);
  const [left, top] = marginsOf(puzzle);
  const [outerWidth, outerHeight] = [left + width + MARGIN, top + height + MARGIN];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${-left} ${-top} ${outerWidth} ${outerHeight}" width="${outerWidth}" height="${outerHeight}"` +
      ' role="img" font-family="system-ui, sans-serif" text-anchor="middle" stroke-linecap="round" stroke-linejoin="round">',
    `<title>${escapeXml(puzzle.title ?? `${kind.name} ${grid.rows}×${grid.columns}`)}</title>`,
    `<rect x="${-left}" y="${-top}" width="${outerWidth}" height="${outerHeight}" ${fill("paper")}/>`,
    canvas.shapes.join("\n"),
    "</svg>\n",
  ].join("\n");
}

function litCells(puzzle: Puzzle, tokens: readonly string[]): Set<number> {
  const { grid, kind } = puzzle;
  const lit = new Set<number>();
  for (const lamp of grid.cells.filter((cell) => tokens[cell] === kind.lamp)) {
    for (const direction of DIRECTIONS)
      for (let cell = lamp; cell >= 0 && !isBlocked(puzzle, cell); cell = grid.step(cell, direction)) lit.add(cell);
  }
  return lit;
}

const gridLinesOf = ({ rows, columns }: Grid): string =>
  [
    ...range(rows).map((r) => `M0 ${r * CELL}h${columns * CELL}`),
    ...range(columns).map((c) => `M${c * CELL} 0v${rows * CELL}`),
  ].join("");

/** A dot at each corner: a line of no length with round ends. */
const latticeOf = ({ rows, columns }: Grid): string =>
  range(rows + 1)
    .flatMap((r) => range(columns + 1).map((c) => `M${c * CELL} ${r * CELL}h0`))
    .join("");

/** Whether the clue is a cell of the answer, as in Sudoku. */
const isGivenToken = (puzzle: Puzzle, cell: number): boolean =>
  ![EMPTY, SHADED].includes(puzzle.clues[cell]) &&
  sketchOf(puzzle).answer?.literalsOf(cell, puzzle.clues[cell]) !== undefined;

function drawSigns(canvas: Canvas, { signs = [] }: Puzzle): void {
  for (const { from, to, equal } of signs) {
    const [x, y] = canvas.between(from, to);
    canvas.shapes.push(`<circle cx="${x}" cy="${y}" r="7" ${fill("paper")}/>`);
    canvas.path(equal ? `M${x - 4} ${y - 2}h8m-8 4h8` : `M${x - 3} ${y - 3}l6 6m0 -6l-6 6`, "ink", 1.5);
  }
}

const OUTSIDE_CLUE = 24;

/** The room to the left of the board and above it. */
export const marginsOf = ({ left = [], top = [] }: Puzzle): number[] =>
  [left, top].map((lists) => MARGIN + OUTSIDE_CLUE * Math.max(0, ...lists.map(({ length }) => length)));

function drawCell(canvas: Canvas, puzzle: Puzzle, cell: number, token: string): void {
  const clue = puzzle.clues[cell];
  const [x, y] = canvas.centre(cell);
  if (puzzle.kind.look === "stones") {
    if (clue !== EMPTY || token !== UNDECIDED)
      canvas.stone(cell, clue === EMPTY ? token : clue, clue === EMPTY ? 12 : 15);
    return;
  }
  const isLine = new RegExp(`^(${LOOP_TOKENS})$`).test(token);
  const isSymbol = ![EMPTY, UNDECIDED].includes(token) && (token !== SHADED || glyphOf(puzzle, token) !== undefined);
  const isFound = isSymbol && !isLine && token !== clue && !isGivenToken(puzzle, cell);
  if (isLine) canvas.path(strokesAt(canvas, cell, token), "found", 4);
  if (isFound) canvas.text([x, y], glyphOf(puzzle, token) ?? token, "found", token.length > 2 ? 14 : 22);
  if (clue === EMPTY || clue === SHADED) return;
  const colour = isBlocked(puzzle, cell) ? "chalk" : "ink";
  canvas.text(isFound ? [x - 11, y - 12] : [x, y], clue, colour, isFound || clue.length > 2 ? 11 : 22, 700);
}

function drawTokens(canvas: Canvas, puzzle: Puzzle, tokens: readonly string[]): void {
  const { grid, top = [], left = [] } = puzzle;
  const owners = ownersOf(puzzle, tokens);
  if (partsOf(puzzle).sides) drawWalls(canvas, grid, tokens, "found", 4, true);
  else if (owners) drawWalls(canvas, grid, owners, "ink", 2.5);
  for (const [cell, token] of tokens.entries()) drawCell(canvas, puzzle, cell, token);
  drawSigns(canvas, puzzle);
  for (const [side, lists] of [left, top].entries()) {
    for (const [i, list] of lists.entries()) {
      for (const [k, clue] of list.entries()) {
        const place = [(k - list.length + 0.5) * OUTSIDE_CLUE - 3, (i + 0.5) * CELL];
        canvas.text(side ? place.reverse() : place, String(clue), "ink", 17, 600);
      }
    }
  }
}

const strokesAt = (canvas: Canvas, cell: number, token: string): string =>
  DIRECTIONS.filter((d) => uses(token, d))
    .map((d) => `M${canvas.centre(cell)}l${OFFSETS[d].map((unit) => (unit * CELL) / 2)}`)
    .join("");

/** A loop also runs along the rim, and is known only between cells that are not open. */
function drawWalls(
  canvas: Canvas,
  grid: Grid,
  owners: readonly string[],
  colour: Colour,
  width: number,
  isLoop = false,
): void {
  const walls = grid.cells.flatMap((cell) =>
    DIRECTIONS.flatMap((d) => {
      const other = grid.step(cell, d);
      const isDrawn = isLoop ? !isOpen(owners[cell]) && !isOpen(owners[other]) : other >= 0;
      return isDrawn && other < cell && isWall(owners, cell, other) ? sidePath(grid, cell, d) : [];
    }),
  );
  canvas.path(walls.join(""), colour, width);
}

/** One side of a cell, as a piece of a path. */
export function sidePath(grid: Grid, cell: number, direction: number): string {
  const [x, y] = [grid.column(cell) + Number(direction === EAST), grid.row(cell) + Number(direction === SOUTH)];
  return `M${x * CELL} ${y * CELL}${direction < EAST ? "h" : "v"}${CELL}`;
}

function drawLoop(canvas: Canvas, puzzle: Puzzle, tokens: readonly string[]): void {
  const { grid, clues } = puzzle;
  canvas.path(grid.cells.map((cell) => strokesAt(canvas, cell, tokens[cell])).join(""), "found", 4);
  for (const cell of grid.cells) {
    if (tokens[cell] === SHADED) canvas.square(cell, "ink", 3);
    if (clues[cell] === EMPTY) continue;
    const arrow = arrowOf(clues[cell]);
    if (puzzle.kind.look === "stones") canvas.stone(cell, clues[cell], 12);
    else if (arrow) drawArrow(canvas, canvas.centre(cell), arrow.count, arrow.direction);
    else canvas.text(canvas.centre(cell), "?", "ink", 20, 600);
  }
}

/** The arrow goes above the count when it points across, and to its right when it points up or down. */
function drawArrow(canvas: Canvas, [x, y]: readonly number[], count: number, direction: number): void {
  const [dx, dy] = OFFSETS[direction];
  canvas.text(dx ? [x, y + 5] : [x - 5, y], String(count), "ink", count > 9 ? 16 : 20, 600);
  const [tipX, tipY] = dx ? [x + 10 * dx, y - 11] : [x + 12, y + 10 * dy];
  const barbs = [1, -1].map((side) => `M${tipX} ${tipY}l${-5 * dx + 3.5 * side * dy} ${-5 * dy + 3.5 * side * dx}`);
  canvas.path(`M${tipX} ${tipY}l${-20 * dx} ${-20 * dy}${barbs.join("")}`, "ink", 1.6);
}

function drawRegions(canvas: Canvas, { grid, clues }: Puzzle, tokens: readonly string[]): void {
  drawWalls(canvas, grid, tokens, "found", 3.5);
  for (const cell of grid.cells) {
    const [x, y] = canvas.centre(cell);
    if (clues[cell] === HOLE) canvas.square(cell, "ink");
    if (clues[cell] === "?") canvas.text([x, y], "?", "ink", 20, 600);
    if ("+-".includes(clues[cell])) canvas.path(`M${x - 9} ${y}h18`, "ink", 3);
    if ("+|".includes(clues[cell])) canvas.path(`M${x} ${y - 9}v18`, "ink", 3);
  }
}

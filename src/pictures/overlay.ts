/** Draws a solution over the picture that its puzzle was read from. */

import { encodePng } from "#imaging";
import { COMPASS } from "../puzzles/grid.js";
import { best } from "../support/lists.js";
import type { Board } from "./boards.js";
import { areDigits } from "./looks.js";
import { brightness, type Colour, contrast, type Point } from "./raster.js";
import { BLANK } from "./symbols.js";

/** The colour for the point (x, y) of a cell, from its centre, or nothing to leave the point as it is. */
type Painter = (cell: number, x: number, y: number) => Colour | undefined;

/** New symbols are a little paler than the given ones. */
const OPACITY = 0.75;
const LOOP_COLOUR = [225, 45, 60];
const LOOP_WIDTH = 0.14;

/** Each empty cell gets a copy of the clearest cell that has its symbol. */
function symbolPainter({ sheet, symbols, doubts, looks, signs }: Board, solution: readonly number[]): Painter {
  const { frame, cells } = sheet;
  const { grid, raster, toPicture } = frame;
  const models = [0, 1].map((symbol) =>
    best(
      grid.cells.filter((cell) => symbols[cell] === symbol),
      (cell) => -doubts[cell],
    ),
  );
  const ground = sheet.plain[sheet.plain.length >> 1];
  // A symbol that the picture does not show is drawn as a digit, or else as a disc.
  const isDigit = areDigits(looks.filter((look) => look !== undefined));
  const invented = (symbol: number, x: number, y: number): Colour | undefined => {
    const digits = [Math.abs(Math.hypot(1.5 * x, y) - 0.22) < 0.04, Math.abs(x) < 0.035 && Math.abs(y) < 0.24];
    const isInk = isDigit ? digits[symbol] : Math.hypot(x, y) < 0.3;
    return isInk ? (brightness(ground) > 128 ? [30, 30, 30] : [240, 240, 240]) : undefined;
  };
  return (cell, x, y) => {
    const model = models[solution[cell]];
    const [outer, inner] = [Math.max(Math.abs(x), Math.abs(y)), Math.min(Math.abs(x), Math.abs(y))];
    const mayHideSign = signs.length > 0 && outer > 0.35 && inner < 0.15;
    if (symbols[cell] !== BLANK || outer > 0.45 || mayHideSign) return undefined;
    if (model === undefined) return invented(solution[cell], x, y);
    const colour = raster.colourAt(toPicture.at(grid.column(model) + x, grid.row(model) + y));
    const even = colour.map((value) => value * cells[model].gain);
    return contrast(even, ground) > 20 ? even.map((value) => value / cells[cell].gain) : undefined;
  };
}

/** A cell's token names the directions in which the loop leaves it. */
function loopPainter(tokens: readonly string[]): Painter {
  return (cell, x, y) => {
    // How far a point is along each direction, and how far beside it.
    const places: readonly Point[] = [
      [-y, x],
      [y, x],
      [x, y],
      [-x, y],
    ];
    const isOnLoop = places.some(
      ([along, beside], direction) =>
        tokens[cell].includes(COMPASS[direction]) && along > -LOOP_WIDTH / 2 && Math.abs(beside) < LOOP_WIDTH / 2,
    );
    return isOnLoop ? LOOP_COLOUR : undefined;
  };
}

/** As a PNG. `clueTokens` are the tokens of the symbols 0 and 1. Any other token of the solution is a piece of a loop. */
export function overlayOf(board: Board, clueTokens: readonly string[], tokens: readonly string[]): Promise<Uint8Array> {
  const { grid, raster, toPicture } = board.sheet.frame;
  const symbols = tokens.map((token) => clueTokens.indexOf(token));
  const paint = symbols.includes(-1) ? loopPainter(tokens) : symbolPainter(board, symbols);
  const toBoard = toPicture.inverted();
  const { width, height } = raster;
  const data = new Uint8ClampedArray(4 * width * height).fill(255);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const [x, y] = toBoard.at((pixel % width) + 0.5, Math.floor(pixel / width) + 0.5);
    const cell = grid.at(Math.round(y), Math.round(x));
    const colour = cell >= 0 ? paint(cell, x - Math.round(x), y - Math.round(y)) : undefined;
    for (let channel = 0; channel < 3; channel++) {
      const old = raster.data[3 * pixel + channel];
      data[4 * pixel + channel] = colour ? old + OPACITY * (colour[channel] - old) : old;
    }
  }
  return encodePng({ data, width, height });
}

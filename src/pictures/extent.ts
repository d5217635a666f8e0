/**
 * How far a board reaches. Cells that hold a symbol are often not found as regions, and a board may have no border. So a
 * row or a column belongs to the board if there are dividing lines between its cells.
 */

import { DIRECTIONS, EAST, NORTH, SOUTH } from "../puzzles/grid.js";
import { median, quantile, range } from "../support/lists.js";
import { Frame } from "./frame.js";
import type { Lattice } from "./lattice.js";
import { type Colour, contrast, type Point, type Raster } from "./raster.js";

export const MIN_SIDE = 4;
const MAX_SIDE = 60;
/** A line that is weaker than this, beside the board's own, belongs to what is round it: a spreadsheet, say. */
const MIN_RELATIVE_STRENGTH = 0.4;

/** The steepest change of colour on the way over the side between two cells. A symbol may cover one of three places. */
function dividerStrength(frame: Frame, [x, y]: Point, [dx, dy]: Point): number {
  const crossing = (along: number): number => {
    const profile = range(9).map((i): Colour => {
      const across = 0.5 + 0.04 * (i - 4);
      const [u, v] = [x + across * dx + along * dy, y + across * dy + along * dx];
      const at = (shift: number): Colour => frame.colourAt(u + shift * dy, v + shift * dx);
      const [a, b, c] = [at(-0.07), at(0), at(0.07)];
      return [(a[0] + b[0] + c[0]) / 3, (a[1] + b[1] + c[1]) / 3, (a[2] + b[2] + c[2]) / 3];
    });
    return Math.max(...range(7).map((i) => contrast(profile[i], profile[i + 2])));
  };
  return median([-0.25, 0, 0.25].map(crossing));
}

const STEPS: readonly Point[] = [
  [1, 0],
  [0, 1],
];

/** The strength that most of the frame's dividers have, in the weaker direction. With `shift` they are sought aside. */
function usualStrength(frame: Frame, shift = 0): number {
  const { rows, columns } = frame.grid;
  const some = range(30).map((i): Point => [((7 * i) % 31) % (columns - 1), ((11 * i) % 37) % (rows - 1)]);
  const strengths = STEPS.map(([dx, dy]) =>
    some.map(([x, y]) => dividerStrength(frame, [x - shift * dx, y - shift * dy], [dx, dy])),
  );
  return Math.min(...strengths.map((own) => quantile(own, shift ? 0.15 : 0.25)));
}

/** The cells of the line that lies so many lines inside one side of the frame. */
export function lineAt({ grid: { rows, columns } }: Frame, side: number, depth: number): Point[] {
  if (side === NORTH || side === SOUTH)
    return range(columns).map((x) => [x, side === NORTH ? depth : rows - 1 - depth]);
  return range(rows).map((y) => [side === EAST ? columns - 1 - depth : depth, y]);
}

/**
 * The strength that most of a line's dividers have, both among its own cells and towards the next line inside. A line that
 * the picture's edge cuts off has none.
 */
function lineStrength(frame: Frame, side: number, depth: number): number {
  const [cells, inner] = [lineAt(frame, side, depth), lineAt(frame, side, depth + 1)];
  const [along, inwards] = [cells[1], inner[0]].map(([x, y]): Point => [x - cells[0][0], y - cells[0][1]]);
  const isWhole = ([x, y]: Point): boolean =>
    [-0.3, 0.3].every((shift) => frame.raster.contains(frame.toPicture.at(x + shift, y + shift)));
  if (!cells.every(isWhole)) return 0;
  const strengths = [
    cells.slice(0, -1).map((cell) => dividerStrength(frame, cell, along)),
    cells.map((cell) => dividerStrength(frame, cell, inwards)),
  ];
  return Math.min(...strengths.map((own) => quantile(own, 0.25)));
}

export const moved = (frame: Frame, side: number, lines: number): Frame =>
  frame.resized(...(DIRECTIONS.map((own) => (own === side ? lines : 0)) as [number, number, number, number]));

/** Starts from the cells that were found, drops outer lines that have no dividers, and then adds those that have. */
export function frameOf(raster: Raster, { toPicture, points }: Lattice): Frame | undefined {
  const [[left, right], [top, bottom]] = [0, 1].map((axis) =>
    [0.1, 0.9].map((share) =>
      quantile(
        points.map((point) => point[axis]),
        share,
      ),
    ),
  );
  let frame = new Frame(raster, toPicture.from(left, top), bottom - top + 1, right - left + 1);
  const sides = (): number[] => [frame.grid.rows, frame.grid.columns];
  if (Math.min(...sides()) < 2) return undefined;
  const [usual, noise] = [usualStrength(frame), usualStrength(frame, 0.5)];
  const belongs = (side: number, depth: number): boolean => {
    const own = lineStrength(frame, side, depth);
    if (own < 0.7 + 1.3 * noise) return false;
    // In a shadow all lines are weaker, so the neighbour may also set the standard.
    return own > MIN_RELATIVE_STRENGTH * usual || own > MIN_RELATIVE_STRENGTH * lineStrength(frame, side, depth + 1);
  };
  if (usual < 0.7 + 1.3 * noise) return undefined;
  for (const side of DIRECTIONS) while (Math.min(...sides()) > 2 && !belongs(side, 0)) frame = moved(frame, side, -1);
  for (let open: number[] = [...DIRECTIONS]; open.length > 0 && Math.max(...sides()) <= MAX_SIDE; ) {
    open = open.filter((side) => belongs(side, -1));
    for (const side of open) frame = moved(frame, side, 1);
  }
  return Math.min(...sides()) >= MIN_SIDE - 1 && Math.max(...sides()) <= MAX_SIDE ? frame : undefined;
}

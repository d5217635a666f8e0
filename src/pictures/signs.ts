/** Finds Tango's signs, = and ×, on the sides between cells. */

import { EAST, SOUTH } from "../puzzles/grid.js";
import type { Sign } from "../puzzles/puzzle.js";
import { components } from "../support/components.js";
import { groupBy, mean, median, picked, quantile, range, sum } from "../support/lists.js";
import { medianColour, type Sheet } from "./cells.js";
import { Frame } from "./frame.js";
import { type Colour, contrast } from "./raster.js";

/** A side's middle is sampled in a square of so many points, which reaches this far into each cell. */
const SIDE = 29;
const REACH = 0.27;
const LINE_REACH = 0.09;
const POINTS = range(SIDE ** 2);

const offset = (i: number): number => REACH * ((2 * i) / (SIDE - 1) - 1);
const rowOf = (point: number): number => Math.floor(point / SIDE);
const radiusOf = (point: number): number => Math.hypot(offset(point % SIDE), offset(rowOf(point)));
const isOnRim = (point: number): boolean => [point % SIDE, rowOf(point)].some((i) => i === 0 || i === SIDE - 1);

interface Side {
  readonly from: number;
  readonly to: number;
  /** Tells the grid's lines apart. */
  readonly line: string;
  /** How much a point stands out from the ground, and how much the dividing line does further along. */
  reliefAt(point: number): number;
  readonly ofLine: readonly number[];
}

function sideOf(frame: Frame, from: number, direction: number): Side {
  const [x, y] = [frame.grid.column(from), frame.grid.row(from)];
  const colourAt = (across: number, along: number): Colour =>
    direction === EAST ? frame.colourAt(x + 0.5 + across, y + along) : frame.colourAt(x + along, y + 0.5 + across);
  const further = [-0.33, -0.27, 0.27, 0.33];
  const [one, other] = [-0.12, 0.12].map((across) => medianColour(further.map((along) => colourAt(across, along))));
  const reliefAt = (across: number, along: number): number => {
    const colour = colourAt(across, along);
    return Math.min(contrast(colour, one), contrast(colour, other));
  };
  const profile = range(SIDE).map((i) =>
    Math.abs(offset(i)) < LINE_REACH ? mean(further.map((along) => reliefAt(offset(i), along))) : 0,
  );
  return {
    from,
    to: frame.grid.step(from, direction),
    line: direction === EAST ? `after column ${x}` : `after row ${y}`,
    reliefAt: (point) => reliefAt(offset(point % SIDE), offset(rowOf(point))),
    ofLine: profile.map((_, i) => Math.max(...profile.slice(Math.max(0, i - 1), i + 2))),
  };
}

/** Each side's relief without the line's. Large stones add to the relief further along, so the whole line is consulted. */
function inksOf(sides: readonly Side[]): (Side & { inkAt(point: number): number })[] {
  return [...groupBy(sides, ({ line }) => line).values()].flatMap((line) => {
    const usual = range(SIDE).map((i) =>
      quantile(
        line.map(({ ofLine }) => ofLine[i]),
        0.3,
      ),
    );
    const isOnLine = (i: number): boolean => usual[i] > Math.max(...usual) / 4;
    return line.map((side) => {
      const own = side.ofLine.map((value, i) => (isOnLine(i) ? Math.min(value, 2 * usual[i]) : 0));
      return { ...side, inkAt: (point: number) => Math.max(0, side.reliefAt(point) - own[point % SIDE]) };
    });
  });
}

/** The ink without the pieces that reach the rim, which belong to the symbols in the cells. */
function enclosed(ink: readonly number[], threshold: number): number[] {
  const pieces = components(
    POINTS.filter((point) => ink[point] > threshold),
    (point, reach) => {
      for (const step of [1, -1, SIDE, -SIDE]) reach(point + step);
    },
  );
  return [...pieces].filter((piece) => !piece.some(isOnRim)).flat();
}

/** How much the ink is like the two bars of =, and like the two diagonals of ×. Each is a correlation, from -1 to 1. */
function likenesses({ reliefAt, ofLine }: Side, points: readonly number[]): { asBars: number; asCross: number } {
  const relief = POINTS.map(reliefAt);
  const [xs, ys] = [points.map((point) => point % SIDE), points.map(rowOf)];
  const [left, right, top, bottom] = [xs, ys].flatMap((own) => [Math.min(...own), Math.max(...own)]);
  const peak = Math.max(...picked(relief, points));
  // Where the dividing line is as dark as the sign, it hides it.
  const seen = POINTS.filter((point) => {
    const [x, y] = [point % SIDE, rowOf(point)];
    return x >= left && x <= right && y >= top && y <= bottom && ofLine[x] < 0.6 * peak;
  });
  const likeness = (distanceToStroke: (u: number, v: number) => number): number => {
    const [u, v] = [
      (x: number) => (2 * x - left - right) / (right - left + 1),
      (y: number) => (2 * y - top - bottom) / (bottom - top + 1),
    ];
    const stroke = seen.map((point) => -distanceToStroke(Math.abs(u(point % SIDE)), Math.abs(v(rowOf(point)))));
    return correlation(picked(relief, seen), stroke);
  };
  const asBars = Math.max(
    likeness((u) => Math.abs(u - 0.7)),
    likeness((_, v) => Math.abs(v - 0.7)),
  );
  return { asBars, asCross: likeness((u, v) => Math.abs(u - v)) };
}

function correlation(a: readonly number[], b: readonly number[]): number {
  const [x, y] = [a, b].map((own) => own.map((value) => value - mean(own)));
  return sum(x.map((value, i) => value * y[i])) / (Math.hypot(...x) * Math.hypot(...y) || 1);
}

export interface SeenSign extends Sign {
  readonly isDoubtful: boolean;
}

export function signsOf({ frame: { raster, toPicture, grid }, cells }: Sheet): SeenSign[] {
  const faintest = Math.max(...cells.map(({ difference }) => difference)) / 4.5;
  const frame = new Frame(raster, toPicture, grid.rows, grid.columns, SIDE / (2 * REACH));
  const middle = POINTS.filter((point) => radiusOf(point) < 0.12 && point % 3 === 0);
  const hasNeighbour = (direction: number): number[] => grid.cells.filter((cell) => grid.step(cell, direction) >= 0);
  const all = [EAST, SOUTH].flatMap((direction) =>
    hasNeighbour(direction).map((cell) => sideOf(frame, cell, direction)),
  );
  const sides = inksOf(all).map((side) => ({ ...side, peak: quantile(middle.map(side.inkAt), 0.95) }));
  const least = 12 + 3 * median(sides.map(({ peak }) => peak));
  const found = sides.flatMap((side) => {
    const { from, to, inkAt, peak } = side;
    const points = peak > least ? enclosed(POINTS.map(inkAt), 0.45 * peak) : [];
    const [across, along] = [points.map((point) => offset(point % SIDE)), points.map((point) => offset(rowOf(point)))];
    const isCentred = Math.hypot(sum(across), sum(along)) < 0.07 * points.length;
    const isWide = [across, along].every((offsets) => Math.max(...offsets) - Math.min(...offsets) > 0.04);
    if (points.length < 10 || !isCentred || !isWide) return [];
    const { asBars, asCross } = likenesses(side, points);

    return {
      from,
      to,
      peak,
      equal: asBars > asCross,
      likeness: Math.max(asBars, asCross),
      margin: Math.abs(asBars - asCross),
    };
  });
  const clear = found.filter(({ likeness, peak }) => likeness > 0.45 && peak > faintest);
  // One faint mark alone is a flaw of the picture.
  const hasSigns = clear.length > 1 || clear.some(({ peak }) => peak > 2 * faintest);
  const usual = hasSigns ? median(clear.map(({ peak }) => peak)) : Infinity;
  // A mark that is as dark as the clear signs is a sign too, even if its shape is hard to tell.
  return found
    .filter((mark) => mark.peak > (clear.includes(mark) ? 0.3 : 0.7) * usual)
    .map(({ from, to, equal, margin }) => ({ from, to, equal, isDoubtful: margin < 0.15 || clear.length === 1 }));
}

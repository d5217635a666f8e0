/** Finds the four-sided areas of even colour. Some of them are a board's cells. */

import { best, median } from "../support/lists.js";
import type { Point, Raster } from "./raster.js";

export interface Quadrilateral {
  readonly centre: Point;
  /** From its left side to its right, and from its top to its bottom. */
  readonly across: Point;
  readonly down: Point;
}

const MIN_SIDE = 6;
const MAX_ASPECT = 3.5;
/** More than this is texture, and the largest are kept. */
const MAX_REGIONS = 3000;

export const lengthOf = (side: Point): number => Math.sqrt(side[0] ** 2 + side[1] ** 2);
export const areaOf = ({ across, down }: Quadrilateral): number => across[0] * down[1] - across[1] * down[0];

/** For each pixel, the largest difference from its neighbours to the right and below. */
export function gradientOf({ data, width, height }: Raster): Float32Array {
  const gradient = new Float32Array(width * height);
  const below = 3 * width;
  for (let pixel = 0; pixel < width * (height - 1); pixel++) {
    let most = 0;
    for (let i = 3 * pixel; i < 3 * pixel + 3; i++)
      most = Math.max(most, Math.abs(data[i + 3] - data[i]), Math.abs(data[i + below] - data[i]));
    gradient[pixel] = most;
  }
  return gradient;
}

/** Spreads each edge by two pixels each way, which closes the gaps of a dashed or broken line. */
export function thickened(gradient: Float32Array, width: number): Float32Array {
  let spread = gradient;
  for (const step of [1, width]) {
    const old = spread;
    spread = new Float32Array(old.length);
    for (let i = 2 * step; i < old.length - 2 * step; i++)
      spread[i] = Math.max(old[i - 2 * step], old[i - step], old[i], old[i + step], old[i + 2 * step]);
  }
  return spread;
}

/** Most pixels lie on no edge, so the usual gradient is the noise. */
export const noiseOf = (gradient: Float32Array): number =>
  median(Array.from({ length: 2000 }, (_, i) => gradient[(i * 104_729) % gradient.length]));

/** A stretch of one row that has no edge in it. Runs that touch are joined, and the first stands for their region. */
interface Run {
  readonly y: number;
  readonly from: number;
  readonly to: number;
  parent?: Run;
  /** In the run that stands for a region: its pixels, and its runs if it may be a cell. */
  size: number;
  runs?: Run[];
}

function rootOf(run: Run): Run {
  let root = run;
  while (root.parent) root = root.parent;
  if (root !== run) run.parent = root;
  return root;
}

function join(a: Run, b: Run): void {
  if (a === b) return;
  const [larger, smaller] = a.size >= b.size ? [a, b] : [b, a];
  smaller.parent = larger;
  larger.size += smaller.size;
}

function runsOf({ width, height }: Raster, gradient: Float32Array, threshold: number): Run[] {
  const runs: Run[] = [];
  for (let y = 0, above = 0; y < height - 1; y++) {
    const first = runs.length;
    const row = y * width;
    for (let x = 0; x < width - 1; x++) {
      const from = x;
      while (x < width - 1 && gradient[row + x] < threshold) x++;
      if (x - from < 2) continue;
      const run: Run = { y, from, to: x, parent: undefined, size: x - from, runs: undefined };
      while (above < first && runs[above].to <= from) above++;
      for (let i = above; i < first && runs[i].from < x; i++) join(rootOf(runs[i]), rootOf(run));
      runs.push(run);
    }
    above = first;
  }
  return runs;
}

/** The regions that are enclosed by gradients above the threshold. */
export function quadrilateralsOf(raster: Raster, gradient: Float32Array, threshold: number): Quadrilateral[] {
  const regions: Run[] = [];
  for (const run of runsOf(raster, gradient, threshold)) {
    const root = rootOf(run);
    if (root.size < MIN_SIDE ** 2 || root.size > gradient.length / 12) continue;
    if (!root.runs) regions.push(root);
    root.runs ??= [];
    root.runs.push(run);
  }
  const found = regions.flatMap(
    ({ runs = [], size }) => shapeOf(cornersOf(runs), size, raster.scale) ?? boxOf(runs, size, raster.scale) ?? [],
  );
  return found.sort((a, b) => areaOf(b) - areaOf(a)).slice(0, MAX_REGIONS);
}

/** The points that lie furthest along the diagonals: top left, top right, bottom right and bottom left. */
function cornersOf(runs: readonly Run[]): Point[] {
  const topLeft = best(runs, ({ from, y }) => -from - y);
  const topRight = best(runs, ({ to, y }) => to - y);
  const bottomRight = best(runs, ({ to, y }) => to + y);
  const bottomLeft = best(runs, ({ from, y }) => y - from);
  return [
    [topLeft.from + 0.5, topLeft.y + 0.5],
    [topRight.to + 0.5, topRight.y + 0.5],
    [bottomRight.to + 0.5, bottomRight.y + 1.5],
    [bottomLeft.from + 0.5, bottomLeft.y + 1.5],
  ];
}

/** Stones that stand on the crossings bite a cell's corners off. In a screenshot, the box round it is then the cell. */
function boxOf(runs: readonly Run[], pixels: number, scale: number): Quadrilateral | undefined {
  const [left, right] = [best(runs, ({ from }) => -from).from + 0.5, best(runs, ({ to }) => to).to + 0.5];
  const [top, bottom] = [runs[0].y + 0.5, runs[runs.length - 1].y + 1.5];
  if (pixels < 0.81 * (right - left) * (bottom - top) || right - left < 2 * MIN_SIDE) return undefined;
  return shapeOf(
    [
      [left, top],
      [right, top],
      [right, bottom],
      [left, bottom],
    ],
    pixels,
    scale,
  );
}

/** Nothing unless the region is nearly a rectangle. It may have a hole, where a symbol is. */
function shapeOf(corners: readonly Point[], pixels: number, scale: number): Quadrilateral | undefined {
  const combined = (...weights: number[]): Point => {
    const along = (axis: number): number => corners.reduce((total, corner, i) => total + weights[i] * corner[axis], 0);
    return [scale * along(0), scale * along(1)];
  };
  const shape = {
    centre: combined(0.25, 0.25, 0.25, 0.25),
    across: combined(-0.5, 0.5, 0.5, -0.5),
    down: combined(-0.5, -0.5, 0.5, 0.5),
  };
  const sides = [lengthOf(shape.across), lengthOf(shape.down)];
  const [shorter, longer] = [Math.min(...sides), Math.max(...sides)];
  const isParallelogram = lengthOf(combined(1, -1, 1, -1)) < 0.25 * shorter;
  const isSquarish = longer < MAX_ASPECT * shorter && areaOf(shape) > 0.85 * shorter * longer;
  // A disc overflows its corners' square by more than half.
  const filled = (pixels * scale ** 2) / areaOf(shape);
  return shorter >= MIN_SIDE * scale && isParallelogram && isSquarish && filled > 0.3 && filled < 1.42
    ? shape
    : undefined;
}

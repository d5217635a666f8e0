/** Links regions of one size into a lattice, in which the centre of each is a point with whole coordinates. */

import { best } from "../support/lists.js";
import { Homography } from "./homography.js";
import type { Point } from "./raster.js";
import { areaOf, lengthOf, type Quadrilateral } from "./regions.js";

export interface Lattice {
  readonly toPicture: Homography;
  /** The points at which a region was found. */
  readonly points: readonly Point[];
}

const MIN_REGIONS = 6;
/** How far a region's centre may be from its lattice point, in cells. */
const TOLERANCE = 0.15;

const isNear = (a: Point, b: Point): boolean => lengthOf([a[0] - b[0], a[1] - b[1]]) < 0.25 * lengthOf(a);
const isAlike = (a: Quadrilateral, b: Quadrilateral): boolean => isNear(a.across, b.across) && isNear(a.down, b.down);

/** The step from the seed to the next cell in this direction, if one lies on either side of it. */
function stepOf(seed: Quadrilateral, side: Point, alike: readonly Quadrilateral[]): Point | undefined {
  const squared = lengthOf(side) ** 2;
  const steps = alike.flatMap(({ centre }): Point[] => {
    const [x, y] = [centre[0] - seed.centre[0], centre[1] - seed.centre[1]];
    const along = (x * side[0] + y * side[1]) / squared;
    const aside = (x * side[1] - y * side[0]) / squared;
    const isNext = Math.abs(along) > 0.9 && Math.abs(along) < 1.8 && Math.abs(aside) < 0.2;
    return isNext ? [[Math.sign(along) * x, Math.sign(along) * y]] : [];
  });
  return best(steps, (step) => -lengthOf(step));
}

/** Takes in the regions within two steps of those that it has, fits the map again, and repeats. */
function grow(seed: Quadrilateral, first: Homography, unused: Set<Quadrilateral>): Lattice {
  const members = new Map<string, readonly [Point, Point]>([["0,0", [[0, 0], seed.centre]]]);
  const near = new Set<string>();
  const reachFrom = (x: number, y: number): void => {
    for (let dx = -2; dx <= 2; dx++) for (let dy = -2; dy <= 2; dy++) near.add(`${x + dx},${y + dy}`);
  };
  const share = areaOf(seed) / first.stepAt(0, 0) ** 2;
  let toPicture = first;
  let added: Point[] = [[0, 0]];
  while (added.length > 0) {
    for (const [x, y] of added) reachFrom(x, y);
    added = [];
    const toLattice = toPicture.inverted();
    for (const region of unused) {
      const [u, v] = toLattice.at(...region.centre);
      const [x, y] = [Math.round(u), Math.round(v)];
      if (Math.hypot(u - x, v - y) > TOLERANCE || !near.has(`${x},${y}`) || members.has(`${x},${y}`)) continue;
      const size = areaOf(region) / toPicture.stepAt(x, y) ** 2 / share;
      if (size < 0.7 || size > 1.45) continue;
      members.set(`${x},${y}`, [[x, y], region.centre]);
      unused.delete(region);
      added.push([x, y]);
    }
    const pairs = [...members.values()];
    const lines = Math.min(...[0, 1].map((axis) => new Set(pairs.map(([point]) => point[axis])).size));
    const isWorthFitting = added.length > 0 && lines > 1 && pairs.length > 3;
    const spread = pairs.filter((_, i) => i % Math.ceil(pairs.length / 60) === 0);
    if (isWorthFitting) toPicture = Homography.fitting(spread, lines > 2 && pairs.length > 7);
  }
  return { toPicture, points: [...members.values()].map(([point]) => point) };
}

export function latticesOf(regions: readonly Quadrilateral[]): Lattice[] {
  const unused = new Set(regions);
  const lattices: Lattice[] = [];
  for (const seed of unused) {
    const alike = regions.filter((region) => isAlike(seed, region));
    const [across, down] = [stepOf(seed, seed.across, alike), stepOf(seed, seed.down, alike)];
    if (!across || !down) continue;
    unused.delete(seed);
    const [x, y] = seed.centre;
    const lattice = grow(seed, new Homography([across[0], down[0], x, across[1], down[1], y, 0, 0, 1]), unused);
    if (lattice.points.length >= MIN_REGIONS) lattices.push(lattice);
  }
  return lattices;
}

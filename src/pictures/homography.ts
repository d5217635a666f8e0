/** The map between a flat board and its picture, taken from any angle. */

import { inverse, Matrix, solve } from "#imaging";
import { range } from "../support/lists.js";
import type { Point } from "./raster.js";

export class Homography {
  /** The entries of its 3×3 matrix, row by row. */
  constructor(private readonly entries: readonly number[]) {}

  /** By least squares. Without `hasPerspective`, parallel lines stay parallel, which takes fewer points to fix. */
  static fitting(pairs: readonly (readonly [from: Point, to: Point])[], hasPerspective: boolean): Homography {
    const unknowns = hasPerspective ? 8 : 6;
    const equations = pairs.flatMap(([[x, y], [u, v]]) => [
      [x, y, 1, 0, 0, 0, -u * x, -u * y, u],
      [0, 0, 0, x, y, 1, -v * x, -v * y, v],
    ]);
    const product = (i: number, j: number): number => equations.reduce((total, row) => total + row[i] * row[j], 0);
    const normal = range(unknowns).map((i) => range(unknowns).map((j) => product(i, j)));
    const targets = Matrix.columnVector(range(unknowns).map((i) => product(i, 8)));
    // Points on one line fix no map. A little on the diagonal gives a useless one, where 0 would give an error.
    const entries = solve(new Matrix(normal).add(Matrix.eye(unknowns, unknowns, 1e-6)), targets).to1DArray();
    return new Homography([...entries, ...(hasPerspective ? [] : [0, 0]), 1]);
  }

  at(x: number, y: number): Point {
    const m = this.entries;
    const depth = m[6] * x + m[7] * y + m[8];
    return [(m[0] * x + m[1] * y + m[2]) / depth, (m[3] * x + m[4] * y + m[5]) / depth];
  }

  inverted(): Homography {
    return new Homography(inverse(Matrix.from1DArray(3, 3, [...this.entries]), true).to1DArray());
  }

  /** The same map with (x, y) as its origin. */
  from(x: number, y: number): Homography {
    const m = this.entries;
    return new Homography(m.map((entry, i) => (i % 3 === 2 ? m[i - 2] * x + m[i - 1] * y + entry : entry)));
  }

  /** The length that a step of 1 has near this point, in the direction in which it is shorter. */
  stepAt(x: number, y: number): number {
    const [u, v] = this.at(x, y);
    return Math.min(...[this.at(x + 1, y), this.at(x, y + 1)].map(([a, b]) => Math.hypot(a - u, b - v)));
  }
}

/** Where a board is in its picture. */

import { Grid } from "../puzzles/grid.js";
import type { Homography } from "./homography.js";
import type { Lattice } from "./lattice.js";
import type { Colour, Raster } from "./raster.js";

/** The pixels that a cell's side should have when it is looked at. */
const CELL_PIXELS = 32;

/** The centre of the cell in row y and column x is the point (x, y), and a cell's side is 1. */
export class Frame {
  readonly grid: Grid;
  private readonly copy: Raster;

  constructor(
    readonly raster: Raster,
    readonly toPicture: Homography,
    rows: number,
    columns: number,
    cellPixels = CELL_PIXELS,
  ) {
    this.grid = new Grid(rows, columns);
    this.copy = raster.resolving(toPicture.stepAt(columns / 2, rows / 2), cellPixels);
  }

  colourAt(x: number, y: number): Colour {
    return this.copy.colourAt(this.toPicture.at(x, y));
  }

  /** Moves each side out by so many cells, or in if the number is negative. */
  resized(top: number, bottom: number, right: number, left: number): Frame {
    const { rows, columns } = this.grid;
    return new Frame(this.raster, this.toPicture.from(-left, -top), rows + top + bottom, columns + left + right);
  }

  /** Whether the lattice's points are the centres of most of its cells, so that it would give this frame again. */
  isFilledBy({ toPicture, points }: Lattice): boolean {
    const toCells = this.toPicture.inverted();
    const centres = points
      .map((point) => toCells.at(...toPicture.at(...point)))
      .filter(([x, y]) => {
        const [column, row] = [Math.round(x), Math.round(y)];
        return this.grid.at(row, column) >= 0 && Math.hypot(x - column, y - row) < 0.1;
      });
    return centres.length === points.length && 2 * centres.length > this.grid.size;
  }

  get shareOfPicture(): number {
    const { grid, raster } = this;
    return (grid.size * this.toPicture.stepAt(grid.columns / 2, grid.rows / 2) ** 2) / (raster.width * raster.height);
  }

  /** Whether the middle of either lies within the other. */
  overlaps(other: Frame): boolean {
    const isWithin = (inner: Frame, outer: Frame): boolean => {
      const middle = inner.toPicture.at(inner.grid.columns / 2, inner.grid.rows / 2);
      const [x, y] = outer.toPicture.inverted().at(...middle);
      return outer.grid.at(Math.round(y), Math.round(x)) >= 0;
    };
    return isWithin(this, other) || isWithin(other, this);
  }

  /** Whether the two have the same cells. */
  equals({ grid, toPicture }: Frame): boolean {
    const [[x, y], [u, v]] = [toPicture.at(0, 0), this.toPicture.at(0, 0)];
    const isSameSize = grid.rows === this.grid.rows && grid.columns === this.grid.columns;
    return isSameSize && Math.hypot(x - u, y - v) < toPicture.stepAt(0, 0) / 4;
  }
}

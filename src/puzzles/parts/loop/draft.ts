import type { Random } from "../../../support/random.js";
import { COMPASS, DIRECTIONS, Grid } from "../../grid.js";
import { cellsLeftOpen } from "../../ideal.js";
import { type Drafter, EMPTY, impossible, type Puzzle } from "../../puzzle.js";

const RING = [
  [-1, 0],
  [-1, 1],
  [0, 1],
  [1, 1],
  [1, 0],
  [1, -1],
  [0, -1],
  [-1, -1],
];

/** A single loop, held as the faces inside it: a face is the square between the centres of four cells. */
export class LoopShape {
  readonly faces: Grid;
  private readonly inside: Uint8Array;

  constructor(
    private readonly grid: Grid,
    random: Random,
  ) {
    this.faces = new Grid(grid.rows - 1, grid.columns - 1);
    this.inside = new Uint8Array(this.faces.size);
    this.flip(random.below(this.faces.size));
  }

  isInside(row: number, column: number): boolean {
    return this.inside[this.faces.at(row, column)] === 1;
  }

  private ring(face: number): boolean[] {
    return RING.map(([down, right]) => this.isInside(this.faces.row(face) + down, this.faces.column(face) + right));
  }

  /** The loop stays one loop if the faces round this one make one inside arc and one outside, each along a side of it. */
  canFlip(face: number): boolean {
    const ring = this.ring(face);
    const sides = ring.filter((isIn, i) => isIn && i % 2 === 0).length;
    return sides > 0 && sides < 4 && ring.filter((isIn, i) => isIn !== ring[(i + 1) % 8]).length === 2;
  }

  /** How many edges longer a flip would make the loop. */
  gain(face: number): number {
    const alike = this.ring(face).filter((isIn, i) => i % 2 === 0 && isIn === (this.inside[face] === 1)).length;
    return 2 * alike - 4;
  }

  flip(face: number): void {
    this.inside[face] ^= 1;
  }

  /** Flips faces at random. A flip that shortens the loop is let through one time in `reluctance`. */
  wander(random: Random, steps: number, reluctance: number): void {
    for (let step = 0; step < steps; step++) {
      const face = random.below(this.faces.size);
      if (this.canFlip(face) && (this.gain(face) >= 0 || random.below(reluctance) === 0)) this.flip(face);
    }
  }

  /** Flips up to `count` faces near a cell, and returns them. */
  disturb(cell: number, count: number, random: Random): number[] {
    const flipped: number[] = [];
    for (let attempt = 0; attempt < 10 * count && flipped.length < count; attempt++) {
      const face = this.faces.at(
        this.grid.row(cell) - 2 + random.below(4),
        this.grid.column(cell) - 2 + random.below(4),
      );
      if (face < 0 || flipped.includes(face) || !this.canFlip(face)) continue;
      this.flip(face);
      flipped.push(face);
    }
    return flipped;
  }

  /** The loop as an answer's tokens. An edge is on it where the faces on its two sides differ. */
  tokens(): string[] {
    return this.grid.cells.map((cell) => {
      const [row, column] = [this.grid.row(cell), this.grid.column(cell)];
      const [nw, ne] = [this.isInside(row - 1, column - 1), this.isInside(row - 1, column)];
      const [sw, se] = [this.isInside(row, column - 1), this.isInside(row, column)];
      const used = [nw !== ne, sw !== se, ne !== se, nw !== sw];
      return DIRECTIONS.reduce((sides, d) => (used[d] ? sides + COMPASS[d] : sides), "") || EMPTY;
    });
  }
}

/** Reshapes the loop where it is ambiguous, and keeps each change that leaves it no more so. */
export function loopDrafter(
  cluesFor: (grid: Grid, loop: string[], tieBreak: readonly number[]) => string[],
  reluctance: number,
): Drafter {
  return (blank, { random, budget }) => {
    const { grid } = blank;
    if (grid.rows < 2 || grid.columns < 2) throw impossible(blank, "a loop needs two rows and two columns");
    const shape = new LoopShape(grid, random);
    shape.wander(random, 6 * grid.size * Math.max(grid.rows, grid.columns), reluctance);
    const tieBreak = grid.cells.map(() => random.below(2 ** 20));
    const current = (): Puzzle => ({ ...blank, clues: cluesFor(grid, shape.tokens(), tieBreak) });
    let open = cellsLeftOpen(current(), budget) ?? grid.cells;
    for (let step = 0; step < 3 * grid.size && open.length > 0; step++) {
      const flipped = shape.disturb(random.pick(open), 1 + random.below(3), random);
      const after = cellsLeftOpen(current(), budget) ?? grid.cells;
      if (after.length <= open.length + random.below(2)) open = after;
      else for (const face of flipped) shape.flip(face);
    }
    return open.length === 0 ? current() : undefined;
  };
}

/** For each cell, whether a winding loop along the sides of the cells goes round it. */
export function randomLoop(grid: Grid, random: Random): boolean[] {
  const shape = new LoopShape(new Grid(grid.rows + 1, grid.columns + 1), random);
  shape.wander(random, 6 * grid.size * Math.max(grid.rows, grid.columns), 4);
  return grid.cells.map((cell) => shape.isInside(grid.row(cell), grid.column(cell)));
}

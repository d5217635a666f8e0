/** Tatamibari drafts: a random partition, whose clues are moved until it is the only solution. */

import type { Budget } from "../../../support/budget.js";
import { range } from "../../../support/lists.js";
import type { Random } from "../../../support/random.js";
import type { Grid } from "../../grid.js";
import { quickSolutions } from "../../ideal.js";
import { cellsOf, type Rectangle, shapeClue } from "../../parts/rectangles.js";
import type { DraftTools, Puzzle } from "../../puzzle.js";

const SHAPES = range(25)
  .map((i) => ({ height: 1 + (i % 5), width: 1 + Math.floor(i / 5) }))
  .filter(({ height, width }) => height * width <= 10);
/** A clue that has had to move this often is in a place where none of its cells will do. */
const MAX_MOVES = 4;

class Partition {
  readonly owners: (Rectangle | undefined)[];

  constructor(
    private readonly grid: Grid,
    private readonly random: Random,
  ) {
    this.owners = grid.cells.map(() => undefined);
  }

  get rectangles(): Rectangle[] {
    return [...new Set(this.owners)].filter((owner) => owner !== undefined);
  }

  /** Takes away the rectangles on the cell and next to it. */
  clearAround(cell: number): void {
    for (const owner of [cell, ...this.grid.neighbours(cell)].map((other) => this.owners[other]))
      if (owner) this.put(owner, undefined);
  }

  /** Covers the open cells in reading order, clearing round any where nothing fits. */
  fill(budget: Budget): void {
    const { grid, owners, random } = this;
    for (let cell = owners.indexOf(undefined); cell >= 0; cell = owners.indexOf(undefined)) {
      budget.spend(1000);
      const corner = { top: grid.row(cell), left: grid.column(cell) };
      if (!random.shuffled(SHAPES).some((shape) => this.place({ ...corner, ...shape }))) this.clearAround(cell);
    }
  }

  private put(rectangle: Rectangle, owner: Rectangle | undefined): void {
    for (const cell of cellsOf(this.grid, rectangle)) this.owners[cell] = owner;
  }

  private place(rectangle: Rectangle): boolean {
    const { grid, owners } = this;
    const { top, left, height, width } = rectangle;
    if (grid.at(top + height - 1, left + width - 1) < 0 || cellsOf(grid, rectangle).some((cell) => owners[cell]))
      return false;
    // Four rectangles meet where the one diagonally across from a corner has its own corner there.
    const meetsFour = ([row, down]: number[], [column, right]: number[]): boolean => {
      const across = owners[grid.at(row + down, column + right)];
      return (
        across !== undefined &&
        across !== owners[grid.at(row, column + right)] &&
        across !== owners[grid.at(row + down, column)]
      );
    };
    const sides = (start: number, length: number): number[][] => [
      [start, -1],
      [start + length - 1, 1],
    ];
    if (sides(top, height).some((row) => sides(left, width).some((column) => meetsFour(row, column)))) return false;
    this.put(rectangle, rectangle);
    return true;
  }
}

/** A puzzle with one solution; or with `rounds` 0, the first draft, which has at least one. */
export function partitionedBoard(
  blank: Puzzle,
  { random, budget }: Pick<DraftTools, "random" | "budget">,
  rounds = 2 * blank.grid.size,
): Puzzle | undefined {
  const { grid } = blank;
  const partition = new Partition(grid, random);
  const spots = new Map<Rectangle, { cell: number; moves: number }>();
  const spotOf = (rectangle: Rectangle): { cell: number; moves: number } => {
    const spot = spots.get(rectangle) ?? { cell: random.pick(cellsOf(grid, rectangle)), moves: 0 };
    spots.set(rectangle, spot);
    return spot;
  };
  const draft = (): Puzzle => {
    partition.fill(budget);
    const clues = [...blank.clues];
    for (const rectangle of partition.rectangles)
      clues[spotOf(rectangle).cell] = shapeClue(rectangle.height, rectangle.width);
    return { ...blank, clues };
  };
  if (rounds === 0) return draft();

  for (let round = 0; round < rounds; round++) {
    const puzzle = draft();
    const answers = quickSolutions(puzzle, 2, budget);
    if (answers.length === 1) return puzzle;
    // A clue that moves to a cell which a rival solution gives to another clue rules that rival out.
    for (const rectangle of partition.rectangles) {
      const spot = spotOf(rectangle);
      const lost = cellsOf(grid, rectangle).filter((cell) =>
        answers.some((answer) => answer[cell] !== answer[spot.cell]),
      );
      if (lost.length === 0 || random.below(3) === 0) continue;
      spot.cell = random.pick(lost);
      if (++spot.moves > MAX_MOVES) partition.clearAround(spot.cell);
    }
  }
  return undefined;
}

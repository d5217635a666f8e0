/** The rotations and reflections of a board, as they act on its clues and its variables. */

import { InputError } from "../support/errors.js";
import { groupBy } from "../support/lists.js";
import { COMPASS, DIRECTIONS, Grid } from "./grid.js";
import type { Model } from "./model.js";
import { arrowOf } from "./parts/arrows.js";
import { lookOf, type Puzzle } from "./puzzle.js";

interface Motion {
  readonly transposes: boolean;
  readonly flipsRows: boolean;
  readonly flipsColumns: boolean;
}

const MOTIONS: Motion[] = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => ({
  flipsRows: (bits & 1) > 0,
  flipsColumns: (bits & 2) > 0,
  transposes: (bits & 4) > 0,
}));

function moveCell(grid: Grid, { transposes, flipsRows, flipsColumns }: Motion, cell: number): number {
  const [row, column] = transposes ? [grid.column(cell), grid.row(cell)] : [grid.row(cell), grid.column(cell)];
  return grid.at(flipsRows ? grid.rows - 1 - row : row, flipsColumns ? grid.columns - 1 - column : column);
}

function moveClue(puzzle: Puzzle, motion: Motion, clue: string): string {
  if (lookOf(puzzle) === "shapes" && motion.transposes) return clue === "-" ? "|" : clue === "|" ? "-" : clue;
  const arrow = lookOf(puzzle) === "arrows" && arrowOf(clue);
  if (!arrow) return clue;
  const compass = new Grid(3, 3);
  const tip = moveCell(compass, motion, compass.step(4, arrow.direction));
  return arrow.count + COMPASS[DIRECTIONS.findIndex((d) => compass.step(4, d) === tip)];
}

/** For each motion that maps the puzzle to itself, the identity first, where it sends each variable. */
export function symmetriesOf(puzzle: Puzzle, { variables, shapes }: Model): number[][] {
  const { grid, clues, signs = [] } = puzzle;
  const keyOf = (cells: readonly number[]): string => cells.toSorted((a, b) => a - b).join();
  // Variables about the same cells correspond in the order in which they were declared.
  const byCells = groupBy(variables.keys(), (variable) => keyOf(variables[variable].cells));
  // A loop along the corners has two variables about a corner cell alone, and a motion may swap them.
  const hasSides = shapes.some((shape) => "edges" in shape && shape.edges.grid !== grid);
  const imageOf = (variable: number, key: string): number => {
    const image = byCells.get(key)?.[byCells.get(keyOf(variables[variable].cells))?.indexOf(variable) ?? 0];
    if (image === undefined || hasSides)
      throw new InputError(
        `the variables of ${puzzle.kind.name} do not turn with the board, so it cannot be counted up to symmetry`,
      );
    return image;
  };
  const signAt = new Map(signs.map(({ from, to, equal }) => [keyOf([from, to]), equal]));
  return MOTIONS.filter((motion) => !motion.transposes || grid.rows === grid.columns).flatMap((motion) => {
    const moved = (cells: readonly number[]): string => keyOf(cells.map((cell) => moveCell(grid, motion, cell)));
    const keepsClues = clues.every(
      (clue, cell) => clues[moveCell(grid, motion, cell)] === moveClue(puzzle, motion, clue),
    );
    const keepsSigns = signs.every(({ from, to, equal }) => signAt.get(moved([from, to])) === equal);
    return keepsClues && keepsSigns ? [variables.map(({ cells }, variable) => imageOf(variable, moved(cells)))] : [];
  });
}

/** Tatamibari: cut the board into rectangles, each with one clue that gives its shape. No four meet at a point. */

import type { Literal } from "../../../anf/literal.js";
import type { Family } from "../../../solve/problem.js";
import { groupBy } from "../../../support/lists.js";
import type { Model } from "../../model.js";
import {
  boundsOf,
  candidateRectangles,
  cellsOf,
  fitsClue,
  innerPoints,
  numberRegions,
} from "../../parts/rectangles.js";
import { type Decoder, EMPTY, HOLE, isOpen, type Puzzle, type Violation } from "../../puzzle.js";

export const ONE_RECTANGLE: Family = { name: "one rectangle" };

const SHAPES: Record<string, string> = { "+": "square", "-": "wider than tall", "|": "taller than wide" };

export function encode(puzzle: Puzzle, model: Model): Decoder {
  const { grid, clues } = puzzle;
  model.legend.set(
    "tR_C_H_W",
    "1 if there is a rectangle of height H and width W with its top left in row R, column C",
  );
  const covering: Literal[][] = grid.cells.map(() => []);
  // By the cell below and right of a point: the rectangles with their top left or their bottom right corner there.
  const cornered: Literal[][] = grid.cells.map(() => []);
  for (const rectangle of candidateRectangles(puzzle, model.options.partitions)) {
    const { top, left, height, width } = rectangle;
    const cells = cellsOf(grid, rectangle);
    const chosen = model.variable("t", cells, [height, width]);
    for (let i = 0; i < cells.length; i++) covering[cells[i]].push(chosen);
    cornered[cells[0]].push(chosen);
    cornered[grid.at(top + height, left + width)]?.push(chosen);
  }
  for (const cell of grid.cells) {
    if (clues[cell] !== HOLE) model.count(ONE_RECTANGLE, `on ${grid.name(cell)}`, covering[cell], 1);
  }
  for (const [, , , cell] of innerPoints(puzzle)) {
    model.count("no four rectangles meet", `above and left of ${grid.name(cell)}`, cornered[cell], 0, 1);
  }
  return (value) =>
    numberRegions(
      covering.map((choices) => choices.find((chosen) => value(chosen) === 1)),
      clues,
    );
}

export function* check(puzzle: Puzzle, answer: readonly string[]): Generator<Violation> {
  const { grid, clues } = puzzle;
  const isPartial = answer.some(isOpen);
  const onBoard = grid.cells.filter((cell) => clues[cell] !== HOLE && !(isPartial && isOpen(answer[cell])));
  for (const [label, cells] of groupBy(onBoard, (cell) => answer[cell])) {
    const fault = (text: string): Violation => ({
      message: `region ${label} at ${grid.name(cells[0])} ${text}`,
      cells,
    });
    const bounds = boundsOf(grid, cells);
    const { height, width } = bounds;
    const box = cellsOf(grid, bounds);
    const isRectangle = box.every((cell) => clues[cell] !== HOLE && (answer[cell] === label || isOpen(answer[cell])));
    const mayGrow = isPartial && cells.some((cell) => grid.neighbours(cell).some((other) => isOpen(answer[other])));
    const inside = (isRectangle ? box : cells).filter((cell) => clues[cell] !== EMPTY);
    if (!isRectangle) yield fault("is not a rectangle");
    else if (inside.length === 1 && !mayGrow && !fitsClue(clues[inside[0]], height, width)) {
      yield fault(`is ${height}×${width}, but its clue says it is ${SHAPES[clues[inside[0]]]}`);
    }
    if (inside.length > 1 || (inside.length === 0 && !mayGrow))
      yield fault(`holds ${inside.length} clues instead of one`);
  }
  for (const cells of innerPoints(puzzle)) {
    if (answer[cells[0]] === answer[cells[1]] || answer[cells[2]] === answer[cells[3]]) continue;
    if (answer[cells[0]] === answer[cells[2]] || answer[cells[1]] === answer[cells[3]]) continue;
    if (new Set(cells.map((cell) => answer[cell])).size < 4 || cells.some((cell) => isOpen(answer[cell]))) continue;
    yield { message: `four regions meet at the corner below and right of ${grid.name(cells[0])}`, cells };
  }
}

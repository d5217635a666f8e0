/** Tatamibari: cut the board into rectangles, each with one clue that gives its shape. No four meet at a point. */

import type { Literal } from "../../anf/literal.js";
import { groupBy } from "../../support/lists.js";
import { boundsOf, candidateRectangles, cellsOf, fitsClue, innerPoints, numberRegions } from "../board/rectangles.js";
import { EMPTY, HOLE, isOpen, type PuzzleKind } from "../puzzle.js";

const SHAPES: Record<string, string> = { "+": "square", "-": "wider than tall", "|": "taller than wide" };

export const tatamibari: PuzzleKind = {
  name: "tatamibari",
  clueToken: /^[-+|?@]$/,
  answerToken: /^\d+$/,

  encode(puzzle, model) {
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
      for (const cell of cells) covering[cell].push(chosen);
      cornered[cells[0]].push(chosen);
      cornered[grid.at(top + height, left + width)]?.push(chosen);
    }
    for (const cell of grid.cells) {
      if (clues[cell] !== HOLE) model.count("one rectangle", `on ${grid.name(cell)}`, covering[cell], 1);
    }
    for (const [, , , cell] of innerPoints(puzzle)) {
      model.count("no four rectangles meet", `above and left of ${grid.name(cell)}`, cornered[cell], 0, 1);
    }
    return (value) =>
      numberRegions(
        covering.map((choices) => choices.find((chosen) => value(chosen) === 1)),
        clues,
      );
  },

  *check(puzzle, answer) {
    const { grid, clues } = puzzle;
    const onBoard = grid.cells.filter((cell) => clues[cell] !== HOLE && !isOpen(answer[cell]));
    for (const [label, cells] of groupBy(onBoard, (cell) => answer[cell])) {
      const region = `region ${label} at ${grid.name(cells[0])}`;
      const { height, width, ...corner } = boundsOf(grid, cells);
      const box = cellsOf(grid, { ...corner, height, width });
      const isRectangle = box.every((cell) => clues[cell] !== HOLE && (answer[cell] === label || isOpen(answer[cell])));
      const mayGrow = cells.some((cell) => grid.neighbours(cell).some((other) => isOpen(answer[other])));
      const inside = (isRectangle ? box : cells).map((cell) => clues[cell]).filter((clue) => clue !== EMPTY);
      if (!isRectangle) yield { message: `${region} is not a rectangle`, cells };
      else if (inside.length === 1 && !mayGrow && !fitsClue(inside[0], height, width)) {
        yield { message: `${region} is ${height}×${width}, but its clue says it is ${SHAPES[inside[0]]}`, cells };
      }
      if (inside.length > 1 || (inside.length === 0 && !mayGrow)) {
        yield { message: `${region} holds ${inside.length} clues instead of one`, cells };
      }
    }
    for (const cells of innerPoints(puzzle)) {
      if (new Set(cells.map((cell) => answer[cell])).size < 4 || cells.some((cell) => isOpen(answer[cell]))) continue;
      yield { message: `four regions meet at the corner below and right of ${grid.name(cells[0])}`, cells };
    }
  },
};

/** The rules that a player's marks can break and tokens cannot show. */

import { literalsOfMarks, PuzzleIdeal, partsOf } from "./ideal.js";
import { hasChecker, judgeByRules, judgeLiterals } from "./judge.js";
import { innerPoints, numberRegions } from "./parts/rectangles.js";
import { markKey, openCells, type Progress } from "./progress.js";
import { EMPTY, HOLE, type Puzzle, type Violation } from "./puzzle.js";

function* wallFaults(puzzle: Puzzle, isWall: (a: number, b: number) => boolean): Generator<Violation> {
  const { grid, clues } = puzzle;
  const rooms = grid.components(
    grid.cells.filter((cell) => clues[cell] !== HOLE),
    (cell, other) => !isWall(cell, other),
  );
  const owners: number[] = [];
  for (const cells of rooms) for (const cell of cells) owners[cell] = cells[0];
  const isClosed = (cell: number): boolean => closed.has(owners[cell]);
  const closed = new Set(
    rooms.filter((cells) => cells.filter((cell) => clues[cell] !== EMPTY).length <= 1).map(([first]) => first),
  );
  // A room with one clue or none cannot be divided further, so it is judged as it stands.
  for (const violation of puzzle.kind.check(
    puzzle,
    numberRegions(
      clues.map((_, cell) => owners[cell]),
      clues,
    ),
  )) {
    const { cells } = violation;
    if (cells.every((cell) => isClosed(cell) && owners[cell] === owners[cells[0]])) yield violation;
  }
  for (const cell of grid.cells.filter(isClosed)) {
    for (const other of grid
      .neighbours(cell)
      .filter((each) => each > cell && owners[each] === owners[cell] && isWall(cell, each)))
      yield {
        message: `the wall between ${grid.name(cell)} and ${grid.name(other)} parts no two regions`,
        cells: [cell, other],
      };
  }
  for (const cells of puzzle.kind.rectangles?.mayFourMeet ? [] : innerPoints(puzzle)) {
    const [a, b, c, d] = cells;
    if (isWall(a, b) && isWall(a, c) && isWall(b, d) && isWall(c, d))
      yield { message: `four regions meet at the corner below and right of ${grid.name(a)}`, cells };
  }
}

/** All the broken rules of a half-played board. */
export function* violationsOf(puzzle: Puzzle, progress: Progress): Generator<Violation> {
  const { grid, kind } = puzzle;
  const { tokens, entries, isRows } = progress;
  const { walls, shading, lines } = partsOf(puzzle);
  const values = new Map(
    isRows ? [] : entries.flatMap(({ marks }) => marks).map(({ cells, value }) => [markKey(cells), value]),
  );
  if (walls && !isRows) return yield* wallFaults(puzzle, (a, b) => values.get(markKey([a, b])) === 0);
  for (const cell of shading ? grid.cells : []) {
    if (
      values.get(markKey([cell])) === 1 &&
      grid.neighbours(cell).some((other) => values.get(markKey([cell, other])) === 1)
    )
      yield { message: `the loop runs through the shaded cell ${grid.name(cell)}`, cells: [cell] };
  }
  const isWhole = openCells(puzzle, progress).length === 0;
  if (hasChecker(kind) && (isWhole || kind.checksPartialAnswers)) return yield* kind.check(puzzle, tokens);
  if (isRows && !lines) return yield* judgeByRules(puzzle, tokens);
  // Marks and unfinished lines say more than the tokens that they settle.
  const ideal = new PuzzleIdeal(puzzle);
  const settled = grid.cells.flatMap((cell) => ideal.answer?.literalsOf(cell, tokens[cell]) ?? []);
  const marked = literalsOfMarks(ideal, [...entries.flatMap(({ marks }) => marks), ...(progress.implied ?? [])]);
  yield* judgeLiterals(ideal, [...settled, ...marked], isWhole);
}

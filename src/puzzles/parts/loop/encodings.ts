/**
 * Three ways to say "exactly one loop": cuts on demand, and the two complete encodings of Kaak's thesis.
 *
 * The thesis takes its starting cell from the known solution. Here variables find the loop's first cell in reading
 * order, and the loop leaves it eastwards. Every auxiliary variable is a function of the edges, so each solution of
 * the puzzle is exactly one zero of the system.
 */
import { type Literal, not, ZERO } from "../../../anf/literal.js";
import { LimitError } from "../../../support/errors.js";
import { range } from "../../../support/lists.js";
import { DIRECTIONS, EAST, type Grid, NORTH, opposite, SOUTH, WEST } from "../../grid.js";
import type { Model } from "../../model.js";
import { loopCuts } from "./cuts.js";
import type { Edges } from "./edges.js";

/** The counting encoding has a variable for each pair of cells. */
const MAX_COUNTING_CELLS = 400;

/** `visited` is a literal that is 1 exactly when the loop passes the cell; `ZERO` where the kind has none. */
export function requireOneLoop(model: Model, edges: Edges, visited: (cell: number) => Literal): void {
  const { encoding = "cuts" } = model.options;
  if (encoding === "cuts") {
    model.addCuts("the edges form exactly one loop", loopCuts(edges, visited));
    model.shapes.push({ edges, visited: edges.grid.cells.map(visited) });
    return;
  }
  if (encoding === "counting" && edges.grid.size > MAX_COUNTING_CELLS) {
    throw new LimitError(
      "size",
      `the counting encoding takes boards of up to ${MAX_COUNTING_CELLS} cells. Try --encoding trees`,
    );
  }
  const loop = directedLoop(model, edges, visited, encoding === "trees");
  if (encoding === "counting") countAlong(model, loop);
  else growTrees(model, loop);
}

interface DirectedLoop {
  readonly grid: Grid;
  readonly on: readonly Literal[];
  readonly first: readonly Literal[];
  /** Whether the loop has a cell at or before this one in reading order; `ZERO` for -1. */
  begun(cell: number): Literal;
  /** Whether the cell points in a direction. */
  arrow(cell: number, direction: number): Literal;
}

const isAny = (result: number, ...values: number[]): boolean => result === Math.max(...values);
const excludes = (a: number, b: number): boolean => !(a && b);
const implies = (a: number, b: number): boolean => !a || b === 1;
const isStart = (first: number, now: number, before: number): boolean => first === (now && !before ? 1 : 0);
const isTravelled = (edge: number, on: number, out: number, otherOn: number, back: number): boolean =>
  edge === on * out + otherOn * back;

/** Gives each cell of the loop one arrow along it. With `allPoint`, the cells off the loop have an arrow too. */
function directedLoop(model: Model, edges: Edges, visited: (cell: number) => Literal, allPoint: boolean): DirectedLoop {
  const { grid } = edges;
  model.legend.set("oR_C", "1 if the loop passes the cell");
  const on = grid.cells.map((cell) => {
    if (visited(cell) !== ZERO || !edges.isPassable(cell)) return visited(cell);
    const literal = model.variable("o", [cell]);
    model.rule("on the loop", `at ${grid.name(cell)}`, [literal, ...edges.around(cell)], isAny);
    return literal;
  });
  const begunAt = model.cellVariables("or an earlier one is on the loop", "b");
  const first = model.cellVariables("is the loop's first", "f");
  model.legend.set("aR_C_D", "1 if the cell points north (D = 1), south (2), east (3) or west (4)");
  const arrows = grid.cells.map((cell) =>
    DIRECTIONS.map((d) => {
      const exists = allPoint ? grid.step(cell, d) >= 0 : edges.from(cell, d) !== ZERO;
      return exists ? model.variable("a", [cell], [d + 1]) : ZERO;
    }),
  );
  const begun = (cell: number): Literal => (cell < 0 ? ZERO : begunAt[cell]);

  for (const cell of grid.cells) {
    const place = `at ${grid.name(cell)}`;
    model.rule("the loop has begun", place, [begun(cell), begun(cell - 1), on[cell]], isAny);
    model.rule("the first cell", place, [first[cell], begun(cell), begun(cell - 1)], isStart);
    model.rule("the first cell points east", place, [first[cell], arrows[cell][EAST]], implies);
    model.count("one arrow", place, [...arrows[cell], allPoint ? ZERO : not(on[cell])], 1);
    for (const d of [EAST, SOUTH]) {
      const other = grid.step(cell, d);
      if (other < 0) continue;
      const [out, back] = [arrows[cell][d], arrows[other][opposite(d)]];
      model.rule("arrows follow the loop", place, [edges.from(cell, d), on[cell], out, on[other], back], isTravelled);
      model.rule("no arrows face each other", place, [out, back], excludes);
    }
  }
  model.linear("there is a loop", "", [begun(grid.size - 1)], 1);
  return { grid, on, first, begun, arrow: (cell, direction) => arrows[cell][direction] };
}

const countsDown = (arrow: number, here: number, next: number): boolean => !(arrow && here) || next === 1;

/** Each cell's number is one more than that of the cell it points to, and only the first cell has 0. */
function countAlong(model: Model, { grid, on, first, arrow }: DirectedLoop): void {
  model.legend.set("qR_C_K", "1 if the cell is K arrows before the first cell");
  const longest = on.filter((literal) => literal !== ZERO).length;
  const numbers = grid.cells.map((cell) =>
    range(on[cell] === ZERO ? 0 : longest).map((k) => (k === 0 ? first[cell] : model.variable("q", [cell], [k]))),
  );
  for (const cell of grid.cells) {
    const place = `at ${grid.name(cell)}`;
    model.count("one number", place, [...numbers[cell], not(on[cell])], 1);
    for (const d of DIRECTIONS.filter((direction) => arrow(cell, direction) !== ZERO)) {
      const next = numbers[grid.step(cell, d)];
      for (let k = 1; k < longest; k++) {
        model.rule("numbers count down", place, [arrow(cell, d), numbers[cell][k], next[k - 1]], countsDown);
      }
    }
  }
}

/** Off the loop, a cell points along its column to the first cell's row, and along that row to the first cell. */
const pointsHome = (on: number, rowAbove: number, rowEnd: number, here: number, ...arrows: number[]): boolean =>
  on === 1 || arrows[rowAbove ? NORTH : !rowEnd ? SOUTH : here ? WEST : EAST] === 1;
const doesNotCross = (corner: number, out: number, back: number, isOmitted: number): boolean =>
  !corner || isOmitted === 1 || !(out || back);

/**
 * Reinhardt's two trees: the cells' arrows, less the first cell's, and arrows between the corners that cross none of
 * them and lead to the rim. A cycle in either would enclose a smaller cycle of the other, so there is none.
 */
function growTrees(model: Model, { grid, on, first, begun, arrow }: DirectedLoop): void {
  for (const cell of grid.cells) {
    const rowStart = cell - grid.column(cell);
    const where = [on[cell], begun(rowStart - 1), begun(rowStart + grid.columns - 1), begun(cell)];
    const arrows = DIRECTIONS.map((d) => arrow(cell, d));
    model.rule("off the loop, arrows point home", `at ${grid.name(cell)}`, [...where, ...arrows], pointsHome);
  }
  model.legend.set("cR_C_D", "1 if the corner below and right of the cell points in direction D");
  const squares = grid.squares();
  const corners = new Map(squares.map(([cell]) => [cell, DIRECTIONS.map((d) => model.variable("c", [cell], [d + 1]))]));
  for (const [topLeft, topRight, bottomLeft] of squares) {
    const place = `at the corner below and right of ${grid.name(topLeft)}`;
    const arrows = corners.get(topLeft) ?? [];
    model.count("one corner arrow", place, arrows, 1);
    // Going north or south crosses an eastward edge, and going east or west a southward one.
    for (const [d, cell] of [topLeft, bottomLeft, topRight, topLeft].entries()) {
      const along = d === NORTH || d === SOUTH ? EAST : SOUTH;
      const crossed = [arrow(cell, along), arrow(grid.step(cell, along), opposite(along))];
      model.rule(
        "the trees do not cross",
        place,
        [arrows[d], ...crossed, along === EAST ? first[cell] : ZERO],
        doesNotCross,
      );
      const facing = d === SOUTH || d === EAST ? corners.get(grid.step(topLeft, d)) : undefined;
      if (facing) model.rule("no corner arrows face each other", place, [arrows[d], facing[opposite(d)]], excludes);
    }
  }
}

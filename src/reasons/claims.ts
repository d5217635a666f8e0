/** Marks in words. */

import type { Literal } from "../anf/literal.js";
import { claim, predicateOf } from "../puzzles/claim.js";
import { DIRECTIONS, EAST, type Grid, SIDE_NAMES } from "../puzzles/grid.js";
import type { Loop } from "../puzzles/model.js";
import { boundsOf, cellsOf } from "../puzzles/parts/rectangles.js";
import type { Mark } from "../puzzles/puzzle.js";
import { listing, spanOf } from "../puzzles/wording.js";
import { groupBy, sortedDistinct } from "../support/lists.js";
import type { Board } from "./board.js";

const WAYS = ["up", "down", "right", "left"];
/** More cells than this are counted instead of named. */
export const MAX_NAMED_CELLS = 8;

/** "is shaded" becomes "are shaded", and "holds a star" becomes "hold stars". */
const inPlural = (predicate: string): string =>
  predicate
    .replace(/^(is|does|has|\w+s)\b/, (verb) => ({ is: "are", does: "do", has: "have" })[verb] ?? verb.slice(0, -1))
    .replace(/ a (\w+)$/, " $1s")
    .replace(" its ", " their ");

/** Cells of which the same is said are listed together, and so are the tokens that one cell cannot have. */
function cellClaims({ ideal, puzzle: { grid } }: Board, literals: readonly Literal[]): string[] {
  const cellOf = (literal: Literal): number => ideal.model.variables[literal >> 1].cells[0];
  const byPredicate = groupBy(literals, (literal) => predicateOf(ideal, literal));
  const unworded = (byPredicate.get(undefined) ?? []).map((literal) => claim(ideal, literal >> 1, (literal & 1) ^ 1));
  const groups = [...byPredicate].flatMap(([predicate, own]) =>
    predicate ? { predicate, cells: own.map(cellOf) } : [],
  );
  const NOT = "is not ";
  const alike = groupBy(groups, ({ predicate, cells }) => (predicate.startsWith(NOT) ? cells.join() : predicate));
  const worded = [...alike.values()].map(([{ predicate, cells }, ...others]) => {
    const whole = listing([predicate, ...others.map((other) => other.predicate.slice(NOT.length))], "or");
    if (cells.length === 1) return `${grid.name(cells[0])} ${whole}`;
    const subject =
      cells.length > MAX_NAMED_CELLS
        ? `${cells.length} more cells from ${spanOf(grid, cells)}`
        : listing(cells.map((cell) => grid.name(cell)));
    return `${subject} ${inPlural(whole)}`;
  });
  return [...worded, ...unworded];
}

/** Each side is told as a side of the cell in question, where it is one. */
function sideClaims({ model }: Board, literals: readonly Literal[], near: number): string[] {
  const around = (cell: number): Literal[] => (cell < 0 ? [] : (model.drawnLoop as Loop).around(cell));
  const ownerOf = (literal: Literal): number =>
    around(near).includes(literal & ~1) ? near : model.variables[literal >> 1].cells[0];
  return [...groupBy(literals, ownerOf)].map(([cell, own]) => {
    const [used, unused] = [0, 1].map((bit) => SIDE_NAMES.filter((_, d) => own.includes(around(cell)[d] ^ bit)));
    const name = model.grid.name(cell);
    if (used.length === 0) return `the loop does not use the ${listing(unused, "or")} side of ${name}`;
    const but = unused.length > 0 ? ` and not the ${listing(unused, "or")}` : "";
    return `the loop uses the ${listing(used)} side${used.length > 1 ? "s" : ""} of ${name}${but}`;
  });
}

/** Each edge is told from its end that is nearer to the cell in question. */
function lineClaims(grid: Grid, marks: readonly Mark[], near: number): string[] {
  const distance = (cell: number): number =>
    near < 0 ? 0 : Math.abs(grid.row(cell) - grid.row(near)) + Math.abs(grid.column(cell) - grid.column(near));
  return [...groupBy(marks, ({ cells: [a, b] }) => (distance(b) < distance(a) ? b : a))].map(([from, own]) => {
    const [crossed, drawn] = [0, 1].map((value) =>
      DIRECTIONS.filter((d) => own.some((mark) => mark.value === value && mark.cells.includes(grid.step(from, d)))).map(
        (d) => WAYS[d],
      ),
    );
    if (drawn.length === 0) return `the loop does not go ${listing(crossed, "or")} from ${grid.name(from)}`;
    return `the loop goes ${listing(drawn)} from ${grid.name(from)}${crossed.length > 0 ? ` and not ${listing(crossed, "or")}` : ""}`;
  });
}

/** The joins are all within one rectangle. */
function wallClaims(grid: Grid, marks: readonly Mark[]): string[] {
  const joined = sortedDistinct(marks.flatMap(({ cells, value }) => (value === 1 ? cells : [])));
  const walls = marks.filter(({ value }) => value === 0).map(({ cells }) => cells);
  const names = (cells: readonly number[]): string => listing(cells.map((cell) => grid.name(cell)));
  const isBelow = ([a, b]: readonly number[]): boolean => b - a === grid.columns;
  const runs = [true, false].flatMap((below) => {
    const cells = walls.filter((wall) => isBelow(wall) === below).map(([cell]) => cell);
    const stretches = grid.components(sortedDistinct(cells), (_, __, direction) => direction >= EAST === below);
    return stretches.length > 0
      ? `${below ? "below" : "right of"} ${listing(stretches.map((run) => spanOf(grid, run)))}`
      : [];
  });
  const box = joined.length > 4 && spanOf(grid, cellsOf(grid, boundsOf(grid, joined)));
  return [
    ...(joined.length > 0 ? [`${box ? `the cells from ${box}` : names(joined)} are joined`] : []),
    ...(walls.length === 1 ? [`a wall runs between ${names(walls[0])}`] : []),
    ...(walls.length > 1 ? [`walls run ${runs.join(", and ")}`] : []),
  ];
}

/** `near` is the cell that the reason is about. */
export function claimOf(board: Board, literals: readonly Literal[], near = -1): string {
  const { puzzle, model, ideal } = board;
  if (ideal.parts.walls) return wallClaims(puzzle.grid, board.marksOf(literals)).join(" and ");
  const loop = model.drawnLoop;
  const cellsOf = (literal: Literal): readonly number[] => model.variables[literal >> 1].cells;
  const edges = literals.filter((literal) => loop?.around(cellsOf(literal)[0]).includes(literal & ~1));
  const entered = new Set(edges.filter((edge) => (edge & 1) === 0).flatMap(cellsOf));
  // That a cell with a line is unshaded goes without saying.
  const isPlain = (literal: Literal): boolean =>
    ideal.parts.shading === true &&
    (literal & 1) === 1 &&
    cellsOf(literal).length === 1 &&
    entered.has(cellsOf(literal)[0]);
  return [
    ...cellClaims(
      board,
      literals.filter((literal) => !edges.includes(literal) && !isPlain(literal)),
    ),
    ...(loop?.through === "corners"
      ? sideClaims(board, edges, near)
      : lineClaims(puzzle.grid, board.marksOf(edges), near)),
  ].join(" and ");
}

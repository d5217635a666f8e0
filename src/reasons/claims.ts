/** Marks in words. */

import type { Literal } from "../anf/literal.js";
import { DIRECTIONS, EAST, type Grid } from "../puzzles/grid.js";
import { claim } from "../puzzles/ideal.js";
import { boundsOf, cellsOf } from "../puzzles/parts/rectangles.js";
import { lookOf, type Mark, type Puzzle, partsOf } from "../puzzles/puzzle.js";
import { tokensFor } from "../puzzles/tokens.js";
import { listing, spanOf } from "../puzzles/wording.js";
import { groupBy, sortedDistinct } from "../support/lists.js";
import type { Board } from "./board.js";

const WAYS = ["up", "down", "right", "left"];
/** More cells than this are counted instead of named. */
const MAX_NAMED_CELLS = 8;

function cellClaims(puzzle: Puzzle, marks: readonly Mark[]): string[] {
  const { grid } = puzzle;
  const words = lookOf(puzzle) === "stones" ? ["white", "black"] : (partsOf(puzzle).values ?? ["unshaded", "shaded"]);
  return [...groupBy(marks, ({ value }) => value)].map(([value, own]) => {
    const cells = own.map((mark) => mark.cells[0]);
    if (cells.length > MAX_NAMED_CELLS)
      return `${cells.length} more cells from ${spanOf(grid, cells)} are ${words[value]}`;
    return `${listing(cells.map((cell) => grid.name(cell)))} ${cells.length > 1 ? "are" : "is"} ${words[value]}`;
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

/** In a kind from a file. Cells of which the same is said are listed together. */
function ownClaims({ ideal, puzzle: { grid } }: Board, literals: readonly Literal[]): string {
  const claims = literals.map((literal) => {
    const { cells, says } = ideal.model.variables[literal >> 1];
    const token = says ? undefined : tokensFor(ideal).tokenOf(literal >> 1);
    return token
      ? `${grid.name(cells[0])} is ${literal & 1 ? "not " : ""}${token}`
      : claim(ideal, literal >> 1, (literal & 1) ^ 1);
  });
  const parts = [...groupBy(claims, (text) => text.replace(/^r\d+c\d+ /, ""))].map(([rest, own]) => {
    if (own.length === 1 || rest === own[0]) return own[0];
    const many = rest
      .replace(/^is\b/, "are")
      .replace(/^does\b/, "do")
      .replace(/^has\b/, "have")
      .replace(/^(\w+)s\b/, "$1")
      .replace(" its ", " their ");
    return `${own.length > MAX_NAMED_CELLS ? `${own.length} cells` : listing(own.map((text) => text.split(" ")[0]))} ${many}`;
  });
  const [cell] = /^r\d+c\d+ is not /.exec(parts[0] ?? "") ?? [];
  return cell && parts.every((part) => part.startsWith(cell))
    ? cell +
        listing(
          parts.map((part) => part.slice(cell.length)),
          "or",
        )
    : listing(parts);
}

export function claimOf(board: Board, literals: readonly Literal[], near = -1): string {
  const { puzzle } = board;
  if (!puzzle.kind.traits) return ownClaims(board, literals);
  const marks = board.marksOf(literals);
  const [single, double] = [1, 2].map((length) => marks.filter(({ cells }) => cells.length === length));
  const hidden = literals.filter((literal) => !board.isMark(literal >> 1));
  const isOnLine = ({ cells: [cell] }: Mark): boolean => double.some((mark) => mark.value && mark.cells.includes(cell));
  return [
    ...cellClaims(
      puzzle,
      single.filter((mark) => mark.value === 1 || !isOnLine(mark)),
    ),
    ...(partsOf(puzzle).walls ? wallClaims(puzzle.grid, double) : lineClaims(puzzle.grid, double, near)),
    ...hidden.map((literal) => claim(board.ideal, literal >> 1, (literal & 1) ^ 1)),
  ].join(" and ");
}

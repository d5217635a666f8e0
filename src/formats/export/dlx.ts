/** Exact cover with colours, in the format of Knuth's DLX2. */

import { imageOf, isConstant, type Literal, variableOf } from "../../anf/literal.js";
import { DIRECTIONS, EAST, NORTH, opposite } from "../../puzzles/board/grid.js";
import { innerPoints } from "../../puzzles/board/rectangles.js";
import { Edges } from "../../puzzles/connectivity/loop.js";
import { KINDS } from "../../puzzles/kinds.js";
import { Model } from "../../puzzles/model.js";
import { EMPTY, HOLE } from "../../puzzles/puzzle.js";
import type { PuzzleIdeal } from "../../puzzles/puzzle-ideal.js";
import { InputError } from "../../support/errors.js";
import { range } from "../../support/lists.js";
import { clueSubstitution, type Ideal } from "../ideal.js";

export interface ExactCover {
  readonly primary: readonly string[];
  readonly secondary: readonly string[];
  /** Items, a secondary one perhaps as `name:colour`. */
  readonly options: readonly (readonly string[])[];
  /** The value of each variable, given the indices of the chosen options. */
  valuesOf(chosen: readonly number[]): Uint8Array;
}

export function exactCoverOf(ideal: Ideal): ExactCover {
  const { board } = ideal;
  if (board?.puzzle.kind === KINDS.tatamibari) return tatamibariCover(board);
  if (board?.puzzle.kind === KINDS.masyu) return masyuCover(ideal, board);
  throw new InputError("exact cover (dlx) is for masyu and tatamibari only");
}

export const dlxLines = ({ primary, secondary, options }: ExactCover): string[] => [
  [...primary, ...(secondary.length > 0 ? ["|", ...secondary] : [])].join(" "),
  ...options.map((option) => option.join(" ")),
];

/** Cells are primary. An inner point is secondary, and is used by a rectangle with its top left or bottom right there. */
function tatamibariCover({ puzzle, model }: PuzzleIdeal): ExactCover {
  const { grid, clues } = puzzle;
  const points = new Set(innerPoints(puzzle).map((cells) => cells[3]));
  const place = (cell: number): string => `${grid.row(cell) + 1}.${grid.column(cell) + 1}`;
  const isInner = (cell: number): boolean => points.has(cell);
  return {
    primary: grid.cells.filter((cell) => clues[cell] !== HOLE).map(place),
    secondary: grid.cells.filter(isInner).map((cell) => `+${place(cell)}`),
    options: model.variables.map(({ cells }) => {
      model.options.budget?.spend(100 * cells.length);
      const last = cells[cells.length - 1];
      const corners = [cells[0], grid.at(grid.row(last) + 1, grid.column(last) + 1)].filter(isInner);
      return [...cells.map(place), ...corners.map((cell) => `+${place(cell)}`)];
    }),
    valuesOf: (chosen) => Uint8Array.from(model.variables, (_, v) => Number(chosen.includes(v))),
  };
}

const DIGITS = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
/** The sides that a tile's seven options use. */
const TILES = [[], [0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]];

/**
 * As in Knuth's MASYU-DLX: tiles at even coordinates, circles at odd ones, and edges between them as secondary items
 * coloured 0 or 1. Options mention only the edges that the circles leave independent; an item #e passes an edge's
 * colour on to its class. Here those classes come from the linear basis.
 */
function masyuCover(ideal: Ideal, { puzzle: { grid, clues, variant }, model }: PuzzleIdeal): ExactCover {
  if (clues.includes("?")) throw new InputError("exact cover (dlx) needs the colour of every circle");
  const isSmall = 2 * Math.max(grid.rows, grid.columns) <= DIGITS.length;
  const name = (y: number, x: number): string => (isSmall ? DIGITS[y] + DIGITS[x] : `${y}.${x}`);
  const tile = (cell: number, shift = 0): string => name(2 * grid.row(cell) + shift, 2 * grid.column(cell) + shift);
  const edgeNames = model.variables.map(({ cells: [a, b] }) =>
    name(grid.row(a) + grid.row(b), grid.column(a) + grid.column(b)),
  );
  const circles = grid.cells.filter((cell) => clues[cell] !== EMPTY);
  const primary = [...grid.cells.map((cell) => tile(cell)), ...circles.map((cell) => tile(cell, 1))];
  const options: string[][] = [];
  const valuesOf = (chosen: readonly number[]): Uint8Array => {
    const items = new Set(chosen.flatMap((option) => options[option]));
    return Uint8Array.from(edgeNames, (edge) => Number(items.has(`${edge}:1`)));
  };
  const substitution = clueSubstitution(ideal);
  if (!substitution) return { primary, secondary: edgeNames, options, valuesOf };
  const { images } = substitution;

  const fixed = range(images.length).filter((v) => isConstant(images[v]));
  if (circles.length > 0)
    options.push([...circles.map((cell) => tile(cell)), ...fixed.map((v) => `${edgeNames[v]}:${images[v] & 1}`)]);
  for (const root of substitution.freeVariables()) {
    const members: number[] = [];
    substitution.listClass(root, members);
    if (members.length === 1) continue;
    primary.push(`#${edgeNames[root]}`);
    for (const value of [0, 1])
      options.push([`#${edgeNames[root]}`, ...members.map((v) => `${edgeNames[v]}:${value ^ (images[v] & 1)}`)]);
  }

  /** Adds the option in which all these literals are 1, unless that is impossible. */
  const addOption = (item: string, literals: readonly Literal[]): void => {
    model.options.budget?.spend(500);
    const reduced = new Set(literals.map((literal) => imageOf(literal, images)));
    if ([...reduced].some((literal) => (isConstant(literal) ? (literal & 1) === 0 : reduced.has(literal ^ 1)))) return;
    const open = [...reduced].filter((literal) => !isConstant(literal));
    options.push([item, ...open.map((literal) => `${edgeNames[variableOf(literal)]}:${(literal & 1) ^ 1}`)]);
  };
  // A second set of edges on the same grid numbers its variables as the puzzle's did.
  const edges = new Edges(grid, new Model(grid, {}));
  for (const cell of grid.cells) {
    if (clues[cell] === EMPTY) {
      for (const sides of TILES.slice(variant ? 1 : 0))
        addOption(
          tile(cell),
          DIRECTIONS.map((d) => edges.from(cell, d) ^ (sides.includes(d) ? 0 : 1)),
        );
    } else if (clues[cell] === "b") {
      for (const sides of TILES.slice(2, 6))
        addOption(
          tile(cell, 1),
          sides.flatMap((d) => [edges.from(cell, d), edges.beyond(cell, d)]),
        );
    } else {
      for (const d of [NORTH, EAST]) {
        for (const stops of [1, 2, 3]) {
          addOption(tile(cell, 1), [
            edges.from(cell, d),
            edges.beyond(cell, d) ^ (stops & 1),
            edges.beyond(cell, opposite(d)) ^ (stops >> 1),
          ]);
        }
      }
    }
  }
  return { primary, secondary: edgeNames, options, valuesOf };
}

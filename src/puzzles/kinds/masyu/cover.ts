import { imageOf, isConstant, type Literal, variableOf } from "../../../anf/literal.js";
import { InputError } from "../../../support/errors.js";
import { range } from "../../../support/lists.js";
import type { ExactCover } from "../../codes.js";
import { DIRECTIONS, EAST, NORTH, opposite } from "../../grid.js";
import { GridModel } from "../../grid-model.js";
import type { Model } from "../../model.js";
import { Edges } from "../../parts/loop/edges.js";
import { EMPTY, type Puzzle } from "../../puzzle.js";

const DIGITS = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/** The sides that a tile's seven options use. */
const TILES = [[], [0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]];

/**
 * As in Knuth's MASYU-DLX: tiles at even coordinates, circles at odd ones, and edges between them as secondary items
 * coloured 0 or 1. Options mention only the edges that the circles leave independent; an item #e passes an edge's
 * colour on to its class. Here those classes come from the linear basis.
 */
export function exactCover({ grid, clues, variant }: Puzzle, model: Model): ExactCover {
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
  const substitution = model.clueSubstitution();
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
  const edges = new Edges(grid, new GridModel(grid, {}));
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

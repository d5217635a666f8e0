/** A board as the frontier counter takes it: row by row, with its areas and its loop. */

import { type Connection, Frontier } from "../solve/count/frontier.js";
import { type LocalSettings, LocalSolver } from "../solve/local/local.js";
import type { Problem } from "../solve/problem.js";
import { range } from "../support/lists.js";
import { EAST, type Grid, NORTH, SOUTH, WEST } from "./grid.js";
import { GridModel } from "./grid-model.js";
import type { ConnectedShape, Model } from "./model.js";
import { Edges } from "./parts/loop/edges.js";

/** With fewer variables left open, splitting is at least as quick. */
const MIN_OPEN_VARIABLES = 24;
/** Without cuts, splitting has its own memory of parts, and a frontier must be narrower to beat it. */
const MAX_WIDTH_WITHOUT_CUTS = 28;

function connectionsOf(grid: Grid, shape: ConnectedShape): Connection[] {
  if ("cells" in shape) {
    return (shape.isTwoColoured ? [0, 1] : [0]).map((colour) => ({
      parts: shape.cells.map((literal, cell) => ({
        literal: literal ^ colour,
        points: [cell],
        touches: grid.neighbours(cell),
      })),
      mayBeEmpty: true,
    }));
  }
  const { edges } = shape;
  const parts = edges.grid.cells.flatMap((point) =>
    [EAST, SOUTH].map((d) => ({
      literal: edges.from(point, d),
      points: [point, edges.grid.step(point, d)],
      touches: [],
    })),
  );
  return [{ parts: parts.filter(({ literal }) => literal >= 0), mayBeEmpty: false }];
}

/** Nothing if the frontier is too wide, or splitting will do as well. */
export function frontierOf(model: Model, problem: Problem, settings: LocalSettings): Frontier | undefined {
  const connections = model.shapes.flatMap((shape) => connectionsOf(model.grid, shape));
  const isOwnVariable = ({ parts }: Connection): boolean =>
    new Set(parts.map(({ literal }) => literal >> 1)).size === parts.length &&
    parts.every(({ literal }) => literal >= 0);
  if (model.hasOwnCuts || !connections.every(isOwnVariable)) return undefined;
  const local = new LocalSolver(problem, { ...settings, maxWindow: 0 });
  if (!local.run() || local.simplifier.substitution.freeCount < MIN_OPEN_VARIABLES) return undefined;
  const all = range(problem.variableCount);
  const byCell = all.toSorted((a, b) => model.variables[a].cells[0] - model.variables[b].cells[0]);
  const byRule = [...new Set([...problem.rules.flatMap(({ form }) => form.variables), ...all])];
  const [frontier] = (connections.length > 0 ? [byCell] : [byCell, byRule])
    .map((order) => new Frontier(problem, order, connections, local.simplifier.substitution.values))
    .sort((a, b) => a.width - b.width);
  return frontier.isNarrow && (connections.length > 0 || frontier.width <= MAX_WIDTH_WITHOUT_CUTS)
    ? frontier
    : undefined;
}

const isCorner = (north: number, south: number, east: number, west: number): boolean =>
  north + south + east + west === 1 || (north === south && east === west && north + east > 0);

/** The partitions into rectangles, with a variable for each join: round a corner the walls are none, a straight one, or three. */
export function partitionsOf(grid: Grid): Model {
  const model = new GridModel(grid, {});
  const joins = new Edges(grid, model);
  for (const [first, , , last] of grid.squares())
    model.rule(
      "rectangles",
      "",
      [joins.from(first, EAST), joins.from(last, WEST), joins.from(last, NORTH), joins.from(first, SOUTH)],
      isCorner,
    );
  return model;
}

/** A board as the frontier counter takes it: row by row, with its areas and its loop. */

import { type Connection, Frontier } from "../solve/count/frontier.js";
import { MIN_SWEPT_VARIABLES, orderOfRules } from "../solve/count/routes.js";
import { type LocalSettings, LocalSolver } from "../solve/local/local.js";
import type { Problem } from "../solve/problem.js";
import { range } from "../support/lists.js";
import { EAST, type Grid, NORTH, SOUTH, WEST } from "./grid.js";
import { GridModel } from "./grid-model.js";
import type { ConnectedShape, Model } from "./model.js";
import { Edges } from "./parts/loop/edges.js";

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
  if (!local.run() || local.simplifier.substitution.freeCount < MIN_SWEPT_VARIABLES) return undefined;
  const byCell = range(problem.variableCount).sort((a, b) => model.variables[a].cells[0] - model.variables[b].cells[0]);
  const orders = connections.length > 0 ? [byCell] : [byCell, orderOfRules(problem)];
  return Frontier.narrowest(problem, orders, connections, local.simplifier.substitution.values);
}

const isCorner = (north: number, south: number, east: number, west: number): boolean =>
  north + south + east + west === 1 || (north === south && east === west && north + east > 0);

/** The partitions into rectangles, with a variable for each join: round a corner the walls are none, a straight one, or three. */
export function partitionsOf(grid: Grid): { model: Model; problem: Problem } {
  const model = new GridModel(grid, {});
  const joins = new Edges(grid, model);
  for (const [first, , , last] of grid.squares())
    model.rule(
      "rectangles",
      "",
      [joins.from(first, EAST), joins.from(last, WEST), joins.from(last, NORTH), joins.from(first, SOUTH)],
      isCorner,
    );
  return { model, problem: { variableCount: model.variables.length, rules: model.rules } };
}

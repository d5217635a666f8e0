/** The model with its parts that span the board: areas, loops and runs. */

import { type Literal, not, ZERO } from "../anf/literal.js";
import { InputError, oneOf } from "../support/errors.js";
import { sum } from "../support/lists.js";
import { EAST, Grid, NORTH, SIDE_NAMES, SOUTH, WEST } from "./grid.js";
import { type EdgeGraph, type FamilyOrName, type Loop, type LoopOptions, Model } from "./model.js";
import { checkedNumber, ruleFault } from "./model-checks.js";
import { areaCuts } from "./parts/area/cuts.js";
import { Edges, INSIDE, loopToken, loopTokens, PASSAGE } from "./parts/loop/edges.js";
import { requireOneLoop } from "./parts/loop/encodings.js";
import { requireRuns } from "./parts/runs.js";

const isPassedOrAvoided = (...edges: number[]): boolean => [0, 2].includes(sum(edges));

export class GridModel extends Model {
  private readonly areas: { family: string; cells: readonly Literal[]; isTwoColoured: boolean }[] = [];
  private readonly loops: { edges: Edges; visited?: LoopOptions["visited"] }[] = [];

  connected(family: FamilyOrName, literals: readonly Literal[]): void {
    const own = this.admitted(family, "", literals);
    if (!own) return;
    if (literals.length !== this.grid.size)
      throw ruleFault(own, "", `needs one literal for each of the ${this.grid.size} cells, not ${literals.length}`);
    const partner = this.areas.find(({ cells }) => cells.every((literal, cell) => literal === not(literals[cell])));
    if (partner) partner.isTwoColoured = true;
    else this.areas.push({ family: own.name, cells: [...literals], isTwoColoured: false });
  }

  loop(through: "cells" | "corners", { isPassable, visited }: LoopOptions = {}): Loop & EdgeGraph {
    if (this.loops.length > 0) throw new InputError("a kind may have one loop");
    const edges =
      oneOf("loop", through, ["cells", "corners"]) === "cells" ? new Edges(this.grid, this, isPassable) : this.sides();
    this.loops.push({ edges, visited });
    for (const point of visited ? [] : edges.grid.cells) {
      const place = through === "cells" ? `at ${this.grid.name(point)}` : this.cornerPlace(edges.grid, point);
      this.rule(PASSAGE, place, edges.around(point), isPassedOrAvoided);
    }
    const around = (cell: number): Literal[] => {
      if (through === "cells") return edges.around(cell);
      const first = edges.grid.at(this.grid.row(cell), this.grid.column(cell));
      const last = first + edges.grid.columns + 1;
      return [edges.from(first, EAST), edges.from(last, WEST), edges.from(last, NORTH), edges.from(first, SOUTH)];
    };
    const loop: Loop & EdgeGraph = {
      grid: edges.grid,
      from: (cell, direction) => edges.from(cell, direction),
      beyond: (cell, direction) => edges.beyond(cell, direction),
      around,
      token: (cell, value) => loopToken(around(cell), value),
      tokens: (cell) => loopTokens(around(cell)),
      inside: () => {
        if (through === "cells") throw new InputError("only a loop along the corners has cells inside it");
        if (this.insides.length === 0) this.insides = this.insideOf(around);
        return [...this.insides];
      },
    };
    this.drawnLoop = { ...loop, through };
    return loop;
  }

  /** Edges between the corners. Each is named by the cell whose top or left side it is, and on the far rims by the other. */
  private sides(): Edges {
    const { grid } = this;
    const corners = new Grid(grid.rows + 1, grid.columns + 1);
    for (const side of SIDE_NAMES)
      this.legend.set(`${side[0]}R_C`, `1 if the loop runs along the ${side} side of the cell in row R, column C`);
    return new Edges(corners, this, undefined, (corner, direction) => {
      const [row, column] = [corners.row(corner), corners.column(corner)];
      const [own, other] = [
        grid.at(row, column),
        direction === EAST ? grid.at(row - 1, column) : grid.at(row, column - 1),
      ];
      const side = SIDE_NAMES[direction === EAST ? Number(own < 0) : 3 - Number(own < 0)];
      return this.variable(
        side[0],
        [own, other].filter((cell) => cell >= 0),
        undefined,
        `has the loop on its ${side} side`,
      );
    });
  }

  private cornerPlace(corners: Grid, corner: number): string {
    const { rows, columns } = this.grid;
    const [row, column] = [corners.row(corner), corners.column(corner)];
    const cell = this.grid.at(Math.min(row, rows - 1), Math.min(column, columns - 1));
    return `at the ${row < rows ? "top" : "bottom"} ${column < columns ? "left" : "right"} corner of ${this.grid.name(cell)}`;
  }

  private insideOf(around: (cell: number) => Literal[]): Literal[] {
    const { grid } = this;
    const inside = this.cellVariables("is inside the loop", "i");
    for (const cell of grid.cells) {
      for (const [direction, side] of around(cell).entries()) {
        const other = grid.step(cell, direction);
        if (other > cell) continue;
        const place = `at the ${SIDE_NAMES[direction]} side of ${grid.name(cell)}`;
        this.linear(INSIDE, place, [side, inside[cell], inside[other] ?? ZERO], 0);
      }
    }
    return inside;
  }

  runs(family: FamilyOrName, place: string, literals: readonly Literal[], lengths: readonly number[]): void {
    // A sketch needs the variables of the runs too, so that all variables keep their numbers.
    this.admitted(family, place, literals);
    const own = this.familyOf(family);
    const fitting = lengths.map((length) => Math.min(checkedNumber(own, place, length), literals.length + 1));
    requireRuns(this, own, place, literals, fitting);
  }

  /** Adds the cuts, once the kind has declared all else. */
  finish(): void {
    if (this.options.isSketch) return;
    for (const { family, cells, isTwoColoured } of this.areas) {
      this.addCuts(family, areaCuts(this.grid, family, cells, isTwoColoured));
      this.shapes.push({ cells, isTwoColoured });
    }
    for (const { edges, visited = () => ZERO } of this.loops) requireOneLoop(this, edges, visited);
  }
}

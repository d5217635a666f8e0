/** All the constraints of one board, and which of them bear on a change. */

import type { Literal } from "../anf/literal.js";
import type { Board } from "./board.js";
import { cutConstraint, parityConstraints } from "./boundaries.js";
import { type Constraint, constraintsOf } from "./constraints.js";

export class Rulebook {
  readonly listed: readonly Constraint[];
  /** By variable. */
  private readonly watchers: Constraint[][];
  /** By cell. */
  private readonly variablesAt: number[][];
  /** It changes with the marks that are not just supposed, which lets a cut finder keep its work. */
  private epoch = 0;

  constructor(readonly board: Board) {
    const { variables } = board.model;
    this.listed = constraintsOf(board);
    this.watchers = variables.map(() => []);
    for (const constraint of this.listed) for (const v of constraint.variables) this.watchers[v].push(constraint);
    this.variablesAt = board.puzzle.grid.cells.map(() => []);
    for (const [v, { cells }] of variables.entries()) this.variablesAt[cells[0]].push(v);
  }

  noteNewMarks(): void {
    this.epoch++;
  }

  /** The listed ones with any of these variables, the easiest first. */
  on(variables: readonly number[]): Constraint[] {
    const found = new Set<Constraint>();
    for (const variable of variables) for (const constraint of this.watchers[variable]) found.add(constraint);
    return [...found].sort((a, b) => a.rank - b.rank);
  }

  /** The variables in the cells round these variables' cells. */
  near(variables: readonly number[]): number[] {
    const { grid } = this.board.puzzle;
    const cells = new Set<number>();
    for (const cell of variables.flatMap((v) => this.board.model.variables[v].cells)) {
      for (let i = 0; i < 9; i++)
        cells.add(grid.at(grid.row(cell) + (i % 3) - 1, grid.column(cell) + Math.floor(i / 3) - 1));
    }
    return [...cells].flatMap((cell) => this.variablesAt[cell] ?? []);
  }

  /** A cut that is broken, or would be if `trial` were 1. `supposed` are the variables set since the last new marks. */
  cut(supposed: readonly number[], isThorough: boolean, trial?: Literal): Constraint | undefined {
    const { board, epoch } = this;
    const { cuts } = board.model;
    if (!cuts) return undefined;
    if (trial !== undefined) board.set(trial);
    const cut = cuts.find(board.values, trial === undefined ? supposed : [...supposed, trial >> 1], {
      epoch,
      isThorough,
    });
    if (trial !== undefined) board.clear(trial >> 1);
    return cut && cutConstraint(board, cut);
  }

  /** The boundaries with at most one open edge, in the unfinished areas at these variables. */
  boundaries(variables: readonly number[]): Constraint[] {
    const { cuts, variables: all } = this.board.model;
    if (typeof cuts?.shape !== "object") return [];
    const starts = variables.flatMap((v) => all[v].cells);
    return parityConstraints(this.board, cuts.shape.edges, starts);
  }
}

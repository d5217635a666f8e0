/** All the constraints of one board, and which of them bear on a change. */

import type { Literal } from "../anf/literal.js";
import type { EdgeGraph } from "../puzzles/model.js";
import type { Board } from "./board.js";
import { areJoined, cutConstraint, parityConstraints } from "./boundaries.js";
import { type Constraint, constraintsOf } from "./constraints.js";

/** On a larger board, a supposition looks for boundaries only so many rows and columns round its start. */
const MAX_CELLS_IN_SIGHT = 400;
const SIGHT = 5;

export class Rulebook {
  readonly listed: readonly Constraint[];
  /** By variable. */
  private readonly watchers: Constraint[][];
  /** By cell. */
  private readonly variablesAt: number[][];
  /** It changes with the marks that are not just supposed, which lets a cut finder keep its work. */
  private epoch = 0;
  /** Whether the crosses that are not just supposed leave the board in one piece. */
  private isInOnePiece = false;
  private readonly edges?: EdgeGraph;

  constructor(readonly board: Board) {
    const { variables } = board.model;
    const { shapes, hasOwnCuts, grid } = board.model;
    const [shape] = shapes;
    if (shapes.length === 1 && !hasOwnCuts && "edges" in shape && shape.edges.grid === grid) this.edges = shape.edges;
    this.listed = constraintsOf(board);
    this.watchers = variables.map(() => []);
    for (const constraint of this.listed) for (const v of constraint.variables) this.watchers[v].push(constraint);
    this.variablesAt = board.puzzle.grid.cells.map(() => []);
    for (const [v, { cells }] of variables.entries()) this.variablesAt[cells[0]].push(v);
  }

  noteNewMarks(): void {
    this.epoch++;
    this.isInOnePiece = false;
  }

  /** Worth calling before many suppositions: it lets most of them do without a look at the whole board. */
  survey(): void {
    const { board, edges } = this;
    this.isInOnePiece = edges !== undefined && areJoined(board, edges, edges.grid.cells);
  }

  private cellsOf(variables: readonly number[]): number[] {
    const cells: number[] = [];
    for (const v of variables) for (const cell of this.board.model.variables[v].cells) cells.push(cell);
    return cells;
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
    for (const cell of this.cellsOf(variables)) {
      for (let i = 0; i < 9; i++)
        cells.add(grid.at(grid.row(cell) + (i % 3) - 1, grid.column(cell) + Math.floor(i / 3) - 1));
    }
    const found: number[] = [];
    for (const cell of cells) if (cell >= 0) for (const v of this.variablesAt[cell]) found.push(v);
    return found;
  }

  /** A cut that is broken, or would be if `trial` were 1. `supposed` are the variables set since the last new marks. */
  cut(supposed: readonly number[], isThorough: boolean, trial?: Literal): Constraint | undefined {
    const { board, epoch, edges } = this;
    const { cuts } = board.model;
    if (!cuts) return undefined;
    if (trial !== undefined) board.set(trial);
    const changed = trial === undefined ? supposed : [...supposed, trial >> 1];
    const isWhole = isThorough && edges && this.isInOnePiece && areJoined(board, edges, this.cellsOf(changed));
    const cut = cuts.find(board.values, changed, { epoch, isThorough: isThorough && !isWhole });
    if (trial !== undefined) board.clear(trial >> 1);
    return cut && cutConstraint(board, cut);
  }

  /** The boundaries with at most one open edge, in the unfinished areas at these variables. */
  boundaries(variables: readonly number[], supposed?: number): Constraint[] {
    if (!this.edges) return [];
    const { grid } = this.edges;
    const [centre] = supposed === undefined || grid.size <= MAX_CELLS_IN_SIGHT ? [] : this.cellsOf([supposed]);
    const inSight = (cell: number): boolean =>
      centre === undefined ||
      (Math.abs(grid.row(cell) - grid.row(centre)) <= SIGHT &&
        Math.abs(grid.column(cell) - grid.column(centre)) <= SIGHT);
    return parityConstraints(this.board, this.edges, this.cellsOf(variables), inSight);
  }
}

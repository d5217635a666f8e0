/** One variable for each edge between neighbouring cells, and a single loop. */

import { type Literal, not, ZERO } from "../../../anf/literal.js";
import type { Family } from "../../../solve/problem.js";
import { range } from "../../../support/lists.js";
import { COMPASS, DIRECTIONS, EAST, type Grid, opposite, SOUTH } from "../../grid.js";
import type { CellTokens, Model } from "../../model.js";
import { EMPTY, isOpen, type Violation } from "../../puzzle.js";

export const LOOP_TOKENS = "ns|ne|nw|se|sw|ew";

export const PASSAGE: Family = { name: "the loop neither ends nor branches" };
export const INSIDE: Family = { name: "the loop parts inside from outside" };

export class Edges {
  /** Four a cell, by direction. An edge that leaves the board, or meets a cell the loop may not enter, is `ZERO`. */
  private readonly literals: Literal[];

  constructor(
    readonly grid: Grid,
    model: Model,
    readonly isPassable: (cell: number) => boolean = () => true,
    /** Makes the variables, where the grid is not the model's. */
    variableFor?: (cell: number, direction: number) => Literal,
  ) {
    if (!variableFor) {
      model.legend.set("hR_C", "1 if the loop joins the cell in row R, column C to the cell on its right");
      model.legend.set("vR_C", "1 if the loop joins the cell in row R, column C to the cell below");
    }
    this.literals = new Array<Literal>(4 * grid.size).fill(ZERO);
    for (let cell = 0; cell < grid.size; cell++) {
      for (let direction = EAST; direction >= SOUTH; direction--) {
        const other = grid.step(cell, direction);
        if (other < 0 || !isPassable(cell) || !isPassable(other)) continue;
        const edge = variableFor?.(cell, direction) ?? model.variable(direction === EAST ? "h" : "v", [cell, other]);
        this.literals[4 * cell + direction] = edge;
        this.literals[4 * other + opposite(direction)] = edge;
      }
    }
  }

  from(cell: number, direction: number): Literal {
    return cell < 0 ? ZERO : this.literals[4 * cell + direction];
  }

  /** The next edge along, in the same direction. */
  beyond(cell: number, direction: number): Literal {
    return this.from(this.grid.step(cell, direction), direction);
  }

  /** North, south, east, west. */
  around(cell: number): Literal[] {
    return this.literals.slice(4 * cell, 4 * cell + 4);
  }
}

/** By a bit for each direction. */
const SIDES = range(16).map((sides) => DIRECTIONS.filter((direction) => (sides >> direction) & 1));
const TOKENS = SIDES.map((sides) => sides.map((direction) => COMPASS[direction]).join("") || EMPTY);
const SIDES_OF = new Map(TOKENS.map((token, sides) => [token, SIDES[sides]]));

/** The sides of a cell that the loop is known to use. */
export function loopToken(around: readonly Literal[], value: (literal: Literal) => number): string {
  let sides = 0;
  for (let direction = 0; direction < 4; direction++) if (value(around[direction]) === 1) sides |= 1 << direction;
  return TOKENS[sides];
}

/** The pieces of a loop that fit between these four edges, and `.` for none. */
export function loopTokens(around: readonly Literal[]): CellTokens {
  const [n, s, e, w] = around;
  return {
    ns: [n, s],
    ne: [n, e],
    nw: [n, w],
    se: [s, e],
    sw: [s, w],
    ew: [e, w],
    [EMPTY]: [not(n), not(s), not(e), not(w)],
  };
}

export const uses = (token: string | undefined, direction: number): boolean =>
  token?.includes(COMPASS[direction]) ?? false;

export const sidesOf = (token: string): readonly number[] =>
  SIDES_OF.get(token) ?? DIRECTIONS.filter((direction) => uses(token, direction));

export const isOnLoop = (token: string): boolean => COMPASS.includes(token[0]);

/** Whether the line from the first of the cells comes back through them all. */
function isOneLoop(grid: Grid, answer: readonly string[], visited: readonly number[]): boolean {
  let cell = visited[0];
  let entrance = sidesOf(answer[cell] ?? EMPTY)[0];
  for (let left = visited.length; left > 0; left--) {
    const sides = sidesOf(answer[cell] ?? EMPTY);
    if (sides.length !== 2 || !sides.includes(entrance)) return false;
    const exit = sides[0] + sides[1] - entrance;
    cell = grid.step(cell, exit);
    entrance = opposite(exit);
    if (cell === visited[0]) return left === 1 && entrance === sidesOf(answer[cell])[0];
  }
  return false;
}

/** The pieces must join up, into exactly one loop. */
export function* loopViolations(grid: Grid, answer: readonly string[]): Generator<Violation> {
  const visited = grid.cells.filter((cell) => isOnLoop(answer[cell]));
  if (visited.length === 0 && !answer.some(isOpen)) yield { message: "there is no loop", cells: [] };
  if (isOneLoop(grid, answer, visited)) return;
  for (const cell of visited) {
    const sides = sidesOf(answer[cell]);
    if (sides.length > 2) yield { message: `the loop branches at ${grid.name(cell)}`, cells: [cell] };
    for (const direction of sides) {
      if (uses(answer[grid.step(cell, direction)], opposite(direction))) continue;
      const side = ["north", "south", "east", "west"][direction];
      yield { message: `the loop breaks off to the ${side} of ${grid.name(cell)}`, cells: [cell] };
    }
  }
  const lines = grid.components(visited, (cell, _, direction) => uses(answer[cell], direction));
  // Lines with open ends may yet be joined, but not to one that has closed.
  const closed = lines.find((cells) => !cells.some((cell) => isOpen(answer[cell])));
  for (const cells of closed ? lines.filter((line) => line !== closed) : []) {
    const message = `there is more than one loop: the line through ${grid.name(cells[0])} is apart from that through ${grid.name(closed?.[0] ?? 0)}`;
    yield { message, cells };
  }
}

/** Whether the lines so far have no open end, so that the loop can pass no other cell. */
export const hasClosed = (answer: readonly string[]): boolean =>
  answer.some(isOnLoop) && !answer.some((token) => isOnLoop(token) && isOpen(token));

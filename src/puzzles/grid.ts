import { components } from "../support/components.js";
import { range } from "../support/lists.js";

export const NORTH = 0;
export const SOUTH = 1;
export const EAST = 2;
export const WEST = 3;
export const DIRECTIONS = [NORTH, SOUTH, EAST, WEST] as const;
/** The letter of each direction, in the order in which a solution's tokens list them. */
export const COMPASS = "nsew";

export const SIDE_NAMES = ["top", "bottom", "right", "left"];

export const opposite = (direction: number): number => direction ^ 1;

export interface Line {
  /** "row 3" or "column 5". */
  readonly name: string;
  readonly cells: readonly number[];
}

interface Words {
  readonly name: string;
  readonly place: string;
}

/** By row and column. Every rule has a place, so all boards share these. */
const WORDS: Words[][] = [];

/** The geometry of a board. Cells are numbered row by row from 0, and -1 is anywhere off the board. */
export class Grid {
  readonly size: number;

  constructor(
    readonly rows: number,
    readonly columns: number,
  ) {
    this.size = rows * columns;
  }

  get cells(): number[] {
    return range(this.size);
  }

  row(cell: number): number {
    return Math.floor(cell / this.columns);
  }

  column(cell: number): number {
    return cell % this.columns;
  }

  at(row: number, column: number): number {
    return row < 0 || column < 0 || row >= this.rows || column >= this.columns ? -1 : row * this.columns + column;
  }

  /** As users see it, counted from 1: "r3c5". */
  name(cell: number): string {
    return this.wordsOf(cell).name;
  }

  /** Where a rule about the cell is: "at r3c5". */
  place(cell: number): string {
    return this.wordsOf(cell).place;
  }

  private wordsOf(cell: number): Words {
    const row = this.row(cell);
    const column = this.column(cell);
    WORDS[row] ??= [];
    WORDS[row][column] ??= { name: `r${row + 1}c${column + 1}`, place: `at r${row + 1}c${column + 1}` };
    return WORDS[row][column];
  }

  /** The first cell that a text names, or -1. */
  cellNamed(text: string): number {
    const [, row, column] = /\br(\d+)c(\d+)\b/i.exec(text) ?? [];
    return row ? this.at(Number(row) - 1, Number(column) - 1) : -1;
  }

  /** The neighbour to the north (0), south (1), east (2) or west (3). */
  step(cell: number, direction: number): number {
    const { columns } = this;
    if (cell < 0) return -1;
    if (direction === NORTH) return cell >= columns ? cell - columns : -1;
    if (direction === SOUTH) return cell + columns < this.size ? cell + columns : -1;
    if (direction === EAST) return (cell + 1) % columns > 0 ? cell + 1 : -1;
    return cell % columns > 0 ? cell - 1 : -1;
  }

  neighbours(cell: number): number[] {
    return DIRECTIONS.map((direction) => this.step(cell, direction)).filter((other) => other >= 0);
  }

  /** The cells beyond this one in a direction, nearest first. */
  ray(cell: number, direction: number): number[] {
    const cells: number[] = [];
    for (let next = this.step(cell, direction); next >= 0; next = this.step(next, direction)) cells.push(next);
    return cells;
  }

  rowLines(): Line[] {
    return range(this.rows).map((r) => ({
      name: `row ${r + 1}`,
      cells: range(this.columns).map((c) => this.at(r, c)),
    }));
  }

  columnLines(): Line[] {
    return range(this.columns).map((c) => ({
      name: `column ${c + 1}`,
      cells: range(this.rows).map((r) => this.at(r, c)),
    }));
  }

  /** Every 2×2 block: top left, top right, bottom left, bottom right. */
  squares(): number[][] {
    const { columns, size } = this;
    const squares: number[][] = [];
    for (let cell = 0; cell + columns < size; cell++) {
      if ((cell + 1) % columns > 0) squares.push([cell, cell + 1, cell + columns, cell + columns + 1]);
    }
    return squares;
  }

  /** The cells round the edge, clockwise from the top left. Both sides must be at least 2. */
  border(): number[] {
    const cells = [0];
    for (const direction of [EAST, SOUTH, WEST, NORTH]) cells.push(...this.ray(cells[cells.length - 1], direction));
    return cells.slice(0, -1);
  }

  /** The groups that the cells form, where `linked` may say that two neighbours do not belong together. */
  components(
    cells: readonly number[],
    linked?: (cell: number, neighbour: number, direction: number) => boolean,
  ): number[][] {
    const among = new Set(linked && cells);
    const groups = components(cells, (cell, reach) => {
      for (let direction = NORTH; direction <= WEST; direction++) {
        const next = this.step(cell, direction);
        if (next >= 0 && (!linked || (among.has(next) && linked(cell, next, direction) !== false))) reach(next);
      }
    });
    return [...groups];
  }
}

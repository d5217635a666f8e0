import { CELL, type DrawSvgOptions, drawSvg } from "../src/formats/draw/svg.js";
import { EAST, NORTH, SOUTH, WEST } from "../src/puzzles/board/grid.js";
import { EMPTY, type Puzzle } from "../src/puzzles/puzzle.js";

const KEY_DIRECTIONS: Record<string, number> = { ArrowUp: NORTH, ArrowDown: SOUTH, ArrowRight: EAST, ArrowLeft: WEST };

export interface BoardListener {
  /** The pointer or the keyboard's cursor is on a cell, or with -1 has left the board. */
  onPoint(cell: number): void;
  /** A cell was clicked, or a clue's key was pressed on it. */
  onPress(cell: number, clue?: string): void;
}

/** The library's drawing of a board, with a layer of cells over it to point at. */
export class Board {
  private puzzle?: Puzzle;
  private cells: SVGElement[] = [];
  private cursor = 0;

  constructor(
    private readonly host: HTMLElement,
    private readonly announcer: HTMLElement,
    private readonly listener: BoardListener,
  ) {
    const cellOf = (event: Event): number => Number((event.target as SVGElement).dataset.cell ?? -1);
    host.tabIndex = 0;
    host.onpointerover = (event) => listener.onPoint(cellOf(event));
    host.onpointerleave = ({ pointerType }) => {
      if (pointerType === "mouse") listener.onPoint(-1);
    };
    host.onclick = (event) => {
      if (cellOf(event) < 0) return;
      this.moveCursor(cellOf(event));
      listener.onPress(this.cursor);
    };
    host.onkeydown = (event) => {
      if (!event.ctrlKey && !event.metaKey && !event.altKey && this.handleKey(event.key)) event.preventDefault();
    };
  }

  draw(puzzle: Puzzle, solution?: readonly string[], options?: DrawSvgOptions): void {
    this.puzzle = puzzle;
    const svg = new DOMParser().parseFromString(drawSvg(puzzle, solution, options), "image/svg+xml").documentElement;
    this.host.replaceChildren(svg);
    // The title would pop up over every cell.
    svg.querySelector("title")?.remove();
    const { grid } = puzzle;
    this.cells = grid.cells.map((cell) => {
      const rect = document.createElementNS("http://www.w3.org/2000/svg", "rect");
      const attributes = {
        x: grid.column(cell) * CELL,
        y: grid.row(cell) * CELL,
        width: CELL,
        height: CELL,
        class: "cell",
        "data-cell": cell,
      };
      for (const [name, value] of Object.entries(attributes)) rect.setAttribute(name, String(value));
      return svg.appendChild(rect);
    });
    this.moveCursor(Math.min(this.cursor, grid.size - 1));
  }

  light(cells: readonly number[]): void {
    for (const rect of this.host.querySelectorAll(".lit")) rect.classList.remove("lit");
    for (const cell of cells) this.cells[cell]?.classList.add("lit");
  }

  private moveCursor(cell: number): void {
    this.cells[this.cursor]?.classList.remove("cursor");
    this.cursor = cell;
    this.cells[cell].classList.add("cursor");
    if (!this.puzzle || document.activeElement !== this.host) return;
    this.announcer.textContent = `${this.puzzle.grid.name(cell)}: ${this.puzzle.clues[cell].replace(EMPTY, "empty")}`;
  }

  private handleKey(key: string): boolean {
    if (!this.puzzle) return false;
    if (key in KEY_DIRECTIONS) {
      const next = this.puzzle.grid.step(this.cursor, KEY_DIRECTIONS[key]);
      if (next >= 0) this.moveCursor(next);
      this.listener.onPoint(this.cursor);
    } else if (key === " " || key === "Enter") this.listener.onPress(this.cursor);
    else if (["Backspace", "Delete", EMPTY].includes(key)) this.listener.onPress(this.cursor, EMPTY);
    else if (this.puzzle.kind.clueToken.test(key)) this.listener.onPress(this.cursor, key);
    else return false;
    return true;
  }
}

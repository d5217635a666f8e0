import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { EAST, NORTH, SOUTH, WEST } from "../../src/puzzles/grid.js";
import { EMPTY, partsOf } from "../../src/puzzles/puzzle.js";
import { Drawing, type Scene } from "./drawing.js";

const KEY_DIRECTIONS: Record<string, number> = { ArrowUp: NORTH, ArrowDown: SOUTH, ArrowRight: EAST, ArrowLeft: WEST };
/** A press further than this from a cell's centre, as a share of its side, is on its edge. */
const EDGE_ZONE = 0.25;

export interface BoardProps extends Scene {
  readonly id: string;
  readonly help: string;
  readonly cursor: number;
  onMove(cell: number): void;
  /** The pointer is on a cell, or with -1 has left the board. */
  onPoint?(cell: number): void;
  /** `side` is the nearest neighbour, or -1. */
  onPress?(cell: number, side: number, isOnEdge: boolean): void;
  /** Shift with an arrow key. */
  onSide?(cell: number, side: number): void;
  /** True if the key was taken. */
  onKey?(cell: number, key: string): boolean;
  onDrag?(path: readonly number[], isOver: boolean): void;
}

/** A board that takes a mouse, a finger and keys. */
export function Board({ id, help, onMove, onPoint, onPress, onSide, onKey, onDrag, ...scene }: BoardProps): VNode {
  const { puzzle, cursor } = scene;
  const { grid } = puzzle;
  const path = useRef<number[]>([]);
  // A finger keeps its first target, so the cell is found by position.
  const squareAt = ({ clientX, clientY }: PointerEvent): SVGElement | null | undefined =>
    document.elementFromPoint(clientX, clientY)?.closest<SVGElement>("[data-cell]");
  const cellAt = (event: PointerEvent): number => Number(squareAt(event)?.dataset.cell ?? -1);

  function onPointerDown(event: PointerEvent): void {
    path.current = event.button === 0 && cellAt(event) >= 0 ? [cellAt(event)] : [];
    if (path.current.length > 0) (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
  }

  function onPointerMove(event: PointerEvent): void {
    const cell = cellAt(event);
    const trail = path.current;
    if (trail.length === 0) onPoint?.(cell);
    if (trail.length === 0 || !onDrag || cell < 0 || cell === trail.at(-1)) return;
    // A quick hand skips cells.
    for (let at = trail.at(-1) as number; at !== cell; trail.push(at))
      at += Math.sign(grid.column(cell) - grid.column(at)) || grid.columns * Math.sign(cell - at);
    onDrag([...trail], false);
  }

  function onPointerUp(event: PointerEvent): void {
    const trail = path.current.splice(0);
    const [cell] = trail;
    if (trail.length > 1) onDrag?.(trail, true);
    if (trail.length !== 1 || cellAt(event) !== cell) return;
    const { x, y, width } = (squareAt(event) as SVGElement).getBoundingClientRect();
    const [dx, dy] = [(event.clientX - x) / width - 0.5, (event.clientY - y) / width - 0.5];
    const direction = Math.abs(dx) > Math.abs(dy) ? (dx > 0 ? EAST : WEST) : dy > 0 ? SOUTH : NORTH;
    onMove(cell);
    onPress?.(cell, grid.step(cell, direction), Math.max(Math.abs(dx), Math.abs(dy)) > EDGE_ZONE);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    if (ctrlKey || metaKey || altKey) return;
    if (key in KEY_DIRECTIONS) {
      const next = grid.step(cursor, KEY_DIRECTIONS[key]);
      if (next >= 0 && shiftKey && onSide) onSide(cursor, next);
      else if (next >= 0) onMove(next);
      if (next >= 0) onPoint?.(next);
    } else if (key === " " || key === "Enter") onPress?.(cursor, -1, false);
    else if (!onKey?.(cursor, key === "Backspace" || key === "Delete" ? EMPTY : key)) return;
    event.preventDefault();
  }

  const handlers = {
    tabIndex: 0,
    ...{ onPointerDown, onPointerMove, onPointerUp, onKeyDown },
    onPointerCancel: () => path.current.splice(0),
    onPointerLeave: ({ pointerType }: PointerEvent) => pointerType === "mouse" && onPoint?.(-1),
  };
  return (
    <>
      <div
        id={id}
        class={onDrag ? "board draggable" : "board"}
        role="application"
        aria-label="The board"
        aria-describedby={`${id}-help`}
        {...handlers}
      >
        <Drawing {...scene} />
      </div>
      <p id={`${id}-help`} class="help centred">
        {help}
      </p>
      <p class="unseen" aria-live="polite">
        {spoken(scene, cursor)}
      </p>
    </>
  );
}

function spoken({ puzzle, rows, marks = [] }: Scene, cell: number): string {
  const { grid, clues } = puzzle;
  const entries = marks
    .filter(({ cells }) => cells.includes(cell))
    .map(({ cells, value }) => {
      const other = cells.find((c) => c !== cell);
      if (other === undefined) return (partsOf(puzzle).values ?? ["not shaded", "shaded"])[value];
      return `${value ? "joined to" : "parted from"} ${grid.name(other)}`;
    });
  const found = rows?.[grid.row(cell)].split(" ")[grid.column(cell)];
  return `${grid.name(cell)}: ${[clues[cell] !== EMPTY && `clue ${clues[cell]}`, found, ...entries].filter(Boolean).join(", ") || "empty"}`;
}

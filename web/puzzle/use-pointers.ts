/** A mouse or fingers on a board: presses, drags, a right click or a long press for a note, and a pinch. */
import { useRef } from "preact/hooks";
import { EAST, Grid, NORTH, SOUTH, WEST } from "../../src/puzzles/grid.js";

/** A press further than this from a cell's centre, as a share of its side, is on its edge. */
const EDGE_ZONE = 0.25;
const LONG_PRESS_MS = 450;

export interface Gestures {
  onMove(cell: number): void;
  /** The pointer is on a cell, or with -1 has left the board. */
  onPoint?(cell: number): void;
  /** `side` is the direction of the cell's nearest side, or -1 for a key. */
  onPress?(cell: number, side: number, isOnEdge: boolean, isNote?: boolean): void;
  /** The path goes from cell to cell, or on a lattice from corner to corner. It is empty if the drag was given up. */
  onDrag?(path: readonly number[], isOver: boolean, isNote: boolean): void;
}

type Handlers = Record<`onPointer${"Down" | "Move" | "Up" | "Cancel" | "Leave"}`, (event: PointerEvent) => void>;

/** A press this far outside the board, in cells, is still on its rim. */
const RIM = 0.35;

/** Where the pointer is, in cells from the board's top left corner. A finger keeps its first target, so that cannot tell. */
function positionOf({ clientX, clientY }: PointerEvent, board: Element): [row: number, column: number] {
  const { x, y, width } = (board.querySelector("[data-cell]") as Element).getBoundingClientRect();
  return [(clientY - y) / width, (clientX - x) / width];
}

export function usePointers(
  grid: Grid,
  isLattice: boolean,
  { onMove, onPoint, onPress, onDrag }: Gestures,
  zoom: (factor: number, x: number, y: number) => void,
): Handlers {
  const { current: stroke } = useRef({
    board: undefined as Element | undefined,
    path: [] as number[],
    hasMoved: false,
    isNote: false,
    timer: 0,
    down: new Map<number, PointerEvent>(),
  });
  const points = isLattice ? new Grid(grid.rows + 1, grid.columns + 1) : grid;
  const locate = (event: PointerEvent): [number, number] => {
    stroke.board = (event.currentTarget as Element | null) ?? stroke.board;
    return positionOf(event, stroke.board as Element);
  };
  const cellAt = (event: PointerEvent): number => {
    const [row, column] = locate(event);
    const indexOf = (position: number, count: number): number =>
      Math.floor(
        isLattice && position > -RIM && position < count + RIM ? Math.min(Math.max(position, 0), count - 1) : position,
      );
    return grid.at(indexOf(row, grid.rows), indexOf(column, grid.columns));
  };
  const pointAt = (event: PointerEvent): number => {
    const [row, column] = locate(event);
    return isLattice ? points.at(Math.round(row), Math.round(column)) : cellAt(event);
  };
  const end = (): number[] => {
    clearTimeout(stroke.timer);
    return stroke.path.splice(0);
  };
  const giveUp = (): void => {
    if (end().length > 0) onDrag?.([], true, false);
  };
  function press(event: PointerEvent, isNote: boolean): void {
    const cell = cellAt(event);
    const [row, column] = locate(event);
    const [dx, dy] = [column - grid.column(cell) - 0.5, row - grid.row(cell) - 0.5];
    const direction = Math.abs(dx) > Math.abs(dy) ? (dx > 0 ? EAST : WEST) : dy > 0 ? SOUTH : NORTH;
    onMove(cell);
    onPress?.(cell, direction, Math.max(Math.abs(dx), Math.abs(dy)) > EDGE_ZONE, isNote);
  }

  return {
    onPointerDown(event) {
      if (cellAt(event) < 0 && event.pointerType === "mouse") return;
      stroke.down.set(event.pointerId, event);
      (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
      if (stroke.down.size > 1 || event.button === 1 || cellAt(event) < 0) return giveUp();
      Object.assign(stroke, { path: [pointAt(event)], hasMoved: false, isNote: event.button === 2 });
      if (event.pointerType !== "mouse")
        stroke.timer = window.setTimeout(() => end().length > 0 && press(event, true), LONG_PRESS_MS);
    },
    onPointerMove(event) {
      const { path, down } = stroke;
      const [cell, before] = [pointAt(event), down.get(event.pointerId)];
      if (!before) return onPoint?.(cellAt(event));
      down.set(event.pointerId, event);
      if (path.length === 0) {
        const other = [...down.values()].find(({ pointerId }) => pointerId !== event.pointerId);
        const gap = ({ clientX, clientY }: PointerEvent): number =>
          other ? Math.hypot(clientX - other.clientX, clientY - other.clientY) || 1 : 1;
        (event.currentTarget as HTMLElement).scrollBy(
          (before.clientX - event.clientX) / down.size,
          (before.clientY - event.clientY) / down.size,
        );
        if (other)
          zoom(gap(event) / gap(before), (event.clientX + other.clientX) / 2, (event.clientY + other.clientY) / 2);
      }
      if (path.length === 0 || !onDrag || cell < 0 || cell === path.at(-1)) return;
      clearTimeout(stroke.timer);
      stroke.hasMoved = true;
      // A quick hand skips cells, and going back takes the stroke back.
      for (let at = path.at(-1) as number; at !== cell; ) {
        at += Math.sign(points.column(cell) - points.column(at)) || points.columns * Math.sign(cell - at);
        if (at === path.at(-2)) path.pop();
        else path.push(at);
      }
      onDrag([...path], false, stroke.isNote);
    },
    onPointerUp(event) {
      stroke.down.delete(event.pointerId);
      const path = end();
      if (path.length > 0 && stroke.hasMoved) onDrag?.(path.length > 1 ? path : [], true, stroke.isNote);
      else if (path.length === 1 && pointAt(event) === path[0] && cellAt(event) >= 0) press(event, stroke.isNote);
    },
    onPointerCancel(event) {
      stroke.down.delete(event.pointerId);
      giveUp();
    },
    onPointerLeave: ({ pointerType }) => pointerType === "mouse" && onPoint?.(-1),
  };
}

/** A mouse or fingers on a board: presses, drags, a right click or a long press for a note, and a pinch. */
import { useRef } from "preact/hooks";
import { EAST, type Grid, NORTH, SOUTH, WEST } from "../../src/puzzles/grid.js";

/** A press further than this from a cell's centre, as a share of its side, is on its edge. */
const EDGE_ZONE = 0.25;
const LONG_PRESS_MS = 450;

export interface Gestures {
  onMove(cell: number): void;
  /** The pointer is on a cell, or with -1 has left the board. */
  onPoint?(cell: number): void;
  /** `side` is the nearest neighbour, or -1. */
  onPress?(cell: number, side: number, isOnEdge: boolean, isNote?: boolean): void;
  /** The path is empty if the drag was given up. */
  onDrag?(path: readonly number[], isOver: boolean, isNote: boolean): void;
}

type Handlers = Record<`onPointer${"Down" | "Move" | "Up" | "Cancel" | "Leave"}`, (event: PointerEvent) => void>;

// A finger keeps its first target, so the cell is found by position.
const squareAt = ({ clientX, clientY }: PointerEvent): SVGElement | null | undefined =>
  document.elementFromPoint(clientX, clientY)?.closest<SVGElement>("[data-cell]");
const cellAt = (event: PointerEvent): number => Number(squareAt(event)?.dataset.cell ?? -1);

export function usePointers(
  grid: Grid,
  { onMove, onPoint, onPress, onDrag }: Gestures,
  zoom: (factor: number, x: number, y: number) => void,
): Handlers {
  const { current: stroke } = useRef({
    path: [] as number[],
    hasMoved: false,
    isNote: false,
    timer: 0,
    down: new Map<number, PointerEvent>(),
  });
  const end = (): number[] => {
    clearTimeout(stroke.timer);
    return stroke.path.splice(0);
  };
  const giveUp = (): void => {
    if (end().length > 0) onDrag?.([], true, false);
  };
  function press(event: PointerEvent, isNote: boolean): void {
    const cell = cellAt(event);
    const { x, y, width } = (squareAt(event) as SVGElement).getBoundingClientRect();
    const [dx, dy] = [(event.clientX - x) / width - 0.5, (event.clientY - y) / width - 0.5];
    const direction = Math.abs(dx) > Math.abs(dy) ? (dx > 0 ? EAST : WEST) : dy > 0 ? SOUTH : NORTH;
    onMove(cell);
    onPress?.(cell, grid.step(cell, direction), Math.max(Math.abs(dx), Math.abs(dy)) > EDGE_ZONE, isNote);
  }

  return {
    onPointerDown(event) {
      if (cellAt(event) < 0 && event.pointerType === "mouse") return;
      stroke.down.set(event.pointerId, event);
      (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
      if (stroke.down.size > 1 || event.button === 1 || cellAt(event) < 0) return giveUp();
      Object.assign(stroke, { path: [cellAt(event)], hasMoved: false, isNote: event.button === 2 });
      if (event.pointerType !== "mouse")
        stroke.timer = window.setTimeout(() => end().length > 0 && press(event, true), LONG_PRESS_MS);
    },
    onPointerMove(event) {
      const { path, down } = stroke;
      const [cell, before] = [cellAt(event), down.get(event.pointerId)];
      if (!before) return onPoint?.(cell);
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
        at += Math.sign(grid.column(cell) - grid.column(at)) || grid.columns * Math.sign(cell - at);
        if (at === path.at(-2)) path.pop();
        else path.push(at);
      }
      onDrag([...path], false, stroke.isNote);
    },
    onPointerUp(event) {
      stroke.down.delete(event.pointerId);
      const path = end();
      if (path.length > 0 && stroke.hasMoved) onDrag?.(path.length > 1 ? path : [], true, stroke.isNote);
      else if (path.length === 1 && cellAt(event) === path[0]) press(event, stroke.isNote);
    },
    onPointerCancel(event) {
      stroke.down.delete(event.pointerId);
      giveUp();
    },
    onPointerLeave: ({ pointerType }) => pointerType === "mouse" && onPoint?.(-1),
  };
}

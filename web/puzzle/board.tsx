import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { EAST, NORTH, SIDE_NAMES, SOUTH, WEST } from "../../src/puzzles/grid.js";
import { partsOf } from "../../src/puzzles/ideal.js";
import { EMPTY } from "../../src/puzzles/puzzle.js";
import { Button } from "../parts/controls.js";
import { choicesOf, hasTokens } from "./choices.js";
import { Drawing, type Scene } from "./drawing.js";
import { type Gestures, usePointers } from "./use-pointers.js";

const KEY_DIRECTIONS: Record<string, number> = { ArrowUp: NORTH, ArrowDown: SOUTH, ArrowRight: EAST, ArrowLeft: WEST };
/** A cell's side in pixels: the least at which a board first shows, and the most. */
const [READABLE_CELL, LARGEST_CELL] = [26, 90];
const MAX_UNZOOMED_SIDE = 12;
const ZOOM_STEP = 1.3;

export interface BoardProps extends Scene, Gestures {
  readonly id: string;
  readonly help: string;
  readonly cursor: number;
  /** The cursor is the chosen cell, so it shows without the keyboard too. */
  readonly showsCursor?: boolean;
  /** What goes right under the board, before its help. */
  readonly children?: ComponentChildren;
  /** Shift with an arrow key. */
  onSide?(cell: number, direction: number): void;
  /** True if the key was taken. */
  onKey?(cell: number, key: string): boolean;
}

/** A board that takes a mouse, a finger and keys. */
export function Board({
  id,
  help,
  onMove,
  onPoint,
  onPress,
  onSide,
  onKey,
  onDrag,
  showsCursor,
  children,
  ...scene
}: BoardProps): VNode {
  const { puzzle, cursor } = scene;
  const { grid } = puzzle;
  const host = useRef<HTMLDivElement>(null);
  const isLarge = Math.max(grid.rows, grid.columns) > MAX_UNZOOMED_SIDE;
  const setWidth = (pixels?: number): void => {
    host.current?.classList.toggle("zoomed", pixels !== undefined);
    host.current?.style.setProperty("--width", `${pixels}px`);
  };
  /** The point under the pointer stays where it is. */
  function zoom(factor: number, x?: number, y?: number): void {
    const frame = host.current as HTMLElement;
    const [outer, before] = [frame, frame.firstElementChild as Element].map((element) =>
      element.getBoundingClientRect(),
    );
    const fitting = Math.min(outer.width, (outer.height * grid.columns) / grid.rows);
    const drawn = Math.min(before.width, (before.height * (grid.columns + 0.7)) / (grid.rows + 0.7));
    const width = Math.min(drawn * factor, LARGEST_CELL * grid.columns);
    setWidth(width <= fitting ? undefined : width);
    const growth = width / drawn - 1;
    frame.scrollBy(
      ((x ?? outer.x + outer.width / 2) - before.x) * growth,
      ((y ?? outer.y + outer.height / 2) - before.y) * growth,
    );
  }
  useLayoutEffect(() => setWidth(isLarge ? READABLE_CELL * (grid.columns + 1) : undefined), [grid.rows, grid.columns]);
  const reveal = (cell?: number): void =>
    host.current?.querySelector(`[data-cell="${cell}"]`)?.scrollIntoView({ block: "nearest", inline: "nearest" });
  const focus = scene.ghosts?.at(-1)?.cells[0] ?? scene.tinted?.[scene.tinted.length >> 1];
  useLayoutEffect(() => {
    if (host.current?.classList.contains("zoomed"))
      host.current.querySelector(`[data-cell="${focus}"]`)?.scrollIntoView({ block: "center", inline: "center" });
  }, [focus]);
  const pointers = usePointers(grid, partsOf(puzzle).sides === true, { onMove, onPoint, onPress, onDrag }, zoom);

  function onKeyDown(event: KeyboardEvent): void {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    if (ctrlKey || metaKey || altKey) return;
    if (key in KEY_DIRECTIONS) {
      const next = grid.step(cursor, KEY_DIRECTIONS[key]);
      if (shiftKey && onSide) onSide(cursor, KEY_DIRECTIONS[key]);
      else if (next >= 0) onMove(next);
      if (next >= 0) onPoint?.(next);
      reveal(next);
    } else if (key === " " || key === "Enter") onPress?.(cursor, -1, false);
    else if (!onKey?.(cursor, key === "Backspace" || key === "Delete" ? EMPTY : key)) return;
    event.preventDefault();
  }

  const handlers = {
    tabIndex: 0,
    ...pointers,
    onKeyDown,
    onContextMenu: (event: Event) => onDrag && event.preventDefault(),
    onWheel(event: WheelEvent) {
      if (!event.ctrlKey) return;
      event.preventDefault();
      zoom(ZOOM_STEP ** -Math.sign(event.deltaY), event.clientX, event.clientY);
    },
  };
  return (
    <>
      <div
        id={id}
        ref={host}
        class={["board", onDrag && "draggable", showsCursor && "choosing"].filter(Boolean).join(" ")}
        role="application"
        aria-label="The board"
        aria-describedby={`${id}-help`}
        {...handlers}
      >
        <Drawing {...scene} />
      </div>
      {isLarge && (
        <div class="controls centred zoom">
          <Button aria-label="Zoom out" onClick={() => zoom(1 / ZOOM_STEP)}>
            −
          </Button>
          <Button onClick={() => setWidth()}>Fit</Button>
          <Button aria-label="Zoom in" onClick={() => zoom(ZOOM_STEP)}>
            +
          </Button>
        </div>
      )}
      {children}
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
    .map(({ cells, side, value, isPencil }) => {
      const other = cells.find((c) => c !== cell);
      if (side !== undefined) return `${value ? "line" : "cross"} on the ${SIDE_NAMES[side]}`;
      if (hasTokens(puzzle)) return `${isPencil ? "pencil " : ""}${choicesOf(puzzle)[cell][value]}`;
      if (other === undefined) return ["not shaded", "shaded"][value];
      return `${value ? "joined to" : "parted from"} ${grid.name(other)}`;
    });
  const found = rows?.[grid.row(cell)].split(" ")[grid.column(cell)];
  return `${grid.name(cell)}: ${[clues[cell] !== EMPTY && `clue ${clues[cell]}`, found, ...entries].filter(Boolean).join(", ") || "empty"}`;
}

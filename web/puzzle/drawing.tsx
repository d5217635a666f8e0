import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { CELL, drawSvg, MARGIN } from "../../src/formats/draw/svg.js";
import { DIRECTIONS, type Grid } from "../../src/puzzles/grid.js";
import { progressOfMarks } from "../../src/puzzles/progress.js";
import { type Mark, type Puzzle, partsOf, rowsOf } from "../../src/puzzles/puzzle.js";
import { range } from "../../src/support/lists.js";

export interface Scene {
  readonly puzzle: Puzzle;
  /** A whole or partial solution, or a player's marks. */
  readonly rows?: readonly string[];
  readonly marks?: readonly Mark[];
  readonly tinted?: readonly number[];
  readonly faulty?: readonly number[];
  readonly outlined?: readonly number[];
  readonly lit?: readonly number[];
  /** The degree that each cell needed; 0 where no deduction settled it. */
  readonly degrees?: ReadonlyMap<number, number>;
}

const LABEL = 22;
const HALF = CELL / 2;

const centreOf = (grid: Grid, cell: number): [number, number] => [
  (grid.column(cell) + 0.5) * CELL,
  (grid.row(cell) + 0.5) * CELL,
];

/** For north, south, east and west: where that side starts, from the cell's centre, and how it runs. */
const SIDES = [`m${-HALF} ${-HALF}h`, `m${-HALF} ${HALF}h`, `m${HALF} ${-HALF}v`, `m${-HALF} ${-HALF}v`];

const outlineOf = (grid: Grid, cells: readonly number[]): string =>
  cells
    .flatMap((cell) =>
      DIRECTIONS.filter((d) => !cells.includes(grid.step(cell, d))).map(
        (d) => `M${centreOf(grid, cell)}${SIDES[d]}${CELL}`,
      ),
    )
    .join("");

function markShape(puzzle: Puzzle, { cells, value }: Mark): VNode {
  const { grid } = puzzle;
  const [x, y] = centreOf(grid, cells[0]);
  const [u, v] = centreOf(grid, cells.at(-1) as number);
  const middle = `M${(x + u) / 2} ${(y + v) / 2}`;
  if (cells.length === 1 && value) return <rect class="shade" x={x - 16} y={y - 16} width={32} height={32} />;
  if (cells.length === 1) return <circle class="shade" cx={x} cy={y} r={3} />;
  if (!partsOf(puzzle).walls)
    return value ? (
      <path class="line" d={`M${x} ${y}L${u} ${v}`} />
    ) : (
      <path class="note" d={`${middle}m-3 -3l6 6m0 -6l-6 6`} />
    );
  if (value) return <path class="note" d={`${middle}${x === u ? "m0 -6v12" : "m-6 0h12"}`} />;
  return <path class="line" d={`${middle}${x === u ? `m${-HALF} 0h` : `m0 ${-HALF}v`}${CELL}`} />;
}

/** The library's drawing of a board, with labels, and layers under and over it. */
export function Drawing({ cursor, ...scene }: Scene & { cursor: number }): VNode {
  const {
    puzzle,
    marks = [],
    tinted,
    faulty = [],
    outlined = [],
    lit = [],
    degrees = new Map<number, number>(),
  } = scene;
  const { grid } = puzzle;
  const hasStones = partsOf(puzzle).values !== undefined;
  const rows = scene.rows ?? (hasStones ? rowsOf(grid, progressOfMarks(puzzle, marks).tokens) : undefined);
  const picture = useMemo(() => drawSvg(puzzle, rows, { marked: tinted }), [puzzle, String(rows), String(tinted)]);
  const frame = useRef<SVGGElement>(null);
  useLayoutEffect(() => {
    const svg = new DOMParser().parseFromString(picture, "image/svg+xml").documentElement;
    // The title would pop up over every cell, and the paper would hide the map.
    for (const part of ["title", "rect"]) svg.querySelector(part)?.remove();
    frame.current?.replaceChildren(svg);
  }, [picture]);

  const square = (cell: number, className: string, data = {}): VNode => (
    <rect
      class={className}
      x={grid.column(cell) * CELL}
      y={grid.row(cell) * CELL}
      width={CELL}
      height={CELL}
      {...data}
    />
  );
  const stateOf = (cell: number): string =>
    ["cell", lit.includes(cell) && "lit", faulty.includes(cell) && "faulty", cell === cursor && "cursor"]
      .filter(Boolean)
      .join(" ");
  return (
    <svg
      viewBox={`${-LABEL} ${-LABEL} ${grid.columns * CELL + LABEL + MARGIN} ${grid.rows * CELL + LABEL + MARGIN}`}
      style={{ maxWidth: `${grid.columns * 5.5 + 3}rem` }}
      aria-hidden="true"
    >
      <g class="labels">
        {range(grid.columns).map((c) => (
          <text x={(c + 0.5) * CELL} y={-8}>
            c{c + 1}
          </text>
        ))}
        {range(grid.rows).map((r) => (
          <text x={-12} y={(r + 0.5) * CELL + 4}>
            r{r + 1}
          </text>
        ))}
      </g>
      {[...degrees].map(([cell, degree]) => square(cell, `degree-${Math.min(degree, 4)}`))}
      <g ref={frame} class="picture" transform={`translate(${-MARGIN} ${-MARGIN})`} />
      <g class="digits">
        {[...degrees].map(
          ([cell, degree]) =>
            degree > 1 && (
              <text x={grid.column(cell) * CELL + 2.5} y={grid.row(cell) * CELL + 9}>
                {degree}
              </text>
            ),
        )}
      </g>
      {!hasStones && marks.map((mark) => markShape(puzzle, mark))}
      {outlined.length > 0 && <path class="window" d={outlineOf(grid, outlined)} />}
      {grid.cells.map((cell) => square(cell, stateOf(cell), { "data-cell": cell }))}
    </svg>
  );
}

import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { CELL, drawSvg, MARGIN, marginsOf, sidePath } from "../../src/formats/draw/svg.js";
import { DIRECTIONS, type Grid } from "../../src/puzzles/grid.js";
import { partsOf } from "../../src/puzzles/ideal.js";
import type { Mark, Puzzle } from "../../src/puzzles/puzzle.js";
import { range } from "../../src/support/lists.js";
import { hasTokens } from "./choices.js";
import { entryShapes, ghostShape } from "./entry-shapes.js";
import type { Entries } from "./marks.js";
import { rowsOfEntries } from "./played.js";

export interface Scene {
  readonly puzzle: Puzzle;
  /** A whole or partial solution, or a player's entries. */
  readonly rows?: readonly string[];
  readonly marks?: Entries;
  /** What a reason supposes or finds, each with the number of its line. */
  readonly ghosts?: readonly (Mark & { readonly line: number })[];
  readonly tinted?: readonly number[];
  readonly faulty?: readonly number[];
  readonly outlined?: readonly number[];
  readonly lit?: readonly number[];
  /** The degree that each cell needed; 0 where no deduction settled it. */
  readonly degrees?: ReadonlyMap<number, number>;
}

const LABEL = 22;
const outlineOf = (grid: Grid, cells: readonly number[]): string =>
  cells
    .flatMap((cell) =>
      DIRECTIONS.filter((d) => !cells.includes(grid.step(cell, d))).map((d) => sidePath(grid, cell, d)),
    )
    .join("");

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
  const isLattice = partsOf(puzzle).sides;
  const [left, top] = marginsOf(puzzle);
  const rows = scene.rows ?? (hasTokens(puzzle) ? rowsOfEntries(puzzle, marks) : undefined);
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
    ["cell", lit.includes(cell) && "lit", faulty.includes(cell) && "faulty"].filter(Boolean).join(" ");
  const cells = useMemo(
    () => <g>{grid.cells.map((cell) => square(cell, stateOf(cell), { "data-cell": cell }))}</g>,
    [grid, String(lit), String(faulty)],
  );
  const [west, north] = [left, top].map((margin) => margin - MARGIN + LABEL);
  const labels = useMemo(
    () => (
      <g class="labels">
        {range(grid.columns).map((c) => (
          <text x={(c + 0.5) * CELL} y={14 - north}>
            c{c + 1}
          </text>
        ))}
        {range(grid.rows).map((r) => (
          <text x={10 - west} y={(r + 0.5) * CELL + 4}>
            r{r + 1}
          </text>
        ))}
      </g>
    ),
    [grid, west, north],
  );
  return (
    <svg
      viewBox={`${-west} ${-north} ${grid.columns * CELL + west + MARGIN} ${grid.rows * CELL + north + MARGIN}`}
      style={{ "--most": `${grid.columns * 5.5 + 3}rem` }}
      aria-hidden="true"
    >
      {labels}
      {[...degrees].map(([cell, degree]) => square(cell, `degree-${Math.min(degree, 4)}`))}
      {/* On a lattice an outline would look like a piece of the loop. */}
      {isLattice && outlined.map((cell) => square(cell, "fill-mark"))}
      <g ref={frame} class="picture" transform={`translate(${-left} ${-top})`} />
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
      <g>{entryShapes(puzzle, marks)}</g>
      <g class="ghosts">{scene.ghosts?.map((mark) => ghostShape(puzzle, mark))}</g>
      {outlined.length > 0 && !isLattice && <path class="window" d={outlineOf(grid, outlined)} />}
      {square(cursor, "cursor")}
      {cells}
    </svg>
  );
}

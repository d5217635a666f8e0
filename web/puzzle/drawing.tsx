import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { CELL, drawSvg, MARGIN, marginsOf } from "../../src/formats/draw/svg.js";
import { DIRECTIONS, type Grid } from "../../src/puzzles/grid.js";
import { progressOfMarks } from "../../src/puzzles/progress.js";
import { EMPTY, lookOf, type Mark, type Puzzle, partsOf, rowsOf, SHADED } from "../../src/puzzles/puzzle.js";
import { tokensFor } from "../../src/puzzles/tokens.js";
import { groupBy, range } from "../../src/support/lists.js";
import { ownBoardOf, ownRows } from "./own-board.js";

export interface Scene {
  readonly puzzle: Puzzle;
  /** A whole or partial solution, or a player's marks. */
  readonly rows?: readonly string[];
  readonly marks?: readonly Mark[];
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

/** A mark as a piece of a path, and that path's class. One path for each class keeps a large board quick. */
function markShape(puzzle: Puzzle, { cells, value }: Mark): { style: string; path: string } {
  const { grid } = puzzle;
  const [x, y] = centreOf(grid, cells[0]);
  const [u, v] = centreOf(grid, cells.at(-1) as number);
  const middle = `M${(x + u) / 2} ${(y + v) / 2}`;
  if (cells.length === 1)
    return { style: "shade", path: value ? `${middle}m-16 -16h32v32h-32z` : `${middle}m-3 0a3 3 0 1 0 0 -.1z` };
  if (!partsOf(puzzle).walls)
    return value
      ? { style: "line", path: `M${x} ${y}L${u} ${v}` }
      : { style: "note", path: `${middle}m-4 -4l8 8m0 -8l-8 8` };
  if (value) return { style: "note", path: `${middle}${x === u ? "m0 -6v12" : "m-6 0h12"}` };
  return { style: "line", path: `${middle}${x === u ? `m${-HALF} 0h` : `m0 ${-HALF}v`}${CELL}` };
}

/** A band of rows has paths of its own, so that an entry repaints little. */
function markPaths(puzzle: Puzzle, marks: readonly Mark[]): VNode[] {
  const shapes = marks.map((mark) => ({ ...markShape(puzzle, mark), band: puzzle.grid.row(mark.cells[0]) >> 1 }));
  return [...groupBy(shapes, ({ style, band }) => style + band)].map(([key, own]) => (
    <path key={key} class={own[0].style} d={own.map(({ path }) => path).join("")} />
  ));
}

function ghostShape(puzzle: Puzzle, mark: Mark & { line: number }): VNode {
  const { values } = partsOf(puzzle);
  const [[x, y], [u, v]] = [mark.cells[0], mark.cells.at(-1) as number].map((cell) => centreOf(puzzle.grid, cell));
  const ideal = mark.variable === undefined ? undefined : ownBoardOf(puzzle).ideal;
  const token = ideal && tokensFor(ideal).tokenOf(ideal.variableNamed(mark.variable as string));
  const glyph =
    values && lookOf(puzzle) === "stones"
      ? "○●"[mark.value]
      : (values?.[mark.value] ?? (token && token !== SHADED ? (puzzle.kind.glyphs?.[token] ?? token) : undefined));
  if (ideal && !token) return <g />;
  return (
    <g>
      {glyph ? (
        <text class={ideal && !mark.value ? "glyph struck" : "glyph"} x={x} y={y + 8}>
          {glyph}
        </text>
      ) : (
        markPaths(puzzle, [mark])
      )}
      <text class="order" x={(x + u) / 2 + (x === u && y === v ? 14 : 9)} y={(y + v) / 2 - 8}>
        {mark.line}
      </text>
    </g>
  );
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
  const isOwn = !puzzle.kind.traits;
  const [left, top] = marginsOf(puzzle);
  const dots =
    isOwn && !scene.rows
      ? marks.filter(({ cells, value }) => ownBoardOf(puzzle).choices[cells[0]][value] === EMPTY)
      : [];
  const rows =
    scene.rows ??
    (isOwn ? ownRows(puzzle, marks) : hasStones ? rowsOf(grid, progressOfMarks(puzzle, marks).tokens) : undefined);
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
      <g>{!hasStones && markPaths(puzzle, isOwn ? dots.map(({ cells: own }) => ({ cells: own, value: 0 })) : marks)}</g>
      <g class="ghosts">{scene.ghosts?.map((mark) => ghostShape(puzzle, mark))}</g>
      {outlined.length > 0 && <path class="window" d={outlineOf(grid, outlined)} />}
      {square(cursor, "cursor")}
      {cells}
    </svg>
  );
}

/** Steps through a puzzle's deductions, fills the board, and ties polynomials to cells. */
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { literalOf, UNKNOWN } from "../../src/anf/literal.js";
import type { SolveResult } from "../../src/api/result.js";
import type { Solution } from "../../src/api/solve.js";
import type { Passage } from "../../src/explain/passage.js";
import { plainText } from "../../src/explain/render.js";
import { markOf, PuzzleIdeal } from "../../src/puzzles/ideal.js";
import { rowsOf } from "../../src/puzzles/puzzle.js";
import { plural } from "../../src/support/limits.js";
import { ascending, groupBy, range } from "../../src/support/lists.js";
import type { PuzzleSource, Slide } from "../engine/jobs.js";
import { useJob } from "../engine/use-job.js";
import { Button, Checkbox, Fault, Status } from "../parts/controls.js";
import { Stepper } from "../parts/stepper.js";
import { Article, Pointing } from "../parts/typeset.js";
import { Board } from "./board.js";
import type { Entries } from "./marks.js";
import type { ModeProps } from "./mode.js";
import { Rules } from "./panels.js";
import { entryOfMark } from "./played.js";

const EARLIER_STEPS = 3;

interface Props extends Omit<ModeProps, "source"> {
  readonly id?: string;
  readonly written: PuzzleSource;
  readonly result?: SolveResult<Solution>;
  readonly step: number;
  onStep(index: number): void;
}

/** The board after these slides, and the highest degree among the deductions about each cell. */
function replayed(
  ideal: PuzzleIdeal,
  slides: readonly Slide[],
): { rows: string[]; edges: Entries; degrees: Map<number, number> } {
  const { puzzle, model } = ideal;
  const values = new Uint8Array(model.variables.length).fill(UNKNOWN);
  const degrees = new Map<number, number>();
  for (const [i, { settled = [], cells = [], degree }] of slides.entries()) {
    for (const [variable, value] of settled) values[variable] = value;
    const filled = ideal.cellsOf(settled.map(([variable]) => variable));
    if (degree) for (const cell of [...cells, ...filled]) degrees.set(cell, Math.max(degrees.get(cell) ?? 0, degree));
    else if (i > 0) for (const cell of filled) degrees.set(cell, 0);
  }
  const { lines, sides } = ideal.parts;
  const isEdge = (v: number): boolean =>
    model.drawnLoop?.around(model.variables[v].cells[0]).includes(literalOf(v)) === true;
  const known = range(lines || sides ? values.length : 0).filter((v) => values[v] !== UNKNOWN && isEdge(v));
  return {
    rows: rowsOf(puzzle.grid, ideal.decode(values)),
    edges: known.flatMap((v) => entryOfMark(puzzle, markOf(ideal, literalOf(v) ^ values[v] ^ 1)) ?? []),
    degrees,
  };
}

const Legend = ({ degrees }: { degrees: ReadonlyMap<number, number> }): VNode => (
  <ul id="degrees" class="legend">
    {[...groupBy(degrees.values(), (degree) => degree)]
      .sort(([a], [b]) => ascending(a || Infinity, b || Infinity))
      .map(([degree, { length }]) => (
        <li>
          <i class={`degree-${Math.min(degree, 4)}`} /> {degree ? `degree ${degree}` : "left to the end"}:{" "}
          {plural(length, "cell")}
        </li>
      ))}
  </ul>
);

const sharedPassage = (differing: number): Passage => ({
  title: "What all solutions share",
  lines: [[`They differ on the ${plural(differing, "tinted cell")}, so a further clue belongs there.`]],
});

function Run({ written, deduction }: { written: PuzzleSource; deduction: number }): VNode {
  const [index, setIndex] = useState<number>();
  const job = useJob("deductions", index === undefined ? undefined : { ...written, step: deduction });
  const slides = job.slides.filter((slide) => slide.deduction === undefined);
  return (
    <>
      <Button onClick={() => setIndex(0)}>Open this step's Buchberger run</Button>
      <div id="run-steps" class="nested" hidden={index === undefined}>
        <Status jobs={[job]} text={job.error} />
        {slides.length > 0 && <Stepper index={index ?? 0} count={slides.length} onMove={setIndex} />}
        {slides.length > 0 && <Article passage={slides[index ?? 0]} />}
      </div>
    </>
  );
}

export function Deductions({
  id = "board",
  written,
  puzzle,
  cursor,
  onMove,
  layout,
  result,
  step,
  onStep,
}: Props): VNode {
  const ideal = useMemo(() => new PuzzleIdeal(puzzle), [puzzle]);
  const trace = useJob("deductions", written);
  const shared = useJob("common", result?.status === "multiple" ? written : undefined);
  const [hasMap, setHasMap] = useState(true);
  const [showsShared, setShowsShared] = useState(true);
  const [pointedCell, pointAtCell] = useState(-1);
  const [pointedVariables, point] = useState<readonly number[]>([]);
  const { slides } = trace;
  const index = Math.min(step, slides.length - 1);
  const current = slides[index] as Slide | undefined;
  useLayoutEffect(() => {
    if (!trace.progress && current && index < step) onStep(index);
  });

  const { rows, edges, degrees } = useMemo(() => replayed(ideal, slides.slice(0, index + 1)), [ideal, slides, index]);
  // A trace that was cut short still ends on the solution.
  const solution = !trace.progress && index === slides.length - 1 ? result?.solutions[0] : undefined;
  const common = solution && showsShared ? shared.result?.common : undefined;
  const differing = (shared.result ?? result)?.disagreement;
  const isLit = (variables: readonly number[]): boolean =>
    pointedCell >= 0 && ideal.cellsOf(variables).includes(pointedCell);
  const hasColours = hasMap && !(solution && differing);
  return layout(
    <>
      <Board
        id={id}
        help={
          current?.window
            ? "The outline is the window whose rules made this deduction."
            : "Point at a cell to light its polynomials, or at a polynomial to light its cells."
        }
        {...{ puzzle, cursor, onMove }}
        rows={common ?? solution ?? rows}
        marks={solution ? [] : edges}
        tinted={solution ? differing : current?.cells}
        outlined={current?.window}
        degrees={hasColours ? degrees : undefined}
        lit={pointedCell >= 0 ? [pointedCell] : ideal.cellsOf(pointedVariables)}
        onPoint={pointAtCell}
      />
      <div class="controls centred">
        {solution && differing ? (
          <Checkbox label="Show only what all solutions share" value={showsShared} onChange={setShowsShared} />
        ) : (
          <Checkbox label="Map of degrees" value={hasMap} onChange={setHasMap} />
        )}
        {hasColours && <Legend degrees={degrees} />}
      </div>
    </>,
    <Pointing.Provider value={{ isLit, point }}>
      <Fault text={trace.error ?? shared.error} />
      {current && (
        <div id="puzzle-steps">
          <Stepper index={index} count={slides.length} onMove={onStep} />
          <div aria-live="polite">
            <Article passage={common ? sharedPassage(differing?.length ?? 0) : current} />
          </div>
        </div>
      )}
      {current?.deduction !== undefined && (
        <Run key={current.deduction} written={written} deduction={current.deduction} />
      )}
      {!solution && index > 1 && <h2>Just before</h2>}
      {!solution &&
        range(Math.min(EARLIER_STEPS, Math.max(0, index - 1))).map((back) => (
          <Button class="milestone earlier" onClick={() => onStep(index - 1 - back)}>
            {plainText(slides[index - 1 - back].lines[0])}
          </Button>
        ))}
      {solution && <Milestones slides={slides} onStep={onStep} />}
      <Rules puzzle={puzzle} isOpen={current?.deduction === undefined} />
    </Pointing.Provider>,
    [trace, shared],
  );
}

/** Ways in from the last slide: the first deduction of each degree. */
const Milestones = ({ slides, onStep }: { slides: readonly Slide[]; onStep(index: number): void }): VNode => (
  <div>
    {[
      ...groupBy(
        slides.filter(({ degree }) => degree),
        ({ degree = 0 }) => degree,
      ),
    ]
      .sort(([a], [b]) => a - b)
      .map(([degree, all]) => (
        <button type="button" class="milestone" onClick={() => onStep(slides.indexOf(all[0]))}>
          <b>
            Degree {degree}: {plural(all.length, "deduction")}. See the first ›
          </b>
          {plainText(all[0].lines[0])}
        </button>
      ))}
  </div>
);

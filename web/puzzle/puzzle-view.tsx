import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import type { SolveResult } from "../../src/api/result.js";
import type { Solution } from "../../src/api/solve.js";
import { EMPTY, type Puzzle } from "../../src/puzzles/puzzle.js";
import type { Grade } from "../../src/reasons/grade.js";
import { capitalised } from "../../src/reasons/sentences.js";
import { plural } from "../../src/support/limits.js";
import { indexOfStep, useAddress, type ViewProps } from "../address.js";
import { useJob } from "../engine/use-job.js";
import { Modes, Select, Status } from "../parts/controls.js";
import { Terms } from "../parts/terms.js";
import { PicturePanel } from "../picture/picture-panel.js";
import type { Shot } from "../picture/use-picture.js";
import { PuzzleChooser, useGenerator } from "./chooser.js";
import { Deductions } from "./deductions.js";
import { ClueEditor } from "./editor.js";
import { TITLES } from "./kinds.js";
import { type ModeProps, middleCell } from "./mode.js";
import { Play } from "./play.js";
import type { Source } from "./source.js";

const MODES = { play: "Play", solve: "Solve", edit: "Edit clues" };

const VERDICTS = {
  unique: "One solution",
  multiple: "Several solutions",
  none: "No solution",
  unknown: "Stopped at a limit",
};

/** The grade says how hard a puzzle is for a person. The degree and the splits are the algebra's effort. */
function verdictOf({ status, stats, stopped, hint }: SolveResult<Solution>, grade?: Grade, withEffort = false): string {
  const cause = stopped ?? hint?.replace("add --no-distinct", "untick Distinct lines");
  const effort = `${stats.splits > 0 ? "" : `degree ${stats.degree}, `}${plural(stats.splits, "split")}`;
  return [VERDICTS[status], cause, grade && `Difficulty: ${grade}`, withEffort && effort].filter(Boolean).join(" · ");
}

export function PuzzleView({ opened, isShown, source, shot }: ViewProps & { source: Source; shot: Shot }): VNode {
  const { puzzle, written } = source;
  const [mode, setMode] = useState<keyof typeof MODES>(() => {
    if (opened.step !== undefined) return "solve";
    return puzzle && !puzzle.kind.layout && puzzle.clues.every((clue) => clue === EMPTY) && source.marks.length === 0
      ? "edit"
      : "play";
  });
  // It stays as the link gave it while the deductions are still to come.
  const [step, setStep] = useState(indexOfStep(opened.step));
  const [cell, onMove] = useState(puzzle ? middleCell(puzzle) : 0);
  const solved = useJob("solve", puzzle && written);
  const grade = useJob("grade", solved.result?.status === "unique" ? written : undefined).result;
  const generator = useGenerator(source);
  useLayoutEffect(() => {
    if (shot.read) setMode("edit");
    if (shot.read || shot.error)
      document.getElementById(shot.read ? "board" : "picture")?.scrollIntoView({ block: "nearest" });
  }, [shot.read, shot.error]);
  useEffect(() => {
    if (!generator.job.result) return;
    shot.remove();
    if (mode === "edit") setMode("play");
    document.getElementById("board")?.scrollIntoView({ block: "nearest" });
  }, [generator.job.result]);
  useAddress(isShown, { view: "puzzle", step: mode === "solve" ? String(step + 1) : undefined, ...source.fields });

  const chooseMode = (next: typeof mode): void => {
    setMode(next);
    setStep(Infinity);
  };
  /** Like this one, unless it is larger or harder than can be made quickly. */
  function makeAnother({ kind, grid }: Puzzle): void {
    const side = kind.usualSide ?? 8;
    const size =
      grid.size > 100 || grid.size < 16 ? { rows: side, columns: side } : { rows: grid.rows, columns: grid.columns };
    generator.make({ kind: kind.name, ...size, difficulty: grade === "expert" ? "hard" : grade });
  }
  const picture = (
    <PicturePanel
      shot={shot}
      puzzle={puzzle}
      solution={solved.result?.solutions[0]}
      onPlay={mode === "edit" ? () => setMode("play") : undefined}
    />
  );
  const layout: ModeProps["layout"] = (board, panel, jobs = []) => (
    <>
      <div class={`card ${mode}`}>
        <div class="stage">
          {puzzle?.kind.caption && (
            <p id="caption" class="centred">
              {capitalised(puzzle.kind.caption(puzzle))}
            </p>
          )}
          {board}
        </div>
      </div>
      <div class={`card ${mode}`}>
        {mode !== "play" && picture}
        {mode === "play" && panel}
        <Status
          id="puzzle-status"
          jobs={[solved, ...jobs, ...(mode === "play" ? [generator.job] : [])]}
          text={solved.error ?? (solved.result && verdictOf(solved.result, grade, mode === "solve"))}
        />
        {solved.result && mode === "solve" && <Terms of={["degree", "split"]} />}
        {mode === "play" ? picture : panel}
      </div>
    </>
  );
  const props = puzzle && { source, puzzle, cursor: Math.min(cell, puzzle.grid.size - 1), onMove, layout };
  return (
    <>
      <div class="controls toolbar">
        <Select id="kind" label="Kind" value={written.kind} choices={TITLES} onChange={source.changeKind} />
        <Modes label="Mode" value={mode} choices={MODES} onChange={chooseMode} />
      </div>
      {props && mode === "play" && <Play {...props} onAnother={() => makeAnother(props.puzzle)} />}
      {props && mode === "edit" && <ClueEditor {...props} doubtful={shot.read?.doubtful} />}
      {props && mode === "solve" && (
        <Deductions {...props} written={written} result={solved.result} step={step} onStep={setStep} />
      )}
      {!props && <div class="whole">{picture}</div>}
      <PuzzleChooser {...{ source, generator, shot }} onBlank={() => setMode("edit")} />
    </>
  );
}

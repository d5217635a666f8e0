import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { SolveResult } from "../../src/api/result.js";
import type { Solution } from "../../src/api/solve.js";
import { EMPTY } from "../../src/puzzles/puzzle.js";
import { plural } from "../../src/support/limits.js";
import { indexOfStep, useAddress, type ViewProps } from "../address.js";
import { useJob } from "../engine/use-job.js";
import { Modes, Select, Status } from "../parts/controls.js";
import { Terms } from "../parts/terms.js";
import { Deductions } from "./deductions.js";
import { ClueEditor, PuzzleChooser } from "./editor.js";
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

function verdictOf({ status, stats, stopped, hint }: SolveResult<Solution>): string {
  const cause = hint?.replace("add --no-distinct", "untick Distinct lines");
  return `${VERDICTS[status]} · ${stopped ?? cause ?? `${stats.splits > 0 ? "" : `degree ${stats.degree}, `}${plural(stats.splits, "split")}`}`;
}

export function PuzzleView({ opened, isShown, source }: ViewProps & { source: Source }): VNode {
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
  useAddress(isShown, { view: "puzzle", step: mode === "solve" ? String(step + 1) : undefined, ...source.fields });

  const chooseMode = (next: typeof mode): void => {
    setMode(next);
    setStep(Infinity);
  };
  const layout: ModeProps["layout"] = (board, panel, jobs = []) => (
    <>
      <div class={`card ${mode}`}>
        <div class="stage">{board}</div>
      </div>
      <div class={`card ${mode}`}>
        {mode === "play" && panel}
        <Status
          id="puzzle-status"
          jobs={[solved, ...jobs]}
          text={solved.error ?? (solved.result && verdictOf(solved.result))}
        />
        {solved.result && <Terms of={mode === "solve" ? ["degree"] : ["degree", "split"]} />}
        {mode !== "play" && panel}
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
      {props && mode === "play" && <Play {...props} />}
      {props && mode === "edit" && <ClueEditor {...props} />}
      {props && mode === "solve" && <Deductions {...props} result={solved.result} step={step} onStep={setStep} />}
      <PuzzleChooser source={source} onBlank={() => setMode("edit")} />
    </>
  );
}

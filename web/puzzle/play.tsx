import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { EMPTY, type Mark, partsOf, type Violation } from "../../src/puzzles/puzzle.js";
import { useJob } from "../engine/use-job.js";
import { Button, Checkbox, Fault } from "../parts/controls.js";
import { Article } from "../parts/typeset.js";
import { store, stored } from "../stored.js";
import { asSentence, HintText, lastStage, sceneOfHint } from "./advice.js";
import { Board, type BoardProps } from "./board.js";
import { howToPlay } from "./kinds.js";
import { edgesOf, isPlace, painted, withLine, withMark, withRectangle } from "./marks.js";
import type { ModeProps } from "./mode.js";
import { ownBoardOf, ownRows, violationsOn } from "./own-board.js";
import { Rules } from "./panels.js";

const MAX_TOLD_VIOLATIONS = 3;
const MS_BEFORE_JUDGING = 40;

/** `onPreview` gets the marks as they would be if a drag ended now. */
function gesturesOf(
  { source: { marks, play }, puzzle, onMove }: ModeProps,
  onPreview: (marks?: readonly Mark[]) => void,
): Partial<BoardProps> {
  const { values, walls, lines, shading } = partsOf(puzzle);
  const isOnCells = !walls && !lines;
  const dragged = (path: readonly number[], isNote: boolean): readonly Mark[] => {
    if (path.length === 0) return marks;
    if (isOnCells || (shading && isNote))
      return painted(
        puzzle,
        marks,
        path.map((cell) => [cell]),
        isNote,
      );
    if (isNote) return painted(puzzle, marks, edgesOf(path), true);
    return walls ? withRectangle(puzzle, marks, path[0], path.at(-1) as number) : withLine(puzzle, marks, path);
  };
  return {
    onKey(cell, key) {
      const value = (puzzle.kind.traits ? (values ?? []) : ownBoardOf(puzzle).choices[cell]).indexOf(key);
      if (key === EMPTY) play(marks.filter(({ cells }) => !cells.includes(cell)));
      else if (value >= 0 && isPlace(puzzle, [cell])) play(withMark(marks, [cell], value));
      else return false;
      return true;
    },
    onPress: (cell, side, isOnEdge, isNote) =>
      play(painted(puzzle, marks, [isOnCells || (shading && !isOnEdge) ? [cell] : [cell, side]], isNote)),
    onSide(cell, side) {
      play(painted(puzzle, marks, [[cell, side]]));
      if (!walls) onMove(side);
    },
    onDrag(path, isOver, isNote) {
      onPreview(isOver ? undefined : dragged(path, isNote));
      if (isOver) play(dragged(path, isNote));
    },
  };
}

function checkLines(violations: readonly Violation[], isAsked: boolean): string[] {
  const told = (some: readonly Violation[]): string[] =>
    some.slice(0, MAX_TOLD_VIOLATIONS).map(({ message }) => asSentence(message));
  const broken = told(violations.filter(({ isOpen }) => !isOpen));
  if (!isAsked) return broken;
  return [
    ...(broken.length > 0 ? broken : ["No rule is broken so far."]),
    ...told(violations.filter(({ isOpen }) => isOpen)),
  ];
}

export function Play(props: ModeProps): VNode {
  const { source, puzzle, cursor, onMove, layout } = props;
  const { marks, written, play, undo, redo, history, undone = [] } = source;
  const [preview, setPreview] = useState<readonly Mark[]>();
  const [isWatchful, setWatchful] = useState(stored<boolean>("watchful") ?? true);
  // An answer is about the board as it stood, so it goes with the next move.
  const [asked, setAsked] = useState<{
    what: "hint" | "check";
    marks: readonly Mark[];
    stage: number;
    hasAlgebra?: boolean;
  }>();
  const { what, stage = 0, hasAlgebra } = asked?.marks === marks ? asked : ({} as Partial<NonNullable<typeof asked>>);
  const job = useJob(
    "hint",
    what === "hint" ? { ...written, played: puzzle.kind.traits ? marks : ownRows(puzzle, marks) } : undefined,
  );
  const hint = job.result;
  // The entry is drawn first, and judged after.
  const [verdict, setVerdict] = useState<{ marks: readonly Mark[]; violations: Violation[] }>();
  useEffect(() => {
    const timer = setTimeout(() => setVerdict({ marks, violations: violationsOn(puzzle, marks) }), MS_BEFORE_JUDGING);
    return () => clearTimeout(timer);
  }, [puzzle, marks]);
  const violations = verdict?.marks === marks ? verdict.violations : undefined;
  const isSolved = violations?.length === 0;
  const shown = !isSolved && !hint && (what === "check" || (isWatchful && marks.length > 0)) ? violations : undefined;

  const entered = (): readonly Mark[] => {
    const own =
      hint?.tokens &&
      hint.cells.map((cell) => ({
        cells: [cell],
        value: ownBoardOf(puzzle).choices[cell].indexOf(hint.tokens?.[cell] ?? ""),
      }));
    return (own ?? hint?.marks ?? []).reduce((all, { cells, value }) => withMark(all, cells, value), marks);
  };
  const isTold = hint && stage === lastStage(hint);
  const advance = (): void => {
    if (isTold && hint.cells.length > 0) play(entered());
    else setAsked({ what: "hint", marks, stage: hint && !isTold ? stage + 1 : stage, hasAlgebra });
  };
  const next = !hint
    ? "Hint"
    : isTold
      ? "Enter it"
      : stage === 0
        ? "Why?"
        : stage < hint.reason.length
          ? "Next line"
          : "So what?";

  useLayoutEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const key = event.key.toLowerCase();
      if (
        event.defaultPrevented ||
        (event.target as HTMLElement).closest("input:not([type=checkbox]), textarea, select") ||
        !document.getElementById("board")?.offsetParent
      )
        return;
      const isCommand = event.ctrlKey || event.metaKey;
      const action = isCommand
        ? { z: event.shiftKey ? redo : undo, y: redo }[key]
        : { u: undo, r: redo, h: advance }[key];
      if (action && !event.altKey) {
        event.preventDefault();
        action();
      }
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  });

  return layout(
    <>
      <Board
        id="board"
        help={howToPlay(puzzle)}
        {...{ puzzle, cursor, onMove }}
        faulty={shown?.flatMap(({ isOpen, cells }) => (isOpen ? [] : cells))}
        marks={preview ?? marks}
        {...(hint && sceneOfHint(hint, stage))}
        {...gesturesOf(props, setPreview)}
      />
      <div class="dock">
        <div class="controls centred">
          <Button class="primary" isOff={isSolved || (isTold && hint.cells.length === 0)} onClick={advance}>
            {next}
          </Button>
          <Button onClick={() => setAsked({ what: "check", marks, stage: 0 })}>Check</Button>
          <Button isOff={history.length < 2} onClick={undo}>
            Undo
          </Button>
          <Button isOff={undone.length === 0} onClick={redo}>
            Redo
          </Button>
          <Button isOff={marks.length === 0} onClick={() => play([])}>
            Clear
          </Button>
        </div>
      </div>
    </>,
    <>
      <div id="advice" aria-live="polite">
        {isSolved && <p class="lead solved">Solved: every rule holds.</p>}
        {shown && checkLines(shown, what === "check").map((line) => <p class="lead">{line}</p>)}
        {hint && !isSolved && <HintText hint={hint} stage={stage} />}
        <Fault text={job.error} />
      </div>
      <div class="controls">
        {hint && hint.steps.length > 0 && (
          <Button onClick={() => setAsked({ what: "hint", marks, stage, hasAlgebra: !hasAlgebra })}>
            {hasAlgebra ? "Hide the algebra" : "Show the algebra"}
          </Button>
        )}
        <Checkbox
          id="watchful"
          label="Show broken rules at once"
          value={isWatchful}
          onChange={(value) => {
            setWatchful(value);
            store("watchful", value);
          }}
        />
      </div>
      {hasAlgebra && hint?.steps.map((passage) => <Article passage={passage} />)}
      <Rules puzzle={puzzle} isOpen={!what} />
    </>,
    [job],
  );
}

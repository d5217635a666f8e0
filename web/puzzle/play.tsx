import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { EMPTY, type Violation } from "../../src/puzzles/puzzle.js";
import { useJob } from "../engine/use-job.js";
import { Button, Checkbox, Fault } from "../parts/controls.js";
import { Article } from "../parts/typeset.js";
import { store, stored } from "../stored.js";
import { asSentence, HintText, lastStage, sceneOfHint } from "./advice.js";
import { Board } from "./board.js";
import { padOf } from "./choices.js";
import { gesturesOf, typeToken } from "./gestures.js";
import { howToPlay } from "./kinds.js";
import { type Entries, withEntry } from "./marks.js";
import type { ModeProps } from "./mode.js";
import { Rules } from "./panels.js";
import { entriesOfHint, playedOf, violationsOn } from "./played.js";

const MAX_TOLD_VIOLATIONS = 3;
const MS_BEFORE_JUDGING = 40;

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

export function Play(props: ModeProps & { onAnother(): void }): VNode {
  const { source, puzzle, cursor, onMove, layout, onAnother } = props;
  const { marks, written, play, undo, redo, history, undone = [] } = source;
  const [preview, setPreview] = useState<Entries>();
  const [isWatchful, setWatchful] = useState(stored<boolean>("watchful") ?? true);
  // An answer is about the board as it stood, so it goes with the next move.
  const [asked, setAsked] = useState<{
    what: "hint" | "check";
    marks: Entries;
    stage: number;
    hasAlgebra?: boolean;
  }>();
  const { what, stage = 0, hasAlgebra } = asked?.marks === marks ? asked : ({} as Partial<NonNullable<typeof asked>>);
  const job = useJob("hint", what === "hint" ? { ...written, played: playedOf(puzzle, marks) } : undefined);
  const hint = job.result;
  // The entry is drawn first, and judged after.
  const [verdict, setVerdict] = useState<{ marks: Entries; violations: Violation[] }>();
  useEffect(() => {
    const timer = setTimeout(() => setVerdict({ marks, violations: violationsOn(puzzle, marks) }), MS_BEFORE_JUDGING);
    return () => clearTimeout(timer);
  }, [puzzle, marks]);
  const violations = verdict?.marks === marks ? verdict.violations : undefined;
  const isSolved = violations?.length === 0;
  const shown = !isSolved && !hint && (what === "check" || (isWatchful && marks.length > 0)) ? violations : undefined;

  const entered = (): Entries =>
    (hint ? entriesOfHint(puzzle, hint) : []).reduce((all, { value, ...place }) => withEntry(all, place, value), marks);
  const [isPencil, setPencil] = useState(false);
  const pad = padOf(puzzle);
  const playing = { puzzle, marks, play, onMove, isPencil: isPencil && pad.length > 0, onPreview: setPreview };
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
        : { u: undo, r: redo, h: advance, p: () => setPencil(!isPencil) }[key];
      if (action && !event.altKey) {
        event.preventDefault();
        action();
      }
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  });

  return layout(
    <Board
      id="board"
      help={howToPlay(puzzle)}
      {...{ puzzle, cursor, onMove }}
      faulty={shown?.flatMap(({ isOpen, cells }) => (isOpen ? [] : cells))}
      marks={preview ?? marks}
      {...(hint && sceneOfHint(hint, stage))}
      {...gesturesOf(playing)}
    >
      {pad.length > 0 && (
        <div id="pad" class="pad">
          {pad.map((token) => (
            <Button onClick={() => typeToken(playing, cursor, token)}>{token}</Button>
          ))}
          <Button class="wide" onClick={() => typeToken(playing, cursor, EMPTY)}>
            Erase
          </Button>
          <button type="button" class="wide" aria-pressed={isPencil} onClick={() => setPencil(!isPencil)}>
            Pencil
          </button>
        </div>
      )}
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
    </Board>,
    <>
      <div id="advice" aria-live="polite">
        {isSolved && (
          <p class="lead solved">
            Solved: every rule holds.{" "}
            <Button class="primary" onClick={onAnother}>
              Play a new puzzle
            </Button>
          </p>
        )}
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

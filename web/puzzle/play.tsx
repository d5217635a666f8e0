import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { check } from "../../src/api/check.js";
import { EMPTY, type Mark, partsOf, type Violation } from "../../src/puzzles/puzzle.js";
import { useJob } from "../engine/use-job.js";
import { Button, Fault } from "../parts/controls.js";
import { Article } from "../parts/typeset.js";
import { Board, type BoardProps } from "./board.js";
import { howToPlay } from "./kinds.js";
import { cycled, isPlace, withLine, withMark, withRectangle } from "./marks.js";
import type { ModeProps } from "./mode.js";
import { CellAlgebra, Rules } from "./panels.js";

const MAX_TOLD_VIOLATIONS = 6;

const asSentence = (text: string): string => `${text.replace(/^(?!r\d)./, (first) => first.toUpperCase())}.`;

/** `onPreview` gets the marks as they would be if a drag ended now. */
function gesturesOf(
  { source: { marks, play }, puzzle, onMove }: ModeProps,
  onPreview: (marks?: readonly Mark[]) => void,
): Partial<BoardProps> {
  const { values: stones, walls: hasWalls, shading } = partsOf(puzzle);
  const cycle = (...cells: number[]): void => {
    if (isPlace(puzzle, cells)) play(cycled(puzzle, marks, cells));
  };
  const onKey = (cell: number, key: string): boolean => {
    if (key === EMPTY) play(marks.filter(({ cells }) => !cells.includes(cell)));
    else if (stones?.includes(key) && isPlace(puzzle, [cell])) play(withMark(marks, [cell], stones.indexOf(key)));
    else return false;
    return true;
  };
  if (stones) return { onKey, onPress: (cell) => cycle(cell) };
  return {
    onKey,
    onPress: (cell, side, isOnEdge) => (shading && !isOnEdge ? cycle(cell) : cycle(cell, side)),
    onSide(cell, side) {
      cycle(cell, side);
      if (!hasWalls) onMove(side);
    },
    onDrag(path, isOver) {
      const next = hasWalls
        ? withRectangle(puzzle, marks, path[0], path.at(-1) as number)
        : withLine(puzzle, marks, path);
      onPreview(isOver ? undefined : next);
      if (isOver) play(next);
    },
  };
}

function checkLines(violations: readonly Violation[]): string[] {
  const broken = violations.filter(({ isOpen }) => !isOpen);
  if (violations.length === 0) return ["Solved: every rule holds."];
  return [
    ...(broken.length === 0
      ? ["No rule is broken so far."]
      : broken.slice(0, MAX_TOLD_VIOLATIONS).map(({ message }) => asSentence(message))),
    ...violations.filter(({ isOpen }) => isOpen).map(({ message }) => asSentence(message)),
  ];
}

export function Play(props: ModeProps): VNode {
  const { source, puzzle, cursor, onMove, layout } = props;
  const { marks, written, play, undo, history } = source;
  const [preview, setPreview] = useState<readonly Mark[]>();
  // An answer is about the board as it stood, so it goes with the next move.
  const [asked, setAsked] = useState<{ what: "hint" | "check"; marks: readonly Mark[] }>();
  const what = asked?.marks === marks ? asked.what : undefined;
  const job = useJob("hint", what === "hint" ? { ...written, marks } : undefined);
  const hint = job.result;
  const violations = what === "check" ? check(puzzle, marks) : undefined;
  const faulty = violations?.flatMap(({ isOpen, cells }) => (isOpen ? [] : cells)) ?? hint?.conflict ?? hint?.mistakes;
  const enterHint = (): void =>
    play(hint?.marks.reduce((all, { cells, value }) => withMark(all, cells, value), marks) ?? marks);

  useLayoutEffect(() => {
    const onKey = ({ key, ctrlKey, metaKey, target }: KeyboardEvent): void => {
      const isTyping = (target as HTMLElement).closest("input, textarea");
      if (key === "z" && (ctrlKey || metaKey) && !isTyping && document.getElementById("board")?.offsetParent) undo();
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  });

  return layout(
    <>
      <Board
        id="board"
        help={howToPlay(puzzle)}
        {...{ puzzle, cursor, onMove, faulty }}
        marks={preview ?? marks}
        tinted={hint?.cells}
        outlined={hint?.steps.at(-1)?.window}
        {...gesturesOf(props, setPreview)}
      />
      <div class="controls centred">
        <Button class="primary" onClick={() => setAsked({ what: "hint", marks })}>
          Hint
        </Button>
        <Button onClick={() => setAsked({ what: "check", marks })}>Check</Button>
        <Button isOff={history.length < 2} onClick={undo}>
          Undo
        </Button>
        <Button isOff={marks.length === 0} onClick={() => play([])}>
          Clear
        </Button>
      </div>
    </>,
    <>
      <div id="advice" aria-live="polite">
        {violations && checkLines(violations).map((line) => <p class="lead">{line}</p>)}
        {hint && <p class="lead">{asSentence(hint.text)}</p>}
        <Fault text={job.error} />
      </div>
      {hint && hint.marks.length > 0 && <Button onClick={enterHint}>Enter it</Button>}
      <Rules puzzle={puzzle} isOpen={!what} />
      {hint?.steps.length ? (
        hint.steps.map((passage) => <Article passage={passage} />)
      ) : (
        <CellAlgebra written={written} puzzle={puzzle} cell={cursor} />
      )}
    </>,
    [job],
  );
}

/** Changing a puzzle clue by clue. */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { writePuzzle } from "../../src/formats/puzzles/write.js";
import { EMPTY } from "../../src/puzzles/puzzle.js";
import { ascending } from "../../src/support/lists.js";
import { NumberField } from "../parts/controls.js";
import { Board } from "./board.js";
import { clueCycle } from "./kinds.js";
import type { ModeProps } from "./mode.js";
import { CellAlgebra, Rules } from "./panels.js";

export function ClueEditor({
  source,
  puzzle,
  cursor,
  onMove,
  layout,
  doubtful,
}: ModeProps & { doubtful?: readonly number[] }): VNode {
  const [count, setCount] = useState("1");
  const cycle = clueCycle(puzzle, Math.max(0, Math.min(99, Math.floor(Number(count)))));
  const setClue = (cell: number, clue: string): boolean => {
    const isClue = clue === EMPTY || puzzle.kind.clueToken.test(clue);
    if (isClue) source.change({ text: writePuzzle({ ...puzzle, clues: puzzle.clues.with(cell, clue) }) });
    return isClue;
  };
  const hasSigns = Boolean(puzzle.signs?.length) || (puzzle.kind.hasBalancedLines && puzzle.distinct === false);
  /** From none to =, to ×, and back. */
  function changeSign([from, to]: readonly number[]): void {
    const old = puzzle.signs?.find((sign) => sign.from === from && sign.to === to);
    const others = puzzle.signs?.filter((sign) => sign !== old) ?? [];
    const signs = old?.equal === false ? others : [...others, { from, to, equal: !old }];
    source.change({ text: writePuzzle({ ...puzzle, signs }) });
  }
  return layout(
    <>
      <Board
        id="board"
        help={`Press a cell to change its clue, or use the arrow keys and type.${hasSigns ? " Press between two cells to change their sign." : ""}`}
        tinted={doubtful}
        {...{ puzzle, cursor, onMove }}
        onPress={(cell, direction, isOnEdge) =>
          hasSigns && isOnEdge && puzzle.grid.step(cell, direction) >= 0
            ? changeSign([cell, puzzle.grid.step(cell, direction)].sort(ascending))
            : setClue(cell, cycle[(cycle.indexOf(puzzle.clues[cell]) + 1) % cycle.length])
        }
        onKey={setClue}
      />
      {puzzle.kind.look === "arrows" && (
        <NumberField id="count" label="The count of a new arrow" value={count} onChange={setCount} />
      )}
    </>,
    <>
      <Rules puzzle={puzzle} isOpen />
      <CellAlgebra written={source.written} puzzle={puzzle} cell={cursor} />
    </>,
  );
}

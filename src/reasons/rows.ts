/** Hints among walls for progress that is given as rows. */

import { UNKNOWN } from "../anf/literal.js";
import { EMPTY, type Mark } from "../puzzles/puzzle.js";
import { range } from "../support/lists.js";
import { directly, type Reason, type Reasoner } from "./reasoner.js";
import type { ReasonLine } from "./sentences.js";

/** Rows can hold only a whole rectangle, so the reasons go on until a clue with open cells has just one left. */
export function wholeRectangle(
  { board, rules }: Reasoner,
  isOpenCell: (cell: number) => boolean,
): () => Reason | undefined {
  const { grid, clues } = board.puzzle;
  const atClues = rules.listed.filter(({ choices, place }) => choices && clues[grid.cellNamed(place)] !== EMPTY);
  const start = board.values.slice();
  return () => {
    for (const constraint of atClues) {
      const [cells, other] = constraint.choices?.() ?? [];
      if (!other && cells.some(isOpenCell))
        return directly(
          constraint,
          board.outline(cells).filter((literal) => start[literal >> 1] === UNKNOWN),
        );
    }
    return undefined;
  };
}

/** The rectangle that a hint ends with. The engine's own step gives its outline, in which a join or a wall shows it. */
export function rectangleOf(
  reason: readonly ReasonLine[],
  answer: readonly string[],
  outline: readonly Mark[],
): number[] {
  const { role, cells } = reason[reason.length - 1];
  if (role !== "algebra") return [...cells];
  const label = outline[0].cells
    .map((cell) => answer[cell])
    .find((own) => outline.every((mark) => mark.cells.some((cell) => answer[cell] === own)));
  return range(answer.length).filter((cell) => answer[cell] === label);
}

import type { ComponentChildren, VNode } from "preact";
import { EMPTY, type Puzzle } from "../../src/puzzles/puzzle.js";
import type { Job } from "../engine/use-job.js";
import type { Source } from "./source.js";

/** What each mode gets. It gives the layout what goes in the board's place, and what beside it. */
export interface ModeProps {
  readonly source: Source;
  readonly puzzle: Puzzle;
  readonly cursor: number;
  onMove(cell: number): void;
  layout(board: ComponentChildren, panel: ComponentChildren, jobs?: readonly Job[]): VNode;
}

/** Where the cursor starts. */
export const middleCell = ({ grid, clues }: Puzzle): number => {
  const middle = grid.at((grid.rows - 1) >> 1, (grid.columns - 1) >> 1);
  return Math.max(middle, clues.indexOf(EMPTY, middle));
};

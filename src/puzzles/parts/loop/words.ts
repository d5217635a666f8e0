/** The words for what all loops have in common. */

import type { Grid } from "../../grid.js";
import type { Mark, Situation, Words } from "../../puzzle.js";
import { counted, listing, spanOf } from "../../wording.js";
import { boundsOf } from "../rectangles.js";

const linesIn = (marks: readonly Mark[]): Mark[] =>
  marks.filter(({ cells, value }) => cells.length === 2 && value === 1);

/** For a cell that has two lines, or perhaps none. `cell` is what to call it. */
export function passageWords({ known, gives, breaking }: Situation, cell: string): Words {
  const lines = linesIn(known).length;
  const breach =
    [`would miss ${cell}`, `would come to a dead end at ${cell}`][linesIn(breaking).length] ??
    `would branch at ${cell}`;
  const words = { pattern: "a way on", breach: `the loop ${breach}` };
  if (lines === 2) return { ...words, because: `${cell} already has its two lines`, isBookkeeping: true };
  if (lines === 1) return { ...words, because: `the line into ${cell} has no other way out` };
  if (linesIn(gives).length > 0) return { ...words, because: `it must pass through ${cell}, and has no other way` };
  return { ...words, pattern: "a dead end", because: `${cell} is a dead end` };
}

const MAX_LISTED_CELLS = 5;

function areaOf(grid: Grid, cells: readonly number[]): string {
  const { height, width } = boundsOf(grid, cells);
  if (height * width === cells.length && cells.length > 2) return `the block from ${spanOf(grid, cells)}`;
  if (cells.length <= MAX_LISTED_CELLS) return `the area of ${listing(cells.map((cell) => grid.name(cell)))}`;
  return `the unfinished area of ${cells.length} cells at ${grid.name(cells[0])}`;
}

/** For the cuts of one loop, and the parity of its lines. */
export function loopWords({ puzzle: { grid }, family, cells, known, gives, breaking }: Situation): Words {
  if (family.role === "parity") {
    const area = areaOf(grid, cells);
    const crossings = linesIn(known).length;
    const elsewhere = ["nowhere else", "once elsewhere", "twice elsewhere"][crossings];
    return {
      pattern: "in and out",
      breach: `the loop would cross the edge of ${area} an odd number of times`,
      because: `it must cross the edge of ${area} an even number of times, and does so ${elsewhere ?? `${counted(crossings, "time")} elsewhere`}`,
    };
  }
  const crosses = breaking.filter((mark) => mark.cells.length === 2 && mark.value === 0);
  if (family.role !== "one loop") return { pattern: "one loop", breach: "there would be no loop at all" };
  if (crosses.length > 0 || linesIn(breaking).length < 4) {
    const fence =
      crosses.length > 0
        ? `the crosses from ${spanOf(
            grid,
            crosses.flatMap((mark) => mark.cells),
          )}`
        : "the clues";
    return { pattern: "one loop", breach: `${fence} would fence one part of the loop off from the rest` };
  }
  const closing = gives.find((mark) => mark.cells.length === 2 && mark.value === 0);
  const through = grid.name((closing ?? breaking[breaking.length - 1]).cells[0]);
  const because = closing && "that would close it too early";
  return { pattern: "one loop", breach: `the loop through ${through} would close too early`, because };
}

import { COMPASS, DIRECTIONS, type Grid } from "../../grid.js";
import { loopDrafter } from "../../parts/loop/draft.js";
import { LOOP_TOKENS } from "../../parts/loop/edges.js";
import { EMPTY, type PuzzleKind, SHADED } from "../../puzzle.js";
import { check, encode, SHADED_OUTSIDE, shadedInSight } from "./rules.js";
import { arrowAlphabet, arrowCode } from "./symbols.js";
import { words } from "./words.js";

/** Off the loop, shades what may be shaded, and makes the rest clues that look along a long ray, at shaded cells if they can. */
export function arrows(grid: Grid, loop: string[], tieBreak: readonly number[]): string[] {
  const answer = [...loop];
  for (const cell of grid.cells.sort((a, b) => tieBreak[a] - tieBreak[b])) {
    const mayShade = answer[cell] === EMPTY && grid.neighbours(cell).every((other) => answer[other] !== SHADED);
    if (mayShade && tieBreak[cell] % 4 > 0) answer[cell] = SHADED;
  }
  const seen = shadedInSight(grid, answer);
  return answer.map((token, cell) => {
    if (token !== EMPTY) return EMPTY;
    const appeal = (d: number): number =>
      (grid.ray(cell, d).length + 2 * seen[d][cell]) * (2 + ((tieBreak[cell] >> (2 + 2 * d)) & 3));
    const direction = DIRECTIONS.reduce((best, d) => (appeal(d) > appeal(best) ? d : best));
    return seen[direction][cell] + COMPASS[direction];
  });
}

export const yajilin: PuzzleKind = {
  name: "yajilin",
  clueToken: /^(\d{1,4}[nsew]|\?)$/,
  answerToken: new RegExp(`^(${LOOP_TOKENS}|x|\\.)$`),
  encode,
  check,
  checksPartialAnswers: true,
  hasPlainMarks: true,
  isTurnable: true,
  title: "Yajilin",
  rules: [
    "Shade some cells, and draw one loop through all the other cells that have no clue.",
    "Shaded cells do not share a side.",
    "A number counts the shaded cells from its arrow to the edge of the board.",
  ],
  look: "arrows",
  symbols: { alphabets: (census) => [arrowAlphabet(census)] },
  puzzlink: arrowCode,
  variant: { name: "outside", flag: "o", rule: SHADED_OUTSIDE.name },
  draft: loopDrafter(arrows, 3),
  words,
};

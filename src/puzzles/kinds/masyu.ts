/** Masyu: one loop through all the circles. */

import { ONE, ZERO } from "../../anf/literal.js";
import { DIRECTIONS, EAST, NORTH, opposite } from "../board/grid.js";
import { Edges, hasClosed, isOnLoop, LOOP_TOKENS, loopViolations, sidesOf } from "../connectivity/loop.js";
import { requireOneLoop } from "../connectivity/one-loop.js";
import { EMPTY, isOpen, type PuzzleKind, VARIANTS } from "../puzzle.js";

const passesOrAvoids = (n: number, s: number, e: number, w: number): boolean => [0, 2].includes(n + s + e + w);
const goesStraight = (n: number, s: number, e: number, w: number): boolean => n === s && e === w && n !== e;
const turns = (n: number, s: number, e: number, w: number): boolean => n !== s && e !== w;
const turnsNextDoor = (through: number, ahead: number, behind: number): boolean => !(through && ahead && behind);
const goesOn = (edge: number, next: number): boolean => !edge || next === 1;
const passes = (n: number, s: number, e: number, w: number): boolean => n + s + e + w === 2;
const suitsEitherColour = (edge: number, back: number, ahead: number, behind: number): boolean =>
  back ? turnsNextDoor(edge, ahead, behind) : goesOn(edge, ahead);

const CIRCLES: Record<string, string> = { w: "white", b: "black", "?": "grey" };

export const isStraight = (token: string): boolean => token === "ns" || token === "ew";

export const masyu: PuzzleKind = {
  name: "masyu",
  clueToken: /^[bw?]$/,
  answerToken: new RegExp(`^(${LOOP_TOKENS}|\\.)$`),

  encode({ grid, clues, variant }, model) {
    const edges = new Edges(grid, model);
    for (const cell of grid.cells) {
      const place = `at ${grid.name(cell)}`;
      if (clues[cell] === "w") {
        model.rule("straight through a white circle", place, edges.around(cell), goesStraight);
        for (const d of [NORTH, EAST]) {
          const line = [edges.from(cell, d), edges.beyond(cell, d), edges.beyond(cell, opposite(d))];
          model.rule("a turn next to a white circle", place, line, turnsNextDoor);
        }
      } else if (clues[cell] === "b") {
        model.rule("a turn on a black circle", place, edges.around(cell), turns);
        for (const d of DIRECTIONS) {
          model.rule("straight on after a black circle", place, [edges.from(cell, d), edges.beyond(cell, d)], goesOn);
        }
      } else if (clues[cell] === "?") {
        // Of unknown colour: white if the loop goes straight through it, and black if it turns.
        model.rule("through a grey circle", place, edges.around(cell), passes);
        for (const d of DIRECTIONS) {
          const line = [
            edges.from(cell, d),
            edges.from(cell, opposite(d)),
            edges.beyond(cell, d),
            edges.beyond(cell, opposite(d)),
          ];
          model.rule("a grey circle is white or black", place, line, suitsEitherColour);
        }
      } else if (variant === "full") model.rule(VARIANTS.full.rule, place, edges.around(cell), passes);
      else model.rule("two edges or none", place, edges.around(cell), passesOrAvoids);
    }
    requireOneLoop(model, edges, (cell) => (clues[cell] === EMPTY && !variant ? ZERO : ONE));
    model.clueFamilies.add("straight through a white circle").add("a turn on a black circle");
    return (value) => grid.cells.map((cell) => edges.token(cell, value));
  },

  *check({ grid, clues, variant }, answer) {
    yield* loopViolations(grid, answer);
    const isClosed = hasClosed(answer);
    for (const cell of grid.cells.filter((c) => clues[c] !== EMPTY || variant)) {
      const token = answer[cell];
      const next = sidesOf(token).map((d) => answer[grid.step(cell, d)] ?? EMPTY);
      const isWhite = clues[cell] === "?" ? isStraight(token) : clues[cell] === "w";
      const turnsNext = next.some((other) => !isOpen(other) && !isStraight(other));
      let fault: string | undefined;
      if (!isOnLoop(token)) fault = isOpen(token) && !isClosed ? undefined : "misses";
      else if (clues[cell] === EMPTY || (clues[cell] === "?" && isOpen(token))) continue;
      else if (!isWhite)
        fault = isStraight(token) ? "must turn on" : turnsNext ? "must go straight just before and after" : undefined;
      else if (isOpen(token)) continue;
      else if (!isStraight(token)) fault = "must go straight through";
      else if (next.every(isStraight)) fault = "must turn just before or after";
      const what = clues[cell] === EMPTY ? "the cell" : `the ${CIRCLES[clues[cell]]} circle`;
      if (fault) yield { message: `the loop ${fault} ${what} at ${grid.name(cell)}`, cells: [cell] };
    }
  },
};

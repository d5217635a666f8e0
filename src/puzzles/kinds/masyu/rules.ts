/** Masyu: one loop through all the circles. */

import { ONE, ZERO } from "../../../anf/literal.js";
import type { Family } from "../../../solve/problem.js";
import { DIRECTIONS, EAST, NORTH, opposite } from "../../grid.js";
import type { CellTokens, Model } from "../../model.js";
import { hasClosed, isOnLoop, loopViolations, sidesOf } from "../../parts/loop/edges.js";
import { EMPTY, isOpen, type Puzzle, type Violation } from "../../puzzle.js";

export const THROUGH_WHITE: Family = { name: "straight through a white circle", isSubstituted: true };
export const BESIDE_WHITE: Family = { name: "a turn next to a white circle" };
export const ON_BLACK: Family = { name: "a turn on a black circle", isSubstituted: true };
export const AFTER_BLACK: Family = { name: "straight on after a black circle" };
export const EITHER_COLOUR: Family = { name: "a grey circle is white or black" };

const passesOrAvoids = (n: number, s: number, e: number, w: number): boolean => [0, 2].includes(n + s + e + w);
const goesStraight = (n: number, s: number, e: number, w: number): boolean => n === s && e === w && n !== e;
const turns = (n: number, s: number, e: number, w: number): boolean => n !== s && e !== w;
const turnsNextDoor = (through: number, ahead: number, behind: number): boolean => !(through && ahead && behind);
const goesOn = (edge: number, next: number): boolean => !edge || next === 1;
const passes = (n: number, s: number, e: number, w: number): boolean => n + s + e + w === 2;
const suitsEitherColour = (edge: number, back: number, ahead: number, behind: number): boolean =>
  back ? turnsNextDoor(edge, ahead, behind) : goesOn(edge, ahead);

export const VISITS_ALL = "the loop visits every cell";
export const CIRCLES: Record<string, string> = { w: "white", b: "black", "?": "grey" };

export const isStraight = (token: string): boolean => token === "ns" || token === "ew";

export function encode({ grid, clues, variant }: Puzzle, model: Model): CellTokens[] {
  const edges = model.loop("cells", { visited: (cell) => (clues[cell] === EMPTY && !variant ? ZERO : ONE) });
  for (let cell = 0; cell < grid.size; cell++) {
    const place = grid.place(cell);
    if (clues[cell] === "w") {
      model.rule(THROUGH_WHITE, place, edges.around(cell), goesStraight);
      for (const d of [NORTH, EAST]) {
        const line = [edges.from(cell, d), edges.beyond(cell, d), edges.beyond(cell, opposite(d))];
        model.rule(BESIDE_WHITE, place, line, turnsNextDoor);
      }
    } else if (clues[cell] === "b") {
      model.rule(ON_BLACK, place, edges.around(cell), turns);
      for (const d of DIRECTIONS) {
        model.rule(AFTER_BLACK, place, [edges.from(cell, d), edges.beyond(cell, d)], goesOn);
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
        model.rule(EITHER_COLOUR, place, line, suitsEitherColour);
      }
    } else if (variant === "full") model.rule(VISITS_ALL, place, edges.around(cell), passes);
    else model.rule("two edges or none", place, edges.around(cell), passesOrAvoids);
  }
  return grid.cells.map(edges.tokens);
}

export function* check({ grid, clues, variant }: Puzzle, answer: readonly string[]): Generator<Violation> {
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
}

/** Masyu: one loop through all the circles. */
import { ONE, ZERO } from "../../anf/literal.js";
import { DIRECTIONS, EAST, NORTH, opposite } from "../board/grid.js";
import { Edges, isOnLoop, LOOP_TOKENS, loopViolations, uses } from "../connectivity/loop.js";
import { requireOneLoop } from "../connectivity/one-loop.js";
import { EMPTY, type PuzzleKind } from "../puzzle.js";

const passesOrAvoids = (n: number, s: number, e: number, w: number): boolean => [0, 2].includes(n + s + e + w);
const goesStraight = (n: number, s: number, e: number, w: number): boolean => n === s && e === w && n !== e;
const turns = (n: number, s: number, e: number, w: number): boolean => n !== s && e !== w;
const turnsNextDoor = (through: number, ahead: number, behind: number): boolean => !(through && ahead && behind);
const goesOn = (edge: number, next: number): boolean => !edge || next === 1;

export const isStraight = (token: string): boolean => token === "ns" || token === "ew";

export const masyu: PuzzleKind = {
  name: "masyu",
  clueToken: /^[bw]$/,
  answerToken: new RegExp(`^(${LOOP_TOKENS}|\\.)$`),

  encode({ grid, clues }, model) {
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
      } else model.rule("two edges or none", place, edges.around(cell), passesOrAvoids);
    }
    requireOneLoop(model, edges, (cell) => (clues[cell] === EMPTY ? ZERO : ONE));
    model.clueFamilies.add("straight through a white circle").add("a turn on a black circle");
    return (value) => grid.cells.map((cell) => edges.token(cell, value));
  },

  *check({ grid, clues }, answer) {
    yield* loopViolations(grid, answer);
    for (const cell of grid.cells.filter((c) => clues[c] !== EMPTY)) {
      const token = answer[cell];
      const next = DIRECTIONS.filter((d) => uses(token, d)).map((d) => answer[grid.step(cell, d)]);
      let fault: string | undefined;
      if (!isOnLoop(token)) fault = "misses";
      else if (clues[cell] === "w") {
        if (!isStraight(token)) fault = "must go straight through";
        else if (next.every(isStraight)) fault = "must turn just before or after";
      } else if (isStraight(token)) fault = "must turn on";
      else if (!next.every(isStraight)) fault = "must go straight just before and after";
      const circle = `the ${clues[cell] === "w" ? "white" : "black"} circle at ${grid.name(cell)}`;
      if (fault) yield { message: `the loop ${fault} ${circle}`, cells: [cell] };
    }
  },
};

/** Saved games of Tatham's Unruly and Pearl: lines of `KEY :LENGTH:VALUE`, with a move for each state after the first. */

import { EAST, NORTH, SOUTH, WEST } from "../../puzzles/grid.js";
import { partsOf } from "../../puzzles/ideal.js";
import type { Mark, Puzzle, PuzzleKind } from "../../puzzles/puzzle.js";
import { at, InputError, quote } from "../../support/errors.js";
import { plural } from "../../support/limits.js";
import { type Notify, omission } from "../../support/notes.js";
import { linesOf } from "../text.js";
import { kindOfGame, readTathamId } from "./tatham.js";

export const isTathamSave = (text: string): boolean => /^\s*SAVEFILE:/.test(text);

/** By the bits of Pearl's masks, from the lowest. */
const PEARL_DIRECTIONS = [EAST, NORTH, WEST, SOUTH];

export function readTathamSave(text: string, notify: Notify, asked?: PuzzleKind): Puzzle {
  const records = linesOf(text).flatMap(({ text: row, number: line }) => {
    const match = /^\s*([A-Z]+) *:(\d+):(.*?)\s*$/.exec(row);
    if (match && (match[3].length >= Number(match[2]) || match[1] === "SAVEFILE"))
      return { key: match[1], value: match[3], line };
    if (row.trim() === "") return [];
    throw new InputError("expected KEY:LENGTH:VALUE, with a value of that length: is the file cut short?", { line });
  });
  const field = (key: string): { value: string; line: number } => {
    const record = records.find((each) => each.key === key);
    if (record) return record;
    throw new InputError(`this saved game has no ${key}: is the file cut short?`, records[records.length - 1]);
  };
  const kind = at(field("GAME"), () => kindOfGame(field("GAME").value, asked));
  const puzzle = at(field("DESC"), () =>
    readTathamId(`${field("CPARAMS").value}:${field("DESC").value}`, notify, kind),
  );

  // Moves past the current position were undone.
  const moves = records.filter(({ key }) => /^(MOVE|SOLVE|RESTART)$/.test(key));
  const position = Number(records.find(({ key }) => key === "STATEPOS")?.value ?? moves.length + 1);
  const states = Math.max(position, Number(records.find(({ key }) => key === "NSTATES")?.value ?? 0));
  if (!(moves.length >= states - 1)) {
    const cause = `this saved game promises ${plural(states - 1, "move")}, but has ${moves.length}: is the file cut short?`;
    throw new InputError(cause, records[records.length - 1]);
  }
  if (moves.slice(0, Math.max(0, position - 1)).some(({ value }) => value.split(";").includes("H")))
    notify(
      omission(
        "the game's own hint was used, and a saved game does not hold the lines that it drew, so they are missing here",
      ),
    );
  if (!kind.tatham?.write) {
    if (position > 1)
      notify(omission(`we read only the puzzle of a saved game of ${kind.tatham?.game}, and not its moves`));
    return puzzle;
  }
  const marks = new Map<string, Mark>();
  for (const { key, value, line } of moves.slice(0, Math.max(0, position - 1))) {
    if (key === "RESTART") marks.clear();
    else at({ line }, () => (partsOf(puzzle).values ? playUnruly : playPearl)(puzzle, value, marks));
  }
  return { ...puzzle, played: [...marks.values()] };
}

function cellOf({ grid }: Puzzle, move: string, x?: string, y?: string): number {
  const cell = x && y ? grid.at(Number(y), Number(x)) : -1;
  if (cell < 0) throw new InputError(`${quote(move)} is no move on this board`);
  return cell;
}

function playUnruly(puzzle: Puzzle, move: string, marks: Map<string, Mark>): void {
  const enter = (cell: number, digit: string): void => {
    if (digit === "-") marks.delete(String(cell));
    else marks.set(String(cell), { cells: [cell], value: Number(digit) });
  };
  const [, digit, x, y] = /^P([01-]),(\d+),(\d+)$/.exec(move) ?? [];
  if (!/^S[01]+$/.test(move) || move.length !== puzzle.grid.size + 1) enter(cellOf(puzzle, move, x, y), digit);
  else for (const cell of puzzle.grid.cells) enter(cell, move[cell + 1]);
}

/** A move names each edge from both of its cells. The one to the west or north speaks for it. */
function playPearl(puzzle: Puzzle, moves: string, marks: Map<string, Mark>): void {
  for (const move of moves.split(";").filter((each) => !/^[SH]?$/.test(each))) {
    const [, action, mask, x, y] = /^([LNRFM])(\d+),(\d+),(\d+)$/.exec(move) ?? [];
    const cell = cellOf(puzzle, move, x, y);
    for (const [bit, direction] of PEARL_DIRECTIONS.entries()) {
      const cells = [cell, puzzle.grid.step(cell, direction)];
      const isNamed = (Number(mask) >> bit) & 1;
      if (cells[1] < cell || (!isNamed && action !== "R")) continue;
      const before = marks.get(cells.join())?.value;
      const cleared = before === 1 ? undefined : before;
      const value = {
        L: 1,
        N: cleared,
        R: isNamed ? 1 : cleared,
        F: before === 1 ? undefined : 1,
        M: before === 0 ? undefined : 0,
      }[action];
      if (value === undefined) marks.delete(cells.join());
      else marks.set(cells.join(), { cells, value });
    }
  }
}

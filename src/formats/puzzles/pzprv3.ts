/** puzz.link's saved games: the type, the height, the width, the clues, and then what the player has entered. */
import { EAST, SOUTH } from "../../puzzles/grid.js";
import { partsOf } from "../../puzzles/ideal.js";
import { EMPTY, type Mark, newGrid, type Puzzle, type PuzzleKind } from "../../puzzles/puzzle.js";
import { at, InputError, quote } from "../../support/errors.js";
import { plural } from "../../support/limits.js";
import { type Notify, omission } from "../../support/notes.js";
import { linesOf } from "../text.js";
import { reporterOf } from "./own-codes.js";
import { kindOfType, variantOfFlags } from "./puzzlink.js";

export const isPzprv3 = (text: string): boolean => /^\s*pzprv3/i.test(text);

/** What an edge's state says of whether its cells are joined. 1 is a line, or among walls a wall. */
const EDGES: Readonly<Record<string, number>> = { 1: 1, 2: 1, "-1": 0 };

export function readPzprv3(text: string, notify: Notify, asked?: PuzzleKind): Puzzle {
  const isOneLine = /^\s*pzprv3[\d.]*\//i.test(text);
  const lines = linesOf(isOneLine ? text.replaceAll("/", "\n") : text).filter((line) => line.text.trim() !== "");
  const [, type, height, width] = lines.map((line) => line.text.trim());
  if (!/^\d+$/.test(height ?? "") || !/^\d+$/.test(width ?? "")) {
    throw new InputError("expected pzprv3, and then the type, the height and the width on a line each", { line: 1 });
  }
  const { kind, code } = at({ line: lines[1].number }, () => kindOfType(type, asked));
  if (!code.readSaved)
    throw new InputError(`we do not read puzz.link's saved games of ${kind.name}: use the puzzle's URL instead`, {
      line: lines[1].number,
    });
  const grid = at({ line: lines[2].number }, () => newGrid(kind, Number(height), Number(width)));
  const body = lines.slice(4);
  const flags = /^[a-z]{2,}$|^[fo]$/i.test(body[0]?.text.trim() ?? "") ? body.shift() : undefined;
  const variant =
    flags && at({ line: flags.number }, () => variantOfFlags(kind, flagsOf(flags.text.trim().toLowerCase())));

  /** Calls `take` for each token of the next rows. Nothing is read once the file has ended. */
  const section = (rows: number, columns: number, take: (token: string, cell: number) => unknown): void => {
    if (columns === 0 || body.length === 0 || /^(info|history):/.test(body[0].text)) return;
    for (let r = 0; r < rows; r++) {
      const { text: row = "", number: line } = body.shift() ?? lines[lines.length - 1];
      const tokens = row.trim().split(/\s+/);
      if (tokens.length !== columns || (r < rows - 1 && body.length === 0)) {
        throw new InputError(`expected ${plural(rows, "row")} of ${columns} tokens here: is the file cut short?`, {
          line,
        });
      }
      for (const [c, token] of tokens.entries()) {
        if (token === "." || take(token, grid.at(r, c)) !== undefined) continue;
        throw new InputError(`unexpected ${quote(token)} in column ${c + 1} of a ${kind.name} game`, { line });
      }
    }
  };
  const lookUp = <T>(table: Readonly<Record<string, T>>, token: string): T | undefined =>
    Object.hasOwn(table, token) ? table[token] : undefined;

  if (body.length === 0)
    throw new InputError("the clues are missing: is the file cut short?", { line: lines[3].number });
  const clues = grid.cells.map(() => EMPTY);
  section(grid.rows, grid.columns, (token, cell) => {
    const clue = code.readSaved?.(token, reporterOf(notify));
    clues[cell] = clue ?? EMPTY;
    return clue;
  });

  const { values, shading, walls } = partsOf({ kind, grid, clues });
  const played: Mark[] = [];
  const mark = (cells: number[], value: number | undefined): number | undefined =>
    value === undefined ? value : played.push({ cells, value });
  // A stone may carry the player's small notes, in brackets.
  if (values)
    section(grid.rows, grid.columns, (token, cell) =>
      /^\.?\[/.test(token) ? 0 : mark([cell], lookUp({ 1: 0, 2: 1 }, token[0])),
    );
  if (shading) section(grid.rows, grid.columns, (token, cell) => mark([cell], lookUp({ "#": 1, "+": 0 }, token)));
  for (const direction of values ? [] : [EAST, SOUTH]) {
    section(grid.rows - Number(direction === SOUTH), grid.columns - Number(direction === EAST), (token, cell) => {
      const state = lookUp(EDGES, token);
      return token === "0"
        ? 0
        : mark([cell, grid.step(cell, direction)], walls && state !== undefined ? 1 - state : state);
    });
  }
  if (body.length > 0 && !/^(info|history):/.test(body[0].text))
    notify(omission("the saved game is complete before this line, so the rest is left out", body[0].number));
  return { kind, grid, clues, ...(variant && { variant }), played };
}

/** A saved game spells the flags of a link out. */
const flagsOf = (word: string): string => (/^(full|out(side)?)$/.test(word) ? word[0] : word);

import { oneOf } from "../support/errors.js";
import { binary } from "./kinds/binary.js";
import { masyu } from "./kinds/masyu.js";
import { tatamibari } from "./kinds/tatamibari.js";
import { yajilin } from "./kinds/yajilin.js";
import { yinyang } from "./kinds/yinyang.js";
import { EMPTY, newGrid, type Puzzle, type PuzzleKind } from "./puzzle.js";

export const KINDS = { binary, yinyang, masyu, yajilin, tatamibari } as const;
export type KindName = keyof typeof KINDS;
export const KIND_NAMES = Object.keys(KINDS) as KindName[];

export const kindOf = (kind: string | PuzzleKind): PuzzleKind =>
  typeof kind === "string" ? KINDS[oneOf("kind", kind, KIND_NAMES)] : kind;

/** A board with no clue. */
export function blankBoard(kind: KindName | PuzzleKind, rows: number, columns: number): Puzzle {
  const grid = newGrid(kindOf(kind), rows, columns);
  return { kind: kindOf(kind), grid, clues: new Array<string>(grid.size).fill(EMPTY) };
}

import { oneOf } from "../../support/errors.js";
import { EMPTY, newGrid, type Puzzle, type PuzzleKind, type Traits } from "../puzzle.js";
import { binary } from "./binary/index.js";
import { masyu } from "./masyu/index.js";
import { tatamibari } from "./tatamibari/index.js";
import { yajilin } from "./yajilin/index.js";
import { yinyang } from "./yinyang/index.js";

export const KINDS = { binary, yinyang, masyu, yajilin, tatamibari } as const;
export type KindName = keyof typeof KINDS;
export const KIND_NAMES = Object.keys(KINDS) as KindName[];
export const DEFAULT_KIND: KindName = "binary";

export const kindsWith = (has: (traits: Traits) => unknown): PuzzleKind[] =>
  Object.values(KINDS).filter(({ traits }) => traits && has(traits));

/** For a message: "binary or masyu". */
export const namesOf = (kinds: readonly PuzzleKind[], conjunction: string): string =>
  kinds.map(({ name }) => name).join(` ${conjunction} `);

export const kindOf = (kind: string | PuzzleKind): PuzzleKind =>
  typeof kind === "string" ? KINDS[oneOf("kind", kind, KIND_NAMES)] : kind;

/** A board with no clue. */
export function blankBoard(kind: KindName | PuzzleKind, rows: number, columns: number): Puzzle {
  const grid = newGrid(kindOf(kind), rows, columns);
  return { kind: kindOf(kind), grid, clues: new Array<string>(grid.size).fill(EMPTY) };
}

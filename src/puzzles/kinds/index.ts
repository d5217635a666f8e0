import akari from "#kinds/akari.mjs";
import hitori from "#kinds/hitori.mjs";
import nonogram from "#kinds/nonogram.mjs";
import slitherlink from "#kinds/slitherlink.mjs";
import starbattle from "#kinds/starbattle.mjs";
import sudoku from "#kinds/sudoku.mjs";
import { InputError, quote } from "../../support/errors.js";
import { EMPTY, type KindDefinition, newGrid, type Puzzle, type PuzzleKind } from "../puzzle.js";
import { binary } from "./binary/index.js";
import { completedKind } from "./defined.js";
import { masyu } from "./masyu/index.js";
import { tatamibari } from "./tatamibari/index.js";
import { yajilin } from "./yajilin/index.js";
import { yinyang } from "./yinyang/index.js";

export const KIND_NAMES = [
  "binary",
  "yinyang",
  "masyu",
  "yajilin",
  "tatamibari",
  "sudoku",
  "slitherlink",
  "akari",
  "nonogram",
  "starbattle",
  "hitori",
] as const;

export type KindName = (typeof KIND_NAMES)[number];

const DEFINITIONS: Record<KindName, KindDefinition> = {
  binary,
  yinyang,
  masyu,
  yajilin,
  tatamibari,
  sudoku,
  slitherlink,
  akari,
  nonogram,
  starbattle,
  hitori,
};
export const KINDS = Object.fromEntries(KIND_NAMES.map((name) => [name, completedKind(DEFINITIONS[name])])) as Record<
  KindName,
  PuzzleKind
>;
export const DEFAULT_KIND: KindName = "binary";

export const kindsWith = (has: (kind: PuzzleKind) => unknown): PuzzleKind[] => Object.values(KINDS).filter(has);

/** For a message: "binary or masyu". */
export const namesOf = (kinds: readonly PuzzleKind[], conjunction: string): string =>
  kinds.map(({ name }) => name).join(` ${conjunction} `);

/** A name is only ever that of a built-in kind, so no text can make code be loaded. */
export function kindOf(kind: string | KindDefinition): PuzzleKind {
  if (typeof kind !== "string") return completedKind(kind);
  if (Object.hasOwn(KINDS, kind)) return KINDS[kind as KindName];
  throw new InputError(
    `unknown kind ${quote(kind)}: expected ${KIND_NAMES.join(", ")}. Any other must be given with --kind`,
  );
}

/** A board with no clue. */
export function blankBoard(kind: KindName | KindDefinition, rows: number, columns: number): Puzzle {
  const grid = newGrid(kindOf(kind), rows, columns);
  return {
    kind: kindOf(kind),
    grid,
    clues: new Array<string>(grid.size).fill(EMPTY),
    parameters: [],
  };
}

import { oneOf } from "../support/errors.js";
import { binary } from "./binary.js";
import { masyu } from "./masyu.js";
import type { PuzzleKind } from "./puzzle.js";
import { tatamibari } from "./tatamibari.js";
import { yajilin } from "./yajilin.js";
import { yinyang } from "./yinyang.js";

export const KINDS = { binary, yinyang, masyu, yajilin, tatamibari } as const;
export type KindName = keyof typeof KINDS;
export const KIND_NAMES = Object.keys(KINDS) as KindName[];

export const kindOf = (kind: string | PuzzleKind): PuzzleKind =>
  typeof kind === "string" ? KINDS[oneOf("kind", kind, KIND_NAMES)] : kind;

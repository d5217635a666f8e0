/** Tells a picture by its first bytes. The code that reads one is in `pictures`, and is loaded only when it is needed. */

import type { Puzzle, PuzzleKind } from "../puzzles/puzzle.js";

export interface Picture {
  readonly puzzle: Puzzle;
  /** The cells that were hard to tell. */
  readonly doubtful: readonly number[];
  /** The picture as a PNG, with a solution drawn over it in its own symbols. */
  overlay(solution: readonly string[]): Promise<Uint8Array>;
}

/** The kinds whose clues are two symbols. */
export const isReadFromPictures = (kind: PuzzleKind): boolean =>
  Boolean(kind.hasBalancedLines) || kind.look === "stones";

export const startOf = (bytes: Uint8Array): string => String.fromCharCode(...bytes.subarray(0, 16));

/** A PNG, a JPEG or a WebP. */
export const isPicture = (input: string | Uint8Array): boolean =>
  typeof input !== "string" && /^\x89PNG|^\xff\xd8\xff|^RIFF.{4}WEBP/s.test(startOf(input));

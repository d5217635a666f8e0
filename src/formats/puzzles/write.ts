import { KINDS } from "../../puzzles/kinds.js";
import type { Variant } from "../../puzzles/puzzle.js";
import { type Puzzle, rowsOf, VARIANTS } from "../../puzzles/puzzle.js";
import { oneOf } from "../../support/errors.js";
import { writePuzzlinkUrl } from "./puzzlink.js";
import { writeWithSigns } from "./signs.js";
import { writeTathamId } from "./tatham.js";

export const PUZZLE_FORMATS = ["text", "url", "tatham"] as const;
export type PuzzleFormat = (typeof PUZZLE_FORMATS)[number];

/** The comment by which puzzle text names a variant. */
export const variantLine = (variant: Variant): string => `# rule: ${VARIANTS[variant].rule}`;

/** As puzzle text, a puzz.link URL or a Tatham game ID. For `url`, a binary puzzle gets its Tatham ID. */
export function writePuzzle(puzzle: Puzzle, format: PuzzleFormat = "text"): string {
  const { kind, grid, clues, signs, variant } = puzzle;
  if (oneOf("format", format, PUZZLE_FORMATS) !== "text") {
    return format === "tatham" || kind === KINDS.binary ? writeTathamId(puzzle) : writePuzzlinkUrl(puzzle);
  }
  if (signs?.length) return writeWithSigns(puzzle);
  const isSpaced = kind === KINDS.yajilin || clues.some((clue) => clue.length > 1);
  const text = rowsOf(grid, clues, isSpaced ? " " : "").join("\n");
  // Without a header, one long row could be taken for a square board on one line.
  const header = grid.rows === 1 && grid.columns >= 16 ? [`1 ${grid.columns}`] : [];
  return [...(variant ? [variantLine(variant)] : []), ...header, text].join("\n");
}

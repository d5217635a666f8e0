import { HOLE, type Puzzle, type PuzzleKind, rowsOf } from "../../puzzles/puzzle.js";
import { InputError, oneOf } from "../../support/errors.js";
import { type NoteOptions, notifierOf } from "../../support/notes.js";
import { isLaidOut, writeLaidOut } from "./layout.js";
import { writePuzzlinkUrl } from "./puzzlink.js";
import { writeWithSigns } from "./signs.js";
import { writeTathamId } from "./tatham.js";

export const PUZZLE_FORMATS = ["text", "url", "tatham"] as const;
export type PuzzleFormat = (typeof PUZZLE_FORMATS)[number];

/** The comments by which puzzle text names its kind, and a rule that is not the usual one. */
export const kindComment = ({ name }: PuzzleKind): string => `kind: ${name}`;
export const ruleComment = (rule: string): string => `rule: ${rule}`;
export const REPEATS_COMMENT = ruleComment("lines may repeat");

/** As puzzle text, a puzz.link URL or a Tatham game ID. For `url`, a kind that puzz.link lacks gets its Tatham ID. */
export function writePuzzle(puzzle: Puzzle, format: PuzzleFormat = "text", options: NoteOptions = {}): string {
  const { kind, grid, clues, signs, variant } = puzzle;
  if (oneOf("format", format, PUZZLE_FORMATS) !== "text") {
    const isTatham = format === "tatham" || (kind.tatham?.write && !kind.puzzlink);
    const refuse = (what: string): InputError =>
      new InputError(`${isTatham ? "a Tatham ID" : "a puzz.link URL"} cannot hold ${what}`);
    if (kind.rectangles && clues.includes(HOLE)) throw refuse("a board with holes");
    if (puzzle.kind.look === "stones" && clues.includes("?")) throw refuse("a circle of unknown colour");
    return isTatham ? writeTathamId(puzzle, notifierOf(options)) : writePuzzlinkUrl(puzzle, notifierOf(options));
  }
  if (isLaidOut(kind) || puzzle.parameters?.length) return writeLaidOut(puzzle);
  if (signs?.length) return writeWithSigns(puzzle);
  const isSpaced = puzzle.kind.look === "arrows" || clues.some((clue) => clue.length > 1);
  const text = rowsOf(grid, clues, isSpaced ? " " : "").join("\n");
  // Without a header, one long row could be taken for a square board on one line.
  const header = grid.rows === 1 && grid.columns >= 16 ? [`1 ${grid.columns}`] : [];
  return [...(variant ? [`# ${ruleComment(kind.variant?.rule ?? "")}`] : []), ...header, text].join("\n");
}

export const hasLink = ({ puzzlink, tatham }: PuzzleKind): boolean => Boolean(puzzlink || tatham?.write);

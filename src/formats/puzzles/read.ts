import { KINDS, kindOf } from "../../puzzles/kinds.js";
import { newGrid, type Puzzle, type PuzzleKind } from "../../puzzles/puzzle.js";
import { at, InputError } from "../../support/errors.js";
import { decodeText, leadingLines, type Notify } from "../text.js";
import { readClues } from "./alphabet.js";
import { isPuzzlinkUrl, readPuzzlinkUrl } from "./puzzlink.js";
import { readSigns } from "./signs.js";
import { type Sheet, sheetOf, type Table, tableOf, tableOfJson } from "./table.js";
import { isTathamId, readTathamId } from "./tatham.js";

export interface ReadPuzzleOptions {
  /** Needed only where the symbols fit several kinds. */
  readonly kind?: string | PuzzleKind;
  /** False lets the lines of a binary puzzle repeat. */
  readonly distinct?: boolean;
  /** The name by which errors refer to the input. */
  readonly source?: string;
  /** Told of each convention that had to be applied. */
  readonly onNote?: Notify;
}

const MAX_LINK_LENGTH = 200_000;

export const isPuzzleLink = (text: string): boolean =>
  text.length <= MAX_LINK_LENGTH && !/\s/.test(text) && (isTathamId(text) || isPuzzlinkUrl(text));

const withoutCommentLines = (text: string): string => text.replace(/^[ \t]*(#|\/\/).*/gm, "");

export const looksLikeJson = (text: string): boolean =>
  /^\s*(\{|\[\s*["[{])/.test(withoutCommentLines(text.slice(0, 5000)));

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(withoutCommentLines(text));
  } catch (error) {
    const position = Number(/position (\d+)/.exec(String(error))?.[1] ?? 0);
    const line = text.slice(0, position).split("\n").length;
    throw new InputError("this is not valid JSON", { line });
  }
}

/** Reads a typed grid, a JSON matrix or record, a puzz.link URL or a Tatham game ID. */
export function readPuzzle(input: string | Uint8Array, options: ReadPuzzleOptions = {}): Puzzle {
  return at({ source: options.source }, () => {
    const text = decodeText(input);
    return looksLikeJson(text) ? puzzleOfJson(parseJson(text), options) : puzzleOfText(text, options);
  });
}

/** A matrix, or a record with `puzzle` and perhaps `kind` and `distinct`. The options fill in what it leaves out. */
export function puzzleOfJson(json: unknown, options: ReadPuzzleOptions): Puzzle {
  const record = (Array.isArray(json) ? { puzzle: json } : (json ?? {})) as Record<string, unknown>;
  const { puzzle = record.grid, kind, distinct, title } = record;
  if (typeof puzzle !== "string" && !Array.isArray(puzzle))
    throw new InputError('expected a record with a "puzzle": its text, or a matrix');
  if (typeof (kind ?? "") !== "string") throw new InputError('"kind" must be a string');
  if (typeof (distinct ?? true) !== "boolean") throw new InputError('"distinct" must be true or false');
  const merged = {
    ...options,
    kind: (kind as string | null) || options.kind,
    distinct: options.distinct === false ? false : ((distinct as boolean | null) ?? options.distinct),
  };
  const result =
    typeof puzzle === "string" ? puzzleOfText(decodeText(puzzle), merged) : puzzleOfTable(tableOfJson(puzzle), merged);
  return typeof title === "string" ? { ...result, title } : result;
}

function puzzleOfText(text: string, options: ReadPuzzleOptions): Puzzle {
  const kind = options.kind === undefined ? undefined : kindOf(options.kind);
  const lines = leadingLines(text).filter((line) => !line.startsWith("#"));
  const link = lines.length <= 2 ? (text.trim().split("\n").pop() ?? "").trim() : "";
  if (isPuzzleLink(link) && !(lines.length === 2 && isPuzzleLink(lines[0]))) {
    const puzzle = isTathamId(link) ? readTathamId(link, kind) : readPuzzlinkUrl(link, options.onNote ?? (() => {}));
    if (kind && kind !== puzzle.kind)
      throw new InputError(`this is a ${puzzle.kind.name} puzzle, but --kind says ${kind.name}`);
    return withDistinct(puzzle, options);
  }
  const sheet = sheetOf(text);
  const signed = !kind || kind === KINDS.binary ? readSigns(sheet) : undefined;
  if (signed) return { ...puzzleOfTable(signed.table, { ...options, kind: KINDS.binary }, true), signs: signed.signs };
  const puzzle = puzzleOfTable(tableOf(sheet), options);
  if (puzzle.kind === KINDS.tatamibari) refuseHoles(sheet);
  return puzzle;
}

function puzzleOfTable(table: Table, options: ReadPuzzleOptions, hasSigns = false): Puzzle {
  const [rows, columns] = [table.rows.length, table.rows[0].cells.length];
  newGrid(undefined, rows, columns);
  const given = options.kind === undefined ? undefined : kindOf(options.kind);
  if (table.note) options.onNote?.(table.note);
  const { kind, clues } = readClues(table, given, options.onNote ?? (() => {}), hasSigns);
  return withDistinct({ kind, grid: newGrid(kind, rows, columns), clues, title: table.title }, options);
}

const withDistinct = (puzzle: Puzzle, { distinct }: ReadPuzzleOptions): Puzzle =>
  puzzle.kind === KINDS.binary && distinct === false ? { ...puzzle, distinct } : puzzle;

/** In Adler and others' format a space is a hole in the board, so uneven indentation must not be trimmed away. */
function refuseHoles({ lines }: Sheet): void {
  const rows = lines.filter((line) => /^ *[-+|.]+ *$/.test(line.text));
  const indented = rows.find((line) => line.text.search(/\S/) !== rows[0].text.search(/\S/));
  if (indented)
    throw new InputError("this row is indented unlike the first: boards with holes are not supported", {
      line: indented.number,
    });
}

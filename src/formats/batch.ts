/** A file that holds several inputs, cut into one JSON record for each. */

import { kindOf } from "../puzzles/kinds/index.js";
import { at, InputError } from "../support/errors.js";
import { doubt, type Note } from "../support/notes.js";
import { chanceOfSystem } from "./input.js";
import { isListOfRecords, looksLikeJson, parseJson } from "./puzzles/json.js";
import { reporterOf, withoutAliases } from "./puzzles/own-codes.js";
import {
  breaksARuleOutright,
  isPuzzleLink,
  isSavedGameOrLink,
  kindOfFileName,
  namedKind,
  type ReadPuzzleOptions,
  readPuzzle,
} from "./puzzles/read.js";
import { gridsIn } from "./puzzles/table.js";
import { contentLines, type Line, leadingLines, linesOf } from "./text.js";

export interface Batch {
  /** Absent if the text is a single input. */
  readonly records?: readonly Line[];
  readonly note?: Note;
}

const asRecords = (puzzles: readonly Line[]): Line[] =>
  puzzles.map(({ text, number }) => ({ text: JSON.stringify({ puzzle: text }), number }));

/** A line with fewer cells is a row of some board, and no board itself. */
const MIN_FOLDED_SIDE = 6;

function isSensibleBoard(text: string, options: ReadPuzzleOptions): boolean {
  try {
    return !breaksARuleOutright(readPuzzle(text, options));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** Lines of 36, 64 or 100 cells may be the rows of one board, or a whole board each. The rules decide which. */
function foldedBoards(text: string, options: ReadPuzzleOptions): Batch {
  const lines = [...contentLines(text)];
  const isFolded = ({ text: { length } }: Line): boolean =>
    Number.isInteger(Math.sqrt(length)) && length >= MIN_FOLDED_SIDE ** 2;
  const isBinary = !options.kind || kindOf(options.kind).hasBalancedLines;
  if (lines.length < 2 || !isBinary || !lines.every((line) => isFolded(line) && /^[-._?012xo]+$/i.test(line.text)))
    return {};
  const areApart = lines.every((line, i) => i === 0 || line.number > lines[i - 1].number + 1);
  if (!areApart && lines.every((line) => line.text.length === lines.length)) return {};
  if (!areApart && isSensibleBoard(text, options))
    return {
      note: doubt("the lines are read as the rows of one board. If each is a puzzle, put empty lines between them"),
    };
  if (!isSensibleBoard(lines[0].text, options)) return {};
  return { records: asRecords(lines), note: doubt("each line is read as a square puzzle of its own") };
}

/** Each record is placed by its number in the list. */
function recordsOfList(text: string): Batch {
  try {
    return {
      records: (parseJson(text) as unknown[]).map((each, i) => ({ text: JSON.stringify(each), number: i + 1 })),
    };
  } catch {
    // Reading it as one puzzle names the place where the JSON breaks.
    return {};
  }
}

export function batchOf(
  text: string,
  options: Pick<ReadPuzzleOptions, "source" | "kind" | "distinct" | "symbols">,
): Batch {
  if (isListOfRecords(text) && text.includes("{")) return recordsOfList(text);
  const firstLines = leadingLines(text).filter((line) => !/^(#|\/\/)/.test(line));
  if (firstLines.length === 0) return {};
  if (firstLines.filter(isPuzzleLink).length > Math.max(1, firstLines.length / 2))
    return { records: asRecords([...contentLines(text)]) };
  const firstLine = contentLines(text).next().value?.text ?? "";
  if (/\.(jsonl|ndjson)$/i.test(options.source ?? "") || /^\{\s*(["'].*)?\}$/s.test(firstLine))
    return { records: linesOf(text).filter((line) => !/^\s*(#|\/\/|$)/.test(line.text)) };
  const kind = options.kind ? kindOf(options.kind) : (kindOfFileName(options.source) ?? namedKind(text));
  let note: Note | undefined;
  const own = at({ source: options.source }, () =>
    kind?.files?.split?.(
      text,
      reporterOf((said) => {
        note = said;
      }),
    ),
  );
  if (own)
    return {
      note,
      records: own.map(({ text: puzzle, line }) => ({
        text: JSON.stringify({ kind: kind?.name, puzzle }),
        number: line,
      })),
    };
  if (kind?.layout?.some((block) => block === "top" || block === "left")) return {};
  if (isSavedGameOrLink(text) || looksLikeJson(text) || /[=≠]/.test(text) || chanceOfSystem(text) !== "none") return {};
  const grids = gridsIn(withoutAliases(text, kind?.aliases));
  return grids ? { records: asRecords(grids) } : foldedBoards(text, options);
}

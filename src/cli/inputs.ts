/** From the command's INPUT arguments to puzzles and systems. */

import { existsSync } from "node:fs";
import type { AnswerOptions } from "../api/check.js";
import { chanceOfSystem, read } from "../formats/input.js";
import { looksLikeJson } from "../formats/puzzles/json.js";
import { isPuzzleLink, isSavedGameOrLink, puzzleOfJson } from "../formats/puzzles/read.js";
import { gridsIn } from "../formats/puzzles/table.js";
import { contentLines, decodeText, leadingLines, linesOf } from "../formats/text.js";
import { blankBoard, DEFAULT_KIND } from "../puzzles/kinds/index.js";
import type { Puzzle } from "../puzzles/puzzle.js";
import { System } from "../solve/system.js";
import type { BudgetOptions } from "../support/budget.js";
import { at, InputError, type Notify, printable } from "../support/errors.js";
import type { Flags } from "./flags.js";
import { readBytes, say } from "./io.js";
import { loadKind } from "./kind-file.js";

/** One puzzle or system, not yet parsed. */
export interface Job {
  readonly source: string;
  readonly text: string;
  /** Set for a record of a batch. */
  readonly line?: number;
  /** Set if the source could not be read: why not. */
  readonly failure?: string;
}

export function jobsOf(argument: string): Job[] {
  const source = argument === "-" ? "<stdin>" : printable(argument);
  if (isPuzzleLink(argument) && !existsSync(argument)) return [{ source, text: argument }];
  let text: string;
  try {
    text = decodeText(readBytes(argument));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [{ source, text: "", failure: error.reason }];
  }
  if (/^\s*\[\s*\{/.test(text)) return recordsOfList(source, text);
  const firstLines = leadingLines(text).filter((line) => !/^(#|\/\/)/.test(line));
  if (firstLines.filter(isPuzzleLink).length > Math.max(1, firstLines.length / 2)) {
    return Array.from(contentLines(text), (link) => ({
      source,
      text: JSON.stringify({ puzzle: link.text }),
      line: link.number,
    }));
  }
  const isBatch =
    /\.(jsonl|ndjson)$/i.test(argument) || /^\{\s*(["'].*)?\}$/s.test(text.trimStart().split("\n", 1)[0].trim());
  if (!isBatch || firstLines.length === 0) {
    const isPlain =
      !isSavedGameOrLink(text) && !looksLikeJson(text) && !/[=≠]/.test(text) && chanceOfSystem(text) === "none";
    const grids = isPlain ? gridsIn(text) : undefined;
    return (
      grids?.map((grid) => ({ source, text: JSON.stringify({ puzzle: grid.text }), line: grid.number })) ?? [
        { source, text },
      ]
    );
  }
  return linesOf(text)
    .filter((line) => !/^\s*(#|\/\/|$)/.test(line.text))
    .map((line) => ({ source, text: line.text, line: line.number }));
}

/** A JSON list of records. Each is placed by its number in the list. */
function recordsOfList(source: string, text: string): Job[] {
  try {
    return (JSON.parse(text) as unknown[]).map((record, i) => ({ source, text: JSON.stringify(record), line: i + 1 }));
  } catch {
    // Reading it as one puzzle names the place where the JSON breaks.
    return [{ source, text }];
  }
}

/** The record's own `id` where it has a usable one. */
export function idOf({ source, text, line }: Job): string | number {
  if (line === undefined) return source;
  try {
    const { id } = JSON.parse(text) as { id?: unknown };
    if (typeof id === "string" || typeof id === "number") return id;
  } catch {
    // `load` reports it.
  }
  return `${source}:${line}`;
}

export async function load(
  job: Job,
  flags: Flags,
  clock: BudgetOptions,
  notify: Notify = say,
): Promise<Puzzle | System> {
  const { source, text, line, failure } = job;
  if (failure) throw new InputError(failure, { source });
  const place = line === undefined ? source : `${source}:${line}`;
  const options = {
    ...clock,
    kind: loadKind(flags.kind),
    symbols: flags.symbols,
    distinct: flags.distinct,
    onNote: (note: string) => notify(`${place}: note: ${note}`),
  };
  if (line === undefined) return read(text, { ...options, source, format: flags.format, variables: flags.vars });
  const record = at({ source, line }, () => parseRecord(text));
  try {
    return puzzleOfJson(record, options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const row = error.place.line === undefined ? "" : `line ${error.place.line} of the puzzle: `;
    throw new InputError(row + error.reason, { source, line });
  }
}

function parseRecord(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new InputError("this line is not valid JSON");
  }
}

/** For the commands that take one puzzle or system. */
export async function loadOne(argument: string, flags: Flags, clock: BudgetOptions): Promise<Puzzle | System> {
  const jobs = jobsOf(argument);
  if (jobs.length === 1) return load(jobs[0], flags, clock);
  throw new InputError(`this command takes one puzzle, but the file holds ${jobs.length}`, { source: argument });
}

export async function loadPuzzle(argument: string, flags: Flags, clock: BudgetOptions): Promise<Puzzle> {
  const input = await loadOne(argument, flags, clock);
  if (input instanceof System)
    throw new InputError("expected a puzzle, but this is a polynomial system", { source: argument });
  return input;
}

export const answerOptions = (source: string, { symbols }: Flags): AnswerOptions => ({
  source,
  symbols,
  onNote: (note) => say(`${source}: note: ${note}`),
});

/** The job's input, or with no job the blank board that the flags describe. */
export async function loadOrBlank(
  job: Job | undefined,
  flags: Flags,
  clock: BudgetOptions,
  notify?: Notify,
): Promise<Puzzle | System> {
  if (job && !flags.size) return load(job, flags, clock, notify);
  if (job || !flags.size) throw new InputError("give either an input, or --size ROWSxCOLS for a blank board");
  return { ...blankBoard(loadKind(flags.kind) ?? DEFAULT_KIND, ...flags.size), distinct: flags.distinct };
}

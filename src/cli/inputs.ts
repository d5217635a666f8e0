/** From the command's INPUT arguments to puzzles and systems. */

import { existsSync } from "node:fs";
import type { AnswerOptions } from "../api/check.js";
import { readPicture } from "../api/picture.js";
import { readAny } from "../api/read.js";
import { FieldSystem } from "../fields/basis.js";
import { titleOfField } from "../fields/field.js";
import { batchOf } from "../formats/batch.js";
import type { Read } from "../formats/input.js";
import { isPicture, type Picture } from "../formats/picture.js";
import { looksLikeJson } from "../formats/puzzles/json.js";
import { isPuzzleLink, puzzleOfJson } from "../formats/puzzles/read.js";
import { writePuzzle } from "../formats/puzzles/write.js";
import { isSystemRecord } from "../formats/systems/heading.js";
import { readSystemAndFormat } from "../formats/systems/read.js";
import { decodeText } from "../formats/text.js";
import { partsOf } from "../puzzles/ideal.js";
import { blankBoard, DEFAULT_KIND } from "../puzzles/kinds/index.js";
import { EMPTY, type Puzzle, rowsOf } from "../puzzles/puzzle.js";
import { System } from "../solve/system.js";
import type { BudgetOptions } from "../support/budget.js";
import { at, InputError, printable } from "../support/errors.js";
import { best } from "../support/lists.js";
import { type Notify, sentenceOfNote } from "../support/notes.js";
import { checkFieldFlags, type Flags } from "./flags.js";
import { readBytes, say } from "./io.js";
import { loadKind } from "./kind-file.js";
import { engineOptions } from "./monitor.js";

/** One puzzle or system, not yet parsed. */
export interface Job {
  readonly source: string;
  readonly text: string;
  /** Set for a picture, which has no text. */
  readonly picture?: Uint8Array;
  /** Set for a record of a batch. */
  readonly line?: number;
  /** Set if the source could not be read: why not. */
  readonly failure?: string;
}

export function jobsOf(argument: string, flags: Flags): Job[] {
  const source = argument === "-" ? "<stdin>" : printable(argument);
  if (isPuzzleLink(argument) && !existsSync(argument)) return [{ source, text: argument }];
  let text: string;
  try {
    const bytes = readBytes(argument);
    if (isPicture(bytes)) return [{ source, text: "", picture: bytes }];
    text = decodeText(bytes);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [{ source, text: "", failure: error.reason }];
  }
  const { distinct, symbols, field } = flags;
  if (field !== undefined && !looksLikeJson(text)) return [{ source, text }];
  const { records, note } = batchOf(text, { source, kind: loadKind(flags.kind), distinct, symbols });
  if (note) noteTeller(source)(note);
  return records?.map((record) => ({ source, text: record.text, line: record.number })) ?? [{ source, text }];
}

export const placeOf = ({ source, line }: Job): string => (line === undefined ? source : `${source}:${line}`);

/** Words the notes on one input. The first doubt also says how to see what was read. */
export function noteTeller(place: string, tell: (line: string) => void = say): Notify {
  let isFirstDoubt = true;
  return (note) => {
    const pointer = note.type === "doubt" && isFirstDoubt ? ". To see what was understood, use boolbasis read" : "";
    isFirstDoubt &&= note.type !== "doubt";
    tell(`${place}: note: ${sentenceOfNote(note)}${pointer}`);
  };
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

export async function loadWithFormat(job: Job, flags: Flags, clock: BudgetOptions, notify: Notify): Promise<Read> {
  const { source, text, line, failure } = job;
  if (failure) throw new InputError(failure, { source });
  const options = {
    ...clock,
    kind: loadKind(flags.kind),
    symbols: flags.symbols,
    distinct: flags.distinct,
    field: flags.field,
    notify,
  };
  if (line === undefined)
    return readAny(job.picture ?? text, { ...options, source, format: flags.format, variables: flags.vars });
  const record = at({ source, line }, () => parseRecord(text));
  try {
    if (isSystemRecord(text)) return await readSystemAndFormat(text, { ...options, variables: flags.vars });
    return { input: puzzleOfJson(record, options), format: "puzzle" };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const row =
      error.place.line === undefined || isSystemRecord(text) ? "" : `line ${error.place.line} of the puzzle: `;
    throw new InputError(row + error.reason, { source, line });
  }
}

/** A picture can be misread, so its board is always shown. */
function boardRead({ puzzle, doubtful }: Picture): string {
  const { grid, clues, signs } = puzzle;
  const marked = clues.map((clue, cell) => clue + (doubtful.includes(cell) ? "?" : " "));
  const rows = signs ? writePuzzle(puzzle).split("\n") : rowsOf(grid, marked, "");
  const names = doubtful.map((cell) => grid.name(cell)).join(", ");
  const warning = doubtful.length > 0 ? [`Please check these cells, which were hard to tell: ${names}`] : [];
  return ["this board was read from the picture:", ...rows.map((row) => `  ${row.trimEnd()}`), ...warning].join("\n");
}

/** Reads the job, and tells the user its notes. */
export async function loadAloud(job: Job, flags: Flags, clock: BudgetOptions, tell = say): Promise<Read> {
  const found = await loadWithFormat(job, flags, clock, noteTeller(placeOf(job), tell));
  if (found.input instanceof FieldSystem) checkFieldFlags(flags);
  if (found.picture) tell(`${job.source}: ${boardRead(found.picture)}`);
  return found;
}

export const loadAny = async (...given: Parameters<typeof loadAloud>): Promise<Read["input"]> =>
  (await loadAloud(...given)).input;

export function booleanOnly(input: Read["input"]): Puzzle | System {
  if (!(input instanceof FieldSystem)) return input;
  throw new InputError(
    `this system is over ${titleOfField(input.ring.fieldName)}, and only a puzzle or a Boolean system will do here`,
  );
}

export const load = async (...given: Parameters<typeof loadAny>): Promise<Puzzle | System> =>
  booleanOnly(await loadAny(...given));

function parseRecord(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new InputError("this line is not valid JSON");
  }
}

/** For the commands that take one puzzle or system. */
export async function loadAnyOne(argument: string, flags: Flags, clock: BudgetOptions): Promise<Read["input"]> {
  const jobs = jobsOf(argument, flags);
  if (jobs.length === 1) return loadAny(jobs[0], flags, clock);
  throw new InputError(`this command takes one puzzle, but the file holds ${jobs.length}`, { source: argument });
}

export const loadOne = async (...given: Parameters<typeof loadAnyOne>): Promise<Puzzle | System> =>
  booleanOnly(await loadAnyOne(...given));

export async function loadPuzzle(argument: string, flags: Flags, clock: BudgetOptions): Promise<Puzzle> {
  const input = await loadOne(argument, flags, clock);
  if (input instanceof System)
    throw new InputError("expected a puzzle, but this is a polynomial system", { source: argument });
  return input;
}

/** A player's answer. A picture of it may have the two symbols the other way round, which the puzzle's clues show. */
export async function loadAnswer(argument: string, puzzle: Puzzle, flags: Flags): Promise<Uint8Array | string[]> {
  const bytes = readBytes(argument);
  if (!isPicture(bytes)) return bytes;
  const source = printable(argument);
  if (partsOf(puzzle).lines) throw new InputError("the lines of a loop cannot be read from a picture", { source });
  const picture = await readPicture(bytes, { ...engineOptions(flags), source, kind: puzzle.kind });
  const { grid, clues } = picture.puzzle;
  const tokens = [...new Set([...clues, ...puzzle.clues])].filter((token) => token !== EMPTY);
  const swapped = clues.map((clue) => (clue === EMPTY ? clue : (tokens.find((other) => other !== clue) ?? clue)));
  const taken = best([clues, swapped], (own) => own.filter((clue, cell) => clue === puzzle.clues[cell]).length);
  say(`${source}: ${boardRead({ ...picture, puzzle: { ...picture.puzzle, clues: taken } })}`);
  return rowsOf(grid, taken);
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
  tell?: (line: string) => void,
): Promise<Read["input"]> {
  if (job && !flags.size) return loadAny(job, flags, clock, tell);
  if (job || !flags.size) throw new InputError("give either an input, or --size ROWSxCOLS for a blank board");
  return { ...blankBoard(loadKind(flags.kind) ?? DEFAULT_KIND, ...flags.size), distinct: flags.distinct };
}

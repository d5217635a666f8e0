/** An input as it was understood, in our own plain formats. */

import type { Order } from "../anf/monomial.js";
import type { FieldSystem } from "../fields/basis.js";
import { chanceOfSystem, type Read, type ReadOptions, readWithFormat } from "../formats/input.js";
import { isPicture } from "../formats/picture.js";
import { readPuzzle } from "../formats/puzzles/read.js";
import { kindComment, REPEATS_COMMENT, writePuzzle } from "../formats/puzzles/write.js";
import type { OverField } from "../formats/systems/read.js";
import { writeStatement } from "../formats/systems/write.js";
import type { Puzzle } from "../puzzles/puzzle.js";
import { System } from "../solve/system.js";
import { InputError } from "../support/errors.js";
import { type Note, notifierOf, omission, sentenceOfNote } from "../support/notes.js";
import { readPicture } from "./picture.js";

export interface Understood {
  /** What the input was taken for, as `--format` names it. */
  readonly format: string;
  /** The puzzle's kind, or `system`. */
  readonly kind: string;
  /** Reading this gives the same puzzle or system. */
  readonly text: string;
  readonly puzzle?: string;
  /** False if the puzzle's lines may repeat. */
  readonly distinct?: false;
  readonly field?: string;
  readonly variables?: readonly string[];
  readonly order?: Order;
  readonly projection?: readonly string[];
  readonly polynomials?: readonly string[];
  /** The cells of a picture that were hard to tell. */
  readonly doubtful?: readonly string[];
  readonly notes: readonly string[];
}

type Body = Omit<Understood, "format" | "notes">;

/** Whether the rows alone are read as this very puzzle, with no kind given. */
function showsItsKind(rows: string, { kind, clues }: Puzzle): boolean {
  try {
    const again = readPuzzle(rows);
    return again.kind === kind && again.clues.join() === clues.join();
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function ofPuzzle(input: Puzzle, unsure: readonly number[] = []): Body {
  const puzzle = `${writePuzzle(input)}\n`;
  const distinct = input.distinct === false ? false : undefined;
  const isClear = chanceOfSystem(puzzle) === "none" && showsItsKind(puzzle, input);
  const comments = [...(isClear ? [] : [kindComment(input.kind)]), ...(distinct === false ? [REPEATS_COMMENT] : [])];
  const doubtful = unsure.map((cell) => input.grid.name(cell));
  if (doubtful.length > 0) comments.push(`Please check these cells, which were hard to tell: ${doubtful.join(", ")}`);
  const text = comments.map((comment) => `# ${comment}\n`).join("") + puzzle;
  return { kind: input.kind.name, text, puzzle, distinct, doubtful };
}

function ofSystem(system: System | FieldSystem): Body {
  const { fieldName: field, variables, order } = system.ring;
  const heading = {
    field,
    variables,
    order,
    projection: system instanceof System ? system.shown?.map((v) => variables[v]) : undefined,
  };
  const polynomials =
    system instanceof System
      ? system.statements.map((statement) => writeStatement(statement, variables))
      : system.polynomials.map(String);
  const lines = Object.entries(heading).flatMap(([key, value]) =>
    value ? `${key}: ${[value].flat().join(", ")}` : [],
  );
  return { kind: "system", text: `${[...lines, ...polynomials].join("\n")}\n`, ...heading, polynomials };
}

export function understood({ input, format, picture }: Read, notes: readonly Note[]): Understood {
  const body = "ring" in input ? ofSystem(input) : ofPuzzle(input, picture?.doubtful);
  return { format, ...body, notes: notes.map(sentenceOfNote) };
}

/** A saved game's entries are no part of its puzzle. */
export const notesOnWriting = ({ input }: Read): Note[] =>
  "played" in input && input.played?.length
    ? [omission("only the puzzle is written, without the player's entries")]
    : [];

export async function readAny(input: string | Uint8Array, options: ReadOptions): Promise<Read> {
  if (!isPicture(input)) return readWithFormat(input, options);
  const stray = (["field", "symbols", "variables"] as const).find((name) => options[name] !== undefined);
  if (stray || (options.format ?? "puzzle") !== "puzzle") {
    const option = stray === "variables" ? "vars" : (stray ?? "format");
    throw new InputError(`this is a picture, so it does not go with --${option}`, { source: options.source });
  }
  const picture = await readPicture(input as Uint8Array, options);
  return { input: picture.puzzle, format: "picture", picture };
}

/** Reads a puzzle, a picture of one or a polynomial system, whichever the input is. */
export function read(input: string | Uint8Array, options: ReadOptions & OverField): Promise<FieldSystem>;
export function read(input: string | Uint8Array, options?: ReadOptions): Promise<Puzzle | System>;
export async function read(input: string | Uint8Array, options: ReadOptions = {}): Promise<Read["input"]> {
  return (await readAny(input, options)).input;
}

/** Reads an input, solves nothing, and says what it was taken to be. */
export async function understand(input: string | Uint8Array, options: ReadOptions = {}): Promise<Understood> {
  const notes: Note[] = [];
  const found = await readAny(input, { ...options, notify: (note) => notes.push(note) });
  notes.push(...notesOnWriting(found));
  for (const note of notes) notifierOf(options)(note);
  return understood(found, notes);
}

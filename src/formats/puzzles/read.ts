/** Tells the forms of a puzzle apart. `FORMS` is the whole of the detection. */

import { Simplifier } from "../../groebner/simplify/simplifier.js";
import { PuzzleIdeal } from "../../puzzles/ideal.js";
import { KINDS, kindOf, kindsWith } from "../../puzzles/kinds/index.js";
import { EMPTY, HOLE, type KindDefinition, newGrid, type Puzzle, type PuzzleKind } from "../../puzzles/puzzle.js";
import { Budget } from "../../support/budget.js";
import { at, InputError, quote } from "../../support/errors.js";
import { doubt, type NoteOptions, type Notify, notifierOf, omission } from "../../support/notes.js";
import { commentsOf, noteMeaningfulComments } from "../comments.js";
import { contentLines, decodeText, leadingLines } from "../text.js";
import { readClues } from "./alphabet.js";
import { looksLikeJson, parseJson } from "./json.js";
import { hasParameters, isLaidOut, puzzleOfBlock, readLaidOut } from "./layout.js";
import { readClueList, readRunLengths } from "./listed.js";
import { puzzleOfData, reporterOf, withoutAliases } from "./own-codes.js";
import { isPuzzlinkUrl, readPuzzlinkUrl } from "./puzzlink.js";
import { isPzprv3, readPzprv3 } from "./pzprv3.js";
import { withOtherFields } from "./record.js";
import { listedSigns, readSigns, withoutListedSigns } from "./signs.js";
import { readSpacedOut } from "./spaces.js";
import { checkSymbols, type Symbols, symbolsOf, translated, translatedCell } from "./symbols.js";
import { checkPuzzleSize, sheetOf, type Table, tableOf, tableOfJson } from "./table.js";
import { isTathamId, isTathamLink, readTathamId, readTathamLink } from "./tatham.js";
import { isTathamSave, readTathamSave } from "./tatham-save.js";
import { kindComment, REPEATS_COMMENT, ruleComment } from "./write.js";

export interface ReadPuzzleOptions extends NoteOptions {
  /** Needed only where the symbols fit several kinds. */
  readonly kind?: string | KindDefinition;
  /** False lets rows and columns repeat, where they must differ by default. */
  readonly distinct?: boolean;
  /** What the file's symbols stand for, as `0=b,1=w,_=.` or as a record. */
  readonly symbols?: string | Readonly<Record<string, string>>;
  /** The name by which errors refer to the input. */
  readonly source?: string;
}

interface Context {
  readonly kind?: PuzzleKind;
  readonly symbols?: Symbols;
  readonly source?: string;
  readonly notify: Notify;
}

const MAX_LINK_LENGTH = 200_000;
const isPenpaLink = (text: string): boolean =>
  /^\S*(penpa|[#?]m=(solve|edit)&)/i.test(text) && /[&?#]p=|^https?:/.test(text);

export const isPuzzleLink = (text: string): boolean =>
  text.length <= MAX_LINK_LENGTH &&
  !/\s/.test(text) &&
  [isTathamId, isTathamLink, isPenpaLink, isPuzzlinkUrl].some((is) => is(text));

/** The link on the last line, if there is nothing else but comments and perhaps a title. */
function linkIn(text: string): string {
  const lines = leadingLines(text).filter((line) => !/^(#|\/\/)/.test(line));
  const link = lines.length <= 2 ? ([...contentLines(text)].pop()?.text ?? "") : "";
  if (lines.length > 1 && lines.every(isPuzzleLink)) {
    throw new InputError(`there are ${lines.length} links here, and one puzzle is wanted`);
  }
  return isPuzzleLink(link) ? link : "";
}

export const isSavedGameOrLink = (text: string): boolean => isSavedGame(text) || isPuzzleLink(text.trim());

const isSavedGame = (text: string): boolean => isPzprv3(text) || isTathamSave(text);

/** A reader gives nothing for a text that is not in its form. The first that gives a puzzle is taken. */
const FORMS: Record<string, (text: string, context: Context) => Puzzle | false | undefined> = {
  "our own grid": (text, { kind, symbols }) => kind && !symbols && readOwnGrid(text, kind),
  "a puzz.link saved game": (text, { notify, kind }) => isPzprv3(text) && readPzprv3(text, notify, kind),
  "a Tatham saved game": (text, { notify, kind }) => isTathamSave(text) && readTathamSave(text, notify, kind),
  "a link": (text, context) => linkIn(text) !== "" && readTitledLink(text, context),
  "a format of the kind's own": (text, { kind, notify, source = "" }) => {
    const data = kind?.files?.read?.(text, { ...reporterOf(notify), name: source });
    return data && puzzleOfData(kind as PuzzleKind, data);
  },
  "the kind's layout": (text, { kind, symbols, notify }) =>
    kind &&
    (isLaidOut(kind) || (!kind.symbols && hasParameters(text))) &&
    readLaidOut(symbols ? translated(text, symbols) : text, kind, notify),
  "a list of clues": (text, context) =>
    puzzleOfTable(readClueList([...contentLines(text)], translator(context)), context),
  "a size and Tatham's run lengths": (text, { kind, notify }) => {
    const [, width, height, clues] = /^\s*(\d+) ?x ?(\d+)\s+([a-zBW]+)\s*$/.exec(text) ?? [];
    return (
      /[BW]/.test(clues ?? "") && /[ac-vyz]/.test(clues) && readTathamId(`${width}x${height}:${clues}`, notify, kind)
    );
  },
  "a grid and a list of signs": (text, context) => {
    const { rest, listed } = mayHaveSigns(context) ? withoutListedSigns(text) : { rest: text, listed: [] };
    if (listed.length === 0) return undefined;
    const puzzle = puzzleOfText(rest, { ...context, kind: kindWithSigns(context) });
    return { ...puzzle, signs: [...(puzzle.signs ?? []), ...listedSigns(puzzle.grid, listed, context.notify)] };
  },
  "run lengths": (text, context) =>
    mayHaveSigns(context) && !context.symbols && puzzleOfTable(readRunLengths([...contentLines(text)]), context),
  "a grid": (text, context) => readGrid(context.symbols ? translated(text, context.symbols) : text, context),
};

const mayHaveSigns = ({ kind }: Context): boolean => !kind || kind.hasBalancedLines === true;
const kindWithSigns = ({ kind }: Context): PuzzleKind =>
  kind ?? kindsWith(({ hasBalancedLines }) => hasBalancedLines)[0];

const translator =
  ({ symbols }: Context) =>
  (cell: string): string =>
    symbols ? translatedCell(symbols, cell) : cell;

/** A packed grid in the kind's own symbols leaves nothing to guess. Batches are written so, and guessing is slow. */
function readOwnGrid(text: string, kind: PuzzleKind): Puzzle | undefined {
  const usual = kind.symbols?.usual;
  const rows =
    usual && new RegExp(`^[${usual.replace("-", "\\-")}.\\n]+$`).test(text) ? text.trimEnd().split("\n") : [];
  if (rows.length < 2 || !text.includes(EMPTY) || rows.some(({ length }) => length !== rows[0].length))
    return undefined;
  return { kind, grid: newGrid(kind, rows.length, rows[0].length), clues: rows.join("").split(""), title: undefined };
}

function readTitledLink(text: string, context: Context): Puzzle {
  const [first, second] = contentLines(text);
  if (second)
    context.notify(omission(`${quote(first.text)} is taken for a title, and only the link is read`, first.number));
  return readLink(linkIn(text), context);
}

function readLink(link: string, { kind, notify }: Context): Puzzle {
  if (isPenpaLink(link)) {
    throw new InputError(
      "this is a Penpa+ link, which holds a drawing and no rules: type the grid, or use a puzz.link URL",
    );
  }
  if (isTathamId(link)) return readTathamId(link, notify, kind);
  const puzzle = isTathamLink(link) ? readTathamLink(link, notify, kind) : readPuzzlinkUrl(link, notify, kind);
  return typeof puzzle === "string" ? readPzprv3(puzzle, notify, kind) : puzzle;
}

/** Spaces part the cells if that gives a rectangle. They are cells themselves only if nothing else does. */
function readGrid(text: string, context: Context): Puzzle | undefined {
  const sheet = sheetOf(text);
  for (const remark of sheet.remarks)
    context.notify(omission(`${quote(remark)} is no row of the grid, and is left out`));
  const signed = mayHaveSigns(context) ? readSigns(sheet) : undefined;
  const withSigns = signed && puzzleOfTable(signed.table, { ...context, kind: kindWithSigns(context) }, true);
  if (withSigns) return { ...withSigns, signs: signed.signs };
  const spacedOut = (): Table | undefined => {
    const table = readSpacedOut(text, sheet);
    const hasHoles = table?.rows.some(({ cells }) => cells.includes(HOLE));
    const isShapes = context.kind ? context.kind.rectangles : /[+|]/.test(text);
    return !hasHoles || isShapes ? table : undefined;
  };
  let table: Table;
  try {
    table = tableOf(sheet);
  } catch (error) {
    const puzzle = puzzleOfTable(spacedOut(), context);
    if (puzzle) return puzzle;
    throw error;
  }
  const other = sheet.lines.some((line) => line.text.includes(" ")) ? spacedOut() : undefined;
  // Among walls, uneven indentation never means anything but holes.
  const isIndented =
    new Set(sheet.lines.map((line) => line.text.search(/\S/)).filter((indent) => indent >= 0)).size > 1;
  if (isIndented && other?.rows.some(({ cells }) => cells.includes(HOLE))) return puzzleOfTable(other, context);
  if (other && other.rows[0].cells.length > table.rows[0].cells.length) {
    context.notify(
      doubt('spaces are read as parting the cells. If they are cells themselves, say so with --symbols " =."'),
    );
  }
  return puzzleOfTable(table, context);
}

export function breaksARuleOutright(puzzle: Puzzle): boolean {
  const { problem } = new PuzzleIdeal(puzzle);
  const simplifier = new Simplifier(problem.variableCount, new Budget());
  for (const { form } of problem.rules) simplifier.add(form);
  return !simplifier.run();
}

function puzzleOfTable(table: Table | undefined, context: Context, hasSigns = false): Puzzle | undefined {
  if (!table) return undefined;
  if (context.kind && isLaidOut(context.kind)) return puzzleOfBlock(table, context.kind, context.notify);
  const [rows, columns] = [table.rows.length, table.rows[0].cells.length];
  newGrid(undefined, rows, columns);
  if (table.note) context.notify(doubt(table.note));
  const isAbsurd = (kind: PuzzleKind, clues: string[]): boolean =>
    breaksARuleOutright({ kind, grid: newGrid(kind, rows, columns), clues, distinct: false });
  const { kind, clues } = readClues(table, { ...context, hasSigns, isAbsurd });
  const puzzle = { kind, grid: newGrid(kind, rows, columns), clues, title: table.title };
  if (context.symbols || hasSigns || kind.symbols?.usual?.length !== 2) return puzzle;
  const written = table.rows.map(({ cells }) => cells.join("")).join("");
  const isSettled = context.kind && written === clues.join("");
  if (isSettled || !/\d/.test(written) || /[^-._*\d]/.test(written)) return puzzle;
  return {
    ...puzzle,
    written: { symbols: table.rows.flatMap(({ cells }) => cells), hasKind: context.kind !== undefined },
  };
}

/** Reads a typed grid, a JSON matrix or record, a link, a game ID or a saved game. */
export function readPuzzle(input: string | Uint8Array, options: ReadPuzzleOptions = {}): Puzzle {
  return at({ source: options.source }, () => {
    const text = decodeText(input);
    return looksLikeJson(text) ? puzzleOfJson(parseJson(text), options) : puzzleOfJson({ puzzle: text }, options);
  });
}

/** A matrix, or a record with `puzzle` and perhaps `kind` and `distinct`. The options fill in what it leaves out. */
export function puzzleOfJson(json: unknown, options: ReadPuzzleOptions): Puzzle {
  const record = (Array.isArray(json) ? { puzzle: json } : (json ?? {})) as Record<string, unknown>;
  const used = ["puzzle", "grid", "text"].find((field) => record[field] !== undefined) ?? "puzzle";
  const { [used]: given, kind: named, distinct, title } = record;
  if (typeof given !== "string" && !Array.isArray(given))
    throw new InputError('expected a record with a "puzzle": its text, or a matrix');
  if (typeof (named ?? "") !== "string") throw new InputError('"kind" must be a string');
  if (typeof (distinct ?? true) !== "boolean") throw new InputError('"distinct" must be true or false');
  const isOwn = typeof options.kind === "object" && named === options.kind.name;
  const asked = (!isOwn && (named as string | null)) || options.kind;
  const kind = asked === undefined ? kindOfFileName(options.source) : kindOf(asked);
  const symbols = options.symbols === undefined ? undefined : symbolsOf(options.symbols);
  if (symbols) checkSymbols(symbols, kind);
  const context = { kind, symbols, source: options.source, notify: notifierOf(options) };

  const isRows = Array.isArray(given) && given.length > 0 && given.every((row) => typeof row === "string");
  const puzzle =
    typeof given === "string" || isRows
      ? puzzleOfText(decodeText(isRows ? given.join("\n") : (given as string)), context)
      : (puzzleOfTable(tableOfJson(given, translator(context)), context) as Puzzle);
  if (kind && kind !== puzzle.kind)
    throw new InputError(`this is a ${puzzle.kind.name} puzzle, but --kind says ${kind.name}`);
  const mayRepeat = puzzle.kind.hasBalancedLines && (options.distinct === false || distinct === false);
  return {
    parameters: [],
    ...withOtherFields(puzzle, record, used, context.notify),
    ...(mayRepeat && { distinct: false }),
    ...(typeof title === "string" && { title }),
  };
}

export const kindOfFileName = (name = ""): PuzzleKind | undefined =>
  kindsWith(({ files }) => files?.endings?.some((ending) => name.toLowerCase().endsWith(ending)))[0];

/** The kind that a comment names. */
export function namedKind(text: string): PuzzleKind | undefined {
  const comments = commentsOf(text).map((comment) => comment.text);
  return Object.values(KINDS).find((kind) => comments.includes(kindComment(kind)));
}

/** Comments may name the kind and change a rule, as `boolbasis read` writes them. */
function puzzleOfText(written: string, given: Context): Puzzle {
  checkPuzzleSize(written);
  const context = { ...given, kind: given.kind ?? namedKind(written) };
  const hasAliases = context.kind?.aliases && !context.kind.layout && !context.symbols && !isSavedGameOrLink(written);
  const text = hasAliases ? withoutAliases(written, context.kind?.aliases) : written;
  const comments = commentsOf(text).map((comment) => comment.text);
  let found: Puzzle | false | undefined;
  for (const read of Object.values(FORMS)) found ||= read(text, context);
  const puzzle = found as Puzzle;
  const { variant, hasBalancedLines } = puzzle.kind;
  const obeyed = [kindComment(puzzle.kind), variant && ruleComment(variant.rule), hasBalancedLines && REPEATS_COMMENT];
  noteMeaningfulComments(text, context.notify, (comment) => obeyed.includes(comment));
  return {
    ...puzzle,
    ...(variant && text.includes(`# ${ruleComment(variant.rule)}`) && { variant: variant.name }),
    ...(hasBalancedLines && comments.includes(REPEATS_COMMENT) && { distinct: false }),
  };
}

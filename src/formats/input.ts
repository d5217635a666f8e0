/**
 * Whether an input is a puzzle or a system. A first glance only says which is likelier. Each reader then tries the whole
 * text: the likelier that can read it is taken and the other named, and if neither can, the one that got furthest reports.
 */

import type { FieldSystem } from "../fields/basis.js";
import type { Puzzle } from "../puzzles/puzzle.js";
import type { System } from "../solve/system.js";
import { at, InputError, located, oneOf, quote } from "../support/errors.js";
import { doubt, type Note, type Notify, notifierOf } from "../support/notes.js";
import { refuseForeignFormat } from "./foreign.js";
import type { Picture } from "./picture.js";
import { looksLikeJson } from "./puzzles/json.js";
import { isSavedGameOrLink, kindOfFileName, namedKind, type ReadPuzzleOptions, readPuzzle } from "./puzzles/read.js";
import { ShapeError } from "./puzzles/table.js";
import { hasDeclaredNames } from "./systems/polynomials.js";
import { type ReadSystemOptions, readSystemAndFormat, SYSTEM_FORMATS, showsSystem } from "./systems/read.js";
import { hasKeyword } from "./systems/spelling.js";
import { contentLines, decodeText, leadingLines, withoutComment } from "./text.js";

export const INPUT_FORMATS = ["puzzle", ...SYSTEM_FORMATS] as const;

export interface ReadOptions extends ReadPuzzleOptions, Omit<ReadSystemOptions, "format"> {
  /** By default told from the content, and from the ending of `source`. */
  readonly format?: (typeof INPUT_FORMATS)[number];
}

const SYSTEM_ENDING = /\.(anf|ms|mq|cnf|dimacs|bnet)$/i;
/** A longer text is not worth reading twice. */
const MAX_DOUBTFUL_CHARACTERS = 20_000;

/** What no row of a grid has. `b*w*` and `x=o` are rows. */
const SIGNS_OF_A_FORMULA = [
  /^\$.*[a-z].*\$$|[⊕∧∨¬⇒⇔]|\w ?<?[-=]> ?[a-z!(]/i,
  /[a-zα-ω]\d*(\[[\d, ]+\])*\s*\+|[a-z]\[[\d, ]+\]|\+\s*[a-zα-ω]/i,
  /^(?!\(\d+ ?,).*[()&]/,
  /^[ac-z]\d+$|^x\d*\s*=\s*[01]$|[a-z]\d+\s*[-*=^]\s*[a-z]\d/i,
  /[ac-lnp-rt-vyz]\d*\s*[*=]|[*=]\s*[ac-lnp-rt-vyz]|[a-z]\^\d+($| [-+] |[-+*][a-z])/i,
];

const isFormula = (line: string): boolean => hasKeyword(line) || SIGNS_OF_A_FORMULA.some((sign) => sign.test(line));

/** Nearly any word is a polynomial, so a text is a system at all only if it has an operator between two operands. */
export function chanceOfSystem(text: string): "sure" | "likely" | "possible" | "none" {
  if (isSavedGameOrLink(text) || namedKind(text)) return "none";
  if (showsSystem(text)) return "sure";
  const isDeclared = hasDeclaredNames(text);
  const lines = leadingLines(text)
    .map((line) => withoutComment(line).trim())
    .slice(isDeclared ? 1 : 0)
    .filter((line) => line !== "" && !/^c(\s+[a-z]|\W{3})/i.test(line));
  if (lines.length === 0) return /^c /m.test(text) ? "likely" : "none";
  const formulas = lines.filter(isFormula).length;
  const names = lines.filter((line) => /^([ac-nq-z]|[01]( = 0)?)$/.test(line)).length;
  if (!looksLikeJson(text) && (formulas > 0 || isDeclared) && 2 * (formulas + names) > lines.length) return "likely";
  const hasOperator = lines.some((line) => /\p{L}[\d_]*\)* *[-+*=&|→↔] *[(!]*[\p{L}\d]|^[!~]\p{L}/u.test(line));
  const isRow = (line: string): boolean => /^[-+|*=×. \d_]+$|^[-+|*=×. 01_bwoxsm]{4,}$/i.test(line) && line.length > 1;
  return isDeclared || ((formulas > 0 || hasOperator) && !lines.every(isRow)) ? "possible" : "none";
}

export interface Read {
  readonly input: Puzzle | System | FieldSystem;
  readonly format: (typeof INPUT_FORMATS)[number] | "picture";
  readonly picture?: Picture;
}

interface Attempt {
  readonly result: Read | InputError;
  readonly notes: readonly Note[];
}

type Reader = (notify: Notify) => Read | Promise<Read>;

async function attempt(reader: Reader): Promise<Attempt> {
  const notes: Note[] = [];
  try {
    return { result: await reader((note) => notes.push(note)), notes };
  } catch (error) {
    if (error instanceof InputError) return { result: error, notes };
    throw error;
  }
}

export async function readWithFormat(input: string | Uint8Array, options: ReadOptions): Promise<Read> {
  const { source } = options;
  const text = at({ source }, () => decodeText(input));
  const format = options.format && oneOf("format", options.format, INPUT_FORMATS);
  const notify = notifierOf(options);
  const asPuzzle: Reader = (own) => ({ input: readPuzzle(text, { ...options, notify: own }), format: "puzzle" });
  if (options.field !== undefined && (format === "puzzle" || options.kind || isSavedGameOrLink(text)))
    throw new InputError("a puzzle is always Boolean, so it does not go with --field");
  if (format === "puzzle") return asPuzzle(notify);
  const asSystem: Reader = (own) => readSystemAndFormat(text, { ...options, format, notify: own });
  if (format || options.field !== undefined || SYSTEM_ENDING.test(source ?? "")) return asSystem(notify);
  const chance = chanceOfSystem(text);
  at({ source }, () => refuseForeignFormat(text));
  if (options.kind || kindOfFileName(source)) return asPuzzle(notify);
  if (chance === "sure") return asSystem(notify);
  const [likelier, lessLikely] = chance === "likely" ? [asSystem, asPuzzle] : [asPuzzle, asSystem];
  const attempts = [await attempt(likelier)];
  const isSettled = !(attempts[0].result instanceof InputError) && text.length > MAX_DOUBTFUL_CHARACTERS;
  if (chance !== "none" && !isSettled) attempts.push(await attempt(lessLikely));
  const [taken, other] = attempts.filter(({ result }) => !(result instanceof InputError));
  if (!taken) {
    const errors = attempts.map(({ result }) => result as InputError);
    throw located(bestError(chance === "likely" ? errors.toReversed() : errors, chance === "likely", text), { source });
  }
  for (const note of taken.notes) notify(note);
  const result = taken.result as Read;
  if (other && result.format === "puzzle")
    notify(doubt("read as a puzzle. It is also a system: for that, pass --format anf"));
  else if (other) notify(doubt("read as a system. It is also a puzzle: for that, pass --format puzzle"));
  return result;
}

/** A row has single symbols or short tokens. It has no word, and none of the punctuation of algebra or of a program. */
const isRowLike = (line: string): boolean =>
  !/[(){}$\\^:%']|[a-z] ?[+*] ?[a-z]\d|(^| )\.[a-z]{2}/i.test(line.replace(/\d\^|\^\d+(?= |$)/g, "")) &&
  (line.match(/\p{L}{3,}/gu) ?? []).every((word) => /^[bwoxsmhv]+$|^nan$/i.test(word));

/** Whether the text is meant as a puzzle, so that a complaint about its rows will make sense. */
function resemblesPuzzle(text: string): boolean {
  const lines = leadingLines(text)
    .map((line) => withoutComment(line).trim())
    .filter((line) => line !== "");
  const rows = lines.filter(isRowLike);
  return (
    looksLikeJson(text) || lines.some(isSavedGameOrLink) || isSavedGameOrLink(text) || 2 * rows.length >= lines.length
  );
}

/** The likelier reader's error, unless the other got further. One that stops at once may be about an unknown format. */
function bestError([ofPuzzle, ofSystem]: readonly InputError[], isSystemLikelier: boolean, text: string): InputError {
  const first = contentLines(text).next().value;
  const start = first?.number ?? 1;
  const lineOf = ({ place }: InputError): number => place.line ?? start;
  let error: InputError;
  if (!resemblesPuzzle(text))
    error =
      ofSystem ?? new InputError(`${quote(first?.text ?? "")} starts neither a grid nor a system`, { line: start });
  else if (!ofSystem) return ofPuzzle;
  // A grid's reader looks at its rows' lengths before their symbols, so a late error of that kind says little.
  else if (isSystemLikelier)
    error = lineOf(ofPuzzle) > lineOf(ofSystem) && !(ofPuzzle instanceof ShapeError) ? ofPuzzle : ofSystem;
  else error = lineOf(ofSystem) > lineOf(ofPuzzle) ? ofSystem : ofPuzzle;
  if (lineOf(error) > start) return error;
  return new InputError(`${error.reason}. The formats that are read are in docs/formats.md`, error.place);
}

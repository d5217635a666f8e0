/**
 * Whether an input is a puzzle or a system. A first glance only says which is likelier. Each reader then tries the whole
 * text: the likelier that can read it is taken and the other named, and if neither can, the one that got furthest reports.
 */

import type { Puzzle } from "../puzzles/puzzle.js";
import { System } from "../solve/system.js";
import { at, InputError, type Notify, oneOf } from "../support/errors.js";
import { looksLikeJson } from "./puzzles/json.js";
import { isSavedGameOrLink, type ReadPuzzleOptions, readPuzzle } from "./puzzles/read.js";
import { hasDeclaredNames } from "./systems/polynomials.js";
import { type ReadSystemOptions, readSystem, SYSTEM_FORMATS, showsSystem } from "./systems/read.js";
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
  /[ac-lnp-rt-vyz]\d*\s*[*=]|[*=]\s*[ac-lnp-rt-vyz]|[a-z]\^\d+($| [-+] )/i,
];

const isFormula = (line: string): boolean => hasKeyword(line) || SIGNS_OF_A_FORMULA.some((sign) => sign.test(line));

/** Nearly any word is a polynomial, so a text is a system at all only if it has an operator between two operands. */
export function chanceOfSystem(text: string): "sure" | "likely" | "possible" | "none" {
  if (isSavedGameOrLink(text)) return "none";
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

interface Attempt {
  readonly result: Puzzle | System | InputError;
  readonly notes: readonly string[];
}

async function attempt(reader: (onNote: Notify) => Puzzle | Promise<System>): Promise<Attempt> {
  const notes: string[] = [];
  try {
    return { result: await reader((note) => notes.push(note)), notes };
  } catch (error) {
    if (error instanceof InputError) return { result: error, notes };
    throw error;
  }
}

/** Reads a puzzle or a polynomial system, whichever the input is. */
export async function read(input: string | Uint8Array, options: ReadOptions = {}): Promise<Puzzle | System> {
  const text = at({ source: options.source }, () => decodeText(input));
  const format = options.format && oneOf("format", options.format, INPUT_FORMATS);
  if (format === "puzzle") return readPuzzle(text, options);
  const chance =
    format || SYSTEM_ENDING.test(options.source ?? "") ? "sure" : options.kind ? "none" : chanceOfSystem(text);
  if (chance === "none") return readPuzzle(text, options);
  if (chance === "sure") return readSystem(text, { ...options, format });

  const readers = [
    (onNote: Notify) => readSystem(text, { ...options, format, onNote }),
    (onNote: Notify) => readPuzzle(text, { ...options, onNote }),
  ];
  if (chance === "possible") readers.reverse();
  const first = await attempt(readers[0]);
  const isSettled = !(first.result instanceof InputError) && text.length > MAX_DOUBTFUL_CHARACTERS;
  const attempts = isSettled ? [first] : [first, await attempt(readers[1])];
  const [taken, other] = attempts.filter(({ result }) => !(result instanceof InputError));
  if (!taken)
    throw furthest(
      attempts.map(({ result }) => result as InputError),
      text,
    );
  for (const note of taken.notes) options.onNote?.(note);
  if (other?.result instanceof System)
    options.onNote?.("read as a puzzle. It is also a system: for that, pass --format anf");
  else if (other) options.onNote?.("read as a system. It is also a puzzle: for that, pass --format puzzle");
  return taken.result as Puzzle | System;
}

/** The likelier reader's error, unless the other got further. One that stops at once may be about an unknown format. */
function furthest([likelier, other]: readonly InputError[], text: string): InputError {
  const start = contentLines(text).next().value?.number ?? 1;
  const lineOf = ({ place }: InputError): number => place.line ?? start;
  // A grid's reader looks at its rows' lengths before their symbols, so a late error of that kind says little.
  const error =
    lineOf(other) > lineOf(likelier) && !/^this (row|line) has|^a grid with signs/.test(other.reason)
      ? other
      : likelier;
  if (lineOf(error) > start) return error;
  return new InputError(`${error.reason}. The formats that are read are in docs/formats.md`, error.place);
}

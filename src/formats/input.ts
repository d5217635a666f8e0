import type { Puzzle } from "../puzzles/puzzle.js";
import type { System } from "../solve/system.js";
import { at, oneOf } from "../support/errors.js";
import { looksLikeJson } from "./puzzles/json.js";
import { isSavedGameOrLink, type ReadPuzzleOptions, readPuzzle } from "./puzzles/read.js";
import { hasKeyword } from "./systems/formula.js";
import { hasDeclaredNames } from "./systems/polynomials.js";
import { type ReadSystemOptions, readSystem, SYSTEM_FORMATS, showsSystem } from "./systems/read.js";
import { decodeText, leadingLines, withoutComment } from "./text.js";

export const INPUT_FORMATS = ["puzzle", ...SYSTEM_FORMATS] as const;

export interface ReadOptions extends ReadPuzzleOptions, Omit<ReadSystemOptions, "format"> {
  /** By default told from the content, and from the ending of `source`. */
  readonly format?: (typeof INPUT_FORMATS)[number];
}

const SYSTEM_ENDING = /\.(anf|ms|mq|cnf|dimacs)$/i;

/** What no row of a grid has. `b*w*` and `x=o` are rows. */
const SIGNS_OF_PER_FORMULA = [
  /^\$.*[a-z].*\$$/i,
  /[a-zα-ω]\d*(\[[\d, ]+\])*\s*\+|[a-z]\[[\d, ]+\]|\+\s*[a-zα-ω]/i,
  /^(?!\(\d+ ?,).*[()&]/,
  /^[ac-z]\d+$|^x\d+\s*=\s*[01]$|[a-z]\d+\s*[*=^]\s*[a-z]\d/i,
  /[ac-lnp-rt-vyz]\d*\s*[*=]|[*=]\s*[ac-lnp-rt-vyz]|[a-z]\^\d+$/i,
];

const isFormula = (line: string): boolean => hasKeyword(line) || SIGNS_OF_PER_FORMULA.some((sign) => sign.test(line));

function looksLikeSystem(text: string): boolean {
  if (isSavedGameOrLink(text)) return false;
  if (showsSystem(text)) return true;
  if (looksLikeJson(text)) return false;
  const lines = leadingLines(text)
    .map((line) => withoutComment(line).trim())
    .slice(hasDeclaredNames(text) ? 1 : 0)
    .filter((line) => line !== "" && !/^c\s+[a-z]/i.test(line));
  const formulas = lines.filter(isFormula).length;
  const names = lines.filter((line) => /^([ac-nq-z]|[01])$/.test(line)).length;
  return lines.length === 0 ? /^c /m.test(text) : formulas > 0 && 2 * (formulas + names) > lines.length;
}

/** Reads a puzzle or a polynomial system, whichever the input is. */
export async function read(input: string | Uint8Array, options: ReadOptions = {}): Promise<Puzzle | System> {
  const text = at({ source: options.source }, () => decodeText(input));
  const format = options.format && oneOf("format", options.format, INPUT_FORMATS);
  const isSystem = SYSTEM_ENDING.test(options.source ?? "") || (options.kind === undefined && looksLikeSystem(text));
  if (format === "puzzle" || (!format && !isSystem)) return readPuzzle(text, options);
  return readSystem(text, { ...options, format });
}

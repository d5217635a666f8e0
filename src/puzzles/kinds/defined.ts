/** A kind as its author wrote it, with all that it leaves out filled in. */

import { InputError, oneOf } from "../../support/errors.js";
import { judgeByRules } from "../judge.js";
import { BLOCKS, type KindDefinition, type PuzzleKind } from "../puzzle.js";

const completed = new WeakMap<KindDefinition, PuzzleKind>();

const FUNCTIONS = ["check", "words", "outlines", "draft", "whyImpossible", "exactCover"] as const;

function checkDefinition(kind: KindDefinition): void {
  const fault = (cause: string): InputError => new InputError(`a kind ${cause}`);
  if (typeof kind?.name !== "string" || kind.name === "") throw fault("is an object with a name, which is a string");
  if (typeof kind.encode !== "function") throw fault("needs the function encode(puzzle, model)");
  const { layout = [], rules = "", puzzlink, tatham, symbols } = kind;
  if (!Array.isArray(layout) || new Set(layout).size < layout.length)
    throw fault("has a layout that lists each block once");
  for (const block of layout) oneOf("block in the layout", block, BLOCKS);
  if (typeof rules !== "string" && !Array.isArray(rules)) throw fault("has its rules as a string");
  for (const field of FUNCTIONS)
    if (kind[field] && typeof kind[field] !== "function") throw fault(`has a function as its ${field}`);
  for (const field of ["clueToken", "answerToken"] as const)
    if (kind[field] && typeof kind[field].test !== "function") throw fault(`has a regular expression as its ${field}`);
  if (
    puzzlink &&
    !(Array.isArray(puzzlink.types) && typeof puzzlink.read === "function" && typeof puzzlink.write === "function")
  )
    throw fault("needs types, read and write in its puzzlink");
  if (tatham && !(tatham.game && typeof tatham.read === "function")) throw fault("needs game and read in its tatham");
  if (symbols && typeof symbols.alphabets !== "function") throw fault("needs the function alphabets in its symbols");
}

/** The kind with some fields replaced. The original may be frozen, or have its methods in a class. */
export const withFields = <Fields>(kind: KindDefinition, fields: Fields): KindDefinition & Fields =>
  Object.setPrototypeOf({ ...kind, ...fields }, kind);

export const ANY_CLUE = /^(?![-._]$)\S+$/;
export const ANY_TOKEN = /^(?!\?$)\S+$/;

export function completedKind(given: KindDefinition): PuzzleKind {
  checkDefinition(given);
  if (given.check && given.clueToken && given.answerToken) return given as PuzzleKind;
  const { clueToken = ANY_CLUE, answerToken = ANY_TOKEN, check = judgeByRules } = given;
  if (!completed.has(given)) completed.set(given, withFields(given, { clueToken, answerToken, check }));
  return completed.get(given) as PuzzleKind;
}

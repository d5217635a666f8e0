/** A kind as its author wrote it, with all that it leaves out filled in. */

import { InputError, oneOf } from "../../support/errors.js";
import { judgeByRules } from "../judge.js";
import { BLOCKS, type KindDefinition, type PuzzleKind } from "../puzzle.js";

const completed = new WeakMap<KindDefinition, PuzzleKind>();

function checkDefinition(kind: KindDefinition): void {
  const fault = (cause: string): InputError => new InputError(`a kind ${cause}`);
  if (typeof kind?.name !== "string" || kind.name === "") throw fault("is an object with a name, which is a string");
  if (typeof kind.encode !== "function") throw fault("needs the function encode(puzzle, model)");
  const { layout = [], rules = "" } = kind;
  if (!Array.isArray(layout) || new Set(layout).size < layout.length)
    throw fault("has a layout that lists each block once");
  for (const block of layout) oneOf("block in the layout", block, BLOCKS);
  if (typeof rules !== "string" && !Array.isArray(rules)) throw fault("has its rules as a string");
}

export function completedKind(given: KindDefinition): PuzzleKind {
  checkDefinition(given);
  if (given.check && given.clueToken && given.answerToken) return given as PuzzleKind;
  const kind =
    completed.get(given) ??
    Object.assign(Object.create(given), {
      name: given.name,
      clueToken: given.clueToken ?? /^(?![-._]$)\S+$/,
      answerToken: given.answerToken ?? /^(?!\?$)\S+$/,
      check: given.check ?? judgeByRules,
      isJudgedByRules: !given.check,
    });
  completed.set(given, kind);
  return kind;
}

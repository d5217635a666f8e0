/** `--kind`. A kind is code, and this is the one place that loads any: only what the command line names. */

import { existsSync } from "node:fs";
import { basename, resolve } from "node:path";
import { judgeByRules } from "../puzzles/judge.js";
import { completedKind, withFields } from "../puzzles/kinds/defined.js";
import { KIND_NAMES, KINDS, type KindName } from "../puzzles/kinds/index.js";
import type { KindDefinition } from "../puzzles/puzzle.js";
import { InputError, LimitError, quote, Refusal } from "../support/errors.js";

const loaded = new Map<string, KindDefinition>();

/** Nothing for a built-in kind. */
export function pathOfKind(name: string): string | undefined {
  if (Object.hasOwn(KINDS, name)) return undefined;
  if (/[/\\]|\.[cm]?js$/.test(name)) return resolve(name);
  throw new InputError(`unknown kind ${quote(name)}: expected ${KIND_NAMES.join(", ")}, or a path such as ./mine.mjs`);
}

/** An author's exception as an input error, with the line of their file that it came from. */
function blamed(error: unknown, name: string, path: string, doing: string): unknown {
  // A refusal is about the puzzle, and no mistake in the kind.
  if (error instanceof LimitError || error instanceof Refusal || (error instanceof InputError && error.place.source))
    return error;
  const line = String((error as Error)?.stack)
    .split("\n")
    .flatMap((frame) => /:(\d+)/.exec(frame.split(basename(path))[1] ?? "")?.[1] ?? [])[0];
  const cause = error instanceof InputError ? error.reason : String(error).split("\n")[0];
  return new InputError(`${doing}: ${cause}`, { source: name, line: line === undefined ? undefined : Number(line) });
}

const isRecord = (value: unknown): value is object =>
  typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;

function loadFile(name: string, path: string): KindDefinition {
  if (!existsSync(path))
    throw new InputError("no such file, and --kind needs one whose default export is a kind", { source: name });
  const watched =
    <A extends unknown[], R>(doing: string, work: (...values: A) => R) =>
    (...values: A): R => {
      try {
        return work(...values);
      } catch (error) {
        throw blamed(error, name, path, doing);
      }
    };
  const kind = watched("cannot load the kind", () => {
    const { default: given } = require(path) as { default?: KindDefinition };
    if (given === undefined) throw new InputError("it has no default export: write export default { name, encode }");
    completedKind(given);
    return given;
  })();
  /** The value with each function in it watched, and so is any function that one of those returns. */
  const guarded = (value: unknown, owner: object, field: string): unknown => {
    if (typeof value !== "function") return isRecord(value) ? withGuards(value) : value;
    return watched(`in ${field}`, (...values: unknown[]) => {
      const result = value.apply(owner, values);
      if (field === "check") return [...(result ?? [])];
      return field === "encode" ? guarded(result, owner, "the function that encode returns") : result;
    });
  };
  const withGuards = (record: object): object =>
    Object.fromEntries(Object.entries(record).map(([field, value]) => [field, guarded(value, record, field)]));
  const { check, ...fields } = { ...kind, encode: kind.encode, check: kind.check };
  const ownCheck = check === judgeByRules ? check : guarded(check, kind, "check");
  const guards = Object.entries(fields).map(([field, value]) => [field, guarded(value, kind, field)]);
  return withFields(kind, { ...Object.fromEntries(guards), check: ownCheck, file: name });
}

export function loadKind(name: string | undefined): KindName | KindDefinition | undefined {
  const path = name && pathOfKind(name);
  if (!path) return name as KindName | undefined;
  if (!loaded.has(path)) loaded.set(path, loadFile(name, path));
  return loaded.get(path);
}

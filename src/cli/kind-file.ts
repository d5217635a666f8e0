/** `--kind`. A kind is code, and this is the one place that loads any: only what the command line names. */

import { existsSync, readdirSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { completedKind } from "../puzzles/kinds/defined.js";
import { KIND_NAMES, KINDS, type KindName } from "../puzzles/kinds/index.js";
import type { KindDefinition, Puzzle } from "../puzzles/puzzle.js";
import { InputError, LimitError, quote } from "../support/errors.js";

const SHIPPED = join(import.meta.dirname, "..", "examples", "kinds");
const loaded = new Map<string, KindDefinition>();

/** Nothing for a built-in kind. */
export function pathOfKind(name: string): string | undefined {
  if (Object.hasOwn(KINDS, name)) return undefined;
  if (/[/\\]|\.[cm]?js$/.test(name)) return resolve(name);
  if (existsSync(join(SHIPPED, `${name}.mjs`))) return join(SHIPPED, `${name}.mjs`);
  const names = [...KIND_NAMES, ...readdirSync(SHIPPED).map((file) => basename(file, ".mjs"))];
  throw new InputError(`unknown kind ${quote(name)}: expected ${names.join(", ")}, or a path such as ./mine.mjs`);
}

/** An author's exception as an input error, with the line of their file that it came from. */
function blamed(error: unknown, name: string, path: string, doing: string): unknown {
  if (error instanceof LimitError) return error;
  const line = String((error as Error)?.stack)
    .split("\n")
    .flatMap((frame) => /:(\d+)/.exec(frame.split(basename(path))[1] ?? "")?.[1] ?? [])[0];
  const cause = error instanceof InputError ? error.reason : String(error).split("\n")[0];
  return new InputError(`${doing}: ${cause}`, { source: name, line: line === undefined ? undefined : Number(line) });
}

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
  const encode: KindDefinition["encode"] = (puzzle, model) => {
    const decoder = watched("in encode", () => kind.encode(puzzle, model))();
    return typeof decoder === "function" ? watched("in the function that encode returns", decoder) : decoder;
  };
  const check =
    kind.check &&
    watched("in check", (puzzle: Puzzle, answer: readonly string[]) => [...(kind.check?.(puzzle, answer) ?? [])]);
  return Object.assign(Object.create(kind), { encode, check });
}

export function loadKind(name: string | undefined): KindName | KindDefinition | undefined {
  const path = name && pathOfKind(name);
  if (!path) return name as KindName | undefined;
  if (!loaded.has(path)) loaded.set(path, loadFile(name, path));
  return loaded.get(path);
}

/** The kinds that the page has. A link names one of these, and never a file. */
import { KINDS, kindOf } from "../../src/puzzles/kinds/index.js";
import type { KindDefinition, PuzzleKind } from "../../src/puzzles/puzzle.js";

const SHIPPED = import.meta.glob<KindDefinition>("../../examples/kinds/*.mjs", { import: "default", eager: true });

export const PAGE_KINDS = new Map<string, PuzzleKind>(
  [...Object.values(KINDS), ...Object.values(SHIPPED)].map((kind) => [kind.name, kindOf(kind)]),
);

/** The one that the server was started with, if any. */
export async function addOwnKind(url: string): Promise<string | undefined> {
  const { default: own } = (await import(/* @vite-ignore */ url)) as { default?: KindDefinition };
  if (own && !Object.hasOwn(KINDS, own.name)) PAGE_KINDS.set(own.name, kindOf(own));
  return own?.name;
}

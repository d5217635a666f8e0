/** The kinds that the page has. A link names one of these, and never a file. */
import { KINDS, kindOf } from "../../src/puzzles/kinds/index.js";
import type { KindDefinition, PuzzleKind } from "../../src/puzzles/puzzle.js";

export const PAGE_KINDS = new Map<string, PuzzleKind>(Object.entries(KINDS));

/** The one that the server was started with, if any. */
export async function addOwnKind(url: string): Promise<string | undefined> {
  const { default: own } = (await import(/* @vite-ignore */ url)) as { default?: KindDefinition };
  if (own) PAGE_KINDS.set(own.name, kindOf(own));
  return own?.name;
}

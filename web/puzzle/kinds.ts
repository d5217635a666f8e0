/** What the page tells a player about each kind. */

import { EMPTY, lookOf, type Puzzle, type PuzzleKind, partsOf } from "../../src/puzzles/puzzle.js";
import { capitalised } from "../../src/reasons/sentences.js";
import { addOwnKind, PAGE_KINDS } from "../engine/kinds.js";

const FILES = import.meta.glob<string>("../../examples/*.txt", { query: "?raw", import: "default", eager: true });

export const OWN_KIND_URL = new URL("./own-kind.js", location.href).href;
export const own: { name?: string; fault?: string } = await addOwnKind(OWN_KIND_URL).then(
  (name) => ({ name }),
  (error: Error) => ({ fault: `The kind that the server was given cannot run in a browser: ${error.message}` }),
);

const byKind = (textOf: (kind: PuzzleKind) => string): Record<string, string> =>
  Object.fromEntries([...PAGE_KINDS].map(([name, kind]) => [name, textOf(kind)]));

export const EXAMPLES = byKind(({ name, traits, example }) =>
  traits ? FILES[`../../examples/${name}.txt`] : (example ?? "....\n....\n....\n...."),
);
export const TITLES = byKind(({ name, traits }) => traits?.title ?? capitalised(name));

export function howToPlay(puzzle: Puzzle): string {
  const { lines, shading, walls, values } = partsOf(puzzle);
  if (walls) return "Drag across a rectangle, or press between two cells for a wall. Right-click or hold for a join.";
  if (lines)
    return `Drag to draw or erase${shading ? ", and press a cell to shade it" : ""}. Right-click or hold for a cross${shading ? " or a dot" : ""}.`;
  if (!values) return "Press a cell to change it, or type. Drag to paint. Right-click or hold for a dot.";
  const [first, second] = lookOf(puzzle) === "stones" ? ["white", "black"] : values;
  return `Press for ${first}; again, right-click or hold for ${second}. Drag to paint, or type ${values.join(" or ")}.`;
}

/** What a clue goes through when its cell is pressed again and again. */
export function clueCycle({ kind }: Puzzle, count: number): string[] {
  if (!kind.traits) return [EMPTY, ...[..."0123456789x"].filter((clue) => kind.clueToken.test(clue))];
  return [EMPTY, ...(kind.traits.symbols.usual ?? [...[..."nesw"].map((direction) => count + direction), "?"])];
}

/** What the page tells a player about each kind. */

import { glyphOf } from "../../src/formats/draw/cells.js";
import { partsOf } from "../../src/puzzles/ideal.js";
import { EMPTY, type Puzzle, type PuzzleKind, SHADED } from "../../src/puzzles/puzzle.js";
import { capitalised } from "../../src/reasons/sentences.js";
import { addOwnKind, PAGE_KINDS } from "../engine/kinds.js";
import { choicesOf, padOf } from "./choices.js";
import { noteStyleOf } from "./entry-shapes.js";

const FILES = import.meta.glob<string>("../../examples/*.txt", { query: "?raw", import: "default", eager: true });

export const OWN_KIND_URL = new URL("./own-kind.js", location.href).href;
export const own: { name?: string; fault?: string } = await addOwnKind(OWN_KIND_URL).then(
  (name) => ({ name }),
  (error: Error) => ({ fault: `The kind that the server was given cannot run in a browser: ${error.message}` }),
);

const byKind = (textOf: (kind: PuzzleKind) => string): Record<string, string> =>
  Object.fromEntries([...PAGE_KINDS].map(([name, kind]) => [name, textOf(kind)]));

export const EXAMPLES = byKind(
  ({ name, example }) => example ?? FILES[`../../examples/${name}.txt`] ?? "....\n....\n....\n....",
);

export const TITLES = byKind(({ name, title }) => title ?? capitalised(name));

export function howToPlay(puzzle: Puzzle): string {
  const { lines, shading, walls, values, sides } = partsOf(puzzle);
  if (walls) return "Drag across a rectangle, or press between two cells for a wall. Right-click or hold for a join.";
  if (lines)
    return `Drag to draw or erase${shading ? ", and press a cell to shade it" : ""}. Right-click or hold for a cross${shading ? " or a dot" : ""}.`;
  if (sides)
    return "Press between two dots, or drag from dot to dot, to draw a line. Press again, right-click or hold for a cross.";
  if (padOf(puzzle).length > 0)
    return "Choose a cell, and then press a button or a key. Turn Pencil on for small notes.";
  if (values) {
    const [first, second] = puzzle.kind.look === "stones" ? ["white", "black"] : values;
    return `Press for ${first}; again, right-click or hold for ${second}. Drag to paint, or type ${values.join(" or ")}.`;
  }
  const [first, second] = choicesOf(puzzle).find(({ length }) => length > 1) ?? [];
  const glyph = glyphOf(puzzle, first);
  const action = first === SHADED && !glyph ? "to shade it" : `for ${puzzle.kind.lamp ? "a lamp" : (glyph ?? first)}`;
  const note =
    second === EMPTY ? `a ${noteStyleOf(puzzle)}, which says that it stays ${glyph ? "empty" : "unshaded"}` : second;
  return `Press a cell ${action}, or drag to paint. Press again, right-click or hold for ${note}.`;
}

/** What a clue goes through when its cell is pressed again and again. */
export function clueCycle({ kind }: Puzzle, count: number): string[] {
  const arrows = kind.look === "arrows" && [...[..."nesw"].map((direction) => count + direction), "?"];
  return [
    EMPTY,
    ...(arrows || [...(kind.symbols?.usual ?? "0123456789x")].filter((clue) => kind.clueToken.test(clue))),
  ];
}

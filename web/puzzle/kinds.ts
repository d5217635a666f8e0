/** What the page tells a player about each kind. */
import binary from "../../examples/binary.txt?raw";
import masyu from "../../examples/masyu.txt?raw";
import tatamibari from "../../examples/tatamibari.txt?raw";
import yajilin from "../../examples/yajilin.txt?raw";
import yinyang from "../../examples/yinyang.txt?raw";
import type { KindName } from "../../src/puzzles/kinds.js";
import { EMPTY, type Puzzle, VARIANTS } from "../../src/puzzles/puzzle.js";

export const EXAMPLES: Record<KindName, string> = { binary, yinyang, masyu, yajilin, tatamibari };

export const TITLES: Record<KindName, string> = {
  binary: "Binary",
  yinyang: "Yin-Yang",
  masyu: "Masyu",
  yajilin: "Yajilin",
  tatamibari: "Tatamibari",
};

const LINES =
  "Drag to draw or erase a line, or press between two cells for a line and then a cross. Shift with an arrow key does the same.";

export const HOW_TO_PLAY: Record<KindName, string> = {
  binary: "Press a cell for 0, and again for 1. Or use the arrow keys and type.",
  yinyang: "Press a cell for white, and again for black. Or use the arrow keys and type w or b.",
  masyu: LINES,
  yajilin: `${LINES} Press a cell's middle, or Space, to shade it.`,
  tatamibari:
    "Drag across a rectangle to wall it in, or press between two cells. Shift with an arrow key sets that side.",
};

const RULES: Record<KindName, string[]> = {
  binary: [
    "Fill every cell with 0 or 1.",
    "No three cells in a row or a column, side by side, are alike.",
    "Each row and column has as many zeros as ones, or one apart if its length is odd.",
  ],
  yinyang: [
    "Put a black or a white stone in every cell.",
    "The stones of each colour form one group, joined side to side.",
    "No 2×2 square is all of one colour.",
  ],
  masyu: [
    "Draw one loop through the cells' centres. It passes every pearl and never meets itself.",
    "It goes straight through a white pearl, and turns in at least one of the two cells beside it.",
    "It turns on a black pearl, and goes straight through both cells beside it.",
  ],
  yajilin: [
    "Shade some cells, and draw one loop through all the other cells that have no clue.",
    "Shaded cells do not share a side.",
    "A number counts the shaded cells from its arrow to the edge of the board.",
  ],
  tatamibari: [
    "Divide the board into rectangles, with one symbol in each.",
    "+ is in a square, − in a rectangle wider than tall, and | in one taller than wide.",
    "Four rectangles never meet at one point.",
  ],
};

export const rulesOf = ({ kind, distinct, signs = [], variant }: Puzzle): string[] => [
  ...RULES[kind.name as KindName],
  ...(kind.name === "binary" && distinct !== false ? ["No two rows are the same, nor any two columns."] : []),
  ...(signs.length > 0 ? ["Cells with = between them are alike, and those with × differ."] : []),
  ...(variant ? [`In this variant, ${VARIANTS[variant].rule}.`] : []),
];

/** What a clue goes through when its cell is pressed again and again. */
export function clueCycle(kind: KindName, count: number): string[] {
  if (kind === "yajilin") return [EMPTY, ...[..."nesw"].map((direction) => count + direction), "?"];
  return [EMPTY, ...(kind === "binary" ? "01" : kind === "tatamibari" ? "+-|" : "wb")];
}

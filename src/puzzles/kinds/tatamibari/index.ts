import type { Alphabet, Census, ExactCover } from "../../codes.js";
import type { Model } from "../../model.js";
import { blanksOf, tally } from "../../parts/alphabet.js";
import { matchesOf, runLengths, skipped } from "../../parts/link-codes.js";
import { innerPoints } from "../../parts/rectangles.js";
import { EMPTY, HOLE, type Puzzle, type PuzzleKind } from "../../puzzle.js";
import { partitionedBoard } from "./draft.js";
import { check, encode } from "./rules.js";
import { words } from "./words.js";

function shapes(census: Census): Alphabet {
  // In the janko grid the shapes are letters, and "-" is the blank.
  const hasLetters = tally(census, ["s", "h", "v"]) > tally(census, ["+", "|"]);
  const clues = new Map(Object.entries(hasLetters ? { s: "+", h: "-", v: "|" } : { "+": "+", "-": "-", "|": "|" }));
  const { blanks, notes } = blanksOf(census, [...clues.keys()], ["0", "x"]);
  if (blanks.length === 0 && !hasLetters && tally(census, ["-"]) > 2 * tally(census, ["+", "|"]) + 2) {
    notes.push("- is read as a clue, not as an empty cell");
  }
  return {
    read: (symbol) =>
      clues.get(symbol) ?? (symbol === "?" || symbol === HOLE ? symbol : blanks.includes(symbol) ? EMPTY : undefined),
    expected: `${[...clues.keys()].join(", ")} or . for an empty cell`,
    suggestsKind: tally(census, [...clues.keys()]) > 0,
    notes,
  };
}

/** Cells are primary. An inner point is secondary, and is used by a rectangle with its top left or bottom right there. */
function exactCover(puzzle: Puzzle, model: Model): ExactCover {
  const { grid, clues } = puzzle;
  const points = new Set(innerPoints(puzzle).map((cells) => cells[3]));
  const place = (cell: number): string => `${grid.row(cell) + 1}.${grid.column(cell) + 1}`;
  const isInner = (cell: number): boolean => points.has(cell);
  return {
    primary: grid.cells.filter((cell) => clues[cell] !== HOLE).map(place),
    secondary: grid.cells.filter(isInner).map((cell) => `+${place(cell)}`),
    options: model.variables.map(({ cells }) => {
      model.options.budget?.spend(100 * cells.length);
      const last = cells[cells.length - 1];
      const corners = [cells[0], grid.at(grid.row(last) + 1, grid.column(last) + 1)].filter(isInner);
      return [...cells.map(place), ...corners.map((cell) => `+${place(cell)}`)];
    }),
    valuesOf: (chosen) => Uint8Array.from(model.variables, (_, v) => Number(chosen.includes(v))),
  };
}

/** The clues, and at the same places their symbols in a link and in a saved game. */
const [CLUES, IN_LINKS, IN_SAVES] = [[..."|-+?"], [..."123."], [..."abc-"]];

export const tatamibari: PuzzleKind = {
  name: "tatamibari",
  clueToken: /^[-+|?@]$/,
  answerToken: /^\d+$/,
  encode,
  check,
  checksPartialAnswers: true,
  hasPlainMarks: true,
  isTurnable: true,
  title: "Tatamibari",
  rules: [
    "Divide the board into rectangles, with one symbol in each.",
    "+ is in a square, − in a rectangle wider than tall, and | in one taller than wide.",
    "Four rectangles never meet at one point.",
  ],
  look: "shapes",
  rectangles: { mayFourMeet: false },
  spareClue: false,
  symbols: { usual: "+-|", alphabets: (census) => [shapes(census)] },
  puzzlink: {
    types: ["tatamibari"],
    read: (body) => ({
      clues: matchesOf(body, /[123.g-z]/gy).flatMap(
        ([symbol]) => CLUES[IN_LINKS.indexOf(symbol)] ?? skipped(Number.parseInt(symbol, 36) - 15),
      ),
    }),
    write: ({ clues }) => runLengths(clues, "g", (clue) => IN_LINKS[CLUES.indexOf(clue)]),
    readSaved: (token) => CLUES[IN_SAVES.indexOf(token)],
  },
  draft: partitionedBoard,
  words,
  exactCover,
};

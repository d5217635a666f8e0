// Small random puzzles, and their solutions by brute force with the plain checker.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { blankBoard, readPuzzle } from "#lib/index.js";
import { upTo } from "./algebra.js";

export const KIND_NAMES = ["binary", "yinyang", "masyu", "yajilin", "tatamibari"];
export const example = (kind) => readPuzzle(readFileSync(`examples/${kind}.txt`), { kind });

const CLUES = {
  binary: ["0", "1"],
  yinyang: ["b", "w"],
  masyu: ["b", "w", "w"],
  yajilin: ["?", "?", ...["0", "0", "1", "2"].flatMap((count) => [..."nsew"].map((direction) => count + direction))],
  tatamibari: ["+", "-", "|", "?"],
};
const BLANK_WEIGHT = { binary: 6, yinyang: 4, masyu: 8, yajilin: 7, tatamibari: 2 };

export const arbitraryPuzzle = (kind, maxCells = 12, maxSide = 6) =>
  fc
    .constantFrom(
      ...upTo(maxSide ** 2)
        .map((i) => [1 + (i % maxSide), 1 + Math.floor(i / maxSide)])
        .filter(([r, c]) => r * c <= maxCells)
        .flatMap((size) => Array(Math.min(...size) ** 2).fill(size)),
    )
    .chain(([rows, columns]) => {
      const clue = fc.oneof(
        { arbitrary: fc.constant("."), weight: BLANK_WEIGHT[kind] },
        fc.constantFrom(...CLUES[kind]),
      );
      return fc
        .tuple(fc.array(clue, { minLength: rows * columns, maxLength: rows * columns }), fc.boolean())
        .map(([clues, distinct]) => ({
          ...blankBoard(kind, rows, columns),
          clues,
          ...(kind === "binary" && !distinct ? { distinct } : {}),
        }));
    });

/** With holes, circles of unknown colour, and the rules of puzz.link's flags. */
export const arbitraryVariant = (kind, maxCells) =>
  fc
    .tuple(arbitraryPuzzle(kind, maxCells), fc.array(fc.nat(maxCells), { maxLength: 2 }), fc.boolean())
    .map(([puzzle, cells, isFlagged]) => ({
      ...puzzle,
      clues: puzzle.clues.map((clue, cell) => (cells.includes(cell) && { masyu: "?", tatamibari: "@" }[kind]) || clue),
      variant: isFlagged ? { masyu: "full", yajilin: "outside" }[kind] : undefined,
    }));

/** Every way to fill the cells in reading order, where `choices` sees the cells before. */
function* fillings(size, choices, board = []) {
  if (board.length === size) return yield board;
  for (const token of choices(board)) yield* fillings(size, choices, [...board, token]);
}

function* partitions(rows, columns, board, next = 1) {
  const cell = board.indexOf(0);
  if (cell < 0) return yield board.map(String);
  for (let height = 1; Math.floor(cell / columns) + height <= rows; height++) {
    for (let width = 1; (cell % columns) + width <= columns; width++) {
      const cells = upTo(height * width).map((i) => cell + Math.floor(i / width) * columns + (i % width));
      if (cells.every((c) => board[c] === 0))
        yield* partitions(
          rows,
          columns,
          board.map((owner, c) => (cells.includes(c) ? next : owner)),
          next + 1,
        );
    }
  }
}

function candidates({ kind, grid: { rows, columns, size }, clues }) {
  if (kind.name === "tatamibari")
    return partitions(
      rows,
      columns,
      clues.map((clue) => (clue === "@" ? "." : 0)),
    );
  if (kind.name === "binary" || kind.name === "yinyang")
    return fillings(size, ({ length }) => (clues[length] === "." ? CLUES[kind.name] : [clues[length]]));
  const pieces = ["ns", "ne", "nw", "se", "sw", "ew", ".", ...(kind.name === "yajilin" ? ["x"] : [])];
  return fillings(size, (board) => {
    const north = board[board.length - columns]?.includes("s") ?? false;
    const west = board.length % columns > 0 && board.at(-1).includes("e");
    const offBoard = [board.length % columns === columns - 1 && "e", board.length + columns >= size && "s"].filter(
      Boolean,
    );
    const choices = kind.name === "yajilin" && clues[board.length] !== "." ? ["."] : pieces;
    return choices.filter(
      (piece) =>
        piece.includes("n") === north && piece.includes("w") === west && !offBoard.some((side) => piece.includes(side)),
    );
  });
}

export const toRows = (columns, tokens) =>
  upTo(tokens.length / columns).map((r) => tokens.slice(r * columns, (r + 1) * columns).join(" "));

export function bruteForce(puzzle) {
  const solutions = [];
  for (const answer of candidates(puzzle)) {
    const [violation] = puzzle.kind.check(puzzle, answer);
    if (!violation) solutions.push(toRows(puzzle.grid.columns, answer));
  }
  return solutions;
}

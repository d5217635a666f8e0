// The questions that the Yin-Yang and Tatamibari papers leave open: the fewest clues, and the most.
import { popcount } from "../dist/lib/anf/bits.js";
import { blankBoard, solutions, solve, writePuzzle } from "../dist/lib/index.js";
import { idealOf } from "../dist/lib/puzzles/ideal.js";
import { shapeClue } from "../dist/lib/puzzles/parts/rectangles.js";
import { tokensOf } from "../dist/lib/puzzles/puzzle.js";
import { symmetriesOf } from "../dist/lib/puzzles/symmetry.js";
import { range } from "../dist/lib/support/lists.js";
import { expectSame, printTable } from "./harness.js";

const SIZES = {
  binary: "4x4 4x6 6x6",
  yinyang: "3x3 4x4 4x5 5x5 5x6 6x6 6x7 7x7",
};
const STONES = { binary: ["0", "1"], yinyang: ["w", "b"] };

const withClues = (board, clues) => ({ ...board, clues: board.clues.map((blank, cell) => clues.get(cell) ?? blank) });
const inOneLine = (puzzle) => `\`${writePuzzle(puzzle).trim().replaceAll("\n", "/").replaceAll("|", "\\|")}\``;

const hasCell = ([low, high], cell) => ((cell < 32 ? low : high) >> cell) & 1;
const sizeOf = ([low, high]) => popcount(low) + popcount(high);

/** A set of cells as two words. */
function setOf(cells) {
  const words = [0, 0];
  for (const cell of cells) words[cell >> 5] |= 1 << cell;
  return words;
}

/** The solutions with the first stone in the corner, as the cells that have the other. Swapping colours gives the rest. */
const halfOfSolutions = (board, stones) =>
  Array.from(solutions(withClues(board, new Map([[0, stones[0]]]))), (rows) =>
    tokensOf(rows).flatMap((token, cell) => (token === stones[0] ? [] : cell)),
  );

/** Solutions that differ in this few cells are looked at first. */
const NEAR = 8;

/**
 * At most `most` cells that tell the target from all the other solutions, if there are such: a hitting set of their
 * differences. One cell of the smallest difference that is not yet hit must be among them.
 */
function hittingSet([low, high], all, cells, most) {
  const differences = [];
  for (let at = 0; at < all.length; at += 2) {
    const size = popcount(all[at] ^ low) + popcount(all[at + 1] ^ high);
    if (size > 0 && size <= NEAR) differences.push([all[at] ^ low, all[at + 1] ^ high]);
  }
  differences.sort((a, b) => sizeOf(a) - sizeOf(b));
  const unhit = ([first, second]) => {
    let least = differences.find((each) => ((each[0] & first) | (each[1] & second)) === 0);
    if (least) return least;
    for (let at = 0; at < all.length; at += 2) {
      if ((((all[at] ^ low) & first) | ((all[at + 1] ^ high) & second)) !== 0) continue;
      const other = [all[at] ^ low, all[at + 1] ^ high];
      if (sizeOf(other) > 0 && (!least || sizeOf(other) < sizeOf(least))) least = other;
    }
    if (least) differences.push(least);
    return least;
  };
  const extend = (chosen) => {
    const difference = unhit(setOf(chosen));
    if (!difference) return chosen;
    for (const cell of chosen.length < most ? cells : []) {
      const found = hasCell(difference, cell) && extend([...chosen, cell]);
      if (found) return found;
    }
    return undefined;
  };
  return extend([]);
}

/** Every solution is tried as the target, up to symmetry. If the time runs out first, the value is only a bound. */
export function fewestRow(kind, size, seconds) {
  const [rows, columns] = size.split("x").map(Number);
  const board = blankBoard(kind, rows, columns);
  const { cells } = board.grid;
  const half = halfOfSolutions(board, STONES[kind]);
  const whole = setOf(cells);
  const swapped = (set) => set.map((word, i) => word ^ whole[i]);
  const all = Int32Array.from(half.map(setOf).flatMap((set) => [...set, ...swapped(set)]));
  const symmetries = symmetriesOf(board, idealOf(board).board.model);
  const deadline = Date.now() + 1000 * seconds;
  const tried = new Set();
  let clues = new Map(cells.map((cell) => [cell, STONES[kind][Number(half[0].includes(cell))]]));
  const isProved = half.every((stones) => {
    const target = setOf(stones);
    if (tried.has(target.join())) return true;
    for (const image of symmetries.map((images) => setOf(stones.map((cell) => images[cell]))))
      tried.add(image.join()).add(swapped(image).join());
    for (let fewer = cells; fewer; ) {
      fewer = hittingSet(target, all, cells, clues.size - 1);
      if (fewer) clues = new Map(fewer.map((cell) => [cell, STONES[kind][hasCell(target, cell)]]));
    }
    return Date.now() < deadline;
  });
  const witness = withClues(board, clues);
  expectSame(`the witness for ${kind} ${size}`, solve(witness).status, "unique");
  const status = isProved ? "proved" : "upper bound";
  return [kind, `${rows}×${columns}`, (2 * half.length).toLocaleString("en"), clues.size, status, inOneLine(witness)];
}

/** Round a corner the walls are none, a straight one, or three. */
const isCorner = (north, south, east, west) =>
  north + south + east + west === 3 || (north === south && east === west && north + east < 2);

/**
 * A partition with the most rectangles, by dynamic programming over the cells. Bit c of a state is the wall left of the
 * latest cell in column c, and bit 0 the wall above the latest cell. A cell with both walls starts a rectangle.
 */
export function mostRectangles(rows, columns) {
  let scores = new Int16Array(2 ** columns).fill(-1).fill(0, 0, 1);
  const origins = range(rows * columns).map((cell) => {
    const [isTop, column] = [cell < columns, cell % columns];
    const next = new Int16Array(scores.length).fill(-1);
    const origin = new Uint8Array(scores.length);
    for (let walls = 0; walls < 16; walls++) {
      const [west, north, above, left] = range(4).map((bit) => (walls >> bit) & 1);
      if ((isTop && !above) || (column === 0 && (!left || north))) continue;
      if (!isTop && column > 0 && !isCorner(north, left, above, west)) continue;
      const mask = 1 | (1 << column);
      const [before, after] = [west | (north << column), above | (column > 0 ? left << column : 0)];
      for (let rest = 0; rest < scores.length; rest = ((rest | mask) + 1) & ~mask) {
        const score = scores[rest | before];
        if (score < 0 || score + (above & left) <= next[rest | after]) continue;
        next[rest | after] = score + (above & left);
        origin[rest | after] = walls;
      }
    }
    scores = next;
    return origin;
  });
  let state = scores.indexOf(scores.reduce((a, b) => Math.max(a, b)));
  const cells = [];
  for (let cell = origins.length - 1; cell >= 0; cell--) {
    const walls = origins[cell][state];
    const column = cell % columns;
    cells[cell] = { above: walls & 4, left: walls & 8 };
    state = (state & ~(1 | (1 << column))) | (walls & 1) | (((walls >> 1) & 1) << column);
  }
  const extent = (cell, step, wall) => (cells[cell + step]?.[wall] === 0 ? 1 + extent(cell + step, step, wall) : 1);
  const clues = cells.map(({ above, left }, cell) =>
    above && left ? shapeClue(extent(cell, columns, "above"), extent(cell, 1, "left")) : ".",
  );
  return { ...blankBoard("tatamibari", rows, columns), clues };
}

/** A board of this side takes half a gigabyte. */
const MAX_SIDE = 20;

function tatamibariRows(seconds) {
  const deadline = Date.now() + 1000 * seconds;
  const oblongs = ["2x3", "2x4", "2x5", "3x4", "3x5", "4x5"].map((size) => size.split("x").map(Number));
  const rows = [];
  for (const [height, width] of [...oblongs, ...range(MAX_SIDE - 1).map((i) => [i + 2, i + 2])]) {
    if (Date.now() > deadline) break;
    const fewest = withClues(blankBoard("tatamibari", height, width), new Map([[0, shapeClue(height, width)]]));
    const most = mostRectangles(height, width);
    expectSame(
      `the witnesses for tatamibari ${height}x${width}`,
      [solve(fewest).status, solve(most).solutions.length > 0],
      ["unique", true],
    );
    rows.push([`${height}×${width}`, 1, most.clues.filter((clue) => clue !== ".").length, "proved", inOneLine(most)]);
  }
  return rows;
}

export function clues({ "count-seconds": seconds }) {
  printTable(
    "The fewest clues that leave one solution",
    ["Kind", "Size", "Solutions", "Clues", "Status", "Witness"],
    Object.entries(SIZES).flatMap(([kind, sizes]) => sizes.split(" ").map((size) => fewestRow(kind, size, seconds))),
  );
  printTable(
    "Tatamibari: the fewest clues for one solution (the board's own shape, anywhere), and the most for any",
    ["Size", "Fewest", "Most", "Status", "Witness for the most"],
    tatamibariRows(seconds),
  );
}

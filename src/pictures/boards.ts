/** Finds the boards that a picture may show. No rule of any puzzle is used here. */

import { DIRECTIONS } from "../puzzles/grid.js";
import type { Budget } from "../support/budget.js";
import { best, mean, picked, quantile, sum } from "../support/lists.js";
import { Sheet } from "./cells.js";
import { frameOf, lineAt, MIN_SIDE, moved } from "./extent.js";
import type { Frame } from "./frame.js";
import { type Lattice, latticesOf } from "./lattice.js";
import { isFirstZero, type Look, lookOf } from "./looks.js";
import type { Raster } from "./raster.js";
import { gradientOf, noiseOf, quadrilateralsOf, thickened } from "./regions.js";
import { type SeenSign, signsOf } from "./signs.js";
import { BLANK, DOUBTFUL, type Sorting, sortingsOf } from "./symbols.js";

export interface Board extends Sorting {
  readonly sheet: Sheet;
  /** The looks of the symbols 0 and 1. One of them may be missing. */
  readonly looks: readonly (Look | undefined)[];
  readonly signs: readonly SeenSign[];
}

type Sorted = Sorting & { readonly sheet: Sheet };

/** Regions are looked for in copies of the picture between these sizes. */
const MOST_PIXELS = 1_700_000;
const LEAST_PIXELS = 30_000;
/** A grid that covers less of the picture is not worth a look. */
const LEAST_SHARE = 0.012;
/** If a small copy shows a lattice of so many cells, a large one is not searched. */
const ENOUGH_CELLS = 24;
const MOST_FRAMES = 6;

/** Faint lines need a low threshold, and blurred or grainy ones a high one, so several are tried at several sizes. */
function latticesIn(copy: Raster, budget: Budget): Lattice[] {
  const pixels = copy.width * copy.height;
  const lattices = pixels / 4 > LEAST_PIXELS ? latticesIn(copy.half, budget) : [];
  const isLarge = pixels > MOST_PIXELS / 4;
  if (pixels > MOST_PIXELS || (isLarge && lattices.some(({ points }) => points.length >= ENOUGH_CELLS)))
    return lattices;
  const gradient = gradientOf(copy);
  const lowest = Math.max(0.8, 2.2 * noiseOf(gradient));
  for (const edges of isLarge ? [gradient] : [gradient, thickened(gradient, copy.width)]) {
    for (const threshold of [lowest, 2 * lowest + 2, 4 * lowest + 16, 70])
      lattices.push(...latticesOf(quadrilateralsOf(copy, edges, threshold)));
    budget.check();
  }
  return lattices;
}

function framesOf(raster: Raster, budget: Budget): Frame[] {
  const lattices = latticesIn(raster, budget);
  const frames: Frame[] = [];
  for (const lattice of lattices.sort((a, b) => b.points.length - a.points.length).slice(0, 4 * MOST_FRAMES)) {
    if (frames.some((frame) => frame.isFilledBy(lattice))) continue;
    const frame = frameOf(raster, lattice);
    if (frame && frame.shareOfPicture > LEAST_SHARE && !frames.some((other) => other.equals(frame))) frames.push(frame);
  }
  return frames.slice(0, MOST_FRAMES);
}

/** A symbol that was told with ease counts for the reading, and any doubt counts against it. */
const clarity = ({ symbols, doubts }: Sorting): number =>
  sum(doubts.map((doubt, cell) => (symbols[cell] === BLANK ? 0 : 1) - 4 * doubt ** 2));

function sorted(frame: Frame, isOnLines = false): Sorted[] {
  if (Math.min(frame.grid.rows, frame.grid.columns) < MIN_SIDE) return [];
  const sheet = new Sheet(frame, isOnLines);
  return sortingsOf(sheet).map((sorting) => ({ ...sorting, sheet }));
}

const usualDoubt = ({ symbols, doubts }: Sorting): number => mean(doubts.filter((_, cell) => symbols[cell] !== BLANK));
const leastDoubt = (readings: readonly Sorted[]): number => Math.min(1, ...readings.map(usualDoubt));

const cellsAt = (frame: Frame, side: number): number[] => lineAt(frame, side, 0).map(([x, y]) => frame.grid.at(y, x));

/** Counters, labels or a patterned ground beside a board look like a line with few empty cells, or many doubtful ones. */
function withoutOddLines({ sheet: { frame }, symbols, doubts }: Sorted): Frame | undefined {
  const sides = DIRECTIONS.filter((side) => {
    const cells = cellsAt(frame, side);
    const blanks = cells.filter((cell) => symbols[cell] === BLANK);
    return blanks.length <= (cells.length > 6 ? 2 : 1) || quantile(picked(doubts, cells), 0.85) > 0.5;
  });
  return sides.length > 0 ? sides.reduce((smaller, side) => moved(smaller, side, -1), frame) : undefined;
}

/** The frame as it is, or also, if it reads more clearly, without some outer lines. */
function trimmed(frame: Frame, times: number): Sorted[] {
  const whole = sorted(frame);
  const smaller =
    times > 0 &&
    whole.length > 0 &&
    Math.max(...best(whole, clarity).doubts) > 0.2 &&
    withoutOddLines(best(whole, clarity));
  const inner = smaller ? trimmed(smaller, times - 1) : [];
  if (leastDoubt(inner) < leastDoubt(whole) / 2) return inner;
  return [...whole, ...inner.filter((reading) => clarity(reading) > clarity(best(whole, clarity)))];
}

/** If the cells do not read well, the symbols may stand on the crossings of the lines. */
function readingsOf(frame: Frame): Sorted[] {
  const inCells = trimmed(frame, 2);
  return leastDoubt(inCells) < 0.25 ? inCells : [...inCells, ...sorted(frame.resized(0.5, 0.5, 0.5, 0.5), true)];
}

function withZeroFirst({ sheet, symbols, doubts }: Sorted): Omit<Board, "signs"> {
  const groups = [0, 1].map((symbol) => sheet.frame.grid.cells.filter((cell) => symbols[cell] === symbol));
  const looks = groups.map((cells) => (cells.length > 0 ? lookOf(sheet, cells) : undefined));
  if (isFirstZero(looks.filter((look) => look !== undefined))) return { sheet, symbols, doubts, looks };
  const swapped = symbols.map((symbol) => (symbol === BLANK ? BLANK : 1 - symbol));
  return { sheet, symbols: swapped, doubts, looks: looks.toReversed() };
}

/** The edge of a page or a row of buttons can pass for one more line of cells, with nothing clear in it. */
function* withoutEmptyLines({ sheet: { frame }, symbols, doubts }: Sorted): Generator<Sorted> {
  for (const side of DIRECTIONS) {
    const cells = cellsAt(frame, side);
    const isEmpty = cells.every((cell) => symbols[cell] === BLANK || doubts[cell] > DOUBTFUL / 2);
    if (isEmpty && (frame.grid.size / cells.length) % 2 === 1) yield* sorted(moved(frame, side, -1));
  }
}

function* distinctBoards(readings: readonly Sorted[]): Generator<Board> {
  const seen = new Set<string>();
  for (const some of [readings, withoutEmptyLines(readings[0])]) {
    for (const reading of some) {
      const board = withZeroFirst(reading);
      if (!seen.has(board.symbols.join())) yield { ...board, signs: signsOf(board.sheet) };
      seen.add(board.symbols.join());
    }
  }
}

export interface Found {
  /** Where the clearest board is. */
  readonly frame: Frame;
  /** The ways to read that place, with the likeliest first. Each is worked out when it is asked for. */
  readonly boards: Iterable<Board>;
  /** Whether the picture has another board somewhere else. */
  readonly hasOthers: boolean;
}

export function boardsOf(raster: Raster, budget: Budget): Found | undefined {
  const readings = framesOf(raster, budget)
    .flatMap(readingsOf)
    .filter((reading) => clarity(reading) > 0)
    .sort((a, b) => clarity(b) - clarity(a));
  if (readings.length === 0) return undefined;
  const { frame } = readings[0].sheet;
  const rivals = readings.filter((reading) => clarity(reading) >= 0.6 * clarity(readings[0]));
  const here = rivals.filter(({ sheet }) => sheet.frame.overlaps(frame));
  return { frame, boards: distinctBoards(here), hasOthers: here.length < rivals.length };
}

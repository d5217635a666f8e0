/** Sorts cells into the empty ones and two symbols. That needs no recognition of characters. */

import { kmeans } from "#imaging";
import { best, mean, median, range, sum } from "../support/lists.js";
import { medianColour, type Sheet } from "./cells.js";
import { brightness, type Colour, contrast } from "./raster.js";

export const BLANK = -1;

export interface Sorting {
  /** For each cell, its symbol (0 or 1) or `BLANK`. */
  readonly symbols: readonly number[];
  /** For each cell, from 0 if it is just like the others of its sort, to 1 if it could as well be another. */
  readonly doubts: readonly number[];
}

/** Above this, a cell is called doubtful. */
export const DOUBTFUL = 0.6;
/** Differences of colour below this are noise, or a pale chequering. */
const FAINT = 10;

const distance = (a: readonly number[], b: readonly number[]): number =>
  Math.sqrt(a.reduce((total, value, i) => total + (value - b[i]) ** 2, 0));

const centreOf = (vectors: readonly (readonly number[])[]): number[] =>
  vectors[0].map((_, i) => vectors.reduce((total, vector) => total + vector[i], 0) / vectors.length);

/** The usual difference of an empty cell, and the least of a symbol. They lie at the widest gap between cells. */
function levelsOf(differences: readonly number[]): { blank: number; symbol: number } | undefined {
  const sorted = differences.toSorted((a, b) => a - b);
  const highest = sorted[sorted.length - 1];
  if (sorted[0] > 4 * FAINT && sorted[0] > 0.45 * highest) return { blank: 0, symbol: sorted[0] };
  const gaps = range(sorted.length - 1).filter((i) => sorted[i] < 0.45 * highest && sorted[i + 1] > 0.12 * highest);
  // The gap between a faint symbol and a strong one can be wide too, so each is measured from the empty cells.
  const gap = best(gaps, (i) => (sorted[i + 1] - sorted[i]) / (sorted[i] + FAINT));
  if (gap === undefined || highest < 2.5 * FAINT) return undefined;
  return { blank: median(sorted.slice(0, gap + 1)), symbol: sorted[gap + 1] };
}

/** Averages each spot with those beside it, so that a thin stroke still matches when it is a little aside. */
function blurrer({ spots }: Sheet): (values: readonly number[]) => number[] {
  const coarse = spots.filter(([x, y]) => (Math.floor(24 * x) & Math.floor(24 * y) & 1) === 1);
  const around = coarse.map(([x, y]) =>
    range(spots.length).filter((i) => Math.hypot(spots[i][0] - x, spots[i][1] - y) < 0.09),
  );
  return (values) => around.map((near) => mean(near.map((i) => values[i])));
}

/** How far each spot is from the colour at the cell's rim, with the furthest as 1. This ignores the ink's colour. */
export function inkOf({ spots }: Sheet, colours: readonly Colour[]): number[] {
  const furthest = Math.max(...spots.map((spot) => Math.hypot(...spot)));
  const rim = medianColour(colours.filter((_, i) => Math.hypot(...spots[i]) > 0.87 * furthest));
  const ink = colours.map((colour) => contrast(colour, rim));
  const most = Math.max(3 * FAINT, ...ink);
  return ink.map((value) => value / most);
}

interface Split {
  readonly groups: readonly number[];
  readonly doubts: readonly number[];
}

/** Two groups by k-means, or one if all the vectors are much alike. */
function split(vectors: number[][]): Split {
  const centre = centreOf(vectors);
  const size = median(vectors.map((vector) => Math.hypot(...vector)));
  const asOne = { groups: vectors.map(() => 0), doubts: vectors.map((own) => (2 * distance(own, centre)) / size) };
  if (vectors.length < 2 || Math.max(...asOne.doubts) < 0.25) return asOne;
  // Several starts are tried, so that one odd cell does not become a group.
  const starts = range(Math.min(4, vectors.length)).map((i) => vectors[Math.floor((i * vectors.length) / 4)]);
  const tries = starts.flatMap((start) => {
    const others = vectors.toSorted((a, b) => distance(b, start) - distance(a, start));
    return [0, vectors.length >> 3].map((rank) => kmeans(vectors, 2, { initialization: [start, others[rank]] }));
  });
  const { clusters, centroids } = best(
    tries,
    (run) => -sum(vectors.map((vector, i) => distance(vector, run.centroids[run.clusters[i]]) ** 2)),
  );
  const apart = distance(centroids[0], centroids[1]);
  const doubts = vectors.map((vector, i) => {
    const [own, other] = [clusters[i], 1 - clusters[i]].map((group) => distance(vector, centroids[group]));
    return Math.max(own / other, own / apart);
  });
  // Small letters differ little from each other, but those of one sort then differ far less.
  const areTwo = apart > 0.3 * size || (apart > 0.18 * size && Math.max(...doubts) < 0.45);
  return areTwo ? { groups: clusters, doubts } : asOne;
}

/** Where all three sorts are plain tiles and none has most cells, the empty one is the grey between the others. */
function withGreyAsBlank(sheet: Sheet, sorting: Sorting): Sorting {
  const sorts = [BLANK, 0, 1].map((sort) => sheet.cells.filter((_, cell) => sorting.symbols[cell] === sort));
  // If there are just two sorts, and as many of each, the board is full.
  if (sorts[2].length === 0 && Math.abs(sorts[0].length - sorts[1].length) < 0.15 * sheet.cells.length)
    return { ...sorting, symbols: sorting.symbols.map(Math.abs) };
  if (sorts.some((cells) => cells.length === 0) || 2 * sorts[0].length > sheet.cells.length) return sorting;
  const colours = sorts.map((cells) => medianColour(cells.map(({ colour }) => colour)));
  const reliefs = sorts.map((cells) => median(cells.map(({ relief }) => relief)));
  const middle = median(colours.map(brightness));
  const oddness = (colour: Colour): number =>
    Math.max(...colour) - Math.min(...colour) + (brightness(colour) === middle ? 0 : 2 * FAINT);
  const blank = best([0, 1, 2], (sort) => -oddness(colours[sort]) - 4 * reliefs[sort]) - 1;
  const exchanged = (sort: number): number => (sort === blank ? BLANK : sort === BLANK ? blank : sort);
  return { ...sorting, symbols: sorting.symbols.map(exchanged) };
}

/**
 * The ways to sort the cells. Symbols are told apart by their colours, and again by their shapes alone, since a game may
 * show the player's digits in another colour than the given ones.
 */
export function sortingsOf(sheet: Sheet): Sorting[] {
  const { cells, plain, frame } = sheet;
  const levels = levelsOf(cells.map(({ difference }) => difference));
  if (!levels) return [];
  const marked = frame.grid.cells.filter((cell) => cells[cell].difference >= levels.symbol);
  const blur = blurrer(sheet);
  const centred = marked.map((cell) => sheet.centred(cell));
  const byColour = centred.map((colours, i) => {
    const changes = [0, 1, 2].flatMap((channel) =>
      blur(colours.map((colour, k) => colour[channel] - plain[k][channel])),
    );
    return changes.map((change) => change / Math.sqrt(cells[marked[i]].difference));
  });
  const byShape = centred.map((colours) => blur(inkOf(sheet, colours)));
  const [ofColour, ofShape] = [split(byColour), split(byShape)];
  const agreements = new Set(ofShape.groups.map((group, i) => group === ofColour.groups[i]));
  const both = agreements.size === 1 ? [best([ofShape, ofColour], ({ doubts }) => -sum(doubts))] : [ofShape, ofColour];
  const splits = ofShape.groups.includes(1) ? both : [ofColour];

  return splits.map(({ groups, doubts }) => {
    const usual = [0, 1].map((group) =>
      marked.filter((_, i) => groups[i] === group).map((cell) => cells[cell].difference),
    );
    const faintest = Math.min(...usual.filter(({ length }) => length > 0).map(median));
    const strength = (cell: number): number => (cells[cell].difference - levels.blank) / (faintest - levels.blank);
    const symbols = cells.map(() => BLANK);
    const allDoubts = frame.grid.cells.map((cell) => Math.max(0, 1.5 * strength(cell)));
    marked.forEach((cell, i) => {
      symbols[cell] = groups[i];
      allDoubts[cell] = Math.max(doubts[i], 1.5 * (1 - strength(cell)));
    });
    return withGreyAsBlank(sheet, { symbols, doubts: allDoubts.map((doubt) => Math.min(1, doubt)) });
  });
}

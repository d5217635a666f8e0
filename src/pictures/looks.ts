/** What a symbol looks like: enough to tell digits and stones from the rest, and to name it to a person. */

import { best, mean, median, range, sum } from "../support/lists.js";
import { medianColour, type Sheet } from "./cells.js";
import { brightness, type Colour, contrast } from "./raster.js";
import { inkOf } from "./symbols.js";

export interface Look {
  readonly shape: "bar" | "oval" | "ring" | "cross" | "patch";
  readonly width: number;
  readonly isTall: boolean;
  /** The colour of its ink, and how bright the cell's middle is. */
  readonly ink: Colour;
  readonly brightness: number;
}

export function lookOf(sheet: Sheet, cells: readonly number[]): Look {
  const { spots, plain } = sheet;
  const all = cells.slice(0, 12).map((cell) => sheet.centred(cell));
  const colours = spots.map((_, i) => medianColour(all.map((own) => own[i])));
  const weights = inkOf(sheet, colours).map((ink) => Math.max(0, ink - 0.3));
  const total = sum(weights) || 1;
  const average = (of: (x: number, y: number) => number): number =>
    sum(spots.map(([x, y], i) => weights[i] * of(x, y))) / total;
  const [middleX, middleY] = [average((x) => x), average((_, y) => y)];
  const width = Math.sqrt(average((x) => (x - middleX) ** 2));
  const height = Math.sqrt(average((_, y) => (y - middleY) ** 2));
  const within = (radius: number): number[] =>
    range(spots.length).filter((i) => Math.hypot(spots[i][0] - middleX, spots[i][1] - middleY) <= radius);
  const isHollow = width > 0.5 * height && mean(within(Math.max(0.04, 0.45 * width)).map((i) => weights[i])) < 0.3;
  /** The most ink on a short level stroke through the middle, so many heights above or below it. */
  const inkAt = (level: number): number =>
    Math.max(
      0,
      ...weights.filter(
        (_, i) =>
          Math.abs(spots[i][0] - middleX) < 0.45 * width + 0.02 &&
          Math.abs(spots[i][1] - middleY - level * height) < 0.025,
      ),
    );
  const diagonality = average((x, y) => -Math.cos(4 * Math.atan2((y - middleY) / height, (x - middleX) / width)));
  const hasStem = Math.min(inkAt(-1.15), inkAt(1.15)) > 0.35;

  let shape: Look["shape"] = "patch";
  if (total < 2 || height < 0.05) shape = "patch";
  else if (isHollow) shape = width < 0.86 * height ? "oval" : "ring";
  else if (width < (hasStem && diagonality < 0.35 ? 0.75 : 0.58) * height) shape = "bar";
  else if (diagonality > 0.25 && width < 0.2 && inkAt(0) > 0.35) shape = "cross";

  const strongest = range(spots.length).sort((a, b) => contrast(colours[b], plain[b]) - contrast(colours[a], plain[a]));
  const ink = medianColour(strongest.slice(0, spots.length / 12).map((i) => colours[i]));
  return {
    shape,
    ink,
    width,
    isTall: width < 0.93 * height,
    brightness: median(within(0.22).map((i) => brightness(colours[i]))),
  };
}

const HUES = { red: 0, orange: 30, yellow: 55, green: 120, blue: 215, purple: 280, pink: 325 };

function colourName(colour: Colour): string {
  const [red, green, blue] = colour;
  if (Math.max(...colour) - Math.min(...colour) < 45) return brightness(colour) > 128 ? "light" : "dark";
  const hue = Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue);
  return best(Object.entries(HUES), ([, degrees]) => Math.cos(hue - (degrees * Math.PI) / 180))[0];
}

export function nameOf({ shape, ink }: Look): string {
  if (shape === "ring" || shape === "oval") return "the ring";
  return shape === "cross" ? "the cross" : `the ${colourName(ink)} symbol`;
}

/** Whether the symbols are digits. A 0 may have a dot or a slash, so it is enough that a 1 stands beside it. */
export function areDigits(looks: readonly Look[]): boolean {
  if (looks.length === 1) return looks[0].shape === "bar" || looks[0].shape === "oval";
  return looks.some(({ shape }) => shape === "bar") && looks.every(({ shape, isTall }) => isTall || shape === "ring");
}

/** Whether they may be black and white stones. */
export const mayBeStones = (looks: readonly Look[]): boolean =>
  !areDigits(looks) && looks.every(({ shape }) => shape !== "cross");

/** Whether the first is to be 0: the digit 0, or else the lighter, or the ring among letters. */
export function isFirstZero([first, second]: readonly Look[]): boolean {
  if (!second) return areDigits([first]) ? first.shape === "oval" : first.shape === "ring" || first.brightness > 100;
  if (areDigits([first, second])) return first.width > second.width;
  const hasCross = first.shape === "cross" || second.shape === "cross";
  return hasCross ? second.shape === "cross" : first.brightness > second.brightness;
}

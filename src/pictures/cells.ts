/** What each cell looks like, once the lighting and the look of an empty cell have been taken away. */

import { components } from "../support/components.js";
import { best, mean, median, picked, quantile, range, sum } from "../support/lists.js";
import type { Frame } from "./frame.js";
import { brightness, CHANNELS, type Colour, contrast, type Point } from "./raster.js";

/** A cell is sampled at so many points along each side. */
const SAMPLES = 24;
/** Neighbouring cells whose colours differ by less than this share have the same ground, in different light. */
const SAME_GROUND = 0.17;
/** Keeps shares of a nearly black colour from growing without bound. */
const DARK = 40;

export interface Cell {
  /** The colour that most of the cell has, in even light. */
  readonly colour: Colour;
  /** What its colours were multiplied by to even the light. */
  readonly gain: number;
  /** How much it differs from the commonest ground, and from its own, where it differs most. */
  readonly difference: number;
  readonly relief: number;
}

export const medianColour = (colours: readonly Colour[]): Colour =>
  CHANNELS.map((channel) => median(colours.map((colour) => colour[channel])));

const scaled = (colour: Colour, gain: number): Colour => [colour[0] * gain, colour[1] * gain, colour[2] * gain];

/** The size of the largest few, which one stray pixel does not change. */
const peakOf = (values: readonly number[]): number => quantile(values, 0.975);

const distanceFromCentre = (spot: Point): number => Math.max(Math.abs(spot[0]), Math.abs(spot[1]));

/** All the cells of a frame. */
export class Sheet {
  /** Where each cell is sampled, from its centre. They keep clear of the grid's lines, and of signs on those. */
  readonly spots: readonly Point[];
  /** The colours at the spots of a plain cell with the commonest ground. */
  readonly plain: readonly Colour[];
  readonly cells: readonly Cell[];

  /** With `isOnLines`, the symbols stand where lines cross, as in Go. */
  constructor(
    readonly frame: Frame,
    isOnLines = false,
  ) {
    const { grid } = frame;
    const offset = (i: number): number => (i + 0.5) / SAMPLES - 0.5;
    const everywhere = range(SAMPLES ** 2).map((i): Point => [offset(i % SAMPLES), offset(Math.floor(i / SAMPLES))]);
    const middle = everywhere.filter((spot, i) => distanceFromCentre(spot) < 0.33 && i % 5 < 2);
    const sampled = grid.cells.map((cell) => this.sample(cell, middle));
    const usual = sampled.map(medianColour);
    const ground = this.largestGround(usual);
    const gains = this.gainsOf(usual, ground);
    const lit = (cell: number, spots: readonly Point[]): Colour[] =>
      this.sample(cell, spots).map((colour) => scaled(colour, gains[cell]));
    const reliefs = sampled.map(
      (own, cell) => gains[cell] * peakOf(own.map((colour) => contrast(colour, usual[cell]))),
    );
    const least = Math.min(...picked(reliefs, ground));
    const plainest = ground.filter((cell) => reliefs[cell] < 2 * least + 10).slice(0, 9);
    const isFull = least > DARK && !isOnLines;
    const models = plainest.map((cell) => lit(cell, everywhere));
    const flat = scaled(usual[plainest[0]], gains[plainest[0]]);
    const plain = everywhere.map((spot, i) =>
      isFull && distanceFromCentre(spot) < 0.4 ? flat : medianColour(models.map((model) => model[i])),
    );
    const reach = isOnLines ? 0.4 : reachOf(everywhere, plain);
    const isClear = ([x, y]: Point): boolean => {
      const [outer, inner] = [distanceFromCentre([x, y]), Math.min(Math.abs(x), Math.abs(y))];
      return outer < reach && (isOnLines ? inner > 0.09 : outer < 0.29 || inner > 0.19);
    };
    const kept = range(SAMPLES ** 2).filter((i) => isClear(everywhere[i]));

    this.spots = kept.map((i) => everywhere[i]);
    this.plain = kept.map((i) => plain[i]);
    this.cells = grid.cells.map((cell) => ({
      colour: scaled(usual[cell], gains[cell]),
      gain: gains[cell],
      difference: peakOf(lit(cell, this.spots).map((colour, i) => contrast(colour, this.plain[i]))),
      relief: reliefs[cell],
    }));
  }

  private sample(cell: number, spots: readonly Point[]): Colour[] {
    const [x, y] = [this.frame.grid.column(cell), this.frame.grid.row(cell)];
    return spots.map((spot) => this.frame.colourAt(x + spot[0], y + spot[1]));
  }

  /** The cell's colours at the spots, in even light, with its symbol moved to the middle. Fonts and bent paper put symbols a little aside. */
  centred(cell: number): Colour[] {
    const { gain, difference } = this.cells[cell];
    const colours = this.sample(cell, this.spots).map((colour) => scaled(colour, gain));
    const weights = colours.map((colour, i) => Math.max(0, contrast(colour, this.plain[i]) - difference / 3));
    const [x, y] = [0, 1].map((axis) => {
      const middle = sum(weights.map((weight, i) => weight * this.spots[i][axis])) / (sum(weights) || 1);
      return Math.max(-0.12, Math.min(0.12, middle));
    });
    const reach = Math.max(...this.spots.map(distanceFromCentre));
    const inside = (value: number): number => Math.max(-reach, Math.min(reach, value));
    const spots = this.spots.map((spot): Point => [inside(spot[0] + x), inside(spot[1] + y)]);
    return this.sample(cell, spots).map((colour) => scaled(colour, gain));
  }

  private near(cell: number, distance: number): number[] {
    const { grid } = this.frame;
    const shifts = range(2 * distance + 1).map((i) => i - distance);
    const all = shifts.flatMap((dy) => shifts.map((dx) => grid.at(grid.row(cell) + dy, grid.column(cell) + dx)));
    return all.filter((other) => other >= 0);
  }

  /** The most cells that are linked by small changes of colour. They are nearly always the empty ones and those with ink. */
  private largestGround(usual: readonly Colour[]): number[] {
    const isSame = (a: Colour, b: Colour): boolean => contrast(a, b) < SAME_GROUND * Math.max(DARK, ...a, ...b);
    const groups = components(this.frame.grid.cells, (cell, reach) => {
      for (const other of this.near(cell, 2)) if (isSame(usual[cell], usual[other])) reach(other);
    });
    return best(groups, (group) => group.length);
  }

  /** A cell of that ground shows its own light. Any other is taken to have the light of the nearest that are. */
  private gainsOf(usual: readonly Colour[], ground: readonly number[]): number[] {
    const light = new Map(ground.map((cell) => [cell, brightness(usual[cell])]));
    const typical = median([...light.values()]);
    if (typical < DARK / 2) return usual.map(() => 1);
    const lightNear = (cell: number, distance: number): number => {
      const found = this.near(cell, distance).flatMap((other) => light.get(other) ?? []);
      return found.length > 0 ? mean(found) : lightNear(cell, distance + 1);
    };
    return usual.map((_, cell) => typical / Math.max(1, lightNear(cell, 0)));
  }
}

/** How far from its centre a plain cell is free of the grid's lines. */
function reachOf(spots: readonly Point[], plain: readonly Colour[]): number {
  const ring = (radius: number): number[] =>
    range(spots.length).filter((i) => Math.abs(distanceFromCentre(spots[i]) - radius) < 0.5 / SAMPLES);
  const inner = medianColour(ring(0.23).map((i) => plain[i]));
  const change = (radius: number): number =>
    quantile(
      ring(radius).map((i) => contrast(plain[i], inner)),
      0.8,
    );
  const radii = [0.355, 0.395, 0.437, 0.48];
  const firstLine = radii.find((radius) => change(radius) > 6 + 2 * change(0.23)) ?? 0.5;
  return Math.min(0.42, firstLine - 0.06);
}

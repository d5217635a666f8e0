/** What the kinds' words for their rules have in common. */

import type { Family, Rule } from "../solve/problem.js";
import type { Grid } from "./grid.js";
import type { Puzzle } from "./puzzle.js";

/** The families of the reasons' own rules, which are sums or products of the model's. */
export const WHOLE_LINE: Family = { name: "the whole line", role: "whole line" };
export const NO_COPY: Family = { name: "the whole line, unlike the finished ones", role: "no copy" };
export const PARITY: Family = { name: "an even number of lines cross a boundary", role: "parity" };

/** "a, b and c". */
export const listing = (items: readonly string[], conjunction = "and"): string =>
  items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;

const NUMBERS = "no one two three four five six seven eight nine ten eleven twelve".split(" ");

/** "three 0s". */
export const counted = (count: number, noun: string): string =>
  `${NUMBERS[count] ?? count} ${noun}${count === 1 ? "" : "s"}`;

export const spanOf = (grid: Grid, cells: readonly number[]): string =>
  cells.length === 1 ? grid.name(cells[0]) : `${grid.name(Math.min(...cells))} to ${grid.name(Math.max(...cells))}`;

export const COVERING: Family = { name: "some rules lie within others", role: "covering" };

export function rulesOf(puzzle: Puzzle): string[] {
  const { kind, distinct, signs = [], variant } = puzzle;
  return [
    ...[kind.rules ?? []].flat(),
    ...(kind.caption ? [`This puzzle has ${kind.caption(puzzle)}.`] : []),
    ...(kind.hasBalancedLines && distinct !== false ? ["No two rows are the same, nor any two columns."] : []),
    ...(signs.length > 0 ? ["Cells with = between them are alike, and those with × differ."] : []),
    ...(variant ? [`In this variant, ${kind.variant?.rule}.`] : []),
  ];
}

export const quotedRule = ({ family, place }: Pick<Rule, "family" | "place">): string =>
  `the rule "${family.name}"${place && ` ${place}`}`;

/** The rotations and reflections of a board, as they act on its clues, its variables and its rules. */

import { expand } from "../anf/expansion.js";
import { countRange, type Form, substitute, termsForm } from "../anf/form.js";
import { imageOf, type Literal, literalOf } from "../anf/literal.js";
import { addTerms } from "../anf/terms.js";
import { Backbone } from "../solve/cdcl/backbone.js";
import { newCounts, unnamedRule } from "../solve/problem.js";
import type { Budget } from "../support/budget.js";
import { InputError } from "../support/errors.js";
import { groupBy, range } from "../support/lists.js";
import { convention, type Notify } from "../support/notes.js";
import { COMPASS, DIRECTIONS, Grid } from "./grid.js";
import type { Loop, Model } from "./model.js";
import { arrowOf } from "./parts/arrows.js";
import { markKey } from "./progress.js";
import type { Puzzle } from "./puzzle.js";

interface Motion {
  readonly transposes: boolean;
  readonly flipsRows: boolean;
  readonly flipsColumns: boolean;
}

const MOTIONS: Motion[] = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => ({
  flipsRows: (bits & 1) > 0,
  flipsColumns: (bits & 2) > 0,
  transposes: (bits & 4) > 0,
}));

function moveCell(grid: Grid, { transposes, flipsRows, flipsColumns }: Motion, cell: number): number {
  const [row, column] = transposes ? [grid.column(cell), grid.row(cell)] : [grid.row(cell), grid.column(cell)];
  return grid.at(flipsRows ? grid.rows - 1 - row : row, flipsColumns ? grid.columns - 1 - column : column);
}

function moveDirection(motion: Motion, direction: number): number {
  const compass = new Grid(3, 3);
  const tip = moveCell(compass, motion, compass.step(4, direction));
  return DIRECTIONS.findIndex((d) => compass.step(4, d) === tip);
}

function moveClue({ kind }: Puzzle, motion: Motion, clue: string): string {
  if (kind.look === "shapes" && motion.transposes) return clue === "-" ? "|" : clue === "|" ? "-" : clue;
  const arrow = kind.look === "arrows" && arrowOf(clue);
  return arrow ? arrow.count + COMPASS[moveDirection(motion, arrow.direction)] : clue;
}

function keepsClues(puzzle: Puzzle, motion: Motion): boolean {
  const { grid, clues, signs = [], regions = [] } = puzzle;
  const moved = (cells: readonly number[]): string => markKey(cells.map((cell) => moveCell(grid, motion, cell)));
  const signAt = new Map(signs.map(({ from, to, equal }) => [markKey([from, to]), equal]));
  const areas = new Set(regions.map(markKey));
  return (
    (!motion.transposes || grid.rows === grid.columns) &&
    clues.every((clue, cell) => clues[moveCell(grid, motion, cell)] === moveClue(puzzle, motion, clue)) &&
    signs.every(({ from, to, equal }) => signAt.get(moved([from, to])) === equal) &&
    regions.every((cells) => areas.has(moved(cells)))
  );
}

/** Where the motion sends each variable. Those about the same cells correspond in the order in which they were declared. */
function movedVariables({ kind, grid }: Puzzle, { variables, drawnLoop }: Model, motion: Motion): number[] {
  const images: number[] = [];
  for (const cell of drawnLoop ? grid.cells : []) {
    const [before, after] = [cell, moveCell(grid, motion, cell)].map((each) => (drawnLoop as Loop).around(each));
    for (const d of DIRECTIONS) if (before[d] >= 0) images[before[d] >> 1] = after[moveDirection(motion, d)] >> 1;
  }
  const others = range(variables.length).filter((v) => images[v] === undefined);
  const byCells = groupBy(others, (v) => markKey(variables[v].cells));
  for (const own of byCells.values()) {
    const targets = byCells.get(markKey(variables[own[0]].cells.map((cell) => moveCell(grid, motion, cell))));
    for (const [i, v] of own.entries()) images[v] = targets?.length === own.length ? targets[i] : -1;
  }
  if (images.every((image) => image >= 0)) return images;
  throw new InputError(
    `the variables of ${kind.name} do not turn with the board, so it cannot be counted up to symmetry`,
  );
}

/** Some polynomials, one of which is 0 wherever this one is 1. */
function opposites(form: Form): Form[] {
  if (form.kind !== "count") return [termsForm(addTerms(expand(form), [[]]))];
  const { least, most } = countRange(form);
  return [
    { ...form, min: least, max: form.min - 1 },
    { ...form, min: form.max + 1, max: most },
  ].filter(({ min, max }) => min <= max);
}

/** Equal for two polynomials that are written alike, whatever the order of their variables. */
function keyOf(form: Form): string {
  if (form.kind === "count") return JSON.stringify(form);
  if (form.kind === "product") return `product ${form.factors.map((factor) => JSON.stringify(factor)).sort()}`;
  return JSON.stringify(expand(form));
}

/** Whether the image of each rule is a rule too, or follows from the rules. */
function keepsRules(
  model: Model,
  images: readonly number[],
  movedCell: (cell: number) => number,
  budget: Budget,
): boolean {
  const literals = images.map(literalOf);
  for (const shape of model.shapes) {
    const isKept = (literal: Literal, cell: number): boolean =>
      "cells" in shape && imageOf(literal, literals) === shape.cells[movedCell(cell)];
    if ("cells" in shape && !shape.cells.every(isKept)) return false;
  }
  const written = new Set(model.rules.map(({ form }) => keyOf(form)));
  const canHold = (form: Form): boolean => {
    const problem = {
      variableCount: images.length,
      rules: [unnamedRule(form), ...model.rules],
      findCut: model.cuts?.find,
    };
    return new Backbone(problem, { budget, counts: newCounts(), maxWindow: 0 }).with([]) !== undefined;
  };
  return model.rules.every(({ form }) => {
    const image = substitute(form, literals);
    return written.has(keyOf(image)) || !opposites(image).some(canHold);
  });
}

/** For each motion that maps the puzzle and its rules to themselves, the identity first, where it sends each variable. */
export function symmetriesOf(puzzle: Puzzle, model: Model, budget: Budget, notify: Notify): number[][] {
  const { kind, grid } = puzzle;
  if (puzzle.top || puzzle.left)
    throw new InputError("a puzzle with clues outside the board cannot be counted up to symmetry");
  if (model.hasOwnCuts) throw new InputError(`we cannot tell whether a symmetry keeps the cuts of ${kind.name}`);
  const motions = MOTIONS.filter((motion) => keepsClues(puzzle, motion));
  const symmetries = motions.flatMap((motion) => {
    const images = movedVariables(puzzle, model, motion);
    return keepsRules(model, images, (cell) => moveCell(grid, motion, cell), budget) ? [images] : [];
  });
  const lost = motions.length - symmetries.length;
  if (lost > 0)
    notify(
      convention(
        `of the ${motions.length} symmetries that keep the clues, ${lost} would change the rules and ${lost > 1 ? "are" : "is"} left out`,
      ),
    );
  return symmetries;
}

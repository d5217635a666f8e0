/** A board as a person sees it: a variable for each place that can take a mark, and what is known of them. */

import { type Literal, literalOf, not, ONE, UNKNOWN, variableOf } from "../anf/literal.js";
import { EAST, NORTH, SOUTH, WEST } from "../puzzles/grid.js";
import { GridModel } from "../puzzles/grid-model.js";
import { literalsOfMarks, type PuzzleIdeal } from "../puzzles/ideal.js";
import type { Model } from "../puzzles/model.js";
import { markOf } from "../puzzles/own-progress.js";
import { Edges } from "../puzzles/parts/loop/edges.js";
import { boundsOf, cellsOf, innerPoints } from "../puzzles/parts/rectangles.js";
import { markKey } from "../puzzles/progress.js";
import { HOLE, type Mark, type Puzzle, partsOf } from "../puzzles/puzzle.js";
import { tokensFor } from "../puzzles/tokens.js";
import { ruleName } from "../solve/problem.js";
import { ascending } from "../support/lists.js";

export class Board {
  readonly puzzle: Puzzle;
  /** The puzzle's own model; among walls, one with a variable for each pair of neighbours instead of each rectangle. */
  readonly model: Model;
  readonly values: Uint8Array;
  /** The same as a substitution. */
  readonly images: Int32Array;
  /** The variables that serve one rule alone, and that no answer shows. */
  readonly unseen: ReadonlySet<number>;
  private readonly byPlace = new Map<string, number>();

  constructor(readonly ideal: PuzzleIdeal) {
    this.puzzle = ideal.puzzle;
    this.model = partsOf(this.puzzle).walls ? joinsOf(this.puzzle) : ideal.model;
    const { variables } = this.model;
    this.values = new Uint8Array(variables.length).fill(UNKNOWN);
    this.images = Int32Array.from(variables, (_, v) => literalOf(v));
    this.unseen = this.puzzle.kind.traits ? new Set() : privateVariables(ideal);
    for (const [v, { cells }] of variables.entries()) if (this.isMark(v)) this.byPlace.set(markKey(cells), v);
  }

  /** The others, such as a corner's being inside the loop, serve only within a reason. */
  isMark(variable: number): boolean {
    return this.puzzle.kind.traits ? this.model.variables[variable].cells.length <= 2 : !this.unseen.has(variable);
  }

  /** Whether the literal is part of an answer, as a line is, and not just a note, as a cross is. */
  readonly isDrawn = (literal: Literal): boolean => {
    const { values, walls } = partsOf(this.puzzle);
    if (!this.puzzle.kind.traits) return tokensFor(this.ideal).isShown(literal);
    return this.isMark(literal >> 1) && (values !== undefined || (literal & 1) === Number(walls === true));
  };

  /** Makes the literal 1. */
  set(literal: Literal): void {
    this.values[literal >> 1] = (literal & 1) ^ 1;
    this.images[literal >> 1] = ONE ^ (literal & 1);
  }

  clear(variable: number): void {
    this.values[variable] = UNKNOWN;
    this.images[variable] = literalOf(variable);
  }

  isOpen(literal: Literal): boolean {
    return this.values[literal >> 1] === UNKNOWN;
  }

  /** The literal of a known variable that is 1. */
  known(variable: number): Literal {
    return literalOf(variable) ^ this.values[variable] ^ 1;
  }

  /** The literals that say the same of the puzzle's own variables. */
  inIdeal(literals: readonly Literal[]): readonly Literal[] {
    return this.model === this.ideal.model ? literals : literalsOfMarks(this.ideal, this.marksOf(literals));
  }

  /** Does the work with some open literals made 1, and takes them back. */
  supposing<T>(literals: readonly Literal[], work: () => T): T {
    for (const literal of literals) this.set(literal);
    const result = work();
    for (const literal of literals) this.clear(literal >> 1);
    return result;
  }

  marksOf(literals: readonly Literal[]): Mark[] {
    return literals
      .filter((literal) => this.isMark(literal >> 1))
      .map((literal) =>
        this.puzzle.kind.traits
          ? { cells: this.model.variables[literal >> 1].cells, value: (literal & 1) ^ 1 }
          : markOf(this.ideal, literal),
      );
  }

  /** Marks with no place on the board are left out. Two cells of one rectangle join all that lies between them. */
  literalsOf(marks: readonly Mark[]): Literal[] {
    const { grid, kind } = this.puzzle;
    if (!kind.traits) return literalsOfMarks(this.ideal, marks).filter((literal) => literal >= 0);
    return marks.flatMap(({ cells, value }) => {
      const variable = this.byPlace.get(markKey(cells));
      if (variable !== undefined) return literalOf(variable) ^ value ^ 1;
      if (value === 0 || !partsOf(this.puzzle).walls) return [];
      return this.outline(cellsOf(grid, boundsOf(grid, cells.toSorted(ascending)))).filter((literal) => !(literal & 1));
    });
  }

  /** Among walls: the joins within a rectangle and the walls round it. */
  outline(cells: readonly number[]): Literal[] {
    const inside = new Set(cells);
    return cells.flatMap((cell) =>
      this.puzzle.grid.neighbours(cell).flatMap((other) => {
        const variable = other < cell && inside.has(other) ? undefined : this.byPlace.get(markKey([cell, other]));
        return variable === undefined ? [] : literalOf(variable) ^ Number(!inside.has(other));
      }),
    );
  }

  /** The values of this board's variables at a zero of the puzzle's ideal. */
  valuesAt(zero: Uint8Array): Uint8Array {
    if (this.model === this.ideal.model) return zero;
    const tokens = this.ideal.decode(zero);
    return Uint8Array.from(this.model.variables, ({ cells: [a, b] }) => Number(tokens[a] === tokens[b]));
  }
}

function joinsOf(puzzle: Puzzle): Model {
  const model = new GridModel(puzzle.grid, {});
  const joins = new Edges(puzzle.grid, model, (cell) => puzzle.clues[cell] !== HOLE);
  model.legend.set("hR_C", "1 if the cell in row R, column C is in one rectangle with the cell on its right");
  model.legend.set("vR_C", "1 if the cell in row R, column C is in one rectangle with the cell below");
  for (const [first, , , last] of innerPoints(puzzle)) {
    const four = [joins.from(first, EAST), joins.from(first, SOUTH), joins.from(last, NORTH), joins.from(last, WEST)];
    const walls = four.map((join) => [not(join)]);
    model.product("no four rectangles meet", `above and left of ${puzzle.grid.name(last)}`, walls);
  }
  return model;
}

function privateVariables(ideal: PuzzleIdeal): Set<number> {
  const owners = new Map<number, string | undefined>();
  for (const rule of ideal.model.rules) {
    const name = ruleName(rule);
    for (const v of rule.form.variables) owners.set(v, owners.has(v) && owners.get(v) !== name ? undefined : name);
  }
  const { read } = tokensFor(ideal);
  const inCuts = new Set(ideal.model.shapes.flatMap((shape) => ("cells" in shape ? shape.cells.map(variableOf) : [])));
  return new Set(
    [...owners.keys()].filter(
      (v) => owners.get(v) !== undefined && !read.has(v) && !inCuts.has(v) && !ideal.model.hasOwnCuts,
    ),
  );
}

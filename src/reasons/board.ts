/** A board as a person sees it: a variable for each place that can take a mark, and what is known of them. */

import { type Literal, literalOf, not, ONE, UNKNOWN, variableOf } from "../anf/literal.js";
import { Answer } from "../puzzles/answer.js";
import { EAST, NORTH, SOUTH, WEST } from "../puzzles/grid.js";
import { GridModel } from "../puzzles/grid-model.js";
import { literalsOfMarks, markOf, type PuzzleIdeal } from "../puzzles/ideal.js";
import { answerOf } from "../puzzles/listing.js";
import type { Model } from "../puzzles/model.js";
import { Edges } from "../puzzles/parts/loop/edges.js";
import { boundsOf, cellsOf, innerPoints } from "../puzzles/parts/rectangles.js";
import { markKey } from "../puzzles/progress.js";
import { type Fact, HOLE, type Mark, type Puzzle } from "../puzzles/puzzle.js";
import { ruleName } from "../solve/problem.js";
import { ascending, range } from "../support/lists.js";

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

  readonly answer: Answer;

  /** With `isRows` the player writes tokens, and cannot draw a loop along the sides. */
  constructor(
    readonly ideal: PuzzleIdeal,
    private readonly isRows = false,
  ) {
    this.puzzle = ideal.puzzle;
    this.model = ideal.parts.walls ? joinsOf(this.puzzle) : ideal.model;
    const { variables } = this.model;
    this.values = new Uint8Array(variables.length).fill(UNKNOWN);
    this.images = Int32Array.from(variables, (_, v) => literalOf(v));
    this.answer = ideal.parts.walls ? new Answer([]) : answerOf(ideal);
    this.unseen = ideal.parts.walls ? new Set() : privateVariables(ideal.model, this.answer);
    if (ideal.parts.walls) for (const [v, { cells }] of variables.entries()) this.byPlace.set(markKey(cells), v);
  }

  /** The others, such as a corner's being inside the loop, serve only within a reason. */
  isMark(variable: number): boolean {
    const isOnBoard = !this.ideal.parts.lines || this.model.variables[variable].cells.length <= 2;
    return isOnBoard && !this.unseen.has(variable);
  }

  /** Whether the player draws lines or walls, and does not just give each cell a token. */
  get hasEdges(): boolean {
    const { lines, walls, sides } = this.ideal.parts;
    return Boolean(lines || walls || (sides && !this.isRows));
  }

  /** Whether the literal is part of an answer, as a line is, and not just a note, as a cross is. */
  readonly isDrawn = (literal: Literal): boolean => {
    if (!this.hasEdges) return this.answer.shows(literal);
    const { walls = false, sides } = this.ideal.parts;
    return this.isMark(literal >> 1) && (literal & 1) === Number(walls) && !(sides && this.answer.shows(literal));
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
        this.model === this.ideal.model
          ? markOf(this.ideal, literal)
          : { cells: this.model.variables[literal >> 1].cells, value: (literal & 1) ^ 1 },
      );
  }

  /** The marks for a kind's words. */
  factsOf(literals: readonly Literal[]): Fact[] {
    const shown = literals.filter((literal) => this.isMark(literal >> 1));
    return this.marksOf(shown).map((mark, i) => ({ ...mark, token: this.answer.tokenOf(shown[i] & ~1) }));
  }

  /** Marks with no place on the board are left out. Two cells of one rectangle join all that lies between them. */
  literalsOf(marks: readonly Mark[]): Literal[] {
    const { grid } = this.puzzle;
    if (this.model === this.ideal.model) return literalsOfMarks(this.ideal, marks).filter((literal) => literal >= 0);
    return marks.flatMap(({ cells, value }) => {
      const variable = this.byPlace.get(markKey(cells));
      if (variable !== undefined) return literalOf(variable) ^ value ^ 1;
      if (value === 0) return [];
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
  for (const [first, , , last] of puzzle.kind.rectangles?.mayFourMeet ? [] : innerPoints(puzzle)) {
    const four = [joins.from(first, EAST), joins.from(first, SOUTH), joins.from(last, NORTH), joins.from(last, WEST)];
    const walls = four.map((join) => [not(join)]);
    model.product("no four rectangles meet", `above and left of ${puzzle.grid.name(last)}`, walls);
  }
  return model;
}

function privateVariables(model: Model, answer: Answer): Set<number> {
  const inCuts = new Set(model.shapes.flatMap((shape) => ("cells" in shape ? shape.cells.map(variableOf) : [])));
  const isShown = (v: number): boolean =>
    answer.shows(literalOf(v)) || answer.shows(not(literalOf(v))) || inCuts.has(v);
  const hidden = new Set(model.hasOwnCuts ? [] : range(model.variables.length).filter((v) => !isShown(v)));
  const owners = new Map<number, string>();
  for (const rule of hidden.size > 0 ? model.rules : []) {
    for (const v of rule.form.variables.filter((each) => hidden.has(each))) {
      if (owners.has(v) && owners.get(v) !== ruleName(rule)) hidden.delete(v);
      owners.set(v, ruleName(rule));
    }
  }
  return new Set([...hidden].filter((v) => owners.has(v)));
}

/**
 * For a kind whose `encode` returns a function. That says nothing of what a token means, so all that we know of the
 * tokens comes from the puzzle's solutions.
 */

import { type Literal, literalOf, literalValue, not, UNKNOWN } from "../anf/literal.js";
import { Backbone } from "../solve/cdcl/backbone.js";
import { newCounts } from "../solve/problem.js";
import { solutionsOf } from "../solve/solve.js";
import { Budget, withinSteps } from "../support/budget.js";
import { Answer } from "./answer.js";
import type { PuzzleIdeal } from "./ideal.js";
import { EMPTY } from "./puzzle.js";

const MAX_SOLUTIONS = 1000;
const STEPS_FOR_LISTING = 200_000_000;
/** How many settings of one cell's variables are tried in the search for a solution with a given token there. */
const MAX_TRIES_FOR_A_CELL = 256;

export const WHY_UNSURE =
  "this kind does not declare its answer, and the puzzle has too many solutions to compare with";

export interface Listed {
  readonly values: Uint8Array;
  readonly tokens: readonly string[];
}

/** A cell, and the token that someone has put there. */
export type Entered = readonly [cell: number, token: string];

export class Listing {
  readonly solutions: Listed[] = [];
  /** Whether these are all the solutions. */
  readonly isComplete: boolean;
  /** Each token that a solution has, with those of its cell's literals that are 1 wherever it stands. */
  readonly answer: Answer;
  private readonly read = new Set<number>();
  private readonly budget: Budget;

  constructor(private readonly ideal: PuzzleIdeal) {
    this.budget = ideal.model.options.budget ?? new Budget();
    const list = (budget: Budget, limit: number): boolean => {
      this.solutions.length = 0;
      for (const values of solutionsOf(ideal.problem, { method: "local", maxWindow: 0, budget, counts: newCounts() }))
        if (this.solutions.push(this.listed(values.slice())) > limit) return false;
      return true;
    };
    this.isComplete =
      list(this.budget, 1) ||
      withinSteps(this.budget, STEPS_FOR_LISTING, (budget) => list(budget, MAX_SOLUTIONS)) === true;
    this.answer = new Answer(ideal.puzzle.grid.cells.map((cell) => this.meaningsAt(cell)));
  }

  private listed(values: Uint8Array): Listed {
    return { values, tokens: this.ideal.decode(values, (variable) => this.read.add(variable)) };
  }

  private ownLiterals(cell: number, values: Uint8Array): Literal[] {
    const { choices } = this.ideal.model;
    const isTelling = (v: number): boolean => (choices.has(v) ? values[v] === 1 : this.read.has(v));
    return this.ideal
      .variablesAt(cell)
      .filter(isTelling)
      .map((v) => literalOf(v) ^ values[v] ^ 1);
  }

  private meaningsAt(cell: number): Map<string, Literal[]> {
    const meanings = new Map<string, Literal[]>();
    for (const { values, tokens } of this.solutions) {
      const before = meanings.get(tokens[cell]) ?? this.ownLiterals(cell, values);
      meanings.set(
        tokens[cell],
        before.filter((literal) => literalValue(literal, values) === 1),
      );
    }
    return meanings;
  }

  /** An answer may be in another letter case, and may show a clue or a dash where the kind's function gives a dot. */
  private fits({ tokens }: Listed, [cell, given]: Entered): boolean {
    const isDot = tokens[cell] === EMPTY && [this.ideal.puzzle.clues[cell], "-"].includes(given);
    return isDot || tokens[cell] === given || tokens[cell].toLowerCase() === given;
  }

  /** The listed solutions that have all the entries. */
  having(entries: readonly Entered[]): Listed[] {
    return this.solutions.filter((solution) => entries.every((entry) => this.fits(solution, entry)));
  }

  /** A solution with all the entries. If none is found, that proves nothing unless the listing is complete. */
  witness(entries: readonly Entered[]): Listed | undefined {
    const [listed] = this.having(entries);
    if (listed || this.isComplete) return listed;
    const backbone = new Backbone(this.ideal.problem, { budget: this.budget, counts: newCounts(), maxWindow: 0 });
    const kept: Literal[] = [];
    let found: Listed | undefined;
    for (const entry of entries) {
      found = this.withEntry(backbone, kept, entry);
      if (!found) return undefined;
      kept.push(...this.ownLiterals(entry[0], found.values));
    }
    return entries.every((entry) => this.fits(found as Listed, entry)) ? found : undefined;
  }

  /** Goes through the settings of the cell's own variables that some solution has. */
  private withEntry(backbone: Backbone, kept: readonly Literal[], entry: Entered): Listed | undefined {
    const variables = this.ideal.variablesAt(entry[0]);
    const waiting: Literal[][] = [[]];
    for (let tries = 0; tries < MAX_TRIES_FOR_A_CELL && waiting.length > 0; tries++) {
      const fixed = waiting.pop() as Literal[];
      const values = backbone.with([...kept, ...fixed]);
      if (!values) continue;
      const solution = this.listed(values);
      if (this.fits(solution, entry)) return solution;
      const literals = variables.map((v) => literalOf(v) ^ values[v] ^ 1);
      for (let i = fixed.length; i < literals.length; i++) waiting.push([...literals.slice(0, i), not(literals[i])]);
    }
    return undefined;
  }
}

const listings = new WeakMap<PuzzleIdeal, Listing>();

export function listingOf(ideal: PuzzleIdeal): Listing {
  if (!listings.has(ideal)) listings.set(ideal, new Listing(ideal));
  return listings.get(ideal) as Listing;
}

/** The declared answer, or else what the solutions show. */
export const answerOf = (ideal: PuzzleIdeal): Answer => ideal.answer ?? listingOf(ideal).answer;

/** The cell's token, if every solution that has these values has it. */
export function settledToken(ideal: PuzzleIdeal, cell: number, values: Uint8Array): string | undefined {
  const token = answerOf(ideal).settled(cell, values);
  if (ideal.answer || token === undefined) return token;
  const { solutions, isComplete } = listingOf(ideal);
  const agrees = (solution: Listed): boolean =>
    values.every((value, v) => value === UNKNOWN || value === solution.values[v]);
  return isComplete && solutions.every((solution) => solution.tokens[cell] === token || !agrees(solution))
    ? token
    : undefined;
}

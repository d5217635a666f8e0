import { between, type Form, type Predicate, product, satisfying, sumIs } from "../anf/form.js";
import { type Literal, literalOf } from "../anf/literal.js";
import type { CutFinder, Rule } from "../solve/problem.js";
import type { Budget } from "../support/budget.js";
import type { Grid } from "./board/grid.js";

export const ENCODINGS = ["cuts", "counting", "trees"] as const;
/** How "one loop" is written: by cuts on demand, or by one of Kaak's two complete encodings. */
export type Encoding = (typeof ENCODINGS)[number];

export interface ModelOptions {
  readonly encoding?: Encoding;
  /** Tatamibari: a board with no clue stands for all partitions into rectangles. */
  readonly partitions?: boolean;
  readonly budget?: Budget;
}

/** A variable is named by its letter and then its indices, which count from 1 and locate it on the board. */
export interface Variable {
  readonly letter: string;
  /** The cells that it is about; the first gives its row and column. */
  readonly cells: readonly number[];
  /** Further indices, after the row and the column. */
  readonly extra?: readonly number[];
}

/** What declaring a rule costs. */
export const stepsFor = (form: Form): number => 100 + form.variables.length;

/** What a kind of puzzle declares its variables and rules to. Each rule has a family, and a place on the board. */
export class Model {
  readonly variables: Variable[] = [];
  readonly rules: Rule[] = [];
  /** What the variables mean, by their pattern of name. */
  readonly legend = new Map<string, string>();
  /** The families that state clues: what they fix is substituted first when a system is shown. */
  readonly clueFamilies = new Set<string>(["clue"]);
  cuts?: { readonly description: string; readonly find: CutFinder };
  /** Whether complementing every variable maps solutions to solutions, which halves a count. */
  isSelfComplementary = false;

  constructor(
    readonly grid: Grid,
    readonly options: ModelOptions,
  ) {}

  variable(letter: string, cells: readonly number[], extra?: readonly number[]): Literal {
    this.options.budget?.spend(20 + cells.length);
    return literalOf(this.variables.push({ letter, cells, extra }) - 1);
  }

  /** A variable for each cell. */
  cellVariables(meaning: string, letter = "x"): Literal[] {
    this.legend.set(`${letter}R_C`, `1 if the cell in row R, column C ${meaning}`);
    const literals: Literal[] = [];
    for (let cell = 0; cell < this.grid.size; cell++) literals.push(this.variable(letter, [cell]));
    return literals;
  }

  /** A rule from a predicate on the literals' values, compiled by the Möbius transform. */
  rule(family: string, place: string, literals: readonly Literal[], holds: Predicate): void {
    this.add(family, place, satisfying(literals, holds));
  }

  /** From `min` to `max` of the literals are 1. */
  count(family: string, place: string, literals: readonly Literal[], min: number, max = min): void {
    this.add(family, place, between(literals, min, max));
  }

  /** The literals add up to `parity`. */
  linear(family: string, place: string, literals: readonly Literal[], parity: number): void {
    this.add(family, place, sumIs(literals, parity));
  }

  /** At least one of the sums of literals is 0. */
  product(family: string, place: string, sums: readonly (readonly Literal[])[]): void {
    this.add(family, place, product(sums));
  }

  /** Rules too many to write down, which `find` gives when they are broken. */
  cutsOnDemand(description: string, find: CutFinder): void {
    this.cuts = { description, find };
  }

  private add(family: string, place: string, form: Form): void {
    this.options.budget?.spend(stepsFor(form));
    this.rules.push({ family, place, form });
  }
}

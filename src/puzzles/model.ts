import { between, type Form, type Predicate, product, satisfying, sumIs } from "../anf/form.js";
import { type Literal, literalOf, not } from "../anf/literal.js";
import type { Substitution } from "../anf/substitution.js";
import { Simplifier } from "../groebner/simplify/simplifier.js";
import { CLUE, type CutFinder, type Family, type Rule } from "../solve/problem.js";
import { BoundedMap } from "../support/bounded-map.js";
import { Budget } from "../support/budget.js";
import { sum } from "../support/lists.js";
import type { Grid } from "./grid.js";

export const ENCODINGS = ["cuts", "counting", "trees"] as const;
/** How "one loop" is written: by cuts on demand, or by one of Kaak's two complete encodings. */
export type Encoding = (typeof ENCODINGS)[number];

export interface ModelOptions {
  readonly encoding?: Encoding;
  /** Among walls: a board with no clue stands for all partitions into rectangles. */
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
  /** What its being 1 says of its first cell: "is shaded". */
  readonly says?: string;
}

export interface EdgeGraph {
  readonly grid: Grid;
  from(cell: number, direction: number): Literal;
  /** The next edge along, in the same direction. */
  beyond(cell: number, direction: number): Literal;
}

/** One closed loop. Its edges join the centres of the cells, or their corners. */
export interface Loop {
  /** The edges that leave a cell, or its sides: north, south, east, west. One off the board is the constant 0. */
  around(cell: number): Literal[];
  /** The directions in which the loop leaves a cell, such as `ns`, or `.`. */
  token(cell: number, value: (literal: Literal) => number): string;
  /** Along the corners: for each cell, a literal that is 1 if the loop goes round it. */
  inside(): Literal[];
}

export interface LoopOptions {
  /** False for a cell that the loop may not enter. */
  readonly isPassable?: (cell: number) => boolean;
  /** Internal: a literal that puts the loop on a cell, or `ZERO`. A kind that gives this states each cell's degree itself. */
  readonly visited?: (cell: number) => Literal;
}

/** What must hang together: the cells whose literal is 1, and with `isTwoColoured` the others too; or one loop. */
export type ConnectedShape =
  | { readonly cells: readonly Literal[]; readonly isTwoColoured: boolean }
  | { readonly edges: EdgeGraph; readonly visited: readonly Literal[] };

export type FamilyOrName = Family | string;

/** A cut finder of a kind's own. */
type OwnCutFinder = (
  ...where: Parameters<CutFinder>
) => { readonly family: FamilyOrName; readonly literals: readonly Literal[] } | undefined;

/** What declaring a rule costs. */
const stepsFor = (form: Form): number => 100 + form.variables.length;

/** What a kind of puzzle declares its variables and rules to. Each rule has a family, and a place on the board. */
export abstract class Model {
  readonly variables: Variable[] = [];
  readonly rules: Rule[] = [];
  /** What the variables mean, by their pattern of name. */
  readonly legend = new Map<string, string>();
  cuts?: { readonly description: string; readonly find: CutFinder };
  /** Those of the cuts that the proof checker can confirm, and whether there are others. */
  readonly shapes: ConnectedShape[] = [];
  hasOwnCuts = false;
  /** Whether complementing every variable maps solutions to solutions, which halves a count. */
  isSelfComplementary = false;
  private knownNames?: string[];
  private readonly families = new Map([[CLUE.name, CLUE]]);

  constructor(
    readonly grid: Grid,
    readonly options: ModelOptions,
  ) {}

  /** Of the variables, once they are all declared. */
  get names(): string[] {
    const { grid } = this;
    this.knownNames ??= this.variables.map(
      ({ letter, cells, extra = [] }) =>
        letter + [grid.row(cells[0]) + 1, grid.column(cells[0]) + 1, ...extra].join("_"),
    );
    return this.knownNames;
  }

  variable(letter: string, cells: readonly number[], extra?: readonly number[], says?: string): Literal {
    this.options.budget?.spend(20 + cells.length);
    return literalOf(this.variables.push({ letter, cells, extra, says }) - 1);
  }

  /** A variable for each cell. */
  cellVariables(meaning: string, letter = "x"): Literal[] {
    this.legend.set(`${letter}R_C`, `1 if the cell in row R, column C ${meaning}`);
    const literals: Literal[] = [];
    for (let cell = 0; cell < this.grid.size; cell++) literals.push(this.variable(letter, [cell], undefined, meaning));
    return literals;
  }

  /** For each cell a variable for each of the values, of which exactly one is 1. */
  cellChoices(family: FamilyOrName, values: readonly (string | number)[], letter = "x"): Literal[][] {
    this.legend.set(`${letter}R_C_K`, `1 if the cell in row R, column C has the Kth of ${values.join(", ")}`);
    return this.grid.cells.map((cell) => {
      const choices = values.map((value, k) => this.variable(letter, [cell], [k + 1], `is ${value}`));
      this.count(family, `at ${this.grid.name(cell)}`, choices, 1);
      return choices;
    });
  }

  not(literal: Literal): Literal {
    return not(literal);
  }

  /** One literal a cell. The cells whose literal is 1 are joined by their sides. */
  abstract connected(family: FamilyOrName, literals: readonly Literal[]): void;

  abstract loop(through: "cells" | "corners", options?: LoopOptions): Loop & EdgeGraph;

  /** The literals that are 1 form runs of just these lengths, in this order. */
  abstract runs(family: FamilyOrName, place: string, literals: readonly Literal[], lengths: readonly number[]): void;

  /** A rule from a predicate on the literals' values, compiled by the Möbius transform. */
  rule(family: FamilyOrName, place: string, literals: readonly Literal[], holds: Predicate): void {
    this.add(family, place, satisfying(literals, holds));
  }

  /** From `min` to `max` of the literals are 1. */
  count(family: FamilyOrName, place: string, literals: readonly Literal[], min: number, max = min): void {
    this.add(family, place, between(literals, min, max));
  }

  /** The literals add up to `parity`. */
  linear(family: FamilyOrName, place: string, literals: readonly Literal[], parity: number): void {
    this.add(family, place, sumIs(literals, parity));
  }

  /** At least one of the sums of literals is 0. */
  product(family: FamilyOrName, place: string, sums: readonly (readonly Literal[])[]): void {
    this.add(family, place, product(sums));
  }

  /** Rules too many to write down, which `find` gives when they are broken. */
  cutsOnDemand(description: string, find: OwnCutFinder): void {
    this.hasOwnCuts = true;
    this.addCuts(description, (...where) => {
      const cut = find(...where);
      return cut && { family: this.familyOf(cut.family ?? description), literals: cut.literals };
    });
  }

  addCuts(description: string, find: CutFinder): void {
    const before = this.cuts;
    this.cuts = before
      ? {
          description: `${before.description}; ${description}`,
          find: (...where) => before.find(...where) ?? find(...where),
        }
      : { description, find };
  }

  /** The values and equalities that the clues' own rules give. Nothing if the clues contradict each other outright. */
  clueSubstitution(): Substitution | undefined {
    const clues = this.rules.filter(({ family }) => family.isSubstituted).map(({ form }) => form);
    const simplifier = new Simplifier(this.variables.length, new Budget(), clues);
    return simplifier.run() ? simplifier.substitution : undefined;
  }

  private add(family: FamilyOrName, place: string, form: Form): void {
    this.options.budget?.spend(stepsFor(form));
    this.rules.push({ family: this.familyOf(family), place, form });
  }

  /** Rules that are given the same name share one family. */
  protected familyOf(given: FamilyOrName): Family {
    if (typeof given !== "string") return given;
    if (!this.families.has(given)) this.families.set(given, { name: given });
    return this.families.get(given) as Family;
  }
}

/** A larger board takes so long to solve that making its rules does not matter. */
const MAX_RULES = 3000;

const known = new BoundedMap<string, Pick<Model, "rules"> & { readonly steps: number }>(16);

/** Declares the rules that are the same on every board of the model's size. A batch makes them once. */
export function forEveryBoard(model: Model, name: string, declare: () => void): void {
  const key = `${name} ${model.grid.rows}x${model.grid.columns}`;
  const common = known.get(key);
  if (common) {
    // The same steps as the first time, so that a run does not depend on those before it.
    model.options.budget?.spend(common.steps);
    model.rules.push(...common.rules);
    return;
  }
  const before = model.rules.length;
  declare();
  if (model.rules.length - before > MAX_RULES) return;
  const rules = model.rules.slice(before);
  known.keep(key, { rules, steps: sum(rules.map(({ form }) => stepsFor(form))) });
}

import { between, type Form, type Predicate, product, satisfying, sumIs } from "../anf/form.js";
import { type Literal, literalOf, not, ONE, variableOf, ZERO } from "../anf/literal.js";
import { MAX_SHAPE_ARITY } from "../anf/shape.js";
import type { Substitution } from "../anf/substitution.js";
import { Simplifier } from "../groebner/simplify/simplifier.js";
import { CLUE, type CutFinder, type Family, type Rule } from "../solve/problem.js";
import { BoundedMap } from "../support/bounded-map.js";
import { Budget } from "../support/budget.js";
import { Refusal } from "../support/errors.js";
import { sum } from "../support/lists.js";
import type { Grid } from "./grid.js";
import { checkedNumber, checkLiterals, checkPredicate, checkVariable } from "./model-checks.js";

export const ENCODINGS = ["cuts", "counting", "trees"] as const;
/** How "one loop" is written: by cuts on demand, or by one of Kaak's two complete encodings. */
export type Encoding = (typeof ENCODINGS)[number];

export interface ModelOptions {
  readonly encoding?: Encoding;
  /** Among walls: a board with no clue stands for all partitions into rectangles. */
  readonly partitions?: boolean;
  readonly budget?: Budget;
  /** Keeps only the variables and the clues, which is all that reading and drawing an answer need. */
  readonly isSketch?: boolean;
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

/** The tokens that a cell can have. Each has a literal, or a list of them, that are all 1 exactly when the cell has it. */
export type CellTokens = Readonly<Record<string, Literal | readonly Literal[]>>;

export interface EdgeGraph {
  readonly grid: Grid;
  from(cell: number, direction: number): Literal;
  /** The next edge along, in the same direction. */
  beyond(cell: number, direction: number): Literal;
}

/** One closed loop. Its edges join the centres of the cells, or their corners. */
export interface Loop {
  /** The edges that leave a cell, or its sides: north, south, east, west. One off the board is `model.zero`. */
  around(cell: number): Literal[];
  /** The directions in which the loop leaves a cell, such as `ns`, or `.`. */
  token(cell: number, value: (literal: Literal) => number): string;
  /** The same as a part of a declared answer. */
  tokens(cell: number): CellTokens;
  /** Along the corners: for each cell, a literal that is 1 if the loop goes round it. */
  inside(): Literal[];
}

export interface LoopOptions {
  /** False for a cell that the loop may not enter. */
  readonly isPassable?: (cell: number) => boolean;
  /** A literal that puts the loop on a cell, or `model.zero`. A kind that gives this states each cell's degree itself. */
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
  /** The constant literals. The numbers 0 and 1 are no constants: they are the literals of the first variable. */
  readonly zero = ZERO;
  readonly one = ONE;
  readonly variables: Variable[] = [];
  readonly rules: Rule[] = [];
  /** What the variables mean, by their pattern of name. */
  readonly legend = new Map<string, string>();
  cuts?: { readonly description: string; readonly find: CutFinder };
  /** Those of the cuts that the proof checker can confirm, and whether there are others. */
  readonly shapes: ConnectedShape[] = [];
  hasOwnCuts = false;
  drawnLoop?: Loop & { readonly through: "cells" | "corners" };
  /** For each cell, the literal that puts it inside a loop along the corners, if the kind has asked for those. */
  insides: readonly Literal[] = [];
  /** The variables of `cellChoices`. */
  readonly choices = new Set<number>();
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
    const uses = new Map<string, number>();
    this.knownNames ??= this.variables.map(({ letter, cells, extra = [] }) => {
      const stem = letter + [grid.row(cells[0]) + 1, grid.column(cells[0]) + 1, ...extra].join("_");
      // Variables that would share a name are numbered.
      let [name, k] = [stem, uses.get(stem) ?? 1];
      while (uses.has(name)) name = `${stem}_${++k}`;
      uses.set(stem, k).set(name, name === stem ? k : 1);
      return name;
    });
    return this.knownNames;
  }

  variable(letter: string, cells: readonly number[], extra?: readonly number[], says?: string): Literal {
    checkVariable(letter, cells, this.grid);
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
      for (const choice of choices) this.choices.add(variableOf(choice));
      this.count(family, this.grid.place(cell), choices, 1);
      return choices;
    });
  }

  not(literal: Literal): Literal {
    // A missing literal stays missing, so that the rule which gets it can be named.
    return Number.isInteger(literal) ? not(literal) : literal;
  }

  /** Ends with an error about the puzzle, such as "a Sudoku is square". */
  refuse(cause: string): never {
    throw new Refusal(cause);
  }

  /** One literal a cell. The cells whose literal is 1 are joined by their sides. */
  abstract connected(family: FamilyOrName, literals: readonly Literal[]): void;

  abstract loop(through: "cells" | "corners", options?: LoopOptions): Loop & EdgeGraph;

  /** The literals that are 1 form runs of just these lengths, in this order. */
  abstract runs(family: FamilyOrName, place: string, literals: readonly Literal[], lengths: readonly number[]): void;

  /** A rule from a predicate on the literals' values, compiled by the Möbius transform. */
  rule(family: FamilyOrName, place: string, literals: readonly Literal[], holds: Predicate): void {
    const own = this.admitted(family, place, literals);
    if (!own) return;
    checkPredicate(own, place, literals.length, holds);
    if (literals.length > MAX_SHAPE_ARITY) this.options.budget?.spend(2 ** literals.length);
    this.add(own, place, satisfying(literals, holds));
  }

  /** From `min` to `max` of the literals are 1. */
  count(family: FamilyOrName, place: string, literals: readonly Literal[], min: number, max = min): void {
    const own = this.admitted(family, place, literals);
    if (!own) return;
    const least = checkedNumber(own, place, min);
    const most = Math.min(checkedNumber(own, place, max), Math.max(literals.length, least));
    this.add(own, place, between(literals, least, most));
  }

  /** The literals add up to `parity`. */
  linear(family: FamilyOrName, place: string, literals: readonly Literal[], parity: number): void {
    const own = this.admitted(family, place, literals);
    if (own) this.add(own, place, sumIs(literals, checkedNumber(own, place, Number(parity))));
  }

  /** At least one of the sums of literals is 0. */
  product(family: FamilyOrName, place: string, sums: readonly (readonly Literal[])[]): void {
    const own = this.admitted(family, place, Array.isArray(sums) ? [] : (sums as never));
    if (!own) return;
    for (const literals of sums) checkLiterals(own, place, literals, this.variables.length);
    this.add(own, place, product(sums));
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

  /** The family of a well-formed rule. Nothing if a sketch leaves the rule out. */
  protected admitted(given: FamilyOrName, place: string, literals: readonly Literal[]): Family | undefined {
    const family = this.familyOf(given);
    checkLiterals(family, place, literals, this.variables.length);
    return this.options.isSketch && family.role !== "clue" ? undefined : family;
  }

  private add(family: Family, place: string, form: Form): void {
    this.options.budget?.spend(stepsFor(form));
    this.rules.push({ family, place, form });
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
  if (model.options.isSketch) return;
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

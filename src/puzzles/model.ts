import { between, type Form, type Predicate, product, satisfying, sumIs } from "../anf/form.js";
import { type Literal, literalOf } from "../anf/literal.js";
import type { Substitution } from "../anf/substitution.js";
import { Simplifier } from "../groebner/simplify/simplifier.js";
import type { CutFinder, Rule } from "../solve/problem.js";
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
}

export interface EdgeGraph {
  readonly grid: Grid;
  from(cell: number, direction: number): Literal;
}

/** The areas of the two colours, or one loop with the cells that it must visit. */
export type ConnectedShape = "areas" | { readonly edges: EdgeGraph; readonly visits: readonly number[] };

/** What declaring a rule costs. */
const stepsFor = (form: Form): number => 100 + form.variables.length;

/** What a kind of puzzle declares its variables and rules to. Each rule has a family, and a place on the board. */
export class Model {
  readonly variables: Variable[] = [];
  readonly rules: Rule[] = [];
  /** What the variables mean, by their pattern of name. */
  readonly legend = new Map<string, string>();
  /** The families that state clues: what they fix is substituted first when a system is shown. */
  readonly clueFamilies = new Set<string>(["clue"]);
  /** `shape` says what must hang together, where the proof checker can confirm the cuts. */
  cuts?: { readonly description: string; readonly find: CutFinder; readonly shape?: ConnectedShape };
  /** Whether complementing every variable maps solutions to solutions, which halves a count. */
  isSelfComplementary = false;
  private knownNames?: string[];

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

  /** The values and equalities that the clues' own rules give. Nothing if the clues contradict each other outright. */
  clueSubstitution(): Substitution | undefined {
    const simplifier = new Simplifier(this.variables.length, new Budget());
    for (const { family, form } of this.rules) if (this.clueFamilies.has(family)) simplifier.add(form);
    return simplifier.run() ? simplifier.substitution : undefined;
  }

  private add(family: string, place: string, form: Form): void {
    this.options.budget?.spend(stepsFor(form));
    this.rules.push({ family, place, form });
  }
}

/** A larger board takes so long to solve that making its rules does not matter. */
const MAX_RULES = 3000;

const known = new BoundedMap<string, Pick<Model, "rules" | "cuts"> & { readonly steps: number }>(16);

/** Declares the rules and cuts that are the same on every board of the model's size. A batch makes them once. */
export function forEveryBoard(model: Model, name: string, declare: () => void): void {
  const key = `${name} ${model.grid.rows}x${model.grid.columns}`;
  const common = known.get(key);
  if (common) {
    // The same steps as the first time, so that a run does not depend on those before it.
    model.options.budget?.spend(common.steps);
    model.rules.push(...common.rules);
    model.cuts = common.cuts;
    return;
  }
  const before = model.rules.length;
  declare();
  if (model.rules.length - before > MAX_RULES) return;
  const rules = model.rules.slice(before);
  known.keep(key, { rules, cuts: model.cuts, steps: sum(rules.map(({ form }) => stepsFor(form))) });
}

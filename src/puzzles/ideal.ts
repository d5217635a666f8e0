import { MAX_PLAIN_TERMS } from "../anf/factored.js";
import { type Form, linearForm, substitute, vanishes } from "../anf/form.js";
import { type Literal, literalOf, not, UNKNOWN, type Values, ZERO } from "../anf/literal.js";
import { Substitution } from "../anf/substitution.js";
import { LocalSolver } from "../solve/local/local.js";
import { CLUE, newCounts, type Problem, type Rule, withForm } from "../solve/problem.js";
import { solutionsOf, substitutionForms } from "../solve/solve.js";
import { System } from "../solve/system.js";
import { Budget } from "../support/budget.js";
import { InputError, oneOf, quote } from "../support/errors.js";
import { range } from "../support/lists.js";
import { CheckedModel } from "./checked-model.js";
import { GridModel } from "./grid-model.js";
import { ENCODINGS, type Model, type ModelOptions } from "./model.js";
import { type Decoder, lookOf, type Mark, type Puzzle, partsOf } from "./puzzle.js";
import { denied } from "./wording.js";

/** A puzzle or a system, as what the two have in common. */
export interface Ideal {
  readonly problem: Problem;
  readonly names: readonly string[];
  readonly title: string;
  readonly board?: PuzzleIdeal;
  /** How many of the last variables are hidden gates. */
  readonly gates?: number;
}

/** How many terms a formula may have before it gets gates: where the user never sees them, and where they would. */
export const GATES = { unseen: MAX_PLAIN_TERMS, seen: 4096, never: Infinity };

export function idealOf(input: Puzzle | System, options: ModelOptions = {}, maxTerms = GATES.never): Ideal {
  if (input instanceof System) {
    const problem = input.problemWithin(maxTerms, options.budget ?? new Budget());
    const { variables } = input.ring;
    const gates = problem.variableCount - variables.length;
    let stem = "gate";
    while (gates > 0 && variables.some((name) => name.startsWith(stem))) stem += "_";
    const names = gates > 0 ? [...variables, ...range(gates).map((i) => stem + (i + 1))] : variables;
    return { problem, names, gates, title: input.title ?? "polynomial system" };
  }
  const board = new PuzzleIdeal(input, options);
  const description = `${input.kind.name} ${input.grid.rows}x${input.grid.columns}`;
  return {
    problem: board.problem,
    get names() {
      return board.names;
    },
    title: input.title ? `${input.title} (${description})` : description,
    board,
  };
}

/** A system has no clues, so there nothing is substituted. */
export const clueSubstitution = ({ problem, board }: Ideal): Substitution | undefined =>
  board ? board.model.clueSubstitution() : new Substitution(problem.variableCount);

/** Generators of the same ideal: what the clues fix, then the rules with that substituted. */
export function rulesAfterClues(ideal: Ideal): Rule[] {
  const substitution = clueSubstitution(ideal);
  const asClue = (form: Form): Rule => ({ family: CLUE, place: "", form });
  if (!substitution) return [asClue(linearForm({ variables: [], constant: 1 }))];
  const rules = ideal.problem.rules.map((rule) => withForm(rule, substitute(rule.form, substitution.images)));
  return [...substitutionForms(substitution).map(asClue), ...rules.filter(({ form }) => !vanishes(form))];
}

/** The warning for a system written out without its cuts; nothing if it is complete. */
export function missingCutsWarning({ board }: Ideal): string | undefined {
  const rule = board?.model.cuts?.description;
  if (!rule) return undefined;
  const wayOut = partsOf(board.puzzle).lines ? " Use --encoding counting or trees for a complete system." : "";
  return `The cuts for "${rule}" are missing, so this has solutions that the puzzle does not.${wayOut}`;
}

/** A puzzle as an ideal. */
export class PuzzleIdeal {
  readonly model: Model;
  readonly problem: Problem;
  private readonly decoder: Decoder;
  private byCell?: number[][];
  private byName?: Map<string, number>;

  constructor(
    readonly puzzle: Puzzle,
    options: ModelOptions = {},
  ) {
    const encoding = oneOf("encoding", options.encoding ?? "cuts", ENCODINGS);
    if (encoding !== "cuts" && !partsOf(puzzle).lines) {
      throw new InputError(`the encoding ${encoding} is for masyu and yajilin, and this puzzle is ${puzzle.kind.name}`);
    }
    const model = new (puzzle.kind.traits ? GridModel : CheckedModel)(puzzle.grid, options);
    this.model = model;
    this.decoder = puzzle.kind.encode(puzzle, model);
    if (typeof this.decoder !== "function")
      throw new InputError(`encode of ${puzzle.kind.name} must return the function that gives the answer's tokens`);
    model.finish();
    this.problem = {
      variableCount: this.model.variables.length,
      rules: this.model.rules,
      findCut: this.model.cuts?.find,
    };
  }

  get names(): string[] {
    return this.model.names;
  }

  variableNamed(name: string): number {
    this.byName ??= new Map(this.names.map((each, variable) => [each, variable]));
    const variable = this.byName.get(name);
    if (variable === undefined) throw new InputError(`this puzzle has no variable ${quote(String(name))}`);
    return variable;
  }

  /** The variables that a mark on the cell can be about. */
  variablesAt(cell: number): readonly number[] {
    if (this.byCell) return this.byCell[cell];
    const byCell: number[][] = this.puzzle.grid.cells.map(() => []);
    for (const [variable, { cells }] of this.model.variables.entries()) {
      if (cells.length <= 2 || partsOf(this.puzzle).walls) for (const each of cells) byCell[each].push(variable);
    }
    this.byCell = byCell;
    return byCell[cell];
  }

  /** The cells that some variables are about, ascending. */
  cellsOf(variables: readonly number[]): number[] {
    return [...new Set(variables.flatMap((v) => this.model.variables[v].cells))].sort((a, b) => a - b);
  }

  /** The board under a full or partial assignment. */
  decode(values: Values, onRead?: (variable: number) => void): string[] {
    const tokens = this.decoder((literal) => {
      if (literal >= 0) onRead?.(literal >> 1);
      const value = literal < 0 ? 0 : values[literal >> 1];
      return value === UNKNOWN ? UNKNOWN : value ^ (literal & 1);
    });
    const { kind, grid } = this.puzzle;
    if (kind.traits) return tokens;
    if (Array.isArray(tokens) && tokens.length === grid.size) return tokens.map(String);
    throw new InputError(
      `the function that encode of ${kind.name} returns must give a list of ${grid.size} tokens, one for each cell`,
    );
  }
}

/** Up to `limit` solutions, quickly: with splits at once instead of windows, since nobody asks how they were found. */
export function quickSolutions(puzzle: Puzzle, limit: number, budget: Budget): string[][] {
  const ideal = new PuzzleIdeal(puzzle, { budget });
  const found: string[][] = [];
  for (const values of solutionsOf(ideal.problem, { method: "local", maxWindow: 0, budget, counts: newCounts() })) {
    if (found.push(ideal.decode(values)) === limit) break;
  }
  return found;
}

/** The cells that single rules and small windows leave open; nothing if they find that there is no solution. */
export function cellsLeftOpen(puzzle: Puzzle, budget: Budget): number[] | undefined {
  const ideal = new PuzzleIdeal(puzzle);
  const local = new LocalSolver(ideal.problem, { maxWindow: 8, budget, counts: newCounts() });
  return local.run() ? ideal.cellsOf(local.simplifier.substitution.freeVariables()) : undefined;
}

/** "r1c3 is 1", or "the loop joins r1c1 and r1c2". */
export function claim(ideal: PuzzleIdeal, variable: number, value: number): string {
  const { puzzle, model } = ideal;
  const { letter, cells, says } = model.variables[variable];
  const [first, last] = [cells[0], cells[cells.length - 1]].map((cell) => puzzle.grid.name(cell));
  const no = value ? "" : "not ";
  const { values, lines, shading, walls } = partsOf(puzzle);
  if (values) return `${first} is ${lookOf(puzzle) === "stones" ? ["white", "black"][value] : values[value]}`;
  if (walls) return `${cells.length > 1 ? `${first} to ${last}` : `${first} alone`} is ${no}a rectangle`;
  if (says) return `${first} ${value ? says : denied(says)}`;
  if ((lines || model.shapes.some((shape) => "edges" in shape)) && "hv".includes(letter))
    return `the loop ${value ? "joins" : "does not join"} ${first} and ${last}`;
  if (shading && letter === "s") return `${first} is ${no}shaded`;
  if (shading && letter === "i")
    return `the corner below and right of ${first} is ${value ? "inside" : "outside"} the loop`;
  return `${ideal.names[variable]} is ${value}`;
}

/** The literals that are all 1 exactly where a player's marks hold. */
export function literalsOfMarks(ideal: PuzzleIdeal, marks: readonly Mark[]): Literal[] {
  return marks.flatMap(({ cells: [cell, other], value, variable: name }) => {
    if (name !== undefined) return literalOf(ideal.variableNamed(name)) ^ value ^ 1;
    const isOnMark = (variable: number): boolean => {
      const { cells } = ideal.model.variables[variable];
      return other === undefined ? cells.length === 1 : cells.includes(other);
    };
    const here = ideal.variablesAt(cell);
    if (value === 0) return here.filter(isOnMark).map((variable) => not(literalOf(variable)));
    // Some rectangle covers the cell, so it is joined to the other if no rectangle without that one is chosen.
    if (partsOf(ideal.puzzle).walls) return here.filter((v) => !isOnMark(v)).map((v) => not(literalOf(v)));
    return here.some(isOnMark) ? literalOf(here.find(isOnMark) as number) : ZERO;
  });
}

import { MAX_PLAIN_TERMS } from "../anf/factored.js";
import { type Form, linearForm, substitute, vanishes } from "../anf/form.js";
import { type Literal, literalOf, literalValue, not, UNKNOWN, type Values, ZERO } from "../anf/literal.js";
import { Substitution } from "../anf/substitution.js";
import { LocalSolver } from "../solve/local/local.js";
import { CLUE, newCounts, type Problem, type Rule, withForm } from "../solve/problem.js";
import { substitutionForms } from "../solve/routes.js";
import { solutionsOf } from "../solve/solve.js";
import { System } from "../solve/system.js";
import { Budget } from "../support/budget.js";
import { InputError, oneOf, quote } from "../support/errors.js";
import { range } from "../support/lists.js";
import type { Random } from "../support/random.js";
import { type Answer, declaredAnswer, tokensUnder } from "./answer.js";
import { GridModel } from "./grid-model.js";
import { type CellTokens, ENCODINGS, type Model, type ModelOptions } from "./model.js";
import { LOOP_TOKENS } from "./parts/loop/edges.js";
import { type Decoder, EMPTY, faultOf, type Mark, type Puzzle, SHADED, UNDECIDED } from "./puzzle.js";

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
  return new BoardIdeal(new PuzzleIdeal(input, options));
}

/** Not an object literal: V8 puts a literal's getter among the long-lived objects, and each board would stay with it. */
class BoardIdeal implements Ideal {
  readonly problem: Problem;

  constructor(readonly board: PuzzleIdeal) {
    this.problem = board.problem;
  }

  get names(): readonly string[] {
    return this.board.names;
  }

  get title(): string {
    const { kind, grid, title } = this.board.puzzle;
    const description = `${kind.name} ${grid.rows}x${grid.columns}`;
    return title ? `${title} (${description})` : description;
  }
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
  const wayOut = board.parts.lines ? " Use --encoding counting or trees for a complete system." : "";
  return `The cuts for "${rule}" are missing, so this has solutions that the puzzle does not.${wayOut}`;
}

/** What an answer is made of, which decides how it is read, drawn and played. */
export interface Parts {
  /** A loop through the cells' centres. */
  readonly lines?: boolean;
  /** Beside such a loop, cells may be shaded. */
  readonly shading?: boolean;
  /** A loop along the sides of the cells. */
  readonly sides?: boolean;
  readonly walls?: boolean;
  /** Every cell holds one of these two symbols, for a mark of 0 and of 1. */
  readonly values?: readonly string[];
}

/** A puzzle as an ideal. */
export class PuzzleIdeal {
  readonly model: Model;
  readonly problem: Problem;
  private readonly encoded: readonly CellTokens[] | Decoder;
  private knownAnswer?: Answer;
  private knownParts?: Parts;
  private byCell?: number[][];
  private byName?: Map<string, number>;

  constructor(
    readonly puzzle: Puzzle,
    options: ModelOptions = {},
  ) {
    const { kind, grid } = puzzle;
    const encoding = oneOf("encoding", options.encoding ?? "cuts", ENCODINGS);
    const model = new GridModel(grid, options);
    this.model = model;
    this.encoded = kind.encode(puzzle, model);
    if (typeof this.encoded !== "function" && !(Array.isArray(this.encoded) && this.encoded.length === grid.size))
      throw faultOf(kind, `encode must return the answer: a list with the tokens of each of the ${grid.size} cells`);
    if (encoding !== "cuts" && !this.parts.lines)
      throw new InputError(`the encoding ${encoding} is for a loop through the cells, and ${kind.name} has none`);
    model.finish();
    this.problem = { variableCount: model.variables.length, rules: model.rules, findCut: model.cuts?.find };
  }

  /** Nothing if `encode` returns a function, which does not say what its tokens mean. */
  get answer(): Answer | undefined {
    if (typeof this.encoded === "function") return undefined;
    this.knownAnswer ??= declaredAnswer(this.puzzle, this.encoded, this.model.variables.length);
    return this.knownAnswer;
  }

  get parts(): Parts {
    this.knownParts ??= this.puzzle.kind.rectangles ? { walls: true } : this.partsOfAnswer();
    return this.knownParts;
  }

  private partsOfAnswer(): Parts {
    const { encoded, model } = this;
    if (typeof encoded === "function") return {};
    const has = (token: string): boolean => encoded.some((tokens) => tokens?.[token] !== undefined);
    if (model.drawnLoop?.through === "corners") return { sides: true };
    const isPiece = (token: string): boolean => [EMPTY, SHADED, ...LOOP_TOKENS.split("|")].includes(token);
    if (model.drawnLoop && encoded.every((own) => Object.keys(own ?? {}).every(isPiece))) {
      const mayBeEmpty = (own: CellTokens): boolean => own?.[SHADED] !== undefined && (own[EMPTY] ?? ZERO) !== ZERO;
      // The marks for a loop with shadings take it that a cell which can be shaded is never left empty.
      if (!encoded.some(mayBeEmpty)) return { lines: true, shading: has(SHADED) };
    }
    const tokens = Object.keys(encoded[0] ?? {});
    const values = [1, 0].map((bit) => tokens.find((token) => encoded[0][token] === bit) ?? EMPTY);
    const hasBoth = (own: CellTokens, cell: number): boolean =>
      own?.[values[0]] === not(literalOf(cell)) && own[values[1]] === literalOf(cell);
    return model.variables.length === encoded.length && !values.includes(EMPTY) && encoded.every(hasBoth)
      ? { values }
      : {};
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
      if (cells.length <= 2 || this.parts.walls) for (const each of cells) byCell[each].push(variable);
    }
    this.byCell = byCell;
    return byCell[cell];
  }

  /** The cells that some variables are about, ascending. */
  cellsOf(variables: readonly number[]): number[] {
    return [...new Set(variables.flatMap((v) => this.model.variables[v].cells))].sort((a, b) => a - b);
  }

  /** The board under a full or partial assignment. `onRead` is told which variables a kind's function looks at. */
  decode(values: Values, onRead?: (variable: number) => void): string[] {
    const { encoded, puzzle } = this;
    if (typeof encoded !== "function") return encoded.map((tokens, cell) => this.tokenAt(cell, tokens, values));
    const tokens = encoded((literal) => {
      if (literal >= 0) onRead?.(literal >> 1);
      return Math.min(UNKNOWN, literalValue(literal, values));
    });
    if (Array.isArray(tokens) && tokens.length === puzzle.grid.size) return tokens.map(String);
    throw faultOf(
      puzzle.kind,
      `the function that encode returns must give a list of ${puzzle.grid.size} tokens, one for each cell`,
    );
  }

  private tokenAt(cell: number, declared: CellTokens, values: Values): string {
    const tokens = tokensUnder(declared, values);
    if (tokens.length === 1) return tokens[0];
    const { kind, grid } = this.puzzle;
    // Asking for the answer names a malformed entry first.
    if (this.answer && !Array.prototype.includes.call(values, UNKNOWN))
      throw faultOf(
        kind,
        `a solution gives ${grid.name(cell)} ${tokens.length > 0 ? `the tokens ${tokens.join(" and ")} at once` : "no token"}`,
      );
    const known = this.parts.lines && this.model.drawnLoop?.token(cell, (literal) => literalValue(literal, values));
    return known && known !== EMPTY ? known + UNDECIDED : UNDECIDED;
  }
}

const sketches = new WeakMap<Puzzle, PuzzleIdeal>();

/** The puzzle's variables, clues and answer, without the time that its rules take. */
export function sketchOf(puzzle: Puzzle): PuzzleIdeal {
  if (!sketches.has(puzzle)) sketches.set(puzzle, new PuzzleIdeal(puzzle, { isSketch: true }));
  return sketches.get(puzzle) as PuzzleIdeal;
}

/** Rectangles need no sketch, which would list all that are possible. */
export const partsOf = (puzzle: Puzzle): Parts => (puzzle.kind.rectangles ? { walls: true } : sketchOf(puzzle).parts);

/** Up to `limit` solutions, quickly: with splits at once instead of windows, since nobody asks how they were found. */
export function quickSolutions(puzzle: Puzzle, limit: number, budget: Budget, random?: Random): string[][] {
  const ideal = new PuzzleIdeal(puzzle, { budget });
  const found: string[][] = [];
  for (const values of solutionsOf(ideal.problem, {
    method: "local",
    maxWindow: 0,
    random,
    budget,
    counts: newCounts(),
  })) {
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

/** The mark that says that the literal is 1. */
export function markOf(ideal: PuzzleIdeal, literal: Literal): Mark {
  const mark = { cells: ideal.model.variables[literal >> 1].cells, value: (literal & 1) ^ 1 };
  return ideal.puzzle.kind.hasPlainMarks ? mark : { ...mark, variable: ideal.names[literal >> 1] };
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
    if (ideal.parts.walls) return here.filter((v) => !isOnMark(v)).map((v) => not(literalOf(v)));
    return here.some(isOnMark) ? literalOf(here.find(isOnMark) as number) : ZERO;
  });
}

/** What the page asks of the library. These run in a worker, so what they take and give is plain data. */

import { substitute, vanishes } from "../../src/anf/form.js";
import type { Sentence } from "../../src/explain/passage.js";
import { MAX_SHOWN_TERMS } from "../../src/explain/run.js";
import { type MathText, Notation } from "../../src/formats/notation.js";
import * as library from "../../src/index.js";
import { clueSubstitution, idealOf } from "../../src/puzzles/ideal.js";
import { type Grade, gradeWithin } from "../../src/reasons/grade.js";
import { ruleName } from "../../src/solve/problem.js";
import { Budget } from "../../src/support/budget.js";
import type { Difficulty } from "../../src/support/choices.js";
import { ALGEBRA_JOBS } from "./algebra-jobs.js";
import type { Context } from "./context.js";
import { type Exponents, lessonExample } from "./examples.js";
import { PAGE_KINDS } from "./kinds.js";

export interface PuzzleSource {
  readonly text: string;
  readonly kind: string;
  readonly distinct: boolean;
}

export interface NewPuzzle extends Omit<PuzzleSource, "text"> {
  readonly rows: number;
  readonly columns: number;
  readonly seed: number;
  readonly difficulty?: Difficulty;
}

/** A passage with its events boiled down to the changes that they make to the basis. */
export interface Slide extends Omit<library.Passage, "events"> {
  readonly changes: readonly {
    readonly element: number;
    readonly sentence: Sentence;
    readonly retired: readonly number[];
    /** The exponents of its leading monomial. */
    readonly lead?: Exponents;
  }[];
  /** Set on the passage that ends the run. */
  readonly basis?: readonly MathText[];
}

export interface CellRule {
  readonly family: string;
  readonly name: string;
  readonly before: MathText;
  readonly after: MathText;
}

type Solved = library.SolveResult<library.Solution>;

/** The time to find a puzzle of the wanted difficulty, for each cell of its board. */
const SECONDS_PER_CELL = 0.1;

const puzzleOf = (source: PuzzleSource): library.Puzzle =>
  library.readPuzzle(source.text, { ...source, kind: PAGE_KINDS.get(source.kind) });

export const JOBS = {
  solve: (source: PuzzleSource, { watch }: Context): Solved => library.solve(puzzleOf(source), watch),

  common: (source: PuzzleSource, { watch }: Context): Solved =>
    library.solve(puzzleOf(source), { ...watch, common: true }),

  deductions: ({ step, ...source }: PuzzleSource & { step?: number }, { watch, emit }: Context): void =>
    library.explain(puzzleOf(source), emit, { ...watch, step }),

  hint: (
    { played, ...source }: PuzzleSource & { played: readonly library.Mark[] | readonly string[] },
    { watch }: Context,
  ): library.Hint => library.hint(puzzleOf(source), played, watch),

  grade: (source: PuzzleSource, { watch }: Context): Grade =>
    gradeWithin(puzzleOf(source), "hard", new Budget(watch)) ?? "expert",

  /** Some kinds have few puzzles of a difficulty, or none. Then one of any difficulty is given. */
  generate(request: NewPuzzle, { watch }: Context): { text: string; isAsWanted: boolean } {
    const kind = PAGE_KINDS.get(request.kind) as library.PuzzleKind;
    const textOf = (options: library.GenerateOptions): string =>
      library.writePuzzle(library.generate(kind, { ...request, onPulse: watch.onPulse, ...options }).puzzle);
    try {
      const timeout = request.difficulty && SECONDS_PER_CELL * Math.max(64, request.rows * request.columns);
      return { text: textOf({ timeout }), isAsWanted: true };
    } catch (error) {
      if (!(error instanceof library.LimitError) || !request.difficulty) throw error;
      return { text: textOf({ difficulty: undefined }), isAsWanted: false };
    }
  },

  inspect: (source: PuzzleSource, { watch }: Context): library.Inspection => library.inspect(puzzleOf(source), watch),

  rulesAt({ cell, ...source }: PuzzleSource & { cell: number }): { legend: string[]; rules: CellRule[] } {
    const ideal = idealOf(puzzleOf(source));
    const { variables = [], legend = [] } = ideal.board?.model ?? {};
    const images = clueSubstitution(ideal)?.images;
    const notation = new Notation(ideal.names, MAX_SHOWN_TERMS);
    const rules = ideal.problem.rules
      .filter(({ form }) => !vanishes(form) && form.variables.some((v) => variables[v].cells.includes(cell)))
      .map((rule) => ({
        family: rule.family.name,
        name: ruleName(rule),
        before: notation.form(rule.form),
        after: notation.form(images ? substitute(rule.form, images) : rule.form),
      }));
    return { legend: [...legend].map(([pattern, meaning]) => `${pattern} is ${meaning}.`), rules };
  },

  export(
    { format, encoding, ...source }: PuzzleSource & { format: library.ExportFormat; encoding?: library.Encoding },
    { watch }: Context,
  ): { text: string; notes: string[] } {
    const notes: string[] = [];
    return {
      text: library.exportSystem(puzzleOf(source), format, { ...watch, encoding, onNote: (note) => notes.push(note) }),
      notes,
    };
  },

  /** Checks the proof that is given, or else one that it writes. */
  verify(
    { proof, ...source }: PuzzleSource & { proof?: string },
    { watch }: Context,
  ): library.Verification & { proof: string } {
    const puzzle = puzzleOf(source);
    const solved = proof === undefined ? library.solve(puzzle, { ...watch, proof: true }) : undefined;
    const text = proof ?? solved?.proof;
    if (text === undefined) throw new Error(solved?.stopped);
    return { ...library.verify(puzzle, text, watch), proof: text };
  },

  ...ALGEBRA_JOBS,
  example: lessonExample,
};

export type JobName = keyof typeof JOBS;

export interface Request {
  readonly name: JobName;
  readonly input: unknown;
  readonly ownKind?: string;
}

/** `slides` are those since the last reply. */
export interface Reply {
  readonly slides: readonly Slide[];
  readonly progress?: string;
  readonly result?: unknown;
  readonly error?: string;
}

/** What the page asks of the library. These run in a worker, so what they take and give is plain data. */

import type { RingElement } from "../../src/anf/element.js";
import { substitute, vanishes } from "../../src/anf/form.js";
import { inOrder } from "../../src/api/textbook.js";
import type { Sentence } from "../../src/explain/passage.js";
import { MAX_SHOWN_TERMS, mathOf } from "../../src/explain/run.js";
import type { RunOptions } from "../../src/explain/system.js";
import { type MathText, Notation } from "../../src/formats/notation.js";
import { factorsOfName } from "../../src/formats/systems/doubts.js";
import * as library from "../../src/index.js";
import { type Question, questionsOf } from "../../src/practice/questions.js";
import { clueSubstitution, idealOf } from "../../src/puzzles/ideal.js";
import { ruleName } from "../../src/solve/problem.js";
import type { Difficulty } from "../../src/support/choices.js";
import { type Note, sentenceOfNote } from "../../src/support/notes.js";
import { PAGE_KINDS } from "./kinds.js";

export interface PuzzleSource {
  readonly text: string;
  readonly kind: string;
  readonly distinct: boolean;
}

export interface SystemSource {
  readonly text: string;
  readonly options: Pick<RunOptions, "order" | "algorithm" | "criteria">;
}

/** A passage with its events boiled down to the changes that they make to the basis. */
export interface Slide extends Omit<library.Passage, "events"> {
  readonly changes: readonly {
    readonly element: number;
    readonly sentence: Sentence;
    readonly retired: readonly number[];
  }[];
}

export interface Context {
  /** The limits, and the callbacks that report progress. */
  readonly watch: Pick<library.ExplainOptions, "maxPassages" | "memoryMb" | "onProgress" | "onPulse">;
  emit(passage: library.Passage): void;
}

export interface CellRule {
  readonly family: string;
  readonly name: string;
  readonly before: MathText;
  readonly after: MathText;
}

type Solved = library.SolveResult<library.Solution>;

const MAX_QUESTIONS = 200;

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

  /** How a system's text is read, with each name that looks like a product. */
  async reading({
    text,
  }: {
    text: string;
  }): Promise<{ variables: readonly string[]; notes: string[]; products: [string, string][] }> {
    const notes: Note[] = [];
    const { variables } = (await library.readSystem(text, { notify: (note) => notes.push(note) })).ring;
    const products = variables.flatMap((name): [string, string][] =>
      factorsOfName(name) ? [[name, factorsOfName(name)?.join("*") ?? name]] : [],
    );
    // The page offers each product with a button of its own.
    return { variables, notes: notes.filter(({ product }) => !product).map(sentenceOfNote), products };
  },

  generate(
    request: Omit<PuzzleSource, "text"> & { rows: number; columns: number; seed: number; difficulty?: Difficulty },
    { watch }: Context,
  ): string {
    return library.writePuzzle(
      library.generate(PAGE_KINDS.get(request.kind) as library.PuzzleKind, { ...request, onPulse: watch.onPulse })
        .puzzle,
    );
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

  run: async ({ text, options }: SystemSource, { watch, emit }: Context): Promise<void> =>
    library.explain(await library.readSystem(text), emit, { ...watch, ...options }),

  async questions(
    { text, options }: SystemSource,
    { watch }: Context,
  ): Promise<{ field: string; variables: readonly string[]; questions: Question[]; basis?: MathText[] }> {
    const { ring, polynomials } = inOrder<RingElement>(await library.readSystem(text), options.order ?? "deglex");
    const { questions, basis } = questionsOf(ring, polynomials, MAX_QUESTIONS, { ...watch, ...options });
    return { field: ring.fieldName, variables: ring.variables, questions, basis: basis?.map(mathOf) };
  },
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

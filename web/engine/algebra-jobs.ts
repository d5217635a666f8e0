/** The jobs of the Algebra view. */

import { isBoolean } from "../../src/anf/element.js";
import { mathOf } from "../../src/explain/run.js";
import type { MathText } from "../../src/formats/notation.js";
import { factorsOfName } from "../../src/formats/systems/doubts.js";
import * as library from "../../src/index.js";
import { MAX_QUESTIONS, type Question, questionsOf } from "../../src/practice/questions.js";
import { type ExerciseSet, generatorsOf, type Setting, systemsOfSet } from "../../src/practice/set.js";
import { type Sheet, sheetOf } from "../../src/practice/sheet.js";
import { readSummaries, type Score, type Summary, scoresOf, writeSummary } from "../../src/practice/summary.js";
import { type Note, sentenceOfNote } from "../../src/support/notes.js";
import type { Context } from "./context.js";

export interface SystemSource extends Setting {
  readonly text: string;
  readonly algorithm?: library.Algorithm;
}

export interface HowItWasRead {
  readonly variables: readonly string[];
  readonly notes: readonly string[];
  /** Each name that looks like a product, with that product. */
  readonly products: readonly [string, string][];
  /** Set if powers, coefficients or signs were lost on the way into the Boolean ring: the polynomials that are left. */
  readonly changedTo?: readonly string[];
}

export interface Marked {
  readonly name: string;
  readonly set: ExerciseSet;
  readonly scores: readonly Score[];
}

const MAX_LISTED = 12;
/** A sheet is made for every set, in case it is printed. A system that takes longer is none for a student. */
const SHEET_SECONDS = 3;

export const ALGEBRA_JOBS = {
  async reading({ text, field }: Pick<SystemSource, "text" | "field">): Promise<HowItWasRead> {
    const notes: Note[] = [];
    const system = await library.readSystem(text, { field, notify: (note) => notes.push(note) });
    const { variables } = system.ring;
    const products = (isBoolean(system.ring) ? variables : []).flatMap((name): [string, string][] =>
      factorsOfName(name) ? [[name, factorsOfName(name)?.join("*") ?? name]] : [],
    );
    const isChanged = notes.some(({ suggestsField }) => suggestsField);
    return {
      variables,
      products,
      // The page tells these two in its own way, each with a button.
      notes: notes
        .filter(({ product, suggestsField }) => !(product && products.length > 0) && !suggestsField)
        .map(sentenceOfNote),
      changedTo: isChanged ? system.polynomials.slice(0, MAX_LISTED).map((f) => mathOf(f).text) : undefined,
    };
  },

  async run({ text, field, ...options }: SystemSource, { watch, emit }: Context): Promise<void> {
    const system = await library.readSystem(text, { field });
    library.explain(system, emit, { ...watch, ...options, ...(!isBoolean(system.ring) && { algorithm: undefined }) });
  },

  async questions(
    source: SystemSource,
    { watch }: Context,
  ): Promise<{ field: string; variables: readonly string[]; questions: Question[]; basis?: MathText[] }> {
    const { ring, polynomials } = await generatorsOf(source.text, source);
    const { questions, basis } = questionsOf(ring, polynomials, MAX_QUESTIONS, { ...watch, criteria: source.criteria });
    return { field: ring.fieldName, variables: ring.variables, questions, basis: basis?.map(mathOf) };
  },

  sheet: async (set: ExerciseSet): Promise<Sheet> =>
    sheetOf(await systemsOfSet(set), set.title, { timeout: SHEET_SECONDS }),

  summary: async (summary: Summary, { watch }: Context): Promise<string> =>
    writeSummary(summary, await scoresOf(summary, watch)),

  async marks({ text }: { text: string }, { watch }: Context): Promise<{ rows: Marked[]; faults: string[] }> {
    const { summaries, faults } = readSummaries(text);
    const rows: Marked[] = [];
    for (const { name, set, work } of summaries) {
      await scoresOf({ name, set, work }, { ...watch, timeout: SHEET_SECONDS }).then(
        (scores) => rows.push({ name, set, scores }),
        (error: Error) => faults.push(`The summary of ${name} is left out, because of its set: ${error.message}.`),
      );
    }
    return { rows, faults };
  },
};

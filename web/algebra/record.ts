/** A student's work, as the browser keeps it. It belongs to a system and its setting, whichever set that is in. */

import { seedsOfSet } from "../../src/practice/exercises.js";
import { type ExerciseSet, fieldsOfSetting, queryOf, textOfExercise } from "../../src/practice/set.js";
import type { Attempt, Outcome, Work } from "../../src/practice/summary.js";
import { store, stored } from "../stored.js";

/** What releases before the summaries with answers kept: for each seed, each question's outcome. */
type EarlierResults = Record<string, { outcomes?: Record<number, Outcome> } | undefined>;

const keyOf = (set: ExerciseSet, index: number): string =>
  `work ${queryOf({ ...fieldsOfSetting(set), system: textOfExercise(set, index).trim() })}`;

function earlierWork({ own, field, variables, order, seed }: ExerciseSet, index: number): Work {
  const results = own || field ? undefined : stored<EarlierResults>(`results ${variables} ${order}`);
  const outcomes = Object.entries(results?.[seedsOfSet(seed, index + 1)[index]]?.outcomes ?? {});
  return Object.fromEntries(outcomes.map(([question, claimed]) => [question, { tries: [], claimed }]));
}

/** `isDone` is set once it has been answered rightly. Nothing after that, or after it was shown, changes the record. */
type Kept = Attempt & { readonly isDone?: boolean };

/** In case the browser keeps nothing. */
const inMemory = new Map<string, Record<number, Kept>>();

export function workOn(set: ExerciseSet, index: number): Readonly<Record<number, Kept>> {
  const key = keyOf(set, index);
  return stored(key) ?? inMemory.get(key) ?? earlierWork(set, index);
}

export interface Recorder {
  tried(question: number, answer: string, isRight: boolean): void;
  /** The answers to these questions have come into view. */
  shown(questions: readonly number[]): void;
}

export function recorderOf(set: ExerciseSet, index: number, onChange: () => void): Recorder {
  function update(questions: readonly number[], change: (old: Kept) => Kept): void {
    const work = { ...workOn(set, index) };
    const open = questions.filter((k) => !work[k]?.isDone && !work[k]?.isShown && !work[k]?.claimed);
    if (open.length === 0) return;
    for (const k of open) work[k] = change(work[k] ?? { tries: [] });
    inMemory.set(keyOf(set, index), work);
    store(keyOf(set, index), work);
    onChange();
  }
  return {
    tried: (question, answer, isDone) => update([question], ({ tries }) => ({ tries: [...tries, answer], isDone })),
    shown: (questions) => update(questions, (old) => ({ ...old, isShown: true })),
  };
}

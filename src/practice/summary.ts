/** What a student hands in. It holds the answers themselves, so a teacher's table marks them again and trusts no count. */

import type { AnyRing } from "../anf/element.js";
import { decodeText, type Line, linesOf } from "../formats/text.js";
import type { BudgetOptions } from "../support/budget.js";
import { InputError, quote } from "../support/errors.js";
import { plural } from "../support/limits.js";
import { range, sum } from "../support/lists.js";
import { mark } from "./marking.js";
import { MAX_QUESTIONS, type Question, questionsOf } from "./questions.js";
import { type ExerciseSet, fieldsOfSet, queryOf, setOf, sizeOfSet, systemsOfSet } from "./set.js";

export const OUTCOMES = ["right at once", "right after a slip", "shown", "not yet right"] as const;
export type Outcome = (typeof OUTCOMES)[number];

/** What happened on one question, up to the moment when it was answered rightly or its answer came into view. */
export interface Attempt {
  readonly tries: readonly string[];
  readonly isShown?: boolean;
  /** An earlier release kept the outcome and not the answers, so this cannot be checked. */
  readonly claimed?: Outcome;
}

/** One exercise's attempts, by the question's position. */
export type Work = Readonly<Record<number, Attempt>>;

export interface Summary {
  readonly name: string;
  readonly set: ExerciseSet;
  readonly work: readonly Work[];
}

export const UNCHECKED = "done with no answer kept";
export const TALLIES = [...OUTCOMES, UNCHECKED] as const;

export interface Score {
  readonly questions: number;
  readonly counts: Readonly<Record<(typeof TALLIES)[number], number>>;
}

function outcomeOf(ring: AnyRing, question: Question, { tries, isShown, claimed }: Attempt): (typeof TALLIES)[number] {
  if (claimed) return UNCHECKED;
  const right = tries.findIndex((answer) => mark(ring, question, answer).isRight);
  if (right >= 0) return right === 0 ? "right at once" : "right after a slip";
  return isShown ? "shown" : "not yet right";
}

/** Marks the work on each exercise. */
export async function scoresOf({ set, work }: Summary, options: BudgetOptions = {}): Promise<Score[]> {
  return (await systemsOfSet(set)).map(({ generators }, i) => {
    const [{ ring }] = generators;
    const { questions } = questionsOf(ring, generators, MAX_QUESTIONS, { ...options, criteria: set.criteria });
    const outcomes = questions.flatMap((question, k) => (work[i]?.[k] ? outcomeOf(ring, question, work[i][k]) : []));
    const counts = TALLIES.map((tally) => [tally, outcomes.filter((outcome) => outcome === tally).length]);
    return { questions: questions.length, counts: Object.fromEntries(counts) };
  });
}

const OPENING = "boolbasis summary, version 1";
const CLOSING = "End of summary";

/** A summary has one line for each question, with semicolons between its parts. */
const onOneLine = (text: string): string => text.replace(/\s+/g, " ").replaceAll(";", ",").trim();

function writeScore({ questions, counts }: Score): string {
  const done = sum(Object.values(counts));
  const told = TALLIES.filter((tally, i) => i < 3 || counts[tally] > 0).map((tally) => `${counts[tally]} ${tally}`);
  return done > 0 ? `${done} of ${questions} questions; ${told.join(", ")}` : "not begun";
}

const writeAttempt = ({ tries, isShown, claimed }: Attempt): string =>
  [
    ...tries.map((answer) => `tried ${onOneLine(answer)}`),
    ...(isShown ? ["shown"] : []),
    ...(claimed ? [`earlier ${claimed}`] : []),
  ].join("; ");

export function writeSummary({ name, set, work }: Summary, scores: readonly Score[]): string {
  const exercises = scores.flatMap((score, i) => [
    `Exercise ${i + 1}: ${writeScore(score)}`,
    ...Object.entries(work[i] ?? {})
      .filter(([question]) => Number(question) < score.questions)
      .map(([question, attempt]) => `  Question ${Number(question) + 1}: ${writeAttempt(attempt)}`),
  ]);
  const heading = [OPENING, `Name: ${name.replace(/\s+/g, " ").trim()}`, `Set: ${queryOf(fieldsOfSet(set))}`];
  return [...heading, ...exercises, CLOSING].join("\n");
}

function readAttempt(text: string, line: number): Attempt {
  const parts = text.split(/\s*;\s*/);
  const claimed = OUTCOMES.find((outcome) => parts.includes(`earlier ${outcome}`));
  const stray = parts.find((part) => !/^tried |^shown$/.test(part) && part !== `earlier ${claimed}`);
  if (stray !== undefined) throw new InputError(`${quote(stray)} is no part of an answer`, { line });
  const tries = parts.filter((part) => part.startsWith("tried ")).map((part) => part.slice("tried ".length));
  return { tries, isShown: parts.includes("shown"), claimed };
}

/** From the lines between a summary's first and its last. */
function readSummary([nameLine, setLine, ...rest]: readonly Line[], first: number): Summary {
  const name = /^Name:(.*)/.exec(nameLine?.text)?.[1].trim();
  const query = /^Set: (\S+)$/.exec(setLine?.text)?.[1];
  if (name === undefined || !query)
    throw new InputError('the lines "Name:" and "Set:" must come first', { line: first });
  const set = setOf(Object.fromEntries(new URLSearchParams(query)));
  const work: Record<number, Attempt>[] = [];
  for (const { text, number: line } of rest) {
    const [, question, attempt] = /^Question ([1-9]\d*): (.*)/.exec(text) ?? [];
    const own = work.at(-1);
    if (text.startsWith(`Exercise ${work.length + 1}:`)) work.push({});
    else if (question && own && !own[Number(question) - 1]) own[Number(question) - 1] = readAttempt(attempt, line);
    else throw new InputError(`${quote(text)} does not belong here`, { line });
  }
  if (work.length !== sizeOfSet(set))
    throw new InputError(`it has ${plural(work.length, "exercise")}, but its set has ${sizeOfSet(set)}`, {
      line: first,
    });
  return { name, set, work };
}

/** Reads many summaries, as pasted from mails. One that is faulty is reported, and the others are still read. */
export function readSummaries(text: string): { summaries: Summary[]; faults: string[] } {
  const lines = linesOf(decodeText(text))
    .map((line) => ({ ...line, text: line.text.replace(/^[>\s]+/, "").trimEnd() }))
    .filter((line) => line.text !== "");
  const starts = range(lines.length).filter((i) => /^boolbasis (summary|exercises:)/.test(lines[i].text));
  const summaries: Summary[] = [];
  const faults: string[] = [];
  let outside = starts[0] ?? lines.length;
  for (const [i, start] of starts.entries()) {
    const [opening, ...rest] = lines.slice(start, starts[i + 1]);
    const [end, line] = [rest.findIndex((own) => own.text === CLOSING), opening.number];
    try {
      if (opening.text !== OPENING) throw new InputError("it was written by another version of the page", { line });
      if (end < 0) throw new InputError(`it is cut short, since it lacks the line "${CLOSING}"`, { line });
      outside += rest.length - end - 1;
      summaries.push(readSummary(rest.slice(0, end), line));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(`Summary ${i + 1} is left out, because of line ${error.place.line}: ${error.reason}.`);
    }
  }
  if (outside > 0) faults.push(`Text outside any summary was passed over: ${plural(outside, "line")}.`);
  return { summaries, faults };
}

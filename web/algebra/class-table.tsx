/** The summaries that a class has handed in, marked again. */

import Papa from "papaparse";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { type ExerciseSet, fieldsOfSet, queryOf } from "../../src/practice/set.js";
import { type Score, TALLIES, UNCHECKED } from "../../src/practice/summary.js";
import { capitalised } from "../../src/reasons/sentences.js";
import { range, sum } from "../../src/support/lists.js";
import type { Marked } from "../engine/algebra-jobs.js";
import { useJob } from "../engine/use-job.js";
import { Button, download, Fault, Status, TextArea } from "../parts/controls.js";
import { Table } from "../parts/typeset.js";

/** The sets are numbered as they first occur, so that a summary of another set stands out. */
function tableOf(marked: readonly Marked[], open: ExerciseSet): { head: string[]; rows: string[][] } {
  const keyOf = (set: ExerciseSet): string => queryOf({ ...fieldsOfSet(set), title: undefined });
  const others = [...new Set(marked.map(({ set }) => keyOf(set)))].filter((key) => key !== keyOf(open));
  const nameOf = (set: ExerciseSet): string =>
    (keyOf(set) === keyOf(open) ? "the open set" : `other set ${others.indexOf(keyOf(set)) + 1}`) +
    (set.title ? `: ${set.title}` : "");
  const total = ({ scores }: Marked, tally: (typeof TALLIES)[number]): number =>
    sum(scores.map(({ counts }) => counts[tally]));
  const tallies = TALLIES.filter((tally) => tally !== UNCHECKED || marked.some((row) => total(row, tally) > 0));
  const exercises = range(Math.max(...marked.map(({ scores }) => scores.length)));
  const right = ({ counts, questions }: Score): string =>
    `${counts["right at once"] + counts["right after a slip"]} of ${questions}`;
  return {
    head: [
      "Name",
      "Questions",
      ...tallies.map(capitalised),
      ...exercises.map((i) => `Right in exercise ${i + 1}`),
      "Set",
    ],
    rows: marked.map((row) => [
      row.name || "(no name)",
      String(sum(row.scores.map(({ questions }) => questions))),
      ...tallies.map((tally) => String(total(row, tally))),
      ...exercises.map((i) => (row.scores[i] ? right(row.scores[i]) : "")),
      nameOf(row.set),
    ]),
  };
}

export function ClassTable({ set }: { set: ExerciseSet }): VNode {
  const [text, setText] = useState("");
  const job = useJob("marks", text.trim() === "" ? undefined : { text });
  const table = job.result?.rows.length ? tableOf(job.result.rows, set) : undefined;
  // The mark at the start tells a spreadsheet that the file is in UTF-8. A name such as =1+1 must not become a formula.
  const saveCsv = (rows: string[][]): void =>
    download("class.csv", `\uFEFF${Papa.unparse(rows, { escapeFormulae: /^[=+\-@\t\r]/ })}\r\n`);
  return (
    <div id="class" class="card whole">
      <h2>Collect a class's summaries</h2>
      <p class="help">
        Every answer is marked again, so an edited score changes nothing. But this is for practice, and cannot stop
        cheating: a student can look the answers up, or edit the answers in a summary.
      </p>
      <TextArea
        id="summaries"
        label="Paste the summaries here, one after another"
        rows={3}
        value={text}
        onChange={setText}
      />
      <Status jobs={[job]} text={job.error} />
      {job.result?.faults.map((fault) => (
        <Fault text={fault} />
      ))}
      {table && <Table {...table} />}
      {table && <Button onClick={() => saveCsv([table.head, ...table.rows])}>Download as CSV</Button>}
    </div>
  );
}

import { notesOnWriting, understood } from "../../api/read.js";
import { drawSvg } from "../../formats/draw/svg.js";
import { exportSystem } from "../../formats/export/export.js";
import { writePuzzle } from "../../formats/puzzles/write.js";
import type { Puzzle } from "../../puzzles/puzzle.js";
import { System } from "../../solve/system.js";
import type { ExportFormat } from "../../support/choices.js";
import { InputError, located } from "../../support/errors.js";
import { type Note, sentenceOfNote } from "../../support/notes.js";
import type { Flags } from "../flags.js";
import { booleanOnly, idOf, type Job, jobsOf, loadWithFormat, placeOf } from "../inputs.js";
import { EXIT, failureOf, print, say, toJson, write } from "../io.js";
import { engineOptions } from "../monitor.js";

function converted(input: Puzzle | System, to: string, onNote: (note: string) => void): string {
  if (to !== "url" && to !== "tatham" && to !== "svg") return exportSystem(input, to as ExportFormat, { onNote });
  if (input instanceof System) throw new InputError(`--to ${to} is for a puzzle, and this is a polynomial system`);
  return to === "svg" ? drawSvg(input) : `${writePuzzle(input, to, { onNote })}\n`;
}

async function show(job: Job, flags: Flags, isJson: boolean): Promise<void> {
  const { to = "text" } = flags;
  const notes: Note[] = [];
  const found = await loadWithFormat(job, flags, engineOptions(flags), (note) => notes.push(note));
  notes.push(...notesOnWriting(found));
  const onNote = (note: string): void => say(`${placeOf(job)}: note: ${note}`);
  for (const note of notes) onNote(sentenceOfNote(note));
  if (to !== "text") return write(converted(booleanOnly(found.input), to, onNote));
  const { text, ...record } = understood(found, notes);
  if (isJson) print(toJson({ id: idOf(job), ...record }));
  else write(text);
}

export async function run(argument: string, flags: Flags): Promise<number> {
  const jobs = jobsOf(argument, flags);
  if (flags.json && (flags.to ?? "text") !== "text") throw new InputError("--json does not go with --to");
  if (jobs.length > 1 && !["text", "url", "tatham"].includes(flags.to ?? "text"))
    throw new InputError(`--to ${flags.to} writes one input, but there are ${jobs.length}`);
  let code: number = EXIT.done;
  for (const job of jobs) {
    // Lines of JSON are our own format for a batch.
    await show(job, flags, flags.json || jobs.length > 1).catch((error) => {
      const failure = failureOf(located(error, job));
      say(failure.message);
      code = Math.max(code, failure.code);
    });
  }
  return code;
}

/** Solves one input and words the result. Runs in the main thread or in a worker. */

import type { Assignment } from "../anf/polynomial.js";
import type { SolveResult } from "../api/result.js";
import { isAlgebra, type Solution, type SolveOptions, solve } from "../api/solve.js";
import { FieldSystem } from "../fields/basis.js";
import { drawSvg } from "../formats/draw/svg.js";
import { drawMarks, drawText } from "../formats/draw/text.js";
import { writePuzzle } from "../formats/puzzles/write.js";
import type { Puzzle } from "../puzzles/puzzle.js";
import { newCounts } from "../solve/problem.js";
import type { System } from "../solve/system.js";
import { InputError, located, printable } from "../support/errors.js";
import { plural } from "../support/limits.js";
import { type Flags, solveOptionsOf } from "./flags.js";
import { idOf, type Job, loadAloud } from "./inputs.js";
import { EXIT, failureOf, isOutputClosed, toJson } from "./io.js";
import { engineOptions } from "./monitor.js";
import { saveOutput } from "./output-file.js";
import { loadSatSolver } from "./sat-solver.js";

export type Result = SolveResult<Solution | Assignment>;

export interface SolveTask {
  readonly job: Job;
  readonly flags: Flags;
  readonly isOneOfMany: boolean;
  readonly colour: boolean;
}

export interface Output {
  print(text: string): void;
  /** With no end of line. */
  write(text: string): void;
  say(message: string): void;
}

/** Returns the exit code. `onThreads` is used if the work can be shared. */
export async function solveJob(
  { job, flags, isOneOfMany, colour }: SolveTask,
  output: Output,
  onThreads?: (input: Puzzle | System, options: SolveOptions) => Promise<Result>,
): Promise<number> {
  const id = idOf(job);
  const name = printable(String(id));
  const start = performance.now();
  try {
    const satSolver = flags.method === "sat" ? await loadSatSolver() : undefined;
    const options = engineOptions(flags, output.say);
    const { input, picture } = await loadAloud(job, flags, options, output.say);
    if (flags.overlay && !picture) throw new InputError("--overlay draws on the input, so that must be a picture");
    const readingMs = performance.now() - start;
    const puzzle = "clues" in input ? input : undefined;
    if (isOneOfMany && !flags.json) output.print(`${name}:`);
    const draw = (solution: Solution | Assignment): void =>
      output.print(drawSolution(puzzle, solution, flags.plain, colour));
    const { limit, ...wishes } = solveOptionsOf(flags);
    const all = { ...options, ...wishes, limit, common: flags.common, proof: flags.proof !== undefined, satSolver };
    const isShareable =
      onThreads && !all.common && !all.proof && flags.split !== false && isAlgebra(flags.method ?? "local");
    const drawsEach = !flags.json && !flags.common;
    // A point in a field is printed just as an assignment is.
    const subject = input as Puzzle | System;
    const isShared = isShareable && !(input instanceof FieldSystem);
    const result = isShared ? await onThreads(subject, all) : solveAloud(subject, all, drawsEach ? draw : undefined);
    if (isShared && drawsEach) result.solutions.forEach(draw);
    const part = flags.part && flags.part.of > 1 ? `${flags.part.index}/${flags.part.of}` : undefined;
    if (result.common && !flags.json) draw(result.common);

    const stats = { ...result.stats, ms: Math.round(100 * (readingMs + result.stats.ms)) / 100 };
    const { status, solutions, common, hasOthers, stopped, hint } = result;
    const disagreement = result.disagreement?.map((cell) => puzzle?.grid.name(cell));
    if (flags.json)
      printRecord(output, { id, kind: puzzle?.kind.name ?? "system", part, status }, solutions, {
        puzzle: picture && writePuzzle(picture.puzzle),
        doubtful: picture?.doubtful.map((cell) => picture.puzzle.grid.name(cell)),
        common,
        hasOthers,
        disagreement,
        stopped,
        stats,
      });
    else
      (flags.plain ? output.say : output.print)(
        summarise(puzzle, { ...result, stats }, limit, part) + (isOneOfMany ? "\n" : ""),
      );
    if (hint) output.say(`${name}: no solution: ${hint}`);
    if (stopped) output.say(`${name}: ${stopped}`);
    if (flags.proof && result.proof) saveOutput(flags.proof, result.proof);
    if (flags.overlay && picture && solutions.length > 0)
      saveOutput(flags.overlay, await picture.overlay(solutions[0] as Solution));
    else if (flags.overlay) output.say(`${name}: no solution was found, so --overlay wrote nothing`);
    if (flags.svg && puzzle)
      saveOutput(
        flags.svg,
        drawSvg(puzzle, (common ?? solutions[0]) as Solution | undefined, { marked: result.disagreement }),
      );
    if (flags.svg && !puzzle) output.say(`${name}: a polynomial system has no picture, so --svg wrote nothing`);
    return stopped ? EXIT.limit : status === "none" ? EXIT.negative : EXIT.done;
  } catch (error) {
    const { message, code } = failureOf(located(error, job));
    output.say(message);
    if (flags.json && code === EXIT.limit)
      output.print(
        toJson({
          id,
          status: "unknown",
          solutions: [],
          stopped: message,
          stats: { ms: Math.round(performance.now() - start), ...newCounts() },
        }),
      );
    else if (flags.json && isOneOfMany) output.print(toJson({ id, status: "error", error: message }));
    return code;
  }
}

const UNHEARD = Symbol("unheard");

/** A list that nobody reads could be endless. Two solutions settle the status, the files and the exit code. */
function solveAloud(
  input: Puzzle | System,
  options: SolveOptions,
  draw?: (solution: Solution | Assignment) => void,
): Result {
  try {
    return solve(input, options, (solution) => {
      if (isOutputClosed() && (options.limit ?? 2) > 2) throw UNHEARD;
      draw?.(solution);
    });
  } catch (thrown) {
    if (thrown === UNHEARD) return solve(input, { ...options, limit: 2 });
    throw thrown;
  }
}

const SOLUTIONS_PER_WRITE = 100;

/** One line of JSON, written in pieces: as one string, the solutions that have filled the heap would overflow it. */
function printRecord(output: Output, head: object, solutions: readonly unknown[], tail: object): void {
  const members = (value: object): string => toJson(value, false).slice(1, -1);
  let text = `{${members(head)},"solutions":[${members(solutions.slice(0, SOLUTIONS_PER_WRITE))}`;
  for (let done = SOLUTIONS_PER_WRITE; done < solutions.length; done += SOLUTIONS_PER_WRITE) {
    output.write(text);
    text = `,${members(solutions.slice(done, done + SOLUTIONS_PER_WRITE))}`;
  }
  output.print(`${text}],${members(tail)}}`);
}

function drawSolution(
  puzzle: Puzzle | undefined,
  solution: Solution | Assignment,
  plain = false,
  colour = false,
): string {
  if (puzzle)
    return `${plain ? (solution as Solution).join("\n") : drawText(puzzle, solution as Solution, { colour })}\n`;
  return Object.entries(solution)
    .map(([variable, value]) => `${variable}=${value}`)
    .join(" ");
}

function summarise(
  puzzle: Puzzle | undefined,
  { status, solutions, stopped, disagreement, common, hasOthers, stats }: Result,
  limit: number,
  part?: string,
): string {
  const effort = `(${stats.route ? `${stats.route}, ` : ""}${stats.splits > 0 ? "" : `degree ${stats.degree}, `}${plural(stats.splits, "split")}, ${Math.ceil(stats.ms)} ms)`;
  const isComplete = solutions.length < limit && !stopped && !part;
  const verdict = {
    unique: "unique: this is the only solution",
    multiple: `multiple: ${isComplete ? "" : "at least "}${plural(Math.max(2, solutions.length), "solution")}`,
    none: "none: there is no solution",
    unknown: stopped
      ? "unknown: a limit was reached"
      : `unknown: share ${part} has ${plural(solutions.length, "solution")}`,
  }[status];
  const map =
    puzzle && disagreement
      ? `${common ? "The solutions" : "The solutions found"} disagree on the cells marked ?\n${drawMarks(puzzle.grid, disagreement)}\n\n`
      : "";
  if (hasOthers === undefined) return `${map}${verdict} ${effort}`;
  const others = hasOthers ? "Other solutions lie outside the field" : "No solution lies outside the field";
  return `${verdict}${status === "unknown" ? "" : " in the field"}. ${others} (${plural(stats.splits, "split")}, ${Math.ceil(stats.ms)} ms)`;
}

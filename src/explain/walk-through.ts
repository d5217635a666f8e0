/** From the clues to the solution in a person's reasons, with a grade at the end. */

import type { PuzzleIdeal } from "../puzzles/ideal.js";
import { rowsOf } from "../puzzles/puzzle.js";
import { listing, rulesOf } from "../puzzles/wording.js";
import { type AlgebraicReason, byAlgebra } from "../reasons/by-algebra.js";
import { effortOf, GRADES, type Grade, gradeOf, startOf } from "../reasons/grade.js";
import { capitalised, type Told, tell } from "../reasons/sentences.js";
import type { LocalSettings } from "../solve/local/local.js";
import { plural } from "../support/limits.js";
import { groupBy, sortedDistinct } from "../support/lists.js";
import type { Detail, Emit, Passage, Sentence } from "./passage.js";
import { explainAlgebra, explainReason } from "./reason.js";

interface Numbered extends Told {
  readonly number: number;
}

function routinePassage(run: readonly Numbered[], detail: Detail): Passage {
  const [first, last] = [run[0].number, run[run.length - 1].number];
  const noted = run.filter(({ words }) => words.isBookkeeping);
  const told = run.filter(({ words }) => !words.isBookkeeping);
  const patterns = [...groupBy(told, ({ words }) => words.pattern)].map(
    ([pattern, { length }]) => `${pattern} (${length})`,
  );
  const lines: Sentence[] =
    detail === "summary"
      ? told.length > 0
        ? [[`By ${listing(patterns)}.`]]
        : []
      : told.map(({ lines: [line] }) => [line.text]);
  if (noted.length > 0)
    lines.push([`Not listed: ${plural(noted.length, "step")} of noting what a mark rules out beside it.`]);
  const marks = run.flatMap(({ lines: [line] }) => line.marks);
  const title = first === last ? `Step ${first}: routine` : `Steps ${first} to ${last}: routine`;
  return { title, lines, marks, cells: sortedDistinct(marks.flatMap(({ cells }) => cells)) };
}

function gradePassage(hardest?: { grade: Grade; number: number; told: Told }): Passage {
  if (!hardest) return { title: "Grade: easy", lines: [["The clues leave nothing to find."]], grade: "easy" };
  const { grade, number, told } = hardest;
  const { length } = told.lines;
  const what =
    length > 1
      ? `a supposition of ${length} lines`
      : told.words.pattern.replace(/^"/, 'by the rule "').replace(/^algebra$/, "which needs the engine");
  return {
    title: `Grade: ${grade}`,
    lines: [[`The hardest is step ${number}, ${what}.`], [`${capitalised(told.summary)}.`]],
    grade,
    deduction: number,
  };
}

export function walkThrough(ideal: PuzzleIdeal, detail: Detail, settings: LocalSettings, emit: Emit): void {
  const { puzzle } = ideal;
  const reasoner = startOf(ideal, settings.budget);
  if (!reasoner) {
    emit({
      title: "No solution",
      lines: [["This puzzle has no solution. Without --hints, explain names the clues in conflict."]],
    });
    return;
  }
  const { board } = reasoner;
  const legend =
    detail === "summary" ? [] : [...board.model.legend].map(([pattern, meaning]) => [`${pattern} is ${meaning}.`]);
  emit({ title: "The puzzle", lines: [...rulesOf(puzzle).map((rule) => [rule]), ...legend] });

  let routine: Numbered[] = [];
  const endRoutine = (): void => {
    if (routine.length > 0) emit(routinePassage(routine, detail));
    routine = [];
  };
  let hardest: { grade: Grade; effort: number; number: number; told: Told } | undefined;
  for (let number = 1; !reasoner.isFinished; number++) {
    const reason = reasoner.next();
    const algebraic = reason ? undefined : byAlgebra(board, () => true, settings);
    const literals = (reason ?? algebraic)?.literals;
    if (!literals) break;
    const [grade, effort] = reason ? [gradeOf(reason), effortOf(reason)] : (["expert", Infinity] as const);
    let told: Told;
    if (reason && grade === "easy" && detail !== "full") {
      told = tell(board, reason);
      routine.push({ ...told, number });
    } else {
      endRoutine();
      const explained = reason ? explainReason(board, reason) : explainAlgebra(board, algebraic as AlgebraicReason);
      const [passage] = explained.passages;
      const lines = detail === "summary" ? explained.lines.map(({ text }) => [text]) : passage.lines;
      const marks = board.marksOf(literals);
      emit({
        ...passage,
        title: `Step ${number}: ${passage.title}`,
        lines,
        deduction: number,
        marks,
        reason: explained.lines,
      });
      told = explained;
    }
    const rise = hardest ? GRADES.indexOf(grade) - GRADES.indexOf(hardest.grade) || effort - hardest.effort : 1;
    if (rise > 0) hardest = { grade, effort, number, told };
    reasoner.enter(literals);
    reasoner.enterObvious();
  }
  endRoutine();

  if (!reasoner.isFinished) {
    emit({ title: "No grade", lines: [["Nothing more follows: the board can be finished in several ways."]] });
    return;
  }
  const tokens = ideal.decode(reasoner.zero);
  emit({
    title: "The solution",
    lines: [],
    table: { head: [], rows: rowsOf(puzzle.grid, tokens).map((row) => row.split(" ")) },
  });
  emit(gradePassage(hardest));
}

import { cellsLeftOpen, partsOf, quickSolutions } from "../puzzles/ideal.js";
import { blankBoard, type KindName, kindOf } from "../puzzles/kinds/index.js";
import { randomLoop } from "../puzzles/parts/loop/draft.js";
import {
  type Drafter,
  type DraftTools,
  EMPTY,
  faultOf,
  impossible,
  type KindDefinition,
  type Puzzle,
} from "../puzzles/puzzle.js";
import { gradeWithin } from "../reasons/grade.js";
import { Budget, type BudgetOptions } from "../support/budget.js";
import { DIFFICULTIES, type Difficulty } from "../support/choices.js";
import { InputError, LimitError, oneOf } from "../support/errors.js";
import { LIMITS } from "../support/limits.js";
import { Random } from "../support/random.js";
import { type Solution, solve } from "./solve.js";

export interface GenerateOptions extends BudgetOptions {
  /** By default the kind's usual size, which for most is 8×8. */
  readonly rows?: number;
  readonly columns?: number;
  /** The same seed gives the same puzzle. */
  readonly seed?: number | string;
  /** False asks for a puzzle that the local method solves with no split. */
  readonly split?: boolean;
  readonly distinct?: boolean;
  /** How hard it is to be for a person. Clues are then dropped only while that holds. */
  readonly difficulty?: Difficulty;
}

export interface Generated {
  readonly puzzle: Puzzle;
  readonly solution: Solution;
  /** What the local method needed to solve it. */
  readonly difficulty: {
    readonly degree: number;
    readonly largestBlock: number;
    readonly blocks: number;
    readonly splits: number;
    /** If a difficulty was asked for. */
    readonly grade?: Difficulty;
  };
}

const MAX_ATTEMPTS = 2000;

/** A puzzle with exactly one solution. Where the kind lets clues go, it has none to spare. */
export function generate(kind: KindName | KindDefinition, options: GenerateOptions = {}): Generated {
  const { usualSide = 8, draft = filledBoard, spareClue } = kindOf(kind);
  const { rows = usualSide, columns = rows, seed = 1, split = true, distinct } = options;
  const blank = { ...blankBoard(kind, rows, columns), distinct };
  if (Math.max(rows, columns) > LIMITS.generatedSide) {
    throw new InputError(
      `a generated board may have at most ${LIMITS.generatedSide} cells a side, not ${rows}×${columns}`,
    );
  }
  const grade = options.difficulty && oneOf("difficulty", options.difficulty, DIFFICULTIES);
  const budget = new Budget(options);
  const random = new Random(seed);
  const cause = blank.kind.whyImpossible?.(blank);
  if (cause) throw impossible(blank, cause);
  const tools: DraftTools = {
    random,
    budget,
    solutions: (puzzle) => quickSolutions(puzzle, 2, budget),
    randomSolution: (puzzle) => quickSolutions(puzzle, 1, budget, random)[0],
    refuse(why) {
      throw impossible(blank, why);
    },
    randomLoop: () => randomLoop(blank.grid, random),
  };
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    let puzzle = draft(blank, tools);
    if (!puzzle) continue;
    if (puzzle.grid !== blank.grid || puzzle.clues?.length !== blank.grid.size)
      throw faultOf(
        blank.kind,
        "draft must return the blank puzzle with its clues filled in, as in { ...blank, clues }",
      );
    if (grade) {
      const isWithin = (each: Puzzle): boolean => gradeWithin(each, grade, budget) !== undefined;
      if (spareClue !== false && isWithin(puzzle)) puzzle = withoutSpareClues(puzzle, random, isWithin);
      if (gradeWithin(puzzle, grade, budget) !== grade) continue;
    } else if (spareClue !== false) {
      if (tools.solutions(puzzle).length !== 1) continue;
      // First drop only what small windows can make up for. That leaves few hard choices, and so most likely no split.
      if (!split) puzzle = withoutSpareClues(puzzle, random, (fewer) => cellsLeftOpen(fewer, budget)?.length === 0);
      puzzle = withoutSpareClues(puzzle, random, (fewer) => quickSolutions(fewer, 2, budget).length === 1);
    }
    const { status, solutions, stats } = solve(puzzle, {
      split,
      timeout: budget.secondsLeft,
      onPulse: options.onPulse,
    });
    budget.check();
    if (status !== "unique") continue;
    return {
      puzzle,
      solution: solutions[0],
      difficulty: {
        degree: stats.degree,
        largestBlock: stats.largestBlock,
        blocks: stats.blocks,
        splits: stats.splits,
        ...(grade && { grade }),
      },
    };
  }
  throw new LimitError(
    "size",
    `found no ${grade ? `${grade} ` : ""}${blank.kind.name} puzzle of size ${rows}×${columns} in ${MAX_ATTEMPTS} attempts`,
  );
}

/** The usual draft, for a kind in which a solution's tokens are clues that give just that solution, as in Sudoku. */
const filledBoard: Drafter = (blank, { randomSolution, solutions, refuse }) => {
  const { name, layout = ["clues"], clueToken } = blank.kind;
  const clues = layout.join() === "clues" ? randomSolution(blank) : [];
  if (!clues) return refuse("no board of that size keeps the rules");
  const areClues = clues.length > 0 && clues.every((clue) => clue !== EMPTY && clueToken.test(clue));
  const answers = areClues ? solutions({ ...blank, clues }) : [];
  if (answers.length === 1 && answers[0].join() === clues.join()) return { ...blank, clues };
  throw new InputError(`${name} cannot be generated, since it has no draft and its clues are not cells of its answer`);
};

/** Where a clue also blocks its cell, dropping one can make another spare, so there the passes go on until none is. */
function withoutSpareClues(draft: Puzzle, random: Random, isStillGood: (puzzle: Puzzle) => boolean): Puzzle {
  const spare = draft.kind.spareClue || EMPTY;
  let puzzle = draft;
  for (let before: Puzzle | undefined; before !== puzzle; ) {
    before = puzzle;
    for (const cell of random.shuffled(draft.grid.cells)) {
      if ([EMPTY, spare].includes(puzzle.clues[cell])) continue;
      const fewer = { ...puzzle, clues: puzzle.clues.with(cell, spare) };
      if (isStillGood(fewer)) puzzle = fewer;
    }
    if (!partsOf(draft).shading) break;
  }
  return puzzle;
}

import { cellsLeftOpen, quickSolutions } from "../puzzles/ideal.js";
import { blankBoard, type KindName } from "../puzzles/kinds/index.js";
import { filledBoard } from "../puzzles/parts/stones.js";
import { type Drafter, EMPTY, type KindDefinition, type Puzzle, partsOf } from "../puzzles/puzzle.js";
import { gradeWithin } from "../reasons/grade.js";
import { Budget, type BudgetOptions } from "../support/budget.js";
import { DIFFICULTIES, type Difficulty } from "../support/choices.js";
import { InputError, LimitError, oneOf } from "../support/errors.js";
import { LIMITS } from "../support/limits.js";
import { Random } from "../support/random.js";
import { type Solution, solve } from "./solve.js";

export interface GenerateOptions extends BudgetOptions {
  readonly rows: number;
  readonly columns: number;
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

/** A puzzle with exactly one solution. Unless it is made of walls, it has several or none without any one of its clues. */
export function generate(kind: KindName | KindDefinition, options: GenerateOptions): Generated {
  const { rows, columns, seed = 1, split = true, distinct } = options;
  const blank = { ...blankBoard(kind, rows, columns), distinct };
  if (Math.max(rows, columns) > LIMITS.generatedSide) {
    throw new InputError(
      `a generated board may have at most ${LIMITS.generatedSide} cells a side, not ${rows}×${columns}`,
    );
  }
  const grade = options.difficulty && oneOf("difficulty", options.difficulty, DIFFICULTIES);
  const budget = new Budget(options);
  const random = new Random(seed);
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    let puzzle = (blank.kind.traits?.draft ?? ownDraft)(blank, random, budget);
    if (!puzzle) continue;
    if (grade) {
      const isWithin = (each: Puzzle): boolean => gradeWithin(each, grade, budget) !== undefined;
      if (!partsOf(blank).walls && isWithin(puzzle)) puzzle = withoutSpareClues(puzzle, random, isWithin);
      if (gradeWithin(puzzle, grade, budget) !== grade) continue;
    } else if (!partsOf(blank).walls) {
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

/** A kind from a file can be generated if, as in Sudoku, a solution's tokens are clues that give just that solution. */
const ownDraft: Drafter = (blank, random, budget) => {
  const { name, layout = ["clues"], clueToken } = blank.kind;
  const draft = layout.join() === "clues" ? filledBoard(blank, random, budget) : undefined;
  const answers = draft?.clues.every((clue) => clue !== EMPTY && clueToken.test(clue))
    ? quickSolutions(draft, 2, budget)
    : [];
  if (answers.length === 1 && answers[0].join() === draft?.clues.join()) return draft;
  throw new InputError(`${name} cannot be generated, since its clues are not cells of its answer`);
};

/** Where a clue also blocks its cell, dropping one can make another spare, so there the passes go on until none is. */
function withoutSpareClues(draft: Puzzle, random: Random, isStillGood: (puzzle: Puzzle) => boolean): Puzzle {
  let puzzle = draft;
  for (let before: Puzzle | undefined; before !== puzzle; ) {
    before = puzzle;
    for (const cell of random.shuffled(draft.grid.cells)) {
      if (puzzle.clues[cell] === EMPTY) continue;
      const fewer = { ...puzzle, clues: puzzle.clues.with(cell, EMPTY) };
      if (isStillGood(fewer)) puzzle = fewer;
    }
    if (!partsOf(draft).shading) break;
  }
  return puzzle;
}

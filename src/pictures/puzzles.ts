/**
 * From the boards that a picture may show to one puzzle. The solver chooses between whole readings, since a wrong one
 * seldom has exactly one solution. No single cell is ever changed to suit it.
 */

import { isReadFromPictures } from "../formats/picture.js";
import { quickSolutions } from "../puzzles/ideal.js";
import { kindsWith } from "../puzzles/kinds/index.js";
import { EMPTY, newGrid, type Puzzle, type PuzzleKind } from "../puzzles/puzzle.js";
import { type Budget, withinSteps } from "../support/budget.js";
import { InputError } from "../support/errors.js";
import { best } from "../support/lists.js";
import type { Board } from "./boards.js";
import { mayBeStones } from "./looks.js";
import { brightness } from "./raster.js";

export interface Reading {
  readonly board: Board;
  readonly puzzle: Puzzle;
  /** The clues that the symbols 0 and 1 became. */
  readonly tokens: readonly string[];
}

/** From the best sign of a right reading to the worst. */
const OUTCOMES = ["unique", "unknown", "multiple", "none"] as const;
export type Outcome = (typeof OUTCOMES)[number];

/** A reading that takes more steps than this to solve is of `unknown` outcome. */
const TRIAL_STEPS = 30_000_000;

export interface Wishes {
  readonly kind?: PuzzleKind;
  readonly distinct?: boolean;
}

function* readingsOf(board: Board, wishes: Wishes): Generator<Reading> {
  const { rows, columns } = board.sheet.frame.grid;
  const signs = board.signs.map(({ from, to, equal }) => ({ from, to, equal }));
  const looks = board.looks.filter((look) => look !== undefined);
  const fits = (kind: PuzzleKind): boolean =>
    kind.hasBalancedLines ? rows % 2 === 0 && columns % 2 === 0 : signs.length === 0 && mayBeStones(looks);
  for (const kind of wishes.kind ? [wishes.kind] : kindsWith(isReadFromPictures).filter(fits)) {
    const reading = (tokens: string[], rules = {}): Reading => {
      const clues = board.symbols.map((symbol) => tokens[symbol] ?? EMPTY);
      return { board, tokens, puzzle: { kind, grid: newGrid(kind, rows, columns), clues, parameters: [], ...rules } };
    };
    if (kind.hasBalancedLines) {
      // Lines may repeat in Tango, which has signs, and must differ in most other games. Each has its exceptions.
      const choices = wishes.distinct === false ? [false] : signs.length > 0 ? [false, undefined] : [undefined, false];
      for (const distinct of choices) yield reading(["0", "1"], { distinct, ...(signs.length > 0 && { signs }) });
    } else {
      yield reading(["w", "b"]);
      // A dark theme may draw the black stones in white.
      if (brightness(board.sheet.plain[0]) < 100) yield reading(["b", "w"]);
    }
  }
}

function outcomeOf(puzzle: Puzzle, budget: Budget): Outcome {
  try {
    const solutions = withinSteps(budget, TRIAL_STEPS, (own) => quickSolutions(puzzle, 2, own));
    return solutions ? (["none", "unique", "multiple"] as const)[solutions.length] : "unknown";
  } catch (error) {
    if (error instanceof InputError) return "none";
    throw error;
  }
}

export interface Choice extends Reading {
  readonly outcome: Outcome;
  /** The other kinds as which the same board has an outcome that is just as good. */
  readonly rivals: readonly PuzzleKind[];
}

/** The best reading of one board, with the earliest among equals. Nothing if no kind fits. */
function bestReadingOf(board: Board, wishes: Wishes, budget: Budget): Choice | undefined {
  const tried: Omit<Choice, "rivals">[] = [];
  for (const reading of readingsOf(board, wishes)) {
    const isSettled = tried.some(({ puzzle, outcome }) => puzzle.kind === reading.puzzle.kind && outcome === "unique");
    if (!isSettled) tried.push({ ...reading, outcome: outcomeOf(reading.puzzle, budget) });
  }
  if (tried.length === 0) return undefined;
  const chosen = best(tried, ({ outcome }) => -OUTCOMES.indexOf(outcome));
  const equals = tried.filter(
    ({ outcome, puzzle }) => outcome === chosen.outcome && puzzle.kind !== chosen.puzzle.kind,
  );
  return { ...chosen, rivals: [...new Set(equals.map(({ puzzle }) => puzzle.kind))] };
}

/** The first board that has one solution, or else the likeliest. Several solutions are no sign of a better reading. */
export function chooseReading(boards: Iterable<Board>, wishes: Wishes, budget: Budget): Choice | undefined {
  let likeliest: Choice | undefined;
  for (const board of boards) {
    const choice = bestReadingOf(board, wishes, budget);
    if (choice?.outcome === "unique") return choice;
    likeliest ??= choice;
  }
  return likeliest;
}

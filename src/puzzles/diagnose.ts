/** Help for a setter whose puzzle has several solutions, or none. */

import { type Budget, withinSteps } from "../support/budget.js";
import { LimitError } from "../support/errors.js";
import { groupBy } from "../support/lists.js";
import { partsOf, quickSolutions } from "./ideal.js";
import { kindsWith } from "./kinds/index.js";
import { EMPTY, HOLE, type Puzzle } from "./puzzle.js";

/** A hint is not worth more than a moment. */
const STEPS_FOR_PER_HINT = 5_000_000;

/** The cells on which the answers are not all alike. Regions are compared by their cells, since their numbers shift. */
export function disagreement(puzzle: Puzzle, answers: readonly (readonly string[])[]): number[] {
  const { grid } = puzzle;
  const comparable = (answer: readonly string[]): readonly string[] => {
    if (!puzzle.kind.rectangles) return answer;
    const regions = groupBy(grid.cells, (cell) => answer[cell]);
    return answer.map((label) => `${regions.get(label)?.[0]} ${regions.get(label)?.at(-1)}`);
  };
  const first = comparable(answers[0]);
  const differs = new Uint8Array(grid.size);
  for (const answer of answers)
    for (const [cell, token] of comparable(answer).entries()) if (token !== first[cell]) differs[cell] = 1;
  return grid.cells.filter((cell) => differs[cell]);
}

const attempt = (puzzle: Puzzle, budget: Budget): string[][] =>
  withinSteps(budget, STEPS_FOR_PER_HINT, (allowance) => quickSolutions(puzzle, 2, allowance)) ?? [];

/** Why a puzzle may have no solution, if something other than its clues could be to blame. */
export function likelyCause(puzzle: Puzzle, budget: Budget): string | undefined {
  try {
    return puzzle.kind.whyImpossible?.(puzzle) ?? repeatedLines(puzzle, budget) ?? misreadDigits(puzzle, budget);
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

/** Many published puzzles allow repeated lines, and nothing in their text says so. */
function repeatedLines(puzzle: Puzzle, budget: Budget): string | undefined {
  if (!puzzle.kind.hasBalancedLines || puzzle.distinct === false) return undefined;
  const answers = attempt({ ...puzzle, distinct: false }, budget);
  if (answers.length === 0) return undefined;
  const [violation] = puzzle.kind.check(puzzle, answers[0]);
  const cause =
    answers.length === 1 ? violation.message.replace("are equal", "must be equal") : "some lines must be equal";
  return `${cause}. If this puzzle allows repeated lines, add --no-distinct`;
}

/** Nearly any grid is some loose puzzle of another kind, so there only a single solution is telling. */
function misreadDigits(puzzle: Puzzle, budget: Budget): string | undefined {
  let loose: string | undefined;
  for (const { puzzle: other, options } of otherReadings(puzzle)) {
    const { length } = attempt(other, budget);
    if (length === 1) return `the digits may be meant otherwise, since with ${options} there is exactly one`;
    if (length > 1 && other.kind === puzzle.kind)
      loose ??= `the digits may be meant otherwise, since with ${options} there are several`;
  }
  return loose;
}

/** Where a clue's cell shapes the board, a clue that is taken away leaves a `?`. */
export const weakestClue = (puzzle: Puzzle): string =>
  puzzle.kind.spareClue ||
  (puzzle.kind.look !== "stones" && puzzle.kind.symbols && puzzle.kind.clueToken.test("?") ? "?" : EMPTY);

/** Clues that have no solution together, but have one when any is taken away. */
export function conflictingClues(puzzle: Puzzle, budget: Budget): Puzzle {
  const weakest = weakestClue(puzzle);
  let conflict = puzzle;
  const tryWithout = (fewer: Puzzle): void => {
    if (quickSolutions(fewer, 1, budget).length === 0) conflict = fewer;
  };
  for (const [cell, clue] of puzzle.clues.entries()) {
    if (![EMPTY, HOLE, weakest].includes(clue)) tryWithout({ ...conflict, clues: conflict.clues.with(cell, weakest) });
  }
  for (const sign of puzzle.signs ?? [])
    tryWithout({ ...conflict, signs: conflict.signs?.filter((other) => other !== sign) });
  return conflict;
}

/** The other ways in which a grid of digits could be meant, each with the options that ask for it. */
function* otherReadings(puzzle: Puzzle): Generator<{ puzzle: Puzzle; options: string }> {
  const { written, grid, distinct, signs } = puzzle;
  if (!written) return;
  const digits = [...new Set(written.symbols)].filter((symbol) => /\d/.test(symbol)).sort();
  const hasBlank = written.symbols.some((symbol) => !/\d/.test(symbol));
  for (const kind of written.hasKind || signs
    ? [puzzle.kind]
    : kindsWith(({ symbols }) => symbols?.usual?.length === 2)) {
    const [light, dark] = kind.symbols?.usual ?? "";
    const meanings =
      hasBlank || (digits.join("") === "01" && partsOf({ ...puzzle, kind }).values)
        ? [light, dark]
        : [light, dark, EMPTY];
    for (const tokens of arrangements(meanings, digits.length)) {
      const clues = written.symbols.map((symbol) => tokens[digits.indexOf(symbol)] ?? EMPTY);
      if (kind === puzzle.kind && clues.every((clue, cell) => clue === puzzle.clues[cell])) continue;
      const symbols = `--symbols ${digits.map((digit, i) => `${digit}=${tokens[i]}`).join()}`;
      yield {
        puzzle: { kind, grid, clues, distinct, signs },
        options: written.hasKind ? symbols : `--kind ${kind.name} ${symbols}`,
      };
    }
  }
}

const arrangements = (items: readonly string[], length: number): string[][] =>
  length === 0
    ? [[]]
    : items.flatMap((item) =>
        arrangements(
          items.filter((other) => other !== item),
          length - 1,
        ).map((rest) => [item, ...rest]),
      );

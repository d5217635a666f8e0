import { sumIs } from "../anf/form.js";
import { literalOf } from "../anf/literal.js";
import { type EngineOptions, settingsOf } from "../groebner/basis.js";
import { Grid } from "../puzzles/grid.js";
import { GATES, idealOf, PuzzleIdeal } from "../puzzles/ideal.js";
import type { Encoding, Model } from "../puzzles/model.js";
import { EMPTY, type Puzzle, partsOf } from "../puzzles/puzzle.js";
import { frontierOf, partitionsOf } from "../puzzles/sweep.js";
import { symmetriesOf } from "../puzzles/symmetry.js";
import { forCounting } from "../solve/count/definitions.js";
import { checkPart, type Part } from "../solve/part.js";
import { newCounts, type Problem } from "../solve/problem.js";
import { planFor } from "../solve/routes.js";
import { countOf } from "../solve/solve.js";
import { listAsSystem, type Polynomials, System } from "../solve/system.js";
import { InputError, LimitError, oneOf } from "../support/errors.js";
import { LIMITS } from "../support/limits.js";
import { admitted, guarded } from "./guard.js";

export interface CountOptions extends EngineOptions {
  readonly method?: "local" | "global";
  readonly encoding?: Encoding;
  /** Counts solutions once if a rotation or reflection of the puzzle maps them to each other. */
  readonly upToSymmetry?: boolean;
  /** Counts only one of several disjoint shares, whose counts add up. */
  readonly part?: Part;
  /** Told which way the count is taken: `frontier`, or a system's route. */
  readonly onRoute?: (route: string) => void;
}

/** The exact number of solutions. A board of walls with no clue counts its partitions into rectangles. */
export function count(subject: Puzzle | System | Polynomials, given: CountOptions = {}): bigint {
  const input = listAsSystem(subject);
  const options = admitted(given);
  const { part, upToSymmetry } = options;
  checkPart(part);
  if (upToSymmetry && (part || input instanceof System || (options.encoding ?? "cuts") !== "cuts")) {
    throw new InputError("counting up to symmetry needs a puzzle, whole and in its default encoding");
  }
  const method = options.method && oneOf("method", options.method, ["local", "global"] as const);
  const settings = { ...settingsOf(options), method: method ?? "local", counts: newCounts() };
  if (input instanceof System) {
    return guarded(() => {
      const { budget } = settings;
      const wishes = { method, isPlain: options.algorithm !== undefined };
      const { problem, route, name } = planFor(idealOf(input, { budget }, GATES.unseen).problem, wishes, budget);
      options.onRoute?.(name);
      return countOf(route === "local" ? forCounting(problem, budget) : problem, { ...settings, method: route }, part);
    });
  }

  const isBlank =
    input.kind.traits !== undefined && input.clues.every((clue) => clue === EMPTY) && !input.signs?.length;
  // Counting goes row by row, and short rows leave fewer different remainders. A blank board can be turned for free.
  const { rows, columns } = input.grid;
  const puzzle = isBlank && columns > rows ? { ...input, grid: new Grid(columns, rows) } : input;
  const maySweep = !method && !options.algorithm && (options.encoding ?? "cuts") === "cuts";
  const swept = (board: Model, whole: Problem, share?: Part): bigint | undefined => {
    const frontier = maySweep ? frontierOf(board, whole, settings) : undefined;
    if (frontier) options.onRoute?.("frontier");
    return frontier && guarded(() => frontier.count(settings.budget, share));
  };
  const joins = isBlank && partsOf(puzzle).walls && !upToSymmetry ? partitionsOf(puzzle.grid) : undefined;
  const partitions = joins && swept(joins, { variableCount: joins.variables.length, rules: joins.rules }, part);
  if (partitions !== undefined) return partitions;
  const checkSize = (): void => {
    if (!isBlank || input.grid.size <= LIMITS.blankCountCells) return;
    const sizes = `may have ${LIMITS.blankCountCells} cells, and this one has ${input.grid.size}`;
    throw new LimitError("size", `the frontier is too wide to count along, and without one a blank board ${sizes}`);
  };
  if (partsOf(puzzle).walls || puzzle.kind.traits?.hasBalancedLines) checkSize();
  const { problem, model } = new PuzzleIdeal(puzzle, {
    encoding: options.encoding,
    partitions: isBlank,
    budget: settings.budget,
  });
  // Half of the solutions of a self-complementary system have 0 in the first variable.
  const [half, factor] = model.isSelfComplementary ? [withSums(problem, [[0]]), 2n] : [problem, 1n];
  const counted = (whole: Problem, share?: Part): bigint => {
    const total = swept(model, whole, share);
    if (total !== undefined) return factor * total;
    checkSize();
    options.onRoute?.(settings.method);
    return factor * countOf(whole, settings, share);
  };
  if (!upToSymmetry) return guarded(() => counted(half, part));

  // Burnside's lemma: the number of orbits is the mean number of solutions that a symmetry leaves as they are.
  if (puzzle.regions || puzzle.top || puzzle.left)
    throw new InputError("counting up to symmetry needs a puzzle with all its clues in its cells");
  const symmetries = symmetriesOf(puzzle, model.variables);
  const fixedBy = (images: readonly number[]): bigint => {
    const pairs = images.map((image, variable) => [image, variable]);
    return counted(withSums(half, pairs));
  };
  return guarded(() => symmetries.reduce((total, images) => total + fixedBy(images), 0n) / BigInt(symmetries.length));
}

/** The ideal with each of these sums of variables added to it. */
function withSums(problem: Problem, sums: readonly (readonly number[])[]): Problem {
  const rules = sums.map((variables) => ({ family: "symmetry", place: "", form: sumIs(variables.map(literalOf), 0) }));
  return { ...problem, rules: [...rules, ...problem.rules] };
}

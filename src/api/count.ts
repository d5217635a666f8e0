import { sumIs } from "../anf/form.js";
import { literalOf } from "../anf/literal.js";
import { type FieldSystem, fieldBasis } from "../fields/basis.js";
import { type EngineOptions, settingsOf } from "../groebner/basis.js";
import { Grid } from "../puzzles/grid.js";
import { GATES, idealOf, PuzzleIdeal } from "../puzzles/ideal.js";
import { blankBoard } from "../puzzles/kinds/index.js";
import type { Encoding } from "../puzzles/model.js";
import { EMPTY, type Puzzle } from "../puzzles/puzzle.js";
import { frontierOf, partitionsOf } from "../puzzles/sweep.js";
import { symmetriesOf } from "../puzzles/symmetry.js";
import { forCounting } from "../solve/count/definitions.js";
import {
  type CountSettings,
  countAlong,
  countBySplitting,
  countEitherWay,
  countSparse,
  MAX_STATES,
  tooWide,
  withOwnRoutes,
} from "../solve/count/routes.js";
import { checkPart, type Part } from "../solve/part.js";
import { newCounts, type Problem, unnamedRule } from "../solve/problem.js";
import { byBestPlan, type Plan } from "../solve/routes.js";
import { countOf } from "../solve/solve.js";
import { listAsSystem, type Polynomials, System } from "../solve/system.js";
import { InputError, LimitError, oneOf } from "../support/errors.js";
import { LIMITS } from "../support/limits.js";
import { type NoteOptions, notifierOf } from "../support/notes.js";
import { admitted, guarded } from "./guard.js";
import { type FieldPolynomials, overField } from "./over-field.js";

export interface CountOptions extends EngineOptions, NoteOptions {
  readonly method?: "local" | "global";
  readonly encoding?: Encoding;
  /** Counts solutions once if a rotation or reflection of the puzzle maps them to each other. */
  readonly upToSymmetry?: boolean;
  /** Counts only one of several disjoint shares, whose counts add up. */
  readonly part?: Part;
}

export interface Counted {
  readonly total: bigint;
  readonly stats: {
    /** `frontier`, `listing`, or a route as `solve` names it. Where parts went different ways, all of them. */
    readonly route: string;
    /** Values that were assumed: along a frontier, two for each state at each open variable. */
    readonly splits: number;
  };
}

/** The exact number of solutions. A board of walls with no clue counts its partitions into rectangles. */
export function count(subject: Puzzle | System | Polynomials, options?: CountOptions): bigint;
/** Over a field: the number of standard monomials, which counts the solutions in the algebraic closure with multiplicity. */
export function count(subject: FieldSystem | FieldPolynomials, options?: CountOptions): bigint | "infinite";
export function count(subject: object, given: CountOptions = {}): bigint | "infinite" {
  const system = overField(subject, given);
  if (!system) return counted(subject as Puzzle | System | Polynomials, given).total;
  const options = admitted(given);
  return guarded(() => fieldBasis(system, { ...options, order: "degrevlex" }).countSolutions(options));
}

/** The same, and how it was taken. */
export function counted(subject: Puzzle | System | Polynomials, given: CountOptions = {}): Counted {
  const input = listAsSystem(subject);
  const options = admitted(given);
  const { part, upToSymmetry } = options;
  checkPart(part);
  if (upToSymmetry && (part || input instanceof System || (options.encoding ?? "cuts") !== "cuts")) {
    throw new InputError("counting up to symmetry needs a puzzle, whole and in its default encoding");
  }
  const method = options.method && oneOf("method", options.method, ["local", "global"] as const);
  const settings = {
    ...settingsOf(options),
    method: method ?? "local",
    counts: newCounts(),
    routes: new Set<string>(),
  };
  const total = guarded(() =>
    input instanceof System ? countSystem(input, options, settings) : countBoard(input, options, settings),
  );
  return { total, stats: { route: [...settings.routes].sort().join(", ") || "local", splits: settings.counts.splits } };
}

function countSystem(system: System, { method, algorithm, part }: CountOptions, settings: CountSettings): bigint {
  const { problem } = idealOf(system, { budget: settings.budget }, GATES.unseen);
  const countBy = (plan: Plan, own: CountSettings): bigint => {
    const counter = method || algorithm || problem.shown ? countBySplitting : countSparse;
    if (plan.route === "local") return counter(forCounting(plan.problem, own.budget), own, part);
    own.routes.add(plan.name);
    return countOf(plan.problem, { ...own, method: plan.route }, part);
  };
  const wishes = { method, isPlain: algorithm !== undefined, part };
  const { total, routes } = byBestPlan(problem, wishes, settings.budget, (plan, budget) =>
    withOwnRoutes({ ...settings, budget, isThrifty: true }, (own) => countBy(plan, own)),
  );
  for (const route of routes) settings.routes.add(route);
  return total;
}

/** Up to this width, any blank board's frontier fits. */
const MAX_UNCHECKED_WIDTH = 13;

/**
 * Refuses a blank board whose frontier would overflow. Its states grow by a factor with each column, which two narrow boards
 * show. The factor itself rises a little with the width, so no board is refused that would have fitted.
 */
function checkFrontier(blank: Puzzle, options: CountOptions): void {
  const width = Math.min(blank.grid.rows, blank.grid.columns);
  if (width <= MAX_UNCHECKED_WIDTH) return;
  const [narrow, wider] = [6, 8].map((columns) => {
    const { kind } = blank;
    const { stats } = counted(blankBoard(kind, 2 * columns, columns), {
      ...options,
      upToSymmetry: false,
      part: undefined,
    });
    // A cell has up to two variables, and each state is split in two at each of them.
    return stats.splits / (4 * 2 * columns ** 2);
  });
  const states = wider * (wider / narrow) ** ((width - 8) / 2);
  if (states > MAX_STATES * (options.part?.of ?? 1)) throw tooWide();
}

function countBoard(input: Puzzle, options: CountOptions, settings: CountSettings): bigint {
  const { part, upToSymmetry, encoding = "cuts" } = options;
  const isBlank = input.kind.isTurnable === true && input.clues.every((clue) => clue === EMPTY) && !input.signs?.length;
  // Counting goes row by row, and short rows leave fewer different remainders. A blank board can be turned for free.
  const { rows, columns } = input.grid;
  const puzzle = isBlank && columns > rows ? { ...input, grid: new Grid(columns, rows) } : input;
  const maySweep = !options.method && !options.algorithm && encoding === "cuts";
  const checkSize = (): void => {
    if (!isBlank || input.grid.size <= LIMITS.blankCountCells) return;
    const sizes = `may have ${LIMITS.blankCountCells} cells, and this one has ${input.grid.size}`;
    throw new LimitError("size", `the frontier is too wide to count along, and without one a blank board ${sizes}`);
  };
  const byJoins = maySweep && isBlank && puzzle.kind.rectangles !== undefined;
  if (!byJoins && (puzzle.kind.rectangles || puzzle.kind.hasBalancedLines)) checkSize();
  const { problem, model } = byJoins
    ? partitionsOf(puzzle.grid)
    : new PuzzleIdeal(puzzle, { encoding, partitions: isBlank, budget: settings.budget });
  // Half of the solutions of a self-complementary system have 0 in the first variable.
  const [half, factor] = model.isSelfComplementary ? [withEqualities(problem, [[0]]), 2n] : [problem, 1n];

  /** The solutions in which each of these pairs of variables is equal. */
  const countWith = (pairs: readonly (readonly number[])[], share?: Part): bigint => {
    const whole = withEqualities(half, pairs);
    if (byJoins && pairs.length > 0) return countSparse(whole, settings);
    const frontier = maySweep ? frontierOf(model, whole, settings) : undefined;
    // Splitting would meet a blank board's solutions one by one.
    if (frontier && isBlank && pairs.length === 0 && (byJoins || whole.findCut)) {
      checkFrontier(puzzle, options);
      return factor * countAlong(frontier, settings, share);
    }
    if (!frontier) checkSize();
    return (
      factor * (maySweep ? countEitherWay(whole, frontier, settings, share) : countBySplitting(whole, settings, share))
    );
  };
  if (!upToSymmetry) return countWith([], part);

  // Burnside's lemma: the number of orbits is the mean number of solutions that a symmetry leaves as they are.
  const symmetries = symmetriesOf(puzzle, model, settings.budget, notifierOf(options));
  const fixedBy = (images: readonly number[]): bigint =>
    countWith(images.map((image, variable) => [image, variable]).filter(([a, b]) => a !== b));
  return symmetries.reduce((total, images) => total + fixedBy(images), 0n) / BigInt(symmetries.length);
}

/** The ideal with each of these sums of variables added to it. */
function withEqualities(problem: Problem, sums: readonly (readonly number[])[]): Problem {
  const rules = sums.map((variables) => unnamedRule(sumIs(variables.map(literalOf), 0)));
  return { ...problem, rules: [...rules, ...problem.rules] };
}

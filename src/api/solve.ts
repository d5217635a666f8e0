import { evaluate } from "../anf/form.js";
import { type Assignment, assignmentOf } from "../anf/polynomial.js";
import type { SatSolver } from "../baselines/baseline.js";
import { baselineSolutions } from "../baselines/index.js";
import type { ClauseEncoding } from "../formats/export/dimacs.js";
import { type EngineOptions, settingsOf } from "../groebner/basis.js";
import type { Encoding } from "../puzzles/model.js";
import { type Puzzle, rowsOf, tokensOf } from "../puzzles/puzzle.js";
import { PuzzleIdeal } from "../puzzles/puzzle-ideal.js";
import { newCounts, type SolveCounts } from "../solve/problem.js";
import { solutionsOf } from "../solve/solve.js";
import { System } from "../solve/system.js";
import { METHODS, type Method } from "../support/choices.js";
import { InputError, LimitError, oneOf } from "../support/errors.js";
import { disagreement, repeatedLinesHint } from "./diagnose.js";
import { asLimit } from "./guard.js";

/** One string a row, of tokens separated by spaces. */
export type Solution = string[];

export interface SolveOptions extends EngineOptions {
  /** `local` by default, except for a system with long polynomials, which have no local structure. */
  readonly method?: Method;
  /** `plain`, `tseytin` and `general` go with the method `sat`. */
  readonly encoding?: Encoding | ClauseEncoding;
  /** False gives the status `unknown` where the local method would have to split. */
  readonly split?: boolean;
  /** The highest degree bound that the local method may give a window. */
  readonly maxDegree?: number;
  /** The most solutions to return: 2 by default, and `Infinity` for all. */
  readonly limit?: number;
  /** For the method `sat`. */
  readonly satSolver?: SatSolver;
}

export interface SolveResult<S> {
  readonly status: "unique" | "multiple" | "none" | "unknown";
  readonly solutions: readonly S[];
  /** Set if a limit ended the search early. The status is then `unknown`, unless two solutions had been found. */
  readonly stopped?: string;
  /** For a puzzle with several solutions: the cells on which those found disagree. */
  readonly disagreement?: readonly number[];
  /** For a puzzle with none: a likely cause. */
  readonly hint?: string;
  readonly stats: Readonly<SolveCounts> & { readonly ms: number };
}

/** A polynomial in more variables than this is no local rule. */
const MAX_LOCAL_VARIABLES = 12;

export function defaultMethod({ problem }: System): "local" | "global" {
  const isWide = problem.rules.some(({ form }) => form.kind === "terms" && form.variables.length > MAX_LOCAL_VARIABLES);
  return isWide ? "global" : "local";
}

function limitsOf({ split, maxDegree }: SolveOptions): Pick<SolveOptions, "split" | "maxDegree"> {
  if (maxDegree !== undefined && !(maxDegree >= 1 && maxDegree === Math.floor(maxDegree))) {
    throw new InputError(`the degree bound must be a whole number of at least 1, not ${maxDegree}`);
  }
  return { split, maxDegree };
}

function* systemSolutions(system: System, options: SolveOptions, counts: SolveCounts): Generator<Assignment> {
  const method = oneOf("method", options.method ?? defaultMethod(system), METHODS);
  if (method !== "local" && method !== "global")
    throw new InputError(`the method ${method} is for puzzles, and this is a polynomial system`);
  for (const values of solutionsOf(system.problem, { ...settingsOf(options), ...limitsOf(options), method, counts })) {
    if (system.problem.rules.some(({ form }) => evaluate(form, values)))
      throw new Error("a solution fails the system's own polynomials");
    yield assignmentOf(system.ring.variables, values);
  }
}

function* puzzleSolutions(puzzle: Puzzle, options: SolveOptions, counts: SolveCounts): Generator<Solution> {
  const method = oneOf("method", options.method ?? "local", METHODS);
  const settings = { ...settingsOf(options), counts };
  if (method !== "local" && method !== "global") {
    const effort = { ...settings, encoding: options.encoding, satSolver: options.satSolver };
    for (const answer of baselineSolutions(method, puzzle, effort)) yield rowsOf(puzzle.grid, answer);
    return;
  }
  const ideal = new PuzzleIdeal(puzzle, { encoding: options.encoding as Encoding });
  for (const values of solutionsOf(ideal.problem, { ...settings, ...limitsOf(options), method })) {
    const answer = ideal.decode(values);
    const [violation] = puzzle.kind.check(puzzle, answer);
    if (violation)
      throw new Error(`the rules of ${puzzle.kind.name} allow what its checker does not: ${violation.message}`);
    yield rowsOf(puzzle.grid, answer);
  }
}

const solutionsWith = (
  input: Puzzle | System,
  options: SolveOptions,
  counts: SolveCounts,
): Generator<Solution | Assignment> =>
  input instanceof System ? systemSolutions(input, options, counts) : puzzleSolutions(input, options, counts);

/** Every solution, found as it is asked for and passed by the plain checker. A limit throws a `LimitError`. */
export function solutions(input: Puzzle, options?: SolveOptions): Generator<Solution>;
export function solutions(input: System, options?: SolveOptions): Generator<Assignment>;
export function solutions(input: Puzzle | System, options: SolveOptions = {}): Generator<Solution | Assignment> {
  return solutionsWith(input, options, newCounts());
}

/** Solves, and says whether the solution is the only one. `onSolution` is told of each as it is found. */
export function solve(
  input: Puzzle,
  options?: SolveOptions,
  onSolution?: (solution: Solution) => void,
): SolveResult<Solution>;
export function solve(
  input: System,
  options?: SolveOptions,
  onSolution?: (solution: Assignment) => void,
): SolveResult<Assignment>;
export function solve(
  input: Puzzle | System,
  options?: SolveOptions,
  onSolution?: (solution: Solution | Assignment) => void,
): SolveResult<Solution | Assignment>;
export function solve(
  input: Puzzle | System,
  options: SolveOptions = {},
  onSolution?: (solution: never) => void,
): SolveResult<Solution | Assignment> {
  const { limit = 2 } = options;
  if (!(limit >= 1)) throw new InputError(`the limit must be at least 1, not ${limit}`);
  const start = performance.now();
  const counts = newCounts();
  const found: (Solution | Assignment)[] = [];
  let stopped: string | undefined;
  try {
    for (const solution of solutionsWith(input, options, counts)) {
      if (found.push(solution) <= limit) onSolution?.(solution as never);
      if (found.length >= Math.max(limit, 2)) break;
    }
  } catch (thrown) {
    const error = asLimit(thrown);
    if (!(error instanceof LimitError)) throw error;
    stopped = error.message;
  }
  const ms = performance.now() - start;
  const status = found.length > 1 ? "multiple" : stopped ? "unknown" : found.length === 1 ? "unique" : "none";
  const puzzle = input instanceof System ? undefined : input;
  return {
    status,
    solutions: found.slice(0, limit),
    stopped,
    disagreement:
      puzzle && status === "multiple" ? disagreement(puzzle, (found as Solution[]).map(tokensOf)) : undefined,
    hint: puzzle && status === "none" ? repeatedLinesHint(puzzle) : undefined,
    stats: { ms, ...counts },
  };
}

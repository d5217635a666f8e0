import { evaluate } from "../anf/form.js";
import { UNKNOWN } from "../anf/literal.js";
import { type Assignment, assignmentOf } from "../anf/polynomial.js";
import type { SatSolver } from "../baselines/baseline.js";
import { baselineSolutions } from "../baselines/index.js";
import type { FieldSystem } from "../fields/basis.js";
import type { ClauseEncoding } from "../formats/export/dimacs.js";
import { type EngineOptions, settingsOf } from "../groebner/basis.js";
import { disagreement, likelyCause } from "../puzzles/diagnose.js";
import { GATES, type Ideal, idealOf, type PuzzleIdeal } from "../puzzles/ideal.js";
import { brokenRules, hasChecker } from "../puzzles/judge.js";
import type { Encoding } from "../puzzles/model.js";
import { faultOf, type Puzzle, rowsOf, tokensOf, UNDECIDED } from "../puzzles/puzzle.js";
import { Backbone } from "../solve/cdcl/backbone.js";
import { checkPart, dealt, type Part, WHOLE } from "../solve/part.js";
import { newCounts, type SolveCounts } from "../solve/problem.js";
import { plansFor, type Route, type Wishes } from "../solve/routes.js";
import { type ProblemSettings, plannedSolutions, solutionsOf } from "../solve/solve.js";
import { listAsSystem, type Polynomials, System } from "../solve/system.js";
import { Budget } from "../support/budget.js";
import { METHODS, type Method } from "../support/choices.js";
import { InputError, LimitError, oneOf } from "../support/errors.js";
import { picked } from "../support/lists.js";
import { admitted, asLimit, callers } from "./guard.js";
import { type FieldPolynomials, overField, type Point, pointsOf, solveOverField } from "./over-field.js";
import { type WrittenProof, writeProof } from "./prove.js";
import type { SolveResult } from "./result.js";

/** One string a row, of tokens separated by spaces. */
export type Solution = string[];

export interface SolveOptions extends EngineOptions {
  /** By default `local` for a puzzle, and for a system the route that suits its shape. */
  readonly method?: Method;
  /** `plain`, `tseytin` and `general` go with the method `sat`. */
  readonly encoding?: Encoding | ClauseEncoding;
  /** False gives the status `unknown` where the local method would have to split. */
  readonly split?: boolean;
  /** The highest degree bound that the local method may give a window. */
  readonly maxDegree?: number;
  /** The most solutions to return: 2 by default, and `Infinity` for all. */
  readonly limit?: number;
  /** Also find what all solutions share, without listing them. This goes by the local method. */
  readonly common?: boolean;
  /** Also write a proof of the status, which `verify` checks. */
  readonly proof?: boolean;
  /** Looks only at one of several disjoint shares. The status is then `unknown`, or `multiple` if the share has two. */
  readonly part?: Part;
  /** For the method `sat`. */
  readonly satSolver?: SatSolver;
}

export const isAlgebra = (method: Method): method is Exclude<Route, "bulk"> =>
  method === "local" || method === "global" || method === "crossbred";

function limitsOf({ split, maxDegree }: SolveOptions): Pick<SolveOptions, "split" | "maxDegree"> {
  if (maxDegree !== undefined && !(maxDegree >= 1 && maxDegree === Math.floor(maxDegree))) {
    throw new InputError(`the degree bound must be a whole number of at least 1, not ${maxDegree}`);
  }
  return { split, maxDegree };
}

function shownAssignment({ ring: { variables }, shown }: System, values: Uint8Array): Assignment {
  const names = shown?.map((v) => variables[v]) ?? variables;
  return assignmentOf(names, shown ? picked(values, shown) : values);
}

/** An input as the algebra takes it, and the way back from values to a solution that the plain checker has passed. */
interface Job {
  readonly ideal: Ideal;
  readonly wishes: Wishes;
  readonly settings: Omit<ProblemSettings, "method">;
  solutionAt(values: Uint8Array): Solution | Assignment;
}

function jobOf(input: Puzzle | System, options: SolveOptions, counts: SolveCounts): Job {
  const method = options.method && oneOf("method", options.method, METHODS);
  const { proof, part, algorithm, split, maxDegree } = options;
  if (method && (!isAlgebra(method) || (method === "crossbred" && proof))) {
    throw new InputError(
      `the method ${method} ${proof ? "writes no proof" : "is for puzzles, and this is a polynomial system"}`,
    );
  }
  const engine = settingsOf(options);
  const ideal = idealOf(input, { encoding: options.encoding as Encoding, budget: engine.budget }, GATES.unseen);
  const isPlain = proof || algorithm !== undefined || split === false || maxDegree !== undefined;
  const isThrifty = !ideal.board && split !== false && maxDegree === undefined;
  const settings = { ...engine, ...limitsOf(options), counts, part, climbs: split === false, isThrifty };
  const solutionAt = (values: Uint8Array): Solution | Assignment => {
    if (input instanceof System) {
      engine.budget.spend(100 * values.length);
      // Elimination gives no values to the variables that a projection hides.
      if (values.includes(UNKNOWN) || !ideal.problem.rules.some(({ form }) => evaluate(form, values)))
        return shownAssignment(input, values);
      throw new Error("a solution fails the system's own polynomials");
    }
    const answer = (ideal.board as PuzzleIdeal).decode(values);
    const { kind } = input;
    const [violation] = hasChecker(kind) ? kind.check(input, answer) : brokenRules(ideal.board as PuzzleIdeal, values);
    if (!violation) return rowsOf(input.grid, answer);
    const cause = `the rules allow what its checker does not: ${violation.message}`;
    throw kind.file && hasChecker(kind) ? faultOf(kind, cause) : new Error(`in ${kind.name}, ${cause}`);
  };
  return { ideal, wishes: { method, isPlain }, settings, solutionAt };
}

function* solutionsWith(
  input: Puzzle | System,
  options: SolveOptions,
  counts: SolveCounts,
): Generator<Solution | Assignment> {
  const method = oneOf("method", options.method ?? "local", METHODS);
  if (!isAlgebra(method) && !(input instanceof System)) {
    const effort = { ...settingsOf(options), counts, encoding: options.encoding, satSolver: options.satSolver };
    for (const answer of dealt(baselineSolutions(method, input, effort), options.part))
      yield rowsOf(input.grid, answer);
    return;
  }
  const { ideal, wishes, settings, solutionAt } = jobOf(input, options, counts);
  const zeros = ideal.board
    ? solutionsOf(ideal.problem, { ...settings, method: wishes.method ?? "local" })
    : plannedSolutions(ideal.problem, wishes, settings, Math.max(2, options.limit ?? 2));
  for (const values of zeros) yield solutionAt(values);
}

/** A proof follows one route from its start to its end. */
function provedJob({ ideal, wishes, settings, solutionAt }: Job): WrittenProof<Solution | Assignment> {
  const [{ route }] = ideal.board
    ? [{ route: wishes.method ?? "local" }]
    : plansFor(ideal.problem, wishes, settings.budget);
  if (!ideal.board) settings.counts.route = route;
  return writeProof(ideal, { ...settings, method: route }, solutionAt);
}

/** What all the solutions share, given that there are several and that `first` is one. */
function commonPart(
  input: Puzzle | System,
  first: Solution | Assignment,
  options: SolveOptions,
  counts: SolveCounts,
): Partial<SolveResult<Solution | Assignment>> {
  if (options.split === false) throw new LimitError("size", "stopped: finding what all solutions share needs splits");
  const settings = { ...settingsOf(options), counts, maxWindow: 0 };
  const { problem, board } = idealOf(input, { budget: settings.budget }, GATES.unseen);
  const backbone = new Backbone(problem, settings);
  const shared = backbone.common(problem.shown) as Uint8Array;
  if (!board) return { common: shownAssignment(input as System, shared) };
  const cells = disagreement(
    board.puzzle,
    backbone.found.map((values) => board.decode(values)),
  );
  const tokens = tokensOf(first as Solution);
  for (const cell of cells) tokens[cell] = UNDECIDED;
  return { common: rowsOf(board.puzzle.grid, tokens), disagreement: cells };
}

/** Every solution, found as it is asked for and passed by the plain checker. A limit throws a `LimitError`. */
export function solutions(input: Puzzle, options?: SolveOptions): Generator<Solution>;
export function solutions(input: System | Polynomials, options?: SolveOptions): Generator<Assignment>;
export function solutions(input: FieldSystem | FieldPolynomials, options?: SolveOptions): Generator<Point>;
export function solutions(input: Puzzle | System, options?: SolveOptions): Generator<Solution | Assignment>;
export function solutions(
  input: Puzzle | System | Polynomials | FieldSystem | FieldPolynomials,
  options: SolveOptions = {},
): Generator<Solution | Assignment | Point> {
  const system = overField(input, options);
  if (system) return pointsOf(system, admitted(options));
  checkPart(options.part);
  return solutionsWith(listAsSystem(input as Puzzle | System | Polynomials), options, newCounts());
}

/** Solves, and says whether the solution is the only one. `onSolution` is told of each as it is found. */
export function solve(
  input: Puzzle,
  options?: SolveOptions,
  onSolution?: (solution: Solution) => void,
): SolveResult<Solution>;
export function solve(
  input: System | Polynomials,
  options?: SolveOptions,
  onSolution?: (solution: Assignment) => void,
): SolveResult<Assignment>;
export function solve(
  input: FieldSystem | FieldPolynomials,
  options?: SolveOptions,
  onSolution?: (solution: Point) => void,
): SolveResult<Point>;
export function solve(
  input: Puzzle | System,
  options?: SolveOptions,
  onSolution?: (solution: Solution | Assignment) => void,
): SolveResult<Solution | Assignment>;
export function solve(
  subject: Puzzle | System | Polynomials | FieldSystem | FieldPolynomials,
  given: SolveOptions = {},
  onSolution?: (solution: never) => void,
): SolveResult<Solution | Assignment | Point> {
  const options = admitted(given);
  const { limit = 2 } = options;
  if (!(limit >= 1)) throw new InputError(`the limit must be at least 1, not ${limit}`);
  const system = overField(subject, options);
  if (system) return solveOverField(system, options, onSolution && callers(onSolution as (point: Point) => void));
  const input = listAsSystem(subject as Puzzle | System | Polynomials);
  checkPart(options.part);
  const isShare = (options.part?.of ?? 1) > 1;
  if (isShare && (options.proof || options.common))
    throw new InputError("a proof, and what all solutions share, are of the whole and not of a part");
  const start = performance.now();
  const counts = newCounts();
  const found: (Solution | Assignment)[] = [];
  let stopped: string | undefined;
  let proof: string | undefined;
  let shared: Partial<SolveResult<Solution | Assignment>> = {};
  try {
    const proved = options.proof ? provedJob(jobOf(input, options, counts)) : undefined;
    const isSettled = proved && (proved.solutions.length < 2 || limit <= 2);
    for (const solution of isSettled ? proved.solutions : solutionsWith(input, options, counts)) {
      if (found.push(solution) <= limit && onSolution) callers(onSolution)(solution as never);
      if (found.length >= Math.max(limit, 2)) break;
    }
    proof = proved?.text();
    if (options.common) shared = found.length > 1 ? commonPart(input, found[0], options, counts) : { common: found[0] };
  } catch (thrown) {
    const error = asLimit(thrown);
    if (!(error instanceof LimitError)) throw error;
    stopped = error.message;
  }
  const ms = performance.now() - start;
  return {
    ...resultOf(input, found, { ...options, stopped }),
    ...shared,
    ...(proof && { proof }),
    stats: { ms, ...counts },
  };
}

/** What the solutions that a search found amount to. */
export function resultOf(
  input: Puzzle | System,
  found: readonly (Solution | Assignment)[],
  options: SolveOptions & { readonly stopped?: string },
): Omit<SolveResult<Solution | Assignment>, "stats"> {
  const { limit = 2, part = WHOLE, stopped } = options;
  const status =
    found.length > 1 ? "multiple" : stopped || part.of > 1 ? "unknown" : found.length === 1 ? "unique" : "none";
  const puzzle = input instanceof System ? undefined : input;
  return {
    status,
    solutions: found.slice(0, limit),
    stopped,
    disagreement:
      puzzle && status === "multiple" ? disagreement(puzzle, (found as Solution[]).map(tokensOf)) : undefined,
    hint: puzzle && status === "none" ? likelyCause(puzzle, new Budget(options)) : undefined,
  };
}

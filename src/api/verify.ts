import { evaluate } from "../anf/form.js";
import { assignmentOf } from "../anf/polynomial.js";
import { Rejection } from "../checker/arithmetic.js";
import { loopTearer, regionTearer } from "../checker/cuts.js";
import { type Input, type Verification, verifyProof } from "../checker/verify.js";
import { checkFileSize, decodeText } from "../formats/text.js";
import { EAST, SOUTH } from "../puzzles/grid.js";
import { GATES, idealOf, PuzzleIdeal, partsOf } from "../puzzles/ideal.js";
import { hasChecker } from "../puzzles/judge.js";
import { type ConnectedShape, ENCODINGS } from "../puzzles/model.js";
import { numberRegions } from "../puzzles/parts/rectangles.js";
import { EMPTY, HOLE, type Puzzle, rowsOf, tokensOf } from "../puzzles/puzzle.js";
import { type Problem, ruleName } from "../solve/problem.js";
import { listAsSystem, type Polynomials, System } from "../solve/system.js";
import { Budget, type BudgetOptions } from "../support/budget.js";
import { at } from "../support/errors.js";
import { admitted, guarded } from "./guard.js";

export interface VerifyOptions extends BudgetOptions {
  /** The name by which errors refer to the proof. */
  readonly source?: string;
}

/** Checks a proof, given as its text or its lines, against an input. A text that is no proof throws an `InputError`. */
export function verify(
  subject: Puzzle | System | Polynomials,
  proof: string | Iterable<string>,
  options: VerifyOptions = {},
): Verification {
  const input = listAsSystem(subject);
  const budget = new Budget(admitted(options));
  function* limited(): Generator<string> {
    let size = 0;
    for (const line of typeof proof === "string" ? decodeText(proof).split("\n") : proof) {
      size += line.length;
      checkFileSize(size);
      budget.spend(10 + line.length);
      yield line;
    }
  }
  const inputIn = (encoding: unknown): Input =>
    input instanceof System ? systemInput(input, encoding, budget) : puzzleInput(input, encoding, budget);
  return guarded(() => at({ source: options.source }, () => verifyProof(limited(), inputIn, budget)));
}

function systemInput(system: System, encoding: unknown, budget: Budget): Input {
  const { problem, names } = idealOf(system, { budget }, encoding === "gates" ? GATES.unseen : GATES.never);
  return byValues(problem, names, budget, (values) => (problem.shown?.map((v) => values[v]) ?? values).join(""));
}

/** Solutions are given as values, and judged by the rules themselves. */
function byValues(
  problem: Problem,
  names: readonly string[],
  budget: Budget,
  identify: (values: number[]) => string,
): Input {
  const rules = problem.rules.map(({ form }) => form);
  return {
    names,
    rules,
    shown: problem.shown,
    solutionAt: (values) => assignmentOf(names, values),
    identify(solution) {
      const values = names.map((name) => (solution as Record<string, number> | null)?.[name] ?? -1);
      if (values.some((value) => value !== 0 && value !== 1))
        throw new Rejection("a solution must give each variable 0 or 1");
      budget.spend(rules.length);
      const broken = problem.rules.find(({ form }) => evaluate(form, values) === 1);
      if (broken) throw new Rejection(`a solution fails ${ruleName(broken)}`);
      return identify(values);
    },
  };
}

function tearerOf(shape: ConnectedShape, columns: number): (cut: ReadonlyMap<number, number>) => boolean {
  if ("cells" in shape) return regionTearer(columns, shape.cells, shape.isTwoColoured);
  const { grid } = shape.edges;
  const ends = grid.cells.flatMap((point) =>
    [EAST, SOUTH].map((d) => [shape.edges.from(point, d) >> 1, [point, grid.step(point, d)]] as const),
  );
  return loopTearer(new Map(ends.filter(([edge]) => edge >= 0)), shape.visited);
}

function puzzleInput(puzzle: Puzzle, named: unknown, budget: Budget): Input {
  const { kind, grid, clues } = puzzle;
  // A proof for another kind may name an encoding that this one lacks. Its steps will fail.
  const encoding = ENCODINGS.find((name) => name === named && partsOf(puzzle).lines);
  const ideal = new PuzzleIdeal(puzzle, { encoding, budget });
  const { cuts, shapes, hasOwnCuts } = ideal.model;
  const tearers = shapes.map((shape) => tearerOf(shape, grid.columns));
  const isTrueCut: Input["isTrueCut"] =
    cuts && ((cut) => tearers.some((tears) => tears(cut)) || (hasOwnCuts ? undefined : false));
  if (!hasChecker(kind)) {
    const identify = (values: number[]): string => {
      if (
        isTrueCut?.(new Map(values.entries())) ||
        (hasOwnCuts && cuts?.find(Uint8Array.from(values), [...values.keys()]))
      )
        throw new Rejection(`a solution fails the rule "${cuts?.description}"`);
      return ideal.decode(values).join();
    };
    return { ...byValues(ideal.problem, ideal.names, budget, identify), isTrueCut };
  }
  const { walls } = partsOf(puzzle);
  return {
    names: ideal.names,
    rules: ideal.problem.rules.map(({ form }) => form),
    isTrueCut,
    solutionAt: (values) => rowsOf(grid, ideal.decode(values)),
    identify(solution) {
      const tokens =
        Array.isArray(solution) && solution.every((row) => typeof row === "string") ? tokensOf(solution) : [];
      const isToken = (token: string, cell: number): boolean =>
        clues[cell] === HOLE && walls ? token === EMPTY : kind.answerToken.test(token);
      if (tokens.length !== grid.size || !tokens.every(isToken))
        throw new Rejection("a solution is no answer to this puzzle");
      const [violation] = kind.check(puzzle, tokens);
      if (violation) throw new Rejection(`in a solution, ${violation.message}`);
      return (walls ? numberRegions(tokens, clues) : tokens).join();
    },
  };
}

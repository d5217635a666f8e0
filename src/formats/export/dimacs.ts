import { type Literal, literalOf, not } from "../../anf/literal.js";
import { roughBinomial } from "../../anf/symmetric.js";
import type { Ideal } from "../../puzzles/ideal.js";
import type { Puzzle } from "../../puzzles/puzzle.js";
import type { Family } from "../../solve/problem.js";
import type { Budget } from "../../support/budget.js";
import { InputError } from "../../support/errors.js";
import { LIMITS } from "../../support/limits.js";
import { range, subsets, sum } from "../../support/lists.js";
import { Cnf, checkClauseCount } from "./cnf.js";

/** `plain` and `tseytin` are Utomo and Makarim's, for their own kind; `general` suits any system. */
export const CLAUSE_ENCODINGS = ["plain", "tseytin", "general"] as const;
export type ClauseEncoding = (typeof CLAUSE_ENCODINGS)[number];

/** The paper's families that are written its own way; the others come out of the general conversion just as it has them. */
const isInPaper = ({ role }: Family): boolean => role === "balance" || role === "distinct lines";

/** For a line of n cells, any more than half of them hold a 0 and a 1. */
const crowd = (length: number): number => Math.ceil(length / 2) + 1;

function paperClauses({ grid, distinct }: Puzzle, encoding: ClauseEncoding): number {
  return sum(
    [
      [grid.rows, grid.columns],
      [grid.columns, grid.rows],
    ].map(([lines, length]) => {
      const perPair = distinct === false ? 0 : encoding === "plain" ? 2 ** length : 10 * length + 2;
      return 2 * lines * roughBinomial(length, crowd(length)) + roughBinomial(lines, 2) * perPair;
    }),
  );
}

/** The paper's Tseytin encoding where its balance clauses, which are exponential too, stay well within the limit. */
export function defaultClauseEncoding({ board }: Ideal): ClauseEncoding {
  const fits =
    board?.puzzle.kind.hasBalancedLines && paperClauses(board.puzzle, "tseytin") <= LIMITS.expansionTerms / 10;
  return fits ? "tseytin" : "general";
}

export function cnfOf({ problem, board }: Ideal, encoding: ClauseEncoding, budget: Budget): Cnf {
  const cnf = new Cnf(problem.variableCount, budget);
  const isPaper = encoding !== "general";
  if (isPaper) {
    if (!board?.puzzle.kind.hasBalancedLines) throw new InputError(`the encoding ${encoding} is for binary puzzles`);
    checkClauseCount(paperClauses(board.puzzle, encoding), "Try --encoding general");
    addPaperClauses(cnf, board.puzzle, encoding);
  }
  for (const { family, form } of problem.rules) if (!isPaper || !isInPaper(family)) cnf.require(form);
  return cnf;
}

/** Section 3 of Utomo and Makarim. A cell's variable has the cell's number. */
function addPaperClauses(cnf: Cnf, { grid, distinct }: Puzzle, encoding: ClauseEncoding): void {
  for (const group of [grid.rowLines(), grid.columnLines()]) {
    const lines = group.map(({ cells }) => cells.map(literalOf));
    for (const line of lines) {
      for (const chosen of subsets(line, crowd(line.length))) {
        cnf.clause(chosen);
        cnf.clause(chosen.map(not));
      }
    }
    for (const [x, y] of distinct === false ? [] : subsets(lines, 2)) {
      if (encoding === "plain") forbidEachCommonValue(cnf, x, y);
      else {
        const agree = x.map((_, i) => cnf.or([cnf.and([x[i], y[i]]), cnf.and([not(x[i]), not(y[i])])]));
        cnf.clause([not(cnf.and(agree))]);
      }
    }
  }
}

function forbidEachCommonValue(cnf: Cnf, x: readonly Literal[], y: readonly Literal[]): void {
  for (const value of range(2 ** x.length))
    cnf.clause(x.flatMap((_, i) => [x[i] ^ ((value >> i) & 1), y[i] ^ ((value >> i) & 1)]));
}

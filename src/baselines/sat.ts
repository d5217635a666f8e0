/** Our DIMACS export, given to an outside SAT solver. Broken cuts, and the solutions found, become new clauses. */

import { literalOf, not, UNKNOWN } from "../anf/literal.js";
import { CLAUSE_ENCODINGS, cnfOf, defaultClauseEncoding } from "../formats/export/dimacs.js";
import { idealOf, type PuzzleIdeal } from "../puzzles/ideal.js";
import { ENCODINGS } from "../puzzles/model.js";
import { InputError, quote } from "../support/errors.js";
import { range } from "../support/lists.js";
import type { Baseline } from "./baseline.js";

/** Nothing if the formula is unsatisfiable. */
function readModel(output: string, variableCount: number): Uint8Array | undefined {
  if (/^s UNSATISFIABLE/m.test(output)) return undefined;
  if (!/^s SATISFIABLE/m.test(output))
    throw new InputError(`the SAT solver gave no answer, only ${quote(output.trim())}`);
  const values = new Uint8Array(variableCount);
  for (const [, line] of output.matchAll(/^v (.*)$/gm)) {
    for (const number of line.split(" ").map(Number)) if (number > 0 && number <= variableCount) values[number - 1] = 1;
  }
  return values;
}

export const sat: Baseline = {
  *candidates(puzzle, { budget, counts, encoding, satSolver }) {
    if (!satSolver) throw new InputError("the method sat needs a SAT solver: pass one as the option satSolver");
    const ideal = idealOf(puzzle, { encoding: ENCODINGS.find((name) => name === encoding), budget });
    const { variableCount, findCut } = ideal.problem;
    const cnf = cnfOf(
      ideal,
      CLAUSE_ENCODINGS.find((name) => name === encoding) ?? defaultClauseEncoding(ideal),
      budget,
    );
    const everyVariable = range(variableCount);
    for (;;) {
      const dimacs = `${cnf.toLines().join("\n")}\n`;
      budget.check();
      const output = satSolver(dimacs, budget.secondsLeft);
      if (output === undefined) throw budget.outOfTime();
      const values = readModel(output, variableCount);
      if (!values) return;

      // Each call of the solver is dear, so take several cuts from one model: forget a cut's last variable, and look again.
      const rest = values.slice();
      const cutsBefore = counts.cuts;
      for (let cut = findCut?.(rest, everyVariable); cut; cut = findCut?.(rest, everyVariable)) {
        counts.cuts++;
        budget.spend(variableCount);
        cnf.clause(cut.literals.map(not));
        const last = cut.literals.at(-1) ?? -1;
        if (last < 0) break;
        rest[last >> 1] = UNKNOWN;
      }
      if (counts.cuts > cutsBefore) continue;
      yield (ideal.board as PuzzleIdeal).decode(values);
      cnf.clause(everyVariable.map((v) => literalOf(v) ^ values[v]));
    }
  },
};

/** Solves by the local or the global method, and words the proof. */

import { assignmentOf } from "../anf/polynomial.js";
import { PROOF_VERSION } from "../checker/verify.js";
import type { Ideal } from "../puzzles/ideal.js";
import { hasChecker } from "../puzzles/judge.js";
import { Lemmas } from "../solve/proof/lemmas.js";
import { prove } from "../solve/proof/prove.js";
import type { ProblemSettings } from "../solve/solve.js";
import { withSums } from "../solve/sums.js";
import { LimitError } from "../support/errors.js";
import { LIMITS } from "../support/limits.js";

export interface WrittenProof<S> {
  readonly solutions: readonly S[];
  /** Throws a `LimitError` if the proof is too long to be read back. */
  text(): string;
}

/** `solutionAt` gives a solution as `solve` returns it. */
export function writeProof<S>(
  ideal: Ideal,
  settings: ProblemSettings,
  solutionAt: (values: Uint8Array) => S,
): WrittenProof<S> {
  const { problem, names, board } = ideal;
  const lemmas = new Lemmas(names, settings.budget);
  const proved = prove(board || settings.method === "global" ? problem : withSums(problem), lemmas, settings, !board);
  const solutions = proved.solutions.map(solutionAt);
  const claim = (["none", "unique", "multiple"] as const)[solutions.length];
  // The values of a unique solution are in the steps, unless a projection hides some.
  const witnesses = claim === "multiple" || problem.shown ? proved.solutions : undefined;
  const header = {
    proof: "boolbasis",
    version: PROOF_VERSION,
    claim,
    encoding: ideal.gates ? "gates" : board?.model.options.encoding,
    solutions: witnesses?.map((values) =>
      board && hasChecker(board.puzzle.kind) ? solutionAt(values) : assignmentOf(names, values),
    ),
  };
  const text = (): string => {
    const lines = [JSON.stringify(header)];
    let size = 0;
    for (const line of lemmas.linesTo(proved.goals)) {
      size += line.length + 1;
      if (size > LIMITS.fileBytes)
        throw new LimitError("size", `the proof is past the limit of ${LIMITS.fileBytes / 2 ** 20} MB`);
      lines.push(line);
    }
    return `${lines.join("\n")}\n`;
  };
  return { solutions, text };
}

/**
 * A long split, cut into cubes: the choices of values for its busiest variables. They can be shared out, and counted off.
 *
 * Invariant: every share scouts in the same way, so all agree on the cubes, and on the solutions that scouting gave.
 */
import { literalOf } from "../../anf/literal.js";
import { dealt, WHOLE } from "../part.js";
import type { Branch } from "./branch.js";
import { CdclSolver, type SplitSettings } from "./solver.js";

/** Scouting settles an easy problem, and shows which variables matter in a hard one. Every share repeats it. */
const SCOUTING_ALONE = 10_000;
const SCOUTING_FOR_SHARES = 2000;
const CUBE_VARIABLES_PER_SHARE = 6;
const MAX_CUBE_VARIABLES = 24;

export function* splitSolutions(
  branch: Branch,
  settings: SplitSettings,
  shown?: readonly number[],
): Generator<Uint8Array> {
  const { part = WHOLE } = settings;
  const solver = new CdclSolver(branch, settings);
  yield* dealt(solver.solutions(shown, [], part.of > 1 ? SCOUTING_FOR_SHARES : SCOUTING_ALONE), part);
  if (solver.isExhausted) return;
  const wanted = Math.min(MAX_CUBE_VARIABLES, Math.ceil(Math.log2(part.of)) + CUBE_VARIABLES_PER_SHARE);
  const variables = solver.busiest(shown ?? branch.free).slice(0, wanted);
  const cubes = 2 ** variables.length;
  for (let turn = part.index - 1; turn < cubes; turn += part.of) {
    branch.budget.gauge = () => turn / cubes;
    // The Gray code keeps a share from always getting the same values of the first variables.
    const cube = turn ^ (turn >> 1);
    yield* solver.solutions(
      shown,
      variables.map((variable, bit) => literalOf(variable) ^ ((cube >> bit) & 1)),
    );
  }
}

import type { Order } from "../../anf/monomial.js";
import type { Terms } from "../../anf/terms.js";
import type { Budget } from "../../support/budget.js";
import { LimitError } from "../../support/errors.js";
import { grouped, LIMITS } from "../../support/limits.js";
import { buchberger } from "../buchberger.js";
import type { Algorithm, Progress } from "../events.js";
import { withKernel } from "../f4/kernel/wasm.js";
import { f4 } from "../f4/rounds.js";
import { Computation } from "./computation.js";
import { MonomialTable } from "./monomial-table.js";
import { type Packed, unpack } from "./packed.js";

export interface EngineSettings {
  readonly budget: Budget;
  readonly algorithm?: Algorithm;
  readonly onProgress?: (progress: Progress) => void;
}

/** Up to here a whole run of Buchberger's algorithm takes about as long as setting up F4's matrices. */
const MAX_BUCHBERGER_VARIABLES = 4;

const defaultAlgorithm = (variableCount: number): Algorithm =>
  variableCount <= MAX_BUCHBERGER_VARIABLES ? "buchberger" : "f4";

export function checkBasisSize(variableCount: number): void {
  if (variableCount <= LIMITS.basisVariables) return;
  const sizes = `${grouped(LIMITS.basisVariables)} variables, and this one has ${grouped(variableCount)}`;
  throw new LimitError("size", `one basis may have ${sizes}`);
}

export function newTable(variableCount: number, order: Order, budget: Budget): MonomialTable {
  checkBasisSize(variableCount);
  return new MonomialTable(variableCount, order, budget);
}

/** The reduced basis, or nothing if the computation's hooks gave it up. */
export function run(computation: Computation, algorithm?: Algorithm): Packed[] | undefined {
  const chosen = algorithm ?? defaultAlgorithm(computation.table.variableCount);
  return chosen === "f4" ? withKernel((kernel) => f4(computation, kernel)) : buchberger(computation);
}

/** The reduced basis by one plain run of an algorithm, with no simplification before it, up to a degree if given. */
export function plainBasis(
  variableCount: number,
  order: Order,
  inputs: readonly Terms[],
  settings: EngineSettings,
  maxDegree?: number,
): Terms[] {
  const table = newTable(variableCount, order, settings.budget);
  const computation = new Computation(table, settings.budget, { onProgress: settings.onProgress, maxDegree });
  computation.addInputs(inputs);
  return (run(computation, settings.algorithm) ?? []).map((g) => unpack(table, g));
}

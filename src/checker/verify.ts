/** A whole proof: its header, its steps, and whether they reach its claim. */

import type { Budget } from "../support/budget.js";
import { InputError } from "../support/errors.js";
import { plural } from "../support/limits.js";
import { Rejection } from "./arithmetic.js";
import { Steps, type Subject } from "./steps.js";

export const PROOF_VERSION = 1;
const CLAIMS = ["unique", "multiple", "none"] as const;
export type Claim = (typeof CLAIMS)[number];

export interface Verification {
  /** `unchecked` if all holds but for some cuts of a kind that the checker does not know. */
  readonly verdict: "proved" | "unchecked" | "rejected";
  readonly claim: Claim;
  /** What was proved, or the first fault. */
  readonly message: string;
  /** With `rejected`: the id of the first bad step, if a step is to blame. */
  readonly step?: number;
  readonly steps: number;
  readonly degree: number;
  readonly uncheckedCuts: number;
}

export interface Input extends Subject {
  /** The variables that tell solutions apart, if not all do. */
  readonly shown?: readonly number[];
  /** The solution that a header would give for these values of all the variables. */
  solutionAt(values: readonly number[]): unknown;
  /** Throws a `Rejection` unless the plain checker passes it. Returns a text that is equal only for equal solutions. */
  identify(solution: unknown): string;
}

const STATEMENTS = {
  unique: "there is exactly one solution",
  multiple: "there are several solutions",
  none: "there is no solution",
};

function* recordsOf(lines: Iterable<string>): Generator<Record<string, unknown>> {
  let line = 0;
  for (const text of lines) {
    line++;
    if (text.trim() === "") continue;
    let record: unknown;
    try {
      record = JSON.parse(text);
    } catch {
      // Said below.
    }
    if (!record || typeof record !== "object" || Array.isArray(record))
      throw new InputError("this is no proof: expected a JSON object", { line });
    yield record as Record<string, unknown>;
  }
}

/** `inputIn` gives the input's rules in the encoding that the header names. */
export function verifyProof(
  lines: Iterable<string>,
  inputIn: (encoding: unknown) => Input,
  budget: Budget,
): Verification {
  const records = recordsOf(lines);
  const header = records.next().value ?? {};
  const claim = CLAIMS.find((name) => name === header.claim);
  if (header.proof !== "boolbasis" || !claim)
    throw new InputError("this is no proof: expected a header with its version and claim", { line: 1 });
  if (header.version !== PROOF_VERSION)
    throw new InputError(`this release reads proofs of version ${PROOF_VERSION} only`, { line: 1 });

  const input = inputIn(header.encoding);
  const steps = new Steps(input, budget);
  const result = (verdict: Verification["verdict"], message: string): Verification => {
    return { verdict, claim, message, steps: steps.count, degree: steps.degree, uncheckedCuts: steps.uncheckedCuts };
  };
  let current: Record<string, unknown> | undefined;
  try {
    for (current of records) steps.accept(current);
    current = undefined;
    checkClaim(claim, header, input, steps);
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    const step = typeof current?.id === "number" ? current.id : undefined;
    return {
      ...result("rejected", current ? `step ${step ?? steps.count + 1}: ${error.message}` : error.message),
      step,
    };
  }
  if (steps.uncheckedCuts === 0) return result("proved", STATEMENTS[claim]);
  return result("unchecked", `${STATEMENTS[claim]}, if ${plural(steps.uncheckedCuts, "unchecked cut")} can be trusted`);
}

function checkClaim(
  claim: Claim,
  { solutions }: Record<string, unknown>,
  input: Input,
  { hasOne, values }: Steps,
): void {
  const offered: unknown[] = Array.isArray(solutions) ? solutions : [];
  if (claim === "none") {
    if (!hasOne) throw new Rejection("the steps do not reach 1");
  } else if (claim === "multiple") {
    if (offered.length !== 2) throw new Rejection("the header must give two solutions");
    if (input.identify(offered[0]) === input.identify(offered[1]))
      throw new Rejection("the two solutions are the same");
  } else {
    const all = [...input.names.keys()];
    const open = (input.shown ?? all).find((variable) => !values.has(variable));
    if (open !== undefined) throw new Rejection(`the steps give no value to ${input.names[open]}`);
    // Every solution has those values, so it is enough that there is one.
    const reached = input.shown ? [] : [input.solutionAt(all.map((variable) => values.get(variable) as number))];
    if (reached.length + offered.length === 0) throw new Rejection("the header must give a solution");
    for (const solution of [...reached, ...offered]) input.identify(solution);
  }
}

import type { GroebnerOptions } from "../api/basis.js";
import type { CountOptions } from "../api/count.js";
import type { ExplainOptions } from "../api/explain.js";
import type { GenerateOptions } from "../api/generate.js";
import { notOverField } from "../api/over-field.js";
import type { SolveOptions } from "../api/solve.js";
import { fieldOf } from "../fields/field.js";
import type { ReadOptions } from "../formats/input.js";
import type { InspectOptions } from "../formats/inspect.js";

type Given<Value, Name extends string> = { readonly [N in Name]?: Value };

/** The options of all the commands, as parsed. Plain data, so that they can be sent to a worker. */
export interface Flags
  extends Pick<ReadOptions, "distinct" | "format">,
    Pick<SolveOptions, "algorithm" | "timeout" | "method" | "split" | "maxDegree" | "limit" | "common" | "part">,
    Pick<GroebnerOptions, "order" | "encoding" | "cofactors" | "eliminate">,
    Pick<InspectOptions, "list" | "expand" | "raw" | "eliminated" | "rule" | "row" | "column">,
    Pick<ExplainOptions, "detail" | "hints" | "next" | "step">,
    Pick<CountOptions, "upToSymmetry">,
    Pick<GenerateOptions, "difficulty">,
    Given<
      string,
      "symbols" | "to" | "svg" | "overlay" | "proof" | "reduce" | "table" | "formula" | "seed" | "field" | "divide"
    >,
    Given<number, "memory" | "jobs" | "variables" | "count" | "balanced" | "maxSteps" | "port">,
    Given<
      boolean,
      | "answers"
      | "verbose"
      | "json"
      | "all"
      | "check"
      | "plain"
      | "standardMonomials"
      | "productCriterion"
      | "chainCriterion"
    >,
    Given<[number, number], "cell" | "size" | "pair"> {
  readonly kind?: string;
  readonly vars?: string[];
}

export function solveOptionsOf(flags: Flags): SolveOptions & { limit: number } {
  const { method, encoding, split, maxDegree, part, limit = flags.all ? Infinity : 2 } = flags;
  return { method, encoding, split, maxDegree, part, limit };
}

export function countOptionsOf({ method, encoding, upToSymmetry, part }: Flags): CountOptions {
  return { method: method as CountOptions["method"], encoding, upToSymmetry, part };
}

/** Options of the command alone that mean nothing over a field. The library checks its own. */
export function checkFieldFlags(flags: Flags): void {
  if (flags.field !== undefined) fieldOf(flags.field);
  const stray = (
    ["kind", "symbols", "size", "svg", "table", "formula", "balanced", "verbose", "encoding"] as const
  ).find((name) => flags[name] !== undefined);
  if (stray || flags.distinct === false) throw notOverField(stray ?? "noDistinct");
}

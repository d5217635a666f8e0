/**
 * Where a few variables define all the others in triangular order, the system is evaluated at all their values, 32 points
 * to a word. Every point counts as a split.
 */

import { bitAt, wordsFor } from "../anf/bits.js";
import { expand } from "../anf/expansion.js";
import { type Terms, variablesOfTerms } from "../anf/terms.js";
import { TruthTable } from "../anf/truth-table.js";
import type { Budget } from "../support/budget.js";
import { range, sum } from "../support/lists.js";
import type { SplitSettings } from "./cdcl/solver.js";
import { WHOLE } from "./part.js";
import type { Problem, Rule } from "./problem.js";

const MAX_INPUTS = 28;
/** In operations on words. */
const MAX_WORK = 1e10;
/** The inputs that vary within one block of points. */
const BLOCK_INPUTS = 12;
const MAX_VARIABLES = 2000;

export interface Triangle {
  /** In operations on words, if no block of points is left early. */
  readonly work: number;
  readonly inputs: readonly number[];
  /** Each polynomial gives its `output`, which it lacks, or with none must be 0. */
  readonly steps: readonly { readonly terms: Terms; readonly output?: number }[];
}

/** Takes the variables as inputs in this order, whenever no polynomial gives one. */
function triangleBy(order: readonly number[], polynomials: readonly Terms[]): Triangle | undefined {
  const known = new Set<number>();
  const inputs: number[] = [];
  const steps: Triangle["steps"][number][] = [];
  let waiting = polynomials.map((terms) => ({ terms, variables: variablesOfTerms(terms) }));
  const isTaken = ({ terms, variables }: (typeof waiting)[number]): boolean => {
    const [output, other] = variables.filter((v) => !known.has(v));
    if (output === undefined) return steps.push({ terms }) > 0;
    if (other !== undefined || terms.some((term) => term.length > 1 && term.includes(output))) return false;
    known.add(output);
    return steps.push({ terms: terms.filter(([v]) => v !== output), output }) > 0;
  };
  while (inputs.length <= MAX_INPUTS) {
    for (let before = Infinity; waiting.length < before; waiting = waiting.filter((each) => !isTaken(each)))
      before = waiting.length;
    const next = order.find((v) => !known.has(v));
    if (next === undefined)
      return { inputs, steps, work: 2 ** (inputs.length - 5) * sum(polynomials.map(({ length }) => length)) };
    known.add(next);
    inputs.push(next);
  }
  return undefined;
}

/** Nothing unless at most half of the variables define the rest, and evaluating is cheap. */
export function triangleOf({ variableCount, rules, findCut, shown }: Problem): Triangle | undefined {
  const isPlain = ({ form }: Rule): boolean =>
    form.kind === "product" ? form.factors.length <= 2 : form.kind !== "count";
  if (findCut || shown || variableCount > MAX_VARIABLES || 2 * rules.length < variableCount || !rules.every(isPlain))
    return undefined;
  const polynomials = rules.map(({ form }) => expand(form));
  const products = new Int32Array(variableCount);
  for (const terms of polynomials)
    for (const v of variablesOfTerms(terms.filter(({ length }) => length > 1))) products[v]++;
  const all = range(variableCount);
  const [best] = [all, all.toReversed(), all.toSorted((a, b) => products[b] - products[a])]
    .flatMap((order) => triangleBy(order, polynomials) ?? [])
    .sort((a, b) => a.inputs.length - b.inputs.length);
  return best && 2 * best.inputs.length <= variableCount && best.work <= MAX_WORK ? best : undefined;
}

export function* bulkSolutions(
  variableCount: number,
  { inputs, steps }: Triangle,
  { budget, counts, part = WHOLE }: SplitSettings & { readonly budget: Budget },
): Generator<Uint8Array> {
  const inner = Math.min(inputs.length, BLOCK_INPUTS);
  const words = wordsFor(2 ** inner);
  const tables = range(variableCount).map((): Int32Array => new Int32Array(words));
  for (let i = 0; i < inner; i++) tables[inputs[i]] = TruthTable.of(inner, (point) => (point >> i) & 1).words;
  const [broken, total, product] = range(3).map(() => new Int32Array(words));
  const blocks = 2 ** (inputs.length - inner);
  for (let block = part.index - 1; block < blocks; block += part.of) {
    budget.gauge = () => block / blocks;
    counts.splits += 2 ** inner;
    for (let i = inner; i < inputs.length; i++) tables[inputs[i]].fill(-((block >> (i - inner)) & 1));
    broken.fill(0);
    const hasZeros = steps.every(({ terms, output }) => {
      const target = (output === undefined ? total : tables[output]).fill(0);
      budget.spend(words * terms.length);
      for (const term of terms) {
        product.fill(-1);
        for (const variable of term) for (let w = 0, table = tables[variable]; w < words; w++) product[w] &= table[w];
        for (let w = 0; w < words; w++) target[w] ^= product[w];
      }
      if (output !== undefined) return true;
      for (let w = 0; w < words; w++) broken[w] |= total[w];
      return broken.some((word) => word !== -1);
    });
    for (let point = 0; hasZeros && point < 2 ** inner; point++)
      if (!bitAt(broken, point)) yield Uint8Array.from(tables, (table) => bitAt(table, point));
  }
}

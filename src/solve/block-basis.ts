/** The linear members of a block's reduced basis, which the engine computes once for each block up to renaming. */
import { lowestBit, popcount } from "../anf/bits.js";
import { expand, generatorsOf } from "../anf/expansion.js";
import { type Form, substitute } from "../anf/form.js";
import { type Linear, literalOf, renameLinear } from "../anf/literal.js";
import { Shape } from "../anf/shape.js";
import { degreeOfTerms, linearOfTerms, type Terms } from "../anf/terms.js";
import { TruthTable } from "../anf/truth-table.js";
import { type EngineSettings, plainBasis } from "../groebner/engine.js";
import { withinSteps } from "../support/budget.js";
import { sum } from "../support/lists.js";
import { type Block, MAX_ZEROS } from "./block.js";
import { LinearBasis } from "./linear-basis.js";
import { type Constraint, ZeroSet } from "./zero-set.js";

const MAX_FINISHED_VARIABLES = 8;
/** About a tenth of a second. */
const MAX_STEPS_A_BLOCK = 4_000_000;
const MAX_REMEMBERED = 50_000;
/** With more variables than this, it pays to try leaving out each constraint before the engine runs. */
const MAX_UNTRIMMED_VARIABLES = 7;

/** SUMS[n][c] is the sum of n variables and the constant c. */
const SUMS = [0, 1, 2].map((n) => [0, 1].map((c) => Shape.of(TruthTable.of(n, (point) => (popcount(point) + c) & 1))));

const remembered = new Map<string, Linear[]>();
const zeros = new ZeroSet(MAX_ZEROS);

export interface BlockResult {
  /** The constraints whose basis was computed, and the free variables in them. */
  readonly constraints: readonly Constraint[];
  readonly variables: readonly number[];
  /** In free variables. */
  readonly members: readonly Linear[];
}

export function blockMembers(block: Block, settings: EngineSettings): BlockResult {
  const constraints = trimmed(block);
  const images = block.variables.map(() => -1);
  const variables: number[] = [];
  let key = settings.algorithm ?? "";
  for (const { form } of constraints) {
    key += ";";
    for (const slot of form.variables) {
      if (images[slot] < 0) images[slot] = literalOf(variables.push(block.variables[slot]) - 1);
      key += String.fromCharCode(64 + images[slot]);
    }
    if (form.kind === "table") key += ` t${form.shape.id}`;
    if (form.kind === "count") key += ` c${form.weights} ${form.min} ${form.max}`;
    if (form.kind === "product") key += ` p${form.factors.map((factor) => factor.constant)}`;
  }

  let members = remembered.get(key);
  if (!members) {
    const inputs = constraints.flatMap(({ form }) => blockPolynomials(substitute(form, images)));
    const basis = blockBasis(variables.length, inputs, settings) ?? [];
    const linear = basis.filter((g) => degreeOfTerms(g) <= 1).map(linearOfTerms);
    members = new LinearBasis(linear, settings.budget).valuesAndEqualities();
    if (remembered.size > MAX_REMEMBERED) remembered.clear();
    remembered.set(key, members);
  }
  return { constraints, variables, members: members.map((member) => renameLinear(member, variables)) };
}

/** The reduced basis; for a large block, the basis when its first tie appears. Nothing if that takes too long. */
export const blockBasis = (
  variableCount: number,
  inputs: readonly Terms[],
  // A puzzle has hundreds of blocks, and one warm algorithm for them all beats choosing for each.
  { budget, algorithm = "f4" }: EngineSettings,
): Terms[] | undefined =>
  withinSteps(budget, MAX_STEPS_A_BLOCK, (allowance) =>
    plainBasis(
      variableCount,
      "degrevlex",
      inputs,
      { budget: allowance, algorithm },
      variableCount > MAX_FINISHED_VARIABLES,
    ),
  );

/** A small rule's low-degree generators, unless its one polynomial is the shorter. */
export function blockPolynomials(form: Form): Terms[] {
  const generators = generatorsOf(form);
  if (sum(generators.map(({ cost }) => cost)) > 2 ** form.variables.length) return [expand(form)];
  return generators.flatMap((generator) => generator.expand());
}

/** The constraints that the tie needs. Fewer make a smaller basis, a likelier repeat and a clearer explanation. */
function trimmed({ constraints, tie }: Block): readonly Constraint[] {
  if (constraints.length === 1) return constraints;
  const denial: Constraint = {
    source: -1,
    form: { kind: "table", variables: tie.variables, shape: SUMS[tie.variables.length][tie.constant ^ 1] },
    mask: tie.variables.reduce((mask, slot) => mask | (1 << slot), 0),
  };
  let needed = refutation(denial, constraints) ?? constraints;
  for (const candidate of needed.toReversed()) {
    if (popcount(needed.reduce((mask, constraint) => mask | constraint.mask, 0)) <= MAX_UNTRIMMED_VARIABLES) break;
    const others = needed.filter((constraint) => constraint !== candidate);
    if (others.length < needed.length) needed = refutation(denial, others) ?? needed;
  }
  return needed;
}

/** Some of the constraints that have no zero in common with `start`, taking those with the fewest new slots first. */
function refutation(start: Constraint, constraints: readonly Constraint[]): Constraint[] | undefined {
  const waiting = [...constraints];
  const used: Constraint[] = [];
  let slots = 0;
  zeros.reset();
  for (let next = start; ; ) {
    for (let fresh = next.mask & ~slots; fresh !== 0; fresh &= fresh - 1) {
      if (!zeros.extend(lowestBit(fresh))) return undefined;
    }
    slots |= next.mask;
    if (zeros.intersect(next) && next !== start) used.push(next);
    if (zeros.size === 0) return used;
    if (waiting.length === 0) return undefined;
    let best = 0;
    let bestRank = Infinity;
    for (let i = 0; i < waiting.length; i++) {
      const { mask } = waiting[i];
      const rank = 32 * popcount(mask & ~slots) - popcount(mask & slots) + (mask & slots ? 0 : 1024);
      if (rank >= bestRank) continue;
      best = i;
      bestRank = rank;
    }
    next = waiting[best];
    waiting[best] = waiting[waiting.length - 1];
    waiting.pop();
  }
}

/**
 * The reduced basis of closed forms, by the fastest route.
 *
 * Values and equalities are substituted as soon as they appear, and the engine starts again on the variables that are
 * left, keeping what it had found. A closed form is expanded only when its turn comes, by which time the substitutions
 * have usually made it small. Parts that share no variable are taken apart.
 * The engine works in a degree order, and the result is converted if need be.
 */

import { generatorsOf } from "../../anf/expansion.js";
import { type Form, substitute, termsForm, vanishes } from "../../anf/form.js";
import { type Images, literalOf } from "../../anf/literal.js";
import type { Order } from "../../anf/monomial.js";
import {
  checkExpansion,
  degreeOfTerms,
  linearOfTerms,
  type Terms,
  termsOfImage,
  variablesOfTerms,
} from "../../anf/terms.js";
import { independentParts } from "../../support/components.js";
import { Computation } from "../core/computation.js";
import { type EngineSettings, newTable, run } from "../core/engine.js";
import { UNIT } from "../core/monomial-table.js";
import { isValueOrEquality, type Packed, unpack } from "../core/packed.js";
import type { Element } from "../core/partial-basis.js";
import type { InputTask } from "../core/task.js";
import { changeOrder } from "../variety/order-change.js";
import { Simplifier } from "./simplifier.js";
import { learnFromSlices } from "./slices.js";
import { Subring } from "./subring.js";

/** With so few variables left, starting again from the inputs costs less than finishing the waiting pairs. */
const FEW_VARIABLES = 10;
/** How many terms of the unfinished basis are carried over a restart, from its shortest elements. */
const CARRIED_TERMS = 100_000;
/** On longer polynomials degrevlex is enough faster than deglex to pay for converting. */
const MAX_SPARSE_TERMS = 32;

/** Gives the reduced basis of generators that are all connected, and from which nothing is left to substitute. */
export type PartSolver = (variableCount: number, forms: readonly Form[]) => Terms[];

/** Each element has its leading term first, and the elements ascend. */
export function reducedBasis(
  variableCount: number,
  generators: readonly Form[],
  order: Order,
  settings: EngineSettings,
  basisOfPart?: PartSolver,
): Terms[] {
  const simplifier = new Simplifier(variableCount, settings.budget);
  learnFromSlices(simplifier, generators, settings);
  for (const form of generators) simplifier.add(form);
  let carried: Form[] = [];

  while (simplifier.run()) {
    const { substitution } = simplifier;
    const forms = [...simplifier.liveForms(), ...carried.map((form) => substitute(form, substitution.images))].filter(
      (form) => !vanishes(form),
    );
    const subring = new Subring(substitution, forms);
    if (forms.length === 0) return subring.withSubstitution([], order);
    const parts = independentParts(forms, ({ variables }) => variables);
    if (parts.length > 1 || basisOfPart) {
      const solve: PartSolver = basisOfPart ?? ((size, part) => reducedBasis(size, part, order, settings));
      return subring.withSubstitution(unionOfBases(subring, parts, solve), order);
    }
    const isDense = forms.some((form) => form.kind === "terms" && form.terms.length > MAX_SPARSE_TERMS);
    const table = newTable(subring.size, order === "lex" || isDense ? "degrevlex" : order, settings.budget);
    const knownLinear = carried.filter((form) => form.kind === "terms" && degreeOfTerms(form.terms) === 1).length;
    const computation = new Computation(table, settings.budget, {
      onProgress: settings.onProgress,
      stopsAt: (linear) =>
        linear.some((f) => isValueOrEquality(table, f)) ||
        (linear.length > knownLinear && subring.size > FEW_VARIABLES && subring.size - linear.length <= FEW_VARIABLES),
    });
    for (const form of forms) queueGenerators(computation, form, subring.toLocal);

    const basis = run(computation, settings.algorithm);
    if (basis) {
      const unpacked = basis.map((g) => unpack(table, g));
      return subring.withSubstitution(changeOrder(subring.size, unpacked, table.order, order, settings), order);
    }
    carried = [];
    for (const f of worthCarrying(computation)) {
      const terms = subring.toFree(unpack(table, f));
      if (isValueOrEquality(table, f)) simplifier.learn(linearOfTerms(terms));
      else carried.push(termsForm(terms));
    }
  }
  return [[[]]];
}

/** Leading monomials in different variables are coprime, so the bases of the parts together are the basis of the whole. */
function unionOfBases({ toLocal }: Subring, parts: readonly Form[][], solve: PartSolver): Terms[] {
  const images = new Int32Array(toLocal.length);
  const basis: Terms[] = [];
  for (const forms of parts) {
    const free = variablesOfTerms(forms.map(({ variables }) => variables)).sort((a, b) => toLocal[a] - toLocal[b]);
    for (const [slot, variable] of free.entries()) images[variable] = literalOf(slot) ^ (toLocal[variable] & 1);
    for (const g of solve(
      free.length,
      forms.map((form) => substitute(form, images)),
    )) {
      if (g[0].length === 0) return [g];
      basis.push(g.map((term) => term.map((slot) => toLocal[free[slot]] >> 1)));
    }
  }
  return basis;
}

/** The linear elements, and unless they leave few variables, the shortest of the others. */
function worthCarrying({ basis, table }: Computation): Packed[] {
  const elements = basis.live.toSorted((f, g) => f.length - g.length);
  const isLinear = ({ lead }: Element): boolean => table.degrees[lead] <= 1;
  let room = table.variableCount - elements.filter(isLinear).length <= FEW_VARIABLES ? 0 : CARRIED_TERMS;
  const carried = elements.filter((g) => {
    room -= g.length;
    return room >= 0 || isLinear(g);
  });
  return carried.map((g) => g.polynomial);
}

/**
 * The degree at which a generator joins the queue. It is by size where that is less than the degree says: 4^d terms
 * count as degree d. A closed form in many variables also waits for the narrow ones, since even its linear generator
 * makes every row that it reduces dense.
 */
function turnOf(form: Form, cost: number): number {
  const bySize = Math.max(2, Math.ceil(Math.log2(cost) / 2));
  if (form.kind === "terms") return Math.min(bySize, degreeOfTerms(form.terms));
  return Math.max(bySize, 2 + Math.ceil(form.variables.length / 4));
}

/** `toLocal` renames the variables. `numberOf` is told of each generator when it is written out, and numbers it. */
export function queueGenerators(
  { queue, table }: Computation,
  form: Form,
  toLocal: Images,
  numberOf = (_terms: Terms) => -1,
): void {
  const isRenamed = form.variables.some((v) => toLocal[v] !== literalOf(v));
  for (const { cost, expand } of generatorsOf(form)) {
    const degree = turnOf(form, cost);
    // All tasks of a kind have one layout, which keeps the queue's comparisons fast.
    const taskOf = (input: number, terms: () => Terms): InputTask & { input: number } => ({
      kind: "input",
      degree,
      lcm: UNIT,
      input,
      row: undefined,
      monomials: () => (isRenamed ? termsOfImage(terms(), toLocal) : terms()).map((term) => table.intern(term)),
    });
    const deferred = taskOf(-1, () => {
      checkExpansion(cost, "Try --method local");
      const generators = expand();
      if (generators.length === 0) return [];
      deferred.input = numberOf(generators[0]);
      for (const terms of generators.slice(1)) queue.push(taskOf(numberOf(terms), () => terms));
      return generators[0];
    });
    queue.push(deferred);
  }
}

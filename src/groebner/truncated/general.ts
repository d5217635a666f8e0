import { termsForm } from "../../anf/form.js";
import type { Linear } from "../../anf/literal.js";
import { linearOfTerms, renameTerms, termsOfLinear } from "../../anf/terms.js";
import type { Budget } from "../../support/budget.js";
import { reduceTask } from "../buchberger.js";
import { Computation } from "../core/computation.js";
import { type EngineSettings, newTable } from "../core/engine.js";
import { unpack } from "../core/packed.js";
import { derivationOf, type RunLine } from "../core/recipes.js";
import { LinearBasis } from "../simplify/gaussian-elimination.js";
import { reducedBasis } from "../simplify/reduced-basis.js";
import { backSubstitute } from "../variety/back-substitution.js";
import { countStandardMonomials } from "../variety/standard-monomials.js";
import { withDenseF4 } from "./dense-f4.js";
import type { Generators, TruncatedRun } from "./run.js";

/** A truncated run of Buchberger's algorithm on the general engine: on request, and where there is no WebAssembly. */
export class TruncatedBuchberger implements TruncatedRun {
  degree = 0;
  steps = 0;
  private computation!: Computation;

  constructor(private readonly budget: Budget) {}

  get standardMonomials(): number {
    const { basis, table } = this.computation;
    const leads = (degree: number): number => basis.live.filter(({ lead }) => table.degrees[lead] === degree).length;
    const free = table.variableCount - leads(1);
    return (free * (free + 1)) / 2 - leads(2);
  }

  begin(variableCount: number): void {
    const table = newTable(variableCount, "degrevlex", this.budget);
    this.computation = new Computation(table, this.budget, { keepsRecipes: true });
    this.degree = 0;
    this.steps = 0;
  }

  add({ polynomials }: Generators, slots: readonly number[], firstInput: number): void {
    const renamed = polynomials.map((terms) => renameTerms(terms, slots));
    this.computation.addInputs(renamed, firstInput);
  }

  advance(degree: number, steps: number): "equality" | "closed" | "spent" {
    const { queue, basis, table } = this.computation;
    let hasEqualities = false;
    while (this.steps < steps && !basis.one) {
      const task = queue.next(hasEqualities ? this.degree : degree);
      if (!task) return hasEqualities ? "equality" : "closed";
      const before = basis.elements.length;
      reduceTask(this.computation, task);
      this.degree = Math.max(this.degree, task.degree);
      this.steps += STEPS_PER_TASK;
      const isLinear = basis.elements.length > before && table.degrees[basis.elements[before].lead] <= 1;
      hasEqualities ||= isLinear && this.equalities().length > 0;
    }
    return hasEqualities ? "equality" : "spent";
  }

  equalities(): Linear[] {
    const { basis, table } = this.computation;
    const linear = basis.live.filter(({ lead }) => table.degrees[lead] <= 1);
    const members = linear.map(({ polynomial }) => linearOfTerms(unpack(table, polynomial)));
    const equalities = new LinearBasis(members, this.budget).valuesAndEqualities();
    return equalities.map(({ variables, constant }) => ({ variables, constant }));
  }

  inputsOf(equality: Linear): number[] {
    return this.derivationOf(equality).flatMap(({ input }) => (input < 0 ? [] : input));
  }

  derivationOf(...equalities: Linear[]): RunLine[] {
    return derivationOf(this.computation, equalities.map(termsOfLinear));
  }

  zeros(limit: number): number[] | undefined {
    const { basis, table } = this.computation;
    const elements = basis.live.map(({ polynomial }) => unpack(table, polynomial));
    const leads = elements.map(([lead]) => lead);
    // The standard monomials are at least as many as the zeros, and most often not many more.
    if (countStandardMonomials(table.variableCount, leads, this.budget) > 4 * limit) return undefined;
    const lex = reducedBasis(table.variableCount, elements.map(termsForm), "lex", { budget: this.budget });
    const zeros = [...backSubstitute(table.variableCount, lex, this.budget)];
    return zeros.length > limit
      ? undefined
      : zeros.map((values) => values.reduce((point, bit, v) => point | (bit << v), 0));
  }
}

/** About what the dense form spends on one, so that the same limits serve both. */
const STEPS_PER_TASK = 100;

/** Lends a job the dense form of F4, unless the settings ask for Buchberger's algorithm or the host cannot run it. */
export function withTruncatedRun<T>({ algorithm, budget }: EngineSettings, job: (run: TruncatedRun) => T): T {
  if (algorithm === "buchberger") return job(new TruncatedBuchberger(budget));
  return withDenseF4((run) => job(run ?? new TruncatedBuchberger(budget)));
}

import { termsForm } from "../../anf/form.js";
import type { Linear } from "../../anf/literal.js";
import type { Terms } from "../../anf/terms.js";
import { linearOfTerms, renameTerms, termsOfLinear } from "../../anf/terms.js";
import type { Budget } from "../../support/budget.js";
import { backSubstitute } from "../back-substitution.js";
import { reduceTask } from "../buchberger.js";
import type { Recipe } from "../cofactors.js";
import { Derivation } from "../cofactors.js";
import { Computation } from "../computation.js";
import { remainder } from "../division.js";
import { newTable } from "../engine.js";
import { LinearBasis } from "../linear-basis.js";
import { pack, unpack } from "../packed.js";
import { reducedBasis } from "../reduced-basis.js";
import { countStandardMonomials } from "../standard-monomials.js";
import type { BoundedRun, Generators, RunLine } from "./run.js";

/** A bounded run of Buchberger's algorithm on the general engine: on request, and where there is no WebAssembly. */
export class BoundedBuchberger implements BoundedRun {
  degree = 0;
  steps = 0;
  private computation!: Computation;
  private derivation!: Derivation;

  constructor(private readonly budget: Budget) {}

  get looseness(): number {
    const { basis, table } = this.computation;
    const leads = (degree: number): number => basis.live.filter(({ lead }) => table.degrees[lead] === degree).length;
    const free = table.variableCount - leads(1);
    return (free * (free + 1)) / 2 - leads(2);
  }

  begin(variableCount: number): void {
    const table = newTable(variableCount, "degrevlex", this.budget);
    this.derivation = new Derivation(table, this.budget);
    this.computation = new Computation(table, this.budget, { derivation: this.derivation });
    this.degree = 0;
    this.steps = 0;
  }

  add({ polynomials }: Generators, slots: readonly number[], firstInput: number): void {
    const { computation } = this;
    for (const [i, terms] of polynomials.entries()) {
      computation.addInput(pack(computation.table, renameTerms(terms, slots)), firstInput + i);
    }
  }

  advance(degree: number, steps: number): "tie" | "closed" | "spent" {
    const { queue, basis, table } = this.computation;
    let hasTies = false;
    while (this.steps < steps && !basis.one) {
      const task = queue.next(hasTies ? this.degree : degree);
      if (!task) return hasTies ? "tie" : "closed";
      const before = basis.elements.length;
      reduceTask(this.computation, task);
      this.degree = Math.max(this.degree, task.degree);
      this.steps += STEPS_A_TASK;
      const isLinear = basis.elements.length > before && table.degrees[basis.elements[before].lead] <= 1;
      hasTies ||= isLinear && this.ties().length > 0;
    }
    return hasTies ? "tie" : "spent";
  }

  ties(): Linear[] {
    const { basis, table } = this.computation;
    const linear = basis.live.filter(({ lead }) => table.degrees[lead] <= 1);
    const members = linear.map(({ polynomial }) => linearOfTerms(unpack(table, polynomial)));
    const ties = new LinearBasis(members, this.budget).valuesAndEqualities();
    return ties.map(({ variables, constant }) => ({ variables, constant }));
  }

  inputsOf(tie: Linear): number[] {
    return this.derivationOf(tie).flatMap(({ input }) => (input < 0 ? [] : input));
  }

  derivationOf(...ties: Linear[]): RunLine[] {
    return linesLeadingTo(this.computation, this.derivation, ties.map(termsOfLinear));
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
const STEPS_A_TASK = 100;

/** The lines of a recorded run that some members of its ideal came from, and then a line for each member. */
export function linesLeadingTo(computation: Computation, derivation: Derivation, members: readonly Terms[]): RunLine[] {
  const { table, basis, budget } = computation;
  const goals = members.map((terms) => {
    const multiples: Recipe["multiples"] = [];
    remainder(table, basis, pack(table, terms), budget, (_term, monomial, { index }) => {
      multiples.push({ monomial, element: index });
    });
    return { multiples };
  });
  const needed = derivation.ancestorsOf(goals);
  const lineOf = new Map(needed.map((element, line) => [element, line]));
  const line = (terms: Terms, { input = -1, multiples }: Recipe): RunLine => ({
    terms,
    input,
    sum: multiples.map(({ monomial, element }) => ({
      line: lineOf.get(element) as number,
      multiplier: table.variablesOf(monomial),
    })),
  });
  return [
    ...needed.map((i) => line(unpack(table, basis.elements[i].polynomial), derivation.elements[i])),
    ...goals.map((goal, i) => line(members[i], goal)),
  ];
}

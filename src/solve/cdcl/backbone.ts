import { imageOf, type Literal, literalOf, literalValue, ONE, UNKNOWN, ZERO } from "../../anf/literal.js";
import type { Substitution } from "../../anf/substitution.js";
import { range } from "../../support/lists.js";
import { type LocalSettings, LocalSolver } from "../local/local.js";
import type { Problem } from "../problem.js";
import { Branch } from "./branch.js";
import { CdclSolver } from "./solver.js";

/** The values that all solutions share, and like questions. A few well-chosen solutions answer them, so none is listed. */
export class Backbone {
  /** The solutions found so far. */
  readonly found: Uint8Array[] = [];
  private readonly substitution: Substitution;
  private readonly solver?: CdclSolver;

  constructor(
    problem: Problem,
    private readonly settings: LocalSettings,
  ) {
    const local = new LocalSolver(problem, settings);
    this.substitution = local.simplifier.substitution;
    if (local.run())
      this.solver = new CdclSolver(new Branch(local.simplifier, problem.findCut, settings.budget), settings);
  }

  /** A solution in which all these literals are 1. */
  with(literals: readonly Literal[], unlike?: Uint8Array): Uint8Array | undefined {
    this.settings.budget.spend(this.found.length);
    const known = this.found.find((values) => literals.every((literal) => literalValue(literal, values) === 1));
    const images = literals
      .map((literal) => imageOf(literal, this.substitution.images))
      .filter((image) => image !== ONE);
    if (known || images.includes(ZERO)) return known;
    const values = this.solver?.solutionWith(images, unlike);
    if (values) this.found.push(values);
    return values;
  }

  /**
   * By variable, the value that all solutions give it, or `UNKNOWN`. Nothing if there is no solution. Afterwards `found`
   * shows both values of each of the `variables` that has two.
   */
  common(variables: readonly number[] = range(this.substitution.size)): Uint8Array | undefined {
    const first = this.with([]);
    if (!first) return undefined;
    const shared = first.slice();
    for (const variable of variables) {
      const other = shared[variable] !== UNKNOWN && this.with([literalOf(variable) ^ first[variable]], first);
      if (other) for (let v = 0; v < shared.length; v++) if (other[v] !== first[v]) shared[v] = UNKNOWN;
    }
    return shared;
  }
}

/** Gaussian elimination on the long linear members of the ideal, for the values and equalities that they imply. */
import type { Linear } from "../../anf/literal.js";
import type { Budget } from "../../support/budget.js";
import { ascending, symmetricDifference } from "../../support/lists.js";
import { mix } from "../../support/random.js";
import { CONTRADICTION } from "./linear-members.js";

/** A linear polynomial, and the inputs that sum to it if those are being tracked. */
export interface Combination extends Linear {
  readonly sources: readonly number[];
}

const plus = (a: Combination, b: Combination): Combination => ({
  variables: symmetricDifference(a.variables, b.variables, ascending),
  constant: a.constant ^ b.constant,
  sources: b.sources.length === 0 ? a.sources : symmetricDifference(a.sources, b.sources, ascending),
});

/** Rows stay in plain echelon form. On a board that keeps them as short as a cut across it; reducing them would not. */
export class LinearBasis {
  private readonly byPivot = new Map<number, Combination>();
  private contradiction?: Combination;

  constructor(
    inputs: readonly Linear[],
    private readonly budget: Budget,
    trackSources = false,
  ) {
    for (const [i, { variables, constant }] of inputs.entries()) {
      const row = this.reduce({ variables, constant, sources: trackSources ? [i] : [] });
      if (row.variables.length > 0) this.byPivot.set(row.variables[0], row);
      else if (row.constant === 1) this.contradiction ??= row;
    }
  }

  /** The rows, by ascending pivot. Each one eliminates its first variable. */
  get rows(): Combination[] {
    return [...this.byPivot.values()].sort((a, b) => a.variables[0] - b.variables[0]);
  }

  private reduce(start: Combination): Combination {
    let row = start;
    for (let pivot = this.byPivot.get(row.variables[0]); pivot; pivot = this.byPivot.get(row.variables[0])) {
      row = plus(row, pivot);
      this.budget.spend(10 + row.variables.length);
    }
    return row;
  }

  /**
   * Each variable is a sum of the non-pivot ones, and gets the XOR of their hashes as a fingerprint. Equal variables
   * have equal fingerprints, so none is missed, and each match is confirmed by reduction, so none is made up.
   */
  valuesAndEqualities(): Combination[] {
    if (this.contradiction) return [{ ...CONTRADICTION, sources: this.contradiction.sources }];
    const fingerprints = new Map<number, number>();
    /** By fingerprint, a variable that is not known to equal an earlier one. A clash moves on to the next number. */
    const owners = new Map<number, number>();
    const found: Combination[] = [];

    const confirm = (variables: number[]): boolean => {
      const rest = this.reduce({ variables, constant: 0, sources: [] });
      if (rest.variables.length > 0) return false;
      const member = { variables, constant: rest.constant, sources: rest.sources };
      found.push(member);
      // As a pivot row, it spares the later confirmations all the rows that it came from.
      this.byPivot.set(variables[0], member);
      return true;
    };
    const record = (variable: number, fingerprint: number): number => {
      fingerprints.set(variable, fingerprint);
      if (fingerprint === 0 && confirm([variable])) return 0;
      let key = fingerprint;
      for (let twin = owners.get(key); twin !== undefined; twin = owners.get(++key)) {
        if (confirm([Math.min(variable, twin), Math.max(variable, twin)])) return fingerprint;
      }
      owners.set(key, variable);
      return fingerprint;
    };

    for (const { variables } of this.rows.reverse()) {
      let fingerprint = 0;
      for (let i = 1; i < variables.length; i++) {
        fingerprint ^= fingerprints.get(variables[i]) ?? record(variables[i], mix(variables[i] + 1) >> 1);
      }
      record(variables[0], fingerprint);
    }
    return found;
  }
}

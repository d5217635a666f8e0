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

const NO_SOURCES: readonly number[] = [];
const UNSEEN = -1;

/** Rows stay in plain echelon form. On a board that keeps them as short as a cut across it; reducing them would not. */
export class LinearBasis {
  private readonly byPivot: (Combination | undefined)[];
  private contradiction?: Combination;
  /** The row being reduced goes back and forth between these two. */
  private readonly work: number[][] = [[0], [0]];

  constructor(
    inputs: readonly Linear[],
    private readonly budget: Budget,
    trackSources = false,
  ) {
    const last = inputs.reduce((most, { variables }) => Math.max(most, variables[variables.length - 1] ?? 0), 0);
    this.byPivot = new Array(last + 1).fill(undefined);
    for (let i = 0; i < inputs.length; i++) {
      const row = this.reduce(inputs[i].variables, inputs[i].constant, trackSources ? [i] : NO_SOURCES);
      if (row.variables.length > 0) this.byPivot[row.variables[0]] = row;
      else if (row.constant === 1) this.contradiction ??= row;
    }
  }

  /** The rows, by ascending pivot. Each one eliminates its first variable. */
  get rows(): Combination[] {
    return this.byPivot.filter((row) => row !== undefined);
  }

  private reduce(variables: readonly number[], givenConstant: number, givenSources: readonly number[]): Combination {
    const { byPivot, work } = this;
    let row = variables;
    let { length } = row;
    let constant = givenConstant;
    let sources = givenSources;
    for (let turn = 0; length > 0 && byPivot[row[0]]; turn ^= 1) {
      const pivot = byPivot[row[0]] as Combination;
      length = addVariables(row, length, pivot.variables, work[turn]);
      row = work[turn];
      constant ^= pivot.constant;
      if (pivot.sources.length > 0) sources = symmetricDifference(sources, pivot.sources, ascending);
      this.budget.spend(10 + length);
    }
    return { variables: row === variables ? row : row.slice(0, length), constant, sources };
  }

  /**
   * Each variable is a sum of the non-pivot ones, and gets the XOR of their hashes as a fingerprint. Equal variables
   * have equal fingerprints, so none is missed, and each match is confirmed by reduction, so none is made up.
   */
  valuesAndEqualities(): Combination[] {
    if (this.contradiction) return [{ ...CONTRADICTION, sources: this.contradiction.sources }];
    const { byPivot } = this;
    const fingerprints = new Array<number>(byPivot.length).fill(UNSEEN);
    /** By fingerprint, a variable that is not known to equal an earlier one. A clash moves on to the next number. */
    const owners = new Map<number, number>();
    const found: Combination[] = [];

    const confirm = (variables: number[]): boolean => {
      const rest = this.reduce(variables, 0, NO_SOURCES);
      if (rest.variables.length > 0) return false;
      const member = { variables, constant: rest.constant, sources: rest.sources };
      found.push(member);
      // As a pivot row, it spares the later confirmations all the rows that it came from.
      byPivot[variables[0]] = member;
      return true;
    };
    const record = (variable: number, fingerprint: number): number => {
      fingerprints[variable] = fingerprint;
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
        fingerprint ^=
          fingerprints[variables[i]] === UNSEEN
            ? record(variables[i], mix(variables[i] + 1) >>> 2)
            : fingerprints[variables[i]];
      }
      record(variables[0], fingerprint);
    }
    return found;
  }
}

/** Writes the sum of the first `length` of `a` and of `b` over `target`, and returns its length. Both start alike. */
function addVariables(a: readonly number[], length: number, b: readonly number[], target: number[]): number {
  let i = 1;
  let j = 1;
  let size = 0;
  while (i < length && j < b.length) {
    if (a[i] < b[j]) target[size++] = a[i++];
    else if (a[i] > b[j]) target[size++] = b[j++];
    else {
      i++;
      j++;
    }
  }
  while (i < length) target[size++] = a[i++];
  while (j < b.length) target[size++] = b[j++];
  return size;
}

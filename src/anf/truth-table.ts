import { LimitError } from "../support/errors.js";
import { LIMITS } from "../support/limits.js";
import { bitAt, flipBit, setBits, wordsFor } from "./bits.js";
import { collect, type Terms } from "./terms.js";

/** For each of the five lowest variables, the bits of a word at which that variable is 0. */
const WHERE_ZERO = [0x55555555, 0x33333333, 0x0f0f0f0f, 0x00ff00ff, 0x0000ffff];

/** A Boolean function, 32 values to a word. Bit i of a point is the value of variable i. */
export class TruthTable {
  readonly words: Int32Array;

  constructor(readonly arity: number) {
    if (arity > LIMITS.truthTableVariables) {
      const most = LIMITS.truthTableVariables;
      throw new LimitError("size", `a truth table may have ${most} variables, and this one has ${arity}`);
    }
    this.words = new Int32Array(wordsFor(2 ** arity));
  }

  static of(arity: number, valueAt: (point: number) => boolean | number): TruthTable {
    const table = new TruthTable(arity);
    for (let point = 0; point < 1 << arity; point++) if (valueAt(point)) flipBit(table.words, point);
    return table;
  }

  /** The values of a polynomial; `variables` lists all that occur in it. */
  static ofTerms(terms: Terms, variables: readonly number[]): TruthTable {
    const table = new TruthTable(variables.length);
    for (const term of terms) {
      let point = 0;
      for (const variable of term) point |= 1 << variables.indexOf(variable);
      flipBit(table.words, point);
    }
    return table.mobius();
  }

  at(point: number): number {
    return bitAt(this.words, point);
  }

  /** One pass of the Möbius transform, in place: adds each entry with x = 0 to its partner with x = 1. */
  mobiusPass(variable: number): void {
    const { words } = this;
    if (variable < 5) {
      for (let i = 0; i < words.length; i++) words[i] ^= (words[i] & WHERE_ZERO[variable]) << (1 << variable);
      return;
    }
    const half = 1 << (variable - 5);
    for (let block = 0; block < words.length; block += 2 * half) {
      for (let i = block; i < block + half; i++) words[i + half] ^= words[i];
    }
  }

  /** Values to coefficients, or back: a_u = Σ f(x) over the x covered by u (Utomo and Makarim, Theorem 4.1). */
  mobius(): TruthTable {
    const result = new TruthTable(this.arity);
    result.words.set(this.words);
    for (let variable = 0; variable < this.arity; variable++) result.mobiusPass(variable);
    return result;
  }

  /** The algebraic normal form, over the variables 0 to arity − 1. */
  toTerms(): Terms {
    return collect(setBits(this.mobius().words).map((exponents) => setBits([exponents])));
  }

  dependsOn(variable: number): boolean {
    const { words } = this;
    if (variable >= 5) return words.some((word, i) => word !== words[i ^ (1 << (variable - 5))]);
    return words.some((word) => ((word ^ (word >>> (1 << variable))) & WHERE_ZERO[variable]) !== 0);
  }
}

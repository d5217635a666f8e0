import { LimitError } from "../support/errors.js";
import { LIMITS } from "../support/limits.js";
import { range } from "../support/lists.js";
import { bitAt, flipBit, gatherBits, setBits, wordsFor } from "./bits.js";
import type { Literal } from "./literal.js";
import { collect, type Terms } from "./terms.js";

/** For each of the five lowest variables, the bits of a word at which that variable is 0. */
const WHERE_ZERO = [0x55555555, 0x33333333, 0x0f0f0f0f, 0x00ff00ff, 0x0000ffff];

/** One word of a variable's own truth table. */
const variableWord = (variable: number, index: number): number =>
  variable < 5 ? ~WHERE_ZERO[variable] : -((index >> (variable - 5)) & 1);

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
    for (let t = 0; t < terms.length; t++) {
      let point = 0;
      for (let i = 0; i < terms[t].length; i++) point |= 1 << variables.indexOf(terms[t][i]);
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

  /** The function with a constant, or a literal of one of its own variables, in for one variable. */
  replace(variable: number, literal: Literal): TruthTable {
    const { words } = this;
    const result = new TruthTable(this.arity);
    const shift = 1 << variable;
    const whereZero = variable < 5 ? WHERE_ZERO[variable] : -1;
    for (let i = 0; i < words.length; i++) {
      const low = words[i & ~(shift >> 5)] & whereZero;
      const high = (words[i | (shift >> 5)] >>> shift) & whereZero;
      const isOne = (literal < 0 ? 0 : variableWord(literal >> 1, i)) ^ -(literal & 1);
      result.words[i] = ((low | (low << shift)) & ~isOne) | ((high | (high << shift)) & isOne);
    }
    return result;
  }

  /** The generator of the elimination ideal in the `kept` variables: 1 where no choice of the others gives 0. */
  forAllBut(kept: readonly number[]): TruthTable {
    if (kept.length === this.arity) return this;
    const { words } = this;
    const result = new TruthTable(kept.length);
    result.words.fill(kept.length < 5 ? (1 << (1 << kept.length)) - 1 : -1);
    for (let point = 0; point < 1 << this.arity; point++) {
      if ((words[point >> 5] >>> point) & 1) continue;
      const gathered = gatherBits(point, kept);
      result.words[gathered >> 5] &= ~(1 << gathered);
    }
    return result;
  }

  dependsOn(variable: number): boolean {
    const { words } = this;
    for (let i = 0; i < words.length; i++) {
      const other = variable < 5 ? words[i] >>> (1 << variable) : words[i ^ (1 << (variable - 5))];
      if ((words[i] ^ other) & (variable < 5 ? WHERE_ZERO[variable] : -1)) return true;
    }
    return false;
  }
}

/** Tables are written in lexicographic order, so the first variable is the highest bit of a position. */
export const tableOrder = (arity: number): number[] => range(arity).reverse();

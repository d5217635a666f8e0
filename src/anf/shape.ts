import { BoundedMap } from "../support/bounded-map.js";
import { range } from "../support/lists.js";
import { gatherBits, setBits } from "./bits.js";
import type { Literal } from "./literal.js";
import type { Terms } from "./terms.js";
import { TruthTable } from "./truth-table.js";

/** Substitutions into this many variables still have a key below 2^53. */
export const MAX_SHAPE_ARITY = 12;
const MAX_CACHED = 50_000;

/** A shape after a substitution, and for each of its variables the old position that it came from. */
export interface Restriction {
  readonly shape: Shape;
  readonly positions: readonly number[];
}

/**
 * A small polynomial up to the names of its variables: 1 where its rule is broken. A board repeats a handful of
 * shapes thousands of times, so equal shapes are one object, and what is derived from one is derived once.
 */
export class Shape {
  private static readonly interned = new BoundedMap<number | string, Shape>(MAX_CACHED);
  /** For `perShape`. */
  static derivedSlots = 0;
  readonly derived: unknown[] = [undefined, undefined, undefined];
  readonly arity: number;
  private readonly restrictions = new BoundedMap<number, Restriction>(MAX_CACHED);
  private readonly eliminations = new Map<number, Shape>();
  private anf?: Terms;

  private constructor(readonly table: TruthTable) {
    this.arity = table.arity;
  }

  static of(table: TruthTable): Shape {
    const { arity, words } = table;
    const key = arity < 5 ? words[0] * 8 + arity : words.join();
    return Shape.interned.get(key) ?? Shape.interned.keep(key, new Shape(table));
  }

  get terms(): Terms {
    this.anf ??= this.table.toTerms();
    return this.anf;
  }

  /** Puts a literal in for each variable, and drops the variables that no longer matter. */
  substitute(literals: readonly Literal[]): Restriction {
    let key = 0;
    for (let i = 0; i < literals.length; i++) {
      key = key * (2 * i + 4) + 2 * (firstUse(literals, i) + 1) + (literals[i] & 1);
    }
    return this.restrictions.get(key) ?? this.restrictions.keep(key, this.restrict(literals));
  }

  private restrict(literals: readonly Literal[]): Restriction {
    const sources = literals.map((_, i) => firstUse(literals, i));
    const tableOver = (positions: readonly number[]): TruthTable => {
      const slots = sources.map((source) => positions.indexOf(source));
      return TruthTable.of(positions.length, (point) => {
        let old = 0;
        for (let i = 0; i < slots.length; i++) old |= (((slots[i] < 0 ? 0 : point >> slots[i]) ^ literals[i]) & 1) << i;
        return this.table.at(old);
      });
    };
    const distinct = range(this.arity).filter((i) => sources[i] === i);
    const table = tableOver(distinct);
    const positions = distinct.filter((_, slot) => table.dependsOn(slot));
    return { shape: Shape.of(positions.length === distinct.length ? table : tableOver(positions)), positions };
  }

  /** The generator of the elimination ideal in the variables of `keptMask`: 1 where no choice of the others helps. */
  eliminateAllBut(keptMask: number): Shape {
    let shape = this.eliminations.get(keptMask);
    if (!shape) {
      const kept = setBits([keptMask]);
      const extendable = new Uint8Array(1 << kept.length);
      for (let point = 0; point < 1 << this.arity; point++) {
        if (!this.table.at(point)) extendable[gatherBits(point, kept)] = 1;
      }
      shape = Shape.of(TruthTable.of(kept.length, (point) => !extendable[point]));
      this.eliminations.set(keptMask, shape);
    }
    return shape;
  }
}

/** The first position that holds the same variable as position i, or -1 for a constant. */
function firstUse(literals: readonly Literal[], i: number): number {
  if (literals[i] < 0) return -1;
  let first = 0;
  while (literals[first] >> 1 !== literals[i] >> 1) first++;
  return first;
}

/** Memoises a function of a shape. The shape keeps the result. */
export function perShape<T>(compute: (shape: Shape) => T): (shape: Shape) => T {
  const slot = Shape.derivedSlots++;
  return (shape) => {
    shape.derived[slot] ??= compute(shape);
    return shape.derived[slot] as T;
  };
}

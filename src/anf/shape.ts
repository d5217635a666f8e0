import { BoundedMap } from "../support/bounded-map.js";
import { type Literal, literalOf, ZERO } from "./literal.js";
import type { Terms } from "./terms.js";
import type { TruthTable } from "./truth-table.js";

/** Everything about a shape is read from its truth table, which doubles with each variable. */
export const MAX_SHAPE_ARITY = 12;
const MAX_CACHED = 50_000;

/** A shape less the variables that do not matter, and for each of the others the old position that it came from. */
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
  readonly derived: unknown[] = [undefined, undefined, undefined, undefined];
  readonly arity: number;
  readonly isZero: boolean;
  private replacements: (Restriction | undefined)[] | undefined = undefined;
  private anf?: Terms;

  private constructor(readonly table: TruthTable) {
    this.arity = table.arity;
    this.isZero = table.words.every((word) => word === 0);
  }

  static of(table: TruthTable): Shape {
    const { arity, words } = table;
    const key = arity <= 5 ? words[0] * 8 + arity : words.join();
    return Shape.interned.get(key) ?? Shape.interned.keep(key, new Shape(table));
  }

  static restrictionOf(table: TruthTable): Restriction {
    const positions: number[] = [];
    for (let v = 0; v < table.arity; v++) if (table.dependsOn(v)) positions.push(v);
    return { shape: Shape.of(table.forAllBut(positions)), positions };
  }

  get terms(): Terms {
    this.anf ??= this.table.toTerms();
    return this.anf;
  }

  /** Puts a constant, or a literal of one of the shape's own variables, in for one variable. */
  replace(position: number, literal: Literal): Restriction {
    const { arity } = this;
    const key = (literal - ZERO) * arity + position;
    this.replacements ??= new Array((literalOf(arity) - ZERO) * arity).fill(undefined);
    this.replacements[key] ??= Shape.restrictionOf(this.table.replace(position, literal));
    return this.replacements[key];
  }
}

/** Memoises a function of a shape. The shape keeps the result. */
export function perShape<T>(compute: (shape: Shape) => T): (shape: Shape) => T {
  const slot = Shape.derivedSlots++;
  return (shape) => {
    shape.derived[slot] ??= compute(shape);
    return shape.derived[slot] as T;
  };
}

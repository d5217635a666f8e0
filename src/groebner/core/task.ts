/** What waits to be reduced: an input, an S-polynomial, or a product x·f. */

import { type MonomialTable, UNIT } from "./monomial-table.js";
import { type BitRow, sumOfMonomials } from "./packed.js";
import type { Element, Multiple } from "./partial-basis.js";

/** `degree` and then `lcm` decide which waiting task is next: the normal selection strategy. */
interface Ranked {
  readonly degree: number;
  readonly lcm: number;
}

export interface InputTask extends Ranked {
  readonly kind: "input";
  /** -1 for a leftover row of F4. */
  readonly input: number;
  /** Set if it is at hand as bits, which the kernel unpacks faster. */
  readonly row?: BitRow;
  /** In any order, and with those that cancel: a row of a matrix need not be sorted. */
  monomials(): ArrayLike<number>;
}

export interface PairTask extends Ranked {
  readonly kind: "pair";
  readonly left: Element;
  readonly right: Element;
}

export interface FieldTask extends Ranked {
  readonly kind: "field";
  readonly element: Element;
  readonly variable: number;
}

export type Task = InputTask | PairTask | FieldTask;

/** A pair that is dropped at once has no lcm: there can be millions, and the table would keep them all. */
export type Dropped = Task | Pick<PairTask, "kind" | "left" | "right">;

const multiple = (monomial: number, element: Element): Multiple => ({
  monomial,
  polynomial: element.polynomial,
  element,
});

/** The task's polynomial as a sum: S(f, g) = (lcm / lm f)·f + (lcm / lm g)·g, or x·f, or an input itself. */
export function summandsOf(table: MonomialTable, task: Task): Multiple[] {
  switch (task.kind) {
    case "input":
      return [{ monomial: UNIT, polynomial: sumOfMonomials(table, Array.from(task.monomials())), element: undefined }];
    case "field":
      return [multiple(table.intern([task.variable]), task.element)];
    case "pair":
      return [
        multiple(table.quotient(task.lcm, task.left.lead), task.left),
        multiple(table.quotient(task.lcm, task.right.lead), task.right),
      ];
  }
}

/** Writes each element of a basis in terms of the generators, by following the events of its run. */

import type { EngineEvent } from "../groebner/events.js";
import type { Budget } from "../support/budget.js";
import { divideBy } from "./division.js";
import type { FieldPolynomial, FieldRing } from "./polynomial.js";
import { sMultipliers } from "./s-polynomial.js";

type P = FieldPolynomial;

/** A polynomial, and what each generator is multiplied by to give it. */
interface Combination {
  readonly value: P;
  readonly cofactors: readonly P[];
}

const scaled = (factor: P, { value, cofactors }: Combination): Combination => ({
  value: factor.multiply(value),
  cofactors: cofactors.map((cofactor) => factor.multiply(cofactor)),
});

const difference = (a: Combination, b: Combination): Combination => ({
  value: a.value.subtract(b.value),
  cofactors: a.cofactors.map((cofactor, j) => cofactor.subtract(b.cofactors[j])),
});

export class CofactorRecorder {
  private readonly elements: Combination[] = [];
  /** The generators that have not entered the basis yet, and after them the polynomial that is being divided. */
  private readonly pending: Combination[];

  constructor(
    private readonly ring: FieldRing,
    private readonly generators: readonly P[],
    private readonly budget: Budget,
  ) {
    const unit = (i: number): P[] => generators.map((_, j) => (i === j ? ring.one : ring.zero));
    this.pending = generators.map((value, i) => ({ value, cofactors: unit(i) })).filter(({ value }) => !value.isZero);
  }

  observe(event: EngineEvent<P>): void {
    const { elements, pending } = this;
    if (event.type === "select" && event.task.kind === "pair") {
      const [f, g] = [elements[event.task.left], elements[event.task.right]];
      const [forF, forG] = sMultipliers(f.value, g.value);
      pending[0] = difference(scaled(forF, f), scaled(forG, g));
    }
    if (event.type === "divide") pending[0] = difference(pending[0], scaled(event.multiplier, elements[event.element]));
    if (event.type === "add") {
      const found = pending.shift() as Combination;
      const { cofactors } = scaled(event.polynomial.over(found.value), found);
      elements.push({ value: event.polynomial, cofactors: cofactors.map((cofactor) => cofactor.cancelled()) });
    }
    this.budget.check();
  }

  /** For a member of the ideal, once the run has ended. Dividing it by the run's elements leaves 0. */
  cofactorsOf(member: P): P[] {
    const { elements, ring } = this;
    const { quotients } = divideBy(
      member,
      elements.map(({ value }) => value),
      this.budget,
    );
    return this.generators.map((_, j) => ring.sum(quotients.map((q, i) => q.multiply(elements[i].cofactors[j]))));
  }
}

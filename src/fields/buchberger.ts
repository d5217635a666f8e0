/** Buchberger's algorithm over a field, with its two criteria (Cox, Little and O'Shea, chapter 2 §7 and §10). */

import type { Counts, Criteria, Observer, Progress } from "../groebner/events.js";
import type { Budget } from "../support/budget.js";
import { Heap } from "../support/heap.js";
import { type DivisionStep, divideBy } from "./division.js";
import { COMPARE } from "./exponents.js";
import type { FieldPolynomial } from "./polynomial.js";
import { areCoprime, sPolynomial } from "./s-polynomial.js";

type P = FieldPolynomial;

export interface RunSettings {
  readonly budget: Budget;
  readonly criteria?: Criteria;
  readonly observer?: Observer<P>;
  readonly onProgress?: (progress: Progress) => void;
}

interface Pair {
  readonly kind: "pair";
  readonly left: number;
  readonly right: number;
  readonly lcm: P;
}

/** A term takes about this much, unless its coefficient is very long. */
const TERM_BYTES = 200;

class Run {
  /** G in the book. Every element is monic. */
  private readonly basis: P[] = [];
  /** B in the book: the pairs that have not been looked at. */
  private readonly waiting = new Heap<Pair & { readonly degree: number }>((a, b) => comparePairs(a, b) < 0);
  /** `isDone[j][i]`, for i < j, says that the pair has left B. */
  private readonly isDone: boolean[][] = [];
  private terms = 0;
  private hasOne = false;
  readonly counts: Counts = { reductions: 0, zeroReductions: 0, droppedByProduct: 0, droppedByChain: 0 };

  constructor(private readonly settings: RunSettings) {}

  /** A Gröbner basis that begins with the generators. */
  complete(generators: readonly P[]): P[] {
    const { basis, waiting, counts } = this;
    const { observer, budget } = this.settings;
    for (const f of generators) if (!f.isZero) this.add(f);
    // Once 1 is in the ideal, nothing more can be learnt.
    while (waiting.size > 0 && !this.hasOne) {
      const { degree, ...task } = waiting.pop() as Pair & { degree: number };
      this.isDone[task.right][task.left] = true;
      budget.spend(100 * basis.length);
      if (this.isSkipped(task)) continue;
      const s = sPolynomial(basis[task.left], basis[task.right]);
      observer?.({ type: "select", task, degree, waiting: waiting.size, polynomial: s });
      const { remainder } = divideBy(s, basis, budget, observer && divisionEvents(s, observer));
      counts.reductions++;
      if (remainder.isZero) {
        counts.zeroReductions++;
        observer?.({ type: "zero" });
      } else this.add(remainder);
      this.settings.onProgress?.({ degree, waiting: waiting.size, basisSize: basis.length });
    }
    return basis;
  }

  private add(f: P): void {
    const { basis, settings } = this;
    const right = basis.push(f.monic()) - 1;
    this.hasOne ||= f.degree === 0;
    this.isDone.push([]);
    for (let left = 0; left < right; left++) {
      const lcm = basis[left].lcm(f);
      this.waiting.push({ kind: "pair", left, right, lcm, degree: lcm.degree });
    }
    this.terms += f.terms.length;
    settings.budget.allow(TERM_BYTES * (this.terms + this.waiting.size));
    settings.observer?.({ type: "add", element: right, polynomial: basis[right], retired: [] });
  }

  private isSkipped(task: Pair): boolean {
    const { basis, counts } = this;
    const { criteria = {}, observer } = this.settings;
    const { left, right, lcm } = task;
    // The product criterion: if the leading monomials share no variable, the S-polynomial reduces to 0.
    if (criteria.product !== false && areCoprime(basis[left], basis[right])) {
      counts.droppedByProduct++;
      observer?.({ type: "drop", task, criterion: "product" });
      return true;
    }
    // The chain criterion: a third leading monomial divides the lcm, and its pairs with these two have been dealt with.
    const isDone = (i: number, j: number): boolean => this.isDone[Math.max(i, j)][Math.min(i, j)];
    const via =
      criteria.chain === false ? -1 : basis.findIndex((g, k) => isDone(left, k) && isDone(right, k) && g.divides(lcm));
    if (via < 0) return false;
    counts.droppedByChain++;
    observer?.({ type: "drop", task, criterion: "chain", via });
    return true;
  }
}

/** The pair with the smallest lcm comes first. This is called the normal strategy. */
const comparePairs = (a: Pair, b: Pair): number => byLead(a.lcm, b.lcm) || a.right - b.right || a.left - b.left;

export const byLead = (f: P, g: P): number => COMPARE[f.ring.order](f.terms[0].exponents, g.terms[0].exponents);

/** The engine's events show the remainder so far together with what is still to be divided. */
function divisionEvents(dividend: P, observer: Observer<P>): (step: DivisionStep<P>) => void {
  let remainder = dividend.ring.zero;
  return ({ before, after, divisor }) => {
    if (!divisor) remainder = remainder.add(before.lead);
    else
      observer({
        type: "divide",
        term: before.lead,
        element: divisor.index,
        multiplier: divisor.multiplier,
        result: remainder.add(after),
      });
  };
}

/** Drops each element whose leading monomial another's divides, and then reduces the tails of the rest. */
function reduceBasis(basis: readonly P[], { budget, observer }: RunSettings): P[] {
  const isNeeded = (g: P, i: number): boolean =>
    !basis.some((h, j) => j !== i && h.divides(g) && (j < i || !g.divides(h)));
  const minimal = basis.filter(isNeeded);
  const reduced = basis.flatMap((before, element) => {
    const after = minimal.includes(before)
      ? before.lead.add(divideBy(before.tail, minimal, budget).remainder).monic()
      : before.ring.zero;
    if (observer && !after.equals(before)) observer({ type: "interreduce", element, before, after });
    return after.isZero ? [] : after;
  });
  return reduced.sort(byLead);
}

/** The reduced Gröbner basis, by ascending leading monomial. */
export function buchbergerOverField(generators: readonly P[], settings: RunSettings): P[] {
  const run = new Run(settings);
  const basis = reduceBasis(run.complete(generators), settings);
  settings.observer?.({ type: "finish", basis, counts: run.counts });
  return basis;
}

// Replays the engine's events with plain polynomial arithmetic.
import fc from "fast-check";
import { expect, test } from "vitest";
import { groebnerBasis, systemOf } from "#lib/index.js";
import { ALGORITHMS, arbitrarySystem, divides, ORDERS, ringOf, schoolbookEchelon } from "../helpers/algebra.js";

class Replay {
  elements = [];
  live = new Set();
  fresh = [];

  constructor(ring, inputs) {
    Object.assign(this, { ring, inputs });
  }

  lead = (index) => this.elements[index].terms[0];

  polynomialOf(task) {
    if (task.kind === "input") return this.inputs[task.input];
    if (task.kind === "field") return this.ring.variable(task.variable).multiply(this.elements[task.element]);
    const [left, right] = [task.left, task.right].map((i) =>
      this.ring.fromTerms([task.lcm.terms[0].filter((v) => !this.lead(i).includes(v))]).multiply(this.elements[i]),
    );
    expect([left.lead.terms, right.lead.terms]).toEqual([task.lcm.terms, task.lcm.terms]);
    return left.add(right);
  }

  select({ task, polynomial }) {
    expect(polynomial.terms).toEqual(this.polynomialOf(task).terms);
    this.fresh = [polynomial];
  }

  divide({ term, element, multiplier, result }) {
    const multiple = multiplier.multiply(this.elements[element]);
    expect(multiple.lead.terms).toEqual(term.terms);
    expect(result.terms).toEqual(this.fresh[0].add(multiple).terms);
    this.fresh = [result];
  }

  zero() {
    expect(this.fresh[0].isZero).toBe(true);
  }

  add({ element, polynomial, retired }) {
    expect(this.fresh.map(String)).toContain(String(polynomial));
    expect(this.elements.push(polynomial) - 1).toBe(element);
    expect(retired).toEqual([...this.live].filter((i) => divides(this.lead(element), this.lead(i))));
    for (const i of retired) this.live.delete(i);
    this.live.add(element);
  }

  drop({ task, criterion, via }) {
    if (criterion === "product")
      expect(this.lead(task.left).filter((v) => this.lead(task.right).includes(v))).toEqual([]);
    else expect(divides(this.lead(via), task.kind === "pair" ? task.lcm.terms[0] : this.lead(task.element))).toBe(true);
  }

  round({ figures, matrix }) {
    const rowOf = (ones) => this.ring.fromTerms(ones.map((column) => matrix.columns[column].terms[0]));
    for (const { element, multiplier, ones } of matrix.reducers)
      expect(rowOf(ones).terms).toEqual(multiplier.multiply(this.elements[element]).terms);
    for (const { task, ones } of matrix.rows)
      if (task.kind !== "leftover") expect(rowOf(ones).terms).toEqual(this.polynomialOf(task).terms);
    // The reducers and the new rows must span what the reducers and the old rows do.
    const rank = (rows) =>
      schoolbookEchelon(rows.map((ones) => ones.reduce((row, column) => row | (1n << BigInt(column)), 0n))).length;
    const [reducers, rows] = [matrix.reducers, matrix.rows].map((list) => list.map(({ ones }) => ones));
    for (const added of [rows, matrix.echelon, [...rows, ...matrix.echelon]])
      expect(rank([...reducers, ...added])).toBe(figures.reducers + figures.rank);
    this.fresh = matrix.echelon.map(rowOf);
  }

  interreduce({ element, before, after }) {
    expect(before.terms).toEqual(this.elements[element].terms);
    this.elements[element] = after;
  }

  finish({ basis }) {
    expect(basis.map(String).sort()).toEqual([...this.live].map((i) => String(this.elements[i])).sort());
    this.isFinished = true;
  }
}

test.each(ALGORITHMS)("every event of %s is true", (algorithm) => {
  fc.assert(
    fc.property(arbitrarySystem(6), fc.constantFrom(...ORDERS), ({ n, polynomials }, order) => {
      const ring = ringOf(n, order);
      const inputs = polynomials.map((terms) => ring.fromTerms(terms));
      const replay = new Replay(ring, inputs);
      groebnerBasis(systemOf(ring, inputs), { algorithm, observer: (event) => replay[event.type](event) });
      expect(replay.isFinished).toBe(true);
    }),
  );
});

test("turning a criterion off makes it skip nothing, and costs reductions", () => {
  const ring = ringOf(5);
  const inputs = ["x1*x2 + x3", "x2*x3 + x4", "x4*x5 + x1", "x1*x3 + x5"].map((text) => ring.parse(text));
  const countsWith = (criteria) => {
    const events = [];
    groebnerBasis(inputs, { algorithm: "buchberger", criteria, observer: (event) => events.push(event) });
    return events.at(-1).counts;
  };
  const [both, noProduct, noChain] = [{}, { product: false }, { chain: false }].map(countsWith);
  expect([noProduct.droppedByProduct, noChain.droppedByChain]).toEqual([0, 0]);
  expect(Math.min(noProduct.reductions, noChain.reductions)).toBeGreaterThan(both.reductions);
});

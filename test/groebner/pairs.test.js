import fc from "fast-check";
import { expect, test } from "vitest";
import { Computation } from "#lib/groebner/core/computation.js";
import { newTable } from "#lib/groebner/core/engine.js";
import { pack } from "#lib/groebner/core/packed.js";
import { Budget } from "#lib/support/budget.js";
import { range } from "#lib/support/lists.js";
import { divides } from "../helpers/algebra.js";

const VARIABLES = 40;
// The variables 0 and 32 share a bit of the signature, and so on.
const leads = fc.array(fc.subarray([0, 1, 2, 3, 4, 32, 33, 34], { minLength: 1, maxLength: 4 }), { maxLength: 25 });
const silentTracer = { drop() {}, emit() {}, task() {}, polynomial() {} };

function computationOn(monomials, hooks) {
  const budget = new Budget();
  const computation = new Computation(newTable(VARIABLES, "degrevlex", budget), budget, hooks);
  for (const monomial of monomials) {
    const f = pack(computation.table, [monomial]);
    if (!computation.basis.reducerOf(f[0])) computation.insert(f);
  }
  return computation;
}

/** Each degree's tasks, taken with that degree as the bound. */
const tasksByDegree = ({ queue }) =>
  range(9).map((degree) => {
    const tasks = [];
    for (let task = queue.next(degree); task; task = queue.next(degree)) {
      tasks.push(
        task.kind === "pair" ? `${task.left.index},${task.right.index}` : `${task.variable}*${task.element.index}`,
      );
    }
    return tasks.sort();
  });

test("pairs that are formed late are those that an observer sees formed at once", () => {
  fc.assert(
    fc.property(leads, (monomials) => {
      const [late, atOnce] = [{}, { tracer: silentTracer }].map((hooks) => computationOn(monomials, hooks));
      expect(tasksByDegree(late)).toEqual(tasksByDegree(atOnce));
    }),
  );
});

test("the live leading monomials are the minimal ones", () => {
  fc.assert(
    fc.property(leads, (monomials) => {
      const { basis, table } = computationOn(monomials, {});
      const minimal = monomials.filter((b) => !monomials.some((a) => a.length < b.length && divides(a, b)));
      expect(basis.live.map(({ lead }) => String(table.variablesOf(lead))).sort()).toEqual(
        [...new Set(minimal.map(String))].sort(),
      );
    }),
  );
});

/**
 * Buchberger's algorithm (Cox, Little and O'Shea, chapter 2 §7 and §10) in the Boolean quotient ring.
 *
 * One thing differs from the book. Since x·x = x, the product x·f may lead with a new monomial when x divides lm(f),
 * so those products are reduced as well as the S-polynomials. `pairs.ts` queues both, and applies the criteria.
 */
import type { Computation } from "./computation.js";
import { type DivisionListener, remainder } from "./division.js";
import { add, type Packed, timesMonomial } from "./packed.js";
import { summandsOf, type Task } from "./pairs.js";

/** The reduced basis by ascending leading monomial, or nothing if the computation was given up. */
export function buchberger(computation: Computation): Packed[] | undefined {
  const { queue, hooks } = computation;
  for (let task = queue.next(hooks.maxDegree); task; task = queue.next(hooks.maxDegree)) {
    reduceTask(computation, task);
    if (computation.isOver()) break;
  }
  return computation.isAbandoned() ? undefined : interreduce(computation);
}

/** One turn of the loop: divides the task's polynomial by the basis, and adds the remainder unless it is zero. */
export function reduceTask(computation: Computation, task: Task): void {
  const { table, basis, budget, counts } = computation;
  const { tracer, derivation } = computation.hooks;
  const r = remainder(table, basis, polynomialOf(computation, task), budget, divisionListener(computation));
  counts.reductions++;
  if (r.length === 0) {
    counts.zeroReductions++;
    tracer?.emit({ type: "zero" });
  } else {
    derivation?.keepAsElement();
    computation.insert(r);
  }
  computation.report(task.degree);
}

/** The S-polynomial of a pair, the product x·f, or an input. */
function polynomialOf({ table, queue, hooks: { tracer, derivation } }: Computation, task: Task): Packed {
  const summands = summandsOf(table, task);
  const s = summands
    .map(({ monomial, polynomial }) => timesMonomial(table, polynomial, monomial))
    .reduce((f, g) => add(table, f, g));
  derivation?.begin(summands, task.kind === "input" ? task.input : undefined);
  tracer?.emit({
    type: "select",
    task: tracer.task(task),
    degree: task.degree,
    waiting: queue.size,
    polynomial: tracer.polynomial(s),
  });
  return s;
}

/** The live elements are a minimal basis. Reducing their tails makes it the reduced one. */
function interreduce(computation: Computation): Packed[] {
  const { table, basis, budget } = computation;
  const { derivation } = computation.hooks;
  return basis.sorted().map((g) => {
    derivation?.beginFrom(g);
    const record: DivisionListener = (_term, multiplier, divisor) => derivation?.addMultiple(multiplier, divisor);
    const reduced = remainder(table, basis, g.polynomial, budget, record, 1);
    derivation?.keepAsResult();
    computation.traceInterreduction(g, reduced);
    return reduced;
  });
}

function divisionListener({ hooks: { tracer, derivation } }: Computation): DivisionListener | undefined {
  if (!tracer && !derivation) return undefined;
  return (term, multiplier, divisor, result) => {
    derivation?.addMultiple(multiplier, divisor);
    tracer?.onDivision(term, multiplier, divisor, result);
  };
}

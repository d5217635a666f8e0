/**
 * Buchberger's algorithm (Cox, Little and O'Shea, chapter 2 §7 and §10) in the Boolean quotient ring.
 *
 * One thing differs from the book. Since x·x = x, the product x·f may lead with a new monomial when x divides lm(f),
 * so those products are reduced as well as the S-polynomials. `pairs.ts` queues both, and applies the criteria.
 */
import type { Computation } from "./core/computation.js";
import { UNIT } from "./core/monomial-table.js";
import { add, type Packed, timesMonomial } from "./core/packed.js";
import { addMultiple, newRecipe } from "./core/partial-basis.js";
import { summandsOf, type Task } from "./core/task.js";
import { remainder } from "./division.js";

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
  const { table, counts, hooks } = computation;
  const { tracer } = hooks;
  const summands = summandsOf(table, task);
  const recipe = hooks.keepsRecipes ? newRecipe(task.kind === "input" ? task.input : -1) : undefined;
  for (const { monomial, element } of summands) if (recipe && element) addMultiple(recipe, monomial, element);
  // The S-polynomial of a pair, the product x·f, or an input.
  const s = summands
    .map(({ monomial, polynomial }) => timesMonomial(table, polynomial, monomial))
    .reduce((f, g) => add(table, f, g));
  tracer?.select(task, computation.queue.size, s);
  const r = remainder(computation, s, { recipe, tracer });
  counts.reductions++;
  if (r.length === 0) {
    counts.zeroReductions++;
    tracer?.emit({ type: "zero" });
  } else computation.insert(r, recipe);
  computation.report(task.degree);
}

/** The live elements are a minimal basis. Reducing their tails makes it the reduced one. */
function interreduce(computation: Computation): Packed[] {
  const { tracer, keepsRecipes } = computation.hooks;
  return computation.basis.sorted().map((g) => {
    const recipe = keepsRecipes ? { input: -1, premises: [g], multipliers: [UNIT] } : undefined;
    const reduced = remainder(computation, g.polynomial, { recipe, settled: 1 });
    if (recipe) computation.results.push(recipe);
    tracer?.interreduce(g, reduced);
    return reduced;
  });
}

/** Faugère's F4: Buchberger's algorithm with all the tasks of least degree reduced at once, as the rows of a matrix. */
import { ascending, cancelPairs } from "../../support/lists.js";
import type { Computation } from "../core/computation.js";
import { UNIT } from "../core/monomial-table.js";
import type { Packed } from "../core/packed.js";
import { summandsOf, type Task } from "../core/task.js";
import type { Tracer } from "../core/tracer.js";
import type { MatrixInfo, Round } from "../events.js";
import type { Kernel } from "./kernel/kernel.js";
import { F4Matrix, type Span } from "./matrix.js";

/** Rows beyond the number of free columns, in case some depend on the others. */
const SPARE_ROWS = 128;
/** A matrix is sparse when its rows have fewer entries than this, on average. */
const SPARSE_ROW_LENGTH = 48;
/** The dense block of a sparse matrix is mostly zeros, and costs rows × columns all the same. */
const MAX_SPARSE_ROWS = 1024;
const MAX_TRACED_ENTRIES = 1_000_000;

/** The reduced basis by ascending leading monomial, or nothing if the computation was given up. */
export function f4(computation: Computation, kernel: Kernel): Packed[] | undefined {
  const { queue, table, basis, counts, budget } = computation;
  const { tracer } = computation.hooks;
  const matrix = new F4Matrix(computation, kernel);

  for (let round = 1; !computation.isOver(); round++) {
    const tasks = selectRows(computation, matrix);
    if (tasks.length === 0) break;
    const remainders = matrix.reduceRows();
    const rank = remainders.matrix.echelonize(budget);
    const echelonRow = (row: number): Packed => remainders.matrix.readRow(row, remainders.monomials);

    counts.reductions += tasks.length;
    counts.zeroReductions += tasks.length - rank;
    const size = (tasks.length + matrix.reducers.length) * matrix.monomials.length;
    const figures: Round = {
      round,
      degree: tasks[0].degree,
      variables: table.variableCount,
      pairs: tasks.length,
      waiting: queue.size,
      reducers: matrix.reducers.length,
      columns: matrix.monomials.length,
      density: matrix.entries / Math.max(1, size),
      rank,
    };
    computation.report(figures.degree, figures);
    if (tracer) {
      const echelon = size <= MAX_TRACED_ENTRIES && Array.from({ length: rank }, (_, row) => echelonRow(row));
      tracer.emit({
        type: "round",
        figures,
        matrix: echelon ? describe(computation, tracer, matrix, tasks, echelon) : undefined,
      });
    }

    // From the smallest leading monomial up, so that the basis stays minimal.
    for (let row = rank - 1; row >= 0 && !basis.one; row--) {
      const f = echelonRow(row);
      if (table.degrees[f[0]] > 1 && computation.isOver()) break;
      if (basis.reducerOf(f[0])) computation.addInput(f, -1);
      else computation.insert(f);
    }
  }
  return computation.isAbandoned() ? undefined : interreduce(computation, matrix);
}

/** Fills the matrix with tasks of the least degree. The rank cannot exceed the free columns, so the rest wait. */
function selectRows({ queue, table, hooks }: Computation, matrix: F4Matrix): Task[] {
  const tasks: Task[] = [];
  matrix.clear();
  for (let task = queue.next(hooks.maxDegree); task; task = queue.next(tasks[0].degree)) {
    tasks.push(task);
    matrix.addRow(summandsOf(table, task));
    const isSparse = matrix.entries < SPARSE_ROW_LENGTH * (tasks.length + matrix.reducers.length);
    if (isSparse ? tasks.length >= MAX_SPARSE_ROWS : tasks.length >= 1.125 * matrix.free.length + SPARE_ROWS) break;
  }
  return tasks;
}

/** Reduces every tail in one more matrix. */
function interreduce(computation: Computation, matrix: F4Matrix): Packed[] {
  const elements = computation.basis.sorted();
  matrix.clear();
  for (const { polynomial } of elements) matrix.addRow([{ monomial: UNIT, polynomial: polynomial.subarray(1) }]);
  const tails = matrix.reduceRows();
  return elements.map((element, row) => {
    const tail = tails.matrix.readRow(row, tails.monomials);
    const reduced = new Int32Array(1 + tail.length);
    reduced[0] = element.lead;
    reduced.set(tail, 1);
    computation.hooks.tracer?.interreduce(element, reduced);
    return reduced;
  });
}

function describe(
  { table }: Computation,
  tracer: Tracer,
  matrix: F4Matrix,
  tasks: Task[],
  echelon: Packed[],
): MatrixInfo {
  const monomials = matrix.monomials.toSorted(table.compare);
  const positions = new Map(monomials.map((monomial, position) => [monomial, position]));
  const ones = (terms: ArrayLike<number>): number[] =>
    cancelPairs(
      Array.from(terms, (monomial) => positions.get(monomial) ?? 0),
      ascending,
    );
  const onesOf = (...spans: Span[]): number[] => ones(spans.flatMap((span) => matrix.termsOf(span)));
  return {
    columns: monomials.map((monomial) => tracer.monomial(monomial)),
    reducers: matrix.reducers.map((reducer) => ({
      element: reducer.element.index,
      multiplier: tracer.monomial(reducer.multiplier),
      ones: onesOf(reducer),
    })),
    rows: tasks.map((task, row) => ({ task: tracer.task(task), ones: onesOf(...matrix.rows[row]) })),
    echelon: echelon.map(ones),
  };
}

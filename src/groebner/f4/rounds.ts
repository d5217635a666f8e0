/** Faugère's F4: Buchberger's algorithm with all the tasks of least degree reduced at once, as the rows of a matrix. */
import { ascending, cancelPairs, range } from "../../support/lists.js";
import type { Computation } from "../core/computation.js";

import { leadOf, type Packed } from "../core/packed.js";
import type { Task } from "../core/task.js";
import type { Tracer } from "../core/tracer.js";
import type { MatrixInfo, Round } from "../events.js";
import type { Kernel } from "./kernel/kernel.js";
import { WasmKernel } from "./kernel/wasm.js";
import { KernelMatrix } from "./kernel-preprocessing.js";
import { type F4Matrix, reduceRows } from "./matrix.js";
import { PlainMatrix } from "./preprocessing.js";

/** Rows beyond the number of free columns, in case some depend on the others: so many, and this share more. */
const SPARE_ROWS = { count: 48, share: 0.05 };
/** Asking the kernel for a matrix's size takes as long as adding a short row. */
const ROWS_BETWEEN_CHECKS = 32;
/** A matrix is sparse when its rows have fewer entries than this, on average. */
const SPARSE_ROW_LENGTH = 48;
/** The dense block of a sparse matrix is mostly zeros, and costs rows × columns all the same. */
const MAX_SPARSE_ROWS = 1024;
const MAX_TRACED_ENTRIES = 1_000_000;

/** The reduced basis by ascending leading monomial, or nothing if the computation was given up. */
export function f4(computation: Computation, kernel: Kernel): Packed[] | undefined {
  const { queue, table, basis, counts, budget } = computation;
  const { tracer } = computation.hooks;
  const matrix =
    kernel instanceof WasmKernel && !tracer
      ? new KernelMatrix(computation, kernel)
      : new PlainMatrix(computation, kernel);
  if (!tracer) queue.stopSorting();

  for (let round = 1; !computation.isOver(); round++) {
    const tasks = selectRows(computation, matrix);
    if (tasks.length === 0) break;
    const remainders = reduceRows(computation, kernel, matrix);
    const rank = remainders.matrix.echelonize(budget);

    counts.reductions += tasks.length;
    counts.zeroReductions += tasks.length - rank;
    const reducers = matrix.columnCount - matrix.freeCount;
    const size = (tasks.length + reducers) * matrix.columnCount;
    const figures: Round = {
      round,
      degree: tasks[0].degree,
      variables: table.variableCount,
      pairs: tasks.length,
      waiting: queue.size,
      reducers,
      columns: matrix.columnCount,
      density: matrix.entries / Math.max(1, size),
      rank,
    };
    computation.report(figures.degree, figures);
    if (tracer && matrix instanceof PlainMatrix) {
      const echelon =
        size <= MAX_TRACED_ENTRIES && range(rank).map((row) => remainders.matrix.readRow(row, remainders.monomials));
      tracer.emit({
        type: "round",
        figures,
        matrix: echelon ? describe(computation, tracer, matrix, tasks, echelon) : undefined,
      });
    }

    // From the smallest leading monomial up, so that the basis stays minimal.
    for (let row = rank - 1, least = Infinity; row >= 0 && !basis.one; row--) {
      const f = remainders.matrix.takeRow(row, remainders.monomials);
      const degree = table.degrees[leadOf(f)];
      if (degree > 1 && computation.isOver()) break;
      // No older lead divides a free column, and a new one must have a lower degree to do so.
      if (degree > least && basis.reducerOf(leadOf(f))) computation.addInput(f, -1);
      else computation.insert(f);
      least = Math.min(least, degree);
    }
  }
  return computation.isAbandoned() ? undefined : interreduce(computation, kernel, matrix);
}

/** Fills the matrix with tasks of the least degree. The rank cannot exceed the free columns, so the rest wait. */
function selectRows({ queue, hooks }: Computation, matrix: F4Matrix): Task[] {
  const tasks: Task[] = [];
  matrix.clear();
  for (let task = queue.next(hooks.maxDegree); task; task = queue.next(tasks[0].degree)) {
    tasks.push(task);
    matrix.addTask(task);
    if (tasks.length % ROWS_BETWEEN_CHECKS > 0) continue;
    const { freeCount } = matrix;
    const isSparse = matrix.entries < SPARSE_ROW_LENGTH * (tasks.length + matrix.columnCount - freeCount);
    const enough = isSparse ? MAX_SPARSE_ROWS : (1 + SPARE_ROWS.share) * freeCount + SPARE_ROWS.count;
    if (tasks.length >= enough) break;
  }
  return tasks;
}

/** Reduces every tail in one more matrix. */
function interreduce(computation: Computation, kernel: Kernel, matrix: F4Matrix): Packed[] {
  const elements = computation.basis.sorted();
  matrix.clear();
  for (const element of elements) matrix.addTail(element);
  const tails = reduceRows(computation, kernel, matrix);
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
  matrix: PlainMatrix,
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
  const onesOf = (...lists: Int32Array[]): number[] =>
    ones(lists.flatMap((list) => Array.from(list, (column) => matrix.monomials[column])));
  return {
    columns: monomials.map((monomial) => tracer.monomial(monomial)),
    reducers: matrix.reducers.map((reducer) => ({
      element: reducer.element.index,
      multiplier: tracer.monomial(reducer.multiplier),
      ones: onesOf(reducer.ones),
    })),
    rows: tasks.map((task, row) => ({ task: tracer.task(task), ones: onesOf(...matrix.rows[row]) })),
    echelon: echelon.map(ones),
  };
}

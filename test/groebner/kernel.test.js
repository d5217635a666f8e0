import { expect, test } from "vitest";
import { Computation } from "#lib/groebner/core/computation.js";
import { MonomialTable } from "#lib/groebner/core/monomial-table.js";
import { BitRow, pack, unpack } from "#lib/groebner/core/packed.js";
import { BitMatrix } from "#lib/groebner/f4/kernel/bit-matrix.js";
import { SPAN_WORDS, WIDE_BATCH } from "#lib/groebner/f4/kernel/kernel.js";
import { PlainKernel } from "#lib/groebner/f4/kernel/plain.js";
import { WasmKernel } from "#lib/groebner/f4/kernel/wasm.js";
import { f4 } from "#lib/groebner/f4/rounds.js";
import { Simplifier } from "#lib/groebner/simplify/simplifier.js";
import { learnFromSlices } from "#lib/groebner/simplify/slices.js";
import { groebnerBasis, readSystem, solve } from "#lib/index.js";
import { Budget } from "#lib/support/budget.js";
import { Random } from "#lib/support/random.js";
import { denseQuadratic, sparse } from "../../bench/systems.js";
import { ringOf, schoolbookEchelon, upTo } from "../helpers/algebra.js";

/** Rows as big integers: sums of a few of `rank` random rows, so that many columns have no pivot. */
function randomRows(rows, columns, rank, oneIn) {
  const random = new Random(`${rows} ${columns}`);
  const pool = upTo(rank).map(() =>
    BigInt(
      `0b${upTo(columns)
        .map(() => Number(random.below(oneIn) === 0))
        .join("")}`,
    ),
  );
  return upTo(rows).map(() => random.pick(pool) ^ random.pick(pool) ^ random.pick(pool));
}

function echelonBy(kernel, rows, columns) {
  const matrix = new BitMatrix(kernel, kernel.base, rows.length, columns);
  for (const [r, bits] of rows.entries()) {
    for (let left = 0; left < columns; left += 32)
      matrix.setWord(r, left, Number(BigInt.asIntN(32, bits >> BigInt(left))));
  }
  const rank = matrix.echelonize(new Budget());
  const labels = Int32Array.from(upTo(columns));
  return upTo(rank).map((r) =>
    [...matrix.readRow(r, labels)].reduce((bits, column) => bits | (1n << BigInt(column)), 0n),
  );
}

test.each([
  [1, 1, 1, 1],
  [70, 63, 80, 2],
  [65, 129, 30, 2],
  [300, 2500, 250, 200],
  [700, 1100, 900, 2],
  [1300, 2100, 1500, 2],
])("both kernels bring %i × %i to the schoolbook echelon form", (height, columns, rank, oneIn) => {
  const rows = randomRows(height, columns, rank, oneIn);
  const expected = schoolbookEchelon(rows);
  expect(echelonBy(new WasmKernel(), rows, columns)).toEqual(expected);
  expect(echelonBy(new PlainKernel(), rows, columns)).toEqual(expected);
});

/** Reduces a random wide batch by 150 long reducers that share a map, and often have a later one's pivot. */
function reducedBy(kernel, asBits) {
  const [reducers, columns, entryCount] = [150, 900, 960];
  const random = new Random("run");
  const batch = kernel.base;
  const map = batch + WIDE_BATCH * columns;
  const spans = map + entryCount;
  let end = spans + SPAN_WORDS * reducers;
  kernel.reserve(end + reducers * entryCount);
  const { heap } = kernel;
  for (let word = batch; word < map; word++) heap[word] = random.below(2 ** 30);
  // The last entries share their columns with others, and such a pair cancels.
  for (const entry of upTo(entryCount)) heap[map + entry] = entry < columns ? columns - 1 - entry : entry - columns;
  for (const pivot of upTo(reducers)) {
    const entries = [pivot, ...upTo(entryCount).filter((entry) => entry > pivot && random.below(2) === 0)];
    if (asBits) for (const entry of entries) heap[end + (entry >> 5)] |= 1 << entry;
    else heap.set(entries, end);
    const length = asBits ? entryCount / 32 : entries.length;
    heap.set([end, end + length, map, asBits ? pivot + 1 : 0], spans + SPAN_WORDS * pivot);
    end += length;
  }
  kernel.routines.applyReducers(batch, WIDE_BATCH, spans, reducers);
  return heap.slice(batch, map);
}

test("a run of reducers is added at once, if their entries are bits", () => {
  const expected = reducedBy(new PlainKernel(), false);
  for (const asBits of [false, true]) {
    const kernel = new WasmKernel();
    expect(reducedBy(kernel, asBits)).toEqual(expected);
    expect(kernel.routines.runs.value).toBe(asBits ? 3 : 0);
  }
});

function basesOnBothKernels(variables, order, text) {
  return [new WasmKernel(), new PlainKernel()].map((kernel) => {
    const budget = new Budget();
    const table = new MonomialTable(variables, order, budget);
    const pairs = [];
    const computation = new Computation(table, budget, { onProgress: ({ round }) => pairs.push(round.pairs) });
    for (const [i, line] of text.split("\n").entries())
      computation.addInput(pack(table, ringOf(variables).parse(line).terms), i);
    const basis = f4(computation, kernel).map((g) => unpack(table, g));
    const bitRows = computation.basis.elements.filter(({ terms }) => terms instanceof BitRow).length;
    return { basis, pairs, bitRows, runs: kernel.routines.runs?.value, isBuiltInKernel: kernel.host !== undefined };
  });
}

test("F4 gives the same basis on both kernels, with dense rows in wide batches", () => {
  const [fast, plain] = basesOnBothKernels(15, "deglex", denseQuadratic(15, 13));
  expect([Math.max(...fast.pairs) > 256, fast.isBuiltInKernel, plain.isBuiltInKernel]).toEqual([true, true, false]);
  expect(fast.bitRows).toBeGreaterThan(100);
  expect(fast.runs).toBeGreaterThan(0);
  expect(fast.basis).toEqual(plain.basis);
});

test.each(["lex", "deglex", "degrevlex"])("and in %s, with monomials of several words", (order) => {
  for (let seed = 1; seed <= 8; seed++) {
    const scattered = sparse(11, 7, seed).replace(/x(\d+)/g, (_, index) => `x${9 * index - 4}`);
    const [fast, plain] = basesOnBothKernels(100, order, scattered);
    expect(fast.basis.length).toBeGreaterThan(3);
    expect(fast.basis).toEqual(plain.basis);
  }
});

test("slices settle some of a sparse system, whose basis is still that of Buchberger's algorithm", async () => {
  for (let seed = 1; seed <= 6; seed++) {
    const system = await readSystem(sparse(90, 200, seed));
    const simplifier = new Simplifier(system.ring.variables.length, new Budget());
    const forms = system.problem().rules.map(({ form }) => form);
    learnFromSlices(simplifier, forms, { budget: new Budget() });
    expect(simplifier.substitution.freeCount).toBeLessThan(simplifier.substitution.size);
    const [fast, plain] = ["f4", "buchberger"].map((algorithm) => groebnerBasis(system, { algorithm }).polynomials);
    expect(fast.join()).toBe(plain.join());
  }
  const { stats } = solve(await readSystem(sparse(40, 60)), { method: "global" });
  expect(stats.degree).toBeGreaterThan(1);
});

test("WebAssembly memory that cannot be had is a limit, not a crash", () => {
  expect(() => new WasmKernel().reserve(2 ** 30)).toThrow(
    expect.objectContaining({ name: "LimitError", limit: "memory" }),
  );
});

import { expect, test } from "vitest";
import { Computation } from "#lib/groebner/core/computation.js";
import { MonomialTable } from "#lib/groebner/core/monomial-table.js";
import { pack, unpack } from "#lib/groebner/core/packed.js";
import { BitMatrix } from "#lib/groebner/f4/kernel/bit-matrix.js";
import { PlainKernel } from "#lib/groebner/f4/kernel/plain.js";
import { WasmKernel } from "#lib/groebner/f4/kernel/wasm.js";
import { f4 } from "#lib/groebner/f4/rounds.js";
import { Budget } from "#lib/support/budget.js";
import { Random } from "#lib/support/random.js";
import { denseQuadratic } from "../../bench/systems.js";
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

test("F4 makes the same rounds and the same basis on both kernels", () => {
  const [fast, plain] = [new WasmKernel(), new PlainKernel()].map((kernel) => {
    const budget = new Budget();
    const table = new MonomialTable(15, "deglex", budget);
    const rounds = [];
    const computation = new Computation(table, budget, { onProgress: ({ round }) => rounds.push(round) });
    for (const [i, line] of denseQuadratic(15, 13).split("\n").entries())
      computation.addInput(pack(table, ringOf(15).parse(line).terms), i);
    return { basis: f4(computation, kernel).map((g) => unpack(table, g)), rounds };
  });
  expect(Math.max(...fast.rounds.map(({ pairs }) => pairs))).toBeGreaterThan(256);
  expect(fast).toEqual(plain);
});

test("WebAssembly memory that cannot be had is a limit, not a crash", () => {
  expect(() => new WasmKernel().reserve(2 ** 30)).toThrow(
    expect.objectContaining({ name: "LimitError", limit: "memory" }),
  );
});

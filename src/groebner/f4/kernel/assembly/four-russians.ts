// The method of four Russians: any sum of 64 segments by eight lookups.
import { pivotSegments, sums } from "./scratch";
import { addSegments, SEGMENT } from "./segment";

const TABLE: usize = 256 * 128;

export function fillTables(pivots: usize): void {
  for (let byte: usize = 0; byte * 8 < pivots; byte++) {
    const table = sums + byte * TABLE;
    for (let entry: usize = 1; entry < 1 << min(8, pivots - 8 * byte); entry++) {
      const pivot = pivotSegments + (8 * byte + ctz(entry)) * SEGMENT;
      addSegments(table + entry * SEGMENT, table + (entry & (entry - 1)) * SEGMENT, pivot);
    }
  }
}

/** Adds to the segment `row` the pivots that the selector's bits name, and looks in no table after the last that it needs. */
export function addFromSomeTables(row: usize, selector: u64): void {
  let w0 = v128.load(row, 0);
  let w1 = v128.load(row, 16);
  let w2 = v128.load(row, 32);
  let w3 = v128.load(row, 48);
  let w4 = v128.load(row, 64);
  let w5 = v128.load(row, 80);
  let w6 = v128.load(row, 96);
  let w7 = v128.load(row, 112);
  for (let rest = selector, table = sums; rest !== 0; rest >>= 8, table += TABLE) {
    const entry = table + usize(rest & 255) * SEGMENT;
    w0 = v128.xor(w0, v128.load(entry, 0));
    w1 = v128.xor(w1, v128.load(entry, 16));
    w2 = v128.xor(w2, v128.load(entry, 32));
    w3 = v128.xor(w3, v128.load(entry, 48));
    w4 = v128.xor(w4, v128.load(entry, 64));
    w5 = v128.xor(w5, v128.load(entry, 80));
    w6 = v128.xor(w6, v128.load(entry, 96));
    w7 = v128.xor(w7, v128.load(entry, 112));
  }
  v128.store(row, w0, 0);
  v128.store(row, w1, 16);
  v128.store(row, w2, 32);
  v128.store(row, w3, 48);
  v128.store(row, w4, 64);
  v128.store(row, w5, 80);
  v128.store(row, w6, 96);
  v128.store(row, w7, 112);
}

/** Adds to the segment `row`, less its first `skipped` bytes, the pivots that the 64 bits at `selector` name. */
export function addFromTables(row: usize, selector: usize, skipped: usize): void {
  const base = sums;
  const t0 = base + usize(load<u8>(selector)) * SEGMENT;
  const t1 = base + usize(load<u8>(selector, 1)) * SEGMENT;
  const t2 = base + usize(load<u8>(selector, 2)) * SEGMENT;
  const t3 = base + usize(load<u8>(selector, 3)) * SEGMENT;
  const t4 = base + usize(load<u8>(selector, 4)) * SEGMENT;
  const t5 = base + usize(load<u8>(selector, 5)) * SEGMENT;
  const t6 = base + usize(load<u8>(selector, 6)) * SEGMENT;
  const t7 = base + usize(load<u8>(selector, 7)) * SEGMENT;
  if (skipped === 0) inline.always(addEightEntries(row, 0, t0, t1, t2, t3, t4, t5, t6, t7));
  inline.always(addEightEntries(row, 64, t0, t1, t2, t3, t4, t5, t6, t7));
}

/** Adds one cache line of an entry of each table to the row. Inlined, so that every offset is a constant. */
function addEightEntries(
  row: usize,
  line: usize,
  t0: usize,
  t1: usize,
  t2: usize,
  t3: usize,
  t4: usize,
  t5: usize,
  t6: usize,
  t7: usize,
): void {
  inline.always(addEightWords(row, line, t0, t1, t2, t3, t4, t5, t6, t7));
  inline.always(addEightWords(row, line + 16, t0, t1, t2, t3, t4, t5, t6, t7));
  inline.always(addEightWords(row, line + 32, t0, t1, t2, t3, t4, t5, t6, t7));
  inline.always(addEightWords(row, line + 48, t0, t1, t2, t3, t4, t5, t6, t7));
}

function addEightWords(
  row: usize,
  at: usize,
  t0: usize,
  t1: usize,
  t2: usize,
  t3: usize,
  t4: usize,
  t5: usize,
  t6: usize,
  t7: usize,
): void {
  let total = v128.xor(v128.load(row + at), v128.load(t0 + at));
  total = v128.xor(total, v128.load(t1 + at, TABLE));
  total = v128.xor(total, v128.load(t2 + at, 2 * TABLE));
  total = v128.xor(total, v128.load(t3 + at, 3 * TABLE));
  total = v128.xor(total, v128.load(t4 + at, 4 * TABLE));
  total = v128.xor(total, v128.load(t5 + at, 5 * TABLE));
  total = v128.xor(total, v128.load(t6 + at, 6 * TABLE));
  total = v128.xor(total, v128.load(t7 + at, 7 * TABLE));
  v128.store(row + at, total);
}

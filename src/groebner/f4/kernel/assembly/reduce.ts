// D − C·A⁻¹·B for one batch of rows, held by columns: adding a reducer to every row that needs it is one XOR a term.

import { addFromSomeTables, fillTables } from "./four-russians";
import { block, pivotSegments, runSets } from "./scratch";
import { address, copySegment, isZeroSegment, SEGMENT, SPAN } from "./segment";

/** How many runs have been added at once. */
export let runs: u32 = 0;

function columnAt(entry: usize, map: usize): usize {
  return load<u32>(map + (usize(load<u32>(entry)) << 2));
}

export function listOnes(firstWord: u32, rows: u32, columns: u32, labels: u32, target: u32): u32 {
  let count: u32 = 0;
  for (let left: u32 = 0; left < columns; left += 64) {
    const word = address(firstWord + (left >> 10) * rows * 32 + ((left & 1023) >> 5));
    for (let bits = load<u64>(word); bits !== 0; bits &= bits - 1) {
      store<u32>((target + count++) << 2, load<u32>((labels + left + u32(ctz(bits))) << 2));
    }
  }
  return count;
}

export function countOnes(firstWord: u32, rows: u32, columns: u32): u32 {
  let count: u32 = 0;
  for (let left: u32 = 0; left < columns; left += 64)
    count += u32(popcnt(load<u64>(address(firstWord + (left >> 10) * rows * 32 + ((left & 1023) >> 5)))));
  return count;
}

export function zero(start: u32, words: u32): void {
  memory.fill(address(start), 0, address(words));
}

export function addRows(batch: u32, batchWords: u32, spans: u32, count: u32): void {
  for (let summand: u32 = 0; summand < 2 * count; summand++) {
    const span = address(spans) + SPAN * summand;
    const word = batch + (summand >> 6);
    const end = address(load<u32>(span, 4));
    const map = address(load<u32>(span, 8));
    for (let entry = address(load<u32>(span)); entry < end; entry += 4) {
      const target = address(word + u32(columnAt(entry, map)) * batchWords);
      store<u32>(target, load<u32>(target) ^ (1 << (summand >> 1)));
    }
  }
}

export function applyReducers(batch: u32, batchWords: u32, spans: u32, count: u32): void {
  const last = address(spans) + SPAN * count;
  for (let span = address(spans), runEnd = span; span < last; span += SPAN) {
    if (batchWords !== 4 && span === runEnd) runEnd = spreadRun(address(batch), span, last);
    const start = address(load<u32>(span));
    const end = address(load<u32>(span, 4));
    const map = address(load<u32>(span, 8));
    if (batchWords === 4) spreadNarrow(address(batch), start, end, map);
    else spreadWide(address(batch), start, end, map);
  }
}

/**
 * Adds at once up to 64 dense reducers that share their map, and returns where they end. They are multiples of one
 * echelon form's rows, so hardly ever does one have another's pivot. If so, that one's own turn clears it.
 */
function spreadRun(batch: usize, first: usize, last: usize): usize {
  const map = address(load<u32>(first, 8));
  let count: u32 = 0;
  let terms: u32 = 0;
  let entries: u32 = 0;
  let end = first;
  for (; end < last && count < 64 && address(load<u32>(end, 8)) === map && load<u32>(end, 12) !== 0; end += SPAN) {
    const users = batch + columnAt(address(load<u32>(end)), map) * SEGMENT;
    if (isZeroSegment(users)) continue;
    const set = address(load<u32>(end, 12));
    copySegment(pivotSegments + count * SEGMENT, users);
    store<usize>(runSets + 4 * count++, set);
    terms += load<u32>(end, 4) - load<u32>(end);
    entries = max(entries, load<u32>(set));
  }
  // In additions of a segment: a table takes 256 to fill, and half of one to look in.
  const tables = (count + 7) >> 3;
  if (terms <= 256 * tables + (entries * (tables + 2)) / 2) return max(end, first + SPAN);
  runs++;
  fillTables(count);
  for (let entry: u32 = 0; entry < entries; entry += 64) {
    if (!gatherSelectors(count, entry)) continue;
    for (let i: u32 = 0; i < 64; i++) {
      const selector = load<u64>(block + 8 * i);
      if (selector === 0) continue;
      inline.always(addFromSomeTables(batch + load<u32>(map + 4 * (entry + i)) * SEGMENT, selector));
    }
  }
  return end;
}

/** Puts in `block`, for 64 entries from this one on, a bit for each of the run's reducers that has it. False if none has any. */
function gatherSelectors(count: u32, entry: u32): bool {
  let any: u64 = 0;
  for (let i: u32 = 0; i < 64; i++) {
    const set = load<usize>(runSets + 4 * i);
    const bits = i < count && entry < load<u32>(set) ? load<u64>(set + (entry >> 3), 4) : 0;
    store<u64>(block + 8 * i, bits);
    any |= bits;
  }
  if (any !== 0) transposeBlock();
  return any !== 0;
}

// The first entry is the pivot, so adding the pivot's column to every entry also clears it.
function spreadNarrow(batch: usize, start: usize, end: usize, map: usize): void {
  const users = v128.load(batch + (columnAt(start, map) << 4));
  if (!v128.any_true(users)) return;
  for (let entry = start; entry < end; entry += 4) {
    const column = batch + (columnAt(entry, map) << 4);
    v128.store(column, v128.xor(v128.load(column), users));
  }
}

function spreadWide(batch: usize, start: usize, end: usize, map: usize): void {
  const pivot = batch + columnAt(start, map) * SEGMENT;
  if (isZeroSegment(pivot)) return;
  const users0 = v128.load(pivot);
  const users1 = v128.load(pivot, 16);
  const users2 = v128.load(pivot, 32);
  const users3 = v128.load(pivot, 48);
  const users4 = v128.load(pivot, 64);
  const users5 = v128.load(pivot, 80);
  const users6 = v128.load(pivot, 96);
  const users7 = v128.load(pivot, 112);
  for (let entry = start; entry < end; entry += 4) {
    const column = batch + columnAt(entry, map) * SEGMENT;
    v128.store(column, v128.xor(v128.load(column), users0));
    v128.store(column, v128.xor(v128.load(column, 16), users1), 16);
    v128.store(column, v128.xor(v128.load(column, 32), users2), 32);
    v128.store(column, v128.xor(v128.load(column, 48), users3), 48);
    v128.store(column, v128.xor(v128.load(column, 64), users4), 64);
    v128.store(column, v128.xor(v128.load(column, 80), users5), 80);
    v128.store(column, v128.xor(v128.load(column, 96), users6), 96);
    v128.store(column, v128.xor(v128.load(column, 112), users7), 112);
  }
}

/** Transposes the 64×64 bits in `block` by swapping the off-diagonal quarters of ever smaller squares. */
function transposeBlock(): void {
  const end = block + 64 * 8;
  let mask: u64 = 0xffffffff;
  for (let half = 32; half > 1; half >>= 1) {
    const masks = i64x2.splat(mask);
    const gap = usize(half) << 3;
    for (let square = block; square < end; square += 2 * gap) {
      for (let upper = square; upper < square + gap; upper += 16) {
        const difference = v128.and(v128.xor(i64x2.shr_u(v128.load(upper), half), v128.load(upper + gap)), masks);
        v128.store(upper, v128.xor(v128.load(upper), i64x2.shl(difference, half)));
        v128.store(upper + gap, v128.xor(v128.load(upper + gap), difference));
      }
    }
    mask ^= mask << u64(half >> 1);
  }
  // The smallest squares lie within one SIMD word.
  for (let upper = block; upper < end; upper += 16) {
    const difference = ((load<u64>(upper) >> 1) ^ load<u64>(upper, 8)) & mask;
    store<u64>(upper, load<u64>(upper) ^ (difference << 1));
    store<u64>(upper, load<u64>(upper, 8) ^ difference, 8);
  }
}

export function transposeBatch(
  batch: u32,
  batchWords: u32,
  count: u32,
  order: u32,
  columns: u32,
  firstRow: u32,
  rows: u32,
): void {
  for (let left: u32 = 0; left < columns; left += 64) {
    const width = min<u32>(64, columns - left);
    const panel = address(firstRow + (left >> 10) * rows * 32 + ((left & 1023) >> 5));
    for (let top: u32 = 0; top < count; top += 64) {
      let any: u64 = 0;
      for (let i: u32 = 0; i < 64; i++) {
        let bits: u64 = 0;
        if (i < width) {
          const source = address(batch + load<u32>(address(order + left + i)) * batchWords + (top >> 5));
          bits = load<u64>(source);
          store<u64>(source, 0);
        }
        store<u64>(block + (i << 3), bits);
        any |= bits;
      }
      if (any === 0) continue;
      transposeBlock();
      const height = min<u32>(64, count - top);
      for (let i: u32 = 0; i < height; i++) store<u64>(panel + (top + i) * SEGMENT, load<u64>(block + (i << 3)));
    }
  }
}

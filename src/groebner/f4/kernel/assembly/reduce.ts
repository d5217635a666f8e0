// D − C·A⁻¹·B for one batch of rows, held by columns: adding a reducer to every row that needs it is one XOR a term.

import { addFromTables, fillTables } from "./four-russians";
import { block, pivotSegments, runSpans, selectors } from "./scratch";
import { address, copySegment, isZeroSegment, SEGMENT } from "./segment";

/** Four Russians pay on a run of so many reducers, each with so many terms. */
const MIN_RUN: u32 = 20;
export const MIN_RUN_TERMS: u32 = 200;
const MAX_ENTRY: u32 = (1 << 17) - 1;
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
    const span = address(spans + 3 * summand);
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
  const last = address(spans + 3 * count);
  for (let span = address(spans), runEnd = span; span < last; span += 12) {
    if (batchWords !== 4 && span === runEnd) runEnd = spreadRun(address(batch), span, last);
    const start = address(load<u32>(span));
    const end = address(load<u32>(span, 4));
    const map = address(load<u32>(span, 8));
    if (batchWords === 4) spreadNarrow(address(batch), start, end, map);
    else spreadWide(address(batch), start, end, map);
  }
}

/**
 * Adds at once up to 64 long reducers that share their map, and returns where they end. They are multiples of one
 * echelon form's rows, so hardly ever does one have another's pivot. If so, that one's own turn clears it.
 */
function spreadRun(batch: usize, first: usize, last: usize): usize {
  const map = address(load<u32>(first, 8));
  let count: u32 = 0;
  let end = first;
  for (; end < last && count < 64 && address(load<u32>(end, 8)) === map; end += 12) {
    if (load<u32>(end, 4) - load<u32>(end) < MIN_RUN_TERMS) break;
    const users = batch + columnAt(address(load<u32>(end)), map) * SEGMENT;
    if (isZeroSegment(users)) continue;
    copySegment(pivotSegments + count * SEGMENT, users);
    store<usize>(runSpans + 4 * count++, end);
  }
  if (count < MIN_RUN) return max(end, first + 12);
  let greatest: u32 = 0;
  for (let i: u32 = 0; i < count; i++) greatest = max(greatest, mark(load<usize>(runSpans + 4 * i), u64(1) << u64(i)));
  if (greatest > MAX_ENTRY) memory.fill(selectors, 0, 8 * (MAX_ENTRY + 1));
  else {
    runs++;
    fillTables(count);
    for (let entry: u32 = 0; entry <= greatest; entry++) {
      const selector = selectors + 8 * entry;
      if (load<u64>(selector) === 0) continue;
      inline.always(addFromTables(batch + load<u32>(map + 4 * entry) * SEGMENT, selector, 0));
      store<u64>(selector, 0);
    }
  }
  return end;
}

/** Flips the bit in the selector of each of the span's entries, and returns the greatest entry. */
function mark(span: usize, bit: u64): u32 {
  const base = selectors;
  let greatest: u32 = 0;
  for (let at = address(load<u32>(span)), end = address(load<u32>(span, 4)); at < end; at += 4) {
    const entry = load<u32>(at);
    const selector = base + (usize(entry & MAX_ENTRY) << 3);
    store<u64>(selector, load<u64>(selector) ^ bit);
    greatest = max(greatest, entry);
  }
  return greatest;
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

/** Transposes the 64×64 bits in block by swapping the off-diagonal quarters of ever smaller squares. */
function transposeBlock(): void {
  let mask: u64 = 0xffffffff;
  for (let half: usize = 32; half !== 0; half >>= 1) {
    for (let row: usize = 0; row < 64; row = (row + half + 1) & ~half) {
      const upper = block + (row << 3);
      const lower = upper + (half << 3);
      const difference = ((load<u64>(upper) >> u64(half)) ^ load<u64>(lower)) & mask;
      store<u64>(upper, load<u64>(upper) ^ (difference << u64(half)));
      store<u64>(lower, load<u64>(lower) ^ difference);
    }
    mask ^= mask << u64(half >> 1);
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

// D − C·A⁻¹·B for one batch of rows, held by columns: adding a reducer to every row that needs it is one XOR a term.

import { Span } from "./columns";
import { addFromSomeTables, fillTables } from "./four-russians";
import { block, pivotSegments, runSpans } from "./scratch";
import { address, addSegments, copySegment, isZeroSegment, SEGMENT, SPAN } from "./segment";

/** The method of four Russians pays on a run of so many reducers. */
const MIN_RUN: u32 = 12;
/** How many runs have been added at once. */
export let runs: u32 = 0;

/** What is added to each column of a span: one row's bit, or the narrow or the wide segment in `pivotSegments`. */
const BIT = 0;
const NARROW = 1;
const WIDE = 2;

function columnAt(span: Span, entry: u32): usize {
  return load<u32>((span.map + entry) << 2);
}

function pivotOf(span: Span): usize {
  return columnAt(span, span.lead ? span.lead - 1 : load<u32>(span.start << 2));
}

function addTo(target: usize, what: i32, bit: u32, narrow: v128): void {
  if (what === BIT) store<u32>(target, load<u32>(target) ^ bit);
  else if (what === NARROW) v128.store(target, v128.xor(v128.load(target), narrow));
  else inline.always(addSegments(target, target, pivotSegments));
}

/** Always inlined, so that `what` is a constant. Column c starts at first + c·stride. */
function spread(span: Span, first: usize, stride: usize, what: i32, bit: u32): void {
  const narrow = v128.load(pivotSegments);
  const start = address(span.start);
  const end = address(span.end);
  const map = address(span.map);
  if (!span.lead) {
    for (let at = start; at < end; at += 4)
      inline.always(addTo(first + load<u32>(map + (load<u32>(at) << 2)) * stride, what, bit, narrow));
    return;
  }
  for (let at = start; at < end; at += 8) {
    const columns = map + ((at - start) << 5);
    for (let bits = load<u64>(at); bits !== 0; bits &= bits - 1)
      inline.always(addTo(first + load<u32>(columns + (usize(ctz(bits)) << 2)) * stride, what, bit, narrow));
  }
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
  for (let summand: u32 = 0; summand < 2 * count; summand++)
    addSummand(changetype<Span>(address(spans) + SPAN * summand), batch, batchWords, summand >> 1);
}

function addSummand(span: Span, batch: u32, batchWords: u32, row: u32): void {
  inline.always(spread(span, address(batch + (row >> 5)), address(batchWords), BIT, 1 << row));
}

export function applyReducers(batch: u32, batchWords: u32, spans: u32, count: u32): void {
  const last = address(spans) + SPAN * count;
  for (let span = address(spans), runEnd = span; span < last; span += SPAN) {
    if (batchWords !== 4 && span === runEnd) runEnd = spreadRun(address(batch), span, last);
    if (batchWords === 4) spreadNarrow(address(batch), changetype<Span>(span));
    else spreadWide(address(batch), changetype<Span>(span));
  }
}

// The first entry is the pivot, so adding the pivot's column to every entry also clears it.
function spreadNarrow(batch: usize, span: Span): void {
  const users = v128.load(batch + (pivotOf(span) << 4));
  if (!v128.any_true(users)) return;
  v128.store(pivotSegments, users);
  inline.always(spread(span, batch, 16, NARROW, 0));
}

function spreadWide(batch: usize, span: Span): void {
  const users = batch + pivotOf(span) * SEGMENT;
  if (isZeroSegment(users)) return;
  copySegment(pivotSegments, users);
  inline.always(spread(span, batch, SEGMENT, WIDE, 0));
}

/**
 * Adds at once up to 64 reducers of bits that share their map, and returns where they end. They are multiples of the
 * rows of echelon forms, so hardly ever does one have another's pivot. If so, that one's own turn clears it.
 */
function spreadRun(batch: usize, first: usize, last: usize): usize {
  const head = changetype<Span>(first);
  if (!head.lead) return first + SPAN;
  let count: u32 = 0;
  let end = first;
  for (; end < last && count < 64 && changetype<Span>(end).map === head.map; end += SPAN) {
    const users = batch + pivotOf(changetype<Span>(end)) * SEGMENT;
    if (isZeroSegment(users)) continue;
    copySegment(pivotSegments + count * SEGMENT, users);
    store<usize>(runSpans + 4 * count++, end);
  }
  if (count < MIN_RUN) return end;
  runs++;
  fillTables(count);
  for (let word: u32 = 0; word < head.end - head.start; word += 2) {
    if (!gatherSelectors(count, word)) continue;
    for (let i: u32 = 0; i < 64; i++) {
      const selector = load<u64>(block + 8 * i);
      if (selector !== 0) inline.always(addFromSomeTables(batch + columnAt(head, 32 * word + i) * SEGMENT, selector));
    }
  }
  return end;
}

/** Puts in `block`, for the 64 entries from this word on, a bit for each of the run's reducers that has it. False if none has any. */
function gatherSelectors(count: u32, word: u32): bool {
  let any: u64 = 0;
  for (let i: u32 = 0; i < 64; i++) {
    const bits = i < count ? load<u64>((load<Span>(runSpans + 4 * i).start + word) << 2) : 0;
    store<u64>(block + 8 * i, bits);
    any |= bits;
  }
  if (any !== 0) transposeBlock();
  return any !== 0;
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

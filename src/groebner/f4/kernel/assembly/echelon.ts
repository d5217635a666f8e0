// Gaussian elimination by the method of four Russians, on a panel of 64 columns at a time.
import {
  address,
  addSegments,
  addSelected,
  clearSegment,
  copySegment,
  isZeroSegment,
  SEGMENT,
  swapSegments,
} from "./segment";

/** For each column of the panel, its pivot row's segment in the current strip; zero where it has no pivot. */
const PIVOTS = memory.data(64 * 128, 128);
/** For each byte of the panel, all 256 sums of its eight pivot rows. 256 kB, which stays in the L2 cache. */
const TABLES = memory.data(8 * 256 * 128, 128);
const TABLE: usize = 256 * 128;
/** For each pivot column, the panel's word of its reduced row, and the chosen rows that sum to that row. */
const WORDS = memory.data(64 * 8, 16);
const RECIPES = memory.data(64 * 8, 16);

/** The rows that the panel changes, 16 bytes each: the pivots to add, then the row's offset in a strip. */
let targets: usize = 0;
let targetsEnd: usize = 0;
let tablesPay = false;

function panelAddress(matrix: u32, rows: u32, panel: u32): usize {
  return address(matrix + (panel >> 4) * rows * 32 + (panel & 15) * 2);
}

function listTargets(words: usize, from: u32, to: u32, pivots: u64, scratch: u32): void {
  targets = address(scratch);
  let end = targets;
  let saved: i32 = 0;
  for (let row = from; row < to; row++) {
    const selector = load<u64>(words + row * SEGMENT) & pivots;
    if (selector === 0) continue;
    store<u64>(end, selector);
    store<u32>(end, row * SEGMENT, 8);
    end += 16;
    saved += i32(popcnt(selector)) - 4;
  }
  targetsEnd = end;
  // Filling the tables takes 2048 additions, and a lookup in all eight costs about as much as four.
  tablesPay = saved > 2048;
}

function fillTables(): void {
  for (let byte: usize = 0; byte < 8; byte++) {
    const table = TABLES + byte * TABLE;
    for (let entry: usize = 1; entry < 256; entry++) {
      const pivot = PIVOTS + (8 * byte + ctz(entry)) * SEGMENT;
      addSegments(table + entry * SEGMENT, table + (entry & (entry - 1)) * SEGMENT, pivot);
    }
  }
}

function addPivotsToTargets(strip: usize, skipped: usize): void {
  if (!tablesPay) {
    for (let at = targets; at < targetsEnd; at += 16) addSelected(strip + load<u32>(at, 8), PIVOTS, load<u64>(at));
    return;
  }
  fillTables();
  const end = targetsEnd;
  for (let at = targets; at < end; at += 16) {
    const row = strip + load<u32>(at, 8);
    const t0 = usize(load<u8>(at)) * SEGMENT;
    const t1 = usize(load<u8>(at, 1)) * SEGMENT;
    const t2 = usize(load<u8>(at, 2)) * SEGMENT;
    const t3 = usize(load<u8>(at, 3)) * SEGMENT;
    const t4 = usize(load<u8>(at, 4)) * SEGMENT;
    const t5 = usize(load<u8>(at, 5)) * SEGMENT;
    const t6 = usize(load<u8>(at, 6)) * SEGMENT;
    const t7 = usize(load<u8>(at, 7)) * SEGMENT;
    if (skipped === 0) inline.always(addEightEntries(row, 0, t0, t1, t2, t3, t4, t5, t6, t7));
    inline.always(addEightEntries(row, 64, t0, t1, t2, t3, t4, t5, t6, t7));
  }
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
  let total = v128.xor(v128.load(row + at), v128.load(t0 + at, TABLES));
  total = v128.xor(total, v128.load(t1 + at, TABLES + TABLE));
  total = v128.xor(total, v128.load(t2 + at, TABLES + 2 * TABLE));
  total = v128.xor(total, v128.load(t3 + at, TABLES + 3 * TABLE));
  total = v128.xor(total, v128.load(t4 + at, TABLES + 4 * TABLE));
  total = v128.xor(total, v128.load(t5 + at, TABLES + 5 * TABLE));
  total = v128.xor(total, v128.load(t6 + at, TABLES + 6 * TABLE));
  total = v128.xor(total, v128.load(t7 + at, TABLES + 7 * TABLE));
  v128.store(row + at, total);
}

/** Moves rows that span the panel up to `rank`, fills WORDS and RECIPES, and returns the mask of pivot columns. */
function choosePivots(matrix: u32, rows: u32, strips: u32, panel: u32, rank: u32): u64 {
  const words = panelAddress(matrix, rows, panel);
  let pivots: u64 = 0;
  let found: u32 = 0;
  for (let row = rank; row < rows && found < 64; row++) {
    let word = load<u64>(words + row * SEGMENT);
    let recipe = u64(1) << u64(found);
    for (let known = word & pivots; known !== 0; known &= known - 1) {
      word ^= load<u64>(WORDS + (usize(ctz(known)) << 3));
      recipe ^= load<u64>(RECIPES + (usize(ctz(known)) << 3));
    }
    if (word === 0) continue;
    const column = ctz(word);
    for (let known = pivots; known !== 0; known &= known - 1) {
      const slot = usize(ctz(known)) << 3;
      if (((load<u64>(WORDS + slot) >> column) & 1) === 0) continue;
      store<u64>(WORDS + slot, load<u64>(WORDS + slot) ^ word);
      store<u64>(RECIPES + slot, load<u64>(RECIPES + slot) ^ recipe);
    }
    store<u64>(WORDS + (usize(column) << 3), word);
    store<u64>(RECIPES + (usize(column) << 3), recipe);
    pivots |= u64(1) << column;
    for (let strip = panel >> 4; strip < strips && row !== rank + found; strip++) {
      const base = address(matrix + strip * rows * 32);
      swapSegments(base + row * SEGMENT, base + (rank + found) * SEGMENT);
    }
    found++;
  }
  return pivots;
}

/** The bytes at the start of a segment that are left of the panel, in whole cache lines: pivot rows are zero there. */
function skippedBytes(panel: u32, strip: u32): usize {
  return strip === panel >> 4 && (panel & 15) >= 8 ? 64 : 0;
}

export function clearBelow(matrix: u32, rows: u32, strips: u32, panel: u32, rank: u32, scratch: u32): u32 {
  const pivots = choosePivots(matrix, rows, strips, panel, rank);
  const found = u32(popcnt(pivots));
  if (found === 0) return 0;
  listTargets(panelAddress(matrix, rows, panel), rank + found, rows, pivots, scratch);
  memory.fill(PIVOTS, 0, 64 * SEGMENT);
  for (let strip = panel >> 4; strip < strips; strip++) {
    const base = address(matrix + strip * rows * 32);
    const chosen = base + rank * SEGMENT;
    for (let rest = pivots; rest !== 0; rest &= rest - 1) {
      const column = usize(ctz(rest));
      clearSegment(PIVOTS + column * SEGMENT);
      addSelected(PIVOTS + column * SEGMENT, chosen, load<u64>(RECIPES + (column << 3)));
    }
    let row = chosen;
    for (let rest = pivots; rest !== 0; rest &= rest - 1) {
      copySegment(row, PIVOTS + usize(ctz(rest)) * SEGMENT);
      row += SEGMENT;
    }
    addPivotsToTargets(base, skippedBytes(panel, strip));
  }
  return found;
}

export function clearAbove(matrix: u32, rows: u32, strips: u32, panel: u32, from: u32, to: u32, scratch: u32): void {
  const words = panelAddress(matrix, rows, panel);
  let pivots: u64 = 0;
  for (let row = from; row < to; row++) pivots |= u64(1) << ctz(load<u64>(words + row * SEGMENT));
  listTargets(words, 0, from, pivots, scratch);
  if (targetsEnd === targets) return;
  memory.fill(PIVOTS, 0, 64 * SEGMENT);
  for (let strip = panel >> 4; strip < strips; strip++) {
    const base = address(matrix + strip * rows * 32);
    let row = base + from * SEGMENT;
    let allZero = true;
    for (let rest = pivots; rest !== 0; rest &= rest - 1) {
      copySegment(PIVOTS + usize(ctz(rest)) * SEGMENT, row);
      allZero = allZero && isZeroSegment(row);
      row += SEGMENT;
    }
    // Later panels are done, so a strip made of pivot columns alone is already zero in these rows.
    if (!allZero) addPivotsToTargets(base, skippedBytes(panel, strip));
  }
}

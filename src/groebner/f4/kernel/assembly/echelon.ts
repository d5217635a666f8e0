// Gaussian elimination by the method of four Russians, on a panel of 64 columns at a time.
import { addFromTables, fillTables, PIVOTS } from "./four-russians";
import { address, addSelected, clearSegment, copySegment, isZeroSegment, SEGMENT, swapSegments } from "./segment";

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

function addPivotsToTargets(strip: usize, skipped: usize): void {
  if (!tablesPay) {
    for (let at = targets; at < targetsEnd; at += 16) addSelected(strip + load<u32>(at, 8), PIVOTS, load<u64>(at));
    return;
  }
  fillTables(64);
  const end = targetsEnd;
  for (let at = targets; at < end; at += 16) inline.always(addFromTables(strip + load<u32>(at, 8), at, skipped));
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

// Gaussian elimination by the method of four Russians, on a panel of 64 columns at a time.

import { addFromTables, fillTables } from "./four-russians";
import { pivotSegments } from "./scratch";
import { address, addSelected, copySegment, isZeroSegment, SEGMENT, swapSegments } from "./segment";

/** For each pivot column, the panel's word of its reduced row, and the chosen rows that sum to that row. */
const WORDS = memory.data(64 * 8, 16);
const RECIPES = memory.data(64 * 8, 16);

/** The host has its threads call `clearStrip` for each strip from the first up to the end. It returns 0 if it has none. */
declare function shareStrips(first: u32, end: u32): bool;
/** With fewer segments to change, waking other threads costs more than it saves. */
const MIN_SHARED_SEGMENTS: u32 = 4000;

/** What is to be done in each strip for the panel at hand. It is in the heap, where all threads can read it. */
@unmanaged
class Plan {
  pivots: u64;
  matrix: u32;
  rows: u32;
  panel: u32;
  firstPivotRow: u32;
  /** The rows that the panel changes, 16 bytes each: the pivots to add, then the row's offset in a strip. */
  targets: usize;
  targetsEnd: usize;
  tablesPay: bool;
  isBelow: bool;
}
const plan = changetype<Plan>(memory.data(48, 16));

function panelAddress(matrix: u32, rows: u32, panel: u32): usize {
  return address(matrix + (panel >> 4) * rows * 32 + (panel & 15) * 2);
}

function listTargets(words: usize, from: u32, to: u32, pivots: u64, scratch: u32): void {
  plan.pivots = pivots;
  plan.targets = address(scratch);
  let end = plan.targets;
  let saved: i32 = 0;
  for (let row = from; row < to; row++) {
    const selector = load<u64>(words + row * SEGMENT) & pivots;
    if (selector === 0) continue;
    store<u64>(end, selector);
    store<u32>(end, row * SEGMENT, 8);
    end += 16;
    saved += i32(popcnt(selector)) - 4;
  }
  plan.targetsEnd = end;
  // Filling the tables takes 2048 additions, and a lookup in all eight costs about as much as four.
  plan.tablesPay = saved > 2048;
}

function addPivotsToTargets(strip: usize, skipped: usize): void {
  const targets = plan.targets;
  const end = plan.targetsEnd;
  if (!plan.tablesPay) {
    for (let at = targets; at < end; at += 16) addSelected(strip + load<u32>(at, 8), pivotSegments, load<u64>(at));
    return;
  }
  fillTables(64);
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

function addPivotsBelow(chosen: usize): void {
  for (let rest = plan.pivots; rest !== 0; rest &= rest - 1) {
    const column = usize(ctz(rest));
    addSelected(pivotSegments + column * SEGMENT, chosen, load<u64>(RECIPES + (column << 3)));
  }
  let row = chosen;
  for (let rest = plan.pivots; rest !== 0; rest &= rest - 1) {
    copySegment(row, pivotSegments + usize(ctz(rest)) * SEGMENT);
    row += SEGMENT;
  }
}

/** Returns whether any is not zero. Later panels are done, so a strip of pivot columns alone is zero in these rows. */
function copyPivotsAbove(first: usize): bool {
  let hasOnes = false;
  for (let rest = plan.pivots, row = first; rest !== 0; rest &= rest - 1) {
    copySegment(pivotSegments + usize(ctz(rest)) * SEGMENT, row);
    hasOnes = hasOnes || !isZeroSegment(row);
    row += SEGMENT;
  }
  return hasOnes;
}

export function clearStrip(strip: u32): void {
  const base = address(plan.matrix + strip * plan.rows * 32);
  const pivotRows = base + plan.firstPivotRow * SEGMENT;
  memory.fill(pivotSegments, 0, 64 * SEGMENT);
  if (plan.isBelow) addPivotsBelow(pivotRows);
  else if (!copyPivotsAbove(pivotRows)) return;
  addPivotsToTargets(base, skippedBytes(plan.panel, strip));
}

function clearStrips(matrix: u32, rows: u32, strips: u32, panel: u32, firstPivotRow: u32, isBelow: bool): void {
  plan.matrix = matrix;
  plan.rows = rows;
  plan.panel = panel;
  plan.firstPivotRow = firstPivotRow;
  plan.isBelow = isBelow;
  const first = panel >> 4;
  const segments = u32((plan.targetsEnd - plan.targets) >> 4) * (strips - first - 1);
  if (segments >= MIN_SHARED_SEGMENTS && shareStrips(first, strips)) return;
  for (let strip = first; strip < strips; strip++) clearStrip(strip);
}

export function clearBelow(matrix: u32, rows: u32, strips: u32, panel: u32, rank: u32, scratch: u32): u32 {
  const pivots = choosePivots(matrix, rows, strips, panel, rank);
  const found = u32(popcnt(pivots));
  if (found === 0) return 0;
  listTargets(panelAddress(matrix, rows, panel), rank + found, rows, pivots, scratch);
  clearStrips(matrix, rows, strips, panel, rank, true);
  return found;
}

export function clearAbove(matrix: u32, rows: u32, strips: u32, panel: u32, from: u32, to: u32, scratch: u32): void {
  const words = panelAddress(matrix, rows, panel);
  let pivots: u64 = 0;
  for (let row = from; row < to; row++) pivots |= u64(1) << ctz(load<u64>(words + row * SEGMENT));
  listTargets(words, 0, from, pivots, scratch);
  if (plan.targetsEnd !== plan.targets) clearStrips(matrix, rows, strips, panel, from, false);
}

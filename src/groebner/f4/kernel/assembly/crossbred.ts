// Crossbred's inner loop: 128 small linear systems at once, one in each bit of a vector, for each point of a Gray code.
// solve/crossbred/linear-systems.ts lays the tables out, and states the contract.
const VECTOR: usize = 16;
const TABLES = memory.data(4 << 20, 64);
const PIVOTS = memory.data(33 * 33 * 16, 64);
const HAS_PIVOT = memory.data(33 * 16, 64);
const ROW = memory.data(33 * 16, 64);

export function tables(): usize {
  return TABLES;
}

function addInto(target: usize, source: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += VECTOR)
    v128.store(target + at, v128.xor(v128.load(target + at), v128.load(source + at)));
}

/** One step of the code flips one variable. The values change by a first derivative, that by a second, and so on. */
function takeStep(step: u32, inner: u32, equations: u32, unknowns: u32): void {
  const block = equations * (unknowns + 1) * VECTOR;
  const values = TABLES + VECTOR;
  const a = ctz(step);
  const first = values + (1 + a) * block;
  const rest = step & (step - 1);
  if (rest === 0) {
    addInto(values, first, block);
    return;
  }
  const b = ctz(rest);
  const second = values + (1 + inner + a + (b * (b - 1)) / 2) * block;
  if ((rest & (rest - 1)) !== 0) {
    const c = ctz(rest & (rest - 1));
    const thirds = values + (1 + inner + (inner * (inner - 1)) / 2) * block;
    const rank = a + (b * (b - 1)) / 2 + (c * (c - 1) * (c - 2)) / 6;
    addInto(second, thirds + rank * equations * VECTOR, equations * VECTOR);
  }
  for (let at: usize = 0; at < block; at += VECTOR) {
    const change = v128.xor(v128.load(first + at), v128.load(second + at));
    v128.store(first + at, change);
    v128.store(values + at, v128.xor(v128.load(values + at), change));
  }
}

/** Gaussian elimination, an equation at a time, until each system has met 0 = 1. Returns the bits of those that never do. */
function solvable(equations: u32, unknowns: u32): v128 {
  const constants = TABLES + VECTOR;
  const end = unknowns * VECTOR;
  let alive = i64x2.splat(-1);
  for (let at: usize = 0; at < end; at += VECTOR) v128.store(at, i64x2.splat(0), HAS_PIVOT);
  for (let equation: u32 = 0; equation < equations && v128.any_true(alive); equation++) {
    const coefficients = constants + (equations + equation * unknowns) * VECTOR;
    for (let at: usize = 0; at < end; at += VECTOR) v128.store(at, v128.load(coefficients + at), ROW);
    v128.store(end, v128.load(constants + equation * VECTOR), ROW);
    for (let column: usize = 0, pivot = PIVOTS; column < end; column += VECTOR, pivot += end + VECTOR) {
      const ones = v128.and(v128.load(column, ROW), alive);
      const fresh = v128.andnot(ones, v128.load(column, HAS_PIVOT));
      if (v128.any_true(fresh)) {
        // In those systems the row becomes the pivot, and adding it to itself then leaves zero.
        v128.store(column, v128.or(v128.load(column, HAS_PIVOT), fresh), HAS_PIVOT);
        for (let at = column + VECTOR; at <= end; at += VECTOR) {
          const entry = v128.load(at, ROW);
          const pivotEntry = v128.bitselect(entry, v128.load(pivot + at), fresh);
          v128.store(pivot + at, pivotEntry);
          v128.store(at, v128.xor(entry, v128.and(pivotEntry, ones)), ROW);
        }
      } else {
        for (let at = column + VECTOR; at <= end; at += VECTOR) {
          v128.store(at, v128.xor(v128.load(at, ROW), v128.and(v128.load(pivot + at), ones)), ROW);
        }
      }
    }
    alive = v128.andnot(alive, v128.load(end, ROW));
  }
  return alive;
}

export function search(from: u32, to: u32, inner: u32, equations: u32, unknowns: u32): u32 {
  for (let step = from; step < to; step++) {
    if (step > 0) takeStep(step, inner, equations, unknowns);
    const alive = solvable(equations, unknowns);
    if (!v128.any_true(alive)) continue;
    v128.store(TABLES, alive);
    return step;
  }
  return to;
}

// The monomials of a small ring up to a degree bound. A monomial is a 64-bit mask with variable v at bit v. Its column
// is computed, not looked up: columns descend in degrevlex, so the first 1 of a row is its leading term.
export const MAX_COLUMNS = 1 << 18;

/** CHOOSE[64·k + n] is C(n, k + 1), and FIRST[d] is the first column of degree d. */
const CHOOSE = memory.data(64 * 64 * 4, 16);
const FIRST = memory.data(65 * 4, 16);
/** A record for each column. It is never cleared: `stamp` says whether the rest is of this run. */
const COLUMNS = memory.data(MAX_COLUMNS * 16, 16);

@unmanaged
export class Column {
  monomial: u64;
  /** The row that leads here, or 0. */
  pivot: usize;
  stamp: u32;
}

export function columnAt(index: u32): Column {
  return changetype<Column>(COLUMNS + (usize(index) << 4));
}

function choose(n: u32, k: u32): u32 {
  return k === 0 ? 1 : load<u32>(CHOOSE + ((64 * (k - 1) + n) << 2));
}

export function fillBinomials(): void {
  for (let k: u32 = 1; k <= 64; k++) {
    for (let n: u32 = 1; n < 64; n++) {
      store<u32>(CHOOSE + ((64 * (k - 1) + n) << 2), choose(n - 1, k) + choose(n - 1, k - 1));
    }
  }
}

/** Returns the number of columns. */
export function layOut(variables: u32, bound: u32): u32 {
  let columns: u32 = 0;
  for (let degree = i32(bound); degree >= 0; degree--) {
    store<u32>(FIRST + (degree << 2), columns);
    columns += degree === 0 ? 1 : choose(variables - 1, degree) + choose(variables - 1, degree - 1);
  }
  return columns;
}

/** The monomial's rank in the combinatorial number system, after the columns of higher degree. */
export function columnOf(monomial: u64): u32 {
  let rank: u32 = 0;
  let row: usize = 0;
  for (let rest = monomial; rest !== 0; rest &= rest - 1) {
    rank += load<u32>(row + (usize(ctz(rest)) << 2), CHOOSE);
    row += 256;
  }
  return rank + load<u32>(row >> 6, FIRST);
}

export function degreeOf(monomial: u64): u32 {
  return u32(popcnt(monomial));
}

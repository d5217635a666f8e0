// The memory of one matrix while it is built, and its hash tables of monomials. A monomial is `maskBytes` of bits.
import { address } from "./segment";

/** The host makes the heap this long, or throws. */
declare function reserve(words: f64): void;

const RESERVED_AHEAD: u32 = 1 << 14;
const GOLDEN: u32 = 0x9e3779b1;
/** A record's mask follows its fields. */
const MASK: usize = 20;

export let top: u32 = 0;
export let maskBytes: usize = 0;
let reserved: u32 = 0;
let scratch: usize = 0;

/** A span, as in ../kernel.ts. For a column it is the reducer, if `end` is not 0. */
@unmanaged
export class Span {
  start: u32;
  end: u32;
  map: u32;
  lead: u32;
  degree: u32;
}

@unmanaged
export class Table {
  records: usize;
  /** Open addressing, at most half full: a record's number + 1, or 0. */
  slots: usize;
  size: u32;
  capacity: u32;
}

export function beginArena(word: u32, width: u32): void {
  top = word;
  reserved = 0;
  maskBytes = address(width);
  scratch = address(take(width));
}

/** Returns the first word. Nothing is given back before the next matrix. */
export function take(words: u32): u32 {
  top += words;
  if (top > reserved) {
    reserved = top + RESERVED_AHEAD;
    reserve(f64(reserved));
  }
  return top - words;
}

export function recordAt(table: Table, index: u32): Span {
  return changetype<Span>(table.records + index * (MASK + maskBytes));
}

export function maskAt(table: Table, index: u32): usize {
  return table.records + index * (MASK + maskBytes) + MASK;
}

/** Leaves a | b in the scratch mask. */
function firstSlot(table: Table, a: usize, b: usize): u32 {
  let hash: u32 = 0;
  for (let i: usize = 0; i < maskBytes; i += 4) {
    const word = load<u32>(a + i) | load<u32>(b + i);
    store<u32>(scratch + i, word);
    hash = (hash ^ (hash >> 15) ^ word) * GOLDEN;
  }
  return hash >> clz(table.capacity);
}

export function resize(table: Table, capacity: u32): void {
  const records = address(take(capacity * u32((MASK + maskBytes) >> 2)));
  memory.copy(records, table.records, table.size * (MASK + maskBytes));
  table.records = records;
  table.capacity = capacity;
  table.slots = address(take(2 * capacity));
  memory.fill(table.slots, 0, address(2 * capacity));
  for (let index: u32 = 0; index < table.size; index++) {
    let slot = firstSlot(table, maskAt(table, index), maskAt(table, index));
    while (load<u32>(table.slots + address(slot)) !== 0) slot = (slot + 1) & (2 * capacity - 1);
    store<u32>(table.slots + address(slot), index + 1);
  }
}

/** The number of the record of the product a·b. A new one has its degree, and 0 in its other fields. */
export function intern(table: Table, a: usize, b: usize): u32 {
  let slot = inline.always(firstSlot(table, a, b));
  for (let found = load<u32>(table.slots + address(slot)); found !== 0; ) {
    const mask = maskAt(table, found - 1);
    let same: usize = 0;
    while (same < maskBytes && load<u32>(mask + same) === load<u32>(scratch + same)) same += 4;
    if (same === maskBytes) return found - 1;
    slot = (slot + 1) & (2 * table.capacity - 1);
    found = load<u32>(table.slots + address(slot));
  }
  const index = table.size++;
  let degree: u32 = 0;
  for (let i: usize = 0; i < maskBytes; i += 4) {
    store<u32>(maskAt(table, index) + i, load<u32>(scratch + i));
    degree += popcnt(load<u32>(scratch + i));
  }
  v128.store(changetype<usize>(recordAt(table, index)), i32x4.splat(0));
  recordAt(table, index).degree = degree;
  store<u32>(table.slots + address(slot), index + 1);
  if (table.size === table.capacity) resize(table, 2 * table.capacity);
  return index;
}

/** The orders, numbered as in anf/monomial.ts. */
const LEX = 0;
const DEGREVLEX = 2;

function isLarger(table: Table, a: u32, b: u32, order: i32): bool {
  const excess = i32(recordAt(table, a).degree - recordAt(table, b).degree);
  if (excess !== 0 && order !== LEX) return excess > 0;
  const first = maskAt(table, a);
  const second = maskAt(table, b);
  let i: usize = order === DEGREVLEX ? maskBytes - 4 : 0;
  while (load<u32>(first + i) === load<u32>(second + i)) i += order === DEGREVLEX ? -4 : 4;
  const word = load<u32>(first + i);
  const other = load<u32>(second + i);
  return order === DEGREVLEX ? word < other : ((word >> ctz(word ^ other)) & 1) !== 0;
}

/** Returns the address of the records' numbers, from the largest monomial down. A merge sort. */
export function sorted(table: Table, order: i32): usize {
  const size = table.size;
  let from = address(take(size));
  let to = address(take(size));
  for (let i: u32 = 0; i < size; i++) store<u32>(from + address(i), i);
  for (let run: u32 = 1; run < size; run *= 2) {
    for (let start: u32 = 0; start < size; start += 2 * run) {
      const middle = min(start + run, size);
      const end = min(middle + run, size);
      for (let left = start, right = middle, at = start; at < end; at++) {
        const takesLeft =
          right === end ||
          (left < middle && isLarger(table, load<u32>(from + address(left)), load<u32>(from + address(right)), order));
        store<u32>(to + address(at), load<u32>(from + address(takesLeft ? left++ : right++)));
      }
    }
    const done = to;
    to = from;
    from = done;
  }
  return from;
}

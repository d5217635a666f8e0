// The records of one run. groebner/truncated/dense-f4.ts reads them, so a change of layout goes there too.
const MAX_ARENA_BYTES = 34 << 20;
/** Room for the largest record, so that only the start of a task need check. */
const RESERVE = 10 << 20;
export const MAX_ELEMENTS = 1 << 15;

const ELEMENTS = memory.data(MAX_ELEMENTS * 64, 64);
/** The arena is the end of memory, and grows on demand: V8 collects garbage whenever much is asked for at once. */
const ARENA = (__heap_base + 15) & ~15;
let top = ARENA;
let limit: usize = 0;

/** A polynomial that the run was given or has found. */
@unmanaged
export class Element {
  lead: u64;
  /** The variables that occur. */
  support: u64;
  /** Masks of monomials, descending. */
  terms: usize;
  termsEnd: usize;
  /** The `Row`s that add up to it, with the generator `input` if that is not -1. */
  recipe: usize;
  recipeEnd: usize;
  input: i32;
  /** The later element whose lead divides this one's, or 0. */
  retiredBy: usize;
  isUsed: i32;
}

/** multiplier·element as a row of bits. Only its non-zero words follow, 12 bytes each: the word's index, then its bits. */
@unmanaged
export class Row {
  multiplier: u64;
  element: Element;
  end: usize;
}

export function elementAt(index: u32): Element {
  return changetype<Element>(ELEMENTS + (usize(index) << 6));
}

export function clearArena(): void {
  top = ARENA;
}

export function arenaTop(): usize {
  return top;
}

export function allocate(bytes: usize): usize {
  top += bytes;
  return top - bytes;
}

export function isArenaFull(): bool {
  return top > limit && !growArena();
}

/** False at the limit, or if the host has no more memory. */
export function growArena(): bool {
  const wanted = min<usize>(4 * (top - ARENA) + (7 << 20), MAX_ARENA_BYTES);
  if (top > ARENA + wanted) return false;
  if (memory.grow(i32((ARENA + wanted + RESERVE) >> 16) + 1 - memory.size()) < 0) return false;
  limit = ARENA + wanted;
  return true;
}

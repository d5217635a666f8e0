// The records of one run. ../../../bounded/dense-f4.ts reads them, so a change of layout goes there too.
/** With more than 64 MB in all, V8 would collect its whole heap as soon as the kernel is made. */
const ARENA_BYTES = 44 << 20;
/** Room for the largest record, so that only the start of a task need check. */
const RESERVE = 10 << 20;
export const MAX_ELEMENTS = 1 << 15;

const ARENA = memory.data(ARENA_BYTES, 16);
const ELEMENTS = memory.data(MAX_ELEMENTS * 64, 64);
let top = ARENA;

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
  return top > ARENA + ARENA_BYTES - RESERVE;
}

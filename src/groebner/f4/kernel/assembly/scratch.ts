// The tables that a thread works in. Threads share the heap, so each instance of the module has its own here.
import { address } from "./segment";

/** 64 segments. In elimination they are the panel's pivot rows in one strip, by column, and zero where there is none. */
export let pivotSegments: usize = 0;
/** For each eight of them, all 256 sums. 256 kB, which stays in the L2 cache. */
export let sums: usize = 0;
/** The spans of a run's reducers. */
export let runSpans: usize = 0;
/** 64×64 bits that are being transposed. */
export let block: usize = 0;

/** Takes zeroed words of the heap from this one on, and returns the next. Both are multiples of 32. */
export function takeScratch(word: u32): u32 {
  pivotSegments = address(word);
  sums = pivotSegments + 64 * 128;
  runSpans = sums + 8 * 256 * 128;
  block = runSpans + 64 * 4;
  return u32((block + 64 * 8) >> 2);
}

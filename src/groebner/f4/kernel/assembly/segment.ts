// A segment is the 1024 bits that one row has in one strip: eight SIMD words, two cache lines.
export const SEGMENT: usize = 128;
/** The bytes of a span, which ../kernel.ts describes. */
export const SPAN: usize = 16;

/** target = a + b */
export function addSegments(target: usize, a: usize, b: usize): void {
  v128.store(target, v128.xor(v128.load(a), v128.load(b)));
  v128.store(target, v128.xor(v128.load(a, 16), v128.load(b, 16)), 16);
  v128.store(target, v128.xor(v128.load(a, 32), v128.load(b, 32)), 32);
  v128.store(target, v128.xor(v128.load(a, 48), v128.load(b, 48)), 48);
  v128.store(target, v128.xor(v128.load(a, 64), v128.load(b, 64)), 64);
  v128.store(target, v128.xor(v128.load(a, 80), v128.load(b, 80)), 80);
  v128.store(target, v128.xor(v128.load(a, 96), v128.load(b, 96)), 96);
  v128.store(target, v128.xor(v128.load(a, 112), v128.load(b, 112)), 112);
}

export function copySegment(target: usize, source: usize): void {
  for (let at: usize = 0; at < SEGMENT; at += 16) v128.store(target + at, v128.load(source + at));
}

export function swapSegments(a: usize, b: usize): void {
  for (let at: usize = 0; at < SEGMENT; at += 16) {
    const held = v128.load(a + at);
    v128.store(a + at, v128.load(b + at));
    v128.store(b + at, held);
  }
}

export function isZeroSegment(source: usize): bool {
  let any = v128.load(source);
  for (let at: usize = 16; at < SEGMENT; at += 16) any = v128.or(any, v128.load(source + at));
  return !v128.any_true(any);
}

/** Adds to `target` the segments of `sources` that the bits of `selector` name. */
export function addSelected(target: usize, sources: usize, selector: u64): void {
  for (let rest = selector; rest !== 0; rest &= rest - 1) {
    addSegments(target, target, sources + usize(ctz(rest)) * SEGMENT);
  }
}

/** The byte address of a word of the heap. */
export function address(word: u32): usize {
  return usize(word) << 2;
}

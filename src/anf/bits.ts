export function popcount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The position of the lowest set bit of a non-zero word. Unlike the minus sign, `imul` cannot leave the 32 bits. */
export const lowestBit = (word: number): number => 31 - Math.clz32(word & Math.imul(word, -1));

export const wordsFor = (bits: number): number => (bits + 31) >>> 5;

export const bitAt = (words: Int32Array, index: number): number => (words[index >>> 5] >>> index) & 1;

export function flipBit(words: Int32Array, index: number): void {
  words[index >>> 5] ^= 1 << index;
}

export function xorInto(target: Int32Array, source: Int32Array): void {
  for (let i = 0; i < source.length; i++) target[i] ^= source[i];
}

/** The position of the first set bit, or -1. */
export function firstBit(words: Int32Array): number {
  for (let i = 0; i < words.length; i++) if (words[i] !== 0) return 32 * i + lowestBit(words[i]);
  return -1;
}

/** The positions of the set bits, ascending. */
export function setBits(words: ArrayLike<number>, from = 0, to = words.length): number[] {
  const positions: number[] = [];
  for (let i = from; i < to; i++) {
    for (let word = words[i]; word !== 0; word &= word - 1) positions.push(32 * (i - from) + lowestBit(word));
  }
  return positions;
}

/** Packs the bits of `word` at `positions` into the low bits of the result. */
export function gatherBits(word: number, positions: readonly number[]): number {
  let packed = 0;
  for (let i = 0; i < positions.length; i++) packed |= ((word >>> positions[i]) & 1) << i;
  return packed;
}

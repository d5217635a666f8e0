/** A small seeded generator (a Weyl sequence through MurmurHash3's finaliser): the same on every platform. */
export class Random {
  private state = 0;

  constructor(seed: number | string) {
    for (const character of String(seed)) this.state = mix(this.state + (character.codePointAt(0) ?? 0));
  }

  word(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    return mix(this.state);
  }

  below(bound: number): number {
    return Math.floor(((this.word() >>> 0) / 2 ** 32) * bound);
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  shuffled<T>(items: readonly T[]): T[] {
    const result = [...items];
    for (let i = result.length - 1; i > 0; i--) {
      const j = this.below(i + 1);
      [result[i], result[j]] = [result[j], result[i]];
    }
    return result;
  }
}

/** Spreads every bit of `word` over the whole result. */
export function mix(word: number): number {
  let mixed = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

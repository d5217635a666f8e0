import { Queue } from "../support/queue.js";

/** The seeds that are waiting for a block of one size. A seed is a rule's index, or the rule count plus a variable. */
export class SeedQueue {
  private readonly seeds = new Queue();
  private readonly isWaiting: Uint8Array;
  /** How many variables were free when every seed was last queued; -1 before the first time. */
  sweptAt = -1;

  constructor(
    readonly blockSize: number,
    seedCount: number,
  ) {
    this.isWaiting = new Uint8Array(seedCount);
  }

  push(seed: number): void {
    if (this.isWaiting[seed]) return;
    this.isWaiting[seed] = 1;
    this.seeds.push(seed);
  }

  drop(seed: number): void {
    this.isWaiting[seed] = 0;
  }

  /** -1 when empty. */
  pop(): number {
    let seed = this.seeds.pop();
    while (seed >= 0 && !this.isWaiting[seed]) seed = this.seeds.pop();
    if (seed >= 0) this.drop(seed);
    return seed;
  }
}

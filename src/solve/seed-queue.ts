import { Queue } from "../support/queue.js";

/** The rules or variables that wait for their turn at one stage, each at most once. */
export class SeedQueue {
  private readonly seeds = new Queue();
  private readonly isWaiting: number[] = [];

  push(seed: number): void {
    while (seed >= this.isWaiting.length) this.isWaiting.push(0);
    if (this.isWaiting[seed]) return;
    this.isWaiting[seed] = 1;
    this.seeds.push(seed);
  }

  drop(seed: number): void {
    if (seed < this.isWaiting.length) this.isWaiting[seed] = 0;
  }

  /** -1 when empty. */
  pop(): number {
    let seed = this.seeds.pop();
    while (seed >= 0 && !this.isWaiting[seed]) seed = this.seeds.pop();
    if (seed >= 0) this.drop(seed);
    return seed;
  }
}

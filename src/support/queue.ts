/** A first-in, first-out queue of non-negative integers. */
export class Queue {
  private readonly items: number[] = [];
  private head = 0;
  private tail = 0;

  push(item: number): void {
    this.items[this.tail++] = item;
  }

  /** -1 when empty. */
  pop(): number {
    if (this.head < this.tail) return this.items[this.head++];
    this.head = 0;
    this.tail = 0;
    return -1;
  }
}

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

/** The items of least degree first, and those in the order of their arrival. It never compares two items. */
export class BucketQueue<T extends { readonly degree: number }> {
  size = 0;
  private readonly buckets: T[][] = [];
  /** By degree, how many of the bucket's items have left. */
  private readonly taken: number[] = [];
  private least = 0;

  push(item: T): void {
    while (this.buckets.length <= item.degree) {
      this.buckets.push([]);
      this.taken.push(0);
    }
    this.buckets[item.degree].push(item);
    if (this.size++ === 0 || item.degree < this.least) this.least = item.degree;
  }

  peek(): T | undefined {
    return this.size > 0 ? this.buckets[this.least][this.taken[this.least]] : undefined;
  }

  pop(): T | undefined {
    const { buckets, taken, least } = this;
    const item = this.peek();
    if (!item) return undefined;
    this.size--;
    if (++taken[least] < buckets[least].length) return item;
    buckets[least] = [];
    taken[least] = 0;
    while (this.size > 0 && buckets[this.least].length === 0) this.least++;
    return item;
  }
}

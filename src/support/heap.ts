/** A binary heap: `pop` returns the item that `before` puts first. */
export class Heap<T> {
  private readonly items: T[] = [];

  constructor(private readonly before: (a: T, b: T) => boolean) {}

  get size(): number {
    return this.items.length;
  }

  peek(): T | undefined {
    return this.items[0];
  }

  push(item: T): void {
    const { items } = this;
    let slot = items.length;
    while (slot > 0 && this.before(item, items[(slot - 1) >> 1])) {
      items[slot] = items[(slot - 1) >> 1];
      slot = (slot - 1) >> 1;
    }
    items[slot] = item;
  }

  pop(): T | undefined {
    const { items } = this;
    const first = items[0];
    const last = items.pop();
    if (last === undefined || items.length === 0) return first;
    let slot = 0;
    for (let child = 1; child < items.length; child = 2 * slot + 1) {
      if (child + 1 < items.length && this.before(items[child + 1], items[child])) child++;
      if (!this.before(items[child], last)) break;
      items[slot] = items[child];
      slot = child;
    }
    items[slot] = last;
    return first;
  }
}

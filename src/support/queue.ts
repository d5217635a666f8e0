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

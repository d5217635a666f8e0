/** Lends out something that is costly to make. It keeps at most one idle, and only while that is `worthKeeping`. */
export class Pool<T> {
  private idle?: T;

  constructor(
    private readonly make: () => T,
    private readonly worthKeeping: (item: T) => boolean,
  ) {}

  lend<R>(job: (item: T) => R): R {
    const item = this.idle ?? this.make();
    this.idle = undefined;
    try {
      return job(item);
    } finally {
      if (this.worthKeeping(item)) this.idle = item;
    }
  }
}

import { LimitError } from "../support/errors.js";

/** How engines word a full stack, and an array, string or map too large for them. */
const HOST_LIMIT = /call stack|invalid .*length|allocation|maximum .*size|too (big|large|many)|out of memory/i;

/** What callers' callbacks have thrown. It is theirs, whatever it looks like. */
const thrownByCallers = new WeakSet<object>();

/** The host reports its limits as RangeErrors, which are limits like ours. */
export function asLimit(error: unknown): unknown {
  const isHosts = error instanceof RangeError && HOST_LIMIT.test(error.message) && !thrownByCallers.has(error);
  return isHosts ? new LimitError("memory", `stopped: out of memory (${error.message})`) : error;
}

export const callers =
  <A extends unknown[], R>(callback: (...values: A) => R) =>
  (...values: A): R => {
    try {
      return callback(...values);
    } catch (error) {
      if (error instanceof RangeError) thrownByCallers.add(error);
      throw error;
    }
  };

/** A caller's options as a job takes them: with one clock for all its parts, and its callbacks' errors left alone. */
export function admitted<T extends object>(options: T): T {
  const taken: Record<string, unknown> = { since: Date.now() };
  for (const key in options) {
    const value = options[key];
    if (value !== undefined) taken[key] = typeof value === "function" ? callers(value as () => unknown) : value;
  }
  return taken as T;
}

export function guarded<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw asLimit(error);
  }
}

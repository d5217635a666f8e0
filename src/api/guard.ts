import { LimitError } from "../support/errors.js";

/** The host reports a full stack, and an array, string or map too large for it, as a RangeError: a limit like ours. */
export const asLimit = (error: unknown): unknown =>
  error instanceof RangeError ? new LimitError("memory", `stopped: out of memory (${error.message})`) : error;

export function guarded<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw asLimit(error);
  }
}

import { asLimit } from "../api/guard.js";
import { InputError, LimitError } from "../support/errors.js";
import { EXIT } from "./io.js";

/** What to tell the user of an error, and the exit code. */
export function failureOf(thrown: unknown): { message: string; code: number } {
  const error = asLimit(thrown);
  if (error instanceof InputError) return { message: error.message, code: EXIT.input };
  if (error instanceof LimitError) return { message: error.message, code: EXIT.limit };
  return {
    message: `internal error, please report it: ${error instanceof Error ? error.message : String(error)}`,
    code: EXIT.internal,
  };
}

/** Where in a user's input something went wrong. Lines count from 1. */
export interface Place {
  readonly source?: string;
  readonly line?: number;
}

/** The input or an option is malformed, or past a stated size. The command exits with 2. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(
    readonly reason: string,
    readonly place: Place = {},
  ) {
    super(printable(`${describePlace(place)}${reason}`));
  }
}

/** An input error that a kind's own code asks for. It is about the puzzle, and is no mistake in the kind. */
export class Refusal extends InputError {}

/** A computation ran out of time or memory, or would expand too far. The command exits with 3. */
export class LimitError extends Error {
  override readonly name = "LimitError";

  constructor(
    readonly limit: "time" | "memory" | "size",
    message: string,
  ) {
    super(message);
  }
}

function describePlace({ source, line }: Place): string {
  if (source === undefined) return line === undefined ? "" : `line ${line}: `;
  return line === undefined ? `${source}: ` : `${source}:${line}: `;
}

/** Fills in the parts of an input error's place that the code which threw it could not know. */
export function located(error: unknown, place: Place): unknown {
  if (!(error instanceof InputError)) return error;
  return new (error.constructor as typeof InputError)(error.reason, {
    source: error.place.source ?? place.source,
    line: error.place.line ?? place.line,
  });
}

export function at<T>(place: Place, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw located(error, place);
  }
}

/** Replaces control characters, so that users' text cannot steer a terminal or end a comment line. */
export const printable = (text: string): string => text.replace(/[^ -~\u00a0-\u2027\u202f-\uffff]/g, "\uFFFD");

/** Users' text as it appears in a message. */
export const quote = (text: string): string => `"${printable(text.length > 40 ? `${text.slice(0, 40)}…` : text)}"`;

export function oneOf<T extends string>(what: string, value: string, allowed: readonly T[]): T {
  if (allowed.includes(value as T)) return value as T;
  throw new InputError(`unknown ${what} ${quote(String(value))}: expected ${allowed.join(", ")}`);
}

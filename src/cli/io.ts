/** The process's streams. Writes are synchronous, so what was printed stays printed when Ctrl-C ends a computation. */

import { closeSync, fstatSync, openSync, readSync, writeSync } from "node:fs";
import { asLimit } from "../api/guard.js";
import { checkFileSize, encodingOf } from "../formats/text.js";
import { InputError, LimitError, printable } from "../support/errors.js";

export const EXIT = { done: 0, negative: 1, input: 2, limit: 3, internal: 70 } as const;

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

/** A stream that another process has made non-blocking may ask to be tried again. */
function patiently<T>(attempt: () => T): T {
  for (;;) {
    try {
      return attempt();
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

/** The streams whose reader has gone, as `head` does. The work goes on, for its files and its exit code. */
const closed = new Set<number>();
export const isOutputClosed = (): boolean => closed.has(1);

function writeAll(descriptor: number, text: string): void {
  if (closed.has(descriptor)) return;
  const bytes = Buffer.from(text);
  try {
    for (let done = 0; done < bytes.length; ) done += patiently(() => writeSync(descriptor, bytes, done));
  } catch (error) {
    if (codeOf(error) !== "EPIPE") throw new InputError(`cannot write the output: ${describeFileError(error)}`);
    closed.add(descriptor);
  }
}

/** The cheap test comes first, since `process.stdout` loads Node's whole stream machinery. False in a worker. */
export const isTerminal = (descriptor: 1 | 2): boolean =>
  fstatSync(descriptor).isCharacterDevice() && (descriptor === 1 ? process.stdout : process.stderr).isTTY === true;

let showsProgress = false;

/** Rewrites the last line of the terminal; "" clears it. */
export function showProgress(text: string): void {
  if (text || showsProgress) writeAll(2, `\r\x1b[K${text}`);
  showsProgress = text !== "";
}

export function write(text: string): void {
  showProgress("");
  writeAll(1, text);
}

export const print = (text: string): void => write(`${text}\n`);

export function say(message: string): void {
  showProgress("");
  writeAll(2, `${message.split("\n").map(printable).join("\n")}\n`);
}

const bigIntsAsText = (_key: string, item: unknown): unknown => (typeof item === "bigint" ? String(item) : item);

/** JSON leaves some control characters as they are, and a terminal would obey them. */
export const toJson = (value: unknown, hasBigInts = true): string =>
  JSON.stringify(value, hasBigInts ? bigIntsAsText : undefined).replace(
    /[\u007f-\u009f\u2028-\u202e]/g,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

const FILE_ERRORS: Record<string, string> = {
  ENOENT: "no such file or folder",
  EISDIR: "this is a folder, not a file",
  EACCES: "permission denied",
  ENOSPC: "the disk is full",
};

export const describeFileError = (error: unknown): string =>
  FILE_ERRORS[codeOf(error) ?? ""] ?? codeOf(error) ?? String(error);

/** A file, or standard input for "-", in pieces. It stops as soon as the limit is passed, even on an endless stream. */
function* readChunks(path: string, isWanted: "whole" | "in pieces"): Generator<Buffer> {
  let descriptor = 0;
  try {
    if (path !== "-") descriptor = openSync(path, "r");
    const { size } = fstatSync(descriptor);
    checkFileSize(size);
    for (let total = 0; ; ) {
      const chunk = Buffer.allocUnsafe(Math.max(isWanted === "whole" ? size - total : 0, 65_536));
      const length = patiently(() => readSync(descriptor, chunk));
      if (length === 0) return;
      total += length;
      checkFileSize(total);
      yield chunk.subarray(0, length);
    }
  } catch (error) {
    throw new InputError(error instanceof InputError ? error.reason : describeFileError(error), { source: path });
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

export function readBytes(path: string): Uint8Array {
  const chunks = [...readChunks(path, "whole")];
  return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
}

/** One line at a time, so that a bad file is given up at its first bad line. */
export function* readLines(path: string): Generator<string> {
  let decoder: TextDecoder | undefined;
  let unfinished = "";
  for (const chunk of readChunks(path, "in pieces")) {
    decoder ??= new TextDecoder(encodingOf(chunk));
    const lines = decoder.decode(chunk, { stream: true }).split(/\r\n?|\n/);
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() as string;
    yield* lines;
  }
  yield unfinished;
}

/** What to tell the user of an error, and the exit code. Plain data, so that it can come from a worker. */
export interface Failure {
  readonly message: string;
  readonly code: number;
}

export function failureOf(thrown: unknown): Failure {
  const error = asLimit(thrown);
  if (error instanceof InputError) return { message: error.message, code: EXIT.input };
  if (error instanceof LimitError) return { message: error.message, code: EXIT.limit };
  if (!(error instanceof Error) && (error as Failure | undefined)?.code) return error as Failure;
  return {
    message: `internal error, please report it: ${error instanceof Error ? error.message : String(error)}`,
    code: EXIT.internal,
  };
}

import { InputError } from "../support/errors.js";
import { LIMITS } from "../support/limits.js";

/** Told of each convention that a reader had to apply, and of anything that it set aside. */
export type Notify = (note: string) => void;

export interface Line {
  readonly text: string;
  /** From 1. */
  readonly number: number;
}

export function checkFileSize(bytes: number): void {
  if (bytes <= LIMITS.fileBytes) return;
  throw new InputError(
    `this input has ${Math.ceil(bytes / 2 ** 20)} MB, past the limit of ${LIMITS.fileBytes / 2 ** 20} MB`,
  );
}

function encodingOf(bytes: Uint8Array): string {
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] > 0 && bytes[1] === 0)) return "utf-16le";
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] > 0)) return "utf-16be";
  return "utf-8";
}

/** UTF-8 or UTF-16, with or without a byte-order mark; failing those, Windows-1252. Line ends become `\n`, and Markdown fences empty lines. */
export function decodeText(input: string | Uint8Array): string {
  checkFileSize(input.length);
  let text: string;
  if (typeof input === "string") text = input;
  else {
    try {
      text = new TextDecoder(encodingOf(input), { fatal: true }).decode(input);
    } catch {
      text = new TextDecoder("windows-1252").decode(input);
    }
  }
  if (text.includes("\0")) throw new InputError("this is not a text file");
  return text
    .replace(/\r+\n|[\r\u2028\u2029]/g, "\n")
    .replace(/\uFEFF|\u200B|\uFE0F|\cZ$/g, "")
    .replace(/^```\w* *$/gm, "");
}

export const linesOf = (text: string): Line[] => text.split("\n").map((line, i) => ({ text: line, number: i + 1 }));

/** The first lines only, for telling formats apart without splitting a large file. */
export const leadingLines = (text: string): string[] =>
  text
    .split("\n", 5000)
    .map((line) => line.slice(0, 2000).trim())
    .filter((line) => line !== "");

/** Cuts off a `#` or `//` comment. */
export function withoutComment(text: string): string {
  const start = text.search(/(?<!\S)(#|\/\/)/);
  return start < 0 ? text : text.slice(0, start);
}

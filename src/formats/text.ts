import type { Budget } from "../support/budget.js";
import { InputError } from "../support/errors.js";
import { LIMITS } from "../support/limits.js";
import type { Notify } from "../support/notes.js";
import { isPicture, startOf } from "./picture.js";

/** What a reader of a large file is given besides its text. */
export interface Reading {
  readonly notify: Notify;
  readonly budget: Budget;
  /** The field that was asked for, and the variables that were listed. */
  readonly field?: string;
  readonly variables?: readonly string[];
}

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

export function encodingOf(bytes: Uint8Array): string {
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] > 0 && bytes[1] === 0)) return "utf-16le";
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] > 0)) return "utf-16be";
  return "utf-8";
}

const AS_PICTURE = "Save it as PNG or JPEG, or take a screenshot of it";

const BINARY_FORMATS: readonly (readonly [start: RegExp, name: string])[] = [
  [/^aig \d/, "a binary AIGER circuit. Convert it to DIMACS CNF first, with aigtocnf"],
  [/^%PDF-/, "a PDF document. Copy the text out of it, or take a screenshot of the board"],
  [/^.{4}ftyp(hei|hev|mif1|msf1)/s, `a HEIC photo. ${AS_PICTURE}`],
  [/^.{4}ftypavi/s, `an AVIF picture. ${AS_PICTURE}`],
  [/^GIF8[79]a/, `a GIF picture. ${AS_PICTURE}`],
  [/^BM.{4}\0{4}/s, `a BMP picture. ${AS_PICTURE}`],
  [/^II\*\0|^MM\0\*/, `a TIFF picture or a raw photo. ${AS_PICTURE}`],
  [/^PK\cC\cD/, "a ZIP archive or a spreadsheet. Unpack it, or save it as CSV"],
  [/^\W{1,2}\cH|^BZh\d1AY|^\W7zXZ/, "a compressed file. Unpack it first"],
];

function refuseBinaryFormat(bytes: Uint8Array): void {
  if (isPicture(bytes))
    throw new InputError("this is a picture, and text is needed here. The function read takes pictures");
  const start = startOf(bytes);
  const [, name] = BINARY_FORMATS.find(([sign]) => sign.test(start)) ?? [];
  if (name) throw new InputError(`we do not read this format: it is ${name}`);
}

/** From 0x80 on. Some versions of Node decode these as control characters. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** UTF-8 or UTF-16, with or without a byte-order mark; failing those, Windows-1252. Line ends become `\n`, and Markdown fences empty lines. */
export function decodeText(input: string | Uint8Array): string {
  checkFileSize(input.length);
  let text: string;
  if (typeof input === "string") text = input;
  else {
    refuseBinaryFormat(input);
    try {
      text = new TextDecoder(encodingOf(input), { fatal: true }).decode(input);
    } catch {
      text = new TextDecoder("latin1")
        .decode(input)
        .replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
    }
  }
  if (text.includes("\0")) throw new InputError("this is not a text file");
  if (!/[\r\u2028\u2029\uFEFF\u200B\u00A0`]|\uFE0F|\cZ/.test(text)) return text;
  return text
    .replace(/\r{1,3}\n|[\r\u2028\u2029]/g, "\n")
    .replace(/\uFEFF|\u200B|\uFE0F|\cZ$/g, "")
    .replace(/\u00A0/g, " ")
    .replace(/^```\w* *$/gm, "");
}

export const linesOf = (text: string): Line[] => text.split("\n").map((line, i) => ({ text: line, number: i + 1 }));

/** The lines that hold something, trimmed and without comments, one at a time. */
export function* contentLines(text: string, isComment?: (line: string) => boolean): Generator<Line, undefined> {
  for (let start = 0, number = 1; start < text.length; number++) {
    const end = (text.indexOf("\n", start) + 1 || text.length + 1) - 1;
    const content = withoutComment(text.slice(start, end)).trim();
    if (content !== "" && !isComment?.(content)) yield { text: content, number };
    start = end + 1;
  }
}

/** The first lines only, for telling formats apart without splitting a large file. */
export const leadingLines = (text: string): string[] =>
  text
    .split("\n", 5000)
    .map((line) => line.slice(0, 2000).trim())
    .filter((line) => line !== "");

/** Cuts off a `#` or `//` comment. */
export function withoutComment(text: string): string {
  if (!text.includes("#") && !text.includes("//")) return text;
  const start = text.search(/(?<!\S)(#|\/\/)/);
  return start < 0 ? text : text.slice(0, start);
}

/**
 * Whether a line has nothing but names such as `x1`, the numbers 0 and 1, `+` and `*`. Programs write thousands of such
 * lines, and none can be meant in another way, so the slower tests pass them over.
 */
export const isPlainSum = (line: string): boolean => !/[^a-z\d+* ]|[a-z]{2}|(?<![a-z\d])([2-9]|\d\d)/.test(line);

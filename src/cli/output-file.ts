/** Files that the command writes. None may replace an input or a file of another type, or be left half written. */

import {
  closeSync,
  fstatSync,
  lstatSync,
  openSync,
  readlinkSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, resolve } from "node:path";
import { InputError } from "../support/errors.js";
import { describeFileError } from "./io.js";

/** How a file of each type starts. */
const OPENINGS = {
  picture: /^\uFEFF?\s*(<\?xml[^>]*>\s*|<!--[^>]*>\s*|<!DOCTYPE svg[^>]*>\s*)*<svg\b/,
  "PNG picture": /^\uFFFDPNG/,
  proof: /^\{"proof":"boolbasis"/,
};
type FileType = keyof typeof OPENINGS;

function attempt<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError(`cannot write: ${describeFileError(error)}`, { source: path });
  }
}

function statOfInput(input: string): Stats | undefined {
  try {
    return input === "-" ? fstatSync(0) : statSync(input);
  } catch {
    // A link, or a file whose own error is reported when it is read.
    return undefined;
  }
}

/** Where a link leads, even if nothing is there yet. A ring of links has been refused before this. */
function behindLinks(path: string): string {
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? behindLinks(resolve(realpathSync(dirname(path)), readlinkSync(path))) : path;
}

function openingOf(path: string): string {
  const descriptor = openSync(path, "r");
  const start = Buffer.alloc(2048);
  const length = readSync(descriptor, start);
  closeSync(descriptor);
  return start.toString("utf8", 0, length);
}

/** Call before the work, so that a refusal comes at once. */
export function checkOutput(path: string, type: FileType, inputs: readonly string[] = []): void {
  attempt(path, () => {
    const old = statSync(path, { throwIfNoEntry: false });
    if (!old) statSync(dirname(behindLinks(path)));
    const refuse = (cause: string): never => {
      throw new InputError(`${cause}, and is left as it is: choose another name for the ${type}`, { source: path });
    };
    if (old?.isDirectory()) refuse("this is a folder");
    if (!old?.isFile()) return;
    if (inputs.map(statOfInput).some((input) => input?.dev === old.dev && input.ino === old.ino))
      refuse("this file is an input");
    if (old.size > 0 && !OPENINGS[type].test(openingOf(path))) refuse(`this file is no ${type}`);
  });
}

/** Writes beside the file and then renames, so that a failure leaves the old one whole. */
export function saveOutput(path: string, text: string | Uint8Array): void {
  attempt(path, () => {
    const old = statSync(path, { throwIfNoEntry: false });
    const target = old && !old.isFile() ? path : behindLinks(path);
    // A pipe or a device has nothing to lose, and must not be replaced.
    const draft = old && !old.isFile() ? target : `${target}.${process.pid}.part`;
    const descriptor = openSync(draft, draft === target ? "w" : "wx", old?.mode);
    try {
      writeFileSync(descriptor, text);
      if (draft !== target) renameSync(draft, target);
    } finally {
      closeSync(descriptor);
      if (draft !== target) rmSync(draft, { force: true });
    }
  });
}

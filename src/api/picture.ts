import { isPicture, type Picture } from "../formats/picture.js";
import type { ReadPuzzleOptions } from "../formats/puzzles/read.js";
import { checkFileSize, decodeText } from "../formats/text.js";
import { kindOf } from "../puzzles/kinds/index.js";
import { Budget, type BudgetOptions } from "../support/budget.js";
import { InputError, located } from "../support/errors.js";
import { notifierOf } from "../support/notes.js";

export type PictureOptions = Omit<ReadPuzzleOptions, "symbols"> & BudgetOptions;

/** Reads the puzzle in a screenshot or a photo, from the bytes of a PNG, JPEG or WebP file. */
export async function readPicture(bytes: Uint8Array, options: PictureOptions = {}): Promise<Picture> {
  const { source, distinct } = options;
  try {
    checkFileSize(bytes.length);
    if (!isPicture(bytes)) {
      // This names the format, if it is a well-known one.
      decodeText(bytes);
      throw new InputError("this is not a PNG, JPEG or WebP picture");
    }
    const kind = options.kind === undefined ? undefined : kindOf(options.kind);
    const { pictureOf } = await import("../pictures/read.js");
    return await pictureOf(bytes, { kind, distinct }, notifierOf(options), new Budget(options));
  } catch (error) {
    throw located(error, { source });
  }
}

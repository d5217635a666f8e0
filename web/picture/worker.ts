/** Reads a picture off the page's thread. This code is fetched only when there is a picture, and sends it nowhere. */

import { readPicture } from "../../src/api/picture.js";
import type { Picture } from "../../src/formats/picture.js";
import { writePuzzle } from "../../src/formats/puzzles/write.js";
import { checkFileSize } from "../../src/formats/text.js";
import type { PuzzleSource } from "../engine/jobs.js";

export type PictureRequest = { readonly file: Blob; readonly kind?: string } | { readonly solution: readonly string[] };

export interface PictureReply {
  readonly read?: {
    readonly written: PuzzleSource;
    readonly doubtful: readonly number[];
    readonly notes: readonly string[];
    readonly cells: number;
  };
  readonly overlay?: Blob;
  readonly error?: string;
}

let picture: Picture;

async function replyTo(request: PictureRequest): Promise<PictureReply> {
  if ("solution" in request) {
    const bytes = (await picture.overlay(request.solution)) as Uint8Array<ArrayBuffer>;
    return { overlay: new Blob([bytes], { type: "image/png" }) };
  }
  const notes: string[] = [];
  checkFileSize(request.file.size);
  const bytes = new Uint8Array(await request.file.arrayBuffer());
  picture = await readPicture(bytes, { kind: request.kind, onNote: (note) => notes.push(note) });
  const { puzzle, doubtful } = picture;
  const written = { text: writePuzzle(puzzle), kind: puzzle.kind.name, distinct: puzzle.distinct !== false };
  return { read: { written, doubtful, notes, cells: puzzle.grid.size } };
}

addEventListener("message", async ({ data }: MessageEvent<PictureRequest>) => {
  postMessage(await replyTo(data).catch((error: Error) => ({ error: error.message })));
});

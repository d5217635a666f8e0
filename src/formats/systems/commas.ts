/** Lists whose items have commas between them. */

import type { Line } from "../text.js";

/** The pieces between the separators that stand outside all brackets. */
export function splitOutside(text: string, separator = ","): string[] {
  if (!text.includes(separator)) return [text];
  const pieces: string[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: mark, index } of text.matchAll(/[()[\]{},;+|\n]/g)) {
    depth += Number("([{".includes(mark)) - Number(")]}".includes(mark));
    if (mark !== separator || depth !== 0) continue;
    pieces.push(text.slice(start, index));
    start = index + 1;
  }
  return [...pieces, text.slice(start)];
}

/** The items of a list with commas, each on one line, numbered as the line where it starts. */
export function* separated(lines: Iterable<Line>): Generator<Line> {
  const all = [...lines];
  let at = 0;
  for (const piece of splitOutside(all.map(({ text }) => text).join("\n"))) {
    const text = piece
      .replaceAll("\n", " ")
      .trim()
      .replace(/^(["'])(.*)\1$/, "$2");
    if (text) yield { text, number: all[at + piece.slice(0, piece.search(/\S/)).split("\n").length - 1].number };
    at += piece.split("\n").length - 1;
  }
}

/** Grids in which a space is a cell: a blank, or among shapes, beside other blanks, a hole (as Adler and others have it). */

import { EMPTY, HOLE, newGrid } from "../../puzzles/puzzle.js";
import { range } from "../../support/lists.js";
import { type Line, linesOf } from "../text.js";
import { type Row, type Sheet, SIZE_HEADER, type Table } from "./table.js";

/** Nothing unless the spaces are too uneven to be mere separators or indentation. */
export function readSpacedOut(text: string, sheet: Sheet): Table | undefined {
  const { lines, title } = sheet;
  const body =
    SIZE_HEADER.test(lines[0].text.trim()) && /[2-9]/.test(lines[0].text) && lines.length > 2 ? lines.slice(1) : lines;
  const written = body.map((line) => line.text).join("\n");
  if (body.length < 2 || /[,;\t]|\d[a-z^<>←-↓]|[a-z^<>←-↓]\d/i.test(written)) return undefined;
  const isShapes = /^[-+|?.@ \n]*$/.test(written) && /[-+|]/.test(written) && written.includes(".");
  if (isShapes)
    return withHoles(
      body.filter((line) => line.text !== ""),
      title,
    );
  const hasBlanks = /[._*]/.test(written) || (written.includes("-") && !/[+|]/.test(written));
  const isPacked = body.some((line) => /\S\S|\S {2,}\S/.test(line.text));
  const isIndented = new Set(body.map((line) => line.text.search(/\S/))).size > 1;
  if (hasBlanks || !written.includes(" ") || !(isPacked || isIndented)) return undefined;

  // Rows of nothing but spaces count too, above and below.
  const all = linesOf(text);
  let [first, last] = [body[0].number, body[body.length - 1].number];
  while (/^ +$/.test(all[first - 2]?.text ?? "")) first--;
  while (/^ +$/.test(all[last]?.text ?? "")) last++;
  const texts = new Map(body.map((line) => [line.number, line.text]));
  const blank = all.slice(first - 1, last).filter((line) => texts.has(line.number) || /^ +$/.test(line.text));
  let rows = padded(
    blank.map(({ text: row, number }) => ({ text: texts.get(number) ?? row, number })),
    EMPTY,
  );
  const isDoubled = rows.every(({ cells }) => cells.every((cell, i) => i % 2 === 0 || cell === EMPTY));
  if (isDoubled && (rows[0].cells.length + 1) >> 1 === rows.length) {
    rows = rows.map(({ cells, line }) => ({ cells: cells.filter((_, i) => i % 2 === 0), line }));
  }
  const size = `${rows.length}×${rows[0].cells.length}`;
  return {
    rows,
    title,
    note: `spaces are read as empty cells, which makes the board ${size}. Write . for them, or use --symbols, to settle it`,
  };
}

function withHoles(lines: readonly Line[], title?: string): Table | undefined {
  const texts = lines.map(({ text }) => text.trimEnd());
  // Symbols that all stand apart are a spaced grid, and a row of the wrong length there is a slip.
  if (!texts.some((text) => /\S\S/.test(text))) return undefined;
  const indent = texts.reduce((least, text) => (text ? Math.min(least, text.search(/\S/)) : least), Infinity);
  const rows = padded(
    lines.map(({ number }, i) => ({ text: texts[i].slice(indent), number })),
    HOLE,
  );
  if (!rows.some(({ cells }) => cells.includes(HOLE)) || texts.some((text) => text.includes(HOLE))) return undefined;
  return {
    rows,
    title,
    note: `spaces, and what is past the end of a short row, are read as holes. Write ${HOLE} for them, or use --symbols, to settle it`,
  };
}

function padded(lines: readonly Line[], filler: string): Row[] {
  const width = lines.reduce((most, { text }) => Math.max(most, [...text].length), 0);
  newGrid(undefined, lines.length, width);
  return lines.map(({ text, number }) => {
    const symbols = [...text.toLowerCase()];
    return { cells: range(width).map((i) => (symbols[i] ?? " ").replace(" ", filler)), line: number };
  });
}

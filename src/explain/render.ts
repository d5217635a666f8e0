/** Passages as text, Markdown, LaTeX or JSON, a piece at a time so that a long explanation can be streamed. */

import { escapeLatex, LATEX_CLOSING, LATEX_OPENING } from "../formats/notation.js";
import { EXPLANATION_FORMATS, type ExplanationFormat } from "../support/choices.js";
import { oneOf, printable } from "../support/errors.js";
import { aligned, range } from "../support/lists.js";
import type { Inline, Passage, Picture, Sentence } from "./passage.js";

/** The output is `opening`, then each passage's piece, then `closing`. */
export interface Renderer {
  readonly opening: string;
  piece(passage: Passage): string;
  readonly closing: string;
}

/** A matrix larger than this does not fit a page or a terminal, and only its size is given. */
const MAX_PICTURE = { rows: 60, columns: 100 };
const MAX_LISTED_COLUMNS = 40;

export const plainText = (sentence: Sentence): string =>
  printable(sentence.map((item) => (typeof item === "string" ? item : item.text)).join(""));

/** In ASCII, so that it can stand in a LaTeX verbatim block too. Names are drawn by `label`. */
function pictureLines({ caption, columns, rows }: Picture, label: (sentence: Sentence) => string): string[] {
  const heading = `${caption}, ${rows.length} x ${columns.length}`;
  if (rows.length > MAX_PICTURE.rows || columns.length > MAX_PICTURE.columns) return [`${heading}: too large to draw.`];
  const legend =
    columns.length <= MAX_LISTED_COLUMNS ? [`Columns: ${columns.map((monomial) => label([monomial])).join(" ")}`] : [];
  const entries = (ones: readonly number[]): string =>
    range(columns.length)
      .map((column) => (ones.includes(column) ? "1" : "."))
      .join(columns.length <= 30 ? " " : "");
  return [
    `${heading}. ${legend.join("")}`.trim(),
    ...aligned(rows.map((row) => [`  ${label(row.label)}`, entries(row.ones)])),
  ];
}

const tableRows = ({ table }: Passage): Sentence[] =>
  table ? [...(table.head.length > 0 ? [table.head] : []), ...table.rows] : [];

/** The table's cells as text, with a row of dashes for each line of a long division. */
function withRules(passage: Passage): string[][] {
  const { head = [], ruled = [] } = passage.table ?? {};
  const rows = tableRows(passage).map((row) => row.map((cell) => plainText([cell])));
  const first = head.length > 0 ? 1 : 0;
  const ruleAbove = (i: number): string[] =>
    rows[i].map((_, column) => (column === 1 ? "-".repeat(Math.max(rows[i][1].length, rows[i - 1][1].length)) : ""));
  return rows.flatMap((row, i) => (ruled.includes(i - first) ? [ruleAbove(i), row] : [row]));
}

function asText(passage: Passage): string {
  const body = [
    ...passage.lines.map(plainText),
    ...aligned(withRules(passage)),
    ...(passage.pictures ?? []).flatMap((picture) => pictureLines(picture, plainText)),
  ];
  return `${printable(passage.title)}\n${body.map((line) => `  ${line}\n`).join("")}\n`;
}

/** Neighbouring pieces of mathematics go in one pair of dollars, since `$$` would start a display. */
function typeset(sentence: Sentence, escapeText: (text: string) => string): string {
  const items = sentence.filter((item) => item !== "");
  const isMath = (item: Inline | undefined): boolean => typeof item === "object";
  return items
    .map((item, i) =>
      typeof item === "string"
        ? escapeText(item)
        : `${isMath(items[i - 1]) ? " " : "$"}${item.latex}${isMath(items[i + 1]) ? "" : "$"}`,
    )
    .join("");
}

const escapeMarkdown = (text: string): string => printable(text).replace(/[\\`*_[\]<>|$#&~]|^[-+]/g, "\\$&");

function asMarkdown(passage: Passage): string {
  const { table, pictures = [] } = passage;
  const row = (cells: Sentence): string => `| ${cells.map((cell) => typeset([cell], escapeMarkdown)).join(" | ")} |`;
  const head = table && (table.head.length > 0 ? table.head : table.rows[0].map(() => ""));
  const blocks = [
    `### ${escapeMarkdown(passage.title)}`,
    ...passage.lines.map((line) => typeset(line, escapeMarkdown)),
    ...(head ? [[row(head), `|${"---|".repeat(head.length)}`, ...table.rows.map(row)].join("\n")] : []),
    ...pictures.map((picture) => ["```", ...pictureLines(picture, plainText), "```"].join("\n")),
  ];
  return `${blocks.join("\n\n")}\n\n`;
}

/** A tabular cannot break across pages, so a long table is set in pieces. */
const ROWS_PER_TABULAR = 32;

function asLatex(passage: Passage): string {
  const { table, pictures = [] } = passage;
  const row = (cells: Sentence): string => `${cells.map((cell) => typeset([cell], escapeLatex)).join(" & ")} \\\\`;
  const tabulars = range(Math.ceil((table?.rows.length ?? 0) / ROWS_PER_TABULAR)).map((i) => {
    const rows = table?.rows.slice(i * ROWS_PER_TABULAR, (i + 1) * ROWS_PER_TABULAR) ?? [];
    const head = table?.head.length ? [`${row(table.head)} \\hline`] : [];
    return [
      `{\\small\\setlength{\\tabcolsep}{3pt}\\begin{tabular}{${table?.ruled ? "rll" : "c".repeat(rows[0].length)}}`,
      ...head,
      ...rows.map(
        (cells, k) => `${table?.ruled?.includes(i * ROWS_PER_TABULAR + k) ? "\\cline{2-2} " : ""}${row(cells)}`,
      ),
      "\\end{tabular}}",
    ].join("\n");
  });
  const ascii = (sentence: Sentence): string => plainText(sentence).replace(/[^ -[\]-~]/g, "?");
  const blocks = [
    `\\subsection*{${escapeLatex(passage.title)}}`,
    ...passage.lines.map((line) => typeset(line, escapeLatex)),
    ...tabulars,
    ...pictures.map((picture) =>
      ["{\\footnotesize\\begin{verbatim}", ...pictureLines(picture, ascii), "\\end{verbatim}\n}"].join("\n"),
    ),
  ];
  return `${blocks.join("\n\n")}\n\n`;
}

export function explanationRenderer(format: ExplanationFormat): Renderer {
  switch (oneOf("format", format, EXPLANATION_FORMATS)) {
    case "text":
      return { opening: "", piece: asText, closing: "" };
    case "markdown":
      return { opening: "", piece: asMarkdown, closing: "" };
    case "latex":
      return { opening: `${LATEX_OPENING}\n\n`, piece: asLatex, closing: `${LATEX_CLOSING}\n` };
    case "json": {
      let pieces = 0;
      const piece = (passage: Passage): string => {
        const { lines, table, pictures: _drawnFromEvents, ...rest } = passage;
        const rows = table && tableRows(passage).map((cells) => cells.map((cell) => plainText([cell])));
        return (pieces++ > 0 ? "," : "") + JSON.stringify({ ...rest, lines: lines.map(plainText), table: rows });
      };
      return { opening: '{"steps":[', piece, closing: "]}\n" };
    }
  }
}

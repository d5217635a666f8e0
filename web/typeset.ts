/** Passages as elements, with their mathematics set by KaTeX. */
import "katex/dist/katex.min.css";
import katex from "katex";
import type { Inline, Passage, Picture, Sentence } from "../src/explain/passage.js";
import { element } from "./dom.js";

/** Up to this size a matrix is a table with its labels; beyond, a picture with a dot for each 1. */
const MAX_LABELLED = { rows: 40, columns: 32 };
/** Characters of mathematics set at once. A passage can have a thousand long polynomials, which would freeze the page. */
const MAX_TYPESET = 6000;
/** An F4 round opens with its rows and its symbolic preprocessing, which the matrix then shows. */
const LINES_BEFORE_PICTURES = 2;

function inline(item: Inline): Node | string {
  if (typeof item === "string") return item;
  const span = element("span", { className: "math" });
  span.dataset.variables = item.variables.join();
  katex.render(item.latex, span, { throwOnError: false, strict: false });
  return span;
}

export const paragraph = (sentence: Sentence, className = ""): HTMLElement =>
  element("p", { className }, sentence.map(inline));

/** Past the budget, lines are given in plain text. */
export function paragraphsOf(
  lines: readonly { readonly sentence: Sentence; readonly state?: string }[],
): HTMLElement[] {
  let room = MAX_TYPESET;
  return lines.map(({ sentence, state }) => {
    const plain = sentence.map((item) => (typeof item === "string" ? item : item.text));
    for (const item of sentence) room -= typeof item === "string" ? 0 : item.latex.length;
    return paragraph(room >= 0 ? sentence : plain, state);
  });
}

export function table(head: Sentence, rows: readonly (readonly (Inline | Node)[])[]): HTMLElement {
  const row = (tag: "th" | "td", cells: readonly (Inline | Node)[]): HTMLElement =>
    element(
      "tr",
      {},
      cells.map((cell) => element(tag, {}, [cell instanceof Node ? cell : inline(cell)])),
    );
  const body = element(
    "tbody",
    {},
    rows.map((cells) => row("td", cells)),
  );
  return element("div", { className: "scroll" }, [
    element("table", {}, [element("thead", {}, [row("th", head)]), body]),
  ]);
}

function labelledMatrix({ columns, rows }: Picture): HTMLElement {
  const head = element("tr", {}, [
    element("th"),
    ...columns.map((monomial) => element("th", { scope: "col" }, [inline(monomial)])),
  ]);
  const body = rows.map(({ label, ones, isReducer }) =>
    element("tr", { className: isReducer ? "reducer" : "" }, [
      element("th", { scope: "row" }, label.map(inline)),
      ...columns.map((_, column) =>
        ones.includes(column) ? element("td", { className: "one" }, ["1"]) : element("td"),
      ),
    ]),
  );
  return element("table", { className: "matrix" }, [element("thead", {}, [head]), element("tbody", {}, body)]);
}

function dottedMatrix({ caption, columns, rows }: Picture): HTMLElement {
  const canvas = element("canvas", { width: columns.length, height: rows.length, role: "img", ariaLabel: caption });
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  context.fillStyle = "#8891a220";
  context.fillRect(0, 0, columns.length, rows.length);
  for (const [y, { ones, isReducer }] of rows.entries()) {
    context.fillStyle = isReducer ? "#8891a2" : "#3b82e6";
    for (const x of ones) context.fillRect(x, y, 1, 1);
  }
  return canvas;
}

function figure(picture: Picture): HTMLElement {
  const { caption, rows, columns } = picture;
  const isSmall = rows.length <= MAX_LABELLED.rows && columns.length <= MAX_LABELLED.columns;
  const legend = rows.some((row) => row.isReducer) ? ". The reducers are grey." : "";
  return element("figure", {}, [
    element("figcaption", {}, [`${caption}: ${rows.length} × ${columns.length}${legend}`]),
    element("div", { className: "scroll" }, [isSmall ? labelledMatrix(picture) : dottedMatrix(picture)]),
  ]);
}

export function article({ title, lines, table: grid, pictures = [] }: Passage): HTMLElement {
  const paragraphs = paragraphsOf(lines.map((sentence) => ({ sentence })));
  return element("article", { className: "passage" }, [
    element("h2", {}, [title]),
    ...paragraphs.slice(0, LINES_BEFORE_PICTURES),
    ...pictures.map(figure),
    ...paragraphs.slice(LINES_BEFORE_PICTURES),
    // A table with no head is a board, which the page draws itself.
    ...(grid?.head.length ? [table(grid.head, grid.rows)] : []),
  ]);
}

/** Passages as elements, with their mathematics set by KaTeX. */
import "katex/dist/katex.min.css";
import katex from "katex";
import { type ComponentChildren, createContext, type VNode } from "preact";
import { useContext, useLayoutEffect, useRef } from "preact/hooks";
import type { Inline, Passage, Picture, Sentence } from "../../src/explain/passage.js";
import { plainText } from "../../src/explain/render.js";
import type { MathText } from "../../src/formats/notation.js";
import { Terms, termsIn } from "./terms.js";

/** Up to this size a matrix is a table with its labels; beyond, a picture with a dot for each 1. */
const MAX_LABELLED = { rows: 40, columns: 32 };
/** Characters of mathematics set at once. A passage can have a thousand long polynomials, which would freeze the page. */
const MAX_TYPESET = 6000;
/** An F4 round opens with its rows and its symbolic preprocessing, which the matrix then shows. */
const LINES_BEFORE_PICTURES = 2;

/** Ties the polynomials within to a board. */
export const Pointing = createContext<
  { isLit(variables: readonly number[]): boolean; point(variables: readonly number[]): void } | undefined
>(undefined);

function Formula({ latex, variables }: MathText): VNode {
  const span = useRef<HTMLSpanElement>(null);
  const pointing = useContext(Pointing);
  useLayoutEffect(
    () => katex.render(latex, span.current as HTMLElement, { throwOnError: false, strict: false }),
    [latex],
  );
  if (!pointing || variables.length === 0) return <span ref={span} class="math" />;
  const point = (): void => pointing.point(variables);
  const handlers = { tabIndex: 0, onPointerOver: point, onFocus: point, onPointerOut: () => pointing.point([]) };
  return <span ref={span} class={`math pointable ${pointing.isLit(variables) ? "lit" : ""}`} {...handlers} />;
}

export const inline = (item: Inline): ComponentChildren => (typeof item === "string" ? item : <Formula {...item} />);

/** Past the budget, lines are given in plain text. */
export function paragraphsOf(lines: readonly { readonly sentence: Sentence; readonly state?: string }[]): VNode[] {
  let room = MAX_TYPESET;
  return lines.map(({ sentence, state }) => {
    for (const item of sentence) room -= typeof item === "string" ? 0 : item.latex.length;
    return <p class={state}>{room >= 0 ? sentence.map(inline) : plainText(sentence)}</p>;
  });
}

/** What may be wider than the page. The keyboard must be able to scroll it. */
const Scroll = ({ children }: { children: ComponentChildren }): VNode => (
  <div class="scroll" {...{ tabIndex: 0 }}>
    {children}
  </div>
);

/** A screen reader repeats a heading for each cell, so it gets the short, plain form. */
const Heading = ({ scope, label }: { scope: "col" | "row"; label: Sentence }): VNode => (
  <th scope={scope}>
    <span aria-hidden="true">{label.map(inline)}</span>
    <span class="unseen">{plainText(label)}</span>
  </th>
);

interface TableProps {
  readonly head: Sentence;
  readonly rows: readonly (readonly ComponentChildren[])[];
  /** For a long division: the rows that have a line above them. */
  readonly ruled?: readonly number[];
}

export const Table = ({ head, rows, ruled }: TableProps): VNode => (
  <Scroll>
    <table class={ruled && "division"}>
      <thead>
        <tr>{head.map((cell) => (cell === "" ? <td /> : <Heading scope="col" label={[cell]} />))}</tr>
      </thead>
      <tbody>
        {rows.map((cells, i) => (
          <tr class={ruled?.includes(i) ? "ruled" : undefined}>
            {cells.map((cell) => (
              <td>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  </Scroll>
);

const LabelledMatrix = ({ columns, rows }: Picture): VNode => (
  <table class="matrix">
    <thead>
      <tr>
        <td class="corner" />
        {columns.map((monomial) => (
          <Heading scope="col" label={[monomial]} />
        ))}
      </tr>
    </thead>
    <tbody>
      {rows.map(({ label, ones, isReducer }) => (
        <tr class={isReducer ? "reducer" : ""}>
          <Heading scope="row" label={label} />
          {columns.map((_, column) => (ones.includes(column) ? <td class="one">1</td> : <td />))}
        </tr>
      ))}
    </tbody>
  </table>
);

function DottedMatrix({ caption, columns, rows }: Picture): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d") as CanvasRenderingContext2D;
    context.reset();
    context.fillStyle = "#8891a220";
    context.fillRect(0, 0, columns.length, rows.length);
    for (const [y, { ones, isReducer }] of rows.entries()) {
      context.fillStyle = isReducer ? "#8891a2" : "#3b82e6";
      for (const x of ones) context.fillRect(x, y, 1, 1);
    }
  }, [rows]);
  return <canvas ref={canvas} width={columns.length} height={rows.length} role="img" aria-label={caption} />;
}

function Figure(picture: Picture): VNode {
  const { caption, rows, columns } = picture;
  const isSmall = rows.length <= MAX_LABELLED.rows && columns.length <= MAX_LABELLED.columns;
  return (
    <figure>
      <figcaption>
        {caption}: {rows.length} × {columns.length}
        {rows.some((row) => row.isReducer) && ". The reducers are grey."}
      </figcaption>
      <Scroll>{isSmall ? <LabelledMatrix {...picture} /> : <DottedMatrix {...picture} />}</Scroll>
    </figure>
  );
}

export function Article({ passage }: { passage: Omit<Passage, "events"> }): VNode {
  const { title, lines, table, pictures = [], degree } = passage;
  // A deduction opens with its plain sentence.
  const paragraphs = paragraphsOf(
    lines.map((sentence, i) => ({ sentence, state: degree && i === 0 ? "lead" : undefined })),
  );
  return (
    <article class="passage">
      <h2>{title}</h2>
      {paragraphs.slice(0, LINES_BEFORE_PICTURES)}
      {pictures.map((picture) => (
        <Figure {...picture} />
      ))}
      {paragraphs.slice(LINES_BEFORE_PICTURES)}
      {/* A table with no head is a board, which the page draws itself. */}
      {table && table.head.length > 0 && <Table {...table} rows={table.rows.map((row) => row.map(inline))} />}
      <Terms of={termsIn([title, ...lines.map(plainText)].join(" "))} />
    </article>
  );
}

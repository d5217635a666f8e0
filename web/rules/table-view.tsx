import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { anfOfTable } from "../../src/api/anf.js";
import { math, type Passage, type Sentence } from "../../src/explain/passage.js";
import { plainText } from "../../src/explain/render.js";
import { explainTransform } from "../../src/explain/transform.js";
import { range } from "../../src/support/lists.js";
import { useAddress, type ViewProps } from "../address.js";
import { namedAsIs, Select } from "../parts/controls.js";
import { Article, inline, paragraphsOf, Table } from "../parts/typeset.js";

const NAMES = ["a", "b", "c", "d", "e"];
/** "No three alike" is broken at 000 and 111. */
const EXAMPLE = "10000001";
const [ROW, STAGE, RADIUS] = [34, 100, 11];

/** Each row has the point, the values before and after each pass, and the term. */
function Butterfly({ names, rows }: { names: readonly string[]; rows: readonly Sentence[] }): VNode {
  const arity = names.length;
  const x = (stage: number): number => 36 + 9 * arity + stage * STAGE;
  const y = (point: number): number => 44 + point * ROW;
  const bitAt = (stage: number, point: number): string => String(rows[point][arity + stage]);
  const wire = (stage: number, from: number, to: number): VNode => (
    <path
      class={`wire ${bitAt(stage, from) === "1" ? "one" : ""}`}
      d={`M${x(stage)} ${y(from)}L${x(stage + 1)} ${y(to)}`}
    />
  );
  const width = x(arity) + 34 + 12 * arity;
  return (
    <svg
      id="butterfly"
      viewBox={`0 0 ${width} ${y(rows.length) - 16}`}
      style={{ maxWidth: `${width / 11}rem` }}
      role="img"
      aria-label="The passes of the transform, drawn as a butterfly. The table below has their values."
    >
      <text class="caption" x={x(0) / 2 - 6} y={16}>
        {names.join("")}
      </text>
      {names.map((name, stage) => (
        <text class="caption" x={x(stage + 0.5)} y={16}>
          pass {name}
        </text>
      ))}
      {range(arity).map((stage) =>
        rows.map((row, point) => [
          wire(stage, point, point),
          row[stage] === "0" && wire(stage, point, point + 2 ** (arity - 1 - stage)),
        ]),
      )}
      {rows.map((row, point) => (
        <g>
          <text class="caption" x={x(0) / 2 - 6} y={y(point) + 5}>
            {row.slice(0, arity).join("")}
          </text>
          {range(arity + 1).map((stage) => (
            <g class={`node ${bitAt(stage, point) === "1" ? "one" : ""}`}>
              <circle cx={x(stage)} cy={y(point)} r={RADIUS} />
              <text x={x(stage)} y={y(point) + 5}>
                {bitAt(stage, point)}
              </text>
            </g>
          ))}
          <text class="term" x={x(arity) + 20} y={y(point) + 5}>
            {plainText(row.slice(-1)).replaceAll("*", "")}
          </text>
        </g>
      ))}
    </svg>
  );
}

export function TableView({ opened: { bits: given = "" }, isShown }: ViewProps): VNode {
  const [bits, setBits] = useState(
    /^[01]{2,32}$/.test(given) && Number.isInteger(Math.log2(given.length)) ? given : EXAMPLE,
  );
  useAddress(isShown, { view: "table", bits });
  const names = NAMES.slice(0, Math.log2(bits.length));
  const passages: Passage[] = [];
  explainTransform(anfOfTable(bits, names), (passage) => passages.push(passage));
  const [, passes, result] = passages;
  const { head = [], rows = [] } = passes.table ?? {};

  const points = [...bits].map((bit, point) => {
    const inputs = point.toString(2).padStart(names.length, "0");
    const toggle = (): void => setBits([...bits].with(point, bit === "1" ? "0" : "1").join(""));
    return [
      ...inputs,
      <button
        type="button"
        aria-label={`Value at ${inputs}`}
        aria-pressed={bit === "1"}
        onClick={toggle}
        data-bit={bit}
      />,
    ];
  });
  return (
    <>
      <div id="truth-table" class="card">
        <div class="controls">
          <Select
            id="arity"
            label="Variables"
            value={String(names.length)}
            choices={namedAsIs(NAMES.map((_, i) => String(i + 1)))}
            onChange={(arity) => setBits(bits.repeat(16).slice(0, 2 ** Number(arity)))}
          />
          <span class="help">Press a value to change it. For a rule, put 1 where it is broken.</span>
        </div>
        <Table head={[...names.map((name) => math(name)), "value"]} rows={points} />
        <div id="anf" aria-live="polite">
          <Article passage={result} />
        </div>
      </div>
      <div id="transform" class="card">
        <h2>{passes.title}</h2>
        {paragraphsOf(passes.lines.map((sentence) => ({ sentence, state: "help" })))}
        <Butterfly names={names} rows={rows} />
        <details>
          <summary>The passes as a table</summary>
          <Table head={head} rows={rows.map((row) => row.map(inline))} />
        </details>
      </div>
    </>
  );
}

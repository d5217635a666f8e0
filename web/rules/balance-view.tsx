import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { isOddBinomial } from "../../src/anf/symmetric.js";
import type { Passage } from "../../src/explain/passage.js";
import { explainBalance } from "../../src/explain/transform.js";
import { range } from "../../src/support/lists.js";
import { useAddress, type ViewProps } from "../address.js";
import { namedAsIs, Select } from "../parts/controls.js";
import { Article } from "../parts/typeset.js";

const LENGTHS = range(16).map((i) => String(2 * i + 2));
const [ACROSS, DOWN, RADIUS, LABEL] = [24, 21, 10, 30];

function Triangle({ n, k }: { n: number; k: number }): VNode {
  const x = (w: number, j: number): number => LABEL + RADIUS + (j + (n - w) / 2) * ACROSS;
  const y = (w: number): number => RADIUS + 4 + w * DOWN;
  const width = x(n, n) + RADIUS + LABEL + 10;
  const picked = range(n + 1).filter((w) => w >= k && isOddBinomial(w, k));
  return (
    <svg
      id="triangle"
      viewBox={`0 0 ${width} ${y(n) + RADIUS + 4}`}
      style={{ maxWidth: `${width / 8}rem` }}
      role="img"
      aria-label={`Pascal's triangle mod 2. Entry ${k} is odd in rows ${picked.join(", ")}.`}
    >
      <path class="band" d={`M${x(k, k)} ${y(k)}L${x(n, k)} ${y(n)}`} />
      {range(n + 1).map((w) => (
        <g>
          <text class="caption" x={x(w, 0) - 22} y={y(w) + 4}>
            {w}
          </text>
          {range(w + 1).map((j) => (
            <g class={`node ${isOddBinomial(w, j) ? (j === k ? "one picked" : "odd") : ""}`}>
              <circle cx={x(w, j)} cy={y(w)} r={RADIUS} />
              <text x={x(w, j)} y={y(w) + 4}>
                {Number(isOddBinomial(w, j))}
              </text>
            </g>
          ))}
          {picked.includes(w) && (
            <text class="term" x={x(w, w) + 16} y={y(w) + 4}>
              e
              <tspan dy={3} font-size="70%">
                {w}
              </tspan>
            </text>
          )}
        </g>
      ))}
    </svg>
  );
}

export function BalanceView({ opened, isShown }: ViewProps): VNode {
  const [length, setLength] = useState(LENGTHS.find((choice) => choice === opened.length) ?? "10");
  useAddress(isShown, { view: "balance", length });
  const [n, k] = [Number(length), Number(length) / 2];
  const passages: Passage[] = [];
  explainBalance(n, k, (passage) => passages.push(passage));
  return (
    <>
      <div class="card">
        <div class="controls">
          <Select
            id="length"
            label="Cells in the line"
            value={length}
            choices={namedAsIs(LENGTHS)}
            onChange={setLength}
          />
        </div>
        <Triangle n={n} k={k} />
        <p class="help centred">
          Row w has the binomial coefficients of w, mod 2. The band is entry {k} of each row, and every 1 on it brings
          all the products of w cells.
        </p>
      </div>
      <div id="lucas" class="card" aria-live="polite">
        {passages.map((passage) => (
          <Article passage={passage} />
        ))}
      </div>
    </>
  );
}

/** The monomials in x and y as a grid, with the multiples of the leading ones shaded. */

import type { VNode } from "preact";
import { range } from "../../src/support/lists.js";
import type { Exponents, Staircase } from "../engine/examples.js";

const STEP = 46;
const [LEAST_SIDE, MOST_SIDE] = [4, 9];
const POWERS = ["", "", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸"];

const nameOf = ([i, j]: Exponents): string =>
  (i ? `x${POWERS[i] ?? `^${i}`}` : "") + (j ? `y${POWERS[j] ?? `^${j}`}` : "") || "1";
const isAt = (places: readonly Exponents[], [i, j]: Exponents): boolean => places.some(([x, y]) => x === i && y === j);

export function StaircaseFigure({ leads = [], dots = [], ring, caption }: Staircase & { caption: string }): VNode {
  const rings = ring ? [ring] : [];
  const [columns, rows] = [0, 1].map((axis) =>
    Math.min(MOST_SIDE, Math.max(LEAST_SIDE, ...[...leads, ...dots, ...rings].map((place) => place[axis] + 2))),
  );
  const places = range(columns).flatMap((i) => range(rows).map((j): Exponents => [i, j]));
  const stateOf = (place: Exponents): string => {
    if (isAt(leads, place)) return "corner";
    return leads.some(([x, y]) => x <= place[0] && y <= place[1]) ? "multiple" : "free";
  };
  const told = Object.entries({ "Leading monomials": leads, Dots: dots, Ringed: rings })
    .filter(([, own]) => own.length > 0)
    .map(([name, own]) => `${name}: ${own.map(nameOf).join(", ")}.`);
  return (
    <figure class="staircase">
      <svg
        viewBox={`0 0 ${columns * STEP} ${rows * STEP}`}
        width={columns * STEP}
        role="img"
        aria-label={told.join(" ") || "A grid of monomials"}
      >
        {places.map((place) => (
          <g
            class={stateOf(place)}
            transform={`translate(${(place[0] + 0.5) * STEP} ${(rows - place[1] - 0.5) * STEP})`}
          >
            <rect x={-STEP / 2} y={-STEP / 2} width={STEP} height={STEP} />
            {isAt(dots, place) && <circle class="dot" r={17} />}
            {isAt(rings, place) && <circle class="ring" r={20} />}
            <text y={4}>{nameOf(place)}</text>
          </g>
        ))}
      </svg>
      <figcaption>{caption}</figcaption>
    </figure>
  );
}

/** A puzzle's rules, in words and as the polynomials on one cell. */
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import type { Puzzle } from "../../src/puzzles/puzzle.js";
import { rulesOf } from "../../src/puzzles/wording.js";
import { plural } from "../../src/support/limits.js";
import { groupBy } from "../../src/support/lists.js";
import type { CellRule, PuzzleSource } from "../engine/jobs.js";
import { useJob } from "../engine/use-job.js";
import { Fault } from "../parts/controls.js";
import { inline } from "../parts/typeset.js";
import { TITLES } from "./kinds.js";

const MAX_RULES_PER_FAMILY = 40;
const MAX_SAMPLES = 5;

export const Rules = ({ puzzle, isOpen }: { puzzle: Puzzle; isOpen?: boolean }): VNode => (
  <details class="rules" open={isOpen}>
    <summary>The rules of {TITLES[puzzle.kind.name]}</summary>
    <ul>
      {rulesOf(puzzle).map((rule) => (
        <li>{rule}</li>
      ))}
    </ul>
  </details>
);

interface Props {
  readonly written: PuzzleSource;
  readonly puzzle: Puzzle;
  readonly cell: number;
  /** All the rules, before and after the clues, and not just one of each family. */
  readonly isWhole?: boolean;
}

export function CellAlgebra({ written, puzzle, cell, isWhole }: Props): VNode {
  const { result, error } = useJob("rulesAt", { ...written, cell });
  // The last answer stays while the next is on its way, so that the page does not jump.
  const last = useRef({ name: puzzle.grid.name(cell), legend: [] as string[], rules: [] as CellRule[] });
  if (result) last.current = { name: puzzle.grid.name(cell), ...result };
  const { name, legend, rules } = last.current;
  const families = [...groupBy(rules, (rule) => rule.family).values()];
  const whole = (family: CellRule[], i: number): VNode => (
    <details open={i === 0}>
      <summary>
        {family[0].family} ({family.length})
      </summary>
      {family.slice(0, MAX_RULES_PER_FAMILY).map((rule) => (
        <dl>
          <dt>{rule.name}</dt>
          <dd>
            <span>before</span>
            {inline(rule.before)}
          </dd>
          <dd>
            <span>after</span>
            {rule.after.text === rule.before.text ? "the same" : inline(rule.after)}
          </dd>
        </dl>
      ))}
      {family.length > MAX_RULES_PER_FAMILY && (
        <p class="help">The downloads have {family.length - MAX_RULES_PER_FAMILY} more like these.</p>
      )}
    </details>
  );
  const sample = (family: CellRule[]): VNode => {
    const rule = family.find((candidate) => candidate.name.endsWith(name)) ?? family[0];
    return (
      <p>
        <span class="help">{rule.name}</span>
        {inline(rule.before)}
      </p>
    );
  };
  return (
    <div class="cell-algebra">
      <h2>
        {isWhole
          ? `${name}: ${plural(rules.length, "polynomial")}, before and after the clues`
          : `The rules at ${name}, as polynomials`}
      </h2>
      <p class="help">{legend.join(" ")} Here 1 + 1 = 0 and x·x = x, and a polynomial is 0 where its rule holds.</p>
      <Fault text={error} />
      {isWhole ? families.map(whole) : families.slice(0, MAX_SAMPLES).map(sample)}
    </div>
  );
}

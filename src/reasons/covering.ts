/**
 * The covering argument. Take some rules that each need more of their literals to be 1, with no open literal in common.
 * Suppose that all their open literals lie within some other rules, which together allow no more than is needed. Then the
 * first rules fill the others, and every further literal of those is 0.
 *
 * In Sudoku this is a locked candidate, a naked or hidden subset, or an X-wing. In Star Battle it is a region that lies
 * within one row.
 */

import { countRange, type Form, substitute } from "../anf/form.js";
import { type Literal, literalOf, not } from "../anf/literal.js";
import { COVERING } from "../puzzles/wording.js";
import type { Rule } from "../solve/problem.js";
import { range, sortedDistinct, sum } from "../support/lists.js";
import type { Board } from "./board.js";
import { COVER, type Constraint } from "./constraints.js";

const MAX_OUTER_RULES = 4;
/** The search grows exponentially, so for each size it gives up after looking at this many rules. */
const MAX_LOOKS = 300_000;

/** A rule that counts literals, as it stands on the board. */
export interface OpenCount {
  readonly open: readonly Literal[];
  readonly needs: number;
  readonly allows: number;
}

/** Nothing if the polynomial does not simply count literals. */
export function openCount({ images }: Board, form: Form | undefined): OpenCount | undefined {
  const rest = form?.kind === "count" ? substitute(form, images) : undefined;
  if (rest?.kind !== "count" || rest.weights.some((weight) => Math.abs(weight) !== 1)) return undefined;
  const { least } = countRange(rest);
  const open = rest.variables.map((v, i) => literalOf(v) ^ Number(rest.weights[i] < 0));
  return { open, needs: Math.max(0, rest.min - least), allows: rest.max - least };
}

function coveringConstraint(board: Board, inner: readonly Rule[], outer: readonly Rule[]): Constraint {
  const countsOf = (rules: readonly Rule[]): OpenCount[] =>
    rules.map(({ form }) => openCount(board, form) as OpenCount);
  const consequences = (): Literal[] | undefined => {
    const [within, around] = [countsOf(inner), countsOf(outer)];
    if ([...within, ...around].some(({ open, needs, allows }) => allows < 0 || needs > open.length)) return undefined;
    const [needed, covered] = [within, around].map((counts) => counts.flatMap(({ open }) => open));
    if (new Set(needed).size < needed.length || !needed.every((literal) => covered.includes(literal))) return [];
    const room = sum(around.map(({ allows }) => allows)) - sum(within.map(({ needs }) => needs));
    if (room < 0) return undefined;
    return room > 0 ? [] : sortedDistinct(covered.filter((literal) => !needed.includes(literal)).map(not));
  };
  const variables = sortedDistinct([...inner, ...outer].flatMap(({ form }) => form.variables));
  return { family: COVERING, place: "", rank: COVER, variables, consequences, covering: { inner, outer } };
}

interface Candidate extends OpenCount {
  readonly rule: Rule;
  readonly index: number;
}

class CoveringSearch {
  readonly found: Constraint[] = [];
  looks = 0;
  private readonly inner: Candidate[] = [];
  private readonly outer: Candidate[] = [];
  /** By literal: the rules that count it, and how many of the chosen inner and outer ones do. */
  private readonly counting: Candidate[][];
  private readonly inInner: Uint8Array;
  private readonly inOuter: Uint8Array;

  constructor(
    private readonly board: Board,
    candidates: readonly Candidate[],
    private readonly size: number,
  ) {
    this.counting = range(2 * board.values.length).map(() => []);
    this.inInner = new Uint8Array(this.counting.length);
    this.inOuter = new Uint8Array(this.counting.length);
    for (const candidate of candidates) for (const literal of candidate.open) this.counting[literal].push(candidate);
    for (const first of candidates) if (first.needs > 0) this.trying(first, this.inner, this.inInner);
  }

  private trying(candidate: Candidate, chosen: Candidate[], marks: Uint8Array): void {
    if (++this.looks > MAX_LOOKS) return;
    chosen.push(candidate);
    for (const literal of candidate.open) marks[literal]++;
    this.extend();
    for (const literal of candidate.open) marks[literal]--;
    chosen.pop();
  }

  /** Covers what is still uncovered. Once all is, and the outer rules have room to spare, adds an inner rule to fill it. */
  private extend(): void {
    const { inner, outer, inInner, inOuter } = this;
    const uncovered = inner[inner.length - 1].open.find((literal) => !inOuter[literal]);
    if (uncovered !== undefined) {
      for (const next of outer.length < this.size ? this.counting[uncovered] : [])
        if (next.allows < next.open.length && !inner.includes(next)) this.trying(next, outer, inOuter);
      return;
    }
    const spare = outer.flatMap(({ open }) => open.filter((literal) => !inInner[literal]));
    const room = sum(outer.map(({ allows }) => allows)) - sum(inner.map(({ needs }) => needs));
    if (room === 0 && spare.length > 0) {
      const [within, around] = [inner, outer].map((rules) =>
        rules.toSorted((a, b) => a.index - b.index).map(({ rule }) => rule),
      );
      this.found.push(coveringConstraint(this.board, within, around));
    }
    if (room <= 0 || inner.length === this.size) return;
    for (const next of new Set(spare.flatMap((literal) => this.counting[literal]))) {
      const isApart = next.needs > 0 && next.index > inner[0].index && !next.open.some((literal) => inInner[literal]);
      if (isApart && !outer.includes(next)) this.trying(next, inner, inInner);
    }
  }
}

/** The arguments with the fewest rules that give something. */
export function smallestCoverings(board: Board): Constraint[] {
  const candidates = board.model.rules.flatMap((rule, index) => {
    const isSeen = rule.form.kind === "count" && !rule.form.variables.some((v) => board.unseen.has(v));
    const count = isSeen ? openCount(board, rule.form) : undefined;
    return count?.open.length ? { ...count, rule, index } : [];
  });
  for (let size = 1; size <= MAX_OUTER_RULES && candidates.length > 1; size++) {
    const { found, looks } = new CoveringSearch(board, candidates, size);
    board.ideal.model.options.budget?.spend(50 * looks);
    if (found.length > 0) return found;
  }
  return [];
}

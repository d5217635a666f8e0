/**
 * A supposition followed to a contradiction in few lines. Values are derived in the order of how many lines they take,
 * as in Dijkstra's algorithm, and only the lines that the contradiction goes back to are kept.
 */

import { type Literal, literalOf, not, variableOf } from "../anf/literal.js";
import { ascending, groupBy, range } from "../support/lists.js";
import type { Board } from "./board.js";
import type { Constraint } from "./constraints.js";
import type { Rulebook } from "./rulebook.js";

export interface ReasonStep {
  readonly role: "suppose" | "follows" | "contradiction";
  /** What it supposes or gives. */
  readonly literals: readonly Literal[];
  readonly constraint?: Constraint;
}

/** One look at a constraint, which may give several values. */
interface Use {
  readonly index: number;
  readonly constraint: Constraint;
}

interface Derivation {
  readonly literal: Literal;
  readonly use: Use;
  readonly premises: readonly Derivation[];
  /** Its own use, and all that it goes back to. */
  readonly uses: ReadonlySet<Use>;
}

export interface Search {
  readonly maxLines: number;
  /** Tries cuts all over the board, and not just near what has changed. */
  readonly isWide?: boolean;
  /** Constraints that give something already without the supposition. */
  readonly pending?: Iterable<Constraint>;
}

/** Whether the constraint makes these open literals 1; or with none, whether it is broken. */
function gives(constraint: Constraint, literals: readonly Literal[]): boolean {
  const found = constraint.consequences();
  return found === undefined || (literals.length > 0 && literals.every((literal) => found.includes(literal)));
}

export function isJustified(board: Board, { role, constraint, literals }: ReasonStep): boolean {
  const open = literals.filter((literal) => board.isOpen(literal));
  return !constraint || (role === "follows" && open.length === 0) || gives(constraint, open);
}

/** `exhausted` if more lines would not help either. */
export function refute(
  rules: Rulebook,
  supposed: readonly Literal[],
  search: Search,
): ReasonStep[] | "exhausted" | undefined {
  const { board } = rules;
  const { budget } = board.ideal.model.options;
  const derived = new Map<number, Derivation>();
  const trail = supposed.map(variableOf);
  const waiting: Derivation[][] = [];
  let best: Derivation | undefined;
  /** The most lines between the supposition and the contradiction that are still of use. */
  let bound = search.maxLines - 2;
  let isCutShort = false;
  let index = 0;

  /** Forgets each derived value that the conclusion does not need, the dearest first. */
  const derive = (use: Use, literals: readonly Literal[], known: readonly Derivation[]): Derivation => {
    const premises = known.filter(({ literal }) => {
      board.clear(literal >> 1);
      const isNeeded = !gives(use.constraint, literals);
      if (isNeeded) board.set(literal);
      return isNeeded;
    });
    for (const { literal } of known) board.set(literal);
    const uses = new Set([use]);
    for (const premise of premises) for (const earlier of premise.uses) uses.add(earlier);
    return { literal: literals[0], use, premises, uses };
  };
  const lookAt = (constraint: Constraint, level: number): void => {
    budget?.spend(200 + constraint.variables.length);
    const found = constraint.consequences();
    if (found?.length === 0) return;
    isCutShort ||= level >= bound;
    if (found && level >= bound) return;
    const use = { index: index++, constraint };
    const known = constraint.variables.flatMap((v) => derived.get(v) ?? []).sort((a, b) => b.uses.size - a.uses.size);
    for (const literals of found?.map((literal) => [literal]) ?? [[]]) {
      const derivation = derive(use, literals, known);
      const lines = derivation.uses.size - (found ? 0 : 1);
      if (lines > bound) isCutShort = true;
      else if (found) {
        const turn = Math.max(lines, level + 1);
        waiting[turn] ??= [];
        waiting[turn].push(derivation);
      } else [best, bound] = [derivation, lines - 1];
    }
  };

  for (const literal of supposed) board.set(literal);
  for (let level = 0; level <= bound && level < Math.max(1, waiting.length); level++) {
    const before = level === 0 ? 0 : trail.length;
    for (const derivation of waiting[level] ?? []) {
      if (!board.isOpen(derivation.literal)) continue;
      board.set(derivation.literal);
      derived.set(derivation.literal >> 1, derivation);
      trail.push(derivation.literal >> 1);
    }
    const fresh = trail.slice(before);
    if (fresh.length === 0) continue;
    for (const constraint of [...rules.on(fresh), ...((level === 0 && search.pending) || [])])
      lookAt(constraint, level);
    if (level > bound || !board.model.cuts) continue;
    for (const constraint of rules.boundaries(fresh, trail[0])) lookAt(constraint, level);
    const broken = rules.cut(trail, true);
    if (broken) lookAt(broken, level);
    isCutShort ||= level >= bound;
    for (const v of broken || level >= bound ? [] : search.isWide ? range(board.values.length) : rules.near(fresh)) {
      const cut =
        board.isOpen(literalOf(v)) &&
        (rules.cut(trail, false, literalOf(v)) ?? rules.cut(trail, false, not(literalOf(v))));
      if (cut) lookAt(cut, level);
    }
  }
  for (const variable of trail) board.clear(variable);
  if (!best) return isCutShort ? undefined : "exhausted";
  return [{ role: "suppose", literals: supposed }, ...stepsTo(best)];
}

function stepsTo(contradiction: Derivation): ReasonStep[] {
  const needed = new Set(contradiction.premises);
  for (const { premises } of needed) for (const premise of premises) needed.add(premise);
  const follows = [...groupBy(needed, ({ use }) => use)]
    .sort(([a], [b]) => a.index - b.index)
    .map(
      ([{ constraint }, all]): ReasonStep => ({
        role: "follows",
        constraint,
        literals: all.map(({ literal }) => literal).sort(ascending),
      }),
    );
  return [...follows, { role: "contradiction", constraint: contradiction.use.constraint, literals: [] }];
}

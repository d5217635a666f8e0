/** A reason as one sentence a line, in the puzzle's own words. */

import type { Form } from "../anf/form.js";
import { type Literal, not, UNKNOWN } from "../anf/literal.js";
import type { Fact, Mark, Situation, Tally, Words } from "../puzzles/puzzle.js";
import { counted } from "../puzzles/wording.js";
import type { Rule } from "../solve/problem.js";
import { sortedDistinct } from "../support/lists.js";
import type { Board } from "./board.js";
import { claimOf } from "./claims.js";
import type { Constraint } from "./constraints.js";
import { openCount } from "./covering.js";
import { replay } from "./prune.js";
import type { Reason } from "./reasoner.js";
import { usualWords } from "./usual-words.js";

export interface ReasonLine {
  /** `algebra` is a step that no short argument gives. */
  readonly role: "suppose" | "follows" | "contradiction" | "algebra";
  readonly text: string;
  /** The cells that it looks at. */
  readonly cells: readonly number[];
  /** What it supposes or gives. */
  readonly marks: readonly Mark[];
  /** Its rule's polynomial on the board, what the lines before reduce that to, and its multiplier in the identity. */
  readonly algebra?: { readonly polynomial: string; readonly remainder: string; readonly multiplier: string };
  /** For `algebra`: the names of the rules that give it together. */
  readonly rules?: readonly string[];
}

export interface Told {
  readonly lines: readonly ReasonLine[];
  /** The words of the last line, which are the point of the reason. */
  readonly words: Words;
  /** The whole of it in one sentence with no full stop. */
  readonly summary: string;
}

const MAX_CHARACTERS = 200;

/** A cell's name keeps its small letter. */
export const capitalised = (text: string): string => text.replace(/^(?!r\d)./, (first) => first.toUpperCase());

/** The first of the wordings that is short enough. */
export function sentenceOf(...texts: string[]): string {
  const text =
    texts.find(({ length }) => length < MAX_CHARACTERS) ?? `${texts[texts.length - 1].slice(0, MAX_CHARACTERS - 2)}…`;
  return `${capitalised(text)}.`;
}

function tallyOf(board: Board, { family, place, form }: Omit<Rule, "form"> & { form?: Form }): Tally | undefined {
  const count = openCount(board, form);
  if (!count || !form) return undefined;
  const cells = sortedDistinct(form.variables.flatMap((v) => board.model.variables[v].cells));
  return { ...count, family, place, cells, open: board.factsOf(count.open) };
}

function situationOf(board: Board, constraint: Constraint, literals: readonly Literal[]): Situation {
  const { puzzle, model } = board;
  const { family, place, variables, covering } = constraint;
  const talliesOf = (rules: readonly Rule[]): Tally[] => rules.flatMap((rule) => tallyOf(board, rule) ?? []);
  const knownMarks = (): Fact[] =>
    board.factsOf(variables.filter((v) => board.values[v] !== UNKNOWN).map((v) => board.known(v)));
  const named = puzzle.grid.cellNamed(place);
  const own = constraint.cells?.(literals) ?? variables.flatMap((v) => model.variables[v].cells);
  const cells = sortedDistinct(named < 0 ? [...own] : [named, ...own]);
  return {
    ...{ puzzle, family, place, cells, cell: named < 0 ? cells[0] : named },
    known: knownMarks(),
    gives: board.factsOf(literals),
    breaking: board.supposing(literals.slice(0, 1).map(not), knownMarks),
    choices: constraint.choices?.(),
    tally: tallyOf(board, constraint),
    covering: covering && { inner: talliesOf(covering.inner), outer: talliesOf(covering.outer) },
  };
}

export function tell(board: Board, { steps }: Reason): Told {
  const { grid, kind } = board.puzzle;
  const lines: ReasonLine[] = [];
  let supposed: readonly Literal[] | undefined;
  let last = { words: { pattern: "", breach: "" } as Words, summary: "" };
  replay(board, steps, ({ role, constraint, ...step }) => {
    const literals = step.literals.filter((literal) => board.isOpen(literal));
    const marks = board.marksOf(literals);
    if (!constraint) {
      supposed = literals;
      const cells = sortedDistinct(literals.flatMap((literal) => board.model.variables[literal >> 1].cells));
      return lines.push({ role, text: sentenceOf(`suppose ${claimOf(board, literals)}`), cells, marks });
    }
    const situation = situationOf(board, constraint, literals);
    const words = kind.words?.(situation) ?? usualWords(situation);
    const { breach, because } = words;
    const near = grid.cellNamed(constraint.place);
    let text: string;
    if (role === "contradiction") {
      const outcome = supposed?.length === 1 ? claimOf(board, supposed.map(not)) : "that cannot be";
      text = sentenceOf(`but then ${breach}; so ${outcome}`, `but then ${breach}`);
      last = { words, summary: `${outcome}: otherwise ${breach}` };
      supposed = undefined;
    } else {
      const claim = (!supposed && words.claim) || claimOf(board, literals, near);
      const why = because ? `since ${because}` : `or ${breach}`;
      const opening = supposed ? "then " : "";
      text = sentenceOf(
        `${opening}${claim}, ${why}`,
        `${opening}${counted(literals.length, "more mark")} are forced, ${why}`,
      );
      last = { words, summary: `${claim}: ${because ?? `otherwise ${breach}`}` };
    }
    return lines.push({ role, text, cells: situation.cells, marks });
  });
  return { lines, ...last };
}

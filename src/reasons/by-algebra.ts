/** Where no short argument exists: the engine's own next value, and as few rules as will give it. */

import { notAll, substitute, sumIs, vanishes } from "../anf/form.js";
import { type Literal, literalOf, not, UNKNOWN } from "../anf/literal.js";
import { Substitution } from "../anf/substitution.js";
import { variablesOfTerms } from "../anf/terms.js";
import { linearMembers } from "../groebner/simplify/linear-members.js";
import { Backbone } from "../solve/cdcl/backbone.js";
import { fewestRules } from "../solve/cdcl/fewest-rules.js";
import type { Step } from "../solve/events.js";
import { DerivationGraph } from "../solve/local/derivation-graph.js";
import { type LocalSettings, LocalSolver } from "../solve/local/local.js";
import { newCounts, type Problem, type Rule, UNNAMED, unnamedRule, withForm } from "../solve/problem.js";
import { Budget } from "../support/budget.js";
import { linesLeadingTo } from "../support/derivation.js";
import { range } from "../support/lists.js";
import type { Board } from "./board.js";
import { COPY, COVER, LINE } from "./constraints.js";
import type { ReasonStep } from "./suppose.js";

export interface AlgebraicReason {
  /** What it shows, in the board's variables. */
  readonly literals: readonly Literal[];
  /** With the board's marks substituted. */
  readonly rules: readonly Rule[];
  readonly degree: number;
  /** The values that were assumed, if no window shows it. */
  readonly splits: number;
}

const FOUND = Symbol("found");

function problemOn(board: Board): Problem {
  const known = range(board.values.length).flatMap((v) => (board.values[v] === UNKNOWN ? [] : board.known(v)));
  const entries = [...new Set(board.inIdeal(known))].map((literal) => unnamedRule(sumIs([literal], 1)));
  return { ...board.ideal.problem, rules: [...entries, ...board.ideal.problem.rules] };
}

/** What a value of one of the puzzle's own variables tells the player. */
function newOn(board: Board, literal: Literal): Literal[] {
  if (board.model === board.ideal.model) return board.isOpen(literal) && board.isMark(literal >> 1) ? [literal] : [];
  return literal & 1
    ? []
    : board.outline(board.ideal.model.variables[literal >> 1].cells).filter((each) => board.isOpen(each));
}

/** Those of the rules that the literal needs, with the marks substituted. */
function rulesFor(
  problem: Problem,
  rules: readonly Rule[],
  literal: Literal,
  { budget }: LocalSettings,
): readonly Rule[] {
  const entries = new Substitution(problem.variableCount);
  for (const { family, form } of problem.rules)
    if (family === UNNAMED) for (const member of linearMembers(form, false)) entries.solve(member);
  const reduced = rules
    .map((rule) => withForm(rule, substitute(rule.form, entries.images)))
    .filter(({ form }) => !vanishes(form));
  const { variableCount, findCut } = problem;
  // A cut finder must see the marks, which are substituted into the rules.
  const marks = findCut ? problem.rules.filter(({ family }) => family === UNNAMED) : [];
  const denial = unnamedRule(sumIs([literal], 0));
  return fewestRules({ variableCount, findCut, rules: [...marks, denial] }, reduced, budget);
}

/** The first deduction of the solver that gives a wanted literal, or failing that one that every solution has. */
export function byAlgebra(
  board: Board,
  isWanted: (literal: Literal) => boolean,
  settings: LocalSettings,
): AlgebraicReason | undefined {
  const problem = problemOn(board);
  const graph = new DerivationGraph(problem);
  const isNew = (literal: Literal): boolean => newOn(board, literal).some(isWanted);
  let found: Literal | undefined;
  const onStep = (step: Step): void => {
    const settled = "members" in step ? graph.record(step) : [];
    found = settled.map((v) => literalOf(v) ^ graph.known.values[v] ^ 1).find(isNew);
    if (found !== undefined) throw FOUND;
  };
  try {
    new LocalSolver(problem, { ...settings, counts: newCounts(), onStep }).run();
  } catch (thrown) {
    if (thrown !== FOUND) throw thrown;
  }
  if (found !== undefined) {
    const chain = linesLeadingTo(graph.factsAbout([found >> 1])).map(({ deduction }) => deduction);
    const used = new Set(
      chain.flatMap(({ rules }) =>
        rules.map((rule) => (rule.cut ? withForm(rule, notAll(rule.cut)) : problem.rules[rule.index])),
      ),
    );
    return {
      literals: newOn(board, found),
      rules: rulesFor({ ...problem, findCut: undefined }, [...used], found, settings),
      degree: chain.reduce((most, { degree }) => Math.max(most, degree), 1),
      splits: 0,
    };
  }
  const counts = newCounts();
  const backbone = new Backbone(problem, { ...settings, counts, maxWindow: 0 });
  const first = backbone.with([]) as Uint8Array;
  const forced = Array.from(first, (value, v) => literalOf(v) ^ value ^ 1).find(
    (literal) => isNew(literal) && !backbone.with([not(literal)], first),
  );
  if (forced === undefined) return undefined;
  return {
    literals: newOn(board, forced),
    rules: rulesFor(problem, problem.rules, forced, settings),
    degree: 1,
    splits: counts.splits,
  };
}

/** The degree that the engine needs for a step from a whole line or a covering. A step from one rule needs none above 1. */
export function degreeOf(board: Board, { constraint, literals }: ReasonStep): number {
  if (!constraint || ![LINE, COPY, COVER].includes(constraint.rank)) return 1;
  const { covering } = constraint;
  const line = new RegExp(`${constraint.place.slice("in ".length)}\\b`);
  const used = covering
    ? [...covering.inner, ...covering.outer]
    : board.model.rules.filter(({ place }) => line.test(place));
  const rules = used.map((rule) => withForm(rule, substitute(rule.form, board.images)));
  const counts = newCounts();
  const local = new LocalSolver({ variableCount: board.values.length, rules }, { budget: new Budget(), counts });
  const { values } = local.simplifier.substitution;
  const isShown =
    !local.run() || (literals.length > 0 && literals.every((literal) => values[literal >> 1] !== UNKNOWN));
  // A basis in n variables has degree n at most.
  return isShown
    ? counts.degree
    : variablesOfTerms(
        rules.filter(({ family }) => covering || family.role === "balance").map(({ form }) => form.variables),
      ).length;
}

/** Help with a half-played board: its mistakes, or else the easiest way on, from the solver's own steps. */

import { sumIs } from "../anf/form.js";
import { literalOf } from "../anf/literal.js";
import { deductionPassage } from "../explain/deduction.js";
import type { Passage } from "../explain/passage.js";
import { claim, reasons } from "../explain/plain.js";
import { type Played, readProgress } from "../formats/puzzles/answer.js";
import { type EngineOptions, settingsOf } from "../groebner/basis.js";
import { disagreement } from "../puzzles/diagnose.js";
import { PuzzleIdeal } from "../puzzles/ideal.js";
import { PlayedBoard } from "../puzzles/played-board.js";
import type { Entry } from "../puzzles/progress.js";
import { isOpen, type Mark, type Puzzle } from "../puzzles/puzzle.js";
import { Backbone } from "../solve/cdcl/backbone.js";
import type { Deduction, Step } from "../solve/events.js";
import { DerivationGraph } from "../solve/local/derivation-graph.js";
import { type LocalSettings, LocalSolver } from "../solve/local/local.js";
import { newCounts, type Problem } from "../solve/problem.js";
import { linesLeadingTo } from "../support/derivation.js";
import { at, InputError } from "../support/errors.js";
import { sortedDistinct, sum } from "../support/lists.js";
import type { AnswerOptions } from "./check.js";
import { admitted, guarded } from "./guard.js";

export interface HintOptions extends EngineOptions, AnswerOptions {
  readonly maxDegree?: number;
}

export interface Hint {
  /** The cells whose entry is in no solution. */
  readonly mistakes: readonly number[];
  /** Set if each entry is in some solution but no solution has them all: cells that cannot all stay as they are. */
  readonly conflict?: readonly number[];
  /** Whether the board as it stands can still be finished. */
  readonly isSolvable: boolean;
  /** The cells where there is now something new to enter, and that as marks. */
  readonly cells: readonly number[];
  readonly marks: readonly Mark[];
  readonly text: string;
  /** The chain of deductions that ends in it, and the highest degree among them. */
  readonly steps: readonly Passage[];
  readonly degree: number;
  /** The values that were assumed to find it: 0 for a chain of deductions. */
  readonly splits: number;
}

const NOTHING = { mistakes: [], isSolvable: true, cells: [], marks: [], steps: [], degree: 1, splits: 0 };
const ENTERED = "your entry";
/** Of a cascade of easy deductions, the first so many are compared for the shortest chain. */
const MAX_CANDIDATES = 300;

/** `progress` is as for `check`. By default it is the state of the saved game that the puzzle was read from. */
export function hint(puzzle: Puzzle, progress: Played = puzzle.played ?? [], given: HintOptions = {}): Hint {
  if (!puzzle.kind.traits) throw new InputError(`there are no hints for ${puzzle.kind.name}`);
  const options = admitted(given);
  const state = at({ source: options.source }, () => readProgress(puzzle, progress, options));
  return guarded(() => {
    const settings = { ...settingsOf(options), counts: newCounts(), maxDegree: options.maxDegree };
    const board = new PlayedBoard(new PuzzleIdeal(puzzle, { budget: settings.budget }), state);
    return mistakesOn(board, settings) ?? nextDeduction(board, settings) ?? nextBySplitting(board, settings);
  });
}

const named = ({ ideal }: PlayedBoard, cells: readonly number[]): string =>
  cells.map((cell) => ideal.puzzle.grid.name(cell)).join(", ");

const cellsOf = (entries: readonly Entry[]): number[] => sortedDistinct(entries.flatMap(({ cells }) => cells)).slice();

function mistakesOn(board: PlayedBoard, settings: LocalSettings): Hint | undefined {
  const { entries } = board.progress;
  const backbone = new Backbone(board.ideal.problem, { ...settings, counts: newCounts(), maxWindow: 0 });
  const arePossible = (some: readonly Entry[]): boolean =>
    backbone.with(some.flatMap((entry) => board.literalsOf(entry))) !== undefined;
  if (arePossible(entries)) return undefined;
  const lost = { ...NOTHING, isSolvable: false };
  const mistakes = cellsOf(entries.filter((entry) => !arePossible([entry])));
  if (!arePossible([])) return { ...lost, mistakes, text: "this puzzle has no solution" };
  if (mistakes.length > 0)
    return { ...lost, mistakes, text: `no solution has what is entered at ${named(board, mistakes)}` };
  let needed = entries;
  for (const entry of entries) {
    const others = needed.filter((other) => other !== entry);
    if (!arePossible(others)) needed = others;
  }
  const conflict = cellsOf(needed);
  return {
    ...lost,
    conflict,
    text: `each entry is in some solution, but none has all of those at ${named(board, conflict)}`,
  };
}

const withEntries = (board: PlayedBoard): Problem => {
  const { problem } = board.ideal;
  const literals = new Set(board.progress.entries.flatMap((entry) => board.literalsOf(entry)));
  const entered = [...literals].map((literal) => ({ family: ENTERED, place: "", form: sumIs([literal], 1) }));
  return { ...problem, rules: [...entered, ...problem.rules] };
};

const isGiven = ({ rules: [{ family }] }: Deduction): boolean => family === ENTERED || family === "clue";

function nextDeduction(board: PlayedBoard, settings: LocalSettings): Hint | undefined {
  const problem = withEntries(board);
  const graph = new DerivationGraph(problem);
  const { values } = graph.known;
  const settledBy = new Map<Deduction, number[]>();
  const candidates: number[] = [];
  const onStep = (step: Step): void => {
    if (!("members" in step)) return;
    const settled = graph.record(step);
    settledBy.set(step, settled);
    for (const variable of settled) if (board.newsOf(variable, values[variable])) candidates.push(variable);
  };
  new LocalSolver(problem, { ...settings, onStep, isEnough: () => candidates.length > 0 }).run();

  const degreeOf = (chain: readonly Deduction[]): number =>
    chain.reduce((most, { degree }) => Math.max(most, degree), 1);
  const effort = (chain: readonly Deduction[]): number => sum(chain.map(({ rules }) => rules.length));
  const chainTo = (variables: number[]): Deduction[] =>
    [...new Set(linesLeadingTo(graph.factsAbout(variables)).map(({ deduction }) => deduction))].filter(
      (step) => !isGiven(step),
    );
  const [best] = candidates
    .slice(0, MAX_CANDIDATES)
    .map((variable) => ({ variable, chain: chainTo([variable]) }))
    .sort((a, b) => degreeOf(a.chain) - degreeOf(b.chain) || effort(a.chain) - effort(b.chain));
  if (!best) return undefined;

  const { variable, chain } = best;
  const steps = chain.map((deduction, i) => {
    const settled = (settledBy.get(deduction) ?? []).map((v) => [v, values[v]] as const);
    const passage = deductionPassage(board.ideal, deduction, { settled, detail: "full" });
    return { ...passage, title: `Step ${i + 1}${passage.title}` };
  });
  const why = reasons(chain.flatMap(({ rules }) => rules)) || "that is what the entries beside it leave";
  const text = `${claim(board.ideal, variable, values[variable])}: ${why}`;
  return { ...NOTHING, ...board.newsOf(variable, values[variable]), text, steps, degree: degreeOf(chain) };
}

function nextBySplitting(board: PlayedBoard, settings: LocalSettings): Hint {
  const { ideal, progress } = board;
  const open = ideal.puzzle.grid.cells.filter((cell) => isOpen(progress.tokens[cell]));
  if (open.length === 0) return { ...NOTHING, text: "the board is solved" };
  const counts = newCounts();
  const backbone = new Backbone(withEntries(board), { ...settings, counts, maxWindow: 0 });
  const first = backbone.with([]) as Uint8Array;
  for (const [variable, value] of first.entries()) {
    const news = board.newsOf(variable, value);
    if (!news || backbone.with([literalOf(variable) ^ value], first)) continue;
    const text = `${claim(ideal, variable, value)}: no window shows it, but assuming otherwise leads to no solution`;
    return { ...NOTHING, ...news, text, splits: counts.splits };
  }
  // What is left is to pass over the cells that nothing else can reach.
  backbone.common();
  const differing = new Set(
    disagreement(
      ideal.puzzle,
      backbone.found.map((values) => ideal.decode(values)),
    ),
  );
  const cells = open.filter((cell) => !differing.has(cell));
  const text =
    cells.length > 0
      ? `nothing more goes into ${named(board, cells)}`
      : "nothing more follows: the board can be finished in several ways";
  return { ...NOTHING, cells, text, splits: counts.splits };
}

/** The local method's steps, told as passages. */

import { notAll } from "../anf/form.js";
import { UNKNOWN } from "../anf/literal.js";
import { Notation } from "../formats/notation.js";
import { settingsOf } from "../groebner/basis.js";
import type { EngineSettings } from "../groebner/core/engine.js";
import { conflictingClues, weakestClue } from "../puzzles/diagnose.js";
import type { PuzzleIdeal } from "../puzzles/ideal.js";
import type { Encoding } from "../puzzles/model.js";
import { EMPTY, HOLE, rowsOf } from "../puzzles/puzzle.js";
import { narrowed } from "../reasons/needed-rules.js";
import type { Deduction, Step } from "../solve/events.js";
import { DerivationGraph } from "../solve/local/derivation-graph.js";
import { newCounts } from "../solve/problem.js";
import { solutionsOf } from "../solve/solve.js";
import { InputError } from "../support/errors.js";
import { plural } from "../support/limits.js";
import { range } from "../support/lists.js";
import { deductionPassage, replay, ruleLines } from "./deduction.js";
import type { Emit, Passage } from "./passage.js";
import { MAX_SHOWN_TERMS } from "./run.js";
import type { RunOptions } from "./system.js";

export interface PuzzleOptions extends RunOptions {
  readonly encoding?: Encoding;
  /** The highest degree bound of a window. */
  readonly maxDegree?: number;
  /** Gives only the next deduction, as a hint. */
  readonly next?: boolean;
  /** Opens the deduction with this number into its own run of the engine. */
  readonly step?: number;
}

/** Thrown to end the solver's run once the deduction asked for has been told. */
const ENOUGH = Symbol("enough");

class PuzzleNarrator {
  private readonly notation: Notation;
  private readonly graph: DerivationGraph;
  private readonly clues: [number, number][] = [];
  deductions = 0;
  private isIntroduced = false;

  constructor(
    private readonly ideal: PuzzleIdeal,
    private readonly options: PuzzleOptions,
    private readonly settings: EngineSettings,
    private readonly emit: Emit,
  ) {
    this.notation = new Notation(ideal.names, MAX_SHOWN_TERMS);
    this.graph = new DerivationGraph(ideal.problem);
  }

  private get tellsAll(): boolean {
    return !this.options.next && this.options.step === undefined;
  }

  introduce(): void {
    if (this.isIntroduced || !this.tellsAll) return;
    this.isIntroduced = true;
    const { model, puzzle } = this.ideal;
    this.emit({
      title: "The puzzle",
      lines: [
        [
          `${puzzle.kind.name}, ${puzzle.grid.rows}×${puzzle.grid.columns}: ${plural(model.variables.length, "variable")} and ${plural(model.rules.length, "polynomial")}.`,
        ],
        ...[...model.legend].map(([pattern, meaning]) => [`${pattern} is ${meaning}.`]),
        ...(this.clues.length > 0
          ? [[`The clues fix ${plural(this.clues.length, "variable")}, and are substituted first.`]]
          : []),
      ],
      settled: this.clues,
    });
  }

  readonly observe = (step: Step): void => {
    if (step.type === "rule" && step.rules[0].family.role === "clue" && step.members[0].variables.length === 1) {
      this.clues.push(...this.settle(step));
      return;
    }
    this.introduce();
    if ("members" in step) this.tellDeduction(step);
    else if (this.tellsAll) this.emit(this.tellOther(step));
  };

  private settle(deduction: Deduction): [number, number][] {
    return this.graph.record(deduction).map((variable) => [variable, this.graph.known.values[variable]]);
  }

  private tellDeduction(deduction: Deduction): void {
    const { next, step, detail = "full" } = this.options;
    const number = ++this.deductions;
    const settled = this.settle(deduction);
    if (step !== undefined && step !== number) return;
    const cited = narrowed(deduction, this.settings.budget);
    const passage = deductionPassage(this.ideal, cited, { settled, detail, isWhole: step === number });
    this.emit({
      ...passage,
      degree: deduction.degree,
      title: `Deduction ${number}${passage.title}`,
      deduction: number,
      settled,
    });
    if (step === number) replay(this.ideal, cited, this.options, this.emit);
    if (next || step === number) throw ENOUGH;
  }

  private tellOther(step: Exclude<Step, Deduction>): Passage {
    if (step.type === "remainder") {
      return {
        title: "One basis for the rest",
        lines: [
          ["So little is left that one basis takes all the rules, and back-substitution finishes."],
          ...ruleLines(this.notation, step.rules),
        ],
      };
    }
    if (step.type === "assume") {
      const variable = step.literal >> 1;
      const lines = [
        [
          "No window gives anything more. Assume ",
          this.notation.terms([[variable]]),
          ` = ${(step.literal & 1) ^ 1}, and derive what follows.`,
        ],
      ];
      return { title: `Split at depth ${step.depth}`, lines, cells: this.ideal.cellsOf([variable]) };
    }
    const lines = [
      [
        "The branch reaches 1, which proves that the ideal holds ",
        this.notation.form(notAll(step.learnt.literals)),
        ".",
      ],
    ];
    return {
      title: "A branch closes",
      lines,
      cells: this.ideal.cellsOf(step.learnt.literals.map((literal) => literal >> 1)),
    };
  }

  conclude(solutions: readonly Uint8Array[], splits: number): void {
    this.introduce();
    const { puzzle, problem } = this.ideal;
    const effort = `${plural(this.deductions, "deduction")} and ${plural(splits, "split")}`;
    if (solutions.length === 0) {
      this.emit({ title: "No solution", lines: [[`After ${effort}, the reduced basis is {1}.`]] });
      this.emit(this.tellConflict());
      return;
    }
    const [values] = solutions;
    const rest = range(problem.variableCount).filter((v) => this.graph.known.values[v] === UNKNOWN);
    this.emit({
      title: solutions.length === 1 ? "The only solution" : "One of several solutions",
      lines: [
        [
          solutions.length === 1
            ? `After ${effort}, the reduced basis gives every variable its value.`
            : `After ${effort}, there are at least two. This is the first.`,
        ],
      ],
      table: { head: [], rows: rowsOf(puzzle.grid, this.ideal.decode(values)).map((row) => row.split(" ")) },
      settled: rest.map((v) => [v, values[v]]),
    });
  }

  private tellConflict(): Passage {
    const { grid, clues, signs = [] } = conflictingClues(this.ideal.puzzle, this.settings.budget);
    const cells = grid.cells.filter((cell) => ![EMPTY, HOLE, weakestClue(this.ideal.puzzle)].includes(clues[cell]));
    const culprits = [
      ...cells.map((cell) => `${clues[cell]} at ${grid.name(cell)}`),
      ...signs.map(({ from, to, equal }) => `${equal ? "=" : "x"} between ${grid.name(from)} and ${grid.name(to)}`),
    ];
    const lines =
      culprits.length === 0
        ? [["No clue's value is to blame: a board with this layout has no solution."]]
        : [[`${culprits.join(", ")}.`], ["These have no solution together, and have one without any one of them."]];
    return { title: "Clues in conflict", lines, cells: [...cells, ...signs.flatMap(({ from, to }) => [from, to])] };
  }
}

export function explainPuzzle(ideal: PuzzleIdeal, options: PuzzleOptions, emit: Emit): void {
  const settings = settingsOf(options);
  const narrator = new PuzzleNarrator(ideal, options, settings, emit);
  const counts = newCounts();
  const found: Uint8Array[] = [];
  try {
    for (const values of solutionsOf(ideal.problem, {
      ...settings,
      method: "local",
      counts,
      maxDegree: options.maxDegree,
      onStep: narrator.observe,
    })) {
      if (found.push(values) === 2) break;
    }
  } catch (thrown) {
    if (thrown === ENOUGH) return;
    throw thrown;
  }
  if (options.step !== undefined)
    throw new InputError(`there is no deduction ${options.step}: this puzzle has ${narrator.deductions}`);
  if (!options.next) narrator.conclude(found, counts.splits);
  else
    emit({
      title: "No deduction",
      lines: [
        [counts.splits > 0 ? "No window gives anything: going on needs a split." : "There is nothing left to deduce."],
      ],
    });
}

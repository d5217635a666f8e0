/** The local method's steps, told as passages. */
import { type Form, notAll, substitute } from "../anf/form.js";
import { isShort, type Linear, literalOf, substituteLinear, UNKNOWN } from "../anf/literal.js";
import { Ring } from "../anf/polynomial.js";
import { MAX_SHAPE_ARITY } from "../anf/shape.js";
import { Substitution } from "../anf/substitution.js";
import { renameTerms, type Terms, termsOfLinear } from "../anf/terms.js";
import { conflictingClues } from "../api/diagnose.js";
import { Notation } from "../formats/notation.js";
import { settingsOf } from "../groebner/basis.js";
import type { EngineSettings } from "../groebner/engine.js";
import type { Encoding, PuzzleIdeal } from "../puzzles/model.js";
import { EMPTY, rowsOf } from "../puzzles/puzzle.js";
import { blockBasis, blockPolynomials } from "../solve/block-basis.js";
import { newCounts, type Rule, ruleName, type Step } from "../solve/problem.js";
import { solutionsOf } from "../solve/solve.js";
import { InputError } from "../support/errors.js";
import { plural } from "../support/limits.js";
import { ascending, range } from "../support/lists.js";
import { type Emit, joined, type Passage, type Sentence } from "./passage.js";
import { listed, MAX_SHOWN_TERMS } from "./run.js";
import { explainRun, type RunOptions } from "./system.js";

export interface PuzzleOptions extends RunOptions {
  readonly encoding?: Encoding;
  /** Gives only the next deduction, as a hint. */
  readonly next?: boolean;
  /** Opens the deduction with this number into its own run of the engine. */
  readonly step?: number;
}

type Deduction = Step & { type: "rule" | "block" | "linear" };

/** Thrown to end the solver's run once the deduction asked for has been told. */
const ENOUGH = Symbol("enough");

/** Some rules in the variables that they have, numbered afresh, as the engine takes them. */
function localSystem(rules: readonly Rule[]): { variables: number[]; inputs: Terms[] } {
  const variables = [...new Set(rules.flatMap(({ form }) => form.variables))].sort(ascending);
  const images: number[] = [];
  for (const [slot, variable] of variables.entries()) images[variable] = literalOf(slot);
  return { variables, inputs: rules.flatMap(({ form }) => blockPolynomials(substitute(form, images))) };
}

/** A wide counting rule gives its values from its closed form, and its whole basis would be very large. */
const isExpandable = (form: Form): boolean => form.kind !== "count" || form.variables.length <= MAX_SHAPE_ARITY;

class PuzzleNarrator {
  private readonly notation: Notation;
  /** A copy of the solver's own, kept from the steps, to tell which variables each one settles. */
  private readonly known: Substitution;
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
    this.known = new Substitution(ideal.problem.variableCount);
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
    if (step.type === "rule" && step.rules[0].family === "clue" && step.members[0].variables.length === 1) {
      this.clues.push(...this.settle(step.members));
      return;
    }
    this.introduce();
    if ("members" in step) this.tellDeduction(step);
    else if (this.tellsAll) this.emit(this.tellOther(step));
  };

  private settle(members: readonly Linear[]): [number, number][] {
    const variables: number[] = [];
    for (const member of members) {
      const linear = substituteLinear(member, this.known.images);
      if (linear.variables.length === 0 || !isShort(linear)) continue;
      if (linear.variables.length === 1) this.known.listClass(linear.variables[0], variables);
      this.known.solve(linear);
    }
    return variables.map((variable) => [variable, this.known.values[variable]]);
  }

  private ruleLines(rules: readonly Rule[]): Sentence[] {
    const origin = ({ whole }: Rule): Sentence => (whole ? ["the cut ", this.notation.form(whole), " is now "] : []);
    return listed(rules.map((rule) => [`${ruleName(rule)}: `, ...origin(rule), this.notation.form(rule.form)]));
  }

  private tellDeduction({ type, rules, members }: Deduction): void {
    const { next, step, detail = "full" } = this.options;
    const number = ++this.deductions;
    const settled = this.settle(members);
    if (step !== undefined && step !== number) return;

    const { grid } = this.ideal.puzzle;
    const cells = this.ideal.cellsOf(members.flatMap((member) => member.variables));
    const lines: Sentence[] = [];
    if (detail === "summary") lines.push([`By ${[...new Set(rules.map(ruleName))].join("; ")}.`]);
    else
      lines.push(
        [type === "linear" ? "Linear members of these rules, added up:" : "With what is known substituted:"],
        ...this.ruleLines(rules),
      );
    const isOpenable = type !== "rule" || isExpandable(rules[0].form);
    if (detail === "full" && type !== "linear" && isOpenable) lines.push(...this.basisLines(rules));
    lines.push(...members.map((member) => this.conclusion(member)));
    const place =
      cells.length > 0
        ? `: ${cells
            .slice(0, 8)
            .map((cell) => grid.name(cell))
            .join(", ")}${cells.length > 8 ? ", …" : ""}`
        : "";
    this.emit({ title: `Deduction ${number}${place}`, lines, deduction: number, cells, settled });

    if (step === number) this.open(rules, isOpenable);
    if (next || step === number) throw ENOUGH;
  }

  private basisLines(rules: readonly Rule[]): Sentence[] {
    const { variables, inputs } = localSystem(rules);
    const basis = blockBasis(variables.length, inputs, this.settings);
    if (!basis) return [];
    const shown = basis
      .slice(0, 12)
      .map((g) => this.notation.terms(g.map((term) => renameTerms([term], variables)[0])));
    return [["Gröbner basis: ", ...joined(shown), basis.length > shown.length ? `, … (${basis.length} elements)` : ""]];
  }

  private open(rules: readonly Rule[], isOpenable: boolean): void {
    if (!isOpenable) {
      this.emit({
        title: "No run is needed",
        lines: [["The count leaves no room for other values, so they are read off its closed form."]],
      });
      return;
    }
    const { variables, inputs } = localSystem(rules);
    const ring = new Ring(
      variables.map((v) => this.ideal.names[v]),
      this.options.order ?? "degrevlex",
    );
    const onBoard = (passage: Passage): Passage => ({
      ...passage,
      lines: passage.lines.map((line) =>
        line.map((item) =>
          typeof item === "string" ? item : { ...item, variables: item.variables.map((v) => variables[v]) },
        ),
      ),
    });
    explainRun(
      ring,
      inputs.map((terms) => ring.fromTerms(terms)),
      this.options,
      (passage) => this.emit(onBoard(passage)),
    );
  }

  private conclusion(member: Linear): Sentence {
    const [x, y] = member.variables.map((v) => this.notation.terms([[v]]));
    if (!x) return ["The ideal holds 1, so there is no solution."];
    const opening = ["The ideal holds ", this.notation.terms(termsOfLinear(member)), ", so "];
    if (!y) return [...opening, x, ` = ${member.constant}.`];
    return [...opening, x, " and ", y, member.constant ? " differ." : " are equal."];
  }

  private tellOther(step: Exclude<Step, Deduction>): Passage {
    if (step.type === "remainder") {
      return {
        title: "One basis for the rest",
        lines: [
          ["So little is left that one basis takes all the rules, and back-substitution finishes."],
          ...this.ruleLines(step.rules),
        ],
      };
    }
    if (step.type === "assume") {
      const variable = step.literal >> 1;
      const lines = [
        [
          "No block gives anything more. Assume ",
          this.notation.terms([[variable]]),
          ` = ${(step.literal & 1) ^ 1}, and derive what follows.`,
        ],
      ];
      return { title: `Split at depth ${step.depth}`, lines, cells: this.ideal.cellsOf([variable]) };
    }
    const lines = [
      ["The branch reaches 1, which proves that the ideal holds ", this.notation.form(notAll(step.literals)), "."],
    ];
    return { title: "A branch closes", lines, cells: this.ideal.cellsOf(step.literals.map((literal) => literal >> 1)) };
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
    const rest = range(problem.variableCount).filter((v) => this.known.values[v] === UNKNOWN);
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
    const cells = grid.cells.filter((cell) => clues[cell] !== EMPTY && clues[cell] !== "?");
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
        [counts.splits > 0 ? "No block gives anything: going on needs a split." : "There is nothing left to deduce."],
      ],
    });
}

import { UNKNOWN } from "../src/anf/literal.js";
import type { Solution, SolveResult } from "../src/api/solve.js";
import { type Puzzle, rowsOf } from "../src/puzzles/puzzle.js";
import { hasLoop, PuzzleIdeal } from "../src/puzzles/puzzle-ideal.js";
import { plural } from "../src/support/limits.js";
import { range } from "../src/support/lists.js";
import type { Board } from "./board.js";
import { byId } from "./dom.js";
import type { PuzzleSource } from "./messages.js";
import type { Runner } from "./runner.js";
import { Stepper } from "./stepper.js";

const VERDICTS = {
  unique: "One solution",
  multiple: "Several solutions",
  none: "No solution",
  unknown: "Stopped at a limit",
};

/** A solved puzzle's deductions: steps through them, fills the board, and ties polynomials to cells. */
export class PuzzleTrace {
  private readonly steps = new Stepper(byId("puzzle-steps"), () => this.showStep());
  private readonly run = new Stepper(byId("run-steps"), () => this.markPointable());
  private readonly openButton = byId("open-run");
  private readonly panel = byId("puzzle-steps").parentElement as HTMLElement;
  private solving?: { source: PuzzleSource; ideal: PuzzleIdeal; result?: SolveResult<Solution>; isDone: boolean };

  constructor(
    private readonly board: Board,
    private readonly runner: Runner,
    private readonly onChange: () => void,
    private readonly onError: (message: string) => void,
  ) {
    this.openButton.onclick = () => this.openRun();
    const point = ({ target }: Event): void =>
      board.light(this.cellsOf((target as HTMLElement).closest<HTMLElement>(".math")));
    this.panel.addEventListener("pointerover", point);
    this.panel.addEventListener("focusin", point);
  }

  get isShown(): boolean {
    return this.solving !== undefined;
  }

  /** From 1. */
  get step(): number | undefined {
    return this.steps.current && this.steps.index + 1;
  }

  clear(): void {
    this.solving = undefined;
    this.runner.stop();
    this.steps.clear();
    this.run.clear();
    this.openButton.hidden = true;
  }

  /** Shows the step with this number once the trace is whole. */
  solve(puzzle: Puzzle, source: PuzzleSource, step: number): void {
    this.clear();
    const solving: typeof this.solving = { source, ideal: new PuzzleIdeal(puzzle), isDone: false };
    this.solving = solving;
    this.runner.start({ type: "puzzle", source }, (reply) => {
      if (reply.type === "solved") solving.result = reply.result;
      if (reply.type === "slides") this.steps.append(reply.slides);
      if (reply.type !== "done") return;
      solving.isDone = true;
      this.finish(reply.error);
      this.steps.show(this.steps.index > 0 ? this.steps.index : step - 1);
    });
  }

  private finish(error = ""): void {
    this.onError(error);
    const result = this.solving?.result;
    if (!result) return;
    const { splits, degree } = result.stats;
    const hint = result.hint?.replace("add --no-distinct", "untick Distinct lines");
    const detail = result.stopped ?? hint ?? `degree ${degree}, ${plural(splits, "split")}`;
    this.runner.say(`${VERDICTS[result.status]} · ${detail}`);
  }

  /** Lights the polynomials that are about a cell. */
  pointAt(cell: number): void {
    this.board.light([cell]);
    for (const span of this.panel.querySelectorAll<HTMLElement>(".math"))
      span.classList.toggle("lit", this.cellsOf(span).includes(cell));
  }

  private cellsOf(span: HTMLElement | null): number[] {
    const variables = span?.dataset.variables;
    return variables && this.solving ? this.solving.ideal.cellsOf(variables.split(",").map(Number)) : [];
  }

  private markPointable(): void {
    for (const span of this.panel.querySelectorAll<HTMLElement>(".math:not([data-variables=''])")) {
      span.classList.add("pointable");
      span.tabIndex = 0;
    }
  }

  private showStep(): void {
    const { current, slides, index, isAtEnd } = this.steps;
    if (!this.solving || !current) return;
    const { ideal, result, isDone } = this.solving;
    const { puzzle, model, problem } = ideal;
    const values = new Uint8Array(problem.variableCount).fill(UNKNOWN);
    for (const { settled = [] } of slides.slice(0, index + 1))
      for (const [variable, value] of settled) values[variable] = value;
    // A trace that was cut short still ends on the solution.
    const solution = isAtEnd && isDone ? result?.solutions[0] : undefined;
    const unused = hasLoop(puzzle) && !solution ? range(values.length).filter((v) => values[v] === 0) : [];
    this.board.draw(puzzle, solution ?? rowsOf(puzzle.grid, ideal.decode(values)), {
      marked: solution ? result?.disagreement : current.cells,
      crossed: unused.map((v) => model.variables[v].cells).filter((cells) => cells.length === 2),
    });
    this.run.clear();
    this.openButton.hidden = current.deduction === undefined || !isDone;
    this.markPointable();
    this.onChange();
  }

  private openRun(): void {
    const step = this.steps.current?.deduction;
    if (!this.solving) return;
    this.run.clear();
    this.runner.start({ type: "puzzle", source: this.solving.source, step }, (reply) => {
      if (reply.type === "done") this.finish(reply.error);
      if (reply.type !== "slides" || this.steps.current?.deduction !== step) return;
      this.run.append(reply.slides.filter((slide) => slide.deduction === undefined));
    });
  }
}

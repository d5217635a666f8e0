/** Help with a half-played board: its mistakes, or else the easiest way on, each with its reason. */

import { type Literal, literalOf, not } from "../anf/literal.js";
import type { Passage } from "../explain/passage.js";
import { explainAlgebra, explainReason, legendOf } from "../explain/reason.js";
import { type Played, readProgress } from "../formats/puzzles/answer.js";
import { type EngineOptions, settingsOf } from "../groebner/basis.js";
import { disagreement, likelyCause } from "../puzzles/diagnose.js";
import { literalsOfMarks, PuzzleIdeal } from "../puzzles/ideal.js";
import { type Entered, type Listing, listingOf, settledToken, WHY_UNSURE } from "../puzzles/listing.js";
import type { Entry, Progress } from "../puzzles/progress.js";
import { EMPTY, isOpen, type Mark, type Puzzle, UNDECIDED } from "../puzzles/puzzle.js";
import { Board } from "../reasons/board.js";
import { byAlgebra } from "../reasons/by-algebra.js";
import { MAX_NAMED_CELLS } from "../reasons/claims.js";
import { clashOf, reasonAgainst } from "../reasons/mistakes.js";
import { type Reason, Reasoner } from "../reasons/reasoner.js";
import { rectangleOf, wholeRectangle } from "../reasons/rows.js";
import type { ReasonLine } from "../reasons/sentences.js";
import { Backbone } from "../solve/cdcl/backbone.js";
import type { LocalSettings } from "../solve/local/local.js";
import { newCounts } from "../solve/problem.js";
import { at } from "../support/errors.js";
import { plural } from "../support/limits.js";
import { sortedDistinct } from "../support/lists.js";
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
  /** Set if we cannot tell whether it can. The text says why. */
  readonly isUnsure?: boolean;
  /** The cells where there is now something new to enter, and that as marks. */
  readonly cells: readonly number[];
  readonly marks: readonly Mark[];
  /** Where the player gives each cell a token: the token for each of `cells`. */
  readonly tokens?: readonly string[];
  readonly text: string;
  /** Why the marks follow, or why one of the mistakes is one. Every line is needed. */
  readonly reason: readonly ReasonLine[];
  /** The same with its polynomials, as a chain of deductions, and the highest degree among them. */
  readonly steps: readonly Passage[];
  readonly degree: number;
  /** The values that were assumed to find it: 0 for a chain of deductions. */
  readonly splits: number;
}

const NOTHING = { mistakes: [], isSolvable: true, cells: [], marks: [], reason: [], steps: [], degree: 1, splits: 0 };

/** `progress` is as for `check`. By default it is the state of the saved game that the puzzle was read from. */
export function hint(puzzle: Puzzle, progress: Played = puzzle.played ?? [], given: HintOptions = {}): Hint {
  const options = admitted(given);
  const read = at({ source: options.source }, () => readProgress(puzzle, progress, options));
  return guarded(() => {
    const settings = { ...settingsOf(options), counts: newCounts(), maxDegree: options.maxDegree };
    const ideal = new PuzzleIdeal(puzzle, { budget: settings.budget });
    return new Hinter(ideal, read, settings).hint();
  });
}

const cellsOfEntries = (entries: readonly Pick<Entry, "cells">[]): number[] =>
  sortedDistinct(entries.flatMap(({ cells }) => cells));

const enteredTokens = (entries: readonly Entry[]): Entered[] =>
  entries.flatMap(({ cells, token }) => (token === undefined ? [] : [[cells[0], token] as const]));

class Hinter {
  private readonly backbone: Backbone;
  private readonly board: Board;
  /** Set if the entries are tokens whose meaning the kind does not declare. */
  private readonly listing?: Listing;

  constructor(
    private readonly ideal: PuzzleIdeal,
    private readonly progress: Progress,
    private readonly settings: LocalSettings,
  ) {
    this.backbone = new Backbone(ideal.problem, { ...settings, maxWindow: 0 });
    this.board = new Board(ideal, progress.isRows);
    if (!ideal.answer && progress.entries.some(({ token }) => token !== undefined)) this.listing = listingOf(ideal);
  }

  hint(): Hint {
    const solution = this.solutionWith(this.progress.entries);
    if (this.listing?.isComplete === false) {
      if (!solution)
        return { ...NOTHING, isUnsure: true, text: `cannot tell whether there is a mistake: ${WHY_UNSURE}` };
      if (this.progress.tokens.includes(UNDECIDED))
        return { ...NOTHING, text: `there is no mistake, but we cannot tell what follows: ${WHY_UNSURE}` };
    }
    return solution ? this.nextStep(solution) : this.mistakes();
  }

  private solutionWith(entries: readonly Entry[], ...literals: Literal[]): Uint8Array | undefined {
    if (entries.some(({ isImpossible }) => isImpossible)) return undefined;
    const entered = enteredTokens(entries);
    if (this.listing && entered.length > 0) return this.listing.witness(entered)?.values;
    return this.backbone.with([...entries.flatMap(({ marks }) => literalsOfMarks(this.ideal, marks)), ...literals]);
  }

  private named(cells: readonly number[]): string {
    return cells.map((cell) => this.ideal.puzzle.grid.name(cell)).join(", ");
  }

  private reasonerWith(entries: readonly Entry[], solution: Uint8Array): Reasoner {
    const reasoner = new Reasoner(this.board, solution);
    reasoner.enter(this.board.literalsOf(entries.flatMap(({ marks }) => marks)));
    // Under a complete listing, a token has the literals that every solution with that token has.
    const tokens = this.listing && this.ideal.decode(solution);
    for (const [cell] of tokens ? enteredTokens(entries) : [])
      reasoner.enter(this.board.answer.literalsOf(cell, (tokens as string[])[cell]) ?? []);
    reasoner.enterObvious();
    return reasoner;
  }

  /** A short reason within the degree that is allowed, or else the engine's. */
  private explained(
    reason: Reason | undefined,
    isWanted: (literal: Literal) => boolean,
  ): (Hint & { literals: readonly Literal[] }) | undefined {
    const { board, settings } = this;
    const short = reason && explainReason(board, reason);
    const isAllowed = short && short.degree <= (settings.maxDegree ?? Infinity);
    const algebraic = isAllowed ? undefined : byAlgebra(board, isWanted, settings);
    const told = isAllowed ? short : algebraic && explainAlgebra(board, algebraic);
    if (!told) return undefined;
    const { passages, lines, summary, degree } = told;
    const steps = passages.map((passage, i) => ({
      ...passage,
      title: `Step ${i + 1}: ${passage.title}`,
      lines: i < passages.length - 1 ? passage.lines : [...passage.lines, ...legendOf(board, passages)],
    }));
    const { literals } = algebraic ?? (reason as Reason);
    return { ...NOTHING, text: summary, reason: lines, steps, degree, splits: algebraic?.splits ?? 0, literals };
  }

  private nextStep(solution: Uint8Array): Hint {
    const { board, progress } = this;
    const { puzzle } = board;
    const isOpenCell = (cell: number): boolean => isOpen(progress.tokens[cell]);
    if (!puzzle.grid.cells.some(isOpenCell)) return { ...NOTHING, text: "the board is solved" };
    const reasoner = this.reasonerWith(progress.entries, solution);
    if (!board.hasEdges) return this.nextToken(reasoner, isOpenCell) ?? this.rest(solution);
    const isEdgeMark = (literal: Literal): boolean => board.isDrawn(literal) || board.isDrawn(not(literal));
    const isWanted = progress.isRows ? board.isDrawn : isEdgeMark;
    const isWhole = progress.isRows && this.ideal.parts.walls;
    const arrival = isWhole
      ? wholeRectangle(reasoner, isOpenCell)
      : (next?: Reason): Reason | undefined => (next?.literals.some(isWanted) ? next : undefined);
    const reason = reasoner.isFinished && !isWhole ? undefined : reasoner.until(arrival);
    const found = (reason || !reasoner.isFinished) && this.explained(reason, isWhole ? () => true : isWanted);
    if (!found) return this.rest(solution);
    const { literals, ...told } = found;
    const marks = board.marksOf(literals.filter(isWanted));
    const cells = isWhole
      ? rectangleOf(found.reason, this.ideal.decode(solution), board.marksOf(literals))
      : cellsOfEntries(marks);
    return { ...told, marks, cells: progress.isRows ? cells.filter(isOpenCell) : cells };
  }

  /** The hint goes on until some cell has its token. */
  private nextToken(reasoner: Reasoner, isOpenCell: (cell: number) => boolean): Hint | undefined {
    const { board, ideal } = this;
    const settledAmong = (cells: readonly number[]): number[] =>
      cells.filter((cell) => isOpenCell(cell) && settledToken(ideal, cell, board.values) !== undefined);
    const answer = ideal.decode(reasoner.zero);
    const entering = (cells: number[]): Pick<Hint, "cells" | "tokens"> => ({
      cells,
      tokens: cells.map((cell) => answer[cell]),
    });
    const given = settledAmong(ideal.puzzle.grid.cells);
    if (given.length > 0) {
      const where = given.length > MAX_NAMED_CELLS ? plural(given.length, "open cell") : this.named(given);
      return { ...NOTHING, ...entering(given), text: `the clues and the entries so far already settle ${where}` };
    }
    const settledBy = (literals: readonly Literal[]): number[] =>
      board.supposing(literals, () => settledAmong(board.answer.cellsOn(literals)));
    let cells: number[] = [];
    const reason = reasoner.until((next) => {
      cells = next ? settledBy(next.literals) : [];
      return cells.length > 0 ? next : undefined;
    });
    const found = this.explained(reason, board.isDrawn);
    if (!found) return undefined;
    const { literals, ...told } = found;
    const settled = literals === reason?.literals ? cells : settledBy(literals);
    return { ...told, marks: board.marksOf(literals), ...entering(settled) };
  }

  /** What is left is to pass over the cells that nothing else can reach. */
  private rest(solution: Uint8Array): Hint {
    const { ideal, progress } = this;
    const { counts } = this.settings;
    const before = counts.splits;
    const differing = new Set(disagreement(ideal.puzzle, this.variedAnswers(solution)));
    const cells = ideal.puzzle.grid.cells.filter((cell) => isOpen(progress.tokens[cell]) && !differing.has(cell));
    const text =
      cells.length > 0
        ? `nothing more goes into ${this.named(cells)}`
        : "nothing more follows: the board can be finished in several ways";
    return { ...NOTHING, cells, text, splits: counts.splits - before };
  }

  /** Answers with all the entries, among which every cell that can differ does. */
  private variedAnswers(solution: Uint8Array): (readonly string[])[] {
    const { entries } = this.progress;
    if (this.listing) return this.listing.having(enteredTokens(entries)).map(({ tokens }) => tokens);
    const zeros = [solution];
    for (const [variable, value] of solution.entries()) {
      const isSame = zeros.every((values) => values[variable] === value);
      const other = isSame && this.solutionWith(entries, literalOf(variable) ^ value);
      if (other) zeros.push(other);
    }
    return zeros.map((values) => this.ideal.decode(values));
  }

  private mistakes(): Hint {
    const { entries } = this.progress;
    const lost = { ...NOTHING, isSolvable: false };
    const wrong = entries.filter((entry) => !this.solutionWith([entry]));
    const mistakes = cellsOfEntries(wrong);
    if (!this.solutionWith([])) {
      const cause = likelyCause(this.ideal.puzzle, this.settings.budget);
      return { ...lost, mistakes, text: `this puzzle has no solution${cause ? `: ${cause}` : ""}` };
    }
    if (wrong.length > 0) {
      const text = `no solution has what is entered at ${this.named(mistakes)}`;
      return {
        ...lost,
        ...this.whyWrong(
          wrong,
          entries.filter((entry) => !wrong.includes(entry)),
        ),
        mistakes,
        text,
      };
    }
    let needed = entries;
    for (const entry of entries) {
      const others = needed.filter((other) => other !== entry);
      if (!this.solutionWith(others)) needed = others;
    }
    const conflict = cellsOfEntries(needed);
    const text = `each entry is in some solution, but none has all of those at ${this.named(conflict)}`;
    return { ...lost, ...this.whyWrong(needed.slice(-1), needed.slice(0, -1)), conflict, text };
  }

  private whyWrong(wrong: readonly Entry[], others: readonly Entry[]): Partial<Hint> {
    const { board } = this;
    const sound = this.solutionWith(others) ? others : [];
    const marks = wrong.flatMap((entry) => entry.marks);
    if (marks.length === 0) return {};
    const isFalse = (mark: Mark): boolean => !this.solutionWith([...sound, { cells: mark.cells, marks: [mark] }]);
    const [falseMarks, trueMarks] = [marks.filter(isFalse), marks.filter((mark) => !isFalse(mark))];
    const suspects = board.literalsOf(falseMarks);
    const reasoner = this.reasonerWith(sound, this.solutionWith(sound) as Uint8Array);
    const clash = falseMarks.find(
      (mark) =>
        !board
          .literalsOf([mark])
          .some(
            (literal) =>
              board.isOpen(literal) || board.puzzle.clues[mark.cells[0]] === EMPTY || !this.ideal.parts.values,
          ),
    );
    if (clash) return { reason: clashOf(board, clash) };
    // A neighbour's right entry may have the very mark that the wrong one denies.
    reasoner.takeBack(suspects);
    const steps =
      suspects.length === 0 &&
      reasoner.against([board.literalsOf(trueMarks).filter((literal) => board.isOpen(literal))]);
    const reason = steps ? { steps, literals: [] } : reasonAgainst(reasoner, [...new Set(suspects)]);
    const {
      reason: lines = [],
      steps: passages = [],
      degree = 1,
      splits = 0,
    } = this.explained(reason, (literal) => suspects.includes(not(literal))) ?? {};
    return { reason: lines, steps: passages, degree, splits };
  }
}

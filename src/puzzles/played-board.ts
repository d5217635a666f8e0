import { type Literal, literalOf, not, ZERO } from "../anf/literal.js";
import { ascending } from "../support/lists.js";
import type { PuzzleIdeal } from "./ideal.js";
import { type Entry, markKey, type Progress } from "./progress.js";
import { HOLE, isOpen, type Mark, partsOf } from "./puzzle.js";

/** A player's marks in terms of a puzzle's variables, and the way back. */
export class PlayedBoard {
  /** By cell, the variables that are about it. */
  private readonly variablesAt: number[][];
  private readonly entered: ReadonlySet<string>;

  constructor(
    readonly ideal: PuzzleIdeal,
    readonly progress: Progress,
  ) {
    this.variablesAt = ideal.puzzle.grid.cells.map(() => []);
    for (const [variable, { letter, cells }] of ideal.model.variables.entries()) {
      if (letter !== "i") for (const cell of cells) this.variablesAt[cell].push(variable);
    }
    this.entered = new Set(progress.entries.flatMap(({ marks }) => marks.map(({ cells }) => markKey(cells))));
  }

  /** The literals that are all 1 exactly where the entry holds. */
  literalsOf({ marks }: Entry): Literal[] {
    const { model, puzzle } = this.ideal;
    return marks.flatMap(({ cells: [cell, other], value }) => {
      const isOnMark = (variable: number): boolean => {
        const { cells } = model.variables[variable];
        return other === undefined ? cells.length === 1 : cells.includes(other);
      };
      const here = this.variablesAt[cell];
      if (value === 0) return here.filter(isOnMark).map((variable) => not(literalOf(variable)));
      // Some rectangle covers the cell, so it is joined to the other if no rectangle without that one is chosen.
      if (partsOf(puzzle).walls) return here.filter((v) => !isOnMark(v)).map((v) => not(literalOf(v)));
      return here.some(isOnMark) ? literalOf(here.find(isOnMark) as number) : ZERO;
    });
  }

  /** What a variable's value gives the player to enter: a stone, a digit, a shading, a line or a rectangle. */
  newsOf(variable: number, value: number): { cells: number[]; marks: Mark[] } | undefined {
    const { puzzle, model } = this.ideal;
    const { letter, cells } = model.variables[variable];
    if (letter === "i" || (value === 0 && !partsOf(puzzle).values)) return undefined;
    const open = cells.filter((cell) => isOpen(this.progress.tokens[cell]));
    if (open.length === 0) return undefined;
    const walls = (cell: number): Mark[] =>
      puzzle.grid
        .neighbours(cell)
        .filter((other) => !cells.includes(other) && puzzle.clues[other] !== HOLE)
        .map((other) => ({ cells: [cell, other].sort(ascending), value: 0 }));
    if (letter === "t")
      return { cells: open, marks: cells.flatMap(walls).filter((mark) => !this.entered.has(markKey(mark.cells))) };
    return this.entered.has(markKey(cells)) ? undefined : { cells: open, marks: [{ cells, value }] };
  }
}

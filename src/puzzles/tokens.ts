/**
 * From the tokens of an answer back to the variables, for a kind that only says how to go the other way. Its decoder is
 * tried on chosen values. What is learnt so is exact for a cell with few variables, for one variable to each token, and
 * for a sum.
 */

import { between, type Form, satisfying, sumIs } from "../anf/form.js";
import { type Literal, literalOf } from "../anf/literal.js";
import { range, sum } from "../support/lists.js";
import type { PuzzleIdeal } from "./ideal.js";
import { EMPTY, UNDECIDED } from "./puzzle.js";

const MAX_TABULATED_VARIABLES = 8;

/** What a token says. The `rest` follows from the `main` rule and the kind's own. */
export interface Meaning {
  readonly main: Form;
  readonly rest: readonly Form[];
}

export class Tokens {
  /** The variables that the decoder reads. */
  readonly read = new Set<number>();
  /** By cell: the token with all variables 0, and with one variable 1. */
  private readonly base: string[];
  private readonly alone: Map<number, string>[];
  private readonly tables = new Map<number, string[]>();

  constructor(private readonly ideal: PuzzleIdeal) {
    const { variables } = ideal.model;
    const values = new Uint8Array(variables.length);
    this.base = this.decoded(values);
    this.decoded(values.map(() => 1));
    this.alone = this.base.map(() => new Map());
    for (const variable of this.read) {
      ideal.model.options.budget?.spend(10 * this.base.length);
      values[variable] = 1;
      const tokens = this.decoded(values);
      values[variable] = 0;
      for (let cell = 0; cell < tokens.length; cell++)
        if (tokens[cell] !== this.base[cell]) this.alone[cell].set(variable, tokens[cell]);
    }
    const changing = new Set(this.alone.flatMap((own) => [...own.keys()]));
    // A variable may matter only together with others, or stand for the token that the decoder falls back on.
    for (const variable of this.read) {
      const { cells } = variables[variable];
      for (const cell of cells.length === 2 || !changing.has(variable) ? cells.slice(0, 2) : [])
        if (!this.alone[cell].has(variable) && (!changing.has(variable) || this.alone[cell].size < 4))
          this.alone[cell].set(variable, this.base[cell]);
    }
    this.tabulate();
  }

  /** No solution need be like these values, so a decoder may fail on them. */
  private decoded(values: Uint8Array): string[] {
    try {
      return this.ideal.decode(values, (variable) => this.read.add(variable));
    } catch {
      return this.ideal.puzzle.clues.map(() => "");
    }
  }

  /** Cells that share no variable are tabulated together. */
  private tabulate(): void {
    let waiting = this.ideal.puzzle.grid.cells.filter((cell) => this.alone[cell].size <= MAX_TABULATED_VARIABLES);
    while (waiting.length > 0) {
      const used = new Set<number>();
      const batch = waiting.filter((cell) => {
        const isApart = !this.variablesOf(cell).some((v) => used.has(v));
        if (isApart) for (const v of this.variablesOf(cell)) used.add(v);
        return isApart;
      });
      const decodings = range(2 ** Math.max(...batch.map((cell) => this.alone[cell].size))).map((point) => {
        const values = new Uint8Array(this.ideal.model.variables.length);
        for (const cell of batch)
          for (const [bit, v] of this.variablesOf(cell).entries()) values[v] = (point >> bit) & 1;
        return this.decoded(values);
      });
      for (const cell of batch)
        this.tables.set(
          cell,
          decodings.slice(0, 2 ** this.alone[cell].size).map((tokens) => tokens[cell]),
        );
      waiting = waiting.filter((cell) => !this.tables.has(cell));
    }
  }

  private variablesOf(cell: number): number[] {
    return [...this.alone[cell].keys()];
  }

  /** Whether each of the cell's variables stands for a token of its own. */
  private isChoice(cell: number): boolean {
    const tokens = [...this.alone[cell].values()];
    const isOwn = (v: number): boolean => this.ideal.model.variables[v].cells.length === 1;
    return (
      tokens.length > 1 &&
      new Set(tokens).size === tokens.length &&
      this.variablesOf(cell).every(isOwn) &&
      !this.areCombined(cell)
    );
  }

  /** Whether two variables together give a token that none gives alone. */
  private areCombined(cell: number): boolean {
    const single = new Set([this.base[cell], ...this.alone[cell].values()]);
    return (
      this.tables.get(cell)?.some((token) => !single.has(token) && /^\S+$/.test(token)) === true &&
      this.alone[cell].size <= 4 &&
      single.size === this.alone[cell].size + 1
    );
  }

  /** Whether the literal is part of an answer, and does not just rule out one token of several. */
  isShown(literal: Literal): boolean {
    const [cell] = this.ideal.model.variables[literal >> 1].cells;
    const isElimination =
      (literal & 1) === 1 && this.isChoice(cell) && this.choicesAt(cell).length === this.alone[cell].size;
    return this.read.has(literal >> 1) && !isElimination;
  }

  /** The cells whose tokens depend on these literals. */
  cellsOn(literals: readonly Literal[]): number[] {
    return range(this.alone.length).filter((cell) => literals.some((literal) => this.alone[cell].has(literal >> 1)));
  }

  /** The tokens that a cell can have. */
  choicesAt(cell: number): string[] {
    const single = [...this.alone[cell].values()];
    const isFallback = (token: string): boolean => ["0", "", "undefined", "NaN", "-1", UNDECIDED].includes(token);
    if (this.isChoice(cell))
      return [...new Set([...(isFallback(this.base[cell]) ? [] : [this.base[cell]]), ...single])];
    return [...new Set(this.tables.get(cell) ?? [this.base[cell], ...single])];
  }

  /** The token that a variable stands for, if it does. */
  tokenOf(variable: number): string | undefined {
    const [cell] = this.ideal.model.variables[variable].cells;
    return this.isChoice(cell) || this.alone[cell].size === 1 ? this.alone[cell].get(variable) : undefined;
  }

  /** The token as the decoder writes it. An answer may also show a clue where the decoder shows nothing. */
  spelled(cell: number, given: string): string | undefined {
    const all = this.choicesAt(cell);
    const plain = given === "-" || given === this.ideal.puzzle.clues[cell] ? EMPTY : given;
    return (
      [given, given.toUpperCase(), plain].find((token) => all.includes(token)) ??
      all.find((token) => token.toLowerCase() === given)
    );
  }

  /** Nothing if the cell cannot have the token. */
  meaningOf(cell: number, given: string): Meaning | undefined {
    const token = this.spelled(cell, given);
    if (token === undefined) return undefined;
    const literals = this.variablesOf(cell).map(literalOf);
    const own = literals.filter((literal) => this.alone[cell].get(literal >> 1) === token);
    const table = this.tables.get(cell);
    if (this.isChoice(cell)) {
      const others = literals.filter((literal) => !own.includes(literal));
      return own.length > 0 && token !== this.base[cell]
        ? { main: sumIs(own, 1), rest: others.map((literal) => sumIs([literal], 0)) }
        : { main: between(others, 0, 0), rest: [] };
    }
    if (table)
      return {
        main: satisfying(literals, (...bits) => table[sum(bits.map((bit, i) => bit << i))] === token),
        rest: [],
      };
    const changing = literals.filter((literal) => this.alone[cell].get(literal >> 1) !== this.base[cell]);
    return { main: sumIs(changing, Number(token !== this.base[cell])), rest: [] };
  }
}

const learnt = new WeakMap<PuzzleIdeal, Tokens>();

export function tokensFor(ideal: PuzzleIdeal): Tokens {
  if (!learnt.has(ideal)) learnt.set(ideal, new Tokens(ideal));
  return learnt.get(ideal) as Tokens;
}

/** The binary puzzle (Takuzu, Binairo, Unruly), as in section 4 of Utomo and Makarim. */

import { not } from "../../../anf/literal.js";
import { CLUE, type Family } from "../../../solve/problem.js";
import { plural } from "../../../support/limits.js";
import { ascending, range, subsets, windows } from "../../../support/lists.js";
import { type CellTokens, forEveryBoard, type Model } from "../../model.js";
import { changedClues } from "../../parts/stones.js";
import { EMPTY, isOpen, type Puzzle, type Violation } from "../../puzzle.js";

export const SIGN: Family = { name: "sign", isSubstituted: true };
export const NO_THREE: Family = { name: "no three alike" };
export const BALANCE: Family = { name: "balance", role: "balance" };
export const DISTINCT: Family = { name: "distinct lines", role: "distinct lines" };

const notAllAlike = (a: number, b: number, c: number): boolean => a !== b || b !== c;

/** Longer lines come in more kinds than the largest board has lines. */
const MAX_SCARCE_LENGTH = 10;

/** Why the lines cannot be distinct, if there are not enough kinds of them. Algebra is hopeless at such pigeonholes. */
export function tooFewLines({ grid, distinct }: Puzzle): string | undefined {
  const [length, needed] = [grid.rows, grid.columns].sort(ascending);
  if (distinct === false || length > MAX_SCARCE_LENGTH || (needed === length && length > 1)) return undefined;
  const lines = range(2 ** length)
    .map((bits) => bits.toString(2).padStart(length, "0"))
    .filter((line) => !/000|111/.test(line) && Math.abs(2 * line.replaceAll("0", "").length - length) <= 1);
  if (lines.length >= needed) return undefined;
  return `it needs ${needed} distinct lines of ${plural(length, "cell")}, and there are only ${lines.length}. Try --no-distinct`;
}

export function encode(puzzle: Puzzle, model: Model): CellTokens[] {
  const { grid, clues, distinct, signs = [] } = puzzle;
  const x = model.cellVariables("holds 1");
  for (const cell of grid.cells) {
    if (clues[cell] !== EMPTY) model.linear(CLUE, grid.place(cell), [x[cell]], Number(clues[cell]));
  }
  for (const { from, to, equal } of signs) {
    model.linear(SIGN, `between ${grid.name(from)} and ${grid.name(to)}`, [x[from], x[to]], equal ? 0 : 1);
  }
  forEveryBoard(model, distinct === false ? "binary, lines may repeat" : "binary", () => {
    for (const lines of [grid.rowLines(), grid.columnLines()]) {
      for (const { name, cells } of lines) {
        const line = cells.map((cell) => x[cell]);
        const place = `in ${name}`;
        for (const three of windows(line, 3)) model.rule(NO_THREE, place, three, notAllAlike);
        // On an odd side the two counts differ by one.
        model.count(BALANCE, place, line, Math.floor(line.length / 2), Math.ceil(line.length / 2));
      }
      for (const [a, b] of distinct === false ? [] : subsets(lines, 2)) {
        const agreements = a.cells.map((cell, i) => [x[cell], not(x[b.cells[i]])]);
        model.product(DISTINCT, `${a.name} and ${b.name}`, agreements);
      }
    }
  });
  if (tooFewLines(puzzle)) model.product("too few kinds of line for them to be distinct", "", []);
  model.isSelfComplementary = clues.every((clue) => clue === EMPTY);
  return x.map((one) => ({ 0: not(one), 1: one }));
}

export function* check(puzzle: Puzzle, answer: readonly string[]): Generator<Violation> {
  const { grid, distinct, signs = [] } = puzzle;
  yield* changedClues(puzzle, answer);
  for (const { from, to, equal } of signs) {
    if ((answer[from] === answer[to]) === equal || isOpen(answer[from]) || isOpen(answer[to])) continue;
    const message = `${grid.name(from)} and ${grid.name(to)} must ${equal ? "be equal" : "differ"}`;
    yield { message, cells: [from, to] };
  }
  for (const lines of [grid.rowLines(), grid.columnLines()]) {
    const seen = new Map<string, string>();
    for (const { name, cells } of lines) {
      const line = cells.map((cell) => answer[cell]);
      let zeros = 0;
      let ones = 0;
      for (let i = 0; i < line.length; i++) {
        if (line[i] === "0") zeros++;
        if (line[i] === "1") ones++;
        if (i < 2 || line[i] !== line[i - 1] || line[i] !== line[i - 2] || isOpen(line[i])) continue;
        const three = cells.slice(i - 2, i + 1);
        yield {
          message: `three alike in ${name}, from ${grid.name(three[0])} to ${grid.name(three[2])}`,
          cells: three,
        };
      }
      if (2 * Math.max(zeros, ones) > cells.length + 1) {
        const [count, digit] = zeros > ones && zeros + ones < cells.length ? [zeros, 0] : [ones, 1];
        yield { message: `${name} is not balanced: ${count} of its ${cells.length} cells hold ${digit}`, cells };
      }
      if (distinct === false || zeros + ones < line.length) continue;
      const text = line.join("");
      if (seen.has(text)) yield { message: `${seen.get(text)} and ${name} are equal`, cells };
      seen.set(text, name);
    }
  }
}

/** The binary puzzle (Takuzu, Binairo, Unruly), as in section 4 of Utomo and Makarim. */
import { not } from "../../anf/literal.js";
import { subsets, windows } from "../../support/lists.js";
import { changedClues } from "../board/stones.js";
import { EMPTY, type PuzzleKind, UNDECIDED } from "../puzzle.js";

const notAllAlike = (a: number, b: number, c: number): boolean => a !== b || b !== c;

export const binary: PuzzleKind = {
  name: "binary",
  clueToken: /^[01]$/,
  answerToken: /^[01]$/,

  encode({ grid, clues, distinct, signs = [] }, model) {
    const x = model.cellVariables("holds 1");
    for (const cell of grid.cells) {
      if (clues[cell] !== EMPTY) model.linear("clue", `at ${grid.name(cell)}`, [x[cell]], Number(clues[cell]));
    }
    for (const { from, to, equal } of signs) {
      model.linear("sign", `between ${grid.name(from)} and ${grid.name(to)}`, [x[from], x[to]], equal ? 0 : 1);
    }
    for (const lines of [grid.rowLines(), grid.columnLines()]) {
      for (const { name, cells } of lines) {
        const line = cells.map((cell) => x[cell]);
        const place = `in ${name}`;
        for (const three of windows(line, 3)) model.rule("no three alike", place, three, notAllAlike);
        // On an odd side the two counts differ by one.
        model.count("balance", place, line, Math.floor(line.length / 2), Math.ceil(line.length / 2));
      }
      for (const [a, b] of distinct === false ? [] : subsets(lines, 2)) {
        const agreements = a.cells.map((cell, i) => [x[cell], not(x[b.cells[i]])]);
        model.product("distinct lines", `${a.name} and ${b.name}`, agreements);
      }
    }
    model.clueFamilies.add("sign");
    model.isSelfComplementary = clues.every((clue) => clue === EMPTY);
    return (value) => x.map((literal) => ["0", "1", UNDECIDED][value(literal)]);
  },

  *check(puzzle, answer) {
    const { grid, distinct, signs = [] } = puzzle;
    yield* changedClues(puzzle, answer);
    for (const { from, to, equal } of signs) {
      if ((answer[from] === answer[to]) === equal) continue;
      const message = `${grid.name(from)} and ${grid.name(to)} must ${equal ? "be equal" : "differ"}`;
      yield { message, cells: [from, to] };
    }
    for (const lines of [grid.rowLines(), grid.columnLines()]) {
      const seen = new Map<string, string>();
      for (const { name, cells } of lines) {
        for (const [a, b, c] of windows(cells, 3)) {
          if (answer[a] !== answer[b] || answer[b] !== answer[c]) continue;
          yield { message: `three alike in ${name}, from ${grid.name(a)} to ${grid.name(c)}`, cells: [a, b, c] };
        }
        const ones = cells.filter((cell) => answer[cell] === "1").length;
        if (Math.abs(2 * ones - cells.length) > 1) {
          yield { message: `${name} is not balanced: ${ones} of its ${cells.length} cells hold 1`, cells };
        }
        const text = cells.map((cell) => answer[cell]).join("");
        if (distinct !== false && seen.has(text)) yield { message: `${seen.get(text)} and ${name} are equal`, cells };
        seen.set(text, name);
      }
    }
  },
};

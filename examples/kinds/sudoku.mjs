import { files, puzzlink, tatham } from "./sudoku/formats.mjs";
import { words } from "./sudoku/words.mjs";

function encode(puzzle, model) {
  const { grid, clues } = puzzle;
  if (grid.rows !== grid.columns) model.refuse(`a Sudoku is square, but this board is ${grid.rows}×${grid.columns}`);
  const digits = grid.rowLines().map((_, i) => String(i + 1));
  const x = model.cellChoices("a cell has one digit", digits);
  for (const cell of grid.cells.filter((each) => clues[each] !== ".")) {
    if (!digits.includes(clues[cell])) model.refuse(`${clues[cell]} at ${grid.name(cell)} is too large for this board`);
    model.count("clue", `at ${grid.name(cell)}`, [x[cell][digits.indexOf(clues[cell])]], 1);
  }
  const named = boxes(puzzle).map((cells, i) => ({ name: `box ${i + 1}`, cells }));
  for (const { name, cells } of [...grid.rowLines(), ...grid.columnLines(), ...named]) {
    for (const [k, digit] of digits.entries()) {
      const places = cells.map((cell) => x[cell][k]);
      model.count("each digit once", `for ${digit} in ${name}`, places, 1);
    }
  }
  return x.map((choices) => Object.fromEntries(digits.map((digit, k) => [digit, choices[k]])));
}

/** The boxes are as nearly square as can be, and no taller than wide. */
function boxes({ grid }) {
  let height = Math.floor(Math.sqrt(grid.rows));
  while (grid.rows % height !== 0) height--;
  const boxOf = (cell) =>
    Math.floor(grid.row(cell) / height) * height + Math.floor((grid.column(cell) * height) / grid.rows);
  return grid.rowLines().map((_, box) => grid.cells.filter((cell) => boxOf(cell) === box));
}

export default {
  name: "sudoku",
  title: "Sudoku",
  rules: "Fill every cell with a digit. Each row, each column and each box has each digit once.",
  example: "2....5..9\n......7..\n9.7.3.45.\n.....78..\n..6....1.\n.8..19...\n..39..2..\n.....8.7.\n5.21...4.",
  clueToken: /^[1-9]\d?$/,
  outlines: boxes,
  usualSide: 9,
  encode,
  words,
  files,
  puzzlink,
  tatham,
};

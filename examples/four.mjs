const DIGITS = [1, 2, 3, 4];

export default {
  name: "four",
  rules: "Each row, each column and each 2×2 box has each digit once.",
  example: "1...\n..2.\n.3..\n...4",

  encode({ grid, clues }, model) {
    const x = model.cellChoices("a cell has one digit", DIGITS);
    const boxes = [0, 2, 8, 10].map((cell, i) => ({
      name: `box ${i + 1}`,
      cells: [cell, cell + 1, cell + 4, cell + 5],
    }));
    for (const { name, cells } of [...grid.rowLines(), ...grid.columnLines(), ...boxes]) {
      for (const digit of DIGITS) {
        const places = cells.map((cell) => x[cell][digit - 1]);
        model.count("each digit once", `for ${digit} in ${name}`, places, 1);
      }
    }
    for (const cell of grid.cells.filter((each) => clues[each] !== ".")) {
      model.count("clue", `at ${grid.name(cell)}`, [x[cell][clues[cell] - 1]], 1);
    }
    return x.map(([one, two, three, four]) => ({ 1: one, 2: two, 3: three, 4: four }));
  },
};

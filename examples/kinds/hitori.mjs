export default {
  name: "hitori",
  rules:
    "Shade some cells, so that no row or column has the same number unshaded twice. Shaded cells do not share a side, and the unshaded cells are connected.",
  example: "5 5\n13523\n41355\n24335\n52213\n35241",

  encode({ grid, clues }, model) {
    const x = model.cellVariables("is shaded");
    const unshaded = x.map((shaded) => model.not(shaded));
    for (const { name, cells } of [...grid.rowLines(), ...grid.columnLines()]) {
      for (const number of new Set(cells.map((cell) => clues[cell]).filter((clue) => clue !== "."))) {
        const alike = cells.filter((cell) => clues[cell] === number).map((cell) => unshaded[cell]);
        if (alike.length > 1) model.count("no number twice", `for ${number} in ${name}`, alike, 0, 1);
      }
    }
    for (const cell of grid.cells) {
      for (const other of grid.neighbours(cell).filter((each) => each > cell)) {
        model.rule("shaded cells do not touch", `at ${grid.name(cell)}`, [x[cell], x[other]], (a, b) => !(a && b));
      }
    }
    model.connected("the unshaded cells are connected", unshaded);
    return (value) => x.map((shaded) => (value(shaded) === 1 ? "x" : "."));
  },
};

export default {
  name: "akari",
  rules:
    "Put lamps in white cells until every white cell is lit. A lamp lights its row and column as far as a black cell, and no lamp lights another. A number counts the lamps beside it.",
  clueToken: /^[0-4x]$/,
  glyphs: { o: "●" },
  hasBlackClues: true,
  example: "7 7\n..0..x.\nx......\n..x....\n..1....\n.10.2..\n....11x\n.10....",

  encode({ grid, clues }, model) {
    const lamp = model.cellVariables("holds a lamp");
    const lampsIn = (cells) => cells.map((cell) => lamp[cell]);
    const isWhite = (cell) => clues[cell] === ".";
    const sight = (cell, direction) => {
      const next = grid.step(cell, direction);
      return next >= 0 && isWhite(next) ? [next, ...sight(next, direction)] : [];
    };
    for (const cell of grid.cells) {
      const place = `at ${grid.name(cell)}`;
      if (!isWhite(cell)) {
        model.count("clue", place, [lamp[cell]], 0);
        if (clues[cell] !== "x")
          model.count("a number counts its lamps", place, lampsIn(grid.neighbours(cell)), Number(clues[cell]));
        continue;
      }
      const [north, south, east, west] = [0, 1, 2, 3].map((direction) => sight(cell, direction));
      model.count("every white cell is lit", place, lampsIn([cell, ...north, ...south, ...east, ...west]), 1, 2);
      if (north.length === 0)
        model.count("no lamp lights another", `from ${grid.name(cell)} down`, lampsIn([cell, ...south]), 0, 1);
      if (west.length === 0)
        model.count("no lamp lights another", `from ${grid.name(cell)} across`, lampsIn([cell, ...east]), 0, 1);
    }
    return (value) => lamp.map((literal) => (value(literal) === 1 ? "o" : "."));
  },
};

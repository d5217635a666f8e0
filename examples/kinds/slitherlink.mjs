export default {
  name: "slitherlink",
  rules:
    "Draw one loop along the sides of the cells, and shade the cells inside it. A number counts the loop's sides round its cell.",
  clueToken: /^[0-4]$/,
  example: "6 6\n3.1122\n...133\n011111\n....11\n0123..\n..2.2.",

  encode({ grid, clues }, model) {
    const loop = model.loop("corners");
    for (const cell of grid.cells.filter((each) => clues[each] !== ".")) {
      model.count("a number counts its sides", `at ${grid.name(cell)}`, loop.around(cell), Number(clues[cell]));
    }
    const inside = loop.inside();
    return (value) => inside.map((literal) => (value(literal) === 1 ? "x" : "."));
  },
};

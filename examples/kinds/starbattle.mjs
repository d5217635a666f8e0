export default {
  name: "starbattle",
  rules:
    "Put the same number of stars in each row, each column and each region: the third number of the header. Stars do not touch, even at a corner.",
  layout: ["regions"],
  glyphs: { x: "★" },
  example: "6 6 1\n221111\n221111\n333511\n455551\n455666\n445666",

  encode({ grid, regions, parameters: [stars = 1] }, model) {
    const x = model.cellVariables("holds a star");
    const starsIn = (cells) => cells.map((cell) => x[cell]);
    for (const { name, cells } of [...grid.rowLines(), ...grid.columnLines()]) {
      model.count("a line has its stars", `in ${name}`, starsIn(cells), stars);
    }
    for (const cells of regions) {
      model.count("a region has its stars", `at ${grid.name(cells[0])}`, starsIn(cells), stars);
    }
    for (const cells of grid.squares()) {
      model.count("stars do not touch", `in the 2×2 block at ${grid.name(cells[0])}`, starsIn(cells), 0, 1);
    }
    return (value) => x.map((star) => (value(star) === 1 ? "x" : "."));
  },
};
